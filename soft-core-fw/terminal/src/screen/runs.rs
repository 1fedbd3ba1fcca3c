//! Finding the end of a run of protected or unprotected cells, without reading it twice.
//!
//! Even at one clock a cell, reading a page would outlast a byte at 115,200 baud. So a search leaves
//! a [`Note`] in each row that it reads and a [`Pass`] for the rows that it skips, and later ones
//! jump over what those describe. A write voids both.

use core::ops::Range;

use dotclock_map::{cell, row};

use super::memory::address;
use super::{Direction, Position, Screen};
use crate::Hardware;

const PROTECT: usize = cell::PROTECT as usize;

/// The longest run known in a row, as the cell before the row keeps it: the run's [`PROTECT`] bit,
/// its first column in seven bits, and its end in eight. 0 is an empty run.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Note(usize);

impl Note {
    const EMPTY: Self = Self(0);
    const MOST_FIRST: usize = 0x7f;

    fn new(protect: usize, columns: Range<usize>) -> Self {
        Self(protect | columns.start << 8 | columns.end)
    }

    fn columns(self) -> Range<usize> {
        self.0 >> 8 & Self::MOST_FIRST..self.0 & 0xff
    }
}

/// The last long way that a search went over whole rows, by their entries in the row table.
pub(super) struct Pass {
    /// What was true of each of those rows.
    whole_row: Note,
    from: usize,
    end: usize,
    stopped_at: usize,
}

impl Pass {
    pub(super) const NONE: Self = Self { whole_row: Note::EMPTY, from: 0, end: 0, stopped_at: 0 };
    /// Fewer rows than this are not worth the place of a longer pass.
    const LEAST_ROWS: usize = 8;

    /// Whatever changes a cell or the order of the rows must do this.
    #[inline(always)]
    pub(super) fn forget(&mut self) {
        self.whole_row = Note::EMPTY;
    }
}

impl<H: Hardware> Screen<H> {
    /// The first cell from `from` on whose [`PROTECT`] bit is not `protect`, before the row `end`.
    #[inline(never)]
    pub(super) fn find_end_of_run(
        &mut self,
        from: Position,
        direction: Direction,
        end: usize,
        protect: usize,
    ) -> Option<Position> {
        let (first, end) = (self.page_entry + from.row, end.wrapping_add(self.page_entry));
        let mut index = first;
        loop {
            index = self.pass_rows(index, end, direction.step(), protect);
            if index == end {
                return None;
            }
            let column = if index == first { from.column } else { self.row_start(direction) };
            if let Some(column) = self.find_in_row(index, column, direction, protect) {
                return Some(Position::new(index - self.page_entry, column));
            }
            index = index.wrapping_add_signed(direction.step());
        }
    }

    /// The first entry from `from` on whose row is not known to be all in the run, or else `end`.
    #[inline(never)]
    fn pass_rows(&mut self, from: usize, end: usize, step: isize, protect: usize) -> usize {
        let whole_row = Note::new(protect, 0..self.right_margin + 1);
        let last = &self.last_pass;
        if last.whole_row == whole_row && last.from == from && last.end == end {
            debug_assert!(self.count_rows(from, end, step, whole_row) == self.last_pass.stopped_at);
            return self.last_pass.stopped_at;
        }
        let stopped_at = self.count_rows(from, end, step, whole_row);
        if (stopped_at as isize).abs_diff(from as isize) >= Pass::LEAST_ROWS {
            self.last_pass = Pass { whole_row, from, end, stopped_at };
        }
        stopped_at
    }

    #[inline(always)]
    fn count_rows(&mut self, mut index: usize, end: usize, step: isize, whole_row: Note) -> usize {
        while index != end {
            let entry = self.peek(index);
            if entry & row::BLANK == 0 {
                if self.peek(address(entry) - 1) as usize != whole_row.0 {
                    break;
                }
            } else if (self.peek(address(entry)) as usize ^ whole_row.0) & PROTECT != 0 {
                break;
            }
            index = index.wrapping_add_signed(step);
        }
        index
    }

    /// Searches a row that [`Self::pass_rows`] has stopped at, from column `from` on.
    #[inline(never)]
    fn find_in_row(
        &mut self,
        index: usize,
        from: usize,
        direction: Direction,
        protect: usize,
    ) -> Option<usize> {
        let entry = self.peek(index);
        let (start, end) = (address(entry), self.right_margin + 1);
        if entry & row::BLANK != 0 || self.is_other(start + from, protect) {
            return Some(from);
        }
        let note = Note(self.peek(start - 1) as usize);
        let known = if note.0 & PROTECT == protect { note } else { Note::EMPTY }.columns();
        debug_assert!(self.first_other(start, known.clone(), protect).is_none());
        let (found, mut run);
        if direction == Direction::Forward {
            found = self
                .first_other(start, from + 1..known.start.min(end), protect)
                .or_else(|| self.first_other(start, known.end.max(from + 1)..end, protect));
            run = from..found.unwrap_or(end);
        } else {
            let mut differs = |&column: &usize| self.is_other(start + column, protect);
            found = (known.end..from)
                .rfind(&mut differs)
                .or_else(|| (0..from.min(known.start)).rfind(differs));
            run = found.map_or(0, |column| column + 1)..from + 1;
        }
        if known.contains(&from) {
            run = run.start.min(known.start)..run.end.max(known.end);
        }
        if run.len() > note.columns().len() && run.start <= Note::MOST_FIRST {
            self.poke(start - 1, Note::new(protect, run).0 as u16);
            // A pass that stopped here may now go further.
            self.last_pass.forget();
        }
        found
    }

    /// The first of these columns that is not in the run. Two at a time, this is a quarter quicker.
    #[inline(always)]
    fn first_other(
        &mut self,
        start: usize,
        columns: Range<usize>,
        protect: usize,
    ) -> Option<usize> {
        let mut column = columns.start;
        while column + 1 < columns.end {
            if self.is_other(start + column, protect) {
                return Some(column);
            }
            if self.is_other(start + column + 1, protect) {
                return Some(column + 1);
            }
            column += 2;
        }
        (column < columns.end && self.is_other(start + column, protect)).then_some(column)
    }

    #[inline(always)]
    fn is_other(&mut self, address: usize, protect: usize) -> bool {
        self.peek(address) as usize & PROTECT != protect
    }
}
