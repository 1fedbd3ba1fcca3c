//! The DEC VT102, with UTF-8 and the later sequences that programs send whatever `TERM` says. It is
//! `shared::vt`, with nothing added.

mod legends;
pub mod settings;

use dotclock_map::register::Waiting;

use crate::Hardware;
use crate::keyboard::KeyPress;
use crate::machine::{Emulation, Family, Machine, Step, TypeSpec};
use crate::settings::{ANSWERBACK, BACKSPACE, Personality};
pub use crate::shared::vt::widths::width;
use crate::shared::vt::{Vt, keys};

pub(crate) const FAMILY: Family = Family {
    types: &[TypeSpec {
        defaults: &[(BACKSPACE, 1)],
        setup: &[&[ANSWERBACK, settings::COLOUR, settings::HOST_ENCODING]],
        keys: legends::KEYS,
        is_ansi: true,
        ..TypeSpec::new(
            Personality(8),
            "vt102",
            "VT102",
            "DEC VT102 with UTF-8, for today's Unix hosts",
        )
    }],
    settings: &[],
    is_one_program: false,
};

/// The VT102's state.
#[derive(Default)]
#[repr(C)]
pub struct Vt102(Vt);

impl<H: Hardware> Emulation<H> for Vt102 {
    fn start(&mut self, machine: &mut Machine<H>) {
        self.0.start(machine);
    }

    fn configure(&mut self, machine: &mut Machine<H>) {
        self.0.configure(machine);
    }

    fn receive(&mut self, machine: &mut Machine<H>, byte: u8) {
        self.0.receive(&mut (), machine, byte);
    }

    fn parity_error(&mut self, machine: &mut Machine<H>, _byte: u8) {
        self.0.show_parity_error(machine);
    }

    fn key(&mut self, machine: &mut Machine<H>, press: KeyPress) {
        keys::press(&mut self.0.shared, machine, press);
    }

    fn format(&mut self, machine: &mut Machine<H>, step: Step) {
        self.0.format(machine, step);
    }

    fn work(&mut self, machine: &mut Machine<H>) -> Waiting {
        self.0.work(machine)
    }

    fn stops(&self) -> u32 {
        self.0.stops()
    }

    fn release(&mut self, _machine: &mut Machine<H>) {
        self.0.release();
    }
}
