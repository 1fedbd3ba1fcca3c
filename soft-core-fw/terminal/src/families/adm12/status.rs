//! The status line, laid out as in the manual's section 3.13.4.

use dotclock_map::COLUMNS;
use dotclock_map::cell::{BLANK, BLINK, HALF, REVERSE};
use dotclock_map::register::status::DCD;

use super::Adm12;
use super::output::AuxMode;
use super::settings::{PAGES, STATUS_LOOK};
use crate::Hardware;
use crate::machine::Machine;
use crate::screen::Line;
use crate::settings::{DUPLEX, ONLINE};

/// For each flag from the lowest up, its column counted from 1, and its word.
#[rustfmt::skip]
static WORDS: [(u8, [u8; 6]); 20] = [
    (13, *b"LONG  "), (13, *b"WIDE  "), (18, *b"PROT  "), (23, *b"WPT   "), (27, *b"GRPH  "),
    (32, *b"INSM  "), (37, *b"PGEDIT"), (44, *b"LOC   "), (44, *b"FDX   "), (44, *b"HDX   "),
    (48, *b"CNV   "), (48, *b"BLK   "), (52, *b"DCD   "), (56, *b"CTS   "), (60, *b"PE    "),
    (63, *b"KBLK  "), (68, *b"AUX   "), (68, *b"AUXT  "), (73, *b"PRG   "), (77, *b"HLD   "),
];
const CARRIER: u32 = 1 << 12;
/// By the `status-attribute` setting.
const LOOKS: [u16; 6] = [0, BLANK, BLINK, REVERSE, HALF, HALF | REVERSE];

impl Adm12 {
    /// A bit for each of [`WORDS`], but for the carrier, which the main loop watches.
    pub(super) fn status_flags<H: Hardware>(&self, machine: &Machine<H>) -> u32 {
        let settings = &machine.settings;
        let line = if settings.is_on(ONLINE) { 1 + settings.get(DUPLEX) } else { 0 };
        settings.get(PAGES) as u32
            | (self.protect as u32) << 2
            | (self.write_protect as u32) << 3
            | (self.graphics as u32) << 4
            | (self.insert as u32) << 5
            | (self.page_edit as u32) << 6
            | 1 << (7 + line)
            | 1 << (10 + machine.modes.block as u32)
            | (self.clear_to_send as u32) << 13
            | (self.parity_error as u32) << 14
            | (machine.modes.keyboard_locked as u32) << 15
            | ((self.aux == AuxMode::Copy) as u32) << 16
            | ((self.aux == AuxMode::Transparent) as u32) << 17
            | (self.program_mode as u32) << 18
            | (machine.is_paused() as u32) << 19
    }
}

/// A word that changes with the cursor's place and the line's look.
pub fn place<H: Hardware>(machine: &Machine<H>) -> u32 {
    let (screen, look) = (&machine.screen, machine.settings.get(STATUS_LOOK));
    u32::from_le_bytes([screen.column() as u8, screen.row() as u8, screen.page() as u8, look])
}

fn begin_at<H: Hardware>(column: usize, machine: &mut Machine<H>) {
    let look = LOOKS.get(machine.settings.get(STATUS_LOOK) as usize).copied().unwrap_or(0);
    machine.screen.begin_writing(Line::Status, column, look);
}

pub fn draw_place<H: Hardware>(machine: &mut Machine<H>) {
    begin_at(0, machine);
    let screen = &mut machine.screen;
    screen.write(&[b'P', b'1' + screen.page() as u8, b' ', b'R']);
    screen.write_number(screen.row() + 1, 2);
    screen.write(b" C");
    screen.write_number(screen.column() + 1, 3);
}

pub fn draw_flags<H: Hardware>(mut flags: u32, right_half: bool, machine: &mut Machine<H>) {
    if machine.status() & DCD != 0 {
        flags |= CARRIER;
    }
    const HALF_WAY: usize = 10;
    const MIDDLE: usize = WORDS[HALF_WAY].0 as usize - 1;
    let (words, start, end) = match right_half {
        false => (&WORDS[..HALF_WAY], "P1 R01 C001".len(), MIDDLE),
        true => (&WORDS[HALF_WAY..], MIDDLE, COLUMNS),
    };
    flags >>= HALF_WAY * right_half as usize;
    begin_at(start, machine);
    let screen = &mut machine.screen;
    for (column, word) in words {
        if flags & 1 != 0 {
            screen.write_spaces_to(*column as usize - 1);
            for &letter in word.iter().take_while(|&&letter| letter != b' ') {
                screen.write_glyph(letter as u16);
            }
        }
        flags >>= 1;
    }
    screen.write_spaces_to(end);
}
