//! Moving the cursor. Every move stays on the page and ends a pending wrap.

use dotclock_map::COLUMNS;

use super::{LINE_25, PAGE_ROWS, Position, Screen};
use crate::Hardware;

impl<H: Hardware> Screen<H> {
    /// The cursor's row.
    pub fn row(&self) -> usize {
        self.row
    }

    /// The cursor's column.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The cursor's place.
    pub fn cursor(&self) -> Position {
        Position::new(self.row, self.column)
    }

    /// The page's last cell within the right margin.
    pub fn end(&self) -> Position {
        Position::new(self.rows - 1, self.right_margin)
    }

    /// Moves to a place, or as near as the page allows.
    #[inline(never)]
    pub fn go_to(&mut self, row: usize, column: usize) {
        self.row = row.min(self.rows - 1);
        self.go_to_column(column);
    }

    /// The same, for a [`Position`].
    pub fn go(&mut self, to: Position) {
        self.go_to(to.row, to.column);
    }

    /// Moves to the host's line 25. Only [`Self::go_to`] leaves it.
    pub(crate) fn go_to_line_25(&mut self, column: usize) {
        self.row = LINE_25;
        self.go_to_column(column);
    }

    /// Moves along the row.
    pub fn go_to_column(&mut self, column: usize) {
        self.wrap_pending = false;
        self.column = column.min(self.last_column());
    }

    /// Moves to the first column.
    pub fn carriage_return(&mut self) {
        (self.column, self.wrap_pending) = (0, false);
    }

    /// Moves left, up to the first column.
    pub fn left(&mut self, count: usize) {
        self.go_to_column(self.column.saturating_sub(count));
    }

    /// Moves right, up to the last column.
    pub fn right(&mut self, count: usize) {
        self.go_to_column(self.column + count);
    }

    /// Moves up, but not out through the top of the region.
    pub fn up(&mut self, count: usize) {
        if self.row != LINE_25 {
            let limit = if self.row < self.top { 0 } else { self.top };
            self.go_to(self.row.saturating_sub(count).max(limit), self.column);
        }
    }

    /// Moves down, but not out through the bottom of the region.
    pub fn down(&mut self, count: usize) {
        if self.row != LINE_25 {
            let limit = if self.row > self.bottom { self.rows } else { self.bottom };
            self.go_to((self.row + count).min(limit), self.column);
        }
    }

    /// The place after `at` in reading order, within the right margin.
    pub fn after(&self, at: Position) -> Option<Position> {
        if at.column < self.right_margin {
            Some(Position::new(at.row, at.column + 1))
        } else {
            (at.row + 1 < self.rows).then_some(Position::new(at.row + 1, 0))
        }
    }

    /// The place before `at`.
    pub fn before(&self, at: Position) -> Option<Position> {
        match at {
            Position::HOME => None,
            Position { row, column: 0 } => Some(Position::new(row - 1, self.right_margin)),
            Position { row, column } => Some(Position::new(row, column - 1)),
        }
    }

    /// Moves the window over a long or wide page until it shows the cursor: sideways by the
    /// least that will do, or `by_page` all the way. Call it after every byte.
    pub fn follow_cursor(&mut self, by_page: bool) {
        let Position { row, column } = &mut self.window;
        *row = (*row).min(self.row).max(self.row.saturating_sub(PAGE_ROWS - 1));
        if self.column < *column {
            *column = if by_page { 0 } else { self.column };
        } else if self.column >= *column + COLUMNS {
            *column = if by_page { self.columns } else { self.column + 1 } - COLUMNS;
        }
    }
}
