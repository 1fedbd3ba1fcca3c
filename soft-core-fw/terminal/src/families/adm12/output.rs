//! All that leaves by a port: the six sends, the prints, replies, and RTS in half duplex.

use dotclock_map::cell;
use dotclock_map::glyph::{BUSINESS_GRAPHICS, EMPTY, LATIN_1};
use dotclock_map::register::status;

use super::commands::Parser;
use super::settings::*;
use super::{Adm12, NATIONAL_SET, attributes};
use crate::Hardware;
use crate::ascii::{CR, DC4, ESC, GS, LF, NUL};
use crate::machine::{MILLISECOND, Machine, Port, Readout, Source, Step, notice};
use crate::screen::{Direction, Position, SPACE, Screen, Test};
use crate::settings::{self as common, Setting, handshake};
use crate::shared::{form, national};

const PRINTED_NEW_LINE: &[u8] = &[CR, NUL, LF, NUL];
macro_rules! report {
    ($result:literal) => {
        concat!(
            "V",
            env!("CARGO_PKG_VERSION_MAJOR"),
            ".",
            env!("CARGO_PKG_VERSION_MINOR"),
            env!("CARGO_PKG_VERSION_PATCH"),
            $result
        )
    };
}
const REPORTS: [&str; 2] = [report!(" OK"), report!(" FAULT")];
/// The manual allows 70 to 140 ms.
const TURNAROUND: u16 = 100 * MILLISECOND;

/// What becomes of the host's bytes.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum AuxMode {
    #[default]
    Off,
    /// They are shown and printed.
    Copy,
    /// They are only printed.
    Transparent,
}

/// How the cells are turned into bytes. The first two are sent, and the rest printed.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Form {
    #[default]
    Foreground,
    All,
    Formatted,
    ProtectedAsSpaces,
    Unformatted,
}

/// Where a send or a print starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Span {
    Line,
    Page,
    Region,
    Message,
}

/// A send or a print, and the modes that its bytes have so far described.
#[derive(Default)]
pub struct Transfer {
    form: Form,
    protected: bool,
    graphics: bool,
    attribute: u8,
}

/// Whose turn it is on a half-duplex line.
#[derive(Clone, Copy, Default)]
pub enum Turn {
    #[default]
    Host,
    Ours,
    /// Our last byte is queued. The line was last seen busy at this time.
    Ending(u16),
}

impl Turn {
    /// Raises RTS for bytes that are about to go.
    pub fn take<H: Hardware>(&mut self, machine: &mut Machine<H>, last: u8) {
        let ends = last == CR || last == machine.settings.get(END_OF_BLOCK_1);
        *self = if ends { Self::Ending(machine.clock.now) } else { Self::Ours };
        machine.modes.rts_dropped = false;
    }

    /// Drops RTS when that is due, and says whether time alone will bring that about.
    pub fn pass_time<H: Hardware>(&mut self, machine: &mut Machine<H>) -> bool {
        let settings = &machine.settings;
        let takes_turns = settings.is_on(common::DUPLEX)
            && settings.get(common::HANDSHAKE) != handshake::HARDWARE;
        match *self {
            _ if !takes_turns => *self = Self::Host,
            Self::Ending(_) if machine.is_sending() => {
                *self = Self::Ending(machine.clock.now);
                // The host may be holding us, for as long as it likes.
                return machine.status() & status::TRANSMITTING != 0;
            }
            Self::Ending(then) if machine.clock.since(then) >= TURNAROUND => *self = Self::Host,
            _ => {}
        }
        machine.modes.rts_dropped = takes_turns && matches!(self, Self::Host);
        matches!(self, Self::Ending(_))
    }
}

impl Adm12 {
    pub(super) fn send<H: Hardware>(&mut self, machine: &mut Machine<H>, bytes: &[u8]) {
        self.turn.take(machine, bytes.last().copied().unwrap_or(CR));
        machine.send(bytes);
    }

