//! Joins a line to the simulated host.
//!
//! No more is read from the line than keeps the receive ring below its stop level. So nothing is
//! lost under any handshake, the terminal has no cause to send XOFF, and a Ctrl-S or Ctrl-Q that
//! is typed can go to the far end like any other key.

use std::collections::VecDeque;

use anyhow::Result;
use dotclock_map::register::RING_STOP_LEVEL;
use dotclock_sim::settings::Settings;
use dotclock_sim::{Handshake, LineFormat, Simulator};

use crate::line::Line;

/// In the ring and on the way to it. The margin is for those that are on the wire.
const MOST_UNHANDLED: usize = RING_STOP_LEVEL as usize - 32;
/// How long the terminal runs between two looks at the line. At 921,600 baud, fewer than
/// `MOST_UNHANDLED` bytes pass in it.
pub const SLICE_MS: u64 = 4;

/// Carries bytes, breaks and the line's format between a simulator and a line.
pub struct Link {
    /// The far end.
    pub line: Line,
    /// Bytes that the terminal gets before any more from the line.
    pub inserted: VecDeque<u8>,
    /// What the line was last told.
    format: Option<LineFormat>,
}

impl Link {
    /// From now on the line, and not the simulated host, answers the handshake.
    pub fn new(line: Line, simulator: &mut Simulator) -> Self {
        simulator.host().handshake = Handshake::None;
        Self { line, inserted: VecDeque::new(), format: Some(simulator.host_format()) }
    }

    /// How many more bytes the terminal would take.
    pub fn room(simulator: &mut Simulator) -> usize {
        MOST_UNHANDLED.saturating_sub(simulator.unread() + simulator.host().queued())
    }

    /// Gives the terminal what it has room for, and says how many bytes that was.
    pub fn feed(&mut self, simulator: &mut Simulator) -> usize {
        let room = Self::room(simulator);
        let bytes = match self.inserted.len() {
            0 => self.line.receive(room),
            count => self.inserted.drain(..count.min(room)).collect(),
        };
        simulator.host().queue(&bytes);
        bytes.len()
    }

    /// Passes on what the terminal has sent, and returns it too.
    pub fn drain(&mut self, simulator: &mut Simulator) -> Vec<u8> {
        let host = simulator.host();
        let sent = host.take_received();
        self.line.send(&sent);
        if std::mem::take(&mut host.breaks) > 0 {
            self.line.send_break();
        }
        sent
    }

    /// Gives the line the terminal's speed and frame, if they have changed.
    pub fn follow(&mut self, simulator: &Simulator, settings: &Settings) -> Result<()> {
        let format = simulator.host_format();
        if self.format.replace(format) == Some(format) {
            return Ok(());
        }
        self.line.follow(format, settings)
    }

    /// The settings have changed, so the next [`Self::follow`] must tell the line in any case.
    pub fn forget_format(&mut self) {
        self.format = None;
    }
}
