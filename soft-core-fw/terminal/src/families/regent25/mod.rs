//! The ADDS Regent 25.

mod keys;
mod legends;
pub mod settings;

use dotclock_map::register::Waiting;

use settings::{AUTO_SCROLL, CASE, FUNCTION_PAD, PARITY_MARK};

use crate::Hardware;
use crate::keyboard::{KeyPress, Repeat};
use crate::machine::condition::{self, when};
use crate::machine::{Emulation, Family, MILLISECOND, Machine, Source, TypeSpec};
use crate::screen::AtBottom;
use crate::settings::{CURSOR, REVERSE_SCREEN};
use crate::shared::ports::Ports;
use crate::shared::regent::{self, Parser, REGENT_25};
use crate::shared::settings::{KEYBOARD_LOCK, NATIONAL_SET, WAIT_FOR_CTS};

pub(crate) const FAMILY: Family = Family {
    types: &[TypeSpec {
        defaults: &[(CURSOR, 0), (REVERSE_SCREEN, 1)],
        setup: &[&[
            NATIONAL_SET,
            AUTO_SCROLL,
            FUNCTION_PAD,
            KEYBOARD_LOCK,
            PARITY_MARK,
            CASE,
            WAIT_FOR_CTS,
        ]],
        keys: legends::KEYS,
        has_line_25: false,
        ..TypeSpec::new(REGENT_25, "regent25", "Regent25", "ADDS Regent 25")
    }],
    settings: settings::SPECS,
    is_one_program: false,
};

/// Its state, with a parser for each [`Source`].
#[derive(Default)]
pub struct Regent25 {
    ports: Ports,
    parsers: [Parser; 2],
    /// The last key was ESC.
    escape_typed: bool,
}

impl<H: Hardware> Emulation<H> for Regent25 {
    fn configure(&mut self, machine: &mut Machine<H>) {
        let scrolls = machine.settings.is_on(AUTO_SCROLL);
        machine.screen.at_bottom = if scrolls { AtBottom::Scroll } else { AtBottom::GoToTop };
        machine.cursor_at_2_hz = true;
        machine.modes.break_ticks = 500 * MILLISECOND;
        self.ports.keypad = machine.settings.get(FUNCTION_PAD);
        self.ports.configure(machine);
    }

    fn receive(&mut self, machine: &mut Machine<H>, byte: u8) {
        self.parsers[machine.source as usize].receive(machine, &mut self.ports, byte);
    }

    fn parity_error(&mut self, machine: &mut Machine<H>, byte: u8) {
        if machine.settings.is_on(PARITY_MARK) && !self.ports.transparent {
            self.parsers[Source::Host as usize] = Parser::Text;
            self.receive(machine, b'*');
        } else {
            self.receive(machine, byte);
        }
    }

    fn framing_error(&mut self, machine: &mut Machine<H>) {
        if machine.settings.is_on(PARITY_MARK) && !self.ports.transparent {
            self.parity_error(machine, b'*');
        }
    }

    fn monitor(&mut self, machine: &mut Machine<H>, byte: u8) {
        if self.ports.is_printing() && machine.source == Source::Host {
            machine.print(&[byte]);
        }
        regent::show(machine, byte);
    }

    fn key_repeat(&self) -> Repeat {
        Repeat::steady_after(1000)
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

    fn locked_key(&mut self, machine: &mut Machine<H>, press: KeyPress) {
        self.press_locked(machine, press);
    }

    fn has_flow_control(&self) -> bool {
        false
    }

    fn work(&mut self, machine: &mut Machine<H>) -> Waiting {
        self.ports.work(machine)
    }
}
