//! The cable from the socket, and the rules of time that hold on it (USB 2.0, 7.1.7 and 7.1.18).

use std::collections::VecDeque;

use super::device::{Context, Device};
use super::line::{self, Burst, Lines, MICROSECOND, MILLISECOND, Signalling, Speed};
use super::packet::Packet;

const DEBOUNCE: u64 = 100 * MILLISECOND;
const ROOT_RESET: u64 = 50 * MILLISECOND;
const SUSPEND: u64 = 3 * MILLISECOND;
const FRAME_TOLERANCE: u64 = MICROSECOND / 2;
/// The bit times between two packets of one transaction.
const TURNAROUND: std::ops::RangeInclusive<f64> = 2.0..=6.5;

/// A device, from when it is plugged in until it is pulled out.
pub struct Cable {
    pub device: Box<dyn Device>,
    /// What is left of the device's answer.
    answer: VecDeque<(u64, Lines)>,
    lines: Lines,
    plugged_at: u64,
    /// When the last packet ended, whoever sent it, and its speed.
    last_packet: (u64, Speed),
    /// When the last frame started or the reset ended. None before the first reset.
    awake_at: Option<u64>,
    last_frame: Option<(u64, Option<u16>)>,
}

impl Cable {
    pub fn new(device: Box<dyn Device>, now: u64) -> Self {
        let speed = device.speed();
        Self {
            device,
            answer: VecDeque::new(),
            lines: speed.j(),
            plugged_at: now,
            last_packet: (now, speed),
            awake_at: None,
            last_frame: None,
        }
    }

    /// Where the device holds the lines, if the host does not.
    pub fn lines(&self) -> Lines {
        self.lines
    }

    /// When the device next changes them.
    pub fn next_change(&self) -> Option<u64> {
        self.answer.front().map(|&(at, _)| at)
    }

    /// Makes that change.
    pub fn change(&mut self) {
        self.lines = self.answer.pop_front().map_or(self.lines, |(_, lines)| lines);
    }

    /// The host has let go of the lines after these `changes`.
    pub fn hear(
        &mut self,
        changes: &[(u64, Lines)],
        signalling: &Signalling,
        context: &mut Context,
    ) {
        let (start, cable) = (changes[0].0, self.device.speed());
        if start < self.plugged_at {
            return;
        }
        let burst = match line::hear(changes, cable) {
            Ok(Burst::Reset) => return self.reset(start, context),
            // What the host still had under way for the device before it.
            _ if self.awake_at.is_none() => return,
            Ok(burst) => burst,
            Err(what) => return context.complain(what),
        };
        let (last_end, last_speed) = self.last_packet;
        let gap = (start as f64 - last_end as f64) / last_speed.bit();
        if gap < *TURNAROUND.start() {
            context.complain(&format!("a packet {gap:.1} bit times after the last"));
        }
        // A packet ends where both lines low give way to J.
        let end = changes[changes.len() - 2].0;
        let Burst::Packet(packet, speed) = burst else {
            self.last_packet = (end, Speed::Low);
            return self.frame(start, None, context);
        };
        (self.last_packet, context.speed) = ((end, speed), speed);
        match packet {
            Packet::Frame(number) => self.frame(start, Some(number), context),
            Packet::Token { .. } => {}
            _ if gap > *TURNAROUND.end() => {
                return context.complain(&format!("{packet:?} {gap:.1} bit times late"));
            }
            _ => {}
        }
        if let Some(answer) = self.device.hear(&packet, context) {
            self.answer = signalling.send(&answer, speed, cable.j(), end).into();
            self.last_packet.0 = self.answer.back().map_or(end, |&(at, _)| at);
        }
    }

    fn reset(&mut self, start: u64, context: &mut Context) {
        if start < self.plugged_at + DEBOUNCE {
            context.complain("a reset within 100 ms of the plugging in");
        }
        if context.now < start + ROOT_RESET {
            context.complain("a reset of under 50 ms");
        }
        (self.awake_at, self.last_frame) = (Some(context.now), None);
        self.device.reset(context);
    }

    fn frame(&mut self, start: u64, number: Option<u16>, context: &mut Context) {
        if self.awake_at.replace(start).is_some_and(|before| start > before + SUSPEND) {
            context.complain("no frame for 3 ms, which suspends a device");
        }
        if let Some((before, last_number)) = self.last_frame.replace((start, number))
            && ((start - before).abs_diff(MILLISECOND) > FRAME_TOLERANCE
                || number != last_number.map(|last| (last + 1) % 2048))
        {
            context.complain("a frame out of step");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::devices;
    use crate::usb::{Keyboard, TokenKind};

    /// What is held against a host that resets after `debounce` for `reset`, waits for `recovery`,
    /// and then sends a request whose data follows its token by `gap` bit times.
    fn complaints([debounce, reset, recovery]: [u64; 3], gap: f64) -> String {
        let (mut complaints, typed) = (Vec::new(), &mut devices::Keyboard::new(1, false));
        let mut context =
            Context { now: 0, speed: Speed::Full, typed, complaints: &mut complaints };
        let (mut cable, j) = (Cable::new(Box::new(Keyboard::new(Speed::Full)), 0), Speed::Full.j());
        context.now = (debounce + reset) * MILLISECOND;
        let changes = [(debounce * MILLISECOND, line::SE0), (context.now, j)];
        cable.hear(&changes, &Signalling::default(), &mut context);

        let token = Packet::Token { kind: TokenKind::Setup, address: 0, endpoint: 0 };
        let mut end = context.now + recovery * MILLISECOND;
        for packet in [token, Packet::Data { odd: false, bytes: vec![0; 8] }] {
            let host = Signalling { turnaround_bits: gap, ..Signalling::default() };
            let mut changes = host.send(&packet, Speed::Full, j, end);
            end = changes[changes.len() - 1].0;
            context.now = end + Speed::Full.bit() as u64;
            changes.push((context.now, j));
            cable.hear(&changes, &Signalling::default(), &mut context);
        }
        complaints.concat()
    }

    #[test]
    fn each_rule_of_time_is_held_against_a_host_that_breaks_it() {
        assert_eq!(complaints([100, 50, 10], 4.0), "");
        for (times, gap, complaint) in [
            ([99, 50, 10], 4.0, "within 100 ms"),
            ([100, 49, 10], 4.0, "under 50 ms"),
            ([100, 50, 9], 4.0, "recovery time"),
            ([100, 50, 10], 1.5, "1.5 bit times after"),
            ([100, 50, 10], 7.0, "7.0 bit times late"),
        ] {
            assert!(complaints(times, gap).contains(complaint), "{complaint}");
        }
    }
}
