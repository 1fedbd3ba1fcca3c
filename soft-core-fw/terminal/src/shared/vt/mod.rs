//! All that the VT102 and the VT220 do alike. A later model puts its own commands in front of these,
//! through [`Additions`].

pub mod characters;
mod colour;
mod commands;
pub mod encoding;
mod glyphs;
pub mod keys;
mod modes;
mod printer;
mod text;
mod utf8;
mod vt52;
pub mod widths;

use dotclock_map::register::Waiting;
use dotclock_map::{glyph, ink};

use characters::{Characters, Set};
use encoding::Encoding;
use modes::Saved;
use printer::Printer;
use utf8::Decoder;

use crate::Hardware;
use crate::ascii::{BEL, BS, CR, DC1, DC3, ENQ, ESC, FF, HT, LF, NUL, SI, SO};
use crate::machine::condition::{self, when};
use crate::machine::{Machine, Source, Step};
use crate::settings::{AUTO_CR, CURSOR};
use crate::shared::ansi::watch_string;
use crate::shared::ecma48::{Event, Parser};
use crate::shared::settings::{COLOUR, HOST_ENCODING};

/// The 8-bit form of `ESC [`.
const CSI: u8 = 0x9b;

/// The commands that a model has beyond the VT102's, which is `()`.
pub trait Additions {
    /// Obeys an escape sequence and says so, if it is the model's own.
    fn escape<H: Hardware>(
        &mut self,
        _: &mut Shared,
        _: &mut Machine<H>,
        _last: u8,
        _: &Parser,
    ) -> bool {
        false
    }

    /// The same for a control sequence, other than SGR and CUP.
    fn sequence<H: Hardware>(
        &mut self,
        _: &mut Shared,
        _: &mut Machine<H>,
        _last: u8,
        _: &Parser,
    ) -> bool {
        false
    }

    /// Sees a byte of a control string. The first is the one after ESC, which tells its kind.
    fn string<H: Hardware>(&mut self, _: &mut Machine<H>, _byte: u8, _is_first: bool) {}
}

impl Additions for () {}

/// A terminal's state.
#[repr(C)]
pub struct Vt {
    pub shared: Shared,
    /// One for each [`Source`].
    readers: [Reader; 2],
}

impl Default for Vt {
    fn default() -> Self {
        Self::NEW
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
pub struct Shared {
    /// One for each page, so that a full-screen program cannot spoil the shell's.
    saved: [Saved; 2],
    /// The glyph that REP repeats, or 0 once anything else has come.
    last_glyph: u16,
    /// Where it was written. Plain text may have followed it without passing the parser.
    last_column: u8,
    pub characters: Characters,
    /// The sets that a reset chooses for the two halves.
    first_sets: [Set; 2],
    pub printer: Printer,
    /// DECANM is reset.
    pub vt52: bool,
    /// DECOM: rows count from the top of the region.
    pub origin: bool,
    /// DECCKM.
    pub application_cursor: bool,
    /// LNM, as far as the Enter key goes. What LF does is the `auto-cr` setting.
    new_line: bool,
    /// Replies and keys begin with an 8-bit control, in place of ESC and a letter.
    pub sends_c1: bool,
    /// A step to the left goes on to the row above.
    pub reverse_wrap: bool,
    /// A wide character has been written, so an edit might cut one in half.
    has_wide: bool,
    /// The `colour` setting is not `off`.
    coloured: bool,
    pub encoding: Encoding,
    /// The `cursor` setting before the host changed it.
    own_cursor: u8,
}

impl Vt {
    /// It is all zeros, so a reset clears the state in place and copies nothing.
    pub const NEW: Self = {
        const IDLE: Reader =
            Reader { decoder: Decoder::NEW, vt52: vt52::Expecting::Text, parser: Parser::NEW };
        let shared = Shared {
            saved: [Saved::NEW; 2],
            last_glyph: 0,
            last_column: 0,
            characters: Characters::NEW,
            first_sets: [Set::Ascii; 2],
            printer: Printer::NEW,
            vt52: false,
            origin: false,
            application_cursor: false,
            new_line: false,
            sends_c1: false,
            reverse_wrap: false,
            has_wide: false,
            coloured: false,
            encoding: Encoding::Utf8,
            own_cursor: 0,
        };
        Self { shared, readers: [IDLE; 2] }
    };
}

/// These do as their namesakes in [`crate::machine::Emulation`].
impl Vt {
    pub fn start<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        machine.screen.deferred_wrap = true;
    }

    pub fn configure<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        self.shared.own_cursor = machine.settings.get(CURSOR);
        self.shared.new_line &= machine.settings.is_on(AUTO_CR);
        self.shared.encoding = Encoding::of(machine.settings.get(HOST_ENCODING));
        machine.modes.eight_bit = self.shared.encoding != Encoding::Ascii;
        let colours = machine.settings.get(COLOUR).into();
        self.shared.coloured = colours != ink::mode::OFF;
        machine.screen.show_colours(colours);
    }

