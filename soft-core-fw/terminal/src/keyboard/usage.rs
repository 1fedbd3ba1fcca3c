//! The names of keys: their usages, as USB numbers them (HID Usage Tables, chapter 10). A usage
//! stands for a place on the keyboard, whatever a national layout prints there.

pub const ENTER: u8 = 0x28;
pub const ESCAPE: u8 = 0x29;
pub const BACKSPACE: u8 = 0x2a;
pub const TAB: u8 = 0x2b;
pub const SPACE: u8 = 0x2c;
pub const BACKSLASH: u8 = 0x31;
/// Beside an ISO keyboard's Enter. It takes the place of [`BACKSLASH`], and PS/2 has one code for both.
pub const ISO_HASH: u8 = 0x32;
pub const CAPS_LOCK: u8 = 0x39;
pub const F1: u8 = 0x3a;
pub const F12: u8 = 0x45;
pub const PRINT_SCREEN: u8 = 0x46;
pub const SCROLL_LOCK: u8 = 0x47;
pub const PAUSE: u8 = 0x48;
pub const INSERT: u8 = 0x49;
pub const HOME: u8 = 0x4a;
pub const PAGE_UP: u8 = 0x4b;
pub const DELETE: u8 = 0x4c;
pub const END: u8 = 0x4d;
pub const PAGE_DOWN: u8 = 0x4e;
pub const RIGHT: u8 = 0x4f;
pub const LEFT: u8 = 0x50;
pub const DOWN: u8 = 0x51;
pub const UP: u8 = 0x52;
pub const NUM_LOCK: u8 = 0x53;
pub const FIRST_KEYPAD: u8 = 0x54;
/// The legends of the keypad's keys, from [`FIRST_KEYPAD`] on.
pub const KEYPAD_LEGENDS: &[u8; 16] = b"/*-+\r1234567890.";
/// Between an ISO keyboard's left Shift and its letters.
pub const ISO_EXTRA: u8 = 0x64;
pub const MENU: u8 = 0x65;
pub const KEYPAD_COMMA: u8 = 0x85;

// The modifiers come last, in the order of their bits in a report.
pub const LEFT_CTRL: u8 = 0xe0;
pub const LEFT_SHIFT: u8 = 0xe1;
pub const LEFT_ALT: u8 = 0xe2;
pub const RIGHT_CTRL: u8 = 0xe4;
pub const RIGHT_SHIFT: u8 = 0xe5;
pub const RIGHT_ALT: u8 = 0xe6;

/// A modifier's bit in a report, or zero for any other key.
pub const fn modifier_bit(usage: u8) -> u8 {
    match usage {
        LEFT_CTRL..=RIGHT_ALT => 1 << (usage - LEFT_CTRL),
        _ => 0,
    }
}

/// The key that has this character in the US layout.
pub const fn us(legend: char) -> u8 {
    match legend {
        'a'..='z' => 0x04 + (legend as u8 - b'a'),
        '1'..='9' => 0x1e + (legend as u8 - b'1'),
        '0' => 0x27,
        '-' => 0x2d,
        '=' => 0x2e,
        '[' => 0x2f,
        ']' => 0x30,
        '\\' => BACKSLASH,
        ';' => 0x33,
        '\'' => 0x34,
        '`' => 0x35,
        ',' => 0x36,
        '.' => 0x37,
        '/' => 0x38,
        _ => panic!("no key has this legend"),
    }
}

/// The keypad's key with this legend.
pub const fn keypad(legend: char) -> u8 {
    let mut at = 0;
    while KEYPAD_LEGENDS[at] != legend as u8 {
        at += 1;
    }
    FIRST_KEYPAD + at as u8
}

/// F1 to F12.
pub const fn function(number: u8) -> u8 {
    F1 + number - 1
}
