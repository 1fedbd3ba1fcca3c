//! The Hazeltine 1500, and the Esprit, which adds to its commands.
//!
//! A cell is background or foreground. Background is dim and protected; foreground is the rest.

mod commands;
mod emulations;
mod form;
mod keys;
mod legends;
pub mod settings;

use dotclock_map::register::{Waiting, status};
use dotclock_map::{cell, glyph};

use commands::Expecting;
use emulations::Emulated;
use settings::emulation::HAZELTINE;
use settings::{AUX_COPY, EMULATION, END_OF_MESSAGE, LEAD_IN, UPPER_CASE, aux_copy};
use settings::{FOREGROUND_BRIGHT, FOREGROUND_REVERSE, FOREGROUND_UNDERLINE};

use crate::Hardware;
use crate::ascii::{CR, DC1, ESC};
use crate::keyboard::{KeyPress, Repeat};
use crate::machine::condition::{self, when};
use crate::machine::{Emulation, Family, Machine, Source, Step, TypeSpec};
use crate::screen::{AtBottom, Protection, SPACE};
use crate::settings::{self as common, Personality, cursor};
use crate::shared::ports::Ports;
use crate::shared::settings::WAIT_FOR_CTS;

const HZ_1500: Personality = Personality(4);
const ESPRIT: Personality = Personality(5);

pub(crate) const FAMILY: Family = Family {
    types: &[
        TypeSpec {
            setup: &[&[LEAD_IN, UPPER_CASE, AUX_COPY]],
            keys: legends::HZ_1500,
            has_line_25: false,
            ..TypeSpec::new(HZ_1500, "hz1500", "Hazeltine", "Hazeltine 1500")
        },
        TypeSpec {
            defaults: &[
                (common::KEY_CLICK, 0),
                (common::CURSOR, 0),
                (LEAD_IN, 1),
                (AUX_COPY, aux_copy::AUTO),
            ],
            setup: &[
                &[LEAD_IN, EMULATION, END_OF_MESSAGE, AUX_COPY],
                &[FOREGROUND_BRIGHT, FOREGROUND_UNDERLINE, FOREGROUND_REVERSE, WAIT_FOR_CTS],
            ],
            keys: legends::ESPRIT,
            has_line_25: false,
            ..TypeSpec::new(ESPRIT, "esprit", "Esprit", "Hazeltine Esprit")
        },
    ],
    settings: settings::SPECS,
    is_one_program: false,
};

/// The attribute bits of background.
const BACKGROUND: u16 = cell::PROTECT | cell::HALF;
/// A slowly blinking cursor shows for this many frames, and hides for as many.
const SLOW_BLINK_FRAMES: u8 = 16;

/// What becomes of keys on an Esprit.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Mode {
    /// They are sent as they are typed.
    #[default]
    Normal,
    /// They fill in the page, which is sent whole or by the field.
    Block,
    /// They fill in a row, which Return sends.
    Line,
}

/// Its state, with a parser for each [`Source`].
#[derive(Default)]
pub struct Hazeltine {
    ports: Ports,
    expecting: [Expecting; 2],
    emulated: [Emulated; 2],
    /// The attribute bits of foreground.
    foreground: u16,
    is_esprit: bool,
    lead_in: u8,
    upper_case: bool,
    /// The values of `emulation` and `aux-copy` that were last obeyed.
    emulation: u8,
    aux_copy: u8,
    mode: Mode,
    /// The last key was the lead-in, in block mode.
    lead_in_typed: bool,
    /// The last key acts on the screen without being sent, so the printer has no copy of it.
    key_stays_here: bool,
    /// A line is being sent, and the cursor then goes to the next.
    new_line_owed: bool,
    slow_blink: bool,
    /// Which pattern the RAM test showed last.
    shows_u: bool,
}

impl<H: Hardware> Emulation<H> for Hazeltine {
    fn start(&mut self, machine: &mut Machine<H>) {
        self.is_esprit = machine.settings.personality() == ESPRIT;
        machine.modes.aux_to_host = self.is_esprit;
        machine.screen.protection = Protection::with(cell::PROTECT);
        machine.screen.pen = BACKGROUND;
    }

    fn configure(&mut self, machine: &mut Machine<H>) {
        if self.is_esprit {
            self.configure_esprit(machine);
        } else {
            self.upper_case = machine.settings.is_on(UPPER_CASE);
        }
        let escape = machine.settings.is_on(LEAD_IN) || self.emulation != HAZELTINE;
        self.lead_in = if escape { ESC } else { b'~' };
        let aux_copy = machine.settings.get(AUX_COPY);
        if aux_copy != self.aux_copy {
            // A copy must not stall for want of a printer, nor fall behind a host that cannot wait.
            let is_safe = machine.status() & status::AUX_CTS != 0
                && machine.settings.is_on(common::HANDSHAKE);
            self.ports.copying = aux_copy == aux_copy::ON || aux_copy == aux_copy::AUTO && is_safe;
            (self.aux_copy, self.ports.transparent) = (aux_copy, false);
        }
    }

    fn receive(&mut self, machine: &mut Machine<H>, byte: u8) {
        // A Hazeltine's port is never transparent without copying.
        let unusual = self.ports.copying as u8 | self.emulation;
        if unusual != 0 { self.copy_or_emulate(machine, byte) } else { self.parse(machine, byte) }
    }

