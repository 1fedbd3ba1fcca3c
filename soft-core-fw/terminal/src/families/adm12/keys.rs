//! The ADM 12's keys, as they lie on a PC keyboard.

use super::commands::Parser;
use super::output::AuxMode;
use super::programmed::{ACTION, FUNCTION_KEYS, KEYS, Player};
use super::settings::{BACKSPACE_CODE, EDIT_KEYS, EMBEDDED, ENTER_1, ENTER_2};
use super::{Adm12, NATIONAL_SET};
use crate::Hardware;
use crate::ascii::{BS, CR, DC1, DC3, ENQ, ESC, FF, LF, NUL, RS, US, VT};
use crate::keyboard::{Key, KeyPress};
use crate::machine::Machine;
use crate::screen::Line;
use crate::settings::{MONITOR, REVERSE_SCREEN, XOFF, XON};
use crate::shared::national;

// The numbers of the keys that are more than a code. Shift adds one. They are saved in programs.
const SEND: u8 = FUNCTION_KEYS;
const SEND_MESSAGE: u8 = SEND + 2;
const PRINT: u8 = SEND + 4;
const INSERT: u8 = SEND + 6;
const ERASE: u8 = SEND + 8;
const DELETE: u8 = SEND + 10;
const AUX_PORT: u8 = KEYS;
const GRAPHICS: u8 = KEYS + 2;
const BACKGROUND: u8 = KEYS + 4;
const STATUS: u8 = KEYS + 6;
const INSERT_MODE: u8 = KEYS + 8;
const CLEAR: u8 = KEYS + 10;
const NEW_PAGE: u8 = KEYS + 12;

fn key_number(press: KeyPress) -> Option<u8> {
    let shift = press.shift();
    let unshifted = match (press.key, press.ctrl()) {
        (Key::Function(number), false) => return Some(number - 1 + 16 * shift as u8),
        (Key::Function(number @ ..=4), true) => return Some(number + 11 + 16 * shift as u8),
        (Key::Function(5), true) => PRINT,
        (Key::Function(number @ 6..=9), true) => AUX_PORT + 2 * (number - 6),
        (Key::PageDown, _) => SEND,
        (Key::PageUp, _) => SEND_MESSAGE,
        (Key::End, _) => ERASE,
        (Key::Insert, false) => INSERT,
        (Key::Insert, true) => INSERT_MODE,
        (Key::Delete, false) => DELETE,
        (Key::Delete, true) if shift => CLEAR,
        (Key::Enter, true) if shift => NEW_PAGE,
        _ => return None,
    };
    Some(unshifted + shift as u8)
}

impl Adm12 {
    pub(super) fn press<H: Hardware>(&mut self, machine: &mut Machine<H>, press: KeyPress) {
        if let Key::Abort = press.key {
            (self.player, self.repeats) = (Player::default(), 0);
            (*self.parser(machine), self.local_escape) = Default::default();
            return;
        }
        let parser = *self.parser(machine);
        let being_programmed = parser.command == b'!' && parser.count >= 2;
        match key_number(press) {
            Some(_) if press.is_repeat() => {}
            Some(key) if being_programmed => self.continue_sequence(machine, ACTION + key),
            Some(key @ ..KEYS) => self.start_playing(machine, key),
            Some(key) => self.act(machine, key),
            None => self.type_key(machine, press),
        }
    }

    /// A key that stands for a code or two.
    fn type_key<H: Hardware>(&mut self, machine: &mut Machine<H>, press: KeyPress) {
        // Within a sequence that acts here, a key is an argument and has no work of its own.
        let is_argument = self.parser(machine).command != Parser::TEXT;
        let setting = |setting| machine.settings.get(setting);
        let literal = is_argument | self.local_escape | self.program_mode | (setting(MONITOR) != 0);
        let codes = match (press.key, press.ascii()) {
            (Key::Tab, _) if press.is_repeat() => return,
            (Key::Tab, _) if press.shift() => [ESC, b'I'],
            (Key::Up, _) => [VT, NUL],
            (Key::Down, _) => [LF, NUL],
            (Key::Left, _) => [BS, NUL],
            (Key::Right, _) => [FF, NUL],
            (Key::Home, _) => [RS, NUL],
            (Key::Enter, _) if press.ctrl() => [US, NUL],
            (Key::Enter | Key::Keypad(CR), _) if is_argument => [CR, NUL],
            (Key::Keypad(CR), _) => [setting(ENTER_1), setting(ENTER_2)],
            (Key::Backspace, _) if setting(BACKSPACE_CODE) != BS => [setting(BACKSPACE_CODE), NUL],
            (Key::Char(character @ 0x80..), _) => {
                [national::code(setting(NATIONAL_SET), character).unwrap_or(NUL), NUL]
            }
            (_, Some(ENQ)) if !literal => return self.answer_back(machine),
            (_, Some(code @ (DC1 | DC3))) if !literal => {
                let code = setting(if code == DC1 { XON } else { XOFF });
                return self.send(machine, &[code]);
            }
            (key, code) => {
                self.local_escape |= matches!(key, Key::Escape) && press.shift();
                let block = machine.modes.block;
                machine.modes.block |= self.local_escape;
                if !machine.modes.block {
                    let other = if matches!(key, Key::Backspace) { BS } else { CR };
                    self.turn.take(machine, code.unwrap_or(other));
                }
                machine.type_plain(press);
                machine.modes.block = block;
                return;
            }
        };
        self.type_codes(machine, &codes, self.local_escape);
    }

    /// Types codes, but for nulls.
    fn type_codes<H: Hardware>(&mut self, machine: &mut Machine<H>, codes: &[u8], local: bool) {
        for &code in codes {
            if code == NUL {
            } else if local || machine.modes.block {
                machine.act_locally(&[code]);
            } else {
                self.turn.take(machine, code);
                machine.type_bytes(&[code]);
            }
        }
    }

    /// A key that cannot be programmed, by its number.
    pub(super) fn act<H: Hardware>(&mut self, machine: &mut Machine<H>, key: u8) {
        let shift = key & 1 != 0;
        let pick = |condition: bool, pair: &[u8; 2]| pair[condition as usize];
        let sequence = match key & !1 {
            AUX_PORT => {
                let mode = if shift { AuxMode::Transparent } else { AuxMode::Copy };
                return self.set_aux(machine, if self.aux == mode { AuxMode::Off } else { mode });
            }
            BACKGROUND => return machine.switch(REVERSE_SCREEN, shift),
            STATUS => {
                self.parity_error &= shift;
                machine.modes.line_25 = match machine.modes.line_25 {
                    Line::Status if shift => Line::Message1,
                    Line::Message1 if shift => Line::Message2,
                    Line::Message2 if shift => Line::Blank,
                    _ => Line::Status,
                };
                return;
            }
            GRAPHICS if machine.settings.is_on(EMBEDDED) => [ESC, b'G', pick(shift, b"08")],
            GRAPHICS => [ESC, b'L', pick(shift, b"AC")],
            INSERT_MODE if shift => [ESC, pick(self.page_edit, b"NO"), NUL],
            INSERT_MODE => [ESC, pick(self.insert, b"qr"), NUL],
            CLEAR => [ESC, b';', NUL],
            NEW_PAGE => [ESC, b'K', NUL],
            _ => return,
        };
        self.type_codes(machine, &sequence, machine.settings.is_on(EDIT_KEYS));
    }
}
