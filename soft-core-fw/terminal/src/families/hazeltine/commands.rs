//! The commands of the 1500, and those that the Esprit adds.

use dotclock_map::COLUMNS;

use super::{BACKGROUND, Hazeltine, Mode, form};
use crate::ascii::{ACK, BEL, BS, CAN, CR, DC1, DC2, DC3, DC4, DEL, DLE, EM, ENQ, ETB, FF, FS, GS};
use crate::ascii::{HT, LF, NAK, SI, SO, SUB, SYN, US, VT};
use crate::machine::{Machine, Source};
use crate::screen::{Extent, PAGE_ROWS, Position, Protection, SPACE};
use crate::shared::ports::keypad;
use crate::{Hardware, settings};

/// Columns below 32 and all rows are reported with this added, to keep them printable.
const ADDRESS_OFFSET: u8 = 96;

/// The parser, by what the next byte is.
#[derive(Clone, Copy, Default)]
#[repr(u8)]
pub enum Expecting {
    #[default]
    Text,
    Command,
    Column,
    /// The row that goes with this column.
    Row(u8),
}

impl Hazeltine {
    /// Handles a byte. Each arm ends in a jump, so that it saves no registers.
    pub(super) fn parse<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8) {
        let expecting = &mut self.expecting[machine.source as usize];
        if !matches!(expecting, Expecting::Text) {
            self.continue_command(machine, byte);
        } else if byte == CR {
            machine.carriage_return();
        } else if byte == LF && !machine.settings.is_on(settings::AUTO_LF) {
            machine.line_feed();
        } else if byte == self.lead_in {
            *expecting = Expecting::Command;
        } else if !matches!(byte, b' '..DEL) {
            self.control(machine, byte);
        } else if self.ports.copying | self.upper_case | machine.modes.block {
            self.write(machine, byte);
        } else {
            machine.text(byte);
        }
    }

    #[inline(never)]
    fn continue_command<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8) {
        let expecting = &mut self.expecting[machine.source as usize];
        match core::mem::take(expecting) {
            Expecting::Column => *expecting = Expecting::Row(byte),
            Expecting::Row(column) => {
                let column = column.checked_sub(ADDRESS_OFFSET).unwrap_or(column);
                machine.screen.go_to(byte as usize & 0x1f, column as usize);
            }
            _ if byte == DC1 => *expecting = Expecting::Column,
            _ => self.command(machine, byte),
        }
    }

    #[inline(never)]
    fn control<H: Hardware>(&self, machine: &mut Machine<H>, code: u8) {
        let screen = &mut machine.screen;
        match code {
            BEL => machine.bell(),
            // The cursor has stayed on the character that is to be corrected.
            BS if screen.wrap_pending => screen.wrap_pending = false,
            BS | DLE => {
                let cursor = screen.cursor();
                form::go(
                    screen,
                    if code == BS { screen.before(cursor) } else { screen.after(cursor) },
                );
            }
            HT => {
                if !form::go_to_next_field(screen) && self.is_esprit {
                    machine.bell();
                }
            }
            _ => machine.flow_control(code),
        }
    }

    /// Obeys what follows the lead-in.
    #[inline(never)]
    pub(super) fn command<H: Hardware>(&mut self, machine: &mut Machine<H>, code: u8) {
        let screen = &mut machine.screen;
        match code {
            DC2 => screen.go_to(0, 0),
            FF => screen.up(1),
            VT => screen.down(1),
            EM => screen.pen = BACKGROUND,
            US => screen.pen = self.foreground,
            SI => screen.erase(Extent::ToEndOfLine),
            CAN => screen.erase(Extent::ToEndOfPage),
            ETB => screen.erase_with(Extent::ToEndOfPage, SPACE | BACKGROUND, Protection::NONE),
            FS => form::fill_page(screen, screen.fill),
            GS => {
                screen.go_to(0, 0);
                screen.erase_unprotected(Extent::Page);
                if self.is_esprit {
                    form::go_to_first_field(screen);
                }
            }
            SUB if self.mode != Mode::Block => screen.insert_rows(1),
            DC3 if self.mode != Mode::Block => screen.delete_rows(1),
            NAK | ACK => machine.modes.keyboard_locked = code == NAK,
            ENQ if machine.source == Source::Host => self.report_cursor(machine),
            _ if self.is_esprit => self.esprit_command(machine, code),
            _ => {}
        }
    }

    fn esprit_command<H: Hardware>(&mut self, machine: &mut Machine<H>, code: u8) {
        let screen = &mut machine.screen;
        match code {
            b':' => match screen.column() | 7 {
                before_stop if before_stop < COLUMNS - 1 => screen.go_to_column(before_stop + 1),
                _ if screen.row() < PAGE_ROWS - 1 => screen.new_line(),
                _ => screen.go_to(0, 0),
            },
            DC4 => {
                let field = screen.previous_field(0);
                if !form::go(screen, field) {
                    machine.bell();
                }
            }
            SYN => form::clear_field(screen),
            SO => self.transmit_page(machine),
            b')' if self.mode == Mode::Block => self.transmit_field(machine),
            b'#' | b'.' if !machine.settings.is_on(settings::ONLINE) => {}
            b'#' => self.set_mode(machine, Mode::Block),
            b'.' if self.mode == Mode::Block => {}
            b'.' => self.set_mode(machine, Mode::Line),
            b'$' => self.set_mode(machine, Mode::Normal),
            b'"' => form::fill_page(screen, b'H' as u16 | BACKGROUND),
            b'8' => {
                form::fill_page(screen, screen.fill);
                screen.count_along_row(0, BACKGROUND, 64);
                screen.count_along_row(1, BACKGROUND | 64, 64);
            }
            b'/' | b'*' | b'?' => {
                (self.ports.copying, self.ports.transparent) = (code != b'?', code == b'*');
            }
            b'!' if machine.is_trusted() => {
                let cell = machine.screen.cell(machine.screen.cursor());
                self.send_message(machine, &[form::code_of(cell)]);
            }
            _ => self.choose_keypad(code),
        }
    }

    /// Obeys `;`, `<`, `=` and `>`.
    pub(super) fn choose_keypad(&mut self, code: u8) {
        const MODES: [u8; 4] = [keypad::LEAD_IN, keypad::FRAMED, keypad::LETTERS, keypad::PLAIN];
        if let b';'..=b'>' = code {
            self.ports.keypad = MODES[(code - b';') as usize];
        }
    }

    fn report_cursor<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        let Position { row, column } = machine.screen.cursor();
        let column = column as u8 + if column < 32 { ADDRESS_OFFSET } else { 0 };
        let report = [column, row as u8 + ADDRESS_OFFSET, CR];
        if self.is_esprit {
            self.send_message(machine, &report[..2]);
        } else {
            machine.send(&report);
        }
    }
}
