//! Lets a USB keyboard type what was queued as PS/2 scan codes, so that one script suits both.

use pc_keyboard::KeyCode::{self, *};
use pc_keyboard::{KeyState, ScancodeSet, ScancodeSet2};

use crate::devices::Keyboard;

const PRINT_SCREEN: u8 = 0x46;
const PAUSE: u8 = 0x48;
const KEYPAD_COMMA: u8 = 0x85;

/// The keys from usage 4 on (HID Usage Tables, chapter 10). `Oem13` fills the place of the ISO
/// keyboard's `#`, which has no scan code of its own.
#[rustfmt::skip]
const KEYS: [KeyCode; 98] = [
    A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X, Y, Z,
    Key1, Key2, Key3, Key4, Key5, Key6, Key7, Key8, Key9, Key0,
    Return, Escape, Backspace, Tab, Spacebar, OemMinus, OemPlus, Oem4, Oem6, Oem7, Oem13,
    Oem1, Oem3, Oem8, OemComma, OemPeriod, Oem2, CapsLock,
    F1, F2, F3, F4, F5, F6, F7, F8, F9, F10, F11, F12,
    PrintScreen, ScrollLock, PauseBreak, Insert, Home, PageUp, Delete, End, PageDown,
    ArrowRight, ArrowLeft, ArrowDown, ArrowUp,
    NumpadLock, NumpadDivide, NumpadMultiply, NumpadSubtract, NumpadAdd, NumpadEnter,
    Numpad1, Numpad2, Numpad3, Numpad4, Numpad5, Numpad6, Numpad7, Numpad8, Numpad9, Numpad0,
    NumpadPeriod, Oem5, Apps,
];
/// From usage 0xE0 on.
const MODIFIERS: [KeyCode; 8] = [LControl, LShift, LAlt, LWin, RControl, RShift, RAltGr, RWin];

/// Takes scan codes from the queue until one is a key's. Gives its usage, and if it goes down.
pub fn next_key(queue: &mut Keyboard) -> Option<(u8, bool)> {
    loop {
        let code = queue.take_scan_code()?;
        let down = !code.contains(&0xf0);
        let usage = match code[..] {
            // Pause has no release, so it is given the one that it has under Ctrl.
            [0xe1, ..] => {
                queue.put_back(&[0xe0, 0xf0, 0x7e]);
                return Some((PAUSE, true));
            }
            [0xe0, .., 0x7e] => Some(PAUSE),
            [.., 0x84] => Some(PRINT_SCREEN),
            [.., 0x6d] => Some(KEYPAD_COMMA),
            _ => usage_of(&code),
        };
        if let Some(usage) = usage {
            return Some((usage, down));
        }
    }
}

fn usage_of(code: &[u8]) -> Option<u8> {
    let mut decoder = ScancodeSet2::new();
    let event = code.iter().find_map(|&byte| decoder.advance_state(byte).ok().flatten())?;
    let mut usages = (4..).zip(KEYS).chain((0xe0..).zip(MODIFIERS));
    let found = usages.find(|&(_, key)| key == event.code && event.state != KeyState::SingleShot);
    found.map(|(usage, _)| usage)
}
