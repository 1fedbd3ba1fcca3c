//! The control codes and escape sequences.

use dotclock_map::glyph::EMPTY;

use super::sending::{Form, Span};
use super::{Tvi950, WRITE_PROTECTED, cells, line_25, ports};
use crate::Hardware;
use crate::ascii::*;
use crate::machine::{Machine, Source};
use crate::screen::{Extent, Layout, Line, SPACE};
use crate::settings::{AUTO_CR, AUTO_LF, CURSOR, DUPLEX, KEY_CLICK};
use crate::settings::{REVERSE_SCREEN, SMOOTH_SCROLL, cursor};
use crate::shared::adm3a::coordinate;
use crate::shared::form;
use crate::shared::settings::{BLOCK_MODE, EDIT_KEYS};

/// The firmware's revision, and a figure for the memory that is fitted.
const IDENTITY: &[u8] = b"1.0,0\r";

/// How far a sequence has come. Any byte may be an argument.
#[derive(Clone, Copy, Default)]
#[repr(C, align(8))]
pub struct Parser {
    pub arguments: [u8; 4],
    /// The letter whose arguments are coming, ESC, or one of the constants below.
    pub command: u8,
    /// How many arguments, or bytes of a text, have come.
    pub count: u8,
    /// How many arguments there are.
    length: u8,
}

impl Parser {
    pub const TEXT: u8 = 0;
    /// Within a key's program, and after a DLE there.
    pub const PROGRAM: u8 = 1;
    pub const QUOTED: u8 = 2;
    /// Within the user line, after an ESC there, and after ESC G.
    pub const USER_LINE: u8 = 3;
    pub const USER_ESCAPE: u8 = 4;
    pub const USER_ATTRIBUTE: u8 = 5;
}

impl Tvi950 {
    #[inline(never)]
    pub(super) fn control<H: Hardware>(&mut self, machine: &mut Machine<H>, code: u8) {
        let Machine { screen, settings, .. } = machine;
        match code {
            BEL => machine.bell(),
            BS => form::backspace(screen),
            HT => form::tab(machine),
            CR if !settings.is_on(AUTO_LF) => {
                screen.carriage_return();
                form::skip_forward(screen);
            }
            LF | CR | US => {
                if code != LF || settings.is_on(AUTO_CR) {
                    screen.carriage_return();
                }
                self.rows.line_feed(screen, !self.protect);
            }
            VT => {
                self.rows.up(screen);
                form::skip_backward(screen);
            }
            FF => form::forespace(screen),
            SYN => {
                self.rows.down(screen);
                form::skip_forward(screen);
            }
            RS => form::home(screen),
            SUB => self.clear(machine, b';'),
            SO | SI => ports::use_xon(machine, code == SI),
            DC2 | DC4 => {
                (self.printing.copying, machine.modes.aux_to_host) = (code == DC2, code == DC2);
                self.obey_modes(machine);
            }
            _ => machine.flow_control(code),
        }
    }

