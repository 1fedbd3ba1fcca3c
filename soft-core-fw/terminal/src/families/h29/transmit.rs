//! Sending and printing the screen.
//!
//! The host gets the cells with nothing between lines, and before each change of attributes or
//! character set the sequence that would make it. The printer gets plain lines.

use dotclock_map::{COLUMNS, cell};

use super::characters::{self, ALTERNATE_SET, GRAPHICS};
use super::{VT52, Z29_ANSI, ansi, is_in, zenith};
use crate::Hardware;
use crate::ascii::{CR, ESC};
use crate::machine::{Machine, Port, Readout, Step};
use crate::screen::{LINE_25, Line, Position};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Page,
    Line,
    Character,
    Line25,
    PageToPrinter,
}

pub struct Transmitter {
    /// The attributes and the set that the host has been told of.
    attributes: u16,
    set: u8,
    /// GATM: protected cells are sent too.
    pub sends_protected: bool,
}

impl Transmitter {
    pub const NEW: Self = Self { attributes: 0, set: 0, sends_protected: false };

    pub fn start<H: Hardware>(&mut self, machine: &mut Machine<H>, part: Part) {
        let cursor = machine.screen.cursor();
        let whole = |row| (Position::new(row, 0), Position::new(row, COLUMNS - 1));
        let (from, to) = match part {
            Part::Page | Part::PageToPrinter => (Position::HOME, machine.screen.end()),
            Part::Line => whole(cursor.row),
            Part::Character => (cursor, cursor),
            Part::Line25 if machine.modes.line_25 == Line::Host => whole(LINE_25),
            Part::Line25 => (Position::new(LINE_25, 0), Position::HOME),
        };
        let printing = part == Part::PageToPrinter;
        let port = if printing { Port::Printer } else { Port::Host };
        (self.attributes, self.set) = (0, 0);
        machine.start_readout(Readout { from, to, port, trim: printing });
    }

    pub fn format<H: Hardware>(&mut self, machine: &mut Machine<H>, step: Step) {
        match step {
            _ if machine.sender.port() == Port::Printer => machine.emit_plain(step),
            Step::Cell(cell) if self.sends_protected || !machine.screen.protection.covers(cell) => {
                let vt52 = is_in(machine, VT52);
                let (set, code) = characters::code_of(cell & cell::GLYPH, vt52);
                let attributes = cell & ansi::ALL_ATTRIBUTES;
                if is_in(machine, Z29_ANSI) {
                    self.announce_in_ansi(machine, attributes, set);
                } else {
                    self.announce_in_zenith(machine, attributes, set);
                }
                (self.attributes, self.set) = (attributes, set);
                machine.send(&[code]);
            }
            Step::Cell(_) | Step::EndOfRow => {}
            Step::End => {
                machine.send(&[CR]);
                machine.bell();
            }
        }
    }

    fn announce_in_zenith<H: Hardware>(&self, machine: &mut Machine<H>, attributes: u16, set: u8) {
        if (set ^ self.set) & GRAPHICS != 0 {
            machine.send(&[ESC, if set & GRAPHICS != 0 { b'F' } else { b'G' }]);
        }
        let changed = attributes ^ self.attributes;
        if changed & !cell::REVERSE != 0 || (set ^ self.set) & ALTERNATE_SET != 0 {
            let bits =
                zenith::ATTRIBUTES.iter().rev().fold(set & ALTERNATE_SET, |bits, attribute| {
                    bits << 1 | (attributes & attribute != 0) as u8
                });
            machine.send(&[ESC, b's', b'0' + bits]);
        } else if changed != 0 {
            machine.send(&[ESC, if attributes & cell::REVERSE != 0 { b'p' } else { b'q' }]);
        }
    }

    fn announce_in_ansi<H: Hardware>(&self, machine: &mut Machine<H>, attributes: u16, set: u8) {
        if (set ^ self.set) & ALTERNATE_SET != 0 {
            machine.send(&[ESC, b'(', if set & ALTERNATE_SET != 0 { b'1' } else { b'B' }]);
        }
        if (set ^ self.set) & GRAPHICS != 0 {
            machine.send(if set & GRAPHICS != 0 { b"\x1b[10m" } else { b"\x1b[11m" });
        }
        let mut to_set = attributes & !self.attributes;
        if self.attributes & !attributes != 0 {
            machine.send(b"\x1b[m");
            to_set = attributes;
        }
        for (digit, attribute) in (b'0'..).zip(&ansi::ATTRIBUTES) {
            if to_set & attribute != 0 {
                machine.send(&[ESC, b'[', digit, b'm']);
            }
        }
    }
}
