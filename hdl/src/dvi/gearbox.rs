//! Takes symbols from the pixel clock's domain, and hands them on two bits at a time.

use rust_hdl::prelude::*;

use crate::synchroniser::Synchroniser;

/// No tool times the paths from one clock to the other, so the symbols are taken when they are
/// furthest from a change: two to three of the five bit clocks after one. That moment is found
/// while `align` is high and then kept, because a synchroniser may waver by a clock.
#[derive(LogicBlock, Default)]
pub struct Gearbox {
    /// The bit clock: five to a pixel.
    pub clock: Signal<In, Clock>,
    /// While high, the gearbox finds the pixel clock's phase. It may change at any time.
    pub align: Signal<In, Bit>,
    /// Toggles on each pixel clock, as the three symbols change. All four come straight from
    /// flip-flops.
    pub odd_pixel: Signal<In, Bit>,
    /// The blue lane's symbol.
    pub blue: Signal<In, Bits<10>>,
    /// The green lane's symbol.
    pub green: Signal<In, Bits<10>>,
    /// The red lane's symbol.
    pub red: Signal<In, Bits<10>>,
    /// On each bit clock, two bits each of blue, green, red and the clock, from the lowest up.
    pub lanes: Signal<Out, Bits<8>>,

    aligning: Synchroniser,
    odd: Synchroniser,
    was_odd: DFF<Bit>,
    /// A single one that goes round. Its highest bit loads the shift registers.
    turn: DFF<Bits<5>>,
    blue_left: DFF<Bits<10>>,
    green_left: DFF<Bits<10>>,
    red_left: DFF<Bits<10>>,
    clock_left: DFF<Bits<10>>,
}

impl Logic for Gearbox {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, was_odd, turn, blue_left, green_left, red_left, clock_left);
        clock!(self, clock, aligning, odd);
        self.aligning.outside.next = self.align.val();
        self.odd.outside.next = self.odd_pixel.val();
        self.was_odd.d.next = self.odd.inside.val();

        self.turn.d.next = self.turn.q.val() << 1 | self.turn.q.val() >> 4;
        if self.aligning.inside.val() && self.odd.inside.val() != self.was_odd.q.val() {
            self.turn.d.next = 1.into();
        }

        if self.turn.q.val().get_bit(4) {
            self.blue_left.d.next = self.blue.val();
            self.green_left.d.next = self.green.val();
            self.red_left.d.next = self.red.val();
            self.clock_left.d.next = 0b00_0001_1111.into();
        } else {
            self.blue_left.d.next = self.blue_left.q.val() >> 2;
            self.green_left.d.next = self.green_left.q.val() >> 2;
            self.red_left.d.next = self.red_left.q.val() >> 2;
            self.clock_left.d.next = self.clock_left.q.val() >> 2;
        }
        self.lanes.next = bit_cast::<8, 2>(self.blue_left.q.val().get_bits::<2>(0))
            | bit_cast::<8, 2>(self.green_left.q.val().get_bits::<2>(0)) << 2
            | bit_cast::<8, 2>(self.red_left.q.val().get_bits::<2>(0)) << 4
            | bit_cast::<8, 2>(self.clock_left.q.val().get_bits::<2>(0)) << 6;
    }
}
