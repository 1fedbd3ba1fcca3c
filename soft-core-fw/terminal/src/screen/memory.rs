//! Where things lie in display RAM, and the fill/move engine.

use dotclock_map::register::blit;
use dotclock_map::{COLUMNS, Register, glyph, memory, row};

use super::Screen;
use crate::Hardware;

/// Rows in a page.
pub const PAGE_ROWS: usize = 24;
/// Columns in the wide page.
pub const WIDE_COLUMNS: usize = 158;

// The row table: the pages' rows, and then these.
pub(super) const LINE_ENTRIES: usize = 2 * PAGE_ROWS;
pub(super) const LINE_COUNT: usize = 6;
/// The row that takes the place of the one that a smooth scroll is still showing.
pub(super) const RESERVE_ENTRY: usize = LINE_ENTRIES + LINE_COUNT;
pub(super) const PATTERN_ENTRIES: usize = RESERVE_ENTRY + 1;
/// Room for the entries that a scroll takes from one end of its region to the other.
pub(super) const SCRATCH_ENTRIES: usize = PATTERN_ENTRIES + PAGE_ROWS;
const _: () = assert!(SCRATCH_ENTRIES + 2 * PAGE_ROWS <= row::LEAVING_ENTRY as usize);

// The cells. Each row has one more before its first, for what searches have found out about it: see
// `runs`.
pub(super) const PAGE_CELLS: usize = row::TABLE_ENTRIES as usize;
pub(super) const PATTERN_CELLS: usize = PAGE_CELLS + (PAGE_ROWS + 1) * (WIDE_COLUMNS + 1);
const _: () = assert!(PAGE_CELLS + (2 * PAGE_ROWS + 1) * (COLUMNS + 1) <= PATTERN_CELLS);
/// The H-29's glyphs, which come first in the ROM.
pub(super) const PATTERN_GLYPHS: usize = glyph::EMPTY as usize;
pub(super) const LINE_CELLS: usize = PATTERN_CELLS + PATTERN_GLYPHS + COLUMNS;

/// A cell that is never shown, for a word that must outlast a reset. Nothing searches line 25, so
/// the cell before its row is free.
pub(crate) const KEPT_CELL: usize = LINE_CELLS;

/// The address of cells that the running terminal type may use as it likes.
pub const SPARE_CELLS: usize = LINE_CELLS + LINE_COUNT * (COLUMNS + 1);
/// How many there are.
pub const SPARE_COUNT: usize = memory::DISPLAY_CELLS as usize - SPARE_CELLS;

pub(super) fn address(entry: u16) -> usize {
    (entry & row::ADDRESS) as usize
}

impl<H: Hardware> Screen<H> {
    /// Reads display RAM.
    #[inline(always)]
    pub fn peek(&mut self, address: usize) -> u16 {
        self.bus.cell(address)
    }

    /// Writes display RAM.
    #[inline(always)]
    pub fn poke(&mut self, address: usize, cell: u16) {
        self.bus.set_cell(address, cell);
    }

    #[inline(always)]
    pub(super) fn entry(&mut self, row: usize) -> u16 {
        self.peek(self.page_entry + row)
    }

    /// Points a table entry at a row that shows `cell` all along. For a row of a page, the caller
    /// must forget the last pass, which costs less once for many rows.
    #[inline(always)]
    pub(super) fn set_blank(&mut self, index: usize, address: usize, cell: u16) {
        self.poke(address, cell);
        self.poke(index, address as u16 | row::BLANK);
    }

    /// Whatever writes on a row must do this, since a search that failed there might now succeed.
    #[inline(always)]
    pub(super) fn forget_search(&mut self, entry: u16) {
        self.last_pass.forget();
        self.poke(address(entry) - 1, 0);
    }

    /// A row's entry, once each of its cells can be written on its own.
    #[inline(always)]
    pub(super) fn open(&mut self, row: usize) -> u16 {
        let entry = self.entry(row);
        self.forget_search(entry);
        if entry & row::BLANK != 0 {
            self.fill_blank_row(row, entry);
        }
        entry
    }

    /// The address of a row's first cell, once each of its cells can be peeked and poked.
    #[inline(always)]
    pub(crate) fn open_row(&mut self, row: usize) -> usize {
        address(self.open(row))
    }

    /// Whether nothing has been written on a row since it was cleared whole.
    pub(crate) fn is_row_cleared(&mut self, row: usize) -> bool {
        self.entry(row) & row::BLANK != 0
    }

    #[inline(always)]
    pub(super) fn fill_blank_row(&mut self, row: usize, entry: u16) {
        let cell = self.peek(address(entry));
        self.blit_fill(address(entry), self.columns, cell, blit::FILL | blit::LAST_INK);
        self.poke(self.page_entry + row, entry & !row::BLANK);
    }

    /// Writes the first cell of the cursor's blank row, and does not wait while the engine fills the
    /// rest. A frame that fetches the row in those 80 clocks shows its old text once, so this is
    /// only for when further bytes are waiting.
    #[inline(always)]
    pub(super) fn start_row_while_filling(&mut self, entry: u16, first: u16) {
        let rest = self.peek(address(entry));
        self.poke(self.page_entry + self.row, entry & !row::BLANK);
        self.poke(address(entry), first);
        self.blit_fill(address(entry) + 1, self.columns - 1, rest, blit::FILL | blit::LAST_INK);
    }

    #[inline(always)]
    pub(super) fn blit_fill(&mut self, to: usize, count: usize, cell: u16, job: u16) {
        self.bus.write(Register::BlitTo, to as u16);
        self.bus.write(Register::BlitCell, cell);
        self.bus.write(Register::Blit, job | count as u16);
    }

    /// Copies cells, which may overlap.
    #[inline(always)]
    pub(super) fn blit_move(&mut self, from: usize, to: usize, count: usize) {
        let (job, start) = if to < from {
            (blit::MOVE_RISING, 0)
        } else {
            (blit::MOVE_FALLING, count.wrapping_sub(1))
        };
        self.blit_copy(from.wrapping_add(start), to.wrapping_add(start), count, job);
    }

    #[inline(always)]
    pub(super) fn blit_copy(&mut self, from: usize, to: usize, count: usize, job: u16) {
        self.bus.write(Register::BlitFrom, from as u16);
        self.bus.write(Register::BlitTo, to as u16);
        self.bus.write(Register::Blit, job | count as u16);
    }
}
