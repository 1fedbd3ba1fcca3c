//! What the Regent 25's keys send, from their places on a PC keyboard.

use super::Regent25;
use super::settings::CASE;
use crate::ascii::{CR, ESC, STX};
use crate::keyboard::{Key, KeyPress};
use crate::machine::Machine;
use crate::shared::national;
use crate::shared::regent::{key_code, locks_as_consul};
use crate::shared::settings::NATIONAL_SET;
use crate::{Hardware, settings};

impl Regent25 {
    pub(super) fn press<H: Hardware>(&mut self, machine: &mut Machine<H>, press: KeyPress) {
        let locks = self.completes(press, b'5')
            && !locks_as_consul(machine)
            && !machine.settings.is_on(settings::MONITOR);
        if self.press_function(machine, press) {
            return;
        }
        let mut ends_turn = press.ascii().is_none_or(|code| code < b' ');
        match press.key {
            Key::End
            | Key::Enter
            | Key::Keypad(CR)
            | Key::Home
            | Key::Escape
            | Key::Function(1)
                if press.is_repeat() =>
            {
                return;
            }
            Key::Char(digit @ (b'1' | b'2')) if press.ctrl() => {
                return machine.switch(settings::MONITOR, digit == b'1');
            }
            Key::Function(1) => return machine.switch(CASE, !machine.settings.is_on(CASE)),
            Key::End if !press.ctrl() => machine.type_bytes(&[ESC, b'K']),
            Key::Char(character) if !press.ctrl() => {
                ends_turn = false;
                machine.type_bytes(character_code(machine, character, press.shift()).as_slice());
            }
            key => match key_code(key) {
                Some(code) => machine.type_bytes(&[code]),
                None => machine.type_plain(press),
            },
        }
        self.ports.take_turn(machine, ends_turn);
        machine.modes.keyboard_locked |= locks;
    }

    /// A locked keyboard sends only Break and the function pad's sequences, but can free itself.
    pub(super) fn press_locked<H: Hardware>(&mut self, machine: &mut Machine<H>, press: KeyPress) {
        let is_break = matches!(press.key, Key::Break);
        if is_break {
            machine.start_break();
        } else if machine.has_room_for_host() {
            self.press_function(machine, press);
        }
        machine.modes.keyboard_locked = !if locks_as_consul(machine) {
            is_break || press.ascii() == Some(STX)
        } else {
            self.completes(press, b'6')
        };
    }

    fn press_function<H: Hardware>(&mut self, machine: &mut Machine<H>, press: KeyPress) -> bool {
        let sent = self.ports.send_function(machine, ESC, press);
        if sent {
            self.ports.take_turn(machine, true);
        }
        sent
    }

    /// Whether this key is `code`, and the last one was ESC.
    fn completes(&mut self, press: KeyPress, code: u8) -> bool {
        let typed = press.ascii();
        core::mem::replace(&mut self.escape_typed, typed == Some(ESC)) && typed == Some(code)
    }
}

/// A character's code in the national set. With `case=upper` a letter is a capital, or with Shift
/// a small one, if the set has that.
fn character_code<H>(machine: &Machine<H>, character: u8, shift: bool) -> Option<u8> {
    const SMALL: u8 = 0x20;
    let code = |character| national::code(machine.settings.get(NATIONAL_SET), character);
    let is_letter = character.is_ascii_alphabetic() || character >= 0xc0;
    let own = code(character)?;
    let turned = code(if shift { character | SMALL } else { character & !SMALL });
    turned.filter(|_| is_letter && machine.settings.is_on(CASE)).or(Some(own))
}
