//! What the H-29's keys send, from their places on a PC keyboard.

use super::{ADM_3A, Z29_ANSI, is_in};
use crate::ascii::{CR, ESC, LF};
use crate::keyboard::{Key, KeyPress};
use crate::machine::Machine;
use crate::shared::adm3a;
use crate::{Hardware, settings};

/// The keys that the shifted keypad's digits 1 to 9 stand for.
const EDITING_KEYS: [Key; 9] = [
    Key::PageUp,
    Key::Down,
    Key::PageDown,
    Key::Left,
    Key::Home,
    Key::Right,
    Key::Insert,
    Key::Up,
    Key::Function(11),
];

pub fn press<H: Hardware>(machine: &mut Machine<H>, press: KeyPress) {
    let ansi = is_in(machine, Z29_ANSI);
    let mut key = press.key;
    if let Key::Keypad(legend) = key {
        let shifted = press.shift() != machine.settings.is_on(settings::KEYPAD_SHIFTED);
        match legend {
            b'1'..=b'9' if shifted => key = EDITING_KEYS[(legend - b'1') as usize],
            CR | b'+'..=b'.' | b'0'..=b'9'
                if !shifted && machine.settings.is_on(settings::KEYPAD_ALTERNATE) =>
            {
                let legend = if legend == b'+' { b',' } else { legend };
                return machine.type_bytes(&[ESC, if ansi { b'O' } else { b'?' }, legend + 0x40]);
            }
            _ => {}
        }
    }
    if is_in(machine, ADM_3A)
        && let Some(code) = adm3a::key_code(key)
    {
        return machine.type_bytes(&[code]);
    }
    // What follows ESC in Zenith mode, and in ANSI mode.
    let (zenith_form, ansi_form): (u8, &[u8]) = match key {
        Key::Up => (b'A', b"OA"),
        Key::Down => (b'B', b"OB"),
        Key::Right => (b'C', b"OC"),
        Key::Left => (b'D', b"OD"),
        Key::Home => (b'H', b"[H"),
        Key::Tab if press.shift() => (b'-', b"[Z"),
        Key::End if press.shift() => (b'E', b"[2J"),
        Key::End => (b'J', b"[J"),
        Key::Insert if machine.screen.insert => (b'O', b"[4l"),
        Key::Insert => (b'@', b"[4h"),
        Key::PageUp => (b'L', b"[L"),
        Key::PageDown => (b'M', b"[M"),
        Key::Function(9) if !ansi => return machine.type_bytes(b"\x1b0I"),
        Key::Function(number @ 1..=9) => {
            let letter = b"STUVWPQRX"[number as usize - 1];
            (letter, &[b'O', letter])
        }
        Key::Function(10) => (b'~', b"[~"),
        Key::Function(11) => (b'N', b"[P"),
        Key::Function(12) => return machine.type_bytes(&[LF]),
        _ => return machine.type_plain(press),
    };
    machine.type_bytes(&[ESC]);
    machine.type_bytes(if ansi { ansi_form } else { core::slice::from_ref(&zenith_form) });
}
