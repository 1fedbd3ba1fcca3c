//! Puts one packet on the lines.
//!
//! Its parts are the sync pattern, the kind and its complement, any payload with its CRC, and the
//! end: two bit times with both lines low and one of the idle state, J. A 0 is sent as a change
//! between J and K, and one is put in after any six 1s.
//!
//! For a low-speed device behind a hub, a full-speed sync and PRE go first, with no end. The
//! packet then follows at low speed, but with full speed's J and K (USB 2.0, 8.6.5).

use rust_hdl::prelude::*;

use super::crc::Crc;
use crate::constants::*;

/// The ports that describe the packet must hold from the clock after `start` until `busy` falls.
#[derive(LogicBlock, Default)]
pub struct Transmitter {
    /// The bit clock.
    pub clock: Signal<In, Clock>,
    /// Holds both lines low.
    pub bus_reset: Signal<In, Bit>,
    /// The device on the lines is a low-speed one, so J is D- high.
    pub low_speed: Signal<In, Bit>,
    /// The packet is for a low-speed device behind a hub. It must hold from `start` itself.
    pub through_hub: Signal<In, Bit>,

    /// High for one clock, unless `busy`. The lines follow two clocks later.
    pub start: Signal<In, Bit>,
    /// With `start`: only the end is sent, which keeps a low-speed device awake.
    pub end_only: Signal<In, Bit>,
    /// The packet's kind. A token has five bits of CRC, data has sixteen, a handshake none.
    pub pid: Signal<In, Bits<4>>,
    /// The payload's length in bits.
    pub payload_bits: Signal<In, Bits<7>>,
    /// Which of them is wanted.
    pub place: Signal<Out, Bits<6>>,
    /// That bit, on the same clock.
    pub payload: Signal<In, Bit>,
    /// High from the clock after `start` until the lines are let go.
    pub busy: Signal<Out, Bit>,

    /// High to drive both lines, straight from a flip-flop.
    pub drive: Signal<Out, Bit>,
    /// D+, straight from a flip-flop.
    pub dp: Signal<Out, Bit>,
    /// D-, straight from a flip-flop.
    pub dm: Signal<Out, Bit>,

    field: DFF<Field>,
    count: DFF<Bits<6>>,
    in_preamble: DFF<Bit>,
    /// A low-speed bit lasts eight clocks.
    eighths: DFF<Bits<3>>,
    ones: DFF<Bits<3>>,
    in_k: DFF<Bit>,
    driving: DFF<Bit>,
    plus: DFF<Bit>,
    minus: DFF<Bit>,
    crc: Crc,

    bit_starts: Signal<Local, Bit>,
    stuffing: Signal<Local, Bit>,
    is_token: Signal<Local, Bit>,
    kind: Signal<Local, Bits<4>>,
    kind_left: Signal<Local, Bits<8>>,
    value: Signal<Local, Bit>,
    is_last: Signal<Local, Bit>,
    following: Signal<Local, Field>,
    next_in_k: Signal<Local, Bit>,
    both_low: Signal<Local, Bit>,
}

#[derive(Copy, Clone, Debug, PartialEq, LogicState)]
enum Field {
    Idle,
    Sync,
    Kind,
    HubSetup,
    Payload,
    Checksum,
    EndLow,
    EndJ,
    LetGo,
}

