//! The Regent 25's commands, which the Esprit also obeys when it emulates one.

use dotclock_map::COLUMNS;

use super::national;
use super::ports::Ports;
use super::settings::{KEYBOARD_LOCK, NATIONAL_SET};
use crate::ascii::{ACK, BEL, BS, CR, DC1, DC2, DC3, DC4, DEL, DLE, EOT, ESC, FF, LF, NAK, SOH};
use crate::ascii::{STX, SUB, VT};
use crate::keyboard::Key;
use crate::machine::{Machine, Source};
use crate::screen::{AtBottom, Extent, PAGE_ROWS, Position};
use crate::{Hardware, Personality, settings};

/// The real thing, as opposed to an Esprit that emulates it.
pub(crate) const REGENT_25: Personality = Personality(6);

/// The parser, by what the next byte is.
#[derive(Clone, Copy, Default)]
#[repr(u8)]
pub enum Parser {
    /// A character or a control code.
    #[default]
    Text,
    /// The byte after ESC.
    Command,
    /// The row of a cursor address.
    Row,
    /// The column that goes with this row.
    Column(u8),
    /// The row, after VT.
    RowAlone,
    /// The column, after DLE.
    ColumnAlone,
    /// Any code, to be shown.
    Stored,
}

impl Parser {
    /// Handles a byte.
    #[inline(always)]
    pub fn receive<H: Hardware>(&mut self, machine: &mut Machine<H>, ports: &mut Ports, byte: u8) {
        if ports.is_printing() && machine.source == Source::Host {
            self.print(machine, ports, byte)
        } else {
            self.obey(machine, ports, byte)
        }
    }

    #[inline(never)]
    fn print<H: Hardware>(&mut self, machine: &mut Machine<H>, ports: &mut Ports, byte: u8) {
        machine.print(&[byte]);
        if !ports.transparent {
            return self.obey(machine, ports, byte);
        }
        match (core::mem::take(self), byte) {
            (_, ESC) => *self = Self::Command,
            (Self::Command, b'4') => ports.transparent = false,
            // DC3 is only data for the printer, but a hold from before must be able to end.
            (_, DC1) => machine.flow_control(byte),
            _ => {}
        }
    }

    /// Each arm ends in a jump, so that it saves no registers.
    fn obey<H: Hardware>(&mut self, machine: &mut Machine<H>, ports: &mut Ports, byte: u8) {
        if !matches!(self, Self::Text) {
            self.obey_command(machine, ports, byte);
        } else if byte == CR {
            machine.carriage_return();
        } else if byte == LF {
            // An Esprit's auto line feed ignores it.
            if !(machine.settings.is_on(settings::AUTO_LF) && is_emulated(machine)) {
                machine.line_feed();
            }
        } else if !matches!(byte, b' '..DEL) {
            self.obey_command(machine, ports, byte);
        } else if ports.copying | machine.settings.is_on(NATIONAL_SET) {
            show(machine, byte);
        } else {
            machine.text(byte);
        }
    }

    #[inline(never)]
    fn obey_command<H: Hardware>(&mut self, machine: &mut Machine<H>, ports: &mut Ports, byte: u8) {
        match (core::mem::take(self), byte) {
            (Self::Text, ESC) => *self = Self::Command,
            (Self::Text, VT) => *self = Self::RowAlone,
            (Self::Text, DLE) => *self = Self::ColumnAlone,
            (Self::Text, DC2 | DC4) => ports.copying = byte == DC2,
            (Self::Text, _) => control(machine, byte),
            (Self::Command, _) => command(self, machine, ports, byte),
            (Self::Row, _) => *self = Self::Column(byte),
            (Self::Column(row), _) => {
                address(machine, row.wrapping_sub(b' '), byte.wrapping_sub(b' '))
            }
            (Self::RowAlone, _) => address(machine, byte & 0x1f, u8::MAX),
            (Self::ColumnAlone, _) if byte & 0xf < 10 => {
                address(machine, u8::MAX, (byte >> 4) * 10 + (byte & 0xf))
            }
            (Self::ColumnAlone, _) => {}
            (Self::Stored, _) => show(machine, byte),
        }
    }
}

fn is_emulated<H>(machine: &Machine<H>) -> bool {
    machine.settings.personality() != REGENT_25
}

/// Whether EOT and STX lock and free the keyboard, in place of `ESC 5` and `ESC 6`.
pub fn locks_as_consul<H>(machine: &Machine<H>) -> bool {
    machine.settings.is_on(KEYBOARD_LOCK) && !is_emulated(machine)
}

/// Writes any code in the national set, a control code as its picture.
#[inline(never)]
pub fn show<H: Hardware>(machine: &mut Machine<H>, code: u8) {
    let set = if is_emulated(machine) { 0 } else { machine.settings.get(NATIONAL_SET) };
    machine.screen.put(national::glyph(set, code));
}

fn control<H: Hardware>(machine: &mut Machine<H>, code: u8) {
    let screen = &mut machine.screen;
    let Position { row, column } = screen.cursor();
    let to = match code {
        SOH if screen.at_bottom == AtBottom::Scroll => Position::new(PAGE_ROWS - 1, 0),
        SOH => Position::HOME,
        ACK if column == COLUMNS - 1 => return screen.new_line(),
        ACK => Position::new(row, column + 1),
        BS | NAK if column > 0 => Position::new(row, column - 1),
        // From the first row these are far below the last, and so stop there.
        BS | NAK => Position::new(row.wrapping_sub(1), COLUMNS - 1),
        SUB => Position::new(row.wrapping_sub(1), column),
        FF => {
            screen.erase(Extent::Page);
            Position::HOME
        }
        BEL => return machine.bell(),
        EOT | STX if locks_as_consul(machine) => {
            machine.modes.keyboard_locked = code == EOT;
            return;
        }
        _ => return machine.flow_control(code),
    };
    machine.screen.go(to);
}

/// Obeys what follows ESC.
fn command<H: Hardware>(next: &mut Parser, machine: &mut Machine<H>, ports: &mut Ports, code: u8) {
    match code {
        b'Y' => *next = Parser::Row,
        b'Z' if !is_emulated(machine) => *next = Parser::Stored,
        b'K' => machine.screen.erase(Extent::ToEndOfLine),
        b'k' => machine.screen.erase(Extent::ToEndOfPage),
        b'3' | b'4' => ports.transparent = code == b'3',
        b'5' | b'6' if !locks_as_consul(machine) => machine.modes.keyboard_locked = code == b'5',
        DC1 | DC3 => {
            // The host's driver may put these anywhere.
            *next = Parser::Command;
            machine.flow_control(code);
        }
        _ => {}
    }
}

/// A coordinate that is off the screen leaves the cursor's own.
fn address<H: Hardware>(machine: &mut Machine<H>, row: u8, column: u8) {
    let (screen, row, column) = (&mut machine.screen, row as usize, column as usize);
    screen.go_to(
        if row < PAGE_ROWS { row } else { screen.row() },
        if column < COLUMNS { column } else { screen.column() },
    );
}

/// The control code of a cursor key, of Line Feed, or of Erase with Ctrl.
pub fn key_code(key: Key) -> Option<u8> {
    Some(match key {
        Key::Up => SUB,
        Key::Down | Key::Function(12) => LF,
        Key::Right => ACK,
        Key::Left => NAK,
        Key::Home => SOH,
        Key::End => FF,
        _ => return None,
    })
}
