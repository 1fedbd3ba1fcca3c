//! The six sends and the two page prints.

use dotclock_map::cell;
use dotclock_map::glyph::EMPTY;

use super::cells;
use crate::Hardware;
use crate::ascii::{CR, ESC, FS, NUL, US};
use crate::machine::{Machine, Port, Readout, Step};
use crate::screen::Position;
use crate::shared::form;

/// In the order of ESC x's digits.
#[derive(Clone, Copy)]
enum Separator {
    Field,
    Line,
    StartOfProtected,
    EndOfProtected,
    EndOfText,
}

/// The separators at power-up. A null is not sent.
pub const FIRST_SEPARATORS: [[u8; 2]; 5] =
    [[FS, NUL], [US, NUL], [ESC, b')'], [ESC, b'('], [CR, NUL]];

/// How the cells are turned into bytes. The first two are sent, and the others printed.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Form {
    #[default]
    Unprotected,
    All,
    Formatted,
    Unformatted,
}

/// Which cells: those from the start of the row or the page to the cursor, or from STX to ETX.
#[derive(Clone, Copy)]
pub enum Span {
    Line,
    Page,
    Message,
}

/// A send or a print, and the modes that its bytes have so far described.
#[derive(Default)]
pub struct Sending {
    /// By [`Separator`].
    pub separators: [[u8; 2]; 5],
    form: Form,
    protected: bool,
    graphics: bool,
}

impl Sending {
    pub fn start<H: Hardware>(&mut self, machine: &mut Machine<H>, form: Form, span: Span) {
        let cursor = machine.screen.cursor();
        let (from, to) = match span {
            Span::Line => (Position::new(cursor.row, 0), cursor),
            Span::Page => (Position::HOME, cursor),
            Span::Message => form::message(&mut machine.screen),
        };
        let is_sent = matches!(form, Form::Unprotected | Form::All);
        let port = if is_sent { Port::Host } else { Port::Printer };
        (self.form, self.protected, self.graphics) = (form, false, false);
        machine.start_readout(Readout { from, to, port, trim: form == Form::Formatted });
    }

    pub fn format<H: Hardware>(&mut self, machine: &mut Machine<H>, step: Step) {
        match (self.form, step) {
            (Form::Formatted, _) | (Form::Unformatted, Step::Cell(_)) => machine.emit_plain(step),
            (Form::Unformatted, _) => {}
            (_, Step::Cell(cell)) => self.send_cell(machine, cell),
            (_, Step::EndOfRow) => self.separate(machine, Separator::Line),
            (_, Step::End) => {
                self.enter_graphics(machine, false);
                self.enter_field(machine, false);
                self.separate(machine, Separator::EndOfText);
            }
        }
    }

    fn send_cell<H: Hardware>(&mut self, machine: &mut Machine<H>, cell: u16) {
        let (glyph, mark) = (cell & cell::GLYPH, cells::mark_code(cell));
        if self.form == Form::Unprotected {
            self.enter_field(machine, machine.screen.protection.covers(cell));
            if self.protected {
                return;
            }
        } else if mark.is_none() {
            self.enter_field(machine, cell & cell::PROTECT != 0);
        }
        if let Some(code) = mark {
            machine.emit(&[ESC, b'G', code]);
        } else if glyph != EMPTY {
            let graphic = if glyph < 0x80 { None } else { cells::graphic_code(cell) };
            self.enter_graphics(machine, graphic.is_some());
            machine.emit(&[graphic.unwrap_or(if glyph < 0x80 { glyph as u8 } else { b' ' })]);
        }
    }

    /// Marks the start or the end of protected cells.
    fn enter_field<H: Hardware>(&mut self, machine: &mut Machine<H>, protected: bool) {
        if core::mem::replace(&mut self.protected, protected) != protected {
            match (self.form, protected) {
                (Form::All, true) => self.separate(machine, Separator::StartOfProtected),
                (Form::All, false) => self.separate(machine, Separator::EndOfProtected),
                (_, true) => self.separate(machine, Separator::Field),
                (_, false) => {}
            }
        }
    }

    fn enter_graphics<H: Hardware>(&mut self, machine: &mut Machine<H>, graphics: bool) {
        if core::mem::replace(&mut self.graphics, graphics) != graphics {
            machine.emit(&[ESC, if graphics { b'$' } else { b'%' }]);
        }
    }

    fn separate<H: Hardware>(&self, machine: &mut Machine<H>, separator: Separator) {
        for &code in self.separators[separator as usize].iter().filter(|&&code| code != NUL) {
            machine.emit(&[code]);
        }
    }
}
