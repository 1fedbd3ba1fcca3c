//! DECDLD: the one set of 94 characters that a host may draw.
//!
//! A character is two bands of *sixels*, each a column of six dots with the lowest bit on top.

use core::ops::Range;

use dotclock_map::{CELL_LINES, upper};

use crate::Hardware;
use crate::screen::Screen;

const COUNT: u8 = upper::SOFT_COUNT as u8;
const BAND_LINES: u8 = 6;
/// The highest parameter for a size: 2, 3 and 4 are five, six and seven dots wide.
const LARGEST_SIZE: u8 = 4;
/// The erase parameter that spares the characters that are not loaded.
const ERASE_ONLY_LOADED: u8 = 1;
/// What a character shows until it is loaded: a question mark, reversed.
const UNDEFINED: [u8; CELL_LINES] = [0, 0x38, 0x44, 0x40, 0x20, 0x10, 0, 0x10, 0, 0];

pub struct SoftFont {
    /// The bytes that name it in SCS, the last one lowest. It is 0 until a font is loaded.
    pub name: u32,
    /// The characters outside this range are known to show [`UNDEFINED`], once there is a name.
    loaded: Range<u8>,
    /// The bytes of the name that is coming, while `is_naming`.
    new_name: u32,
    is_naming: bool,
    erases_all: bool,
    /// The character being loaded, as its code less a space's.
    index: u8,
    /// The first line of the band, and the bit of the next sixel in each line.
    band: u8,
    column: u8,
    has_sixels: bool,
    lines: [u8; CELL_LINES],
}

impl SoftFont {
    pub const NEW: Self = Self {
        name: 0,
        loaded: 0..0,
        new_name: 0,
        is_naming: false,
        erases_all: false,
        index: 0,
        band: 0,
        column: 0,
        has_sixels: false,
        lines: [0; CELL_LINES],
    };

    /// Starts on a string with these parameters and says so, unless they are not a VT220's.
    pub fn begin(&mut self, [font, first, erase, size]: [u8; 4]) -> bool {
        (self.new_name, self.is_naming, self.erases_all) = (0, true, erase != ERASE_ONLY_LOADED);
        self.start_character(first);
        font <= 1 && erase <= 2 && size != 1 && size <= LARGEST_SIZE
    }

    #[inline(never)]
    fn start_character(&mut self, index: u8) {
        (self.index, self.band, self.column, self.has_sixels) = (index, 0, 0x80, false);
        self.lines = [0; CELL_LINES];
    }

    /// Takes a byte of the string.
    pub fn take<H: Hardware>(&mut self, screen: &mut Screen<H>, byte: u8) {
        match byte {
            _ if self.is_naming => {
                self.new_name = self.new_name << 8 | byte as u32;
                if byte >= b'0' {
                    self.take_name(screen);
                }
            }
            b'?'..=b'~' => {
                let mut dots = ((byte - b'?') as usize) << self.band;
                for line in &mut self.lines {
                    *line |= self.column * (dots & 1) as u8;
                    dots >>= 1;
                }
                (self.column, self.has_sixels) = (self.column >> 1, true);
            }
            b'/' => (self.band, self.column) = (BAND_LINES, 0x80),
            b';' => self.finish_character(screen),
            _ => {}
        }
    }

    /// Obeys the string's end.
    pub fn end<H: Hardware>(&mut self, screen: &mut Screen<H>) {
        if self.has_sixels {
            self.finish_character(screen);
        }
    }

    /// A font of another name replaces the old one whole.
    fn take_name<H: Hardware>(&mut self, screen: &mut Screen<H>) {
        self.is_naming = false;
        if self.name == 0 {
            self.loaded = 0..COUNT;
        }
        if core::mem::replace(&mut self.name, self.new_name) != self.name || self.erases_all {
            for index in core::mem::replace(&mut self.loaded, Range { start: COUNT, end: 0 }) {
                screen.draw_soft_glyph(index as usize, &UNDEFINED);
            }
        }
    }

    fn finish_character<H: Hardware>(&mut self, screen: &mut Screen<H>) {
        if self.index < COUNT {
            self.loaded = self.loaded.start.min(self.index)..self.loaded.end.max(self.index + 1);
            screen.draw_soft_glyph(self.index as usize, &self.lines);
        }
        self.start_character(self.index.saturating_add(1));
    }
}
