//! Makes a change on a line last long enough to be seen.

use rust_hdl::prelude::*;

use crate::synchroniser::Synchroniser;

/// Drives an LED that shows traffic on a line.
#[derive(LogicBlock, Default)]
pub struct Activity {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// High for one clock at the end of each period.
    pub period: Signal<In, Bit>,
    /// May change at any time.
    pub line: Signal<In, Bit>,
    /// While high, a fall does not count.
    pub ignore: Signal<In, Bit>,
    /// High for the period after one in which `line` fell.
    pub lit: Signal<Out, Bit>,

    level: Synchroniser,
    was_high: DFF<Bit>,
    fell: DFF<Bit>,
    shown: DFF<Bit>,
}

impl Logic for Activity {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, was_high, fell, shown);
        clock!(self, clock, level);
        self.level.outside.next = self.line.val();
        self.lit.next = self.shown.q.val();
        self.was_high.d.next = self.level.inside.val();
        if self.period.val() {
            self.shown.d.next = self.fell.q.val();
            self.fell.d.next = false;
        }
        if self.was_high.q.val() && !self.level.inside.val() && !self.ignore.val() {
            self.fell.d.next = true;
        }
    }
}
