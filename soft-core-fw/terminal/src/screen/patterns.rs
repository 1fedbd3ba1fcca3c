//! What Setup shows in place of the page. Each can be taken back, so that the page returns as it was.

use dotclock_map::{COLUMNS, ink};

use super::memory::{LINE_CELLS, PAGE_CELLS, PATTERN_CELLS, PATTERN_ENTRIES, PATTERN_GLYPHS};
use super::{PAGE_ROWS, Screen};
use crate::Hardware;

/// The cells of the page that a sheet of text takes.
pub(crate) const SHEET_CELLS: usize = PAGE_ROWS * COLUMNS;

fn sheet_row(row: usize) -> usize {
    PAGE_CELLS + row * COLUMNS
}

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

    /// Shows a sheet of text. Display RAM has no room for one, so it takes the place of cells of the
    /// page, which `keep` gets two at a time. The row table stays as it is, as does their ink.
    pub(crate) fn show_sheet(&mut self, mut keep: impl FnMut(usize, u32)) {
        for (index, at) in (PAGE_CELLS..).step_by(2).take(SHEET_CELLS / 2).enumerate() {
            keep(index, self.peek(at) as u32 | (self.peek(at + 1) as u32) << 16);
        }
        self.set_ink(self.ink() | ink::KEEP);
        for row in 0..PAGE_ROWS {
            self.poke(PATTERN_ENTRIES + row, sheet_row(row) as u16);
        }
        self.pattern_shown = true;
    }

    /// Starts to write on the sheet, as [`Self::begin_writing`] does on line 25.
    pub(crate) fn begin_on_sheet(&mut self, row: usize, column: usize, attributes: u16) {
        (self.write_at, self.write_end) = (sheet_row(row) + column, sheet_row(row) + COLUMNS);
        self.write_pen = attributes;
    }

    /// Puts back what [`Self::show_sheet`] gave away.
    pub(crate) fn remove_sheet(&mut self, kept: impl Fn(usize) -> u32) {
        for (index, at) in (PAGE_CELLS..).step_by(2).take(SHEET_CELLS / 2).enumerate() {
            let pair = kept(index);
            self.poke(at, pair as u16);
            self.poke(at + 1, (pair >> 16) as u16);
        }
        self.set_ink(self.ink() & !ink::KEEP);
        self.hide_pattern();
    }

    pub(crate) fn shows_pattern(&self) -> bool {
        self.pattern_shown
    }

    pub(crate) fn hide_pattern(&mut self) {
        self.pattern_shown = false;
    }

    /// Turns these attribute bits round in every cell of the pages and the pattern.
    pub(crate) fn toggle_attributes(&mut self, attributes: u16) {
        if attributes != 0 {
            self.with_ink(ink::KEEP, |screen| {
                for address in PAGE_CELLS..LINE_CELLS {
                    let cell = screen.peek(address);
                    screen.poke(address, cell ^ attributes);
                }
            });
        }
    }
}
