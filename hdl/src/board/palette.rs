//! Turns the dot and its intensity into the colour of a phosphor, for a design that takes only
//! the core's `video` and `half`. Our boards take its `red`, `green` and `blue`.

use rust_hdl::prelude::*;

use crate::colour::Phosphor;

/// Colours the picture. Every output comes from a flip-flop, one clock after its inputs.
#[derive(LogicBlock, Default)]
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

    tube: Phosphor,
    pin_colour: DFF<Bits<24>>,
    pin_hsync: DFF<Bit>,
    pin_vsync: DFF<Bit>,
    pin_active: DFF<Bit>,
}

impl Logic for Palette {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, pin_colour, pin_hsync, pin_vsync, pin_active);
        clock!(self, clock, tube);
        self.tube.kind.next = self.phosphor.val();
        self.tube.half.next = self.half.val();
        self.pin_colour.d.next = 0.into();
        if self.video.val() {
            self.pin_colour.d.next = self.tube.colour.val();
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
