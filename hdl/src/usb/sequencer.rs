//! The order and the timing of the packets in a transaction (USB 2.0, 8.5 and 7.1.18).
//!
//! - IN: our token, the device's data, our ACK.
//! - SETUP and OUT: our token, our data, the device's handshake.
//!
//! A device waits only 16 bit times for the ACK, which at full speed is 20 of the CPU's clocks.
//! That is why this much is done in gateware.

use rust_hdl::prelude::*;

use crate::constants::*;

/// Starts each frame, and in between does the transaction that the firmware asks for.
#[derive(LogicBlock, Default)]
pub struct Sequencer {
    /// The bit clock.
    pub clock: Signal<In, Clock>,
    /// The device on the lines is a low-speed one.
    pub low_speed: Signal<In, Bit>,
    /// High for one clock when a frame should start.
    pub frame_starts: Signal<In, Bit>,
    /// The frame timer's `number`.
    pub frame_number: Signal<In, Bits<11>>,
    /// The frame timer's `has_room`.
    pub frame_has_room: Signal<In, Bit>,

    /// A transaction is wanted while this differs from `served`.
    pub asked: Signal<In, Bit>,
    /// It changes as the transaction ends, straight from a flip-flop.
    pub served: Signal<Out, Bit>,
    /// As in [`dotclock_map::usb::token`]. It must hold until then.
    pub token: Signal<In, Bits<14>>,
    /// The firmware's payload, at the transmitter's `place`.
    pub firmware_bit: Signal<In, Bit>,
    /// The kind of the device's packet, or zero. It holds until the next transaction.
    pub answer: Signal<Out, Bits<4>>,

    /// The transmitter's port of this name.
    pub start: Signal<Out, Bit>,
    /// The transmitter's port of this name.
    pub end_only: Signal<Out, Bit>,
    /// The transmitter's port of this name.
    pub through_hub: Signal<Out, Bit>,
    /// The transmitter's port of this name.
    pub pid: Signal<Out, Bits<4>>,
    /// The transmitter's port of this name.
    pub payload_bits: Signal<Out, Bits<7>>,
    /// The transmitter's port of this name.
    pub place: Signal<In, Bits<6>>,
    /// The transmitter's port of this name.
    pub payload: Signal<Out, Bit>,
    /// The transmitter's `busy`.
    pub sending: Signal<In, Bit>,

    /// High while the device's packet is expected, straight from a flip-flop.
    pub listen: Signal<Out, Bit>,
    /// The transaction is at low speed, straight from a flip-flop.
    pub slow: Signal<Out, Bit>,
    /// The receiver's `receiving`.
    pub receiving: Signal<In, Bit>,
    /// The receiver's `done`.
    pub received: Signal<In, Bit>,
    /// The receiver's `pid`.
    pub received_pid: Signal<In, Bits<4>>,

    stage: DFF<Stage>,
    frame_due: DFF<Bit>,
    /// This is the firmware's transaction, and not the start of a frame.
    serving: DFF<Bit>,
    done: DFF<Bit>,
    starting: DFF<Bit>,
    listening: DFF<Bit>,
    is_slow: DFF<Bit>,
    answered: DFF<Bits<4>>,
    /// Clocks since the last packet.
    quiet: DFF<Bits<9>>,
    quiet_bits: Signal<Local, Bits<6>>,
    kind: Signal<Local, Bits<2>>,
    field_left: Signal<Local, Bits<11>>,
    heard: Signal<Local, Bit>,
    acknowledges: Signal<Local, Bit>,
}

#[derive(Copy, Clone, Debug, PartialEq, LogicState)]
enum Stage {
    Idle,
    Frame,
    Token,
    Data,
    Listen,
    Acknowledge,
    Rest,
}

