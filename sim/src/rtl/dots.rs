//! Stepping by the picture's clock, which in the VGA build is not the CPU's.

use dotclock_hdl::Video;

use super::Rtl;
use crate::machine::Machine;

impl Rtl {
    /// Runs up to and including the next edge of the picture's clock.
    pub fn step_dot(&mut self) {
        if self.video == Video::Native {
            return self.run(1, false);
        }
        loop {
            let Some(sample) = self.gateware.run_dot_wide() else {
                self.run(1, false);
                continue;
            };
            if let Some(monitor) = &mut self.monitor {
                monitor.watch_wide(&[sample]);
            }
            return;
        }
    }

    /// The rate of the picture's clock.
    pub fn dot_clock_hz(&self) -> u32 {
        self.dot_clock_hz
    }
}
