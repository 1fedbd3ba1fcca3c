//! The set-up bytes that a host can write, as a view of the settings: the manual's table A-2.

use super::ADM_12;
use super::commands::index;
use super::settings::*;
use crate::Hardware;
use crate::machine::Machine;
use crate::settings::{
    AUTO_LF, BAUD, CURSOR, DATA_BITS, DUPLEX, ENTER, HANDSHAKE, KEY_CLICK, ONLINE, PARITY, REFRESH,
    REVERSE_SCREEN, SCREEN_SAVER, SETUP_LOCK, SMOOTH_SCROLL, Setting, TERMINAL, WRAP, XOFF, XON,
    handshake, parity,
};

/// The values of `baud` for the ADM 12's speeds: 300, 600, 1200, 2400, 4800, 9600 and 19200.
const SPEEDS: [u8; 7] = [3, 4, 5, 7, 8, 9, 10];

/// What one bit of a set-up byte stands for.
#[derive(Clone, Copy)]
enum Bit {
    /// This switch, which a 1 turns on.
    Is(Setting),
    /// This switch, which a 1 turns off.
    Not(Setting),
    /// Nothing, or a part of a wider field.
    Other,
}

use Bit::{Is, Not, Other};

/// The switches in bytes 00 to 06, from bit 0 up.
#[rustfmt::skip]
static SWITCHES: [[Bit; 8]; 7] = [
    [Is(REVERSE_SCREEN), Is(ADDRESS_SKIPS), Not(PRINTING), Is(KEY_CLICK),
     Not(WRAP), Is(AUTO_LF), Is(RETURN_ERASES), Is(SETUP_LOCK)],
    [Other, Other, Other, Not(HOST_PROGRAM_MODE),
     Is(PROTECT_HOMES), Other, Not(FIRST_PAGE), Is(PROTECTED_NEW_LINE)],
    [Is(ERASE_LINE_UNPROTECTS), Is(ERASE_PAGE_UNPROTECTS), Is(CLEAR_COMMANDS), Not(SCROLLING),
     Not(SEND_NEW_LINES), Is(SEPARATOR_PLACE), Other, Other],
    [Is(ETX_UNPROTECTS), Other, Other, Is(PRINTED_ATTRIBUTE),
     Is(NEW_LINE_AFTER_SEND), Not(PRINTER_BUSY), Is(BLOCK_MODE), Is(SCREEN_SAVER)],
    [Other, Other, Other, Other, Other, Other, Not(DUPLEX), Not(ONLINE)],
    [Other, Other, Other, Other, Other, Other, Is(REFRESH), Is(EMBEDDED)],
    [Is(HORIZONTAL_SCROLL), Is(SMOOTH_SCROLL), Is(EMBEDDED_G1), Is(EDIT_KEYS),
     Other, Other, Other, Other],
];

/// Bytes 07 to 14.
#[rustfmt::skip]
static NUMBERS: [Setting; 14] = [
    BACKSPACE_CODE, FILL_1, FILL_2, NEW_LINE_1, NEW_LINE_2, END_OF_BLOCK_1, END_OF_BLOCK_2,
    FIELD_SEPARATOR, XON, XOFF, PROTECTED_ATTRIBUTE, ENTER_1, ENTER_2, RIGHT_MARGIN,
];

/// The byte that two hexadecimal digits stand for.
fn hex(high: u8, low: u8) -> Option<u8> {
    Some(hex_digit(high)? << 4 | hex_digit(low)?)
}

pub fn hex_digit(code: u8) -> Option<u8> {
    (code as char).to_digit(16).map(|digit| digit as u8)
}

/// Sets a setting, if it can hold the value.
pub fn offer<H: Hardware>(machine: &mut Machine<H>, setting: Setting, value: u8) {
    if machine.settings.accepts(setting, &[value]) {
        machine.set(setting, value);
    }
}

/// Obeys ESC {.
pub fn write<H: Hardware>(machine: &mut Machine<H>, digits: &[u8; 6]) {
    if let Some(address) = hex(digits[0], digits[1]) {
        write_byte(machine, address, digits[2], digits[3]);
    }
}

/// Obeys ESC ., which has older names for some of the bytes.
pub fn change_personality<H: Hardware>(machine: &mut Machine<H>, arguments: &[u8; 6]) {
    /// By the names 1, 2, 3, 4, 5, 8, E and F.
    const ADDRESSES: [u8; 8] = [0x0c, 0x0d, 0x0a, 0x0b, 0x0e, 0x08, 0x00, 0x01];
    let [name, first, second, third, ..] = *arguments;
    if [name, first] == *b".0" {
        write_byte(machine, 0x02, second, third);
    } else if let Some(&address) = ADDRESSES.get(index(b"123458EF", name)) {
        write_byte(machine, address, first, second);
    }
}

/// Chooses one of the ADM 12's speeds, if there is one of that number.
pub fn set_speed<H: Hardware>(machine: &mut Machine<H>, number: usize) {
    if let Some(&speed) = SPEEDS.get(number) {
        machine.set(BAUD, speed);
    }
}

fn write_byte<H: Hardware>(machine: &mut Machine<H>, address: u8, high: u8, low: u8) {
    let Some(value) = hex(high, low) else { return };
    if let Some(switches) = SWITCHES.get(address as usize) {
        for (bit, &switch) in switches.iter().enumerate() {
            match switch {
                Is(setting) => machine.switch(setting, value >> bit & 1 == 1),
                Not(setting) => machine.switch(setting, value >> bit & 1 == 0),
                Other => {}
            }
        }
    }
    match address {
        0x01 => {
            offer(machine, STATUS_LOOK, value & 7);
            machine.set(ENTER, if value & 0x20 != 0 { 2 } else { 0 });
        }
        0x03 => machine.set(CURSOR, value >> 1 & 3),
        0x04 => {
            set_speed(machine, value as usize & 7);
            // With no parity, an eighth bit of 0 is the plain frame, and one of 1 is mark parity.
            use parity::{EVEN, MARK, NONE, ODD};
            let parities = &[NONE, EVEN, NONE, ODD, MARK, EVEN, MARK, ODD];
            machine.set(PARITY, parities[value as usize >> 3 & 7]);
            machine.set(DATA_BITS, 0);
        }
        0x05 => {
            offer(machine, PAGES, value & 3);
            let handshakes = &[handshake::NONE, handshake::DTR, handshake::SOFTWARE, u8::MAX];
            offer(machine, HANDSHAKE, handshakes[value as usize >> 4 & 3]);
        }
        _ => {
            if let Some(&setting) = NUMBERS.get((address as usize).wrapping_sub(SWITCHES.len())) {
                offer(machine, setting, value);
            }
        }
    }
}

/// Obeys ESC o S. The terminal stays an ADM 12, and its keys have a command of their own.
#[inline(never)]
pub fn restore<H: Hardware>(machine: &mut Machine<H>) {
    machine.restore_all_but(PROGRAMMED_KEYS);
    machine.set(TERMINAL, ADM_12.number());
}
