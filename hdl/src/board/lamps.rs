//! The two LEDs that show the terminal's health.

use rust_hdl::prelude::*;

/// Drives the LEDs that show that the firmware runs, and that a byte was lost.
#[derive(LogicBlock, Default)]
pub struct Lamps {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// High for one clock in each millisecond.
    pub millisecond: Signal<In, Bit>,
    /// High while the terminal is held in reset.
    pub reset: Signal<In, Bit>,
    /// High once the button has been held long enough to restore the factory defaults.
    pub factory_defaults: Signal<In, Bit>,
    /// The firmware has found nothing to do, which only a running firmware can.
    pub resting: Signal<In, Bit>,
    /// High for one clock when a received byte is dropped.
    pub byte_lost: Signal<In, Bit>,

    /// High for one clock in every 64 milliseconds: the period of the traffic LEDs.
    pub glance: Signal<Out, Bit>,
    /// Dark in a reset, steady without firmware, and blinking once a second with it. It flickers
    /// once the button has been held long enough to restore the factory defaults.
    pub alive: Signal<Out, Bit>,
    /// Lit from a lost byte until the next reset.
    pub lost: Signal<Out, Bit>,

    elapsed: DFF<Bits<10>>,
    rested: DFF<Bit>,
    beating: DFF<Bit>,
    has_lost: DFF<Bit>,
}

// Clippy's shorter form of `alive` would hide its two cases: a reset, and the dark half of a blink.
#[allow(clippy::nonminimal_bool)]
impl Logic for Lamps {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, elapsed, rested, beating, has_lost);
        self.glance.next = self.millisecond.val() && self.elapsed.q.val().get_bits::<6>(0).all();
        if self.millisecond.val() {
            self.elapsed.d.next = self.elapsed.q.val() + 1;
        }
        if self.reset.val() {
            self.rested.d.next = false;
            self.beating.d.next = false;
            self.has_lost.d.next = false;
        } else {
            if self.millisecond.val() && self.elapsed.q.val().all() {
                self.beating.d.next = self.rested.q.val();
                self.rested.d.next = false;
            } else if self.resting.val() {
                self.rested.d.next = true;
            }
            if self.byte_lost.val() {
                self.has_lost.d.next = true;
            }
        }

        self.lost.next = self.has_lost.q.val();
        if self.factory_defaults.val() {
            self.alive.next = self.elapsed.q.val().get_bit(6);
        } else {
            self.alive.next =
                !self.reset.val() && !(self.beating.q.val() && self.elapsed.q.val().get_bit(9));
        }
    }
}
