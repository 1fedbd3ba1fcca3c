//! Pictures of any size, as a file has them, and how they are set into a cell.

use std::collections::HashMap;

use dotclock_map::glyph::{COUNT, HEATH_GRAPHICS};
use dotclock_map::upper;

use crate::WIDTH;

/// One byte a scan line, from the top. Bit 7 is the leftmost dot.
pub type Lines = Vec<u8>;

/// The Heath graphics `z` and `{`.
const HEATH_BARS: [u16; 2] = [HEATH_GRAPHICS + 0x1c, HEATH_GRAPHICS + 0x1d];

/// Some glyphs, all of one size.
#[derive(Default)]
pub struct Typeface {
    pub width: usize,
    pub height: usize,
    /// It was drawn for a terminal's raster, where a dot is twice as tall as wide.
    pub tall_dots: bool,
    pub by_character: HashMap<char, Lines>,
    /// These win over the characters.
    pub by_number: HashMap<u16, Lines>,
}

/// Every glyph that a font has a picture for.
pub fn glyphs() -> impl Iterator<Item = u16> {
    (0..COUNT as u16).chain(upper::LETTERS..upper::MOSAICS)
}

/// The character whose picture serves for a glyph. That is not always how the glyph reads: a
/// raised `q` is no `q`, and Heath's bars are thicker than eighth blocks.
pub fn character_shown(glyph: u16) -> Option<char> {
    match upper::character(glyph) {
        _ if glyph == HEATH_BARS[0] => Some('⎺'),
        _ if glyph == HEATH_BARS[1] => Some('⎽'),
        character => Some(character).filter(|_| glyph < 0x80 || !character.is_ascii()),
    }
}

impl Typeface {
    pub fn new(width: usize, height: usize) -> Self {
        Self { width, height, ..Self::default() }
    }

    /// Adds a glyph's picture. The first picture of a character also serves its other glyphs.
    pub fn add_numbered(&mut self, glyph: u16, lines: Lines) {
        if let Some(character) = character_shown(glyph) {
            self.by_character.entry(character).or_insert_with(|| lines.clone());
        }
        self.by_number.insert(glyph, lines);
    }

    /// A glyph's picture in the middle of a cell of `height` lines, which must hold it.
    pub fn picture(&self, glyph: u16, height: usize) -> Option<Lines> {
        let by_character = || self.by_character.get(&character_shown(glyph)?);
        let lines = self.by_number.get(&glyph).or_else(by_character)?;
        Some(self.centre(lines, upper::character(glyph), height))
    }

    /// Lines, blocks and shades go on to the cell's edges, so that they still join.
    pub fn centre(&self, lines: &[u8], character: char, height: usize) -> Lines {
        let joins = matches!(character, '─'..='╰' | '╴'..='▟' | '⌠' | '⌡');
        let period = if matches!(character, '░'..='▓') { 2 } else { 1 };
        // The place in the picture that a place in the cell shows.
        let source = |at: usize, size: usize, room: usize| {
            let (at, size) = (at as isize - ((room - size) / 2) as isize, size as isize);
            let within = match at {
                ..0 => at.rem_euclid(period),
                _ if at >= size => size - period + (at - size) % period,
                _ => at,
            };
            (joins || within == at).then(|| within.clamp(0, size - 1) as usize)
        };
        let line = |y| {
            let dots = source(y, self.height, height).map_or(0, |y| lines[y]);
            let is_lit = |x| source(x, self.width, WIDTH).is_some_and(|x| dots << x & 0x80 != 0);
            (0..WIDTH).fold(0, |byte, x| byte << 1 | u8::from(is_lit(x)))
        };
        (0..height).map(line).collect()
    }
}
