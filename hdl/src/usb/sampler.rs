//! Recovers a device's bits from the lines. This is all of the logic on the 48 MHz clock.
//!
//! A 0 is a change between the two differential states and a 1 is no change (NRZI, USB 2.0, 7.1.8),
//! so it does not matter here which of them is idle. Each change restarts the count to the middle
//! of the bit. Both lines low at that moment end the packet; both low only between two states,
//! because one line was late, do not.

use rust_hdl::prelude::*;

use crate::synchroniser::Synchroniser;

/// It hands the bits over in a ring of eight, since a device's clock is not ours.
#[derive(LogicBlock, Default)]
pub struct Sampler {
    /// Four times the full-speed bit rate.
    pub clock: Signal<In, Clock>,
    /// D+. It may change at any time.
    pub dp: Signal<In, Bit>,
    /// D-. It may change at any time.
    pub dm: Signal<In, Bit>,
    /// High while one packet is expected. It may change at any time.
    pub listen: Signal<In, Bit>,
    /// The packet comes at low speed. It must not change during `listen`.
    pub slow: Signal<In, Bit>,

    /// The ring.
    pub ring: Signal<Out, Bits<8>>,
    /// How many bits were written to it, in Gray code, straight from flip-flops.
    pub written: Signal<Out, Bits<3>>,
    /// High from after the packet's last bit until `listen` falls, straight from a flip-flop.
    pub ended: Signal<Out, Bit>,

    plus: Synchroniser,
    minus: Synchroniser,
    listening: Synchroniser,
    /// D+ as it was in the last differential state.
    level: DFF<Bit>,
    changed: DFF<Bit>,
    both_low: DFF<Bit>,
    in_packet: DFF<Bit>,
    /// Samples since the last change.
    phase: DFF<Bits<5>>,
    changed_in_bit: DFF<Bit>,
    middle: Signal<Local, Bit>,
    pushing: DFF<Bit>,
    pushed: DFF<Bit>,
    finished: DFF<Bit>,
    slots: DFF<Bits<8>>,
    count: DFF<Bits<3>>,
    gray: DFF<Bits<3>>,
    slot: Signal<Local, Bits<8>>,
    next_count: Signal<Local, Bits<3>>,
}

impl Logic for Sampler {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, level, changed, both_low, in_packet, phase, changed_in_bit);
        dff_setup!(self, clock, pushing, pushed, finished, slots, count, gray);
        clock!(self, clock, plus, minus, listening);
        self.plus.outside.next = self.dp.val();
        self.minus.outside.next = self.dm.val();
        self.listening.outside.next = self.listen.val();
        self.ring.next = self.slots.q.val();
        self.written.next = self.gray.q.val();
        self.ended.next = self.finished.q.val();

        self.both_low.d.next = !self.plus.inside.val() && !self.minus.inside.val();
        self.changed.d.next = false;
        if self.plus.inside.val() != self.minus.inside.val() {
            self.level.d.next = self.plus.inside.val();
            self.changed.d.next = self.plus.inside.val() != self.level.q.val();
        }

        // A change is seen up to a sample late, and later still if the lines are skewed. So the
        // bit is read a little early: at the second of its 4 samples, or the 13th of its 32.
        self.middle.next = self.phase.q.val().get_bits::<2>(0) == 0;
        if self.slow.val() {
            self.middle.next = self.phase.q.val() == 11;
        }
        self.phase.d.next = self.phase.q.val() + 1;
        self.pushing.d.next = false;
        self.pushed.d.next = !self.changed_in_bit.q.val();
        if !self.listening.inside.val() {
            self.phase.d.next = 0.into();
            self.in_packet.d.next = false;
            self.finished.d.next = false;
        } else if self.changed.q.val() {
            self.phase.d.next = 0.into();
            self.in_packet.d.next = !self.finished.q.val();
            self.changed_in_bit.d.next = true;
        } else if self.in_packet.q.val() && self.middle.val() {
            self.changed_in_bit.d.next = false;
            self.pushing.d.next = !self.both_low.q.val();
            self.in_packet.d.next = !self.both_low.q.val();
            self.finished.d.next = self.both_low.q.val();
        }

        self.slot.next = bits::<8>(1) << self.count.q.val();
        self.next_count.next = self.count.q.val() + 1;
        if self.pushing.q.val() {
            self.slots.d.next = self.slots.q.val() & !self.slot.val();
            if self.pushed.q.val() {
                self.slots.d.next = self.slots.q.val() | self.slot.val();
            }
            self.count.d.next = self.next_count.val();
            self.gray.d.next = self.next_count.val() ^ self.next_count.val() >> 1;
        }
    }
}
