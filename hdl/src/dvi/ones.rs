//! The population count that the TMDS code needs.

use rust_hdl::prelude::*;

/// Counts the ones in a byte, without a clock: first in pairs, then in nibbles.
#[derive(LogicBlock, Default)]
pub struct Ones {
    /// The byte to count in.
    pub byte: Signal<In, Bits<8>>,
    /// How many of its bits are set: 0 to 8.
    pub count: Signal<Out, Bits<4>>,
    pairs: Signal<Local, Bits<8>>,
    nibbles: Signal<Local, Bits<8>>,
}

impl Logic for Ones {
    #[hdl_gen]
    fn update(&mut self) {
        self.pairs.next = (self.byte.val() & 0x55) + (self.byte.val() >> 1 & 0x55);
        self.nibbles.next = (self.pairs.val() & 0x33) + (self.pairs.val() >> 2 & 0x33);
        self.count.next = self.nibbles.val().get_bits::<4>(0) + self.nibbles.val().get_bits::<4>(4);
    }
}
