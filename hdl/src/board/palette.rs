//! Turns the dot and its intensity into the colour of a phosphor, for VGA and DVI.

use rust_hdl::prelude::*;

use crate::synchroniser::Synchroniser;

const GREEN: [u8; 3] = [0x33, 0xff, 0x55];
const AMBER: [u8; 3] = [0xff, 0xbb, 0x00];
const WHITE: [u8; 3] = [0xff, 0xff, 0xff];
const FULL_SIXTEENTHS: u32 = 16;
const HALF_SIXTEENTHS: u32 = 9;

/// Colours the picture. Every output comes from a flip-flop, one clock after its inputs.
#[derive(LogicBlock)]
pub struct Palette {
    /// The pixel clock.
    pub clock: Signal<In, Clock>,
    /// From the CPU's clock domain: 0 green, 1 amber, 2 white.
    pub phosphor: Signal<In, Bits<2>>,
    /// The dot is lit.
    pub video: Signal<In, Bit>,
    /// The dot has half intensity.
    pub half: Signal<In, Bit>,
    /// The horizontal sync that belongs to this dot.
    pub early_hsync: Signal<In, Bit>,
    /// The vertical sync that belongs to this dot.
    pub early_vsync: Signal<In, Bit>,
    /// This dot lies within what a monitor shows.
    pub early_active: Signal<In, Bit>,

    /// Red in the highest byte, blue in the lowest.
    pub colour: Signal<Out, Bits<24>>,
    /// `early_hsync`, in step with `colour`.
    pub hsync: Signal<Out, Bit>,
    /// `early_vsync`, in step with `colour`.
    pub vsync: Signal<Out, Bit>,
    /// `early_active`, in step with `colour`.
    pub active: Signal<Out, Bit>,

    green: Constant<Bits<24>>,
    amber: Constant<Bits<24>>,
    white: Constant<Bits<24>>,
    dim_green: Constant<Bits<24>>,
    dim_amber: Constant<Bits<24>>,
    dim_white: Constant<Bits<24>>,
    is_amber: Synchroniser,
    is_white: Synchroniser,
    pin_colour: DFF<Bits<24>>,
    pin_hsync: DFF<Bit>,
    pin_vsync: DFF<Bit>,
    pin_active: DFF<Bit>,
    bright: Signal<Local, Bits<24>>,
    dim: Signal<Local, Bits<24>>,
}

impl Default for Palette {
    fn default() -> Self {
        assemble! {
            green: shade(GREEN, FULL_SIXTEENTHS),
            amber: shade(AMBER, FULL_SIXTEENTHS),
            white: shade(WHITE, FULL_SIXTEENTHS),
            dim_green: shade(GREEN, HALF_SIXTEENTHS),
            dim_amber: shade(AMBER, HALF_SIXTEENTHS),
            dim_white: shade(WHITE, HALF_SIXTEENTHS),
            .. clock, phosphor, video, half, early_hsync, early_vsync, early_active, colour, hsync,
               vsync, active, is_amber, is_white, pin_colour, pin_hsync, pin_vsync, pin_active,
               bright, dim
        }
    }
}

fn shade(colour: [u8; 3], sixteenths: u32) -> Constant<Bits<24>> {
    let levels = colour.map(|level| u32::from(level) * sixteenths / 16);
    Constant::new((levels[0] << 16 | levels[1] << 8 | levels[2]).to_bits())
}

impl Logic for Palette {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, pin_colour, pin_hsync, pin_vsync, pin_active);
        clock!(self, clock, is_amber, is_white);
        // The two bits may cross a clock apart, which tints one dot once.
        self.is_amber.outside.next = self.phosphor.val().get_bit(0);
        self.is_white.outside.next = self.phosphor.val().get_bit(1);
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

        if !self.video.val() {
            self.pin_colour.d.next = 0.into();
        } else if self.half.val() {
            self.pin_colour.d.next = self.dim.val();
        } else {
            self.pin_colour.d.next = self.bright.val();
        }
        self.pin_hsync.d.next = self.early_hsync.val();
        self.pin_vsync.d.next = self.early_vsync.val();
        self.pin_active.d.next = self.early_active.val();
        self.colour.next = self.pin_colour.q.val();
        self.hsync.next = self.pin_hsync.q.val();
        self.vsync.next = self.pin_vsync.q.val();
        self.active.next = self.pin_active.q.val();
    }
}
