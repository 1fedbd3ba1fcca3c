//! The waits that USB asks for.

use crate::keyboard::MILLISECOND;

/// Counts ticks down to zero.
pub struct Timer(u16);

impl Timer {
    pub const OVER: Self = Self(0);

    /// It runs for at least this long, however soon the next tick comes.
    pub fn start(&mut self, milliseconds: u16) {
        self.0 = milliseconds * MILLISECOND + 1;
    }

    pub fn pass(&mut self, ticks: u16) {
        self.0 = self.0.saturating_sub(ticks);
    }

    pub fn is_over(&self) -> bool {
        self.0 == 0
    }
}

/// From a plugging in to the reset (USB 2.0, 7.1.7.3).
pub const DEBOUNCE_MS: u16 = 100;
/// From a reset's end to the first request. The specification asks for 10, and some devices for more.
pub const RECOVERY_MS: u16 = 20;