    pub(super) fn answer_back<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        self.turn.take(machine, CR);
        machine.send_answerback();
    }

    /// Shows the version and the self test's result, and tells the host if it asked.
    pub(super) fn report_version<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        let faults = notice::ROM_CHECKSUM | notice::RAM_FAULT | notice::NVRAM_CHECKSUM;
        let report = REPORTS[(machine.notices() & faults != 0) as usize].as_bytes();
        for &byte in report {
            self.write(machine, byte);
        }
        if machine.source == Source::Host {
            machine.send(report);
            self.send(machine, &[CR]);
        }
    }

    pub(super) fn set_aux<H: Hardware>(&mut self, machine: &mut Machine<H>, mode: AuxMode) {
        self.aux = if machine.settings.is_on(PRINTING) { mode } else { AuxMode::Off };
        self.obey_modes(machine);
    }

    /// Prints a byte of the host's, unless it controls the printing or the flow. A sequence is
    /// held back until that is clear. True if the parser is not to see the byte.
    pub(super) fn copy_to_printer<H: Hardware>(
        &mut self,
        machine: &mut Machine<H>,
        byte: u8,
    ) -> bool {
        let transparent = self.aux == AuxMode::Transparent;
        let is_flow = |code| machine.uses_xon() && byte == machine.settings.get(code);
        let command = &mut self.parsers[Source::Host as usize].command;
        let held = match (*command, byte) {
            _ if self.program_mode && !transparent => 0,
            (Parser::TEXT, ESC | DC4) | (b'A', b'0'..=b'2') => {
                return self.parse_now(machine, byte);
            }
            (ESC, b'A') => return self.parse_now(machine, byte),
            (Parser::TEXT, _) if is_flow(common::XON) || is_flow(common::XOFF) => {
                machine.flow_control(byte);
                return true;
            }
            (ESC, _) => 1,
            (b'A', _) => 2,
            _ => 0,
        };
        machine.print(&[ESC, b'A'][..held]);
        if transparent && byte == ESC {
            *command = ESC;
        } else {
            machine.print(&[byte]);
            *command = if transparent { Parser::TEXT } else { *command };
        }
        transparent
    }

    fn parse_now<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8) -> bool {
        self.parse(machine, byte);
        true
    }

    /// Starts a send or a print.
    pub(super) fn transfer<H: Hardware>(
        &mut self,
        machine: &mut Machine<H>,
        form: Form,
        span: Span,
    ) {
        let printing = !matches!(form, Form::Foreground | Form::All);
        let formatted = printing && form != Form::Unformatted;
        if printing && (self.aux != AuxMode::Off || !machine.settings.is_on(PRINTING)) {
            return;
        }
        let screen = &mut machine.screen;
        let cursor = screen.cursor();
        let (mut from, mut to) = (Position::HOME, Some(cursor));
        match span {
            Span::Page => {}
            Span::Line => from.row = cursor.row,
            Span::Region => from.row = screen.top(),
            Span::Message => {
                let (first, last) = form::message(screen);
                (from, to) = (first, Some(last));
            }
        }
        if printing {
            let stop = find_code(screen, from, cursor.row, GS)
                .filter(|at| at.row < cursor.row || at.column < cursor.column)
                .unwrap_or(cursor);
            to = screen.before(stop);
            if formatted {
                for (at, cell) in [(cursor, GS as u16), (stop, SPACE)] {
                    if !screen.is_protected(at) {
                        screen.set_cell(at, cell);
                    }
                }
                machine.print(PRINTED_NEW_LINE);
            }
        }
        if to.is_none() {
            from.row = 1;
        }
        let port = if printing { Port::Printer } else { Port::Host };
        let readout = Readout { from, to: to.unwrap_or(Position::HOME), port, trim: formatted };
        self.transfer = Transfer { form, protected: false, graphics: false, attribute: b'0' };
        if machine.start_readout(readout) && !printing {
            self.turn.take(machine, CR);
        }
    }

    pub(super) fn take_step<H: Hardware>(&mut self, machine: &mut Machine<H>, step: Step) {
        let form = self.transfer.form;
        match (step, form) {
            (Step::Cell(cell), _) => self.transfer.emit_cell(machine, cell),
            (_, Form::Unformatted) => {}
            (_, Form::Formatted | Form::ProtectedAsSpaces) => machine.emit(PRINTED_NEW_LINE),
            (Step::EndOfRow, _) if !machine.settings.is_on(SEND_NEW_LINES) => {}
            (Step::EndOfRow, _) => emit_characters(machine, &[NEW_LINE_1, NEW_LINE_2]),
            (Step::End, _) => {
                self.transfer.enter_field(machine, false, false);
                emit_characters(machine, &[END_OF_BLOCK_1, END_OF_BLOCK_2]);
                if self.protect && machine.settings.is_on(NEW_LINE_AFTER_SEND) {
                    form::new_line(&mut machine.screen);
                    super::follow_cursor(machine);
                }
            }
        }
    }
}

