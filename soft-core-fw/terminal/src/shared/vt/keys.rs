//! What the keys send: the VT102's codes where it had the key, and the VT220's for the rest.

use super::Shared;
use crate::ascii::{CR, ESC, LF};
use crate::keyboard::{EURO, Key, KeyPress};
use crate::machine::{Machine, decimal};
use crate::{Hardware, settings};

/// The numbers of F5 to F12.
const FUNCTION_NUMBERS: [u8; 8] = [15, 17, 18, 19, 20, 21, 23, 24];

pub fn press<H: Hardware>(shared: &mut Shared, machine: &mut Machine<H>, press: KeyPress) {
    let application_keypad = machine.settings.is_on(settings::KEYPAD_ALTERNATE);
    let arrow = if shared.application_cursor { b'O' } else { b'[' };
    // The byte after ESC in ANSI mode, and the last one.
    let (introducer, last) = match press.key {
        Key::Up => (arrow, b'A'),
        Key::Down => (arrow, b'B'),
        Key::Right => (arrow, b'C'),
        Key::Left => (arrow, b'D'),
        Key::Function(number @ ..5) => (b'O', b'O' + number),
        Key::Tab if press.shift() && !shared.vt52 => (b'[', b'Z'),

        Key::Function(number) => {
            return type_numbered(shared, machine, FUNCTION_NUMBERS[(number as usize - 5) % 8]);
        }
        Key::Home => return type_numbered(shared, machine, 1),
        Key::Insert => return type_numbered(shared, machine, 2),
        Key::Delete => return type_numbered(shared, machine, 3),
        Key::End => return type_numbered(shared, machine, 4),
        Key::PageUp => return type_numbered(shared, machine, 5),
        Key::PageDown => return type_numbered(shared, machine, 6),

        Key::Keypad(CR) if press.shift() => return shared.printer.print_screen(machine),
        Key::Keypad(CR) if press.ctrl() => {
            shared.printer.auto ^= !press.is_repeat();
            return;
        }
        Key::Keypad(legend) if application_keypad => {
            let introducer = if shared.vt52 { b'?' } else { b'O' };
            return shared.type_control(
                machine,
                introducer,
                &[press.ascii().unwrap_or(legend) + 0x40],
            );
        }
        Key::Abort => return machine.send_answerback(),
        Key::NumLock => return,
        _ => return type_character(shared, machine, press),
    };
    if shared.vt52 {
        machine.type_bytes(&[ESC, last]);
    } else {
        shared.type_control(machine, introducer, &[last]);
    }
}

/// Types `CSI`, the number and `~`.
pub fn type_numbered<H: Hardware>(shared: &Shared, machine: &mut Machine<H>, number: u8) {
    shared.type_control(machine, b'[', decimal(number as usize, 1, &mut [0; 5]));
    machine.type_bytes(b"~");
}

fn type_character<H: Hardware>(shared: &Shared, machine: &mut Machine<H>, press: KeyPress) {
    if press.alt() {
        machine.type_bytes(&[ESC]);
    }
    match press.key {
        Key::Char(code @ 0x80..) => {
            let code = if code == EURO { '€' as u16 } else { code as u16 };
            machine.type_bytes(shared.encoding.encode(code, &mut [0; 3]).unwrap_or_default());
        }
        Key::Enter | Key::Keypad(CR) if shared.new_line => machine.type_bytes(&[CR, LF]),
        _ => machine.type_plain(press),
    }
}
