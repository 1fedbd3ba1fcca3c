//! The only way into a clock domain for a signal from outside it.

use rust_hdl::prelude::*;

/// Two flip-flops in a row, so that the first has a whole clock in which to settle.
#[derive(LogicBlock, Default)]
pub struct Synchroniser {
    /// The clock of the domain that is entered.
    pub clock: Signal<In, Clock>,
    /// May change at any time.
    pub outside: Signal<In, Bit>,
    /// The same, two clocks later. Low at power-up.
    pub inside: Signal<Out, Bit>,
    unsettled: DFF<Bit>,
    settled: DFF<Bit>,
}

impl Logic for Synchroniser {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, unsettled, settled);
        // A choice, not a copy: a simulator then reads an unconnected pin as low, not as unknown.
        self.unsettled.d.next = false;
        if self.outside.val() {
            self.unsettled.d.next = true;
        }
        self.settled.d.next = self.unsettled.q.val();
        self.inside.next = self.settled.q.val();
    }
}