impl Transfer {
    fn emit_cell<H: Hardware>(&mut self, machine: &mut Machine<H>, cell: u16) {
        let (glyph, is_mark) = (cell & cell::GLYPH, attributes::is_mark(cell));
        let is_null = glyph == EMPTY || glyph == NUL as u16;
        let is_graphic = glyph & !0x1f == BUSINESS_GRAPHICS;
        let protected = machine.screen.protection.covers(cell);
        let mut code = match glyph {
            ..0x80 => glyph as u8,
            _ if is_graphic => b'@' | glyph as u8 & 0x1f,
            _ if glyph < LATIN_1 + 0xa0 => b' ',
            _ => national::code(machine.settings.get(NATIONAL_SET), glyph as u8).unwrap_or(b' '),
        };
        let spelt_out = match self.form {
            Form::Foreground => {
                self.enter_field(machine, protected, false);
                if protected {
                    return;
                }
                false
            }
            Form::All if is_mark || is_null => is_mark,
            Form::All => {
                let write_protected = cell & cell::PROTECT != 0;
                self.enter_field(machine, write_protected, is_graphic);
                // What write protect gave the cell, it will give again.
                let implied =
                    if write_protected { attributes::protected_bits(&machine.settings) } else { 0 };
                let attribute = attributes::code_of(cell & !implied);
                if core::mem::replace(&mut self.attribute, attribute) != attribute {
                    machine.emit(&[ESC, b'G', attribute]);
                }
                false
            }
            Form::ProtectedAsSpaces if protected => {
                code = b' ';
                false
            }
            _ => is_mark && !machine.settings.is_on(PRINTED_ATTRIBUTE),
        };
        if spelt_out {
            machine.emit(&[ESC, b'G', attributes::code_of(cell)]);
        } else if !is_null {
            machine.emit(&[code]);
        }
    }

    /// Marks the start or the end of protected cells and of graphics.
    fn enter_field<H: Hardware>(
        &mut self,
        machine: &mut Machine<H>,
        protected: bool,
        graphics: bool,
    ) {
        if core::mem::replace(&mut self.protected, protected) != protected {
            if self.form == Form::All {
                machine.emit(&[ESC, b'(' + protected as u8]);
            } else if protected != machine.settings.is_on(SEPARATOR_PLACE) {
                emit_characters(machine, &[FIELD_SEPARATOR]);
            }
        }
        if core::mem::replace(&mut self.graphics, graphics) != graphics {
            machine.emit(&[ESC, b'L', if graphics { b'C' } else { b'A' }]);
        }
    }
}

fn find_code<H: Hardware>(
    screen: &mut Screen<H>,
    from: Position,
    last_row: usize,
    code: u8,
) -> Option<Position> {
    screen.find(from, Direction::Forward, last_row, Test::glyph(code as u16))
}

/// Sends personality characters, but for nulls.
fn emit_characters<H: Hardware>(machine: &mut Machine<H>, characters: &[Setting]) {
    for &character in characters {
        match machine.settings.get(character) {
            NUL => {}
            code => machine.emit(&[code]),
        }
    }
}
