//! The beeper for a board whose only sound is an I2S amplifier.
//!
//! A frame is two samples of 16 bits, highest bit first. Data and word select change as the bit
//! clock falls, and word select changes one bit before the sample that it announces.

use rust_hdl::prelude::*;

/// A bit takes 10 clocks, so 14.784 MHz gives 46,200 frames a second. Both samples are an eighth
/// of full scale while `beeper` is high, and otherwise zero.
#[derive(LogicBlock, Default)]
pub struct I2sBeeper {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// The tone's square wave, on `clock`.
    pub beeper: Signal<In, Bit>,
    /// A tenth of `clock`, straight from a flip-flop.
    pub bit_clock: Signal<Out, Bit>,
    /// Low for the left sample and high for the right, straight from a flip-flop.
    pub word_select: Signal<Out, Bit>,
    /// The samples' bits, straight from a flip-flop.
    pub data: Signal<Out, Bit>,

    clocks: DFF<Bits<3>>,
    half_bits: DFF<Bits<6>>,
    level: DFF<Bit>,
}

impl Logic for I2sBeeper {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, clocks, half_bits, level);
        self.bit_clock.next = self.half_bits.q.val().get_bit(0);
        self.word_select.next = self.half_bits.q.val().get_bit(5);
        self.data.next = self.level.q.val();

        self.clocks.d.next = self.clocks.q.val() + 1;
        if self.clocks.q.val() == 4 {
            self.clocks.d.next = 0.into();
            self.half_bits.d.next = self.half_bits.q.val() + 1;
            if self.bit_clock.val() {
                // The sign goes out as bit time 0 ends, so bit 12 goes out as bit time 3 does.
                self.level.d.next =
                    self.beeper.val() && self.half_bits.q.val().get_bits::<4>(1) == 3;
            }
        }
    }
}
