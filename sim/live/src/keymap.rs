//! What a key of the desktop's keyboard means here.
//!
//! A character goes by what it is and not by where it lies, so the desktop's layout need not be
//! the terminal's.

use dotclock_sim::keys::Key;
use xkeysym::Keysym;

#[derive(Clone, Copy, Debug, Default)]
pub struct Modifiers {
    pub shift: bool,
    pub ctrl: bool,
    pub alt: bool,
}

/// Something to type on the terminal's keyboard.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stroke {
    /// Keys to hold, in order.
    Chord(Vec<Key>),
    /// Modifiers to hold, and a character to type under them.
    Character(Vec<Key>, char),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    Type(Stroke),
    PasteClipboard,
    PasteSelection,
    Screenshot,
    Quit,
}

/// With Ctrl and Shift: keys that a laptop lacks, or that a desktop keeps for itself.
const STAND_INS: [(char, &[Key]); 6] = [
    ('o', &[Key::PRINT_SCREEN]),
    ('w', &[Key::SHIFT, Key::PRINT_SCREEN]),
    ('n', &[NO_SCROLL]),
    ('b', &[Key::PAUSE]),
    ('r', &[Key::SHIFT, Key::PAUSE]),
    ('a', &[Key::CTRL, Key::PAUSE]),
];

pub const NO_SCROLL: Key = Key(0x7e);

pub fn action(keysym: Keysym, modifiers: Modifiers) -> Option<Action> {
    let Modifiers { shift, ctrl, alt } = modifiers;
    let held = [(ctrl, Key::CTRL), (alt, Key::ALT)];
    let mut held: Vec<Key> = held.iter().filter(|(down, _)| *down).map(|&(_, key)| key).collect();
    if shift && keysym == Keysym::Insert {
        return Some(Action::PasteSelection);
    }
    if let Some(key) = named_key(keysym) {
        held.extend(shift.then_some(Key::SHIFT).into_iter().chain([key]));
        return Some(Action::Type(Stroke::Chord(held)));
    }
    if keysym == Keysym::KP_Separator {
        return Some(Action::Type(Stroke::Chord(vec![Key::SHIFT, Key::named("KP+")?])));
    }
    let character = accent(keysym).or_else(|| keysym.key_char())?;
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

/// The terminal's keypad knows no Num Lock, so both meanings of a key there are that key.
fn named_key(keysym: Keysym) -> Option<Key> {
    if (Keysym::F1..=Keysym::F12).contains(&keysym) {
        return Key::named(&format!("F{}", keysym.raw() - Keysym::F1.raw() + 1));
    }
    Key::named(match keysym {
        Keysym::Return => "Enter",
        Keysym::Escape => "Esc",
        Keysym::Tab | Keysym::ISO_Left_Tab => "Tab",
        Keysym::BackSpace => "Backspace",
        Keysym::Linefeed => "LineFeed",
        Keysym::Up => "Up",
        Keysym::Down => "Down",
        Keysym::Left => "Left",
        Keysym::Right => "Right",
        Keysym::Home => "Home",
        Keysym::End => "End",
        Keysym::Page_Up => "PageUp",
        Keysym::Page_Down => "PageDown",
        Keysym::Insert => "Insert",
        Keysym::Delete => "Delete",
        Keysym::Print | Keysym::Sys_Req | Keysym::Menu => "Setup",
        Keysym::Scroll_Lock => "NoScroll",
        Keysym::Pause | Keysym::Break => "Break",
        Keysym::KP_0 | Keysym::KP_Insert => "KP0",
        Keysym::KP_1 | Keysym::KP_End => "KP1",
        Keysym::KP_2 | Keysym::KP_Down => "KP2",
        Keysym::KP_3 | Keysym::KP_Page_Down => "KP3",
        Keysym::KP_4 | Keysym::KP_Left => "KP4",
        Keysym::KP_5 | Keysym::KP_Begin => "KP5",
        Keysym::KP_6 | Keysym::KP_Right => "KP6",
        Keysym::KP_7 | Keysym::KP_Home => "KP7",
        Keysym::KP_8 | Keysym::KP_Up => "KP8",
        Keysym::KP_9 | Keysym::KP_Page_Up => "KP9",
        Keysym::KP_Decimal | Keysym::KP_Delete => "KP.",
        Keysym::KP_Add => "KP+",
        Keysym::KP_Subtract => "KP-",
        Keysym::KP_Multiply => "KP*",
        Keysym::KP_Divide => "KP/",
        Keysym::KP_Enter => "KPEnter",
        _ => return None,
    })
}

/// As on the board, an accent is sent as it is pressed.
fn accent(keysym: Keysym) -> Option<char> {
    Some(match keysym {
        Keysym::dead_grave => '`',
        Keysym::dead_acute => '´',
        Keysym::dead_circumflex => '^',
        Keysym::dead_tilde => '~',
        Keysym::dead_diaeresis => '¨',
        _ => return None,
    })
}
