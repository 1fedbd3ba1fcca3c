//! Colours, and the glyphs beyond the first 512. Both lie in a cell's [`dotclock_map::ink`].
//!
//! The gateware gives the ink in force to every cell that is written, erased or scrolled in, and
//! moves a cell's ink with it. So a terminal type that never sets any need not know of it.

use dotclock_map::{CELL_LINES, Extension, cell, font, ink, upper};

use super::{Position, Screen};
use crate::Hardware;

impl<H: Hardware> Screen<H> {
    /// Shows or hides the cells' colours, by one of [`ink::mode`].
    pub fn show_colours(&mut self, mode: u16) {
        self.bus.write_extension(Extension::Colour, mode);
    }

    /// The ink in force.
    pub fn ink(&self) -> u16 {
        self.ink
    }

    /// Sets the ink of new text, and of what erasing, inserting and scrolling leave behind.
    #[inline(always)]
    pub fn set_ink(&mut self, ink: u16) {
        self.ink = ink;
        self.bus.write_extension(Extension::Ink, ink);
    }

    /// Does `work` with another ink. Under [`ink::KEEP`], every cell keeps its own.
    #[inline(always)]
    pub fn with_ink<T>(&mut self, ink: u16, work: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.ink;
        self.set_ink(ink);
        let result = work(self);
        self.set_ink(before);
        result
    }

    /// Has `write` write any glyph with the pen. It is given the cell.
    #[inline(always)]
    pub fn with_glyph(&mut self, glyph: u16, write: impl FnOnce(&mut Self, u16)) {
        let ink = self.ink | if glyph >= upper::UPPER { ink::UPPER } else { 0 };
        self.with_ink(ink, |screen| write(screen, glyph & cell::GLYPH | screen.pen));
    }

    /// As [`Self::put`], for a glyph of [`upper`] too.
    pub fn put_any(&mut self, glyph: u16) {
        self.with_glyph(glyph, Self::put_cell);
    }

    /// All ten bits of the glyph at a place in the page.
    pub fn glyph(&mut self, at: Position) -> u16 {
        let cell = self.cell(at);
        upper::glyph_of(cell, self.last_ink())
    }

    /// The ink of the cell that was read last.
    #[inline(always)]
    pub(crate) fn last_ink(&mut self) -> u16 {
        self.bus.read_extension(Extension::Ink)
    }

    /// Gives glyph [`upper::SOFT`] + `index` this picture: a byte a line, bit 7 leftmost. Cells
    /// that show it change at once. An index from [`upper::SOFT_COUNT`] up does nothing.
    #[inline(never)]
    pub fn draw_soft_glyph(&mut self, index: usize, lines: &[u8; CELL_LINES]) {
        if index < upper::SOFT_COUNT {
            let mut address = font::address(upper::SOFT + index as u16, 0);
            for &dots in lines {
                self.bus.write_extension(Extension::GlyphAddress, address as u16);
                self.bus.write_extension(Extension::GlyphDots, dots.into());
                address += font::UPPER_STRIDE;
            }
        }
    }
}
