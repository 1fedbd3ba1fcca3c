//! From a device's bits to a checked packet.
//!
//! A packet is a run of 0s that ends in a 1 (a hub may swallow the first few), a byte that names
//! its kind twice, and for data the bytes and their CRC. A 0 follows any six 1s and is dropped.
//! A hub may also add a bit at the end (USB 2.0, 7.1.9.1), so only whole bytes count.

use rust_hdl::prelude::*;

use super::crc::Crc;
use crate::constants::*;

/// Takes one packet each time that it is told to listen.
#[derive(LogicBlock, Default)]
pub struct Receiver {
    /// The bit clock.
    pub clock: Signal<In, Clock>,
    /// High while a packet is expected.
    pub listen: Signal<In, Bit>,
    /// The elastic buffer's port of this name.
    pub valid: Signal<In, Bit>,
    /// The elastic buffer's port of this name.
    pub value: Signal<In, Bit>,
    /// The elastic buffer's port of this name.
    pub drained: Signal<In, Bit>,

    /// A packet is coming in.
    pub receiving: Signal<Out, Bit>,
    /// It is over, or past saving. High until `listen` falls.
    pub done: Signal<Out, Bit>,
    /// With `done`: its kind, or zero unless it was a whole handshake or data packet.
    pub pid: Signal<Out, Bits<4>>,
    /// How many bytes have followed the kind. It holds until the next packet starts.
    pub length: Signal<Out, Bits<7>>,
    /// High for one clock: `byte` is the one after the first `length`.
    pub store: Signal<Out, Bit>,
    /// See `store`.
    pub byte: Signal<Out, Bits<8>>,

    state: DFF<Part>,
    bit_count: DFF<Bits<3>>,
    ones: DFF<Bits<3>>,
    shifter: DFF<Bits<8>>,
    /// The shifter has just been filled.
    whole: DFF<Bit>,
    kind: DFF<Bits<4>>,
    bytes: DFF<Bits<7>>,
    /// The packet would be a good one if it ended with the last whole byte.
    intact: DFF<Bit>,
    crc: Crc,
}

#[derive(Copy, Clone, Debug, PartialEq, LogicState)]
enum Part {
    Silence,
    Sync,
    Kind,
    Bytes,
    Over,
}

impl Logic for Receiver {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, state, bit_count, ones, shifter, whole, kind, bytes, intact);
        clock!(self, clock, crc);
        self.done.next = self.state.q.val() == Part::Over;
        self.receiving.next = self.state.q.val() != Part::Silence && !self.done.val();
        self.pid.next = 0.into();
        if self.intact.q.val() {
            self.pid.next = self.kind.q.val();
        }
        self.length.next = self.bytes.q.val();
        self.byte.next = self.shifter.q.val();
        self.store.next = self.whole.q.val()
            && self.state.q.val() == Part::Bytes
            && self.bytes.q.val() < USB_PACKET_BYTES;

        self.crc.short.next = false;
        self.crc.clear.next = self.state.q.val() != Part::Bytes && !self.whole.q.val();
        self.crc.step.next = self.valid.val() && self.ones.q.val() != 6;
        self.crc.value.next = self.value.val();

        self.whole.d.next = false;
        if self.whole.q.val() && self.state.q.val() == Part::Kind {
            self.state.d.next = Part::Bytes;
            self.kind.d.next = self.shifter.q.val().get_bits::<4>(0);
            // A handshake's two lowest bits are 10, and a data packet's 11.
            self.intact.d.next = self.shifter.q.val().get_bits::<2>(0) == 0b10;
            if self.shifter.q.val().get_bits::<4>(0) != !self.shifter.q.val().get_bits::<4>(4) {
                self.intact.d.next = false;
                self.kind.d.next = 0.into();
            }
        } else if self.whole.q.val() && self.state.q.val() == Part::Bytes {
            self.bytes.d.next = self.bytes.q.val() + 1;
            // Data and its CRC together always leave this remainder.
            self.intact.d.next = self.kind.q.val().get_bits::<2>(0) == 0b11
                && self.bytes.q.val() != 0
                && self.crc.remainder.val() == 0xb001;
            if self.bytes.q.val() == USB_LONGEST_PACKET {
                self.intact.d.next = false;
                self.state.d.next = Part::Over;
            }
        }

        if !self.listen.val() {
            self.state.d.next = Part::Silence;
            self.bit_count.d.next = 0.into();
            self.intact.d.next = false;
        } else if self.drained.val() {
            self.state.d.next = Part::Over;
        } else if self.valid.val() && !self.done.val() {
            if self.state.q.val() == Part::Silence || self.state.q.val() == Part::Sync {
                self.state.d.next = Part::Sync;
                self.bit_count.d.next = self.bit_count.q.val() + 1;
                self.bytes.d.next = 0.into();
                self.ones.d.next = 1.into();
                if self.value.val() {
                    self.state.d.next = Part::Kind;
                    self.bit_count.d.next = 0.into();
                } else if self.bit_count.q.val().all() {
                    self.state.d.next = Part::Over;
                }
            } else if self.ones.q.val() == 6 {
                self.ones.d.next = 0.into();
                if self.value.val() {
                    self.intact.d.next = false;
                    self.state.d.next = Part::Over;
                }
            } else {
                self.ones.d.next = 0.into();
                if self.value.val() {
                    self.ones.d.next = self.ones.q.val() + 1;
                }
                self.shifter.d.next =
                    bit_cast::<8, 1>(self.value.val().into()) << 7 | self.shifter.q.val() >> 1;
                self.bit_count.d.next = self.bit_count.q.val() + 1;
                self.whole.d.next = self.bit_count.q.val().all();
            }
        }
    }
}
