//! The DEC VT220: what it adds to `shared::vt`. `docs/terminals/vt220.md` lists that.

mod commands;
mod keys;
mod legends;
mod reports;
pub mod settings;
mod soft_font;
mod strings;
mod user_keys;

use dotclock_map::ink;
use dotclock_map::register::Waiting;

use settings::SUPPLEMENTAL;
use soft_font::SoftFont;
use strings::DeviceControl;
use user_keys::UserKeys;

use crate::Hardware;
use crate::ascii::ESC;
use crate::keyboard::KeyPress;
use crate::machine::{Emulation, Family, Machine, Source, Step, TypeSpec};
use crate::settings::{ANSWERBACK, BACKSPACE, KEYBOARD, Personality};
use crate::shared::settings::{COLOUR, HOST_ENCODING};
use crate::shared::vt::characters::Set;
use crate::shared::vt::encoding::Encoding;
use crate::shared::vt::{Shared, Vt};

pub(crate) const FAMILY: Family = Family {
    types: &[TypeSpec {
        defaults: &[(BACKSPACE, 1), (COLOUR, ink::mode::ON as u8)],
        setup: &[&[ANSWERBACK, COLOUR, HOST_ENCODING], settings::IN_SETUP],
        keys: legends::KEYS,
        is_ansi: true,
        ..TypeSpec::new(
            Personality(11),
            "vt220",
            "VT220",
            "DEC VT220 with UTF-8 and colour, for VMS and Linux consoles",
        )
    }],
    settings: settings::SPECS,
    is_one_program: false,
};

/// By the `keyboard` setting: its national set, and its number in DEC's report.
const LANGUAGES: [(Set, u8); 4] =
    [(Set::Ascii, 1), (Set::British, 2), (Set::German, 7), (Set::French, 14)];

fn language<H>(machine: &Machine<H>) -> (Set, u8) {
    LANGUAGES[machine.settings.get(KEYBOARD) as usize % LANGUAGES.len()]
}

/// Its state.
#[repr(C)]
pub struct Vt220 {
    vt: Vt,
    own: Own,
}

/// What a VT102 does not have.
#[repr(C)]
struct Own {
    /// DECSCL has chosen the VT100's level.
    is_vt100: bool,
    /// DECNRCM: seven bits, and the national sets.
    national: bool,
    /// The host has asked for 8-bit controls in replies and keys.
    wants_c1: bool,
    /// xterm's mode 2004, and whether a bracket is open.
    brackets_pastes: bool,
    is_pasting: bool,
    string: DeviceControl,
    font: SoftFont,
    user_keys: UserKeys,
}

impl Default for Vt220 {
    fn default() -> Self {
        const OWN: Own = Own {
            is_vt100: false,
            national: false,
            wants_c1: false,
            brackets_pastes: false,
            is_pasting: false,
            string: DeviceControl::Ignored,
            font: SoftFont::NEW,
            user_keys: UserKeys::NEW,
        };
        const { Self { vt: Vt::NEW, own: OWN } }
    }
}

impl<H: Hardware> Emulation<H> for Vt220 {
    fn start(&mut self, machine: &mut Machine<H>) {
        self.vt.start(machine);
    }

    fn configure(&mut self, machine: &mut Machine<H>) {
        self.vt.configure(machine);
        self.own.obey_modes(&mut self.vt.shared, machine);
    }

    fn receive(&mut self, machine: &mut Machine<H>, byte: u8) {
        // The first test spares most bytes of UTF-8 the others.
        if !self.vt.is_within_character(machine.source)
            && byte >= 0x80
            && self.vt.shared.encoding == Encoding::Latin1
        {
            self.receive_upper_half(machine, byte)
        } else {
            self.vt.receive(&mut self.own, machine, byte)
        }
    }

    fn parity_error(&mut self, machine: &mut Machine<H>, _byte: u8) {
        self.vt.show_parity_error(machine);
    }

    fn key(&mut self, machine: &mut Machine<H>, press: KeyPress) {
        self.own.press(&mut self.vt.shared, machine, press);
    }

    fn format(&mut self, machine: &mut Machine<H>, step: Step) {
        self.vt.format(machine, step);
    }

    fn work(&mut self, machine: &mut Machine<H>) -> Waiting {
        self.vt.work(machine)
    }

    fn resume(&mut self, machine: &mut Machine<H>) {
        self.own.user_keys.go_on(machine);
    }

    fn stops(&self) -> u32 {
        self.vt.stops()
    }

    fn release(&mut self, _machine: &mut Machine<H>) {
        self.vt.release();
    }
}

impl Vt220 {
    /// Takes a byte from 0x80 up as ISO 2022 has it: a control code, or a character of the right half.
    #[inline(never)]
    fn receive_upper_half<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8) {
        let (shared, code) = (&mut self.vt.shared, byte & 0x7f);
        if shared.printer.controller && machine.source == Source::Host {
            shared.printer.pass_eight_bits(machine, byte);
        } else if !self.own.has_eight_bits() {
            self.receive_lower_half(machine, code);
        } else if code < b' ' {
            self.receive_lower_half(machine, ESC);
            self.receive_lower_half(machine, code + 0x40);
        } else if self.vt.is_between_commands(machine.source) {
            let glyph = self.vt.shared.characters.take_from_right(code);
            self.vt.shared.put_any(machine, glyph);
        } else {
            self.receive_lower_half(machine, code);
        }
    }

    #[inline(never)]
    fn receive_lower_half<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8) {
        self.vt.receive_slowly(&mut self.own, machine, byte);
    }
}

impl Own {
    fn has_eight_bits(&self) -> bool {
        !(self.is_vt100 | self.national)
    }

    /// Tells the shared code how to send controls, and which sets a reset chooses.
    fn obey_modes<H: Hardware>(&self, shared: &mut Shared, machine: &Machine<H>) {
        shared.sends_c1 =
            self.wants_c1 && self.has_eight_bits() && shared.encoding == Encoding::Latin1;
        let upper =
            if machine.settings.is_on(SUPPLEMENTAL) { Set::Supplemental } else { Set::Latin1 };
        let (left, right) = match (self.national, self.is_vt100) {
            (true, _) => (language(machine).0, language(machine).0),
            (false, true) => (Set::Ascii, Set::Ascii),
            (false, false) => (Set::Ascii, upper),
        };
        shared.choose_first_sets([left, right]);
    }
}
