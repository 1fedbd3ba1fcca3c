//! The character sets: which glyph a code draws, and which code drew a glyph.

use dotclock_map::glyph::{self, ALTERNATE, DEC_GRAPHICS, HEATH_GRAPHICS};

use super::{VT52, is_in};
use crate::machine::Machine;
use crate::{Hardware, settings};

// A set is any of these bits.
/// The upper half of the character ROM.
pub const ALTERNATE_SET: u8 = 1;
/// Graphics for the codes from `^` to `~`.
pub const GRAPHICS: u8 = 2;
/// The VT100's line drawing for the codes from `_` to `~`.
const LINE_DRAWING: u8 = 4;

const FIRST_GRAPHIC: u8 = b'^';
const GRAPHIC_COUNT: usize = 33;

/// DEC's VT52 graphics. Its bars at eight heights share our five.
static VT52_GRAPHICS: [u16; GRAPHIC_COUNT] = {
    let pictures = [
        ' ', ' ', ' ', '█', '⅟', '⅜', '⅝', '⅞', '°', '±', '→', '…', '÷', '↓', '⎺', '⎺', '⎻', '⎻',
        '─', '─', '⎼', '⎽', '₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉', '¶',
    ];
    let (mut glyphs, mut at) = ([0; GRAPHIC_COUNT], 0);
    while at < GRAPHIC_COUNT {
        glyphs[at] = glyph::of(pictures[at]).unwrap();
        at += 1;
    }
    glyphs
};

/// The sets that are chosen.
pub struct Characters {
    /// G0 and G1.
    designated: [u8; 2],
    /// The bits that graphics mode and `ESC s` add.
    added: u8,
    pub shifted_out: bool,
}

impl Characters {
    pub const NEW: Self = Self { designated: [0; 2], added: 0, shifted_out: false };

    pub fn set_graphics(&mut self, on: bool) {
        self.added = self.added & !GRAPHICS | (on as u8 * GRAPHICS);
    }

    pub fn set_alternate(&mut self, on: bool) {
        self.added = self.added & !ALTERNATE_SET | (on as u8 * ALTERNATE_SET);
    }

    pub fn designate(&mut self, g1: bool, name: u8) {
        self.designated[g1 as usize] = match name {
            b'B' => 0,
            b'0' => LINE_DRAWING,
            b'1' => ALTERNATE_SET,
            b'2' => ALTERNATE_SET | GRAPHICS,
            _ => return,
        };
    }

    /// Writes a character from 0x20 to 0x7E.
    #[inline(always)]
    pub fn put<H: Hardware>(&self, machine: &mut Machine<H>, byte: u8) {
        let set = self.designated[self.shifted_out as usize]
            | self.added
            | machine.settings.get(settings::CHARACTER_SET);
        if set == 0 { machine.text(byte) } else { put_from(set, machine, byte) }
    }
}

#[inline(never)]
fn put_from<H: Hardware>(set: u8, machine: &mut Machine<H>, byte: u8) {
    let code = byte as u16;
    let plain = if set & ALTERNATE_SET != 0 { ALTERNATE + code } else { code };
    let glyph = match (byte, set) {
        (..FIRST_GRAPHIC, _) | (_, ALTERNATE_SET) | (b'^', LINE_DRAWING) => plain,
        (_, GRAPHICS) if is_in(machine, VT52) => {
            *VT52_GRAPHICS.get((byte - FIRST_GRAPHIC) as usize).unwrap_or(&plain)
        }
        (_, GRAPHICS) => HEATH_GRAPHICS + code - FIRST_GRAPHIC as u16,
        // The original's ROM has the graphics where the control codes and DEL would be.
        (b'^', _) => ALTERNATE + 0x7f,
        _ => DEC_GRAPHICS + (code & 0x1f),
    };
    machine.screen.put(glyph);
}

/// The set and the code that draw `glyph`. One that the H-29 lacks is a space.
pub fn code_of(glyph: u16, vt52: bool) -> (u8, u8) {
    const HEATH_END: u16 = HEATH_GRAPHICS + GRAPHIC_COUNT as u16;
    let low = glyph as u8 & 0x7f;
    if let 0x20..0x7f = glyph {
        return (0, low);
    }
    if vt52 && let Some(index) = VT52_GRAPHICS.iter().position(|&each| each == glyph) {
        return (GRAPHICS, FIRST_GRAPHIC + index as u8);
    }
    match glyph {
        0x80..0x9f => (ALTERNATE_SET | GRAPHICS, b'`' + low),
        0x9f => (ALTERNATE_SET | GRAPHICS, b'_'),
        0xa0..0xff => (ALTERNATE_SET, low),
        0xff => (ALTERNATE_SET | GRAPHICS, b'^'),
        HEATH_GRAPHICS..HEATH_END => (GRAPHICS, FIRST_GRAPHIC + low),
        _ => (0, b' '),
    }
}
