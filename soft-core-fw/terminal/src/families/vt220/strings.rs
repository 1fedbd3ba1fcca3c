//! Device control strings: their parameters, and whom their data is for.

use super::Own;
use crate::Hardware;
use crate::machine::{Machine, Source};

/// How far the host's last control string has come.
#[derive(Clone, Copy, Default)]
#[repr(u8)]
pub enum DeviceControl {
    /// It is over, or means nothing here.
    #[default]
    Ignored,
    /// Its first four parameters, of which a large one is 255, and the index of the one being read.
    Parameters([u8; 4], u8),
    UserKeys,
    Font,
}

impl Own {
    /// Takes a byte of a control string. The first is the one after ESC, which tells its kind.
    #[inline(never)]
    pub(super) fn take_string_byte<H: Hardware>(
        &mut self,
        machine: &mut Machine<H>,
        byte: u8,
        is_first: bool,
    ) {
        use DeviceControl::*;
        match (&mut self.string, byte) {
            _ if machine.source != Source::Host => {}
            (string, b'P') if is_first && !self.is_vt100 => *string = Parameters([0; 4], 0),
            (string, _) if is_first => *string = Ignored,
            // Hosts break long strings into lines.
            (Ignored, _) | (_, ..b' ') => {}
            (Font, _) => self.font.take(&mut machine.screen, byte),
            (UserKeys, _) => self.user_keys.take(&mut machine.screen, byte),
            (Parameters(numbers, index), b'0'..=b'9') => {
                if let Some(number) = numbers.get_mut(*index as usize) {
                    *number = append_digit(*number, byte);
                }
            }
            (Parameters(_, index), b';') => *index = index.saturating_add(1),
            (&mut Parameters(numbers, _), _) => {
                self.string = match byte {
                    b'|' if self.user_keys.begin(machine, numbers) => UserKeys,
                    b'{' if self.font.begin(numbers) => Font,
                    _ => Ignored,
                }
            }
        }
    }

    /// Obeys ST.
    pub(super) fn end_string<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        if machine.source == Source::Host {
            match core::mem::take(&mut self.string) {
                DeviceControl::UserKeys => self.user_keys.end(machine),
                DeviceControl::Font => self.font.end(&mut machine.screen),
                _ => {}
            }
        }
    }
}

/// A decimal number with one more digit, up to 255.
#[inline(never)]
pub fn append_digit(number: u8, digit: u8) -> u8 {
    (number as usize * 10 + (digit - b'0') as usize).min(255) as u8
}
