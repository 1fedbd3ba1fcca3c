//! Moving the cursor, which in protect mode passes over protected cells.

use crate::Hardware;
use crate::machine::Machine;
use crate::screen::{Direction, Layout, PAGE_ROWS, Position, Protection, Screen};

/// The cursor and the region of the page that is not shown.
#[derive(Clone, Copy)]
pub struct HiddenPage {
    row: u8,
    column: u8,
    top: u8,
    bottom: u8,
}

impl Default for HiddenPage {
    fn default() -> Self {
        Self { row: 0, column: 0, top: 0, bottom: PAGE_ROWS as u8 - 1 }
    }
}

impl HiddenPage {
    /// Shows the other page, if there are two, with its own cursor and region.
    pub fn turn<H: Hardware>(&mut self, screen: &mut Screen<H>) {
        if screen.layout() == Layout::TwoPages {
            let Self { row, column, top, bottom } = *self;
            *self = Self {
                row: screen.row() as u8,
                column: screen.column() as u8,
                top: screen.top() as u8,
                bottom: screen.bottom() as u8,
            };
            screen.show_page(screen.page() ^ 1);
            screen.set_region(top as usize, bottom as usize);
            screen.go_to(row as usize, column as usize);
        }
    }
}

/// The highest row that the cursor can move to.
fn first_row<H: Hardware>(screen: &Screen<H>) -> usize {
    if screen.row() < screen.top() { 0 } else { screen.top() }
}

/// The lowest.
pub fn last_row<H: Hardware>(screen: &Screen<H>) -> usize {
    if screen.row() > screen.bottom() { screen.rows() - 1 } else { screen.bottom() }
}

/// Moves to the first unprotected cell from the cursor on, or else to the lower right corner.
#[inline(always)]
pub fn skip_forward<H: Hardware>(screen: &mut Screen<H>) {
    if screen.protection != Protection::NONE {
        skip(screen, Direction::Forward);
    }
}

/// Moves to the first one from the cursor back.
#[inline(always)]
pub fn skip_backward<H: Hardware>(screen: &mut Screen<H>) {
    if screen.protection != Protection::NONE {
        skip(screen, Direction::Backward);
    }
}

/// With nothing unprotected behind it, a cursor that goes backward ends in the first field.
fn skip<H: Hardware>(screen: &mut Screen<H>, direction: Direction) {
    let (from, test) = (screen.cursor(), screen.protection.unprotected());
    if screen.is_protected(from) {
        let corner = Position::new(last_row(screen), screen.right_margin());
        let found = match direction {
            Direction::Backward => screen.find(from, direction, first_row(screen), test),
            Direction::Forward => None,
        };
        let found = found.or_else(|| screen.find(from, Direction::Forward, corner.row, test));
        screen.go(found.unwrap_or(corner));
    }
}

pub fn home<H: Hardware>(screen: &mut Screen<H>) {
    screen.go_to(screen.top(), 0);
    skip_forward(screen);
}

pub fn new_line<H: Hardware>(screen: &mut Screen<H>) {
    screen.new_line();
    skip_forward(screen);
}

pub fn forespace<H: Hardware>(screen: &mut Screen<H>) {
    if screen.column() < screen.right_margin() {
        screen.right(1);
    } else if screen.row() < last_row(screen) {
        screen.go_to(screen.row() + 1, 0);
    }
    skip_forward(screen);
}

pub fn backspace<H: Hardware>(screen: &mut Screen<H>) {
    if screen.column() > 0 {
        screen.left(1);
    } else if screen.row() > first_row(screen) {
        screen.go_to(screen.row() - 1, usize::MAX);
    }
    skip_backward(screen);
}

pub fn upline<H: Hardware>(screen: &mut Screen<H>) {
    screen.up(1);
    skip_backward(screen);
}

/// Moves to the next tab stop, or in protect mode to the next field.
pub fn tab<H: Hardware>(machine: &mut Machine<H>) {
    if machine.screen.protection != Protection::NONE {
        let screen = &mut machine.screen;
        let corner = Position::new(last_row(screen), screen.right_margin());
        let field = screen.next_field(corner.row);
        screen.go(field.unwrap_or(corner));
    } else {
        machine.screen.go_to_column(machine.next_tab().unwrap_or(usize::MAX));
    }
}

pub fn back_tab<H: Hardware>(machine: &mut Machine<H>) {
    if machine.screen.protection == Protection::NONE {
        machine.back_tab(1);
    } else if let Some(field) = machine.screen.previous_field(first_row(&machine.screen)) {
        machine.screen.go(field);
    }
}
