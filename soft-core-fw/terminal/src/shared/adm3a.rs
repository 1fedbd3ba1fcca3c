//! The ADM 3A's commands, as the H-29's manual has them in appendix D. The Esprit obeys them too.

use crate::Hardware;
use crate::ascii::{BEL, BS, CR, DC1, DC3, DEL, ESC, FF, HT, LF, NUL, RS, SI, SO, SUB, VT};
use crate::keyboard::Key;
use crate::machine::Machine;
use crate::screen::{Extent, Line, PAGE_ROWS};

/// The parser, by what the next byte is.
#[derive(Clone, Copy, Default)]
#[repr(u8)]
pub enum Adm3a {
    /// A character or a control code.
    #[default]
    Text,
    /// The byte after ESC.
    Command,
    /// The row of a cursor address.
    Row,
    /// The column that goes with this row.
    Column(u8),
}

impl Adm3a {
    /// Handles a byte.
    #[inline(never)]
    pub fn receive<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8) {
        match (*self, byte) {
            (_, NUL | DEL) => {}
            (Self::Text, b' '..) => machine.text(byte),
            (Self::Row, _) => *self = Self::Column(byte),
            (Self::Column(row), _) => {
                *self = Self::Text;
                address(machine, coordinate(row), coordinate(byte));
            }
            (_, ESC) => *self = Self::Command,
            (_, DC1 | DC3) => machine.flow_control(byte),
            (_, b'=') => *self = Self::Row,
            _ => {
                *self = Self::Text;
                control(machine, byte);
            }
        }
    }
}

#[inline(never)]
fn control<H: Hardware>(machine: &mut Machine<H>, code: u8) {
    let screen = &mut machine.screen;
    match code {
        BEL => machine.bell(),
        BS => screen.left(1),
        HT => tab(machine),
        LF => machine.line_feed(),
        VT => screen.up(1),
        FF => screen.right(1),
        CR => machine.carriage_return(),
        SO | SI => machine.modes.keyboard_locked = code == SI,
        SUB => {
            screen.go_to(0, 0);
            screen.erase(Extent::Page);
        }
        RS => screen.go_to(0, 0),
        _ => machine.flow_control(code),
    }
}

/// The control code of a cursor key, or of Erase.
pub fn key_code(key: Key) -> Option<u8> {
    Some(match key {
        Key::Up => VT,
        Key::Down => LF,
        Key::Right => FF,
        Key::Left => BS,
        Key::Home => RS,
        Key::End => SUB,
        _ => return None,
    })
}

/// Past the last stop, a tab moves one column.
#[inline(never)]
pub(crate) fn tab<H: Hardware>(machine: &mut Machine<H>) {
    let column = machine.next_tab().unwrap_or(machine.screen.column() + 1);
    machine.screen.go_to_column(column);
}

/// Direct cursor addressing. A row that is not there leaves the cursor in its own.
pub(crate) fn address<H: Hardware>(machine: &mut Machine<H>, row: usize, column: usize) {
    match row {
        ..PAGE_ROWS => machine.screen.go_to(row, column),
        PAGE_ROWS if machine.modes.line_25 == Line::Host => machine.screen.go_to_line_25(column),
        _ => machine.screen.go_to_column(column),
    }
}

/// Addresses count from a space. A byte below that is as bad as one too high.
pub(crate) fn coordinate(byte: u8) -> usize {
    byte.wrapping_sub(b' ') as usize
}
