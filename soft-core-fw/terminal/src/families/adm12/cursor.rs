//! Moving the cursor, which in protect mode passes over protected cells.

use dotclock_map::COLUMNS;

use super::Adm12;
use super::settings::{ADDRESS_SKIPS, FIRST_PAGE};
use crate::Hardware;
use crate::ascii::CR;
use crate::machine::Machine;
use crate::screen::{Direction, Layout, PAGE_ROWS, Position, Protection, Screen};

/// Added to a row's code for the wide page's columns from 81 on.
const RIGHT_HALF: usize = 48;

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
    skip(screen, Direction::Backward);
}

pub fn upline<H: Hardware>(screen: &mut Screen<H>) {
    screen.up(1);
    skip(screen, Direction::Backward);
}

/// The number that a row's or a column's code stands for. A control code's is beyond the page.
fn number(code: u8) -> usize {
    code.wrapping_sub(b' ') as usize
}

pub fn address<H: Hardware>(machine: &mut Machine<H>, row: u8, column: u8) {
    let (mut row, mut column) = (number(row), number(column));
    if row >= RIGHT_HALF && machine.screen.columns() > COLUMNS {
        (row, column) = (row - RIGHT_HALF, column + COLUMNS);
    }
    machine.screen.go_to(row, column);
    if machine.settings.is_on(ADDRESS_SKIPS) {
        skip_forward(&mut machine.screen);
    }
}

/// Obeys ESC c. No more than 23 rows may lie outside the region.
pub fn set_region<H: Hardware>(screen: &mut Screen<H>, top: u8, bottom: u8) {
    let (top, bottom) = (number(top), number(bottom));
    if bottom < screen.rows() && screen.rows() + top <= bottom + PAGE_ROWS {
        screen.set_region(top, bottom);
    }
}

impl Adm12 {
    pub(super) fn tab<H: Hardware>(&self, machine: &mut Machine<H>) {
        if self.protect {
            let screen = &mut machine.screen;
            let corner = Position::new(last_row(screen), screen.right_margin());
            let field = screen.next_field(corner.row);
            screen.go(field.unwrap_or(corner));
        } else {
            machine.screen.go_to_column(machine.next_tab().unwrap_or(usize::MAX));
        }
    }

    pub(super) fn back_tab<H: Hardware>(&self, machine: &mut Machine<H>) {
        if !self.protect {
            machine.back_tab(1);
        } else if let Some(field) = machine.screen.previous_field(first_row(&machine.screen)) {
            machine.screen.go(field);
        }
    }

    /// Shows the other page, if there are two, with its own cursor and region.
    pub(super) fn turn_page<H: Hardware>(&mut self, screen: &mut Screen<H>) {
        if screen.layout() == Layout::TwoPages {
            let HiddenPage { row, column, top, bottom } = self.hidden_page;
            self.hidden_page = HiddenPage {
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

    pub(super) fn report_cursor<H: Hardware>(&mut self, machine: &mut Machine<H>, with_page: bool) {
        let Position { mut row, mut column } = machine.screen.cursor();
        if column >= COLUMNS {
            (row, column) = (row + RIGHT_HALF, column - COLUMNS);
        }
        let page = b'0' + machine.settings.get(FIRST_PAGE) + machine.screen.page() as u8;
        let report = [page, b' ' + row as u8, b' ' + column as u8, CR];
        self.send(machine, &report[!with_page as usize..]);
    }
}
