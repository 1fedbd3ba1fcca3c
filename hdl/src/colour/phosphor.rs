//! The default colour of text: that of a green, an amber or a white tube.

use rust_hdl::prelude::*;

use crate::synchroniser::Synchroniser;

const GREEN: [u8; 3] = [0x33, 0xff, 0x55];
const AMBER: [u8; 3] = [0xff, 0xbb, 0x00];
const WHITE: [u8; 3] = [0xff, 0xff, 0xff];
const FULL_SIXTEENTHS: u32 = 16;
const HALF_SIXTEENTHS: u32 = 9;

/// Gives the colour of a lit dot.
#[derive(LogicBlock)]
pub struct Phosphor {
    /// The picture's clock.
    pub clock: Signal<In, Clock>,
    /// From the CPU's clock domain: 0 green, 1 amber, 2 white.
    pub kind: Signal<In, Bits<2>>,
    /// The dot has half intensity.
    pub half: Signal<In, Bit>,
    /// Red in the highest byte, blue in the lowest. It follows `half` at once.
    pub colour: Signal<Out, Bits<24>>,

    green: Constant<Bits<24>>,
    amber: Constant<Bits<24>>,
    white: Constant<Bits<24>>,
    dim_green: Constant<Bits<24>>,
    dim_amber: Constant<Bits<24>>,
    dim_white: Constant<Bits<24>>,
    is_amber: Synchroniser,
    is_white: Synchroniser,
    bright: Signal<Local, Bits<24>>,
    dim: Signal<Local, Bits<24>>,
}

impl Default for Phosphor {
    fn default() -> Self {
        assemble! {
            green: shade(GREEN, FULL_SIXTEENTHS),
            amber: shade(AMBER, FULL_SIXTEENTHS),
            white: shade(WHITE, FULL_SIXTEENTHS),
            dim_green: shade(GREEN, HALF_SIXTEENTHS),
            dim_amber: shade(AMBER, HALF_SIXTEENTHS),
            dim_white: shade(WHITE, HALF_SIXTEENTHS),
            .. clock, kind, half, colour, is_amber, is_white, bright, dim
        }
    }
}

fn shade(colour: [u8; 3], sixteenths: u32) -> Constant<Bits<24>> {
    let levels = colour.map(|level| u32::from(level) * sixteenths / 16);
    Constant::new((levels[0] << 16 | levels[1] << 8 | levels[2]).to_bits())
}

impl Logic for Phosphor {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, is_amber, is_white);
        // The two bits may cross a clock apart, which tints one cell once.
        self.is_amber.outside.next = self.kind.val().get_bit(0);
        self.is_white.outside.next = self.kind.val().get_bit(1);
        if self.is_white.inside.val() {
            self.bright.next = self.white.val();
            self.dim.next = self.dim_white.val();
        } else if self.is_amber.inside.val() {
            self.bright.next = self.amber.val();
            self.dim.next = self.dim_amber.val();
        } else {
            self.bright.next = self.green.val();
            self.dim.next = self.dim_green.val();
        }
        self.colour.next = self.bright.val();
        if self.half.val() {
            self.colour.next = self.dim.val();
        }
    }
}
