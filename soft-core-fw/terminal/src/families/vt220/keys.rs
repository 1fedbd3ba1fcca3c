//! The keys that are not as on the VT102: F6 to F20, the modified ones, and a paste's brackets.

use super::user_keys::NUMBERS;
use super::{Own, language};
use crate::Hardware;
use crate::ascii::{BS, ESC, LF};
use crate::keyboard::{Key, KeyPress};
use crate::machine::Machine;
use crate::shared::vt::characters::Set;
use crate::shared::vt::encoding::Encoding;
use crate::shared::vt::{Shared, keys};

const FIRST_NUMBERED: u8 = 6;

impl Own {
    pub(super) fn press<H: Hardware>(
        &mut self,
        shared: &mut Shared,
        machine: &mut Machine<H>,
        press: KeyPress,
    ) {
        // xterm's parameter for the modifiers.
        let modifiers = b'1' + press.shift() as u8 + 2 * press.alt() as u8 + 4 * press.ctrl() as u8;
        match press.key {
            Key::NumLock if press.ctrl() => self.bracket(shared, machine, press.shift()),
            // The text of a paste must not be able to close its bracket.
            _ if self.is_pasting && press.ascii() == Some(ESC) => {}
            Key::Abort => {
                self.bracket(shared, machine, false);
                keys::press(shared, machine, press);
            }
            Key::Function(number @ ..=8) if press.ctrl() => {
                self.press_function(shared, machine, 12 + number, press);
            }
            Key::Function(number @ FIRST_NUMBERED..) => {
                self.press_function(shared, machine, number, press)
            }
            Key::Char(character @ 0x80..) if !press.alt() => {
                match self.set_of_keys(shared, machine) {
                    Some((set, half)) => {
                        machine.type_bytes(set.code(character).map(|code| code | half).as_slice())
                    }
                    None => keys::press(shared, machine, press),
                }
            }
            key => match modified_form(key).filter(|_| modifiers != b'1' && !shared.vt52) {
                Some([number, last]) => {
                    shared.type_control(machine, b'[', &[number, b';', modifiers, last])
                }
                None => keys::press(shared, machine, press),
            },
        }
    }

    fn press_function<H: Hardware>(
        &mut self,
        shared: &Shared,
        machine: &mut Machine<H>,
        number: u8,
        press: KeyPress,
    ) {
        let place = (number - FIRST_NUMBERED) as usize;
        match number {
            11..=13 if self.is_vt100 => machine.type_bytes(&[[ESC, BS, LF][number as usize - 11]]),
            _ if self.is_vt100 => {}
            _ if press.shift() => self.user_keys.press(machine, place),
            _ => keys::type_numbered(shared, machine, NUMBERS[place.min(NUMBERS.len() - 1)]),
        }
    }

    /// The set in which a character outside ASCII is sent and its half, unless the encoding decides.
    fn set_of_keys<H: Hardware>(&self, shared: &Shared, machine: &Machine<H>) -> Option<(Set, u8)> {
        match shared.encoding {
            _ if self.national => Some((language(machine).0, 0)),
            Encoding::Latin1 => Some((shared.first_sets()[1], 0x80)),
            _ => None,
        }
    }

    /// Opens a paste's bracket if the host wants one, or closes it.
    fn bracket<H: Hardware>(&mut self, shared: &Shared, machine: &mut Machine<H>, open: bool) {
        let open = open && self.brackets_pastes;
        if core::mem::replace(&mut self.is_pasting, open) != open {
            shared.type_control(machine, b'[', if open { b"200~" } else { b"201~" });
        }
    }
}

/// The first parameter and the final byte of an arrow or an editing key, as xterm has them.
fn modified_form(key: Key) -> Option<[u8; 2]> {
    Some(*match key {
        Key::Up => b"1A",
        Key::Down => b"1B",
        Key::Right => b"1C",
        Key::Left => b"1D",
        Key::Home => b"1H",
        Key::End => b"1F",
        Key::Insert => b"2~",
        Key::Delete => b"3~",
        Key::PageUp => b"5~",
        Key::PageDown => b"6~",
        _ => return None,
    })
}
