//! Ink in ten bits, as [`dotclock_map::ink::packed`] has it. An eleventh would take the iCE40's
//! last RAM block.

use rust_hdl::prelude::*;

use crate::constants::*;

/// Packs the ink that goes into the plane, and unpacks what comes out. It has no clock.
#[derive(LogicBlock, Default)]
pub struct Packing {
    /// To be stored.
    pub ink: Signal<In, Bits<11>>,
    /// Its word.
    pub to_plane: Signal<Out, Bits<10>>,
    /// A word that was read.
    pub word: Signal<In, Bits<10>>,
    /// Its ink.
    pub unpacked: Signal<Out, Bits<11>>,
    text: Signal<Local, Bits<10>>,
    ground: Signal<Local, Bits<10>>,
    colours: Signal<Local, Bits<10>>,
    low: Signal<Local, Bits<11>>,
    high: Signal<Local, Bits<11>>,
    fields: Signal<Local, Bits<11>>,
}

impl Logic for Packing {
    #[hdl_gen]
    fn update(&mut self) {
        self.text.next = bit_cast::<10, 5>(self.ink.val().get_bits::<5>(0));
        self.ground.next = bit_cast::<10, 5>(self.ink.val().get_bits::<5>(INK_BACKGROUND));
        if !self.ground.val().get_bit(INK_CHOSEN) {
            self.colours.next = self.text.val();
        } else if self.text.val().get_bit(INK_CHOSEN) {
            self.colours.next = self.ground.val() << 4 | self.text.val() & 0xf;
        } else {
            self.colours.next = self.ground.val() & 0xf | 0x20;
        }
        self.to_plane.next = self.colours.val();
        if self.ink.val().get_bit(INK_UPPER) {
            self.to_plane.next = self.colours.val() | 0x200;
        }

        self.low.next = bit_cast::<11, 4>(self.word.val().get_bits::<4>(0)) | 0x10;
        self.high.next = bit_cast::<11, 4>(self.word.val().get_bits::<4>(4)) | 0x10;
        if self.word.val().get_bit(8) {
            self.fields.next = self.high.val() << 5 | self.low.val();
        } else if self.word.val().get_bit(5) {
            self.fields.next = self.low.val() << 5;
        } else {
            self.fields.next = bit_cast::<11, 5>(self.word.val().get_bits::<5>(0));
        }
        self.unpacked.next = self.fields.val();
        if self.word.val().get_bit(9) {
            self.unpacked.next = self.fields.val() | 0x400;
        }
    }
}
