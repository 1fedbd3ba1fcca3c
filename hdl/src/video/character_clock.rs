//! U428, the counter that divides the dot clock by eight, and U419A, which decodes its last count.

use rust_hdl::prelude::*;

/// The original clocks its CRT controllers with the 1.848 MHz output. Here everything runs on the
/// dot clock, and the character clock is an enable.
#[derive(LogicBlock, Default)]
pub struct CharacterClock {
    /// The picture's clock: one edge to a dot.
    pub clock: Signal<In, Clock>,
    /// Holds the count at the first dot.
    pub reset: Signal<In, Bit>,
    /// Which of the cell's eight dots this is.
    pub dot: Signal<Out, Bits<3>>,
    /// High on the last of them.
    pub last_dot: Signal<Out, Bit>,
    count: DFF<Bits<3>>,
}

impl Logic for CharacterClock {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, count);
        self.count.d.next = self.count.q.val() + 1;
        if self.reset.val() {
            self.count.d.next = 0.into();
        }
        self.dot.next = self.count.q.val();
        self.last_dot.next = self.count.q.val().all();
    }
}
