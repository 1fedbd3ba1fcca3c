//! Protected cells, and finding the fields between them.
//!
//! A *field* is a run of unprotected cells in reading order, which may go on over several rows.

use dotclock_map::register::blit::SPARE_OTHERS;
use dotclock_map::{cell, row};

use super::memory::address;
use super::{Position, Screen};
use crate::Hardware;

/// Which cells are protected. It is a value for the fill engine's `BlitSpare` register, so that the
/// engine can erase around them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Protection(pub(super) u16);

impl Protection {
    /// No cell.
    pub const NONE: Self = Self(0);

    /// Cells with any of these attribute bits.
    pub const fn with(attributes: u16) -> Self {
        Self(attributes)
    }

    /// Cells with none of these attribute bits.
    pub const fn without(attributes: u16) -> Self {
        Self(attributes | SPARE_OTHERS)
    }

    /// Whether `cell` is protected.
    pub fn covers(self, cell: u16) -> bool {
        self.protected().passes(cell)
    }

    /// The test for a protected cell.
    pub fn protected(self) -> Test {
        let without = Test { mask: self.0 & !cell::GLYPH, first: 0, more: 0 };
        if self.0 & SPARE_OTHERS != 0 { without } else { without.negated() }
    }

    /// The test for an unprotected one.
    pub fn unprotected(self) -> Test {
        self.protected().negated()
    }
}

/// What [`Screen::find`] looks for: a cell whose bits under a mask, as a number, lie in a range.
///
/// The range may wrap round from the highest number to 0, so its opposite is a range too. "Any of
/// these bits" is thus 1 and up, "none of them" is 0 alone, and either takes one comparison.
#[derive(Clone, Copy, Debug)]
pub struct Test {
    mask: u16,
    first: usize,
    /// How many values follow the first.
    more: usize,
}

impl Test {
    /// A cell with this glyph.
    pub const fn glyph(glyph: u16) -> Self {
        Self { mask: cell::GLYPH, first: glyph as usize, more: 0 }
    }

    /// Any other cell.
    pub const fn negated(self) -> Self {
        let first = self.first.wrapping_add(self.more + 1);
        Self { first, more: !self.more - 1, ..self }
    }

    /// Names a search with this test up to that margin, in 16 bits: the attribute mask in the top
    /// seven, the margin in the next eight, and in the lowest whether the test is negated. A search
    /// for a glyph does not fit. It gets a wider number, which no stored key can equal.
    fn key(self, right_margin: usize) -> usize {
        if self.mask == cell::GLYPH {
            return 1 << u16::BITS;
        }
        self.mask as usize | right_margin << 1 | self.first
    }

    fn passes(self, cell: u16) -> bool {
        ((cell & self.mask) as usize).wrapping_sub(self.first) <= self.more
    }
}

/// The way that a search goes, in reading order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// Towards the end of the page.
    Forward,
    /// Towards its start.
    Backward,
}

/// A search under way.
struct Search {
    test: Test,
    /// 1 or -1.
    step: isize,
    /// The column at which it enters a row.
    row_start: usize,
    /// See [`Test::key`].
    key: usize,
}

impl<H: Hardware> Screen<H> {
    /// Whether the cell at `at` is protected.
    pub fn is_protected(&mut self, at: Position) -> bool {
        self.protection.covers(self.cell(at))
    }

    /// The first cell that passes `test`, from `from` itself to the far end of `last_row`, within
    /// the right margin.
    ///
    /// Even at one clock a cell, reading a page would outlast a byte at 115,200 baud. So when a search
    /// fails in a whole row, its key is kept in the spare cell before that row. The same search skips
    /// the row from then on, until something is written there.
    pub fn find(
        &mut self,
        from: Position,
        direction: Direction,
        last_row: usize,
        test: Test,
    ) -> Option<Position> {
        let (step, row_start, rows) = match direction {
            Direction::Forward => (1, 0, last_row.checked_sub(from.row)),
            Direction::Backward => (-1, self.right_margin, from.row.checked_sub(last_row)),
        };
        let search = Search { test, step, row_start, key: test.key(self.right_margin) };
        let (Position { mut row, mut column }, mut rows) = (from, rows?);
        loop {
            let entry = self.entry(row);
            let has_no_match = if entry & row::BLANK == 0 {
                let failed_before = self.peek(address(entry) - 1) as usize == search.key;
                debug_assert!(
                    !failed_before || self.find_in_row(entry, row_start, &search).is_none()
                );
                failed_before
            } else {
                !test.passes(self.peek(address(entry)))
            };
            if !has_no_match && let Some(column) = self.find_in_row(entry, column, &search) {
                return Some(Position::new(row, column));
            }
            (rows, row, column) = (rows.checked_sub(1)?, row.wrapping_add_signed(step), row_start);
        }
    }

    /// Searches one row from column `from` on. The caller has seen that a blank row passes the test.
    #[inline(never)]
    fn find_in_row(&mut self, entry: u16, from: usize, search: &Search) -> Option<usize> {
        if entry & row::BLANK != 0 {
            return Some(from);
        }
        let (start, mut first) = (address(entry), from);
        loop {
            let mut column = first;
            while column <= self.right_margin {
                if search.test.passes(self.peek(start + column)) {
                    return (first == from).then_some(column);
                }
                column = column.wrapping_add_signed(search.step);
            }
            if first == search.row_start {
                self.poke(start - 1, search.key as u16);
                return None;
            }
            // The key vouches for the whole row, so the part before `from` must fail too.
            first = search.row_start;
        }
    }

    /// The start of the first unprotected field after the cursor's, down to `last_row`.
    pub fn next_field(&mut self, last_row: usize) -> Option<Position> {
        let protection = self.protection;
        let gap = self.find(self.cursor(), Direction::Forward, last_row, protection.protected())?;
        self.find(gap, Direction::Forward, last_row, protection.unprotected())
    }

    /// The start of the last unprotected field that begins before the cursor, up to `first_row`.
    pub fn previous_field(&mut self, first_row: usize) -> Option<Position> {
        let (protection, from) = (self.protection, self.before(self.cursor())?);
        let field = self.find(from, Direction::Backward, first_row, protection.unprotected())?;
        match self.find(field, Direction::Backward, first_row, protection.protected()) {
            Some(gap) => self.after(gap),
            None => Some(Position::new(first_row, 0)),
        }
    }
}
