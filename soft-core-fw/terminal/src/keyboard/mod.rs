//! The keyboard: from its wires to key presses that no terminal type has coloured.
//!
//! A PS/2 keyboard and a USB one give the same events, and all that follows is shared.

mod keys;
mod layout;
mod ps2;
mod repeat;
mod usage;
mod usb;

use dotclock_map::register::TICK_HZ;

pub(crate) use keys::Keys;
pub(crate) use layout::{digit_beside, latin_1};
pub(crate) use ps2::Ps2;
pub use repeat::Repeat;
pub(crate) use usb::Usb;

use crate::ascii::{DEL, ESC, HT, US};

/// In ticks.
const MILLISECOND: u16 = (TICK_HZ / 1000) as u16;

/// A key has gone down or come up.
#[derive(Clone, Copy)]
pub(crate) struct KeyEvent {
    /// Which one: see [`usage`].
    usage: u8,
    down: bool,
}

/// What a keyboard's port has to tell.
pub(crate) enum Heard {
    Key(KeyEvent),
    /// A keyboard has come or gone, and all keys are up.
    Change(Health),
    /// One has turned up in the USB socket, and the PS/2 port has been lent the lines.
    Ps2Keyboard,
}

/// Whether there is anything to be said about what is plugged in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Health {
    Good,
    FailedSelfTest,
    /// Something is in the USB socket, but no keyboard that we can use.
    NoUsbKeyboard,
    /// A USB device does not answer, or makes no sense.
    UsbFault,
}

/// Which of a keyboard's LEDs should be lit.
#[derive(Clone, Copy)]
pub(crate) struct Leds {
    pub caps_lock: bool,
    pub num_lock: bool,
    pub scroll_lock: bool,
}

/// A key, after the layout, Shift and Caps Lock have had their say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Key {
    /// A character of Latin-1, or [`EURO`].
    Char(u8),
    /// A keypad key, by its legend: a digit or one of `.+-*/`, or CR for Enter.
    Keypad(u8),
    /// F1 to F12.
    Function(u8),
    /// The main Enter key.
    Enter,
    /// Tab.
    Tab,
    /// Backspace.
    Backspace,
    /// Esc.
    Escape,
    /// The up arrow.
    Up,
    /// The down arrow.
    Down,
    /// The right arrow.
    Right,
    /// The left arrow.
    Left,
    /// Home.
    Home,
    /// End.
    End,
    /// Insert.
    Insert,
    /// Delete.
    Delete,
    /// Page Up.
    PageUp,
    /// Page Down.
    PageDown,
    /// Num Lock, which locks nothing.
    NumLock,
    /// Ctrl-Pause. By the time a terminal type sees it, sending and printing have been stopped.
    Abort,
    // No terminal type sees the rest.
    /// Caps Lock.
    CapsLock,
    /// Print Screen or Menu.
    Setup,
    /// Scroll Lock.
    NoScroll,
    /// Pause.
    Break,
    /// Shift-Pause.
    Reset,
}

/// The euro sign in [`Key::Char`].
pub const EURO: u8 = 0x80;

/// A key and the modifiers that were down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(4))]
pub struct KeyPress {
    /// The key.
    pub key: Key,
    modifiers: u8,
}

const SHIFT: u8 = usage::modifier_bit(usage::LEFT_SHIFT) | usage::modifier_bit(usage::RIGHT_SHIFT);
const CTRL: u8 = usage::modifier_bit(usage::LEFT_CTRL) | usage::modifier_bit(usage::RIGHT_CTRL);
const ALT_GR: u8 = usage::modifier_bit(usage::RIGHT_ALT);
const ALT: u8 = usage::modifier_bit(usage::LEFT_ALT) | ALT_GR;
/// No modifier of ours has this bit.
const REPEATED: u8 = 0x80;

impl KeyPress {
    pub(crate) const NONE: Self = Self::plain(Key::Char(0));

    /// A key on its own.
    pub const fn plain(key: Key) -> Self {
        Self { key, modifiers: 0 }
    }

    /// Either Shift.
    pub fn shift(self) -> bool {
        self.modifiers & SHIFT != 0
    }

    /// Either Ctrl.
    pub fn ctrl(self) -> bool {
        self.modifiers & CTRL != 0
    }

    /// Alt, but not an AltGr that chose a character.
    pub fn alt(self) -> bool {
        self.modifiers & ALT != 0
    }

    /// The key is being held, and this is not its first press.
    pub fn is_repeat(self) -> bool {
        self.modifiers & REPEATED != 0
    }

    /// The one ASCII code that any terminal would send for it, with Ctrl applied. Enter and
    /// Backspace have none, since they depend on settings.
    pub fn ascii(self) -> Option<u8> {
        Some(match self.key {
            Key::Char(0x80..) => return None,
            Key::Char(code) if self.ctrl() => match code {
                b'@'.. | b' ' => code & 0x1f,
                b'2' => 0,
                b'3'..=b'7' => code - b'3' + ESC,
                b'8' | b'?' => DEL,
                b'-' | b'/' => US,
                _ => code,
            },
            Key::Keypad(b'+') if self.shift() => b',',
            Key::Char(code) | Key::Keypad(code) => code,
            Key::Tab => HT,
            Key::Escape => ESC,
            Key::Delete => DEL,
            _ => return None,
        })
    }
}
