//! The VT102's own character sets, which give other glyphs to ASCII's codes.

use dotclock_map::glyph::{DEC_GRAPHICS, LATIN_1};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Set {
    #[default]
    Ascii,
    British,
    Graphics,
}

/// The sets that are chosen.
#[derive(Clone, Copy, Default)]
#[repr(align(4))]
pub struct Characters {
    /// The set of the next character.
    next: Set,
    /// G0 and G1.
    designated: [Set; 2],
    shifted_out: bool,
}

impl Characters {
    /// SCS. With no alternate ROM fitted, `1` and `2` are the same as `B` and `0`.
    pub fn designate(&mut self, g1: bool, name: u8) {
        self.designated[g1 as usize] = match name {
            b'A' => Set::British,
            b'0' | b'2' => Set::Graphics,
            _ => Set::Ascii,
        };
        self.shift(self.shifted_out);
    }

    /// SO and SI.
    pub fn shift(&mut self, out: bool) {
        (self.shifted_out, self.next) = (out, self.designated[out as usize]);
    }

    /// SS2 and SS3: G2 and G3 are always ASCII.
    pub fn single_shift(&mut self) {
        self.next = Set::Ascii;
    }

    /// Whether all text from here on is plain ASCII.
    pub fn are_plain(&self) -> bool {
        self.designated[self.shifted_out as usize] == Set::Ascii
    }

    /// The glyph of the next character, from 0x20 to 0x7E.
    pub fn take(&mut self, byte: u8) -> u16 {
        let set = core::mem::replace(&mut self.next, self.designated[self.shifted_out as usize]);
        match (set, byte) {
            (Set::British, b'#') => LATIN_1 + '£' as u16,
            (Set::Graphics, b'_'..) => DEC_GRAPHICS + (byte & 0x1f) as u16,
            _ => byte as u16,
        }
    }
}
