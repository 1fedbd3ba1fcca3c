//! The host's gateware with its three clocks, and whatever is plugged into its pins.
//!
//! The CPU learns of the host only by writing to it, so the host can lag, and catch up at each
//! write. Two of its clocks are left out while their logic rests: the CPU's but for the
//! last few before a write, and the sample clock while the lines have long been still.

use std::panic::{RefUnwindSafe, UnwindSafe};

use dotclock_signals::usb::{Clock, input, output};

use super::cable::Cable;
use super::capture::Capture;
use super::controller::Controller;
use super::device::{Context, Device, downcast};
use super::line::{Lines, MICROSECOND, SE0, Signalling, Speed};
use crate::{Options, devices};

/// The periods of the two clocks, in thirds of a picosecond.
const BIT_PERIOD: u64 = 250_000;
const SAMPLE_PERIOD: u64 = 62_500;
/// Any offset will do, since the two are unrelated.
const SAMPLE_OFFSET: u64 = 7_000;
/// The sampler rests once the host has stopped listening: at the latest 32 low-speed bits after
/// the last change.
const SAMPLER_RESTS: u64 = 30 * MICROSECOND;
/// The CPU's side has two flip-flops in a row at most, or an address and a memory.
const CPU_CLOCKS_TO_SETTLE: u64 = 3;

/// The terminal's USB socket. [`crate::Simulator::usb`] gives it.
pub struct Socket {
    /// How the devices' answers look on the lines.
    pub signalling: Signalling,
    /// The sample clock is divided from one of this rate, and so is uneven, as on a board.
    pub fast_clock_hz: Option<u32>,
    controller: Controller,
    cpu_hz: u32,
    now: u64,
    /// How many periods of each clock have passed.
    cpu_clocks: u64,
    bit_clocks: u64,
    samples: u64,
    outputs: u32,
    cable: Option<Cable>,
    has_ps2_adapter: bool,
    lines: Lines,
    changed_at: u64,
    /// What the host has driven since it took the lines.
    burst: Vec<(u64, Lines)>,
    complaints: Vec<String>,
    capture: Option<Capture>,
}

// A panic leaves a device no worse than the rest of a simulator, which promises these.
impl UnwindSafe for Socket {}
impl RefUnwindSafe for Socket {}

impl Socket {
    pub(crate) fn new(options: &Options) -> Option<Self> {
        let choice = options.usb?;
        let mut socket = Self {
            signalling: Signalling::default(),
            fast_clock_hz: None,
            controller: Controller::new(options),
            cpu_hz: options.board.clock_hz,
            now: 0,
            cpu_clocks: 0,
            bit_clocks: 0,
            samples: 0,
            outputs: 0,
            cable: options.keyboard.then(|| Cable::new(choice.device(), 0)),
            has_ps2_adapter: false,
            lines: SE0,
            changed_at: 0,
            burst: Vec::new(),
            complaints: Vec::new(),
            capture: options.usb_capture.then(Capture::default),
        };
        socket.capture.iter_mut().for_each(|capture| capture.record(0, SE0));
        socket.renew_lines();
        Some(socket)
    }

    /// Plugs `device` in. Whatever was there must have been pulled out a moment before.
    pub fn plug_in(&mut self, device: impl Device) {
        self.cable = Some(Cable::new(Box::new(device), self.now));
        self.renew_lines();
    }

    /// Pulls both lines up, as a PS/2 keyboard on an adapter does.
    pub fn plug_in_ps2(&mut self) {
        (self.cable, self.has_ps2_adapter) = (None, true);
        self.renew_lines();
    }

    /// Pulls out what is there, even in the middle of a packet.
    pub fn unplug(&mut self) {
        (self.cable, self.has_ps2_adapter) = (None, false);
        self.renew_lines();
    }

    /// What is plugged in, if it is a `D`.
    pub fn device<D: Device>(&mut self) -> Option<&mut D> {
        downcast(&mut self.cable.as_mut()?.device)
    }

    /// Whether a packet is on its way, in either direction.
    pub fn is_in_packet(&self) -> bool {
        self.burst.len() > 1 || self.cable.as_ref().is_some_and(|it| it.next_change().is_some())
    }

    /// The pin `usb_is_ps2`.
    pub fn is_lent_to_ps2(&self) -> bool {
        self.outputs & output::IS_PS2 != 0
    }

