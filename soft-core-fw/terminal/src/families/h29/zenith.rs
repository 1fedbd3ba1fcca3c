//! Zenith mode, and the VT52 mode that shares its commands: the manual's appendix B.

use dotclock_map::cell;

use super::transmit::Part;
use super::{Shared, Z29_ANSI, reported_row, set_baud, set_mode};
use crate::ascii::{CAN, DC1, DC3, DEL, ESC, NUL};
use crate::machine::Machine;
use crate::screen::Extent;
use crate::shared::adm3a::{address, coordinate};
use crate::{Hardware, settings};

/// The attributes by the bits of `ESC s`'s argument. The next bit is the alternate set.
pub const ATTRIBUTES: [u16; 4] = [cell::REVERSE, cell::BLINK, cell::HALF, cell::UNDERLINE];

/// What the next byte is.
#[derive(Clone, Copy)]
#[repr(u8)]
pub enum Expecting {
    Text,
    Command,
    /// The argument of this command.
    Argument(u8),
    Row,
    /// The column that goes with this row.
    Column(u8),
}

#[inline(always)]
pub fn receive<H: Hardware>(
    shared: &mut Shared,
    machine: &mut Machine<H>,
    byte: u8,
    next: &mut Expecting,
) {
    match (*next, byte) {
        (Expecting::Text, b' '..DEL) => shared.characters.put(machine, byte),
        (Expecting::Text, ESC) => *next = Expecting::Command,
        (Expecting::Text, _) => shared.control(machine, byte),
        _ => continue_command(shared, machine, byte, next),
    }
}

#[inline(never)]
fn continue_command<H: Hardware>(
    shared: &mut Shared,
    machine: &mut Machine<H>,
    byte: u8,
    next: &mut Expecting,
) {
    let expected = core::mem::replace(next, Expecting::Text);
    match (expected, byte) {
        (_, NUL | DEL) => *next = expected,
        (_, CAN) => {}
        (Expecting::Row, _) => *next = Expecting::Column(byte),
        (Expecting::Column(row), _) => address(machine, coordinate(row), coordinate(byte)),
        (_, ESC) => *next = Expecting::Command,
        (_, ..b' ') => {
            if byte == DC1 || byte == DC3 {
                *next = expected;
            }
            shared.control(machine, byte);
        }
        (Expecting::Argument(command), _) => with_argument(shared, machine, command, byte),
        (_, b'Y') => *next = Expecting::Row,
        (_, b'.' | b'?' | b'0' | b'i' | b'r' | b's' | b'x' | b'y') => {
            *next = Expecting::Argument(byte)
        }
        _ => command(shared, machine, byte),
    }
}

fn command<H: Hardware>(shared: &mut Shared, machine: &mut Machine<H>, byte: u8) {
    let screen = &mut machine.screen;
    match byte {
        b'H' => screen.go_to(0, 0),
        b'C' => screen.right(1),
        b'D' => screen.left(1),
        b'B' => screen.down(1),
        b'A' => screen.up(1),
        b'I' => screen.reverse_line_feed(),
        b'n' => {
            let (row, column) = (reported_row(machine) as u8, machine.screen.column() as u8);
            machine.send(&[ESC, b'Y', b' ' + row, b' ' + column]);
        }
        b'j' => shared.saved_cursor = screen.cursor(),
        b'k' => shared.restore_cursor(machine),
        b'-' => machine.back_tab(1),

        b'E' => shared.erase(machine, Extent::Page),
        b'b' => shared.erase(machine, Extent::FromStartOfPage),
        b'J' => shared.erase(machine, Extent::ToEndOfPage),
        b'l' => shared.erase(machine, Extent::Line),
        b'o' => shared.erase(machine, Extent::FromStartOfLine),
        b'K' => shared.erase(machine, Extent::ToEndOfLine),
        b'L' => screen.insert_rows(1),
        b'M' => screen.delete_rows(1),
        b'N' => screen.delete_cells(1),
        b'@' => screen.insert = true,
        b'O' => screen.insert = false,

        b'z' => machine.reset(),
        b'<' => machine.set(settings::TERMINAL, Z29_ANSI.number()),
        b'[' | b'\\' => set_mode(machine, 3, byte == b'['),
        b'p' => screen.pen |= cell::REVERSE,
        b'q' => screen.pen &= !cell::REVERSE,
        b'F' | b'G' => shared.characters.set_graphics(byte == b'F'),
        b't' | b'u' => machine.switch(settings::KEYPAD_SHIFTED, byte == b't'),
        b'=' | b'>' => machine.switch(settings::KEYPAD_ALTERNATE, byte == b'='),
        b'}' | b'{' => machine.modes.keyboard_locked = byte == b'}',
        b'v' | b'w' => machine.switch(settings::WRAP, byte == b'v'),

        b'Z' => machine.send(b"\x1b/K"),
        b'#' => shared.transmitter.start(machine, Part::Page),
        b'^' => shared.transmitter.start(machine, Part::Line),
        b'_' => shared.transmitter.start(machine, Part::Character),
        b']' => shared.transmitter.start(machine, Part::Line25),
        b'\'' | b'`' => shared.transmitter.start(machine, Part::PageToPrinter),
        _ => {}
    }
}

/// `ESC ?` and `ESC 0` are what the keypad and F9 send: their echo does nothing.
fn with_argument<H: Hardware>(
    shared: &mut Shared,
    machine: &mut Machine<H>,
    command: u8,
    byte: u8,
) {
    let digit = byte.wrapping_sub(b'0') as usize;
    match (command, byte) {
        (b'.', b'0' | b'8') => machine.set_tab(byte == b'8'),
        (b'.', b'3') => machine.settings.clear_tabs(),
        (b'i', b'0') => machine.send(b"\x1biB0"),
        (b'r', _) => set_baud(machine, byte.wrapping_sub(b'@') as usize),
        (b's', b'0'..=b'O') => {
            let chosen = ATTRIBUTES.iter().enumerate().filter(|(bit, _)| digit >> bit & 1 != 0);
            machine.screen.pen = chosen.fold(0, |pen, (_, attribute)| pen | attribute);
            shared.characters.set_alternate(digit >> ATTRIBUTES.len() != 0);
        }
        (b'x' | b'y', _) => set_mode(machine, digit, command == b'x'),
        _ => {}
    }
}