    fn parity_error(&mut self, machine: &mut Machine<H>, byte: u8) {
        if !self.ports.transparent {
            let host = Source::Host as usize;
            (self.expecting[host], self.emulated[host]) = Default::default();
            let mark = if self.is_esprit { b'?' as u16 } else { glyph::PARITY_ERROR };
            form::overwrite(&mut machine.screen, mark);
        } else {
            self.receive(machine, byte);
        }
    }

    fn framing_error(&mut self, machine: &mut Machine<H>) {
        form::overwrite(&mut machine.screen, glyph::REPLACEMENT);
    }

    fn monitor(&mut self, machine: &mut Machine<H>, byte: u8) {
        if self.ports.is_printing() && !self.stays_here(machine) {
            machine.print(&[byte]);
        }
        self.write(machine, byte);
        if byte == CR {
            machine.carriage_return();
        }
    }

    // The Esprit's manual gives no delay, so it has the 1500's.
    fn key_repeat(&self) -> Repeat {
        Repeat::steady_after(750)
    }

    fn stops(&self) -> u32 {
        when(self.ports.transparent, condition::PRINT_ONLY)
    }

    fn release(&mut self, _machine: &mut Machine<H>) {
        self.ports.transparent = false;
    }

    fn key(&mut self, machine: &mut Machine<H>, press: KeyPress) {
        self.press(machine, press);
    }

    fn format(&mut self, machine: &mut Machine<H>, step: Step) {
        self.transmit(machine, step);
    }

    fn has_flow_control(&self) -> bool {
        false
    }

    fn work(&mut self, machine: &mut Machine<H>) -> Waiting {
        machine.modes.cursor_hidden =
            self.slow_blink && machine.clock.frames() & SLOW_BLINK_FRAMES != 0;
        self.ports.work(machine)
    }
}

/// Whether the byte being handled was typed in block or line mode.
fn fills_form<H>(machine: &Machine<H>) -> bool {
    machine.source == Source::Local && machine.modes.block
}

impl Hazeltine {
    fn configure_esprit<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        let on = |setting| machine.settings.is_on(setting) as u16;
        let foreground = ((1 - on(FOREGROUND_BRIGHT)) * cell::HALF)
            | (on(FOREGROUND_UNDERLINE) * cell::UNDERLINE)
            | (on(FOREGROUND_REVERSE) * cell::REVERSE);
        let emulation = machine.settings.get(EMULATION);
        if emulation != self.emulation {
            (self.emulation, self.ports.transparent) = (emulation, false);
            self.set_mode(machine, Mode::Normal);
            machine.screen.pen = BACKGROUND;
        }
        self.foreground = foreground;
        // The emulated terminals have only background.
        let attributes = if emulation == HAZELTINE { foreground } else { BACKGROUND };
        let screen = &mut machine.screen;
        if screen.fill != SPACE | attributes {
            screen.fill = SPACE | attributes;
            form::repaint(screen, attributes);
        }
        if screen.pen != BACKGROUND {
            screen.pen = foreground;
        }
        self.slow_blink &= machine.settings.get(common::CURSOR) & cursor::BLINKING == 0;
        self.ports.configure(machine);
    }

    fn set_mode<H: Hardware>(&mut self, machine: &mut Machine<H>, mode: Mode) {
        form::move_on(&mut machine.screen);
        (self.mode, self.lead_in_typed) = (mode, false);
        machine.modes.block = mode != Mode::Normal;
        machine.screen.at_bottom =
            if mode == Mode::Block { AtBottom::Stay } else { AtBottom::Scroll };
    }

    #[inline(never)]
    fn copy_or_emulate<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8) {
        if self.emulation != HAZELTINE {
            return self.emulate(machine, byte);
        }
        if self.stays_here(machine) || self.copy(machine, byte) {
            self.parse(machine, byte);
        }
    }

    /// Whether the byte being handled has not been on the line, and so is not for the printer.
    fn stays_here<H>(&self, machine: &Machine<H>) -> bool {
        machine.source == Source::Local
            && (self.key_stays_here
                || machine.modes.block
                || !machine.settings.is_on(common::ONLINE))
    }

    /// Writes a character that needs a look, so that those after it cannot skip the parser.
    #[inline(never)]
    fn write<H: Hardware>(&self, machine: &mut Machine<H>, byte: u8) {
        let code = if self.upper_case { byte.to_ascii_uppercase() } else { byte } as u16;
        if fills_form(machine) {
            form::enter(machine, code | self.foreground, self.mode == Mode::Line);
        } else if machine.modes.block {
            form::overwrite(&mut machine.screen, code);
        } else {
            machine.screen.put(code);
        }
    }

    /// Gives the printer its copy, less the port's own commands. True if the parser is to see the
    /// byte too.
    fn copy<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8) -> bool {
        let expecting = &mut self.expecting[machine.source as usize];
        match *expecting {
            Expecting::Text if byte == self.lead_in => return true,
            Expecting::Command if self.is_esprit && matches!(byte, b'/' | b'*' | b'?') => {
                return true;
            }
            Expecting::Command => machine.print(&[self.lead_in]),
            // DC3 is only data for the printer, but a hold from before must be able to end.
            Expecting::Text if self.ports.transparent && byte == DC1 => machine.flow_control(byte),
            _ => {}
        }
        machine.print(&[byte]);
        if self.ports.transparent {
            *expecting = Expecting::Text;
        }
        !self.ports.transparent
    }
}