    /// The rules of USB that the terminal has broken.
    pub fn complaints(&self) -> &[String] {
        &self.complaints
    }

    /// The lines since power-up, with [`Options::usb_capture`].
    pub fn capture(&mut self) -> Option<&Capture> {
        self.capture.as_mut()?.end = self.now / 1000;
        self.capture.as_ref()
    }

    pub(crate) fn is_busy(&self, typed: &devices::Keyboard) -> bool {
        self.cable.as_ref().is_some_and(|cable| cable.device.is_busy(typed.queued() > 0))
    }

    /// The CPU writes to a register on the edge that ends its clock of this number.
    pub(crate) fn write(
        &mut self,
        clock: u64,
        register: u8,
        data: u16,
        typed: &mut devices::Keyboard,
    ) -> u16 {
        for earlier in self.cpu_clocks.max(clock.saturating_sub(CPU_CLOCKS_TO_SETTLE))..clock {
            self.catch_up(earlier, typed);
            self.controller.edge(self.line_inputs(), Clock::Dot);
        }
        self.catch_up(clock, typed);
        let inputs = self.line_inputs() | input::write(register, data);
        let answer = self.controller.settle(inputs) as u16;
        self.outputs = self.controller.edge(inputs, Clock::Dot);
        self.cpu_clocks = clock + 1;
        answer
    }

    /// Runs until the CPU has had so many clocks.
    pub(crate) fn catch_up(&mut self, cpu_clocks: u64, typed: &mut devices::Keyboard) {
        let end = (u128::from(cpu_clocks) * 1_000_000_000_000 / u128::from(self.cpu_hz)) as u64;
        loop {
            let bit = self.bit_clocks * BIT_PERIOD / 3;
            let sample = self.next_sample();
            let change = self.cable.as_ref().and_then(Cable::next_change).unwrap_or(u64::MAX);
            self.now = bit.min(sample).min(change).min(end).max(self.now);
            if change <= self.now {
                self.cable.iter_mut().for_each(Cable::change);
                self.renew_lines();
            } else if sample <= self.now {
                self.controller.edge(self.line_inputs(), Clock::Sample);
                self.samples += 1;
            } else if bit <= self.now {
                self.bit_clock(typed);
            } else {
                return;
            }
        }
    }

    fn next_sample(&self) -> u64 {
        let ideal = self.samples * SAMPLE_PERIOD / 3 + SAMPLE_OFFSET;
        match self.fast_clock_hz {
            _ if ideal > self.changed_at + SAMPLER_RESTS => u64::MAX,
            Some(hz) => ideal.next_multiple_of(1_000_000_000_000 / u64::from(hz.max(1))),
            None => ideal,
        }
    }

    fn bit_clock(&mut self, typed: &mut devices::Keyboard) {
        self.bit_clocks += 1;
        let before = self.outputs;
        self.outputs = self.controller.edge(self.line_inputs(), Clock::Bit);
        if (self.outputs ^ before) & (output::DRIVE | output::DP | output::DM) == 0 {
            return;
        }
        self.renew_lines();
        if (self.outputs | before) & output::DRIVE != 0 {
            self.burst.push((self.now, self.lines));
        }
        if before & !self.outputs & output::DRIVE != 0 {
            let complaints = &mut self.complaints;
            let mut context = Context { now: self.now, speed: Speed::Full, typed, complaints };
            if let Some(cable) = &mut self.cable {
                cable.hear(&self.burst, &self.signalling, &mut context);
            }
            self.burst.clear();
        }
    }

    fn renew_lines(&mut self) {
        let lines = match &self.cable {
            _ if self.outputs & output::DRIVE != 0 => {
                [output::DP, output::DM].map(|pin| self.outputs & pin != 0)
            }
            Some(cable) => cable.lines(),
            None if self.has_ps2_adapter => [true; 2],
            None => SE0,
        };
        // Also when nothing changes: the host may be talking to an empty socket.
        self.samples = self.samples.max(self.now.saturating_sub(SAMPLE_OFFSET) * 3 / SAMPLE_PERIOD);
        self.changed_at = self.now;
        if std::mem::replace(&mut self.lines, lines) != lines
            && let Some(capture) = &mut self.capture
        {
            capture.record(self.now, lines);
        }
    }

    fn line_inputs(&self) -> u32 {
        u32::from(self.lines[0]) * input::DP + u32::from(self.lines[1]) * input::DM
    }
}
