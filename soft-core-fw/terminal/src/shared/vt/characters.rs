//! DEC's character sets, and ISO 2022's way of choosing among them.
//!
//! Four slots, G0 to G3, each hold a set. One of them gives the glyphs of the codes below 0x80 (the
//! left half), and on a VT220 another those of the right half.

use dotclock_map::glyph::{self, DEC_GRAPHICS, LATIN_1};
use dotclock_map::upper;

use crate::keyboard::latin_1;

/// The national sets come last, in the order of [`NATIONAL`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Set {
    Ascii,
    Graphics,
    /// The upper half of Latin-1.
    Latin1,
    /// DEC's forerunner of that.
    Supplemental,
    /// The one that the host has drawn.
    Soft,
    British,
    Dutch,
    Finnish,
    French,
    Canadian,
    German,
    Italian,
    Norwegian,
    Spanish,
    Swedish,
    Swiss,
}

/// What the national sets have in place of ``#@[\]^_`{|}~``.
static NATIONAL: [[u16; 12]; 11] = [
    glyphs(r"£@[\]^_`{|}~"),
    glyphs("£¾ĳ½|^_`¨ƒ¼´"),
    glyphs("#@ÄÖÅÜ_éäöåü"),
    glyphs("£à°ç§^_`éùè¨"),
    glyphs("#àâçêî_ôéùèû"),
    glyphs("#§ÄÖÜ^_`äöüß"),
    glyphs("£§°çé^_ùàòèì"),
    glyphs("#ÄÆØÅÜ_äæøåü"),
    glyphs("£§¡Ñ¿^_`°ñç~"),
    glyphs("#ÉÄÖÅÜ_éäöåü"),
    glyphs("ùàéçêîèôäöüû"),
];

/// Where DEC Supplemental departs from Latin-1, and what it has at the first of those. The rest are gaps.
static NOT_LATIN_1: [u8; 18] = latin_1("¨×Ý÷ý¤¦¬\u{ad}®¯´¸¾ÐÞðþ");
static IN_THEIR_PLACE: [u16; 5] = glyphs("¤ŒŸœÿ");

/// The glyph of a character. Those of Latin-1 are taken from its own run, which has no look-alikes.
const fn glyph_of(character: char) -> u16 {
    match character as u32 {
        code @ 0xa0..0x100 => LATIN_1 + code as u16,
        _ => glyph::of(character).unwrap(),
    }
}

const fn glyphs<const N: usize>(text: &str) -> [u16; N] {
    let characters: [char; N] = glyph::characters(text);
    let (mut glyphs, mut at) = ([0; _], 0);
    while at < glyphs.len() {
        glyphs[at] = glyph_of(characters[at]);
        at += 1;
    }
    glyphs
}

impl Set {
    /// The glyph of a code from 0x20 to 0x7F.
    pub fn glyph(self, code: u8) -> u16 {
        const RESERVED: u16 = glyph_of('⸮');
        match (self, code) {
            (_, b' ') => code as u16,
            (Self::Latin1, _) => LATIN_1 + 0x80 + code as u16,
            (_, 0x7f) => RESERVED,
            (Self::Graphics, b'_'..) => DEC_GRAPHICS + (code & 0x1f) as u16,
            (Self::Ascii | Self::Graphics, _) => code as u16,
            (Self::Soft, _) => upper::SOFT + (code - b' ') as u16,
            (Self::Supplemental, _) => {
                match NOT_LATIN_1.iter().position(|&each| each == code | 0x80) {
                    Some(place) => IN_THEIR_PLACE.get(place).copied().unwrap_or(RESERVED),
                    None => LATIN_1 + 0x80 + code as u16,
                }
            }
            _ => {
                let place = match code {
                    b'#' => 0,
                    b'@' => 1,
                    b'['..=b'`' => code - b'[' + 2,
                    b'{'..=b'~' => code - b'{' + 8,
                    _ => return code as u16,
                };
                NATIONAL[self as usize - Self::British as usize][place as usize]
            }
        }
    }

    /// The code that it has for a character from the upper half of Latin-1, such as a key's.
    pub fn code(self, character: u8) -> Option<u8> {
        let glyph = LATIN_1 + character as u16;
        (b'!'..0x80).find(|&code| character >= 0xa0 && self.glyph(code) == glyph)
    }
}

/// The sets that are chosen.
#[derive(Clone, Copy)]
#[repr(C, align(4))]
pub struct Characters {
    slots: [Set; 4],
    /// The set of the next character in the left half, and of those after it.
    next: Set,
    left: Set,
    /// The slots of the two halves.
    left_slot: u8,
    right_slot: u8,
}

impl Characters {
    /// All ASCII.
    pub const NEW: Self = Self {
        slots: [Set::Ascii; 4],
        next: Set::Ascii,
        left: Set::Ascii,
        left_slot: 0,
        right_slot: 0,
    };

    /// With `left` in G0 and G1, and `right` in G2 and G3.
    #[inline(never)]
    pub fn of([left, right]: [Set; 2]) -> Self {
        Self { slots: [left, left, right, right], next: left, left, left_slot: 0, right_slot: 2 }
    }

    /// A VT102's SCS. With no alternate ROM fitted, `1` and `2` are the same as `B` and `0`.
    pub fn designate(&mut self, g1: bool, name: u8) {
        let set = match name {
            b'A' => Set::British,
            b'0' | b'2' => Set::Graphics,
            _ => Set::Ascii,
        };
        self.place(g1 as u8, set);
    }

    /// Puts a set into a slot.
    #[inline(never)]
    pub fn place(&mut self, slot: u8, set: Set) {
        self.slots[slot as usize % 4] = set;
        self.lock_left(self.left_slot);
    }

    fn in_slot(&self, slot: u8) -> Set {
        self.slots[slot as usize % 4]
    }

    /// SI, SO, LS2 and LS3.
    #[inline(never)]
    pub fn lock_left(&mut self, slot: u8) {
        (self.left_slot, self.left, self.next) = (slot, self.in_slot(slot), self.in_slot(slot));
    }

    /// LS1R, LS2R and LS3R.
    pub fn lock_right(&mut self, slot: u8) {
        self.right_slot = slot;
    }

    /// SS2 and SS3.
    pub fn single_shift(&mut self, slot: u8) {
        self.next = self.in_slot(slot);
    }

    /// Whether all text from here on is plain ASCII.
    #[inline(always)]
    pub fn are_plain(&self) -> bool {
        self.next as u8 | self.left as u8 == Set::Ascii as u8
    }

    /// The glyph of the next character, from 0x20 to 0x7E.
    pub fn take(&mut self, code: u8) -> u16 {
        core::mem::replace(&mut self.next, self.left).glyph(code)
    }

    /// The same for a character of the right half, without its bit 7.
    pub fn take_from_right(&mut self, code: u8) -> u16 {
        if self.next == self.left {
            self.in_slot(self.right_slot).glyph(code)
        } else {
            self.take(code)
        }
    }
}
