//! One button for two jobs: a press resets, and a long press also restores the factory defaults.

use rust_hdl::prelude::*;

use crate::synchroniser::Synchroniser;

/// How long the clocks must have been locked, and the button released, before the reset ends.
const SETTLE_MS: u32 = 8;
/// How long a long press is.
const HOLD_MS: u32 = 3072;
/// How long the firmware is given to load and to see `factory_defaults`.
const START_MS: u32 = 1024;

/// Debounces the button, and times the press.
#[derive(LogicBlock)]
pub struct ResetButton {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// High for one clock in each millisecond.
    pub millisecond: Signal<In, Bit>,
    /// High once the PLL has locked. It may change at any time.
    pub locked: Signal<In, Bit>,
    /// High while the button is pressed. It may change at any time.
    pub button: Signal<In, Bit>,
    /// High from power-up, without a lock and during a press. It is a flip-flop's inverse, so it
    /// has no glitches.
    pub reset: Signal<Out, Bit>,
    /// High from `HOLD_MS` into a press until `START_MS` after it, straight from a flip-flop.
    pub factory_defaults: Signal<Out, Bit>,

    settle_ms: Constant<Bits<12>>,
    hold_ms: Constant<Bits<12>>,
    start_ms: Constant<Bits<12>>,
    clocks_good: Synchroniser,
    pressed: Synchroniser,
    was_pressed: DFF<Bit>,
    /// Milliseconds since the button last moved.
    steady: DFF<Bits<12>>,
    running: DFF<Bit>,
    restoring: DFF<Bit>,
}

impl Default for ResetButton {
    fn default() -> Self {
        assemble! {
            settle_ms: Constant::new(SETTLE_MS.to_bits()),
            hold_ms: Constant::new(HOLD_MS.to_bits()),
            start_ms: Constant::new(START_MS.to_bits()),
            .. clock, millisecond, locked, button, reset, factory_defaults, clocks_good, pressed,
               was_pressed, steady, running, restoring
        }
    }
}

impl Logic for ResetButton {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, was_pressed, steady, running, restoring);
        clock!(self, clock, clocks_good, pressed);
        self.clocks_good.outside.next = self.locked.val();
        self.pressed.outside.next = self.button.val();
        self.reset.next = !self.running.q.val();
        self.factory_defaults.next = self.restoring.q.val();

        self.was_pressed.d.next = self.pressed.inside.val();
        if !self.clocks_good.inside.val() || self.pressed.inside.val() != self.was_pressed.q.val() {
            self.steady.d.next = 0.into();
        } else if self.millisecond.val() {
            self.steady.d.next = self.steady.q.val() + 1;
        }

        if !self.clocks_good.inside.val() {
            // A PLL that has not locked may run too fast, and leave anything in a flip-flop.
            self.running.d.next = false;
            self.restoring.d.next = false;
        } else if self.was_pressed.q.val() {
            self.running.d.next = false;
            if self.steady.q.val() == self.hold_ms.val() {
                self.restoring.d.next = true;
            }
        } else if self.steady.q.val() == self.settle_ms.val() {
            self.running.d.next = true;
        } else if self.steady.q.val() == self.start_ms.val() {
            self.restoring.d.next = false;
        }
    }
}
