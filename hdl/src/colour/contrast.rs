//! Colour on a screen of one colour: a cell that is lighter than its text is shown in reverse.

use rust_hdl::prelude::*;

use crate::constants::*;

/// Compares a cell's two colours.
#[derive(LogicBlock, Default)]
pub struct Contrast {
    /// The picture's clock.
    pub clock: Signal<In, Clock>,
    /// Compares on this clock.
    pub compare: Signal<In, Bit>,
    /// Contrast is what is to be shown. Valid with `compare`, as are the next two.
    pub wanted: Signal<In, Bit>,
    /// The text's colour, as a cell's ink has it.
    pub foreground: Signal<In, Bits<5>>,
    /// The background's.
    pub background: Signal<In, Bits<5>>,
    /// From the clock after a comparison until the next.
    pub reverse: Signal<Out, Bit>,
    text: Lightness,
    ground: Lightness,
    lighter: DFF<Bit>,
}

impl Logic for Contrast {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, lighter);
        // A phosphor is about as light as colour 7.
        self.text.colour.next = 7.into();
        if self.foreground.val().get_bit(INK_CHOSEN) {
            self.text.colour.next = self.foreground.val().get_bits::<4>(0);
        }
        self.ground.colour.next = self.background.val().get_bits::<4>(0);
        if self.compare.val() {
            self.lighter.d.next =
                self.wanted.val() && self.ground.rank.val() > self.text.rank.val();
        }
        self.reverse.next = self.lighter.q.val();
    }
}

/// A colour's place among the 16, by the luma of ITU-R BT.601.
#[derive(LogicBlock, Default)]
struct Lightness {
    /// In SGR's order.
    pub colour: Signal<In, Bits<4>>,
    /// 0 for the darkest.
    pub rank: Signal<Out, Bits<4>>,
}

impl Logic for Lightness {
    #[hdl_gen]
    fn update(&mut self) {
        match self.colour.val().index() {
            0 => self.rank.next = 0.into(),
            4 => self.rank.next = 1.into(),
            1 => self.rank.next = 2.into(),
            5 => self.rank.next = 3.into(),
            8 => self.rank.next = 4.into(),
            2 => self.rank.next = 5.into(),
            3 => self.rank.next = 6.into(),
            12 => self.rank.next = 7.into(),
            6 => self.rank.next = 8.into(),
            9 => self.rank.next = 9.into(),
            13 => self.rank.next = 10.into(),
            7 => self.rank.next = 11.into(),
            10 => self.rank.next = 12.into(),
            14 => self.rank.next = 13.into(),
            11 => self.rank.next = 14.into(),
            _ => self.rank.next = 15.into(),
        }
    }
}
