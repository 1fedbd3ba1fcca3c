//! A type's settings in named groups, and where each lies in columns of a given height.

use crate::settings::*;

type Members = &'static [&'static [Setting]];

/// The settings that all types have.
#[rustfmt::skip]
const GROUPS: [(&str, Members); 5] = [
    ("Terminal", &[&[TERMINAL, ONLINE, MONITOR, REMOTE_TRANSMIT]]),
    ("Host and printer", &[&[
        BAUD, PARITY, DATA_BITS, STOP_BITS, HANDSHAKE, DUPLEX, PORT, XON, XOFF, CHARACTER_DELAY,
        LINE_DELAY, AUX_BAUD, AUX_HANDSHAKE,
    ]]),
    ("Screen", &[&[
        WRAP, AUTO_CR, AUTO_LF, HOLD_SCREEN, SMOOTH_SCROLL, STATUS_LINE, CURSOR, CHARACTER_SET, TABS,
    ]]),
    ("Picture", &[&[PHOSPHOR, REVERSE_SCREEN, SCREEN_SAVER, REFRESH, HSYNC, VSYNC]]),
    ("Keyboard", &[&[
        KEYBOARD, ENTER, BACKSPACE, KEY_REPEAT, KEY_CLICK, KEYPAD_SHIFTED, KEYPAD_ALTERNATE,
    ]]),
];

/// What stands in a row of a column.
#[derive(Clone, Copy)]
pub enum Entry {
    Gap,
    Heading(&'static str),
    /// A setting, and how many come before it.
    Setting(Setting, u8),
}

/// Gives `visit` each entry of `terminal`'s list, with its column and row. A gap ends each group,
/// and a group starts a new column rather than be broken.
pub fn lay_out(terminal: Personality, height: usize, visit: &mut impl FnMut(usize, usize, Entry)) {
    let (mut column, mut row, mut count) = (0, 0, 0);
    // Says how many rows are left in the column.
    let mut place = |entry| {
        visit(column, row, entry);
        (column, row) = if row + 1 < height { (column, row + 1) } else { (column + 1, 0) };
        height - row
    };
    let mut left = height;
    for (name, members) in GROUPS.into_iter().chain([(terminal.label(), terminal.own_settings())]) {
        let size: usize = members.iter().map(|list| list.len()).sum();
        if size == 0 {
            break;
        }
        if left < height {
            left = place(Entry::Gap);
        }
        while left <= size && left < height && size < height {
            left = place(Entry::Gap);
        }
        left = place(Entry::Heading(name));
        for &setting in members.iter().copied().flatten() {
            left = place(Entry::Setting(setting, count));
            count += 1;
        }
    }
    while left < height {
        left = place(Entry::Gap);
    }
}
