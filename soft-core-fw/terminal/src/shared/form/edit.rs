//! Writing, erasing, inserting and deleting within a field.

use dotclock_map::COLUMNS;

use super::cursor::{forespace, last_row, skip_forward};
use crate::Hardware;
use crate::ascii::{DEL, ESC};
use crate::machine::Machine;
use crate::screen::{Direction, Position, Protection, SPACE, Screen};

/// The last cell of the unprotected run at the cursor, down to `last_row`, if there is such a run.
fn end_of_field<H: Hardware>(screen: &mut Screen<H>, last_row: usize) -> Option<Position> {
    let (from, protection) = (screen.cursor(), screen.protection);
    if protection != Protection::NONE
        && let Some(wall) = screen.find(from, Direction::Forward, last_row, protection.protected())
    {
        return screen.before(wall).filter(|_| wall != from);
    }
    Some(Position::new(last_row, screen.right_margin()))
}

/// Writes `cell` from the cursor to the end of its field or its row.
pub fn erase_field<H: Hardware>(screen: &mut Screen<H>, cell: u16) {
    if let Some(end) = end_of_field(screen, screen.row()) {
        screen.fill_row(end.row, screen.column(), end.column, cell, Protection::NONE);
    }
}

/// Writes a cell in protect mode, unless the cursor has found no field, and moves on.
#[inline(always)]
pub fn put_in_field<H: Hardware>(screen: &mut Screen<H>, cell: u16) {
    if !screen.is_protected(screen.cursor()) {
        screen.set_cell(screen.cursor(), cell);
        if screen.wrap || screen.column() < screen.right_margin() {
            forespace(screen);
        }
    }
}

/// The cells from the cursor to `end` as one text that runs from row to row.
#[derive(Clone, Copy)]
struct Flow {
    start: Position,
    end: Position,
    width: usize,
}

impl Flow {
    /// The cells that inserting or deleting a character moves: the rest of the field, within the row
    /// or under `page_edit` the page.
    fn at_cursor<H: Hardware>(screen: &mut Screen<H>, page_edit: bool) -> Option<Self> {
        let end = end_of_field(screen, if page_edit { last_row(screen) } else { screen.row() })?;
        Some(Self { start: screen.cursor(), end, width: screen.right_margin() + 1 })
    }

    fn first(&self, row: usize) -> Position {
        Position::new(row, if row == self.start.row { self.start.column } else { 0 })
    }

    fn last_column(&self, row: usize) -> usize {
        if row == self.end.row { self.end.column } else { self.width - 1 }
    }

    /// The cells that cross between `row` and the next when the text moves by `count`: their place
    /// in the one and in the other, and their number.
    fn crossing(&self, row: usize, count: usize) -> (Position, Position, usize) {
        let upper = self.first(row).column.max(self.width - count);
        let lower = upper - (self.width - count);
        let cells = count.min(self.last_column(row + 1) + 1).saturating_sub(lower);
        (Position::new(row, upper), Position::new(row + 1, lower), cells)
    }

    /// Puts `count` spaces in front, which is no more than the width.
    fn insert<H: Hardware>(&self, screen: &mut Screen<H>, count: usize) {
        let fill = core::mem::replace(&mut screen.fill, SPACE);
        for row in (self.start.row + 1..self.end.row + 1).rev() {
            screen.shift_right(self.first(row), self.last_column(row), count);
            let (upper, lower, cells) = self.crossing(row - 1, count);
            screen.copy_cells(upper, lower, cells);
        }
        screen.shift_right(self.start, self.last_column(self.start.row), count);
        screen.fill = fill;
    }

    /// Takes as many cells away.
    fn delete<H: Hardware>(&self, screen: &mut Screen<H>, count: usize) {
        for row in self.start.row..self.end.row {
            screen.shift_left(self.first(row), self.last_column(row), count);
            let (upper, lower, cells) = self.crossing(row, count);
            screen.copy_cells(lower, upper, cells);
        }
        screen.shift_left(self.first(self.end.row), self.end.column, count);
    }
}

/// Puts a space in at the cursor.
pub fn insert_character<H: Hardware>(screen: &mut Screen<H>, page_edit: bool) {
    if let Some(flow) = Flow::at_cursor(screen, page_edit) {
        flow.insert(screen, 1);
    }
}

/// Obeys ESC Q or ESC W, by its letter.
///
/// Moving a page outlasts several bytes at 115,200 baud, however far it moves. So if it `merges`, the
/// like commands that wait in the ring are taken too, and all are made as one.
pub fn insert_or_delete<H: Hardware>(
    machine: &mut Machine<H>,
    letter: u8,
    page_edit: bool,
    merges: bool,
) {
    let Some(flow) = Flow::at_cursor(&mut machine.screen, page_edit) else { return };
    let mut count = 1;
    while merges
        && count < flow.width
        && machine.byte_ahead(0) == Some(ESC)
        && machine.byte_ahead(1) == Some(letter)
    {
        machine.take_byte_ahead();
        machine.take_byte_ahead();
        count += 1;
    }
    match letter {
        b'Q' => flow.insert(&mut machine.screen, count),
        _ => flow.delete(&mut machine.screen, count),
    }
}

/// Moves the page on once for the host's `code` and for the text that waits behind it in the ring,
/// up to the end of the row. Each of them then goes to `overwrite`.
#[inline(always)]
pub fn insert_text<H: Hardware>(
    machine: &mut Machine<H>,
    code: u8,
    mut overwrite: impl FnMut(&mut Machine<H>, u8),
) {
    skip_forward(&mut machine.screen);
    let Some(flow) = Flow::at_cursor(&mut machine.screen, true) else { return };
    let room = flow.last_column(flow.start.row) + 1 - flow.start.column;
    let (mut text, mut count) = ([code; COLUMNS], 1);
    while count < room.min(COLUMNS) && matches!(machine.byte_ahead(0), Some(b' '..DEL)) {
        (text[count], count) = (machine.take_byte_ahead(), count + 1);
    }
    flow.insert(&mut machine.screen, count);
    text.iter().take(count).for_each(|&code| overwrite(machine, code));
}
