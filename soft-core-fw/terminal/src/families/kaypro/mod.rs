//! The console of the Kaypro computers. `docs/terminals/kaypro.md` lists what it does.

mod commands;
mod dots;
mod keys;
mod legends;
pub mod settings;

use dotclock_map::{cell, glyph, upper};

use commands::Parser;
use settings::HIGH_BIT;

use crate::Hardware;
use crate::ascii::{CR, DEL, ESC, LF};
use crate::keyboard::KeyPress;
use crate::machine::{Emulation, Family, Machine, TypeSpec};
use crate::screen::Position;
use crate::settings::{CURSOR, Personality, cursor};

pub(crate) const FAMILY: Family = Family {
    types: &[TypeSpec {
        defaults: &[(CURSOR, cursor::BLINKING)],
        has_line_25: false,
        setup: &[settings::IN_SETUP],
        keys: legends::KEYS,
        ..TypeSpec::new(Personality(9), "kaypro", "Kaypro", "Kaypro II, 4 and 10, with graphics")
    }],
    settings: settings::SPECS,
    is_one_program: false,
};

/// What the Kaypro II shows for the small letters after ESC G.
static GREEK: [u16; 26] = {
    let letters: [char; 26] = glyph::characters("αβγδεφνθισκλμυωπηρΣτχψ≠ΞΩζ");
    let (mut glyphs, mut at) = ([0; _], 0);
    while at < glyphs.len() {
        glyphs[at] = match glyph::of(letters[at]) {
            Some(glyph) => glyph,
            None => upper::of(letters[at]).unwrap(),
        };
        at += 1;
    }
    glyphs
};

/// Its state.
#[derive(Default)]
pub struct Kaypro {
    /// One for each [`crate::machine::Source`].
    parsers: [Parser; 2],
    greek: bool,
    /// The `high-bit` setting is `blink`.
    high_bit_blinks: bool,
    /// Each mosaic takes two bytes.
    video_mode: bool,
    /// The lower left dot of the next mosaic, once the first of those has come.
    corner: Option<bool>,
    /// The host has been to line 25 since that was last cleared.
    uses_line_25: bool,
    saved_cursor: Position,
}

impl<H: Hardware> Emulation<H> for Kaypro {
    fn start(&mut self, machine: &mut Machine<H>) {
        machine.screen.add_line_25_to_page();
    }

    fn configure(&mut self, machine: &mut Machine<H>) {
        let high_bit = machine.settings.get(HIGH_BIT);
        machine.modes.eight_bit = high_bit != settings::DROPPED;
        self.high_bit_blinks = high_bit == settings::BLINK;
    }

    fn receive(&mut self, machine: &mut Machine<H>, byte: u8) {
        let parser = &mut self.parsers[machine.source as usize];
        match (parser.command, byte) {
            (Parser::TEXT, b' '..DEL) if !self.greek => machine.text(byte),
            (Parser::TEXT, CR) => machine.carriage_return(),
            (Parser::TEXT, LF) => machine.line_feed(),
            (Parser::TEXT, ESC) => parser.command = ESC,
            (Parser::TEXT, ..b' ') => self.control(machine, byte),
            (Parser::TEXT, _) if byte > DEL && !(self.video_mode | self.high_bit_blinks) => {
                write_mosaic(machine, byte)
            }
            (Parser::TEXT, _) => self.write(machine, byte),
            _ => self.continue_sequence(machine, byte),
        }
    }

    fn key(&mut self, machine: &mut Machine<H>, press: KeyPress) {
        keys::press(machine, press);
    }

    fn has_flow_control(&self) -> bool {
        false
    }
}

#[inline(never)]
fn write_mosaic<H: Hardware>(machine: &mut Machine<H>, byte: u8) {
    machine.screen.put_any(upper::MOSAICS + (byte & 0x7f) as u16);
}

impl Kaypro {
    /// Writes any byte from a space up, in any mode.
    #[inline(never)]
    fn write<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8) {
        let (code, is_high) = (byte & 0x7f, byte >= 0x80);
        let (glyph, look) = match code {
            _ if is_high && !self.high_bit_blinks => match self.corner.take() {
                None if self.video_mode => return self.corner = Some(code & 1 != 0),
                Some(true) => (upper::MOSAICS + (code ^ 0x7f) as u16, cell::REVERSE),
                _ => (upper::MOSAICS + code as u16, 0),
            },
            ..b' ' | DEL => return,
            _ => {
                let letter = GREEK.get(code.wrapping_sub(b'a') as usize).filter(|_| self.greek);
                let blink = if is_high { cell::BLINK & !machine.screen.pen } else { 0 };
                (letter.copied().unwrap_or(code as u16), blink)
            }
        };
        machine.screen.with_glyph(glyph, |screen, cell| screen.put_cell(cell ^ look));
    }
}
