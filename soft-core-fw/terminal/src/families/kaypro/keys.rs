//! What the Kaypro's keys send.

use super::settings::ARROW_KEYS;
use crate::Hardware;
use crate::ascii::{CAN, DC3, ENQ, EOT, LF};
use crate::keyboard::{Key, KeyPress};
use crate::machine::Machine;
use crate::shared::adm3a;

pub fn press<H: Hardware>(machine: &mut Machine<H>, press: KeyPress) {
    let wordstar = machine.settings.is_on(ARROW_KEYS);
    let code = match press.key {
        Key::Up if wordstar => Some(ENQ),
        Key::Down if wordstar => Some(CAN),
        Key::Left if wordstar => Some(DC3),
        Key::Right if wordstar => Some(EOT),
        Key::Up | Key::Down | Key::Left | Key::Right | Key::Home => adm3a::key_code(press.key),
        Key::Function(12) => Some(LF),
        _ => return machine.type_plain(press),
    };
    machine.type_bytes(code.as_slice());
}
