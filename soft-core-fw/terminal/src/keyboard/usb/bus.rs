//! The registers of the host in the gateware, which does one transaction at a time.

use dotclock_map::Extension;
use dotclock_map::usb::{ask, pid, status};

use crate::Hardware;

/// How often a transaction may get no proper answer before its device is given up (USB 2.0, 4.5.2).
pub const TRIES: u8 = 3;
const CRC_BYTES: u16 = 2;

/// The bits of [`status`].
#[derive(Clone, Copy)]
pub struct Status(u16);

/// What a device has answered in a transaction.
#[derive(Clone, Copy)]
pub enum Answer {
    /// Silence, or a packet that failed its checks.
    Nothing,
    Ack,
    Nak,
    Stall,
    /// [`next_byte`] gives the bytes. `odd` is DATA1, which takes turns with DATA0.
    Data {
        odd: bool,
        length: u8,
    },
}

impl Status {
    pub fn read(hardware: &mut impl Hardware) -> Self {
        Self(answer_to(hardware, ask::STATUS))
    }

    /// Those of `bits` that are set.
    pub fn bits(self, bits: u16) -> u16 {
        self.0 & bits
    }

    pub fn has(self, bit: u16) -> bool {
        self.0 & bit != 0
    }

    /// It means nothing while the host is busy.
    pub fn answer(self) -> Answer {
        match (self.bits(status::ANSWER) >> status::ANSWER.trailing_zeros()) as u8 {
            pid::ACK => Answer::Ack,
            pid::NAK => Answer::Nak,
            pid::STALL => Answer::Stall,
            kind @ (pid::DATA0 | pid::DATA1) => Answer::Data {
                odd: kind == pid::DATA1,
                length: self.bits(status::LENGTH).saturating_sub(CRC_BYTES) as u8,
            },
            _ => Answer::Nothing,
        }
    }
}

/// The next byte of the data that has come.
pub fn next_byte(hardware: &mut impl Hardware) -> u8 {
    answer_to(hardware, ask::BYTE) as u8
}

/// Starts a transaction: see [`dotclock_map::usb::token`].
pub fn start(hardware: &mut impl Hardware, token: u16) {
    hardware.write_extension(Extension::UsbToken, token);
}

/// Gives the bytes for the next transaction that sends any.
pub fn load(hardware: &mut impl Hardware, payload: [u16; 4]) {
    for halfword in payload {
        hardware.write_extension(Extension::UsbPayload, halfword);
    }
}

fn answer_to(hardware: &mut impl Hardware, question: u16) -> u16 {
    hardware.write_extension(Extension::UsbAnswer, question);
    hardware.read_extension(Extension::UsbAnswer)
}
