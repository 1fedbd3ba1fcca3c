//! Line graphics and attributes: how their codes and their cells turn into each other.

use dotclock_map::cell::{self, EMBEDDED, EMBEDDED_ONWARD, PROTECT};
use dotclock_map::glyph::{self, ATTRIBUTE_MARK};

use crate::shared::form::attribute_bits;

const FIRST_GRAPHIC: u8 = b'A';

static GRAPHICS: [u16; 15] = {
    let shapes: [char; 15] = glyph::characters("╰╭╮╯└┌┐┘┼│─┤├┬┴");
    let (mut glyphs, mut at) = ([0; _], 0);
    while at < glyphs.len() {
        glyphs[at] = glyph::of(shapes[at]).unwrap();
        at += 1;
    }
    glyphs
};

/// The glyph that shows a code.
pub fn glyph_of(code: u8, graphics: bool) -> u16 {
    let shape = GRAPHICS.get(code.wrapping_sub(FIRST_GRAPHIC) as usize).filter(|_| graphics);
    shape.copied().unwrap_or(code as u16)
}

/// The code that draws a cell's glyph in graphics mode, if one does.
pub fn graphic_code(cell: u16) -> Option<u8> {
    let place = GRAPHICS.iter().position(|&glyph| glyph == cell & cell::GLYPH)?;
    Some(FIRST_GRAPHIC + place as u8)
}

/// The cell that ESC G writes, if `code` is one of its sixteen.
pub fn mark(code: u8) -> Option<u16> {
    matches!(code, b'0'..=b'?')
        .then(|| ATTRIBUTE_MARK | PROTECT | EMBEDDED_ONWARD | attribute_bits(code - b'0'))
}

/// The byte after ESC G that wrote a cell, if that is how it was written.
pub fn mark_code(cell: u16) -> Option<u8> {
    let is_mark = cell & cell::GLYPH == ATTRIBUTE_MARK;
    (0..16 * is_mark as u8)
        .find(|&sum| attribute_bits(sum) == cell & EMBEDDED)
        .map(|sum| b'0' + sum)
}
