//! Keeps the terminal's time in step with real time, and measures how well that goes.

use std::time::{Duration, Instant};

/// A terminal that falls further behind loses the time, and does not race afterwards.
const MOST_OWED: Duration = Duration::from_millis(100);
const MEASURED_OVER: Duration = Duration::from_secs(1);

pub struct Pace {
    clock_hz: f64,
    /// The real time up to which the terminal has run.
    reached: Instant,
    measuring_since: Instant,
    measured: Duration,
    percent: Option<u32>,
}

impl Pace {
    pub fn new(clock_hz: u32, now: Instant) -> Self {
        Self {
            clock_hz: clock_hz.into(),
            reached: now,
            measuring_since: now,
            measured: Duration::ZERO,
            percent: None,
        }
    }

    /// The clocks that the terminal must run to reach `now`.
    pub fn owed(&mut self, now: Instant) -> u64 {
        let behind = now.saturating_duration_since(self.reached);
        self.reached += behind.saturating_sub(MOST_OWED);
        (behind.min(MOST_OWED).as_secs_f64() * self.clock_hz) as u64
    }

    pub fn pay(&mut self, clocks: u64) {
        let time = Duration::from_secs_f64(clocks as f64 / self.clock_hz);
        self.reached += time;
        self.measured += time;
    }

    /// The terminal's time as a share of real time, over the last whole second.
    pub fn percent(&mut self, now: Instant) -> Option<u32> {
        let real = now - self.measuring_since;
        if real >= MEASURED_OVER {
            let share = std::mem::take(&mut self.measured).div_duration_f64(real);
            self.percent = Some((100.0 * share.min(1.0)).round() as u32);
            self.measuring_since = now;
        }
        self.percent
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slow_terminal_is_measured_as_slow_and_owes_no_more_than_a_tenth_of_a_second() {
        let start = Instant::now();
        let mut pace = Pace::new(1_000_000, start);
        assert_eq!(pace.percent(start), None);
        pace.pay(500_000);
        let later = start + Duration::from_secs(2);
        assert_eq!((pace.percent(later), pace.owed(later)), (Some(25), 100_000));
        pace.pay(100_000);
        assert_eq!(pace.owed(later), 0);
    }
}