    // Every path ends in a call, so that this function has no registers to save.
    #[inline(always)]
    pub fn receive<H: Hardware>(
        &mut self,
        own: &mut impl Additions,
        machine: &mut Machine<H>,
        byte: u8,
    ) {
        let [host, local] = &mut self.readers;
        let reader = if machine.source == Source::Host { host } else { local };
        let shared = &mut self.shared;
        if reader.decoder.is_busy() {
            shared.continue_character(machine, byte, reader, own)
        } else if shared.vt52 | shared.printer.controller {
            shared.divert(machine, byte, reader, own)
        } else if !reader.parser.is_idle() || byte == ESC {
            if !reader.parser.take_common(byte) {
                shared.parse(machine, byte, reader, own)
            }
        } else if byte < b' ' {
            shared.control(machine, byte)
        } else {
            shared.text(machine, byte, &mut reader.decoder)
        }
    }

    /// The same for a byte below 0x80, in far less code and more time.
    #[inline(always)]
    pub fn receive_slowly<H: Hardware>(
        &mut self,
        own: &mut impl Additions,
        machine: &mut Machine<H>,
        byte: u8,
    ) {
        self.shared.divert(machine, byte, &mut self.readers[machine.source as usize], own);
    }

    pub fn show_parity_error<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        self.shared.put_glyph(machine, const { glyph::of('▒').unwrap() });
    }

    pub fn format<H: Hardware>(&mut self, machine: &mut Machine<H>, step: Step) {
        self.shared.printer.format(machine, step, self.shared.encoding);
    }

    pub fn work<H: Hardware>(&mut self, machine: &mut Machine<H>) -> Waiting {
        self.readers.iter_mut().for_each(|reader| watch_string(machine, &mut reader.parser));
        Waiting::Idle
    }

    pub fn stops(&self) -> u32 {
        let is_in_string = self.readers[Source::Host as usize].parser.is_in_string();
        when(self.shared.printer.controller, condition::PRINT_ONLY)
            | when(is_in_string, condition::CONTROL_STRING)
    }

    pub fn release(&mut self) {
        self.shared.printer.controller = false;
        self.readers[Source::Host as usize].parser.abandon_string();
    }

    /// Whether `source` has begun a character of UTF-8.
    #[inline(always)]
    pub fn is_within_character(&self, source: Source) -> bool {
        let [host, local] = &self.readers;
        if source == Source::Host { host } else { local }.decoder.is_busy()
    }

    /// Whether a character from `source` would be text.
    pub fn is_between_commands(&self, source: Source) -> bool {
        self.readers[source as usize].parser.is_idle()
    }
}

impl Shared {
    #[inline(never)]
    fn parse<H: Hardware>(
        &mut self,
        machine: &mut Machine<H>,
        byte: u8,
        reader: &mut Reader,
        own: &mut impl Additions,
    ) {
        let was_in_string = reader.parser.is_in_string();
        match reader.parser.advance(byte) {
            Event::Nothing if reader.parser.is_in_string() => {
                own.string(machine, byte, !was_in_string)
            }
            Event::Nothing => {}
            Event::Text => self.text(machine, byte, &mut reader.decoder),
            Event::Control => self.control(machine, byte),
            Event::Escape if own.escape(self, machine, byte, &reader.parser) => self.last_glyph = 0,
            Event::Escape => commands::escape(self, machine, byte, &mut reader.parser),
            Event::Sequence => commands::sequence(self, machine, byte, &reader.parser, own),
        }
    }

    #[inline(always)]
    fn continue_character<H: Hardware>(
        &mut self,
        machine: &mut Machine<H>,
        byte: u8,
        reader: &mut Reader,
        own: &mut impl Additions,
    ) {
        if !reader.decoder.accepts(byte) {
            self.divert(machine, byte, reader, own);
        } else if let Some(code) = reader.decoder.add(byte) {
            self.put_code(machine, code);
        }
    }

    /// Takes a byte in VT52 or controller mode, or one that does not belong in its character.
    #[inline(never)]
    fn divert<H: Hardware>(
        &mut self,
        machine: &mut Machine<H>,
        byte: u8,
        reader: &mut Reader,
        own: &mut impl Additions,
    ) {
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
            self.parse(machine, byte, reader, own);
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
            BS if self.reverse_wrap => self.step_back(&mut machine.screen, 1),
            BS => machine.screen.left(1),
            HT => tab(machine, 1),
            SO | SI => self.characters.lock_left((code == SO) as u8),
            BEL => machine.bell(),
            ENQ => machine.send_answerback(),
            _ => machine.flow_control(code),
        }
    }

    /// Sends CSI and the rest of a reply.
    #[inline(never)]
    pub fn reply<H: Hardware>(&self, machine: &mut Machine<H>, rest: &[u8]) {
        machine.send(if self.sends_c1 { &[CSI] } else { b"\x1b[" });
        machine.send(rest);
    }

    /// Types ESC and `letter`, or the 8-bit control that they stand for, and then the rest.
    #[inline(never)]
    pub fn type_control<H: Hardware>(&self, machine: &mut Machine<H>, letter: u8, rest: &[u8]) {
        let (short, long) = ([letter + 0x40], [ESC, letter]);
        machine.type_bytes(if self.sends_c1 { &short } else { &long });
        machine.type_bytes(rest);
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
