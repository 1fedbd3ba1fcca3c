//! The receive FIFO. Hardware keeps it, so nothing is lost while the firmware is busy.

use rust_hdl::prelude::*;

use crate::constants::*;
use crate::memory::DualPortRam;

/// A queue of [`dotclock_map::register::RING_BYTES`] received bytes, with their flags.
#[derive(LogicBlock, Default)]
pub struct Ring {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// Empties the ring.
    pub reset: Signal<In, Bit>,

    /// High for one clock to add `entry`, which is lost if the ring is full.
    pub push: Signal<In, Bit>,
    /// A byte and its flags, valid with `push`.
    pub entry: Signal<In, Bits<11>>,
    /// High for one clock when a push finds the ring full.
    pub lost: Signal<Out, Bit>,

    /// Drops the oldest entry, unless `oldest` is `EMPTY`. Never on two clocks running.
    pub pop: Signal<In, Bit>,
    /// How many entries `oldest` looks past.
    pub offset: Signal<In, Bits<10>>,
    /// As in [`dotclock_map::register::received`]. It lags a push, pop or new offset by a clock.
    pub oldest: Signal<Out, Bits<16>>,
    /// How many entries the ring holds.
    pub level: Signal<Out, Bits<11>>,
    /// The host should stop: high from the stop level until the ring is below the resume level.
    pub high: Signal<Out, Bit>,

    entries: DualPortRam<10, 12>,
    tail: DFF<Bits<10>>,
    count: DFF<Bits<11>>,
    visible: DFF<Bit>,
    overrun: DFF<Bit>,
    stopping: DFF<Bit>,
    adding: Signal<Local, Bit>,
    dropping: Signal<Local, Bit>,
}

impl Logic for Ring {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, tail, count, visible, overrun, stopping);
        self.adding.next = self.push.val() && !self.count.q.val().get_bit(10);
        self.dropping.next = self.pop.val() && self.visible.q.val();
        self.lost.next = self.push.val() && !self.adding.val();
        self.level.next = self.count.q.val();
        self.high.next = self.stopping.q.val();

        self.entries.write_clock.next = self.clock.val();
        self.entries.write.next = self.adding.val();
        self.entries.write_address.next = self.tail.q.val() + self.count.q.val().get_bits::<10>(0);
        self.entries.write_data.next = bit_cast::<12, 11>(self.entry.val())
            | bit_cast::<12, 1>(self.overrun.q.val().into()) << RECEIVED_OVERRUN;
        self.entries.read_clock.next = self.clock.val();
        self.entries.read.next = true;
        self.entries.read_address.next = self.tail.q.val() + self.offset.val();
        self.visible.d.next = self.count.q.val() > bit_cast::<11, 10>(self.offset.val());
        self.oldest.next = bit_cast::<16, 12>(self.entries.read_data.val());
        if !self.visible.q.val() {
            self.oldest.next = bit_cast::<16, 12>(self.entries.read_data.val()) | EMPTY;
        }

        if self.push.val() {
            self.overrun.d.next = self.lost.val();
        }
        if self.dropping.val() {
            self.tail.d.next = self.tail.q.val() + 1;
        }
        if self.adding.val() && !self.dropping.val() {
            self.count.d.next = self.count.q.val() + 1;
        } else if self.dropping.val() && !self.adding.val() {
            self.count.d.next = self.count.q.val() - 1;
        }
        if self.count.q.val() >= RING_STOP_LEVEL {
            self.stopping.d.next = true;
        } else if self.count.q.val() < RING_RESUME_LEVEL {
            self.stopping.d.next = false;
        }
        if self.reset.val() {
            self.count.d.next = 0.into();
            self.visible.d.next = false;
            self.overrun.d.next = false;
        }
    }
}
