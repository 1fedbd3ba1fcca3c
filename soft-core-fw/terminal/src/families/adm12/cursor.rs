//! Addressing the cursor and the region, and reporting the cursor.

use dotclock_map::COLUMNS;

use super::Adm12;
use super::settings::{ADDRESS_SKIPS, FIRST_PAGE};
use crate::Hardware;
use crate::ascii::CR;
use crate::machine::Machine;
use crate::screen::{PAGE_ROWS, Position, Screen};
use crate::shared::form::skip_forward;

/// Added to a row's code for the wide page's columns from 81 on.
const RIGHT_HALF: usize = 48;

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
