//! VT52 mode. Its commands are not ECMA-48: `ESC X`, `ESC ]`, `ESC ^` and `ESC _` start no string.

use super::{Reader, Shared};
use crate::Hardware;
use crate::ascii::{CAN, DEL, ESC, LF, SUB};
use crate::machine::{Machine, Source};
use crate::screen::{Extent, PAGE_ROWS};
use crate::shared::ansi;

/// What the next byte is.
#[derive(Clone, Copy, Default)]
#[repr(u8)]
pub enum Expecting {
    #[default]
    Text,
    Command,
    /// The last byte of a keypad key's echo.
    Keypad,
    Row,
    /// The column that goes with this row.
    Column(u8),
}

pub fn receive<H: Hardware>(
    shared: &mut Shared,
    machine: &mut Machine<H>,
    byte: u8,
    reader: &mut Reader,
) {
    let next = &mut reader.vt52;
    match byte {
        DEL => {}
        ESC => *next = Expecting::Command,
        CAN | SUB => *next = Expecting::Text,
        ..b' ' => shared.control(machine, byte),
        _ => match core::mem::take(next) {
            Expecting::Text => shared.text(machine, byte, &mut reader.decoder),
            Expecting::Command if byte == b'Y' => *next = Expecting::Row,
            Expecting::Command if byte == b'?' && machine.source == Source::Local => {
                *next = Expecting::Keypad;
            }
            Expecting::Command => command(shared, machine, byte),
            Expecting::Keypad => {}
            Expecting::Row => *next = Expecting::Column(byte - b' '),
            // A row that is not there leaves the cursor in its own.
            Expecting::Column(row) => {
                let screen = &mut machine.screen;
                let row = if (row as usize) < PAGE_ROWS { row as usize } else { screen.row() };
                screen.go_to(row, (byte - b' ') as usize);
            }
        },
    }
}

#[inline(always)]
fn command<H: Hardware>(shared: &mut Shared, machine: &mut Machine<H>, byte: u8) {
    let screen = &mut machine.screen;
    match byte {
        b'A'..=b'D' => ansi::step(machine, byte, 1),
        b'H' => screen.go_to(0, 0),
        b'I' => ansi::escape(machine, b'M'),
        b'J' => screen.erase(Extent::ToEndOfPage),
        b'K' => screen.erase(Extent::ToEndOfLine),
        b'F' => shared.characters.designate(false, b'0'),
        b'G' => shared.characters.designate(false, b'B'),
        b'=' | b'>' => ansi::escape(machine, byte),
        b'<' => shared.set_vt52(false),
        b'Z' => machine.send(b"\x1b/Z"),
        b'^' | b'_' => shared.printer.auto = byte == b'^',
        b'W' => shared.printer.controller = true,
        b']' => shared.printer.print_screen(machine),
        b'V' => shared.printer.print_row(machine, machine.screen.row(), LF),
        _ => {}
    }
}
