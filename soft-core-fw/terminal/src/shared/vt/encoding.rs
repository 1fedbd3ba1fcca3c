//! The `host-encoding` setting: which bytes stand for the characters outside ASCII.

use dotclock_map::cp437;

use super::utf8;

/// Code page 437 from 0x80 up, in half the room that characters take.
static CP437: [u16; 128] = {
    let (mut codes, mut at) = ([0; _], 0);
    while at < codes.len() {
        codes[at] = cp437::UPPER_HALF[at] as u16;
        at += 1;
    }
    codes
};

/// In the order of the setting's choices.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Encoding {
    #[default]
    Utf8,
    Latin1,
    Cp437,
    Ascii,
}

impl Encoding {
    /// By the setting's value.
    pub fn of(setting: u8) -> Self {
        [Self::Utf8, Self::Latin1, Self::Cp437, Self::Ascii][usize::from(setting % 4)]
    }

    /// The code point of a byte from 0x80 up, where each byte is a character.
    pub fn decode(self, byte: u8) -> u32 {
        match self {
            Self::Cp437 => CP437[usize::from(byte & 0x7f)].into(),
            _ => byte.into(),
        }
    }

    /// The bytes of a code point, if it has any.
    pub fn encode(self, code: u16, buffer: &mut [u8; 3]) -> Option<&[u8]> {
        buffer[0] = match (self, code) {
            (Self::Utf8, _) => return Some(utf8::encode(code, buffer)),
            (_, ..0x80) | (Self::Latin1, ..0x100) => code as u8,
            (Self::Cp437, _) => 0x80 + CP437.iter().position(|&each| each == code)? as u8,
            _ => return None,
        };
        Some(&buffer[..1])
    }
}
