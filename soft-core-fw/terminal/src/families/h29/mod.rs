//! The Heathkit H-29 in its Zenith, ANSI, VT52 and ADM 3A modes.
//!
//! The modes are one program: switching keeps the screen and all that is set.

mod ansi;
mod characters;
mod keys;
mod legends;
mod transmit;
mod zenith;

use dotclock_map::register::Waiting;

use characters::Characters;
use transmit::Transmitter;

use crate::Hardware;
use crate::ascii::{BEL, BS, CR, HT, LF, SI, SO};
use crate::keyboard::KeyPress;
use crate::machine::condition::{self, when};
use crate::machine::{Emulation, Family, Machine, Source, Step, TypeSpec};
use crate::screen::{Extent, LINE_25, Line, PAGE_ROWS, Position, Protection};
use crate::settings::{self, Personality, cursor};
use crate::shared::adm3a::{Adm3a, address, tab};
use crate::shared::ansi::watch_string;
use crate::shared::ecma48::Parser;

const Z29: Personality = Personality(0);
const Z29_ANSI: Personality = Personality(1);
const VT52: Personality = Personality(2);
const ADM_3A: Personality = Personality(3);

pub(crate) const FAMILY: Family = Family {
    types: &[
        TypeSpec {
            aliases: &["h29", "h19"],
            stock_terminfo: "h19",
            keys: legends::KEYS,
            ..TypeSpec::new(
                Z29,
                "z29",
                "Zenith",
                "Heathkit H-29 (Zenith Z-29) in Zenith mode, a superset of the H-19",
            )
        },
        TypeSpec {
            stock_terminfo: "h19-a",
            is_ansi: true,
            keys: legends::KEYS,
            ..TypeSpec::new(Z29_ANSI, "z29a", "ANSI", "Heathkit H-29 in ANSI mode")
        },
        TypeSpec {
            defaults: &[(settings::WRAP, 0)],
            keys: legends::KEYS,
            ..TypeSpec::new(
                VT52,
                "vt52",
                "VT52",
                "DEC VT52: Zenith mode with DEC's graphics and no wrap",
            )
        },
        TypeSpec {
            keys: legends::KEYS,
            ..TypeSpec::new(ADM_3A, "adm3a", "ADM3A", "Lear Siegler ADM 3A, as the H-29 has it")
        },
    ],
    settings: &[],
    is_one_program: true,
};

/// The H-29's state. Each mode has a parser for each [`crate::machine::Source`].
#[repr(C)]
pub struct H29 {
    shared: Shared,
    zenith: [zenith::Expecting; 2],
    adm3a: [Adm3a; 2],
    ansi: [Parser; 2],
}

/// What the modes have in common.
struct Shared {
    saved_cursor: Position,
    saved_pen: u16,
    /// The attribute bits that imply protection.
    protecting: u16,
    characters: Characters,
    /// ERM: erasing takes protected cells too.
    erase_all: bool,
    transmitter: Transmitter,
}

impl H29 {
    const NEW: Self = Self {
        shared: Shared {
            saved_cursor: Position::HOME,
            saved_pen: 0,
            protecting: 0,
            characters: Characters::NEW,
            erase_all: false,
            transmitter: Transmitter::NEW,
        },
        zenith: [zenith::Expecting::Text; 2],
        adm3a: [Adm3a::Text; 2],
        ansi: [Parser::NEW; 2],
    };
}

impl Default for H29 {
    fn default() -> Self {
        Self::NEW
    }
}

fn is_in<H>(machine: &Machine<H>, mode: Personality) -> bool {
    machine.settings.personality() == mode
}

impl<H: Hardware> Emulation<H> for H29 {
    fn receive(&mut self, machine: &mut Machine<H>, byte: u8) {
        let source = machine.source as usize;
        if is_in(machine, Z29_ANSI) {
            ansi::receive(&mut self.shared, machine, byte, &mut self.ansi[source]);
        } else if is_in(machine, ADM_3A) {
            self.adm3a[source].receive(machine, byte);
        } else {
            zenith::receive(&mut self.shared, machine, byte, &mut self.zenith[source]);
        }
    }

