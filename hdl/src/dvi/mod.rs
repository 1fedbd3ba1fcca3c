//! A DVI transmitter, up to the pins' double-data-rate flip-flops.
//!
//! DVI has four lanes. Three carry one 10-bit symbol for each pixel, lowest bit first: a colour's
//! level in the picture, and outside it one of four control symbols, which on the blue lane give
//! the syncs. The fourth carries the pixel clock.

mod encoder;
mod gearbox;
mod ones;

use rust_hdl::prelude::*;

pub use encoder::Encoder;
use gearbox::Gearbox;

/// Three encoders, and the gearbox that serialises their symbols.
#[derive(LogicBlock, Default)]
pub struct Dvi {
    /// One edge to a pixel.
    pub pixel_clock: Signal<In, Clock>,
    /// Exactly five times as fast, in any phase that stays put.
    pub bit_clock: Signal<In, Clock>,
    /// May change at any time. It must be high for a while after both clocks have settled.
    pub reset: Signal<In, Bit>,

    /// On the pixel clock. Red is the highest byte.
    pub colour: Signal<In, Bits<24>>,
    /// Horizontal sync, on the pixel clock. It is sent outside the picture only.
    pub hsync: Signal<In, Bit>,
    /// Vertical sync, likewise.
    pub vsync: Signal<In, Bit>,
    /// High while `colour` is a pixel of the picture.
    pub active: Signal<In, Bit>,
    /// On the bit clock: two bits each of blue, green, red and the clock, from the lowest up.
    /// The lower of the two goes out first.
    pub lanes: Signal<Out, Bits<8>>,

    blue: Encoder,
    green: Encoder,
    red: Encoder,
    gearbox: Gearbox,
    odd_pixel: DFF<Bit>,
}

impl Logic for Dvi {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, pixel_clock, odd_pixel);
        self.odd_pixel.d.next = !self.odd_pixel.q.val();

        self.blue.clock.next = self.pixel_clock.val();
        self.blue.active.next = self.active.val();
        self.blue.level.next = self.colour.val().get_bits::<8>(0);
        self.blue.control.next = bit_cast::<2, 1>(self.vsync.val().into()) << 1
            | bit_cast::<2, 1>(self.hsync.val().into());
        self.green.clock.next = self.pixel_clock.val();
        self.green.active.next = self.active.val();
        self.green.level.next = self.colour.val().get_bits::<8>(8);
        self.green.control.next = 0.into();
        self.red.clock.next = self.pixel_clock.val();
        self.red.active.next = self.active.val();
        self.red.level.next = self.colour.val().get_bits::<8>(16);
        self.red.control.next = 0.into();

        self.gearbox.clock.next = self.bit_clock.val();
        self.gearbox.align.next = self.reset.val();
        self.gearbox.odd_pixel.next = self.odd_pixel.q.val();
        self.gearbox.blue.next = self.blue.symbol.val();
        self.gearbox.green.next = self.green.symbol.val();
        self.gearbox.red.next = self.red.symbol.val();
        self.lanes.next = self.gearbox.lanes.val();
    }
}
