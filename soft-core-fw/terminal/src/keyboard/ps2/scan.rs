//! Scan code set 2.
//!
//! A keyboard that is cut off in mid-byte starts its whole scan code again. So no byte is counted
//! here: a prefix means the same however often it comes.

use crate::keyboard::usage::{self, function, keypad, us};
use crate::keyboard::{KeyEvent, MILLISECOND};

const EXTENDED_PREFIX: u8 = 0xe0;
/// Pause is sent as Ctrl and Num Lock going down, and then up, with this before each pair.
const PAUSE_PREFIX: u8 = 0xe1;
const RELEASE_PREFIX: u8 = 0xf0;
/// Added to a code that followed the extended prefix.
const E0: u8 = 0x80;
/// A keyboard repeats a held key's code within a second. If it does not, it has been unplugged.
const SILENCE: u16 = 1100 * MILLISECOND;

/// Each key's code and usage, row by row. The fake shifts, which are extended, are not among them.
#[rustfmt::skip]
const KEYS: &[(u8, u8)] = &[
    (0x76, usage::ESCAPE), (0x05, function(1)), (0x06, function(2)), (0x04, function(3)),
    (0x0c, function(4)), (0x03, function(5)), (0x0b, function(6)), (0x83, function(7)),
    (0x0a, function(8)), (0x01, function(9)), (0x09, function(10)), (0x78, function(11)),
    (0x07, function(12)),

    (0x0e, us('`')), (0x16, us('1')), (0x1e, us('2')), (0x26, us('3')), (0x25, us('4')),
    (0x2e, us('5')), (0x36, us('6')), (0x3d, us('7')), (0x3e, us('8')), (0x46, us('9')),
    (0x45, us('0')), (0x4e, us('-')), (0x55, us('=')), (0x66, usage::BACKSPACE),

    (0x0d, usage::TAB), (0x15, us('q')), (0x1d, us('w')), (0x24, us('e')), (0x2d, us('r')),
    (0x2c, us('t')), (0x35, us('y')), (0x3c, us('u')), (0x43, us('i')), (0x44, us('o')),
    (0x4d, us('p')), (0x54, us('[')), (0x5b, us(']')), (0x5d, us('\\')),

    (0x58, usage::CAPS_LOCK), (0x1c, us('a')), (0x1b, us('s')), (0x23, us('d')), (0x2b, us('f')),
    (0x34, us('g')), (0x33, us('h')), (0x3b, us('j')), (0x42, us('k')), (0x4b, us('l')),
    (0x4c, us(';')), (0x52, us('\'')), (0x5a, usage::ENTER),

    (0x12, usage::LEFT_SHIFT), (0x61, usage::ISO_EXTRA), (0x1a, us('z')), (0x22, us('x')),
    (0x21, us('c')), (0x2a, us('v')), (0x32, us('b')), (0x31, us('n')), (0x3a, us('m')),
    (0x41, us(',')), (0x49, us('.')), (0x4a, us('/')), (0x59, usage::RIGHT_SHIFT),

    (0x14, usage::LEFT_CTRL), (0x11, usage::LEFT_ALT), (0x29, usage::SPACE),
    (E0 | 0x11, usage::RIGHT_ALT), (E0 | 0x2f, usage::MENU), (E0 | 0x14, usage::RIGHT_CTRL),

    (E0 | 0x7c, usage::PRINT_SCREEN), (0x7e, usage::SCROLL_LOCK),
    // Print Screen with Alt, and Pause with Ctrl
    (0x84, usage::PRINT_SCREEN), (E0 | 0x7e, usage::PAUSE),
    (E0 | 0x70, usage::INSERT), (E0 | 0x6c, usage::HOME), (E0 | 0x7d, usage::PAGE_UP),
    (E0 | 0x71, usage::DELETE), (E0 | 0x69, usage::END), (E0 | 0x7a, usage::PAGE_DOWN),
    (E0 | 0x75, usage::UP), (E0 | 0x6b, usage::LEFT), (E0 | 0x72, usage::DOWN),
    (E0 | 0x74, usage::RIGHT),

    (0x77, usage::NUM_LOCK), (E0 | 0x4a, keypad('/')), (0x7c, keypad('*')), (0x7b, keypad('-')),
    (0x6c, keypad('7')), (0x75, keypad('8')), (0x7d, keypad('9')), (0x79, keypad('+')),
    (0x6b, keypad('4')), (0x73, keypad('5')), (0x74, keypad('6')), (0x6d, usage::KEYPAD_COMMA),
    (0x69, keypad('1')), (0x72, keypad('2')), (0x7a, keypad('3')), (E0 | 0x5a, keypad('\r')),
    (0x70, keypad('0')), (0x71, keypad('.')),
];

/// The same by the code, with zero for no key.
static USAGES: [u8; 256] = {
    let (mut usages, mut rest) = ([0; 256], KEYS);
    while let [(code, usage), others @ ..] = rest {
        (usages[*code as usize], rest) = (*usage, others);
    }
    usages
};

/// Turns scan codes into key events.
pub struct Scanner {
    until_silent: u16,
    /// The usage of the last key pressed, while it is down. The keyboard repeats its code.
    held: u8,
    extended: u8,
    releasing: bool,
    in_pause: bool,
}

impl Scanner {
    pub const fn new() -> Self {
        Self { until_silent: 0, held: 0, extended: 0, releasing: false, in_pause: false }
    }

    pub fn scan(&mut self, byte: u8) -> Option<KeyEvent> {
        match byte {
            PAUSE_PREFIX => (self.in_pause, self.releasing) = (true, false),
            EXTENDED_PREFIX => self.extended = E0,
            RELEASE_PREFIX => self.releasing = true,
            _ => {
                let usage = USAGES[(byte | core::mem::take(&mut self.extended)) as usize];
                let down = !core::mem::take(&mut self.releasing);
                return self.key_moved(usage, down);
            }
        }
        None
    }

    /// Lets time pass. A key that the keyboard has stopped repeating comes up.
    pub fn pass_time(&mut self, ticks: u16) -> Option<KeyEvent> {
        if self.held == 0 {
            return None;
        }
        self.until_silent = self.until_silent.saturating_sub(ticks);
        (self.until_silent == 0)
            .then(|| KeyEvent { usage: core::mem::take(&mut self.held), down: false })
    }

    fn key_moved(&mut self, usage: u8, down: bool) -> Option<KeyEvent> {
        if self.in_pause && usage == usage::LEFT_CTRL {
            return None;
        }
        if core::mem::take(&mut self.in_pause) && usage == usage::NUM_LOCK {
            // It counts at its very last byte, after which nothing of it can come again.
            return (!down).then_some(KeyEvent { usage: usage::PAUSE, down: true });
        }
        if usage == 0 {
            return None;
        }
        if down && usage < usage::LEFT_CTRL {
            self.until_silent = SILENCE;
            if core::mem::replace(&mut self.held, usage) == usage {
                return None;
            }
        } else if usage == self.held {
            self.held = 0;
        }
        Some(KeyEvent { usage, down })
    }
}
