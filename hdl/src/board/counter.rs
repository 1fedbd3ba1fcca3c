//! Divides a clock by a number that the PLL has no divider for.

use rust_hdl::prelude::*;

/// A counter whose highest bit serves as a slower clock.
#[derive(LogicBlock)]
pub struct ClockCounter {
    /// The clock to divide.
    pub clock: Signal<In, Clock>,
    /// Straight from a flip-flop. Only its rising edges are evenly spaced.
    pub divided: Signal<Out, Bit>,
    last: Constant<Bits<3>>,
    count: DFF<Bits<3>>,
}

impl ClockCounter {
    /// The divisors at which the count's highest bit is a usable clock.
    pub const DIVISORS: std::ops::RangeInclusive<u32> = 6..=8;

    /// A counter that divides by one of [`Self::DIVISORS`].
    pub fn new(divisor: u32) -> Self {
        assemble! {
            last: Constant::new((divisor - 1).to_bits()),
            .. clock, divided, count
        }
    }
}

impl Logic for ClockCounter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, count);
        self.count.d.next = self.count.q.val() + 1;
        if self.count.q.val() == self.last.val() {
            self.count.d.next = 0.into();
        }
        self.divided.next = self.count.q.val().get_bit(2);
    }
}
