//! U431, the 74LS166 that turns a ROM byte into eight dots.

use rust_hdl::prelude::*;

/// A shift register that sends the leftmost dot first.
#[derive(LogicBlock, Default)]
pub struct DotShifter {
    /// The picture's clock.
    pub clock: Signal<In, Clock>,
    /// Takes `dots` instead of shifting. A cell without a load is dark, as zeros follow the dots.
    pub load: Signal<In, Bit>,
    /// Moves on to the next dot: on every clock, or every other at double width.
    pub shift: Signal<In, Bit>,
    /// One scan line of a glyph, valid with `load`. Bit 7 is the leftmost dot.
    pub dots: Signal<In, Bits<8>>,
    /// Stretches each dot by one as it is loaded. The original has no bold.
    pub bold: Signal<In, Bit>,
    /// Bold leaves a gap of one dot open, and the last column dark: a tall font's stems are thick.
    pub keep_gaps: Signal<In, Bit>,
    /// The leftmost dot on the clock after a load.
    pub dot: Signal<Out, Bit>,
    stages: DFF<Bits<8>>,
}

impl Logic for DotShifter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, stages);
        if self.load.val() {
            self.stages.d.next = self.dots.val();
            if self.bold.val() && self.keep_gaps.val() {
                self.stages.d.next =
                    self.dots.val() | self.dots.val() >> 1 & !(self.dots.val() << 1) & 0xfe;
            } else if self.bold.val() {
                self.stages.d.next = self.dots.val() | self.dots.val() >> 1;
            }
        } else if self.shift.val() {
            self.stages.d.next = self.stages.q.val() << 1;
        }
        self.dot.next = self.stages.q.val().get_bit(7);
    }
}
