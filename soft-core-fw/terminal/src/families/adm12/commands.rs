//! The control codes and escape sequences: the manual's tables 3-2 and A-3.

use dotclock_map::COLUMNS;

use super::output::{AuxMode, Form, Span};
use super::settings::*;
use super::{Adm12, cursor, edit, programmed, set_up};
use crate::Hardware;
use crate::ascii::*;
use crate::machine::Emulation;
use crate::machine::{Machine, Source};
use crate::screen::Line;
use crate::settings::{AUTO_CR, AUTO_LF, CURSOR, DUPLEX, SMOOTH_SCROLL, Setting};
use crate::shared::form;

/// How far a sequence has come. Each has a fixed length, so any byte may be an argument.
#[derive(Clone, Copy, Default)]
#[repr(C, align(4))]
pub struct Parser {
    /// [`Self::TEXT`], ESC, or the letter whose arguments are coming.
    pub command: u8,
    /// How many have come.
    pub count: u8,
    arguments: [u8; 6],
}

impl Parser {
    pub const TEXT: u8 = 0;
}

/// How many bytes follow each of the 128 codes after ESC.
static LENGTHS: [u8; 128] = {
    let groups: [(&[u8], u8); 6] = [
        (b"ADGL\\^o|~", 1),
        (b"=cm}", 2),
        (b"-.", 3),
        (b"{", 4),
        (b"!", 6),
        (b"Fl", COLUMNS as u8),
    ];
    let (mut lengths, mut rest) = ([0; 128], groups.as_slice());
    while let [(mut letters, length), ..] = *rest {
        while let [letter, more @ ..] = letters {
            (lengths[*letter as usize], letters) = (length, more);
        }
        rest = rest.split_at(1).1;
    }
    lengths
};

impl Adm12 {
    #[inline(never)]
    pub(super) fn control<H: Hardware>(&mut self, machine: &mut Machine<H>, code: u8) {
        let settings = &machine.settings;
        match code {
            ETX if settings.is_on(ETX_UNPROTECTS) => self.switch_mode(machine, b'('),
            ENQ => self.answer_back(machine),
            BEL => machine.bell(),
            BS => form::backspace(&mut machine.screen),
            HT => form::tab(machine),
            LF => {
                if settings.is_on(AUTO_CR) || self.protect && settings.is_on(PROTECTED_NEW_LINE) {
                    machine.screen.carriage_return();
                }
                machine.screen.line_feed();
                form::skip_forward(&mut machine.screen);
            }
            VT => form::upline(&mut machine.screen),
            FF => form::forespace(&mut machine.screen),
            CR => {
                let feeds = settings.is_on(AUTO_LF);
                if settings.is_on(RETURN_ERASES) {
                    edit::erase_line(machine, FILL_1);
                }
                machine.screen.carriage_return();
                if feeds {
                    machine.screen.line_feed();
                }
                form::skip_forward(&mut machine.screen);
            }
            DC4 => self.set_aux(machine, AuxMode::Off),
            SUB => self.clear(machine, b';'),
            RS => form::home(&mut machine.screen),
            US => form::new_line(&mut machine.screen),
            _ => machine.flow_control(code),
        }
    }

