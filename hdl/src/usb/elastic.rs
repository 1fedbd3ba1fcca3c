//! Brings the sampler's bits onto the bit clock.

use rust_hdl::prelude::*;

use crate::synchroniser::Synchroniser;

/// The reading end of the sampler's ring. It takes a bit on every clock on which there is one.
/// A device that is 0.25% fast gains under two bits in the longest packet, which the ring holds.
#[derive(LogicBlock, Default)]
pub struct ElasticBuffer {
    /// The bit clock.
    pub clock: Signal<In, Clock>,
    /// The sampler's port of this name.
    pub ring: Signal<In, Bits<8>>,
    /// The sampler's port of this name.
    pub written: Signal<In, Bits<3>>,
    /// The sampler's port of this name.
    pub ended: Signal<In, Bit>,

    /// `value` is the next bit.
    pub valid: Signal<Out, Bit>,
    /// See `valid`.
    pub value: Signal<Out, Bit>,
    /// The packet has ended, and all its bits were given.
    pub drained: Signal<Out, Bit>,

    written_0: Synchroniser,
    written_1: Synchroniser,
    written_2: Synchroniser,
    ending: Synchroniser,
    taken: DFF<Bits<3>>,
    taken_gray: Signal<Local, Bits<3>>,
    from_oldest: Signal<Local, Bits<8>>,
}

impl Logic for ElasticBuffer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, taken);
        clock!(self, clock, written_0, written_1, written_2, ending);
        self.written_0.outside.next = self.written.val().get_bit(0);
        self.written_1.outside.next = self.written.val().get_bit(1);
        self.written_2.outside.next = self.written.val().get_bit(2);
        self.ending.outside.next = self.ended.val();

        self.taken_gray.next = self.taken.q.val() ^ self.taken.q.val() >> 1;
        self.valid.next = self.taken_gray.val().get_bit(0) != self.written_0.inside.val()
            || self.taken_gray.val().get_bit(1) != self.written_1.inside.val()
            || self.taken_gray.val().get_bit(2) != self.written_2.inside.val();
        self.from_oldest.next = self.ring.val() >> self.taken.q.val();
        self.value.next = self.from_oldest.val().get_bit(0);
        self.drained.next = self.ending.inside.val() && !self.valid.val();
        if self.valid.val() {
            self.taken.d.next = self.taken.q.val() + 1;
        }
    }
}
