//! DECUDK: what F6 to F20 send with Shift.

use super::settings::USER_KEYS;
use super::strings::append_digit;
use crate::Hardware;
use crate::machine::Machine;
use crate::screen::Screen;
use crate::shared::key_programs::KeyPrograms;

/// DEC's numbers for F6 to F20, in what they send and in their definitions.
pub static NUMBERS: [u8; 15] = [17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34];

/// What a definition has next.
#[derive(Clone, Copy)]
enum Expecting {
    Number,
    HighDigit,
    LowDigit,
    /// It is spoilt, so nothing counts up to the next semicolon.
    Semicolon,
}

#[repr(C)]
pub struct UserKeys {
    expecting: Expecting,
    /// The key's number or the high digit, as far as it has come.
    value: u8,
    /// The string locks the keys when it ends.
    locks: bool,
    programs: KeyPrograms<{ NUMBERS.len() }>,
}

/// Whether the host may not define them.
pub fn are_locked<H: Hardware>(machine: &Machine<H>) -> bool {
    machine.settings.is_on(USER_KEYS) || !machine.is_trusted()
}

impl UserKeys {
    pub const NEW: Self =
        Self { expecting: Expecting::Number, value: 0, locks: false, programs: KeyPrograms::NEW };

    /// Starts on a string with these parameters and says so, unless the keys are locked.
    pub fn begin<H: Hardware>(
        &mut self,
        machine: &Machine<H>,
        [keep, stay_free, ..]: [u8; 4],
    ) -> bool {
        if are_locked(machine) {
            return false;
        }
        if keep == 0 {
            self.programs = KeyPrograms::NEW;
        }
        (self.expecting, self.value, self.locks) = (Expecting::Number, 0, stay_free == 0);
        true
    }

    /// Takes a byte of the string, which has `number/hex` for each key and semicolons between.
    pub fn take<H: Hardware>(&mut self, screen: &mut Screen<H>, byte: u8) {
        use Expecting::*;
        (self.expecting, self.value) = match (self.expecting, byte, (byte as char).to_digit(16)) {
            (_, b';', _) => (Number, 0),
            (Number, b'0'..=b'9', _) => (Number, append_digit(self.value, byte)),
            (Number, b'/', _) => {
                self.programs
                    .begin(screen, NUMBERS.iter().take_while(|&&each| each != self.value).count());
                (HighDigit, 0)
            }
            (HighDigit, _, Some(digit)) => (LowDigit, digit as u8),
            (LowDigit, _, Some(digit)) => {
                self.programs.push(screen, self.value << 4 | digit as u8);
                (HighDigit, 0)
            }
            _ => (Semicolon, 0),
        };
    }

    pub fn end<H: Hardware>(&self, machine: &mut Machine<H>) {
        if self.locks {
            machine.switch(USER_KEYS, true);
        }
    }

    /// Types a key's definition, by its place in [`NUMBERS`].
    pub fn press<H: Hardware>(&mut self, machine: &mut Machine<H>, key: usize) {
        self.programs.play(key);
        self.go_on(machine);
    }

    /// Types the next byte of it.
    pub fn go_on<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        if let Some(byte) = self.programs.take(&mut machine.screen) {
            machine.type_bytes(&[byte]);
            machine.resume_later();
        }
    }
}
