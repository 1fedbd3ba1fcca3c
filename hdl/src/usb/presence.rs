//! Notices that a device has gone, however soon another takes its place.

use rust_hdl::prelude::*;

use crate::synchroniser::Synchroniser;

/// A device pulls one line up. Without it both stay low for longer than any end of a packet:
/// 2.5 microseconds, or 30 clocks (USB 2.0, 7.1.7.3).
#[derive(LogicBlock, Default)]
pub struct Presence {
    /// The bit clock.
    pub clock: Signal<In, Clock>,
    /// D+. It may change at any time.
    pub dp: Signal<In, Bit>,
    /// D-. It may change at any time.
    pub dm: Signal<In, Bit>,
    /// High while a device should be there.
    pub watch: Signal<In, Bit>,
    /// High from when it has gone until `watch` falls, straight from a flip-flop.
    pub detached: Signal<Out, Bit>,

    plus: Synchroniser,
    minus: Synchroniser,
    low_for: DFF<Bits<5>>,
    gone: DFF<Bit>,
}

impl Logic for Presence {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, low_for, gone);
        clock!(self, clock, plus, minus);
        self.plus.outside.next = self.dp.val();
        self.minus.outside.next = self.dm.val();
        self.detached.next = self.gone.q.val();
        self.low_for.d.next = self.low_for.q.val() + 1;
        if self.plus.inside.val() || self.minus.inside.val() || !self.watch.val() {
            self.low_for.d.next = 0.into();
        }
        self.gone.d.next = self.watch.val() && (self.gone.q.val() || self.low_for.q.val() == 29);
    }
}