    /// Takes the byte after ESC, or an argument.
    #[inline(never)]
    pub(super) fn continue_sequence<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8) {
        let parser = self.parser(machine);
        if parser.command == ESC {
            (parser.command, parser.count) = (byte, 0);
        } else if let b'F' | b'l' = parser.command {
            return self.load_message(machine, byte);
        } else if let Some(argument) = parser.arguments.get_mut(parser.count as usize) {
            *argument = byte;
            parser.count += 1;
        }
        let Parser { command, count, .. } = *parser;
        let length = LENGTHS[command as usize % LENGTHS.len()];
        if count < length || (command, count, parser.arguments[0]) == (b'.', 3, b'.') {
            return;
        }
        match length {
            0 => self.escape(machine, command),
            _ => self.escape_with_arguments(machine, command),
        }
    }

    fn end_sequence<H: Hardware>(&mut self, machine: &Machine<H>) {
        self.parser(machine).command = Parser::TEXT;
        self.local_escape &= machine.source == Source::Host;
    }

    #[inline(never)]
    fn load_message<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8) {
        let parser = self.parser(machine);
        let line = if parser.command == b'F' { Line::Message1 } else { Line::Message2 };
        let column = parser.count as usize;
        parser.count += 1;
        let glyph = if byte == NUL { b' ' as u16 } else { self.glyph(machine, byte) };
        machine.screen.begin_writing(line, column, form::attribute_bits(self.attribute));
        machine.screen.write_glyph(glyph);
        if column + 1 == COLUMNS {
            self.end_sequence(machine);
        }
    }

    /// A sequence of two bytes.
    #[inline(never)]
    fn escape<H: Hardware>(&mut self, machine: &mut Machine<H>, letter: u8) {
        let from_host = machine.source == Source::Host;
        match letter {
            ..b' ' | DEL => self.write(machine, letter),
            b'8' => self.write(machine, STX),
            b'9' => self.write(machine, ETX),
            b'"' | b'#' if from_host => machine.modes.keyboard_locked = letter == b'#',

            b'0' => machine.settings.clear_tabs(),
            b'1' | b'2' => machine.set_tab(letter == b'1'),
            b'i' => form::tab(machine),
            b'I' => form::back_tab(machine),
            b'?' | b'/' => self.report_cursor(machine, letter == b'/'),
            b'J' | b'K' => self.hidden_page.turn(&mut machine.screen),

            b'Q' | b'W' => self.insert_or_delete(machine, letter),
            b'E' | b'R' if self.protect || !machine.screen.in_region() => machine.bell(),
            b'E' => machine.screen.insert_rows(1),
            b'R' => machine.screen.delete_rows(1),
            b'T' | b't' => {
                edit::erase_line(machine, fill_of(letter));
                self.end_write_protect_if(machine, ERASE_LINE_UNPROTECTS);
            }
            b'Y' | b'y' => {
                edit::erase_page(machine, fill_of(letter));
                self.end_write_protect_if(machine, ERASE_PAGE_UNPROTECTS);
            }
            b'+' | b'*' | b';' | b':' | b',' | b'H' => self.clear(machine, letter),

            b'4' => self.transfer(machine, Form::Foreground, Span::Line),
            b'5' => self.transfer(machine, Form::Foreground, Span::Page),
            b'S' => self.transfer(machine, Form::Foreground, Span::Message),
            b'6' => self.transfer(machine, Form::All, Span::Line),
            b'7' => self.transfer(machine, Form::All, Span::Page),
            b's' => self.transfer(machine, Form::All, Span::Message),
            b'P' => self.transfer(machine, Form::Formatted, Span::Page),
            b'z' => self.transfer(machine, Form::Formatted, Span::Line),
            b'@' => self.transfer(machine, Form::ProtectedAsSpaces, Span::Page),
            b'p' => self.transfer(machine, Form::Unformatted, Span::Region),

            b'B' | b'C' => {
                machine.modes.block = letter == b'B';
                machine.switch(BLOCK_MODE, letter == b'B');
            }
            b'e' | b'f' => machine.switch(SMOOTH_SCROLL, letter == b'e'),
            b'v' | b'w' => {
                machine.switch(PAGES, letter == b'v');
                self.configure(machine);
            }
            b'>' | b'<' => machine.switch(HORIZONTAL_SCROLL, letter == b'>'),
            b'g' => machine.modes.line_25 = Line::Message1,
            b'h' => machine.modes.line_25 = Line::Message2,
            _ => self.switch_mode(machine, letter),
        }
        self.end_sequence(machine);
    }

    pub(super) fn switch_mode<H: Hardware>(&mut self, machine: &mut Machine<H>, letter: u8) {
        match letter {
            b'&' | b'\'' => self.protect = letter == b'&',
            b')' | b'(' => self.write_protect = letter == b')',
            b'q' | b'r' => self.insert = letter == b'q',
            b'N' | b'O' => self.page_edit = letter == b'N',
            b'U' => {
                self.program_mode =
                    machine.source == Source::Local || machine.settings.is_on(HOST_PROGRAM_MODE)
            }
            b'Z' => {
                (self.page_edit, self.insert) = (false, false);
                (self.protect, self.write_protect) = (false, false);
                (machine.modes.dark, machine.modes.cursor_hidden) = (false, false);
                machine.screen.reset_region();
                if machine.settings.is_on(SMOOTH_SCROLL) {
                    machine.switch(SMOOTH_SCROLL, false);
                }
            }
            _ => return,
        }
        self.obey_modes(machine);
        if letter == b'&' && machine.settings.is_on(PROTECT_HOMES) {
            form::home(&mut machine.screen);
        }
    }

    fn end_write_protect_if<H: Hardware>(&mut self, machine: &mut Machine<H>, wanted: Setting) {
        if machine.settings.is_on(wanted) {
            self.switch_mode(machine, b'(');
        }
    }

    #[inline(never)]
    fn escape_with_arguments<H: Hardware>(&mut self, machine: &mut Machine<H>, letter: u8) {
        let [first, second, third, ..] = self.parser(machine).arguments;
        match letter {
            b'=' => cursor::address(machine, first, second),
            b'G' => self.select_attribute(machine, first),
            b'm' => self.write_many(machine, first, second.saturating_sub(b' ')),
            b'-' => {
                let page = first.wrapping_sub(b'0' + machine.settings.get(FIRST_PAGE));
                if page as usize == machine.screen.page() ^ 1 {
                    self.hidden_page.turn(&mut machine.screen);
                }
                cursor::address(machine, second, third);
            }
            b'c' => cursor::set_region(&mut machine.screen, first, second),
            _ => self.control_terminal(machine, letter),
        }
        self.end_sequence(machine);
    }

    /// The sequences with arguments that leave the page alone.
    #[inline(never)]
    fn control_terminal<H: Hardware>(&mut self, machine: &mut Machine<H>, letter: u8) {
        let arguments = &{ self.parser(machine).arguments };
        let first = arguments[0];
        match letter {
            b'A' => {
                use AuxMode::{Copy, Off, Transparent};
                if let Some(&mode) = [Off, Transparent, Copy].get(index(b"012", first)) {
                    self.set_aux(machine, mode);
                }
            }
            b'D' if first == b'F' || first == b'H' => machine.switch(DUPLEX, first == b'H'),
            b'L' if first == b'A' || first == b'C' => self.graphics = first == b'C',
            b'^' => {
                use Line::{Blank, Message1, Message2, Status};
                if let Some(&line) = [Status, Message1, Message2, Blank].get(index(b"0127", first))
                {
                    machine.modes.line_25 = line;
                }
            }
            b'|' => set_up::set_speed(machine, index(b"EFGJLNO", first)),
            b'~' => {
                // The last four are in the order of the `cursor` setting.
                let look = index(b"012435", first);
                if look < 6 {
                    (machine.modes.dark, machine.modes.cursor_hidden) = (look == 0, look < 2);
                    set_up::offer(machine, CURSOR, look.wrapping_sub(2) as u8);
                }
            }
            b'o' if first == b'!' => machine.reset(),
            b'o' if first == b'9' => self.report_version(machine),
            _ if machine.is_trusted() => self.program(machine, letter, arguments),
            _ => {}
        }
        self.configure(machine);
    }

    /// The sequences that `remote-transmit=off` denies to the host.
    fn program<H: Hardware>(&mut self, machine: &mut Machine<H>, letter: u8, arguments: &[u8; 6]) {
        let &[first, second, ..] = arguments;
        match letter {
            b'o' if first == b'A' => machine.settings.bytes_mut(PROGRAMMED_KEYS).fill(0),
            b'o' if first == b'S' => set_up::restore(machine),
            b'{' => set_up::write(machine, arguments),
            b'.' => set_up::change_personality(machine, arguments),
            b'!' => programmed::program(&mut machine.settings, arguments),
            b'}' => programmed::link(&mut machine.settings, first, second),
            b'\\' => self.invoke(machine, first),
            _ => {}
        }
    }
}

/// Where a code is among `codes`, or else their number.
pub fn index(codes: &[u8], code: u8) -> usize {
    codes.iter().take_while(|&&each| each != code).count()
}

/// A capital erases to the first fill character, and a small letter to the second.
fn fill_of(letter: u8) -> Setting {
    if letter.is_ascii_uppercase() { FILL_1 } else { FILL_2 }
}
