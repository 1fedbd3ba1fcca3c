//! The DEC VT102, with UTF-8 and the later sequences that programs send whatever `TERM` says.

mod characters;
mod colour;
mod commands;
mod encoding;
mod glyphs;
mod keys;
mod legends;
mod modes;
mod printer;
pub mod settings;
mod text;
mod utf8;
mod vt52;
mod widths;

use dotclock_map::register::Waiting;
use dotclock_map::{glyph, ink};

use characters::Characters;
use encoding::Encoding;
use modes::Saved;
use printer::Printer;
use utf8::Decoder;
pub use widths::width;

use crate::Hardware;
use crate::ascii::{BEL, BS, CR, DC1, DC3, ENQ, ESC, FF, HT, LF, NUL, SI, SO};
use crate::keyboard::KeyPress;
use crate::machine::condition::{self, when};
use crate::machine::{Emulation, Family, Machine, Source, Step, TypeSpec};
use crate::settings::{ANSWERBACK, AUTO_CR, BACKSPACE, CURSOR, Personality};
use crate::shared::ansi::watch_string;
use crate::shared::ecma48::{Event, Parser};

pub(crate) const FAMILY: Family = Family {
    types: &[TypeSpec {
        defaults: &[(BACKSPACE, 1)],
        setup: &[&[ANSWERBACK], settings::IN_SETUP],
        keys: &[legends::KEYS],
        is_ansi: true,
        ..TypeSpec::new(
            Personality(8),
            "vt102",
            "VT102",
            "DEC VT102 with UTF-8, for today's Unix hosts",
        )
    }],
    settings: settings::SPECS,
    is_one_program: false,
};

/// The VT102's state.
#[repr(C)]
pub struct Vt102 {
    shared: Shared,
    /// One for each [`Source`].
    readers: [Reader; 2],
}

impl Default for Vt102 {
    // As a constant, the readers are cleared in place and not copied there.
    fn default() -> Self {
        const IDLE: Reader =
            Reader { decoder: Decoder::NEW, vt52: vt52::Expecting::Text, parser: Parser::NEW };
        Self { shared: Shared::default(), readers: const { [IDLE; 2] } }
    }
}

/// How far a stream of bytes has got in a character or a command.
#[repr(C)]
struct Reader {
    decoder: Decoder,
    vt52: vt52::Expecting,
    parser: Parser,
}

/// What the host and the keys both act on.
#[derive(Default)]
struct Shared {
    /// One for each page, so that a full-screen program cannot spoil the shell's.
    saved: [Saved; 2],
    /// The glyph that REP repeats, or 0 once anything else has come.
    last_glyph: u16,
    /// Where it was written. Plain text may have followed it without passing the parser.
    last_column: u8,
    characters: Characters,
    printer: Printer,
    /// DECANM is reset.
    vt52: bool,
    /// DECOM: rows count from the top of the region.
    origin: bool,
    /// DECCKM.
    application_cursor: bool,
    /// LNM, as far as the Enter key goes. What LF does is the `auto-cr` setting.
    new_line: bool,
    /// A wide character has been written, so an edit might cut one in half.
    has_wide: bool,
    /// The `colour` setting is not `off`.
    coloured: bool,
    encoding: Encoding,
    /// The `cursor` setting before the host changed it.
    own_cursor: u8,
}

impl<H: Hardware> Emulation<H> for Vt102 {
    fn start(&mut self, machine: &mut Machine<H>) {
        machine.screen.deferred_wrap = true;
    }

    fn configure(&mut self, machine: &mut Machine<H>) {
        self.shared.own_cursor = machine.settings.get(CURSOR);
        self.shared.new_line &= machine.settings.is_on(AUTO_CR);
        self.shared.encoding = Encoding::of(machine.settings.get(settings::HOST_ENCODING));
        machine.modes.eight_bit = self.shared.encoding != Encoding::Ascii;
        let colours = machine.settings.get(settings::COLOUR).into();
        self.shared.coloured = colours != ink::mode::OFF;
        machine.screen.show_colours(colours);
    }

