//! Erasing, and inserting and deleting within a row.

use core::ops::Range;

use dotclock_map::register::blit;
use dotclock_map::{Register, row};

use super::memory::address;
use super::{LINE_25, Position, Protection, Screen};
use crate::Hardware;

/// What an erase covers. Those that start or end at the cursor include it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// From the cursor to the end of its row.
    ToEndOfLine,
    /// From the start of the row to the cursor.
    FromStartOfLine,
    /// The cursor's row.
    Line,
    /// From the cursor to the end of the page.
    ToEndOfPage,
    /// From the start of the page to the cursor.
    FromStartOfPage,
    /// All of the page.
    Page,
}

impl Extent {
    /// By the parameter of ECMA-48's EL.
    pub const OF_LINE: [Self; 3] = [Self::ToEndOfLine, Self::FromStartOfLine, Self::Line];
    /// By the parameter of ECMA-48's ED.
    pub const OF_PAGE: [Self; 3] = [Self::ToEndOfPage, Self::FromStartOfPage, Self::Page];
}

impl<H: Hardware> Screen<H> {
    /// Erases to the fill cell. The cursor stays.
    pub fn erase(&mut self, extent: Extent) {
        self.erase_with(extent, self.fill, Protection::NONE);
    }

    /// The same, but for the protected cells.
    pub fn erase_unprotected(&mut self, extent: Extent) {
        self.erase_with(extent, self.fill, self.protection);
    }

    /// Writes `cell` all over `extent`, but for the `spared` cells. On line 25, that line is the
    /// page. The rows of a page that are cleared whole return to the normal size.
    pub fn erase_with(&mut self, extent: Extent, cell: u16, spared: Protection) {
        use Extent::*;
        self.wrap_pending = false;
        let (row, end) = (self.row, self.columns - 1);
        let first = if matches!(extent, ToEndOfLine | ToEndOfPage) { self.column } else { 0 };
        let last =
            if matches!(extent, FromStartOfLine | FromStartOfPage) { self.column } else { end };
        let rows = match extent {
            _ if row == LINE_25 => 0..0,
            ToEndOfLine | FromStartOfLine | Line => 0..0,
            ToEndOfPage => row + (first > 0) as usize..self.rows,
            FromStartOfPage => 0..row + (last == end) as usize,
            Page => 0..self.rows,
        };
        if !rows.contains(&row) {
            self.fill_row(row, first, last, cell, spared);
        }
        let entries = rows.start + self.page_entry..rows.end + self.page_entry;
        if spared == Protection::NONE {
            self.last_pass.forget();
            for index in entries {
                let address = address(self.peek(index));
                self.set_blank(index, address, cell);
            }
        } else {
            self.fill_rows_sparing(entries, cell, spared);
        }
    }

    /// The engine idles from one row to the next, so it is told only once what the rows share.
    #[inline(always)]
    fn fill_rows_sparing(&mut self, entries: Range<usize>, cell: u16, spared: Protection) {
        self.bus.write(Register::BlitSpare, spared.0);
        self.bus.write(Register::BlitCell, cell);
        let job = blit::FILL_SPARING | self.columns as u16;
        for index in entries {
            let entry = self.peek(index);
            if entry & row::BLANK == 0 {
                self.forget_search(entry);
                self.bus.write(Register::BlitTo, address(entry) as u16);
                self.bus.write(Register::Blit, job);
            } else if !self.blank_row_stays(entry, cell, spared) {
                self.last_pass.forget();
                self.poke(address(entry), cell);
            }
        }
    }

    /// Writes `cell` from column `first` to `last` of a row, but for the `spared` cells.
    pub fn fill_row(
        &mut self,
        row: usize,
        first: usize,
        last: usize,
        cell: u16,
        spared: Protection,
    ) {
        let entry = self.entry(row);
        if entry & row::BLANK == 0 || !self.blank_row_stays(entry, cell, spared) {
            let count = (last + 1).min(self.columns).saturating_sub(first);
            self.fill_span(row, entry, first, count, cell, spared);
        }
    }

    #[inline(always)]
    fn blank_row_stays(&mut self, entry: u16, cell: u16, spared: Protection) -> bool {
        let all_along = self.peek(address(entry));
        all_along == cell && self.last_ink() == self.ink || spared.covers(all_along)
    }

    // Apart from its caller, which then saves no registers for a row that needs nothing.
    #[inline(never)]
    fn fill_span(
        &mut self,
        row: usize,
        entry: u16,
        first: usize,
        count: usize,
        cell: u16,
        spared: Protection,
    ) {
        let (start, blank) = (address(entry), entry & row::BLANK != 0);
        if count == self.columns && (blank || spared == Protection::NONE) {
            self.last_pass.forget();
            self.poke(start, cell);
            self.poke(self.page_entry + row, entry | row::BLANK);
        } else {
            self.open(row);
            self.bus.write(Register::BlitSpare, spared.0);
            let job = if spared == Protection::NONE { blit::FILL } else { blit::FILL_SPARING };
            self.blit_fill(start + first, count, cell, job);
        }
    }

    /// Opens a gap at the cursor. What passes the last column is lost.
    pub fn insert_cells(&mut self, count: usize) {
        self.wrap_pending = false;
        let last = self.last_column();
        self.shift_right(self.cursor(), last, count);
    }

    /// Closes up over `count` cells at the cursor.
    pub fn delete_cells(&mut self, count: usize) {
        self.wrap_pending = false;
        let last = self.last_column();
        self.shift_left(self.cursor(), last, count);
    }

    /// Opens a gap at `at`, moving the cells from there to column `last`.
    pub fn shift_right(&mut self, at: Position, last: usize, count: usize) {
        let (start, count, kept) = self.open_span(at, last, count);
        self.blit_move(start, start + count, kept);
        self.blit_fill(start, count, self.fill, blit::FILL);
    }

    /// Closes up at `at`, leaving the gap at column `last`.
    pub fn shift_left(&mut self, at: Position, last: usize, count: usize) {
        let (start, count, kept) = self.open_span(at, last, count);
        self.blit_move(start + count, start, kept);
        self.blit_fill(start + kept, count, self.fill, blit::FILL);
    }

    /// Copies `count` cells from one row to another.
    pub(crate) fn copy_cells(&mut self, from: Position, to: Position, count: usize) {
        let source = address(self.open(from.row)) + from.column;
        let target = address(self.open(to.row)) + to.column;
        self.blit_copy(source, target, count, blit::MOVE_RISING);
    }

    /// The address of `at`, and how many cells of the span go and stay.
    fn open_span(&mut self, at: Position, last: usize, count: usize) -> (usize, usize, usize) {
        let length = (last + 1).min(self.columns).saturating_sub(at.column);
        let count = count.min(length);
        (address(self.open(at.row)) + at.column, count, length - count)
    }
}
