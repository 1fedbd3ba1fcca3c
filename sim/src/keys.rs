//! Keys, and the set 2 scan codes that a PC keyboard sends for them.
//!
//! A script is plain characters and names in angle brackets, such as `<Enter>`, `<lt>` for `<`,
//! `<Shift-F1>` or `<Ctrl-c>`. The prefixes are `Shift-`, `Ctrl-`, `Alt-` and `AltGr-`.

use dotclock_terminal::settings::{self, Settings};
use pc_keyboard::layouts::{AnyLayout, Azerty, De105Key, Uk105Key, Us104Key};
use pc_keyboard::{DecodedKey, HandleControl, PS2Keyboard, ScancodeSet2};

use crate::Error;
use crate::options::suggestion;

const EXTENDED: u8 = 0xe0;
const RELEASE: u8 = 0xf0;

/// A key: its scan code, with 0xE0 in the high byte if it is an extended one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key(pub u16);

impl Key {
    /// The left Shift key.
    pub const SHIFT: Self = Self(0x12);
    /// The left Ctrl key.
    pub const CTRL: Self = Self(0x14);
    /// The left Alt key.
    pub const ALT: Self = Self(0x11);
    /// The right Alt key.
    pub const ALT_GR: Self = Self(0xe011);
    /// Print Screen, which is the Setup key.
    pub const PRINT_SCREEN: Self = Self(0xe07c);
    /// It has a long code of its own, and none for its release.
    pub const PAUSE: Self = Self(0xe177);
    /// Scroll Lock, which is No Scroll.
    pub const NO_SCROLL: Self = Self(0x7e);
}

/// The names that a script can use, in any case.
#[rustfmt::skip]
pub const NAMES: &[(&str, u16)] = &[
    ("Enter", 0x5a), ("Return", 0x5a), ("Esc", 0x76), ("Tab", 0x0d), ("Backspace", 0x66), ("Space", 0x29),
    ("Up", 0xe075), ("Down", 0xe072), ("Left", 0xe06b), ("Right", 0xe074), ("Home", 0xe06c), ("End", 0xe069),
    ("PgUp", 0xe07d), ("PageUp", 0xe07d), ("PgDn", 0xe07a), ("PageDown", 0xe07a),
    ("Insert", 0xe070), ("Delete", 0xe071), ("Del", 0xe071),
    ("F1", 0x05), ("F2", 0x06), ("F3", 0x04), ("F4", 0x0c), ("F5", 0x03), ("F6", 0x0b),
    ("F7", 0x83), ("F8", 0x0a), ("F9", 0x01), ("F10", 0x09), ("F11", 0x78), ("F12", 0x07),
    ("KP0", 0x70), ("KP1", 0x69), ("KP2", 0x72), ("KP3", 0x7a), ("KP4", 0x6b),
    ("KP5", 0x73), ("KP6", 0x74), ("KP7", 0x6c), ("KP8", 0x75), ("KP9", 0x7d),
    ("KP.", 0x71), ("KP+", 0x79), ("KP-", 0x7b), ("KP*", 0x7c), ("KP/", 0xe04a), ("KPEnter", 0xe05a),
    ("KPDot", 0x71), ("KPPlus", 0x79), ("KPMinus", 0x7b), ("KPStar", 0x7c), ("KPSlash", 0xe04a),
    ("CapsLock", 0x58), ("NumLock", 0x77), ("ScrollLock", 0x7e), ("PrintScreen", 0xe07c),
    ("Pause", 0xe177), ("Menu", 0xe02f), ("Shift", 0x12), ("Ctrl", 0x14), ("Alt", 0x11), ("AltGr", 0xe011),
    // The H-29's own keys, where they lie on a PC keyboard.
    ("Setup", 0xe07c), ("NoScroll", 0x7e), ("Break", 0xe177), ("Help", 0x09), ("Erase", 0xe069), ("LineFeed", 0x07),
];

/// Names for a key with a prefix, or for a character that a script cannot hold.
const ALIASES: [(&str, &str); 5] = [
    ("Reset", "Shift-Pause"),
    ("Abort", "Ctrl-Pause"),
    ("KP,", "Shift-KP+"),
    ("lt", "<"),
    ("gt", ">"),
];
const PREFIXES: [(&str, Key); 4] =
    [("Shift-", Key::SHIFT), ("Ctrl-", Key::CTRL), ("Alt-", Key::ALT), ("AltGr-", Key::ALT_GR)];

/// Where the characters lie: the `keyboard` setting.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Layout {
    /// The United States' QWERTY.
    #[default]
    Us,
    /// The British QWERTY.
    Uk,
    /// QWERTZ.
    German,
    /// AZERTY.
    French,
}

impl Layout {
    /// The one that a terminal with these settings expects.
    pub fn of(settings: &Settings) -> Self {
        let all = [Self::Us, Self::Uk, Self::German, Self::French];
        all.get(usize::from(settings.get(settings::KEYBOARD))).copied().unwrap_or_default()
    }

