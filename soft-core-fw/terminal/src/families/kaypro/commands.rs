//! The control codes and escape sequences.

use dotclock_map::cell::{BLINK, HALF, REVERSE, UNDERLINE};

use super::Kaypro;
use super::dots::{self, Dot};
use crate::Hardware;
use crate::ascii::{BEL, BS, CAN, DC1, DC3, ESC, ETB, FF, HT, RS, SUB, VT};
use crate::machine::Machine;
use crate::screen::{Extent, Line, PAGE_ROWS, Screen};
use crate::shared::adm3a::{coordinate, tab};

/// The row that line 25 shows.
const LAST_ROW: usize = PAGE_ROWS;

/// How far a sequence has come. Each has a fixed length, so any byte may be an argument.
#[derive(Clone, Copy, Default)]
#[repr(C, align(8))]
pub struct Parser {
    arguments: [u8; 4],
    /// [`Self::TEXT`], ESC, or the letter whose arguments are coming.
    pub command: u8,
    /// How many have come, and how many there are.
    count: u8,
    length: u8,
}

impl Parser {
    pub const TEXT: u8 = 0;
}

impl Kaypro {
    #[inline(never)]
    pub(super) fn control<H: Hardware>(&mut self, machine: &mut Machine<H>, code: u8) {
        let screen = &mut machine.screen;
        match code {
            BEL => machine.bell(),
            BS => screen.left(1),
            HT => tab(machine),
            VT => screen.up(1),
            FF => screen.right(1),
            ETB => erase_to_end_of_screen(screen),
            CAN => screen.erase(Extent::ToEndOfLine),
            SUB => {
                screen.pen = 0;
                screen.go_to(0, 0);
                screen.scroll_up(0, usize::MAX);
                self.uses_line_25 &= screen.bottom() != LAST_ROW;
                self.choose_line_25(machine, 0);
            }
            RS => screen.go_to(0, 0),
            _ => machine.flow_control(code),
        }
    }

    /// Takes the byte after ESC, or an argument.
    #[inline(never)]
    pub(super) fn continue_sequence<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8) {
        let parser = &mut self.parsers[machine.source as usize];
        if parser.command != ESC {
            parser.arguments[parser.count as usize % 4] = byte;
            parser.count += 1;
        } else if let DC1 | DC3 = byte {
            // The host's driver may put these anywhere.
            return machine.flow_control(byte);
        } else {
            (parser.command, parser.count) = (byte, 0);
            parser.length = match byte {
                b'B' | b'C' => 1,
                b'=' | b'*' | b' ' => 2,
                b'L' | b'D' => 4,
                _ => 0,
            };
        }
        if parser.count == parser.length {
            self.obey(machine);
        }
    }

    #[inline(never)]
    fn obey<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        let parser = &mut self.parsers[machine.source as usize];
        let letter = core::mem::replace(&mut parser.command, Parser::TEXT);
        let ([first, second, third, fourth], screen) = (parser.arguments, &mut machine.screen);
        match letter {
            b'=' => {
                let row = Some(coordinate(first)).filter(|&row| row <= LAST_ROW);
                self.address(machine, row, coordinate(second));
            }
            b'B' | b'C' => self.switch(machine, first, letter == b'B'),
            b'E' => screen.scroll_down(screen.row(), 1),
            b'R' => screen.scroll_up(screen.row(), 1),
            b'G' | b'A' => self.greek = letter == b'G',
            b'*' | b' ' => self.draw(machine, [[first, second]; 2], letter == b'*'),
            b'L' | b'D' => self.draw(machine, [[first, second], [third, fourth]], letter == b'L'),
            _ => {}
        }
    }

    /// Obeys ESC B and ESC C.
    fn switch<H: Hardware>(&mut self, machine: &mut Machine<H>, digit: u8, on: bool) {
        let screen = &mut machine.screen;
        match digit {
            b'0'..=b'3' => {
                let attribute = [REVERSE, HALF, BLINK, UNDERLINE][digit as usize % 4];
                screen.pen = if on { screen.pen | attribute } else { screen.pen & !attribute };
            }
            b'4' => machine.modes.cursor_hidden = !on,
            b'5' => (self.video_mode, self.corner) = (on, None),
            b'6' if on => self.saved_cursor = screen.cursor(),
            b'6' => self.address(machine, Some(self.saved_cursor.row), self.saved_cursor.column),
            b'7' => {
                // Text may have run on to line 25 while that was not kept.
                let was_open = screen.bottom() == LAST_ROW;
                self.uses_line_25 |= was_open && !screen.is_row_cleared(LAST_ROW);
                screen.set_region(0, LAST_ROW - on as usize);
                let row = screen.row();
                self.choose_line_25(machine, row);
            }
            _ => {}
        }
    }

    fn address<H: Hardware>(
        &mut self,
        machine: &mut Machine<H>,
        row: Option<usize>,
        column: usize,
    ) {
        let row = row.unwrap_or(machine.screen.row());
        machine.screen.go_to(row, column);
        if row == LAST_ROW {
            self.choose_line_25(machine, row);
        }
    }

    fn draw<H: Hardware>(&mut self, machine: &mut Machine<H>, ends: [[u8; 2]; 2], lit: bool) {
        if let (Some(from), Some(to)) = (Dot::of(ends[0]), Dot::of(ends[1])) {
            dots::draw_line(&mut machine.screen, from, to, lit);
            self.choose_line_25(machine, from.row().max(to.row()));
        }
    }

    /// Leaves line 25 to the terminal's own news, unless the host, which has been at `row`, needs it.
    fn choose_line_25<H: Hardware>(&mut self, machine: &mut Machine<H>, row: usize) {
        self.uses_line_25 |= row == LAST_ROW;
        let is_hosts = self.uses_line_25 || machine.screen.bottom() == LAST_ROW;
        machine.modes.line_25 = if is_hosts { Line::Host } else { Line::Status };
    }
}

/// A kept line 25 lies outside the region, and so stays.
fn erase_to_end_of_screen<H: Hardware>(screen: &mut Screen<H>) {
    screen.erase(Extent::ToEndOfLine);
    screen.scroll_up(screen.row() + 1, usize::MAX);
}
