//! Packets, and their bytes (USB 2.0, 8.3 and 8.4).

use dotclock_map::usb::pid;

/// One packet on the bus.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Packet {
    /// Opens a transaction.
    Token {
        /// What follows.
        kind: TokenKind,
        /// The device.
        address: u8,
        /// Its endpoint.
        endpoint: u8,
    },
    /// A frame starts, with this number.
    Frame(u16),
    /// Data.
    Data {
        /// DATA1, and not DATA0.
        odd: bool,
        /// Without the CRC.
        bytes: Vec<u8>,
    },
    /// Taken.
    Ack,
    /// Not now.
    Nak,
    /// Never.
    Stall,
    /// Any bytes at all, for a device that misbehaves.
    Raw(Vec<u8>),
}

/// What a transaction is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TokenKind {
    /// The host sends a request.
    Setup,
    /// The device may send data.
    In,
    /// The host sends data.
    Out,
}

const TOKENS: [(u8, TokenKind); 3] =
    [(pid::SETUP, TokenKind::Setup), (pid::IN, TokenKind::In), (pid::OUT, TokenKind::Out)];

impl Packet {
    /// All that follows the sync pattern.
    pub fn to_bytes(&self) -> Vec<u8> {
        let with_crc5 = |field: u16| (field | crc5(field) << 11).to_le_bytes().to_vec();
        let (kind, rest) = match self {
            &Self::Token { kind, address, endpoint } => {
                let code = TOKENS.iter().find(|(_, each)| *each == kind).map_or(0, |found| found.0);
                (code, with_crc5(u16::from(address & 0x7f) | u16::from(endpoint & 0xf) << 7))
            }
            &Self::Frame(number) => (pid::SOF, with_crc5(number & 0x7ff)),
            Self::Data { odd, bytes } => {
                let kind = if *odd { pid::DATA1 } else { pid::DATA0 };
                (kind, [&bytes[..], &crc16(bytes).to_le_bytes()].concat())
            }
            Self::Ack => (pid::ACK, Vec::new()),
            Self::Nak => (pid::NAK, Vec::new()),
            Self::Stall => (pid::STALL, Vec::new()),
            Self::Raw(bytes) => return bytes.clone(),
        };
        [vec![kind | !kind << 4], rest].concat()
    }

    /// The packet that has exactly these bytes, checks included.
    pub(super) fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let (first, rest) = bytes.split_first()?;
        let packet = match (first & 0xf, rest) {
            (pid::ACK, _) => Self::Ack,
            (pid::NAK, _) => Self::Nak,
            (pid::STALL, _) => Self::Stall,
            (kind @ (pid::DATA0 | pid::DATA1), [data @ .., _, _]) => {
                Self::Data { odd: kind == pid::DATA1, bytes: data.to_vec() }
            }
            (pid::SOF, &[low, high]) => Self::Frame(u16::from_le_bytes([low, high & 7])),
            (code, &[low, high]) => Self::Token {
                kind: TOKENS.iter().find(|(each, _)| *each == code)?.1,
                address: low & 0x7f,
                endpoint: low >> 7 | (high & 7) << 1,
            },
            _ => return None,
        };
        (packet.to_bytes() == bytes).then_some(packet)
    }
}

/// The lowest bit of each byte first, as on the wire.
pub(super) fn bits_of(bytes: &[u8]) -> impl Iterator<Item = bool> {
    bytes.iter().flat_map(|byte| (0..8).map(move |bit| byte >> bit & 1 != 0))
}

fn crc5(field: u16) -> u16 {
    crc(5, 0x05, bits_of(&field.to_le_bytes()).take(11))
}

fn crc16(bytes: &[u8]) -> u16 {
    crc(16, 0x8005, bits_of(bytes))
}

/// As the specification words it: from all ones, shifted left, then inverted and sent from the top.
fn crc(width: u32, polynomial: u16, bits: impl Iterator<Item = bool>) -> u16 {
    let remainder = bits.fold(u16::MAX, |remainder, bit| {
        let top = remainder >> (width - 1) & 1 != 0;
        remainder << 1 ^ if top != bit { polynomial } else { 0 }
    });
    (!remainder).reverse_bits() >> (16 - width)
}
