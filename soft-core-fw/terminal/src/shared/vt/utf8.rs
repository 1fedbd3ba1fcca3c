//! UTF-8, a byte at a time.
//!
//! As Unicode recommends, the byte that spoils a character is not a part of it: the caller shows
//! one replacement for what came before, and then takes that byte afresh.

/// A character that has begun.
pub struct Decoder {
    code: u32,
    missing: u8,
    /// The range of the next byte, which rules out overlong forms, surrogates and too high a code.
    lowest: u8,
    highest: u8,
}

impl Decoder {
    pub const NEW: Self = Self { code: 0, missing: 0, lowest: 0, highest: 0 };

    pub fn is_busy(&self) -> bool {
        self.missing != 0
    }

    /// Begins a character, if one can begin with this byte.
    #[inline(always)]
    pub fn begin(&mut self, byte: u8) -> bool {
        // The alphabets come first: with two bytes to a letter, they have the least time.
        if let 0xc2..0xe0 = byte {
            *self = Self { code: (byte & 0x1f) as u32, missing: 1, lowest: 0x80, highest: 0xbf };
            return true;
        }
        self.missing = match byte {
            0xe0..0xf0 => 2,
            0xf0..0xf5 => 3,
            _ => return false,
        };
        self.code = (byte & 0x3f >> self.missing) as u32;
        (self.lowest, self.highest) = match byte {
            0xe0 => (0xa0, 0xbf),
            0xed => (0x80, 0x9f),
            0xf0 => (0x90, 0xbf),
            0xf4 => (0x80, 0x8f),
            _ => (0x80, 0xbf),
        };
        true
    }

    /// Whether the character can go on with this byte.
    pub fn accepts(&self, byte: u8) -> bool {
        (self.lowest..=self.highest).contains(&byte)
    }

    /// Takes a byte that it accepts, and gives the code point if that was the last.
    pub fn add(&mut self, byte: u8) -> Option<u32> {
        self.code = self.code << 6 | (byte & 0x3f) as u32;
        (self.missing, self.lowest, self.highest) = (self.missing - 1, 0x80, 0xbf);
        (self.missing == 0).then_some(self.code)
    }
}

/// The bytes of a code point of the basic plane.
pub fn encode(code: u16, buffer: &mut [u8; 3]) -> &[u8] {
    let further = |shift: u32| 0x80 | (code >> shift) as u8 & 0x3f;
    *buffer = [0xe0 | (code >> 12) as u8, further(6), further(0)];
    match code {
        ..0x80 => {
            buffer[2] = code as u8;
            &buffer[2..]
        }
        0x80..0x800 => {
            buffer[1] |= 0xc0;
            &buffer[1..]
        }
        _ => buffer,
    }
}
