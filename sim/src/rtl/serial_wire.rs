//! A peer's UART: bytes become levels on a wire, and back.

use crate::devices::{LineFormat, Peer};

/// How long the terminal's receiver takes to see a start bit, and with it to fix its speed.
const LATCH_CLOCKS: f64 = 5.0;

/// Drives the terminal's receive pin.
#[derive(Default)]
pub struct Sender {
    state: Sending,
}

#[derive(Default)]
enum Sending {
    #[default]
    Idle,
    Starting {
        since: f64,
        symbol: u16,
    },
    /// `levels` begins with the bit on the wire, which ends at `until`.
    Frame {
        until: f64,
        bit_clocks: f64,
        levels: u32,
        bits_left: u32,
    },
}

impl Sender {
    /// Catches up with `now`. Returns the wire's level and when that may next change.
    pub fn update(
        &mut self,
        now: u64,
        clock_hz: u32,
        peer: &mut Peer,
        terminal: impl Fn() -> LineFormat,
    ) -> (bool, Option<u64>) {
        let now = now as f64;
        loop {
            match &mut self.state {
                Sending::Idle if peer.sendable() == 0 => return (true, None),
                Sending::Idle => self.start(now, peer),
                &mut Sending::Starting { since, symbol } => {
                    let format = peer.format.unwrap_or_else(&terminal);
                    let bit_clocks = f64::from(clock_hz) / format.baud;
                    let latched = since + LATCH_CLOCKS.min(bit_clocks);
                    if now < latched {
                        return (false, Some(latched.ceil() as u64));
                    }
                    let (levels, bits_left) = (format.levels(symbol), format.frame_bits());
                    self.state =
                        Sending::Frame { until: since + bit_clocks, bit_clocks, levels, bits_left };
                }
                Sending::Frame { until, levels, .. } if now < *until => {
                    return (*levels & 1 != 0, Some(until.ceil() as u64));
                }
                &mut Sending::Frame { until, bits_left: 1, .. } => self.start(until, peer),
                Sending::Frame { until, bit_clocks, levels, bits_left } => {
                    (*until, *levels, *bits_left) =
                        (*until + *bit_clocks, *levels >> 1, *bits_left - 1);
                }
            }
        }
    }

    fn start(&mut self, since: f64, peer: &mut Peer) {
        self.state = peer
            .take_outgoing(1)
            .next()
            .map_or(Sending::Idle, |symbol| Sending::Starting { since, symbol });
    }

    /// Whether no frame is on its way.
    pub fn is_idle(&self) -> bool {
        matches!(self.state, Sending::Idle)
    }
}

/// Listens to the terminal's transmit pin, and samples each bit in its middle.
#[derive(Default)]
pub struct Listener {
    frame: Option<Listening>,
    in_break: bool,
}

struct Listening {
    format: LineFormat,
    next_sample: f64,
    levels: u32,
    bits: u32,
}

impl Listener {
    /// Sees `level` at `now`. Returns when it must next look, if the level has not changed by then.
    pub fn update(
        &mut self,
        now: u64,
        clock_hz: u32,
        level: bool,
        peer: &mut Peer,
        terminal: impl Fn() -> LineFormat,
    ) -> Option<u64> {
        self.in_break &= !level;
        let bit_clocks = |format: LineFormat| f64::from(clock_hz) / format.baud;
        if self.frame.is_none() && !level && !self.in_break {
            let format = peer.format.unwrap_or_else(terminal);
            let next_sample = now as f64 + bit_clocks(format) / 2.0;
            self.frame = Some(Listening { format, next_sample, levels: 0, bits: 0 });
        }
        let frame = self.frame.as_mut()?;
        if now as f64 >= frame.next_sample {
            frame.levels |= u32::from(level) << frame.bits;
            frame.bits += 1;
            frame.next_sample += bit_clocks(frame.format);
        }
        if frame.bits < frame.format.frame_bits() {
            return Some(frame.next_sample.ceil() as u64);
        }
        let Listening { format, levels, bits, .. } = self.frame.take()?;
        self.in_break = !level;
        if levels == 0 {
            peer.breaks += 1;
        } else {
            let data = (levels >> 1) as u16 & format.data_mask();
            peer.bad_frames += usize::from(levels != format.levels(data) & !(!0 << bits));
            peer.receive(data as u8);
        }
        None
    }

    /// Whether no frame is coming in.
    pub fn is_idle(&self) -> bool {
        self.frame.is_none()
    }
}
