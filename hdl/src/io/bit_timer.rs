//! The fractional baud generator. It adds a step to a phase at every clock, so any rate below a
//! quarter of the clock is met on average, with a jitter of one clock and no oversampling.

use rust_hdl::prelude::*;

use crate::constants::*;

/// Divides each bit time into eighths.
#[derive(LogicBlock, Default)]
pub struct BitTimer {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// While low, the timer waits at the start of a bit and follows `baud`.
    pub run: Signal<In, Bit>,
    /// The speed, as [`dotclock_map::register::baud`] encodes it.
    pub baud: Signal<In, Bits<16>>,
    /// A bit lasts eight clocks or fewer, so some eighths are skipped.
    pub fast: Signal<Out, Bit>,
    /// While it runs and is not `fast`, high for one clock as each eighth of a bit time ends.
    pub tick: Signal<Out, Bit>,
    /// Which eighth this is.
    pub eighth: Signal<Out, Bits<3>>,
    /// The same as each quarter ends, at any speed.
    pub quarter_tick: Signal<Out, Bit>,
    /// Which quarter this is.
    pub quarter: Signal<Out, Bits<2>>,

    rate: DFF<Bits<16>>,
    phase: DFF<Bits<24>>,
    step: Signal<Local, Bits<24>>,
    next_phase: Signal<Local, Bits<24>>,
}

impl Logic for BitTimer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, rate, phase);
        self.step.next = bit_cast::<24, 15>(self.rate.q.val().get_bits::<15>(0));
        if self.rate.q.val().get_bit(BAUD_COARSE) {
            self.step.next = bit_cast::<24, 15>(self.rate.q.val().get_bits::<15>(0)) << COARSE_BITS;
        }
        if self.run.val() {
            self.next_phase.next = self.phase.q.val() + self.step.val();
        } else {
            self.next_phase.next = 0.into();
            self.rate.d.next = self.baud.val();
        }
        self.phase.d.next = self.next_phase.val();
        self.tick.next = self.next_phase.val().get_bit(21) != self.phase.q.val().get_bit(21);
        self.eighth.next = self.phase.q.val().get_bits::<3>(21);
        self.quarter_tick.next =
            self.next_phase.val().get_bit(22) != self.phase.q.val().get_bit(22);
        self.quarter.next = self.phase.q.val().get_bits::<2>(22);
        self.fast.next = self.rate.q.val().get_bits::<2>(14) == 3;
    }
}
