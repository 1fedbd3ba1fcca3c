//! What the firmware sees of the USB host. This is all of its logic on the CPU's clock.

use rust_hdl::prelude::*;

use crate::constants::*;
use crate::synchroniser::Synchroniser;

/// The wide ports cross to the bit clock and back with no synchroniser: each stands still from
/// before `asked` changes until after `served` has followed it, or the other way round.
#[derive(LogicBlock, Default)]
pub struct Registers {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// The host's port of this name.
    pub write: Signal<In, Bit>,
    /// The host's port of this name.
    pub register: Signal<In, Bits<2>>,
    /// The host's port of this name.
    pub data: Signal<In, Bits<16>>,
    /// The host's port of this name.
    pub answer: Signal<Out, Bits<16>>,

    /// As in [`dotclock_map::usb::port`], straight from flip-flops.
    pub port: Signal<Out, Bits<4>>,
    /// As in [`dotclock_map::usb::token`].
    pub token: Signal<Out, Bits<14>>,
    /// Changes with each new token, straight from a flip-flop.
    pub asked: Signal<Out, Bit>,
    /// Follows `asked` when the transaction is over. It may change at any time.
    pub served: Signal<In, Bit>,
    /// Which bit of the payload the transmitter wants.
    pub place: Signal<In, Bits<6>>,
    /// That bit, with no clock between.
    pub payload_bit: Signal<Out, Bit>,
    /// The sequencer's `answer`.
    pub pid: Signal<In, Bits<4>>,
    /// The receiver's `length`.
    pub length: Signal<In, Bits<7>>,
    /// Which of the received bytes the firmware gets next.
    pub byte_address: Signal<Out, Bits<6>>,
    /// That byte, a clock later.
    pub byte: Signal<In, Bits<8>>,

    /// D+. It may change at any time.
    pub dp: Signal<In, Bit>,
    /// D-. It may change at any time.
    pub dm: Signal<In, Bit>,
    /// The device has gone. It may change at any time.
    pub detached: Signal<In, Bit>,

    plus: Synchroniser,
    minus: Synchroniser,
    gone: Synchroniser,
    finished: Synchroniser,
    port_bits: DFF<Bits<4>>,
    token_bits: DFF<Bits<14>>,
    started: DFF<Bit>,
    payload_0: DFF<Bits<16>>,
    payload_1: DFF<Bits<16>>,
    payload_2: DFF<Bits<16>>,
    payload_3: DFF<Bits<16>>,
    bytes_taken: DFF<Bits<6>>,
    halfword: Signal<Local, Bits<16>>,
    halfword_left: Signal<Local, Bits<16>>,
    busy: Signal<Local, Bit>,
}

impl Logic for Registers {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, port_bits, token_bits, started, bytes_taken);
        dff_setup!(self, clock, payload_0, payload_1, payload_2, payload_3);
        clock!(self, clock, plus, minus, gone, finished);
        self.plus.outside.next = self.dp.val();
        self.minus.outside.next = self.dm.val();
        self.gone.outside.next = self.detached.val();
        self.finished.outside.next = self.served.val();
        self.port.next = self.port_bits.q.val();
        self.token.next = self.token_bits.q.val();
        self.asked.next = self.started.q.val();
        self.byte_address.next = self.bytes_taken.q.val();

        match self.place.val().get_bits::<2>(4).index() {
            0 => self.halfword.next = self.payload_0.q.val(),
            1 => self.halfword.next = self.payload_1.q.val(),
            2 => self.halfword.next = self.payload_2.q.val(),
            _ => self.halfword.next = self.payload_3.q.val(),
        }
        self.halfword_left.next = self.halfword.val() >> self.place.val().get_bits::<4>(0);
        self.payload_bit.next = self.halfword_left.val().get_bit(0);

        self.busy.next = self.started.q.val() != self.finished.inside.val();
        self.answer.next = bit_cast::<16, 7>(self.length.val())
            | bit_cast::<16, 1>(self.busy.val().into()) << USB_STATUS_BUSY
            | bit_cast::<16, 4>(self.pid.val()) << USB_STATUS_ANSWER
            | bit_cast::<16, 1>(self.plus.inside.val().into()) << USB_STATUS_D_PLUS
            | bit_cast::<16, 1>(self.minus.inside.val().into()) << USB_STATUS_D_MINUS
            | bit_cast::<16, 1>(self.gone.inside.val().into()) << USB_STATUS_DETACHED
            | USB_PRESENT;
        if self.data.val().get_bit(USB_ASK_BYTE) {
            self.answer.next = bit_cast::<16, 8>(self.byte.val()) | USB_PRESENT;
        }

        if self.write.val() {
            match self.register.val().index() {
                USB_PORT => self.port_bits.d.next = self.data.val().get_bits::<4>(0),
                USB_TOKEN => {
                    if !self.busy.val() {
                        self.token_bits.d.next = self.data.val().get_bits::<14>(0);
                        self.started.d.next = !self.started.q.val();
                        self.bytes_taken.d.next = 0.into();
                    }
                }
                USB_PAYLOAD => {
                    self.payload_0.d.next = self.payload_1.q.val();
                    self.payload_1.d.next = self.payload_2.q.val();
                    self.payload_2.d.next = self.payload_3.q.val();
                    self.payload_3.d.next = self.data.val();
                }
                _ => {
                    if self.data.val().get_bit(USB_ASK_BYTE) {
                        self.bytes_taken.d.next = self.bytes_taken.q.val() + 1;
                    }
                }
            }
        }
    }
}
