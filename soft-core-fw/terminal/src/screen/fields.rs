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

impl Direction {
    pub(super) fn step(self) -> isize {
        if self == Self::Forward { 1 } else { -1 }
    }
}

impl<H: Hardware> Screen<H> {
    /// Whether the cell at `at` is protected.
    pub fn is_protected(&mut self, at: Position) -> bool {
        self.protection.covers(self.cell(at))
    }

    /// The first cell that passes `test`, from `from` itself to the far end of `last_row`, within
    /// the right margin.
    pub fn find(
        &mut self,
        from: Position,
        direction: Direction,
        last_row: usize,
        test: Test,
    ) -> Option<Position> {
        let (end, is_past) = match direction {
            Direction::Forward => (last_row + 1, from.row > last_row),
            Direction::Backward => (last_row.wrapping_sub(1), from.row < last_row),
        };
        if is_past {
            None
        } else if test.mask == cell::PROTECT {
            let passed = if test.passes(0) { cell::PROTECT } else { 0 };
            self.find_end_of_run(from, direction, end, passed as usize)
        } else {
            self.read_until(from, direction, end, test)
        }
    }

    /// Searches cell by cell, and stops before the row `end`.
    #[inline(never)]
    fn read_until(
        &mut self,
        from: Position,
        direction: Direction,
        end: usize,
        test: Test,
    ) -> Option<Position> {
        let (Position { mut row, mut column }, step) = (from, direction.step());
        while row != end {
            let entry = self.entry(row);
            let start = address(entry);
            if entry & row::BLANK == 0 {
                while column <= self.right_margin {
                    if test.passes(self.peek(start + column)) {
                        return Some(Position::new(row, column));
                    }
                    column = column.wrapping_add_signed(step);
                }
            } else if test.passes(self.peek(start)) {
                return Some(Position::new(row, column));
            }
            (row, column) = (row.wrapping_add_signed(step), self.row_start(direction));
        }
        None
    }

    /// The column at which a search enters a row.
    pub(super) fn row_start(&self, direction: Direction) -> usize {
        if direction == Direction::Forward { 0 } else { self.right_margin }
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
