//! Makes a clock that no PLL has a divider for, from a much faster one.

use rust_hdl::prelude::*;

/// Adds a step to a phase at every clock, and gives the phase's highest bit. The mean rate is as
/// exact as the step, and each edge is less than one of the fast clock's periods late.
///
/// A carry moves up only one place a clock. That delays the higher bits but changes no rate, and
/// leaves a single look-up table between any two flip-flops.
#[derive(LogicBlock)]
pub struct FractionalDivider {
    /// At least twice as fast as `divided`.
    pub clock: Signal<In, Clock>,
    /// Straight from a flip-flop.
    pub divided: Signal<Out, Bit>,
    step: Constant<Bits<20>>,
    phase: DFF<Bits<20>>,
    carries: DFF<Bits<20>>,
}

impl FractionalDivider {
    const TURN: f64 = (1 << 20) as f64;

    /// For the ratio nearest to `ratio`, which must be at most a half.
    pub fn new(ratio: f64) -> Self {
        assemble! {
            step: Constant::new(((ratio * Self::TURN).round() as u32).to_bits()),
            .. clock, divided, phase, carries
        }
    }

    /// The ratio that it really gives.
    pub fn nearest(ratio: f64) -> f64 {
        (ratio * Self::TURN).round() / Self::TURN
    }
}

impl Logic for FractionalDivider {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, phase, carries);
        self.divided.next = self.phase.q.val().get_bit(19);
        self.phase.d.next = self.phase.q.val() ^ self.carries.q.val() ^ self.step.val();
        self.carries.d.next = (self.phase.q.val() & self.carries.q.val()
            | (self.phase.q.val() | self.carries.q.val()) & self.step.val())
            << 1;
    }
}