    /// The keys to hold for a character, the last being its own. The pc-keyboard crate knows the
    /// layouts, so they are a second opinion on the firmware's tables.
    pub fn chord(self, character: char) -> Option<Vec<Key>> {
        match character {
            '\n' | '\r' => return Some(vec![Key(0x5a)]),
            '\t' => return Some(vec![Key(0x0d)]),
            _ if character.is_control() => return None,
            _ => {}
        }
        let chords = [None, Some(Key::SHIFT), Some(Key::ALT_GR)].into_iter().flat_map(|modifier| {
            let main_block = (0x0e..=0x61).filter(move |&code| code != 0x61 || self != Self::Us);
            main_block.map(move |code| modifier.into_iter().chain([Key(code)]).collect::<Vec<_>>())
        });
        chords.into_iter().find(|chord| self.character(chord) == Some(character))
    }

    fn character(self, chord: &[Key]) -> Option<char> {
        let layout = match self {
            Self::Us => AnyLayout::Us104Key(Us104Key),
            Self::Uk => AnyLayout::Uk105Key(Uk105Key),
            Self::German => AnyLayout::De105Key(De105Key),
            Self::French => AnyLayout::Azerty(Azerty),
        };
        let mut decoder = PS2Keyboard::new(ScancodeSet2::new(), layout, HandleControl::Ignore);
        let mut last = None;
        for code in chord.iter().flat_map(|key| key.press()) {
            last = decoder.add_byte(code).ok()?.and_then(|event| decoder.process_keyevent(event));
        }
        match last? {
            DecodedKey::Unicode(character) => Some(character),
            DecodedKey::RawKey(_) => None,
        }
    }
}

impl Key {
    /// The key of this name in [`NAMES`].
    pub fn named(name: &str) -> Option<Self> {
        NAMES
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(name))
            .map(|&(_, code)| Self(code))
    }

    /// What is sent as it goes down.
    pub fn press(self) -> Vec<u8> {
        match self.0.to_be_bytes() {
            _ if self == Self::PAUSE => vec![0xe1, 0x14, 0x77, 0xe1, RELEASE, 0x14, RELEASE, 0x77],
            [0, code] => vec![code],
            [prefix, code] => vec![prefix, code],
        }
    }

    /// What is sent as it comes up.
    pub fn release(self) -> Vec<u8> {
        match self.0.to_be_bytes() {
            _ if self == Self::PAUSE => vec![],
            [0, code] => vec![RELEASE, code],
            [prefix, code] => vec![prefix, RELEASE, code],
        }
    }
}

/// The scan codes for pressing these keys in order, and letting them go in the reverse order.
pub fn chord_scan_codes(chord: &[Key]) -> Vec<u8> {
    let mut keys = chord.to_vec();
    match chord {
        // A keyboard wraps this key in a fake shift, and gives Pause another code under Ctrl.
        [Key::PRINT_SCREEN] => keys.insert(0, Key(u16::from_be_bytes([EXTENDED, 0x12]))),
        [modifiers @ .., Key::PAUSE] if modifiers.contains(&Key::CTRL) => {
            keys[modifiers.len()] = Key(0xe07e)
        }
        _ => {}
    }
    keys.iter()
        .flat_map(|key| key.press())
        .chain(keys.iter().rev().flat_map(|key| key.release()))
        .collect()
}

/// The scan codes for typing `script`.
pub fn scan_codes(script: &str, layout: Layout) -> Result<Vec<u8>, Error> {
    let mut codes = Vec::new();
    let mut rest = script;
    while let Some(first) = rest.chars().next() {
        let (name, after) = match rest.strip_prefix('<') {
            Some(inside) => inside.split_once('>').ok_or_else(|| {
                Error::Keys("a key's name lacks its closing >. To type < itself, write <lt>".into())
            })?,
            None => rest.split_at(first.len_utf8()),
        };
        codes.extend(chord_scan_codes(&chord(name, layout)?));
        rest = after;
    }
    Ok(codes)
}

fn chord(name: &str, layout: Layout) -> Result<Vec<Key>, Error> {
    let (mut held, mut name) = (Vec::new(), name);
    loop {
        let starts = |prefix: &str| {
            name.len() > prefix.len()
                && name.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix))
        };
        if let Some(&(prefix, key)) = PREFIXES.iter().find(|(prefix, _)| starts(prefix)) {
            held.push(key);
            name = &name[prefix.len()..];
        } else if let Some((_, meaning)) =
            ALIASES.iter().find(|(alias, _)| alias.eq_ignore_ascii_case(name))
        {
            name = meaning;
        } else {
            break;
        }
    }
    let keys = match name.parse::<char>() {
        Ok(character) => {
            // <Ctrl-C> names the key, not a shifted letter.
            let character =
                if held.contains(&Key::CTRL) { character.to_ascii_lowercase() } else { character };
            layout.chord(character).ok_or_else(|| {
                Error::Keys(format!("no key of the {layout:?} keyboard types {character:?}"))
            })?
        }
        Err(_) => {
            let hint = || suggestion(name, NAMES.iter().map(|(name, _)| *name));
            vec![
                Key::named(name).ok_or_else(|| {
                    Error::Keys(format!("there is no key called {name:?}{}", hint()))
                })?,
            ]
        }
    };
    held.retain(|key| !keys.contains(key));
    Ok([held, keys].concat())
}
