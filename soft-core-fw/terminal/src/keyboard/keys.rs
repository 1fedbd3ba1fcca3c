//! From keys that go down and up to key presses: modifiers, Caps Lock, the layout and repeat.

use super::layout::LAYOUTS;
use super::{ALT, ALT_GR, CTRL, Key, KeyEvent, KeyPress, REPEATED, Repeat, SHIFT, usage};

/// What is known of the keys, whichever kind of keyboard has them.
pub struct Keys {
    last_press: KeyPress,
    repeat: Repeat,
    /// The usage of the last key pressed, while it is down and is one that repeats. Else zero.
    held: u8,
    modifiers: u8,
    caps_lock: bool,
}

impl Keys {
    pub const fn new() -> Self {
        Self {
            last_press: KeyPress::NONE,
            repeat: Repeat::ZERO,
            held: 0,
            modifiers: 0,
            caps_lock: false,
        }
    }

    pub fn caps_lock(&self) -> bool {
        self.caps_lock
    }

    /// Takes all keys to be up.
    pub fn release_all(&mut self) {
        (self.held, self.modifiers) = (0, 0);
    }

    /// The press that `event` is, if any. `layout` is the value of the `keyboard` setting.
    pub fn take(&mut self, event: KeyEvent, layout: u8, repeat: Repeat) -> Option<KeyPress> {
        let modifier = usage::modifier_bit(event.usage) & (SHIFT | CTRL | ALT);
        if !event.down {
            self.modifiers &= !modifier;
            if event.usage == self.held {
                self.held = 0;
            }
            return None;
        }
        self.modifiers |= modifier;
        let press = self.press(event.usage, layout)?;
        let acts_once = matches!(
            press.key,
            Key::Abort | Key::CapsLock | Key::Setup | Key::NoScroll | Key::Break | Key::Reset
        );
        self.caps_lock ^= matches!(press.key, Key::CapsLock);
        (self.last_press, self.repeat) = (press, repeat);
        self.held = if acts_once { 0 } else { event.usage };
        Some(press)
    }

    /// Lets time pass, and gives the held key again when that is due.
    pub fn repeat(&mut self, ticks: u16) -> Option<KeyPress> {
        let KeyPress { key, modifiers } = self.last_press;
        (self.held != 0 && self.repeat.is_due(ticks))
            .then_some(KeyPress { key, modifiers: modifiers | REPEATED })
    }

    fn press(&self, usage: u8, layout: u8) -> Option<KeyPress> {
        let (layout, modifiers) = (LAYOUTS.get(layout as usize)?, self.modifiers);
        if modifiers & ALT_GR != 0
            && let Some(character) = layout.alt_gr(usage)
        {
            return Some(KeyPress { key: Key::Char(character), modifiers: modifiers & !ALT_GR });
        }
        let key = match layout.character(usage, modifiers & SHIFT != 0, self.caps_lock) {
            Some(character) => Key::Char(character),
            None => named_key(usage, modifiers)?,
        };
        Some(KeyPress { key, modifiers })
    }
}

/// A key that is the same in every layout.
fn named_key(usage: u8, modifiers: u8) -> Option<Key> {
    Some(match usage {
        usage::SPACE => Key::Char(b' '),
        usage::ENTER => Key::Enter,
        usage::ESCAPE => Key::Escape,
        usage::BACKSPACE => Key::Backspace,
        usage::TAB => Key::Tab,
        usage::CAPS_LOCK => Key::CapsLock,
        usage::NUM_LOCK => Key::NumLock,
        usage::SCROLL_LOCK => Key::NoScroll,
        usage::PRINT_SCREEN | usage::MENU => Key::Setup,
        usage::PAUSE if modifiers & SHIFT != 0 => Key::Reset,
        usage::PAUSE if modifiers & CTRL != 0 => Key::Abort,
        usage::PAUSE => Key::Break,
        usage::INSERT => Key::Insert,
        usage::DELETE => Key::Delete,
        usage::HOME => Key::Home,
        usage::END => Key::End,
        usage::PAGE_UP => Key::PageUp,
        usage::PAGE_DOWN => Key::PageDown,
        usage::RIGHT => Key::Right,
        usage::LEFT => Key::Left,
        usage::DOWN => Key::Down,
        usage::UP => Key::Up,
        usage::KEYPAD_COMMA => Key::Keypad(b','),
        usage::F1..=usage::F12 => Key::Function(usage - usage::F1 + 1),
        _ => {
            let place = usage.wrapping_sub(usage::FIRST_KEYPAD);
            Key::Keypad(*usage::KEYPAD_LEGENDS.get(place as usize)?)
        }
    })
}