    fn stops(&self) -> u32 {
        when(self.ansi[Source::Host as usize].is_in_string(), condition::CONTROL_STRING)
    }

    fn release(&mut self, _machine: &mut Machine<H>) {
        self.ansi[Source::Host as usize].abandon_string();
    }

    fn key(&mut self, machine: &mut Machine<H>, press: KeyPress) {
        keys::press(machine, press);
    }

    fn format(&mut self, machine: &mut Machine<H>, step: Step) {
        self.shared.transmitter.format(machine, step);
    }

    fn work(&mut self, machine: &mut Machine<H>) -> Waiting {
        self.ansi.iter_mut().for_each(|parser| watch_string(machine, parser));
        Waiting::Idle
    }
}

impl Shared {
    /// The control codes of Zenith and ANSI mode.
    #[inline(never)]
    fn control<H: Hardware>(&mut self, machine: &mut Machine<H>, code: u8) {
        match code {
            CR => machine.carriage_return(),
            LF => machine.line_feed(),
            BEL => machine.bell(),
            BS => machine.screen.left(1),
            HT => tab(machine),
            SO | SI => self.characters.shifted_out = code == SO,
            _ => machine.flow_control(code),
        }
    }

    fn erase<H: Hardware>(&self, machine: &mut Machine<H>, extent: Extent) {
        let screen = &mut machine.screen;
        let spared = if self.erase_all { Protection::NONE } else { screen.protection };
        screen.erase_with(extent, screen.fill, spared);
        if extent == Extent::Page {
            if screen.row() == LINE_25 { screen.carriage_return() } else { screen.go_to(0, 0) }
        }
    }

    fn restore_cursor<H: Hardware>(&self, machine: &mut Machine<H>) {
        let Position { row, column } = self.saved_cursor;
        address(machine, row.min(PAGE_ROWS), column);
    }
}

/// The cursor's row as the host counts it, from 0.
fn reported_row<H: Hardware>(machine: &Machine<H>) -> usize {
    machine.screen.row().min(PAGE_ROWS)
}

/// The nine modes of `ESC x` and `ESC y`, and of `ESC [ > h` and `l`.
fn set_mode<H: Hardware>(machine: &mut Machine<H>, mode: usize, on: bool) {
    match mode {
        1 if on && machine.modes.line_25 == Line::Host => {}
        1 if on => {
            machine.screen.clear_line(Line::Host);
            machine.modes.line_25 = Line::Host;
        }
        1 => {
            machine.modes.line_25 = Line::Status;
            if machine.screen.row() == LINE_25 {
                machine.screen.go_to(0, 0);
            }
        }
        2 => machine.switch(settings::KEY_CLICK, !on),
        3 => {
            machine.screen.allow_scrolls(0);
            machine.switch(settings::HOLD_SCREEN, on);
        }
        4 => machine.switch_bits(settings::CURSOR, cursor::UNDERLINE, !on),
        5 => machine.modes.cursor_hidden = on,
        6 => machine.switch(settings::KEYPAD_SHIFTED, on),
        7 => machine.switch(settings::KEYPAD_ALTERNATE, on),
        8 => machine.switch(settings::AUTO_LF, on),
        9 => machine.switch(settings::AUTO_CR, on),
        _ => {}
    }
}

/// Sets the speed by the manual's number for it. The H-19's three odd speeds are ignored.
fn set_baud<H: Hardware>(machine: &mut Machine<H>, code: usize) {
    let index = match code {
        0..=6 => code,
        8 | 10 | 12 => code / 2 + 3,
        13 => 10,
        _ => return,
    };
    machine.set(settings::BAUD, index as u8);
}
