//! Setup's service displays. Each can be taken back, so that the page returns as it was.

use dotclock_map::COLUMNS;

use super::memory::{LINE_CELLS, PAGE_CELLS, PATTERN_CELLS, PATTERN_ENTRIES, PATTERN_GLYPHS};
use super::{PAGE_ROWS, Screen};
use crate::Hardware;

impl<H: Hardware> Screen<H> {
    /// Shows `cell` everywhere, in place of the page.
    pub(crate) fn show_filled(&mut self, cell: u16) {
        for row in 0..PAGE_ROWS {
            self.set_blank(PATTERN_ENTRIES + row, PATTERN_CELLS, cell);
        }
        self.pattern_shown = true;
    }

    /// Shows the H-29's glyphs over and over. The rows overlap in one run of cells.
    pub(crate) fn show_glyphs(&mut self, attributes: u16) {
        let wrapped = |at: usize| at.checked_sub(PATTERN_GLYPHS).unwrap_or(at);
        for at in 0..PATTERN_GLYPHS + COLUMNS {
            self.poke(PATTERN_CELLS + at, wrapped(at) as u16 | attributes);
        }
        let mut start = 0;
        for row in 0..PAGE_ROWS {
            self.poke(PATTERN_ENTRIES + row, (PATTERN_CELLS + start) as u16);
            start = wrapped(start + COLUMNS);
        }
        self.pattern_shown = true;
    }

    pub(crate) fn hide_pattern(&mut self) {
        self.pattern_shown = false;
    }

    /// Turns these attribute bits round in every cell of the pages and the pattern.
    pub(crate) fn toggle_attributes(&mut self, attributes: u16) {
        if attributes != 0 {
            for address in PAGE_CELLS..LINE_CELLS {
                let cell = self.peek(address);
                self.poke(address, cell ^ attributes);
            }
        }
    }
}