    // Every path ends in a call, so that this function has no registers to save.
    fn receive(&mut self, machine: &mut Machine<H>, byte: u8) {
        let [host, local] = &mut self.readers;
        let reader = if machine.source == Source::Host { host } else { local };
        let shared = &mut self.shared;
        if reader.decoder.is_busy() {
            shared.continue_character(machine, byte, reader)
        } else if shared.vt52 | shared.printer.controller {
            shared.divert(machine, byte, reader)
        } else if !reader.parser.is_idle() || byte == ESC {
            if !reader.parser.take_common(byte) {
                shared.parse(machine, byte, reader)
            }
        } else if byte < b' ' {
            shared.control(machine, byte)
        } else {
            shared.text(machine, byte, &mut reader.decoder)
        }
    }

    fn parity_error(&mut self, machine: &mut Machine<H>, _byte: u8) {
        self.shared.put_glyph(machine, const { glyph::of('▒').unwrap() });
    }

    fn stops(&self) -> u32 {
        when(self.shared.printer.controller, condition::PRINT_ONLY)
            | when(
                self.readers[Source::Host as usize].parser.is_in_string(),
                condition::CONTROL_STRING,
            )
    }

    fn release(&mut self, _machine: &mut Machine<H>) {
        self.shared.printer.controller = false;
        self.readers[Source::Host as usize].parser.abandon_string();
    }

    fn key(&mut self, machine: &mut Machine<H>, press: KeyPress) {
        keys::press(&mut self.shared, machine, press);
    }

    fn format(&mut self, machine: &mut Machine<H>, step: Step) {
        self.shared.printer.format(machine, step, self.shared.encoding);
    }

    fn work(&mut self, machine: &mut Machine<H>) -> Waiting {
        self.readers.iter_mut().for_each(|reader| watch_string(machine, &mut reader.parser));
        Waiting::Idle
    }
}

impl Shared {
    #[inline(never)]
    fn parse<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8, reader: &mut Reader) {
        match reader.parser.advance(byte) {
            Event::Nothing => {}
            Event::Text => self.text(machine, byte, &mut reader.decoder),
            Event::Control => self.control(machine, byte),
            Event::Escape => commands::escape(self, machine, byte, &mut reader.parser),
            Event::Sequence => commands::sequence(self, machine, byte, &reader.parser),
        }
    }

    #[inline(always)]
    fn continue_character<H: Hardware>(
        &mut self,
        machine: &mut Machine<H>,
        byte: u8,
        reader: &mut Reader,
    ) {
        if !reader.decoder.accepts(byte) {
            self.divert(machine, byte, reader);
        } else if let Some(code) = reader.decoder.add(byte) {
            self.put_code(machine, code);
        }
    }

    /// Takes a byte in VT52 or controller mode, or one that does not belong in its character.
    #[inline(never)]
    fn divert<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8, reader: &mut Reader) {
        // The host's driver puts these in wherever it likes.
        if matches!(byte, NUL | DC1 | DC3) {
            return machine.flow_control(byte);
        }
        if core::mem::replace(&mut reader.decoder, Decoder::NEW).is_busy() {
            self.put_glyph(machine, glyph::REPLACEMENT);
        }
        if self.printer.controller && machine.source == Source::Host {
            self.printer.pass(machine, byte, self.vt52);
        } else if self.vt52 {
            vt52::receive(self, machine, byte, reader);
        } else {
            self.parse(machine, byte, reader);
        }
    }

    #[inline(never)]
    fn control<H: Hardware>(&mut self, machine: &mut Machine<H>, code: u8) {
        if matches!(code, BS..=CR) {
            self.last_glyph = 0;
        }
        match code {
            CR => machine.carriage_return(),
            LF..=FF if self.printer.auto => self.printer.feed_and_print(machine, code),
            LF..=FF => machine.line_feed(),
            BS => machine.screen.left(1),
            HT => tab(machine, 1),
            SO | SI => self.characters.shift(code == SO),
            BEL => machine.bell(),
            ENQ => machine.send_answerback(),
            _ => machine.flow_control(code),
        }
    }
}

/// Past the last stop, a tab goes to the last column. As in xterm, a pending wrap stays pending.
#[inline(never)]
fn tab<H: Hardware>(machine: &mut Machine<H>, count: usize) {
    if machine.screen.wrap_pending {
        return;
    }
    let (mut column, last) = (machine.screen.column(), machine.screen.right_margin());
    for _ in 0..count {
        column = machine.settings.next_tab(column, last).unwrap_or(last);
        if column == last {
            break;
        }
    }
    machine.screen.go_to_column(column);
}