impl Logic for Sequencer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, stage, frame_due, serving, done, starting, listening, is_slow);
        dff_setup!(self, clock, answered, quiet);
        self.served.next = self.done.q.val();
        self.answer.next = self.answered.q.val();
        self.listen.next = self.listening.q.val();
        self.slow.next = self.is_slow.q.val();
        self.kind.next = self.token.val().get_bits::<2>(USB_TOKEN_KIND);
        self.through_hub.next =
            self.serving.q.val() && self.token.val().get_bit(USB_TOKEN_THROUGH_HUB);
        self.end_only.next = self.stage.q.val() == Stage::Frame && self.low_speed.val();

        self.pid.next = PID_ACK.into();
        self.payload_bits.next = 11.into();
        self.field_left.next =
            self.token.val().get_bits::<11>(0) >> self.place.val().get_bits::<4>(0);
        match self.stage.q.val() {
            Stage::Frame => {
                self.pid.next = PID_SOF.into();
                self.field_left.next = self.frame_number.val() >> self.place.val().get_bits::<4>(0);
            }
            Stage::Token => {
                self.pid.next = PID_OUT.into();
                if self.kind.val() == USB_KIND_IN {
                    self.pid.next = PID_IN.into();
                } else if self.kind.val() == USB_KIND_SETUP {
                    self.pid.next = PID_SETUP.into();
                }
            }
            Stage::Data => {
                self.pid.next = PID_DATA1.into();
                self.payload_bits.next = 0.into();
                if self.kind.val() == USB_KIND_SETUP {
                    self.pid.next = PID_DATA0.into();
                    self.payload_bits.next = 64.into();
                } else if self.kind.val() == USB_KIND_OUT_BYTE {
                    self.payload_bits.next = 8.into();
                }
            }
            _ => {}
        }
        self.payload.next = self.field_left.val().get_bit(0);
        if self.stage.q.val() == Stage::Data {
            self.payload.next = self.firmware_bit.val();
        }

        self.is_slow.d.next = self.low_speed.val() || self.through_hub.val();
        self.quiet.d.next = self.quiet.q.val() + 1;
        if self.starting.q.val() || self.sending.val() || self.receiving.val() {
            self.quiet.d.next = 0.into();
        }
        self.quiet_bits.next = self.quiet.q.val().get_bits::<6>(0);
        if self.is_slow.q.val() {
            self.quiet_bits.next = self.quiet.q.val().get_bits::<6>(3);
        }

        // The ACK must start from 2 to 6.5 bit times after the device's packet. At full speed the
        // way in has taken that long already. At low speed its end is still on the lines.
        self.heard.next =
            self.received.val() && (!self.is_slow.q.val() || self.quiet_bits.val() == 4);
        self.acknowledges.next = self.listening.q.val()
            && self.heard.val()
            && self.kind.val() == USB_KIND_IN
            && self.received_pid.val().get_bit(0);
        self.start.next = self.starting.q.val() || self.acknowledges.val();

        self.starting.d.next = false;
        if !self.starting.q.val() && !self.sending.val() {
            match self.stage.q.val() {
                Stage::Idle => {
                    self.quiet.d.next = 0.into();
                    if self.frame_due.q.val() {
                        self.frame_due.d.next = false;
                        self.starting.d.next = true;
                        self.stage.d.next = Stage::Frame;
                    } else if self.asked.val() != self.done.q.val() && self.frame_has_room.val() {
                        self.serving.d.next = true;
                        self.starting.d.next = true;
                        self.stage.d.next = Stage::Token;
                    }
                }
                Stage::Token => {
                    if self.kind.val() == USB_KIND_IN {
                        self.listening.d.next = true;
                        self.stage.d.next = Stage::Listen;
                    } else if self.quiet_bits.val() == 1 {
                        self.starting.d.next = true;
                        self.stage.d.next = Stage::Data;
                    }
                }
                Stage::Data => {
                    self.listening.d.next = true;
                    self.stage.d.next = Stage::Listen;
                }
                // Twice the 16 bit times that a device may take, since patience costs nothing.
                Stage::Listen => {
                    if self.heard.val() || self.quiet_bits.val() == 32 {
                        self.answered.d.next = self.received_pid.val();
                        self.listening.d.next = false;
                        self.quiet.d.next = 0.into();
                        self.stage.d.next = Stage::Rest;
                        if self.acknowledges.val() {
                            self.stage.d.next = Stage::Acknowledge;
                        }
                    }
                }
                Stage::Rest => {
                    if self.quiet_bits.val() == 8 {
                        self.done.d.next = self.done.q.val() != self.serving.q.val();
                        self.serving.d.next = false;
                        self.stage.d.next = Stage::Idle;
                    }
                }
                _ => self.stage.d.next = Stage::Rest,
            }
        }
        if self.frame_starts.val() {
            self.frame_due.d.next = true;
        }
    }
}