    /// Takes the byte after ESC, an argument, or a byte of a text.
    #[inline(never)]
    pub(super) fn continue_sequence<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8) {
        let parser = self.parser(machine);
        if parser.command > ESC {
            parser.arguments[parser.count as usize % 4] = byte;
            parser.count += 1;
            if parser.count == parser.length {
                self.escape_with_arguments(machine);
            }
        } else if matches!(byte, DC1 | DC3) && parser.command != Parser::QUOTED {
            // The host's driver may put these anywhere.
            machine.flow_control(byte);
        } else if parser.command == ESC {
            parser.length = match byte {
                b'=' | b'0' | b'|' => 2,
                b'G' | b'!' | b'.' | b'D' | b'Z' | b'\\' | b'e' => 1,
                b'-' | b'x' => 3,
                b'{' | b'}' => 4,
                _ => return self.escape(machine, byte),
            };
            (parser.command, parser.count) = (byte, 0);
        } else if parser.command < Parser::USER_LINE {
            self.continue_program(machine, byte);
        } else {
            self.continue_user_line(machine, byte);
        }
    }

    /// A sequence of two bytes.
    #[inline(never)]
    fn escape<H: Hardware>(&mut self, machine: &mut Machine<H>, letter: u8) {
        self.parser(machine).command = Parser::TEXT;
        let screen = &mut machine.screen;
        let fill = if letter.is_ascii_lowercase() { EMPTY } else { screen.fill };
        match letter {
            b'T' | b't' => form::erase_field(screen, fill),
            b'Y' | b'y' => screen.erase_with(Extent::ToEndOfPage, fill, screen.protection),
            b'*' | b',' | b'+' | b';' | b':' => self.clear(machine, letter),
            b'Q' | b'W' => {
                form::insert_or_delete(machine, letter, self.page_edit, self.merges_edits(machine));
            }
            b'E' | b'R' if self.protect => {}
            b'E' => {
                screen.carriage_return();
                self.rows.insert_row(screen, screen.row());
            }
            b'R' => {
                screen.carriage_return();
                self.rows.delete_row(screen, screen.row());
            }
            b'j' => {
                if !self.rows.up(screen) && !self.protect {
                    self.rows.insert_row(screen, 0);
                }
                form::skip_backward(screen);
            }
            b')' => screen.pen = WRITE_PROTECTED,
            b'(' => screen.pen = 0,
            NUL | DEL => {}
            ..b' ' => self.write(machine, letter),
            _ => self.switch_mode(machine, letter),
        }
    }

    #[inline(never)]
    fn switch_mode<H: Hardware>(&mut self, machine: &mut Machine<H>, letter: u8) {
        match letter {
            b'&' | b'\'' => self.protect = letter == b'&',
            b'$' | b'%' => self.graphics = letter == b'$',
            b'q' | b'r' => self.insert = letter == b'q',
            b'N' | b'O' => self.page_edit = letter == b'N',
            b'v' | b'w' => self.rows.auto_page = letter == b'v',
            b'J' | b'K' => self.rows.turn_page(&mut machine.screen),
            b'U' => self.monitor = true,
            b'@' | b'A' => self.printing.copying = letter == b'@',
            b'`' | b'a' => self.printing.transparent = letter == b'`',
            _ => return self.control_terminal(machine, letter),
        }
        self.obey_modes(machine);
    }

    /// The sequences of two bytes that leave the page and its modes alone.
    #[inline(never)]
    fn control_terminal<H: Hardware>(&mut self, machine: &mut Machine<H>, letter: u8) {
        match letter {
            b'1' | b'2' => machine.set_tab(letter == b'1'),
            b'3' => machine.settings.clear_tabs(),
            b'i' => form::tab(machine),
            b'I' => form::back_tab(machine),

            b'4' => self.sending.start(machine, Form::Unprotected, Span::Line),
            b'5' => self.sending.start(machine, Form::Unprotected, Span::Page),
            b'S' => self.sending.start(machine, Form::Unprotected, Span::Message),
            b'6' => self.sending.start(machine, Form::All, Span::Line),
            b'7' => self.sending.start(machine, Form::All, Span::Page),
            b's' => self.sending.start(machine, Form::All, Span::Message),
            b'P' => self.sending.start(machine, Form::Formatted, Span::Page),
            b'L' => self.sending.start(machine, Form::Unformatted, Span::Page),
            b'?' | b'/' => {
                let (page, at) = (machine.screen.page() as u8, machine.screen.cursor());
                let report = [b'0' + page, b' ' + at.row as u8, b' ' + at.column as u8, CR];
                machine.send(&report[(letter == b'?') as usize..]);
            }
            b'M' => machine.send(IDENTITY),

            b'B' | b'C' => self.go_on_line(machine, letter == b'B'),
            b'c' => {
                self.local = true;
                self.obey_modes(machine);
            }
            b'k' | b'l' => machine.switch(EDIT_KEYS, letter == b'k'),
            b'"' | b'#' if machine.source == Source::Host => {
                machine.modes.keyboard_locked = letter == b'#';
            }
            b'>' | b'<' => machine.switch(KEY_CLICK, letter == b'>'),
            b'8' | b'9' => machine.switch(SMOOTH_SCROLL, letter == b'8'),
            b'b' | b'd' => machine.switch(REVERSE_SCREEN, letter == b'b'),
            b'n' | b'o' => machine.modes.dark = letter == b'o',
            b'f' => self.begin_user_line(machine),
            b'g' => machine.modes.line_25 = line_25::USER_LINE,
            b'h' => machine.modes.line_25 = Line::Status,
            _ => {}
        }
    }

    #[inline(never)]
    fn escape_with_arguments<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        let parser = self.parser(machine);
        let letter = core::mem::replace(&mut parser.command, Parser::TEXT);
        let [first, second, ..] = parser.arguments;
        match letter {
            b'=' => machine.screen.go_to(coordinate(first), coordinate(second)),
            b'G' if self.ignores_attributes => {}
            b'G' => cells::mark(first).into_iter().for_each(|cell| self.write_cell(machine, cell)),
            _ => self.set_up(machine, letter),
        }
    }

    #[inline(never)]
    fn set_up<H: Hardware>(&mut self, machine: &mut Machine<H>, letter: u8) {
        let arguments @ [first, second, third, _] = self.parser(machine).arguments;
        let screen = &mut machine.screen;
        match (letter, first) {
            (b'-', _) => {
                if first == b'1' - screen.page() as u8 {
                    self.rows.turn_page(screen);
                }
                screen.go_to(coordinate(second), coordinate(third));
            }
            (b'!', b'1') => self.rows.lock(screen),
            (b'!', b'2') => self.rows.unlock(screen),
            (b'\\', b'1') => self.rows.set_layout(screen, Layout::TwoPages),
            (b'\\', b'2' | b'3') => self.rows.set_layout(screen, Layout::Long),
            (b'e', _) => screen.fill = form::fill_cell(first),
            (b'.', b'0') => machine.modes.cursor_hidden = true,
            (b'.', b'1'..=b'4') => {
                let (blinks, is_line) = (first & 1, (first > b'2') as u8);
                machine.modes.cursor_hidden = false;
                machine.set(CURSOR, (blinks * cursor::BLINKING) | (is_line * cursor::UNDERLINE));
            }
            (b'D', b'F' | b'H') => {
                machine.switch(DUPLEX, first == b'H');
                self.go_on_line(machine, false);
            }
            (b'Z', b'0' | b'1') => self.send_line_25(machine, first == b'1'),
            (b'{' | b'}', _) => ports::set_format(machine, letter == b'{', arguments),
            (b'|', _) => self.begin_program(machine, first, second),
            (b'0', _) if machine.is_trusted() => self.keys.program_send(first, second),
            (b'x', b'0'..=b'4') if machine.is_trusted() => {
                self.sending.separators[(first - b'0') as usize] = [second, third];
            }
            _ => {}
        }
        self.obey_modes(machine);
    }

    /// The clears, by their letters. Those that take all cells also end protection and the locks.
    #[inline(never)]
    fn clear<H: Hardware>(&mut self, machine: &mut Machine<H>, letter: u8) {
        let cell = match letter {
            b'*' | b':' => EMPTY,
            b',' => SPACE | WRITE_PROTECTED,
            _ => machine.screen.fill,
        };
        let protect = self.protect && !matches!(letter, b'*' | b',');
        if protect != self.protect || !protect && self.rows.has_locks() {
            self.protect = protect;
            self.rows.unlock(&mut machine.screen);
            self.obey_modes(machine);
        }
        let screen = &mut machine.screen;
        screen.pen = 0;
        screen.erase_with(Extent::Page, cell, screen.protection);
        form::home(screen);
    }

    /// Leaves local mode, for block mode or for conversation.
    fn go_on_line<H: Hardware>(&mut self, machine: &mut Machine<H>, block: bool) {
        self.local = false;
        machine.switch(BLOCK_MODE, block);
        self.obey_modes(machine);
    }
}
