//! What a key of the desktop's keyboard means here.
//!
//! A character goes by what it is and not by where it lies, so the desktop's layout need not be
//! the terminal's.

use dotclock_sim::Stroke;
use dotclock_sim::keys::Key;
use winit::event::KeyEvent;
use winit::keyboard::{Key as DesktopKey, KeyLocation, ModifiersState, NamedKey, NativeKey};

/// X's keysyms for two keys that winit has no name for: Line Feed, and the keypad's middle.
const LINE_FEED: u32 = 0xff0a;
const KEYPAD_BEGIN: u32 = 0xff9d;

/// What a key asks for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    /// A key of the terminal's.
    Type(Stroke),
    /// Several characters at once, from a compose sequence or an input method.
    TypeText(String),
    /// The text that was last copied.
    PasteClipboard,
    /// The text that is selected.
    PasteSelection,
    /// The frame as a file.
    Screenshot,
    /// The end.
    Quit,
}

/// With Ctrl and Shift: keys that a laptop lacks, or that a desktop keeps for itself.
const STAND_INS: [(char, &[Key]); 6] = [
    ('o', &[Key::PRINT_SCREEN]),
    ('w', &[Key::SHIFT, Key::PRINT_SCREEN]),
    ('n', &[Key::NO_SCROLL]),
    ('b', &[Key::PAUSE]),
    ('r', &[Key::SHIFT, Key::PAUSE]),
    ('a', &[Key::CTRL, Key::PAUSE]),
];

/// What a key that has just been pressed asks for. A dead key asks for nothing yet.
pub fn action(event: &KeyEvent, modifiers: ModifiersState) -> Option<Action> {
    let (shift, ctrl) = (modifiers.shift_key(), modifiers.control_key());
    let held = [(ctrl, Key::CTRL), (modifiers.alt_key(), Key::ALT)];
    let mut held: Vec<Key> = held.iter().filter(|(down, _)| *down).map(|&(_, key)| key).collect();
    let (key, is_keypad) = (event.logical_key.as_ref(), event.location == KeyLocation::Numpad);
    if is_keypad && key == DesktopKey::Character(",") {
        return Some(Action::Type(Stroke::Chord(vec![Key::SHIFT, Key::named("KP+")?])));
    }
    if let Some(name) = if is_keypad { keypad_name(&key) } else { name(&key) } {
        if shift && name == "Insert" {
            return Some(Action::PasteSelection);
        }
        held.extend(shift.then_some(Key::SHIFT).into_iter().chain([Key::named(&name)?]));
        return Some(Action::Type(Stroke::Chord(held)));
    }
    // The text has any accent that a dead key has left, but under Ctrl it may be a control code.
    let text = match key {
        _ if modifiers.super_key() => return None,
        DesktopKey::Character(text) if ctrl => text,
        DesktopKey::Named(NamedKey::Space) if ctrl => " ",
        _ => event.text.as_deref()?,
    };
    let Ok(character) = text.parse::<char>() else {
        return Some(Action::TypeText(text.to_owned()));
    };
    let character = if ctrl { character.to_ascii_lowercase() } else { character };
    let stand_in = STAND_INS.iter().find(|(letter, _)| *letter == character);
    Some(match (ctrl && shift, character, stand_in) {
        (true, 'v', _) => Action::PasteClipboard,
        (true, 's', _) => Action::Screenshot,
        (true, 'q', _) => Action::Quit,
        (true, _, Some((_, keys))) => Action::Type(Stroke::Chord(keys.to_vec())),
        _ if character.is_control() => return None,
        _ => Action::Type(Stroke::Character(held, character)),
    })
}

/// What the simulator calls a key that is not a character.
fn name(key: &DesktopKey<&str>) -> Option<String> {
    use NamedKey::*;
    let name = match key {
        DesktopKey::Unidentified(NativeKey::Xkb(LINE_FEED)) => "LineFeed",
        DesktopKey::Named(named) => match named {
            Enter | Tab | Backspace | Home | End | PageUp | PageDown | Insert | Delete | F1
            | F2 | F3 | F4 | F5 | F6 | F7 | F8 | F9 | F10 | F11 | F12 => {
                return Some(format!("{named:?}"));
            }
            Escape => "Esc",
            ArrowUp => "Up",
            ArrowDown => "Down",
            ArrowLeft => "Left",
            ArrowRight => "Right",
            PrintScreen | ContextMenu => "Setup",
            ScrollLock => "NoScroll",
            Pause => "Break",
            _ => return None,
        },
        _ => return None,
    };
    Some(name.to_owned())
}

/// The terminal's keypad knows no Num Lock, so both meanings of a key there are that key.
fn keypad_name(key: &DesktopKey<&str>) -> Option<String> {
    let legend = match key {
        DesktopKey::Character(legend) if "0123456789.+-*/".contains(legend) => legend,
        DesktopKey::Unidentified(NativeKey::Xkb(KEYPAD_BEGIN)) => "5",
        DesktopKey::Named(named) => match named {
            NamedKey::Insert => "0",
            NamedKey::End => "1",
            NamedKey::ArrowDown => "2",
            NamedKey::PageDown => "3",
            NamedKey::ArrowLeft => "4",
            NamedKey::Clear => "5",
            NamedKey::ArrowRight => "6",
            NamedKey::Home => "7",
            NamedKey::ArrowUp => "8",
            NamedKey::PageUp => "9",
            NamedKey::Delete => ".",
            NamedKey::Enter => "Enter",
            _ => return None,
        },
        _ => return None,
    };
    Some(format!("KP{legend}"))
}
