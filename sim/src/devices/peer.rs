//! The far end of a serial line: a host or a printer.

use std::collections::VecDeque;

use dotclock_map::register::{baud, line, received};
use dotclock_terminal::settings::SPEEDS;

/// Beside a byte in the queue: send it with the wrong parity.
pub const BAD_PARITY: u16 = received::PARITY_ERROR;

/// What makes a peer stop sending.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Handshake {
    /// Nothing.
    #[default]
    None,
    /// These two bytes, which then do not count as data.
    Software {
        /// The byte that lets it go on.
        xon: u8,
        /// The byte that stops it.
        xoff: u8,
    },
    /// The terminal's RTS line.
    Rts,
    /// The terminal's DTR line.
    Dtr,
}

/// A speed and a frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LineFormat {
    /// Bits a second.
    pub baud: f64,
    /// The format bits of [`dotclock_map::register::line`]. Zero is 8N1.
    pub frame: u16,
}

impl LineFormat {
    /// The standard speed nearest to what the terminal's registers say.
    pub(crate) fn of_registers(rate: u16, frame: u16, clock_hz: u32) -> Self {
        let real = (u64::from(baud::step(rate)) * u64::from(clock_hz)) >> baud::PHASE_BITS;
        let nearest = SPEEDS.iter().copied().min_by_key(|&rate| real.abs_diff(rate.into()));
        let format = line::SEVEN_BITS
            | line::TWO_STOP_BITS
            | line::PARITY
            | line::PARITY_ODD
            | line::PARITY_FIXED;
        Self { baud: nearest.unwrap_or(1).into(), frame: frame & format }
    }

    pub(crate) fn data_bits(self) -> u32 {
        if self.frame & line::SEVEN_BITS != 0 { 7 } else { 8 }
    }

    pub(crate) fn data_mask(self) -> u16 {
        (1 << self.data_bits()) - 1
    }

    pub(crate) fn has_parity(self) -> bool {
        self.frame & line::PARITY != 0
    }

    /// From the start bit to the last stop bit.
    pub(crate) fn frame_bits(self) -> u32 {
        2 + self.data_bits()
            + u32::from(self.has_parity())
            + u32::from(self.frame & line::TWO_STOP_BITS != 0)
    }

    /// The levels of a frame, the first in the lowest bit, and ones above it.
    pub(crate) fn levels(self, symbol: u16) -> u32 {
        let data = u32::from(symbol & self.data_mask());
        let mut levels = data | !0 << self.data_bits();
        let odd_ones = self.frame & line::PARITY_FIXED == 0 && data.count_ones() % 2 == 1;
        let parity = odd_ones ^ (self.frame & line::PARITY_ODD != 0) ^ (symbol & BAD_PARITY != 0);
        if self.has_parity() && !parity {
            levels &= !(1 << self.data_bits());
        }
        levels << 1
    }
}

/// It sends back to back, as long as its handshake lets it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Peer {
    /// What stops it.
    pub handshake: Handshake,
    /// How many more bytes it sends after being told to stop.
    pub overrun: usize,
    /// Its line to the terminal's CTS.
    pub ready: bool,
    /// Its speed and frame. Without one it follows the terminal from byte to byte, as someone
    /// would who changed both ends at once. The model engine always follows.
    pub format: Option<LineFormat>,
    /// How many breaks the terminal has sent.
    pub breaks: usize,
    /// How many of the terminal's frames had the wrong parity or stop bit.
    pub bad_frames: usize,
    /// How many times the terminal has stopped it.
    pub stops: usize,
    outgoing: VecDeque<u16>,
    urgent: VecDeque<u8>,
    received: Vec<u8>,
    stopped: bool,
    overrun_left: usize,
    sent_count: u64,
    received_count: u64,
}

impl Default for Peer {
    fn default() -> Self {
        Self {
            handshake: Handshake::None,
            overrun: 0,
            ready: true,
            format: None,
            breaks: 0,
            bad_frames: 0,
            stops: 0,
            outgoing: VecDeque::new(),
            urgent: VecDeque::new(),
            received: Vec::new(),
            stopped: false,
            overrun_left: 0,
            sent_count: 0,
            received_count: 0,
        }
    }
}

impl Peer {
    /// Queues bytes for the terminal. They go as the simulation runs.
    pub fn queue(&mut self, bytes: &[u8]) {
        self.outgoing.extend(bytes.iter().map(|&byte| u16::from(byte)));
    }

    /// Queues a byte whose parity bit, if the frame has one, is wrong.
    pub fn queue_with_bad_parity(&mut self, byte: u8) {
        self.outgoing.push_back(u16::from(byte) | BAD_PARITY);
    }

    /// Sends a byte ahead of the queue and even while stopped, as an XON or XOFF goes.
    pub fn queue_urgent(&mut self, byte: u8) {
        self.urgent.push_back(byte);
    }

    /// Forgets the bytes that have not begun to go.
    pub fn discard_queued(&mut self) {
        self.outgoing.clear();
        self.urgent.clear();
    }

    /// How many bytes have not begun to go.
    pub fn queued(&self) -> usize {
        self.outgoing.len() + self.urgent.len()
    }

    /// Whether the terminal has told it to stop.
    pub fn is_stopped(&self) -> bool {
        self.stopped
    }

    /// The data that the terminal has sent, without parity.
    pub fn received(&self) -> &[u8] {
        &self.received
    }

    /// The same, and forgets it.
    pub fn take_received(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.received)
    }

    /// How many bytes it has sent, and how many it has received.
    pub fn traffic(&self) -> (u64, u64) {
        (self.sent_count, self.received_count)
    }

    /// How many bytes it would send now.
    pub(crate) fn sendable(&self) -> usize {
        let allowed = if self.stopped { self.overrun_left } else { usize::MAX };
        self.urgent.len() + self.outgoing.len().min(allowed)
    }

    /// Takes up to `most` of them for the line.
    pub(crate) fn take_outgoing(&mut self, most: usize) -> impl Iterator<Item = u16> {
        let count = most.min(self.sendable());
        let urgent = count.min(self.urgent.len());
        self.sent_count += count as u64;
        self.overrun_left = self.overrun_left.saturating_sub(count - urgent);
        self.urgent.drain(..urgent).map(u16::from).chain(self.outgoing.drain(..count - urgent))
    }

    pub(crate) fn receive(&mut self, byte: u8) {
        self.received_count += 1;
        match self.handshake {
            Handshake::Software { xon, xoff } if byte == xon || byte == xoff => {
                self.set_stopped(byte == xoff)
            }
            _ => self.received.push(byte),
        }
    }

    pub(crate) fn see_modem_lines(&mut self, rts: bool, dtr: bool) {
        match self.handshake {
            Handshake::Rts => self.set_stopped(!rts),
            Handshake::Dtr => self.set_stopped(!dtr),
            Handshake::None => self.stopped = false,
            Handshake::Software { .. } => {}
        }
    }

    fn set_stopped(&mut self, stopped: bool) {
        if stopped && !self.stopped {
            self.overrun_left = self.overrun;
            // The lines are off before the firmware starts, and that stops nothing.
            self.stops += usize::from(self.sent_count > 0);
        }
        self.stopped = stopped;
    }
}