impl Logic for Transmitter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, field, count, in_preamble, eighths, ones, in_k);
        dff_setup!(self, clock, driving, plus, minus);
        clock!(self, clock, crc);
        self.busy.next = self.field.q.val() != Field::Idle;
        self.place.next = self.count.q.val();
        self.drive.next = self.driving.q.val();
        self.dp.next = self.plus.q.val();
        self.dm.next = self.minus.q.val();

        self.bit_starts.next = self.busy.val() && self.eighths.q.val() == 0;
        self.stuffing.next = self.ones.q.val() == 6;
        self.is_token.next = self.pid.val().get_bits::<2>(0) == 0b01;
        self.kind.next = self.pid.val();
        if self.in_preamble.q.val() {
            self.kind.next = PID_PRE.into();
        }
        self.kind_left.next = (bit_cast::<8, 4>(!self.kind.val()) << 4
            | bit_cast::<8, 4>(self.kind.val()))
            >> self.count.q.val().get_bits::<3>(0);

        self.value.next = false;
        self.is_last.next = true;
        self.following.next = Field::Idle;
        match self.field.q.val() {
            Field::Sync => {
                self.value.next = self.count.q.val() == 7;
                self.is_last.next = self.count.q.val() == 7;
                self.following.next = Field::Kind;
            }
            Field::Kind => {
                self.value.next = self.kind_left.val().get_bit(0);
                self.is_last.next = self.count.q.val() == 7;
                if self.in_preamble.q.val() {
                    self.following.next = Field::HubSetup;
                } else if !self.pid.val().get_bit(0) {
                    self.following.next = Field::EndLow;
                } else if self.payload_bits.val() == 0 {
                    self.following.next = Field::Checksum;
                } else {
                    self.following.next = Field::Payload;
                }
            }
            // The hub must be given at least four bit times to open its low-speed ports.
            Field::HubSetup => {
                self.is_last.next = self.count.q.val() == 4;
                self.following.next = Field::Sync;
            }
            Field::Payload => {
                self.value.next = self.payload.val();
                self.is_last.next =
                    bit_cast::<7, 6>(self.count.q.val()) + 1 == self.payload_bits.val();
                self.following.next = Field::Checksum;
            }
            Field::Checksum => {
                self.value.next = !self.crc.remainder.val().get_bit(0);
                self.is_last.next =
                    self.count.q.val() == 15 || self.is_token.val() && self.count.q.val() == 4;
                self.following.next = Field::EndLow;
            }
            Field::EndLow => {
                self.is_last.next = self.count.q.val() == 1;
                self.following.next = Field::EndJ;
            }
            Field::EndJ => self.following.next = Field::LetGo,
            _ => {}
        }

        self.crc.short.next = self.is_token.val();
        self.crc.clear.next = self.field.q.val() == Field::Kind;
        self.crc.step.next = self.bit_starts.val() && !self.stuffing.val();
        self.crc.value.next = self.value.val() != (self.field.q.val() == Field::Checksum);

        self.both_low.next = self.field.q.val() == Field::EndLow && !self.stuffing.val();
        self.next_in_k.next = self.in_k.q.val() == self.value.val();
        if self.stuffing.val() {
            self.next_in_k.next = !self.in_k.q.val();
        } else if self.field.q.val() == Field::HubSetup
            || self.field.q.val() == Field::EndJ
            || self.field.q.val() == Field::LetGo
        {
            self.next_in_k.next = false;
        }

        if (self.low_speed.val() || self.through_hub.val()) && !self.in_preamble.q.val() {
            self.eighths.d.next = self.eighths.q.val() + 1;
        }
        if self.bit_starts.val() {
            self.in_k.d.next = self.next_in_k.val();
            self.driving.d.next = self.field.q.val() != Field::LetGo;
            self.plus.d.next = !self.both_low.val() && self.next_in_k.val() == self.low_speed.val();
            self.minus.d.next =
                !self.both_low.val() && self.next_in_k.val() != self.low_speed.val();
            self.ones.d.next = 0.into();
            if !self.stuffing.val() {
                if self.value.val() {
                    self.ones.d.next = self.ones.q.val() + 1;
                }
                self.count.d.next = self.count.q.val() + 1;
                if self.is_last.val() {
                    self.count.d.next = 0.into();
                    self.field.d.next = self.following.val();
                    if self.field.q.val() == Field::HubSetup {
                        self.in_preamble.d.next = false;
                    }
                }
            }
        }

        if !self.busy.val() {
            self.eighths.d.next = 0.into();
            self.in_preamble.d.next = self.through_hub.val();
            self.driving.d.next = self.bus_reset.val();
            self.plus.d.next = false;
            self.minus.d.next = false;
            if self.start.val() {
                self.field.d.next = Field::Sync;
                if self.end_only.val() {
                    self.field.d.next = Field::EndLow;
                }
            }
        }
    }
}
