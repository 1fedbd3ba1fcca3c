//! The pace at which a held key repeats.

use super::MILLISECOND;

/// When a held key repeats. All times are in ticks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repeat {
    until_next: u16,
    period: u16,
    /// Each period is shorter than the last, down to this.
    shortest_period: u16,
}

const ACCELERATION: u16 = 5 * MILLISECOND;

impl Repeat {
    pub(super) const ZERO: Self = Self { until_next: 0, period: 0, shortest_period: 0 };

    /// The H-29's: after half a second, rising from 8 to 40 times a second.
    pub const RISING: Self = Self {
        until_next: 500 * MILLISECOND,
        period: 125 * MILLISECOND,
        shortest_period: 25 * MILLISECOND,
    };

    /// After this delay, 15 times a second.
    pub const fn steady_after(milliseconds: u16) -> Self {
        let period = 1000 * MILLISECOND / 15;
        let until_next = milliseconds.saturating_mul(MILLISECOND);
        Self { until_next, period, shortest_period: period }
    }

    /// Lets time pass, and says whether a repeat is due.
    pub(super) fn is_due(&mut self, ticks: u16) -> bool {
        if ticks < self.until_next {
            self.until_next -= ticks;
            return false;
        }
        self.until_next = self.period;
        self.period = (self.period - ACCELERATION).max(self.shortest_period);
        true
    }
}
