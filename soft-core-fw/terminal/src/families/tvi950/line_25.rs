//! The status line and the user line: drawing, loading and sending them.

use dotclock_map::COLUMNS;
use dotclock_map::cell::{self, REVERSE};

use super::commands::Parser;
use super::{Tvi950, cells};
use crate::Hardware;
use crate::ascii::{CR, DEL, ESC};
use crate::machine::Machine;
use crate::screen::Line;
use crate::settings::{BAUD, DUPLEX, ONLINE, SPEEDS};
use crate::shared::settings::EDIT_KEYS;

pub const USER_LINE: Line = Line::Message1;
/// The status line is drawn afresh here to be sent, since line 25 may be showing something else.
const COPY_OF_STATUS: Line = Line::Message2;

/// The word for each flag from the lowest up, and its column. Half of them lie before [`MIDDLE`].
#[rustfmt::skip]
static WORDS: [(u8, &[u8; 4]); 16] = [
    (9, b"DUPE"), (9, b"LOCE"), (14, b"PAGE"), (19, b"INS "),
    (24, b"PROT"), (29, b"W.P."), (34, b"GRAF"), (39, b"MON "),
    (44, b"KLOK"), (49, b"HOLD"), (54, b"COPY"), (59, b"XPRT"),
    (64, b"FDX "), (64, b"HDX "), (64, b"BLK "), (64, b"LOC "),
];
const MIDDLE: usize = 44;
const SPEED_COLUMN: usize = 69;

/// A line that is being sent, and its next column.
#[derive(Default)]
pub struct LineReadout(Option<(Line, u8)>);

impl LineReadout {
    /// Sends the next cells and says so, if a line is being sent.
    pub fn go_on<H: Hardware>(&mut self, machine: &mut Machine<H>) -> bool {
        const STEP: u8 = COLUMNS as u8 / 4;
        let Some((line, first)) = self.0 else { return false };
        for column in first..first + STEP {
            let cell = machine.screen.line_cell(line, column as usize);
            let ascii = u8::try_from(cell & cell::GLYPH).ok().filter(u8::is_ascii);
            machine.send(&[ascii.or_else(|| cells::graphic_code(cell)).unwrap_or(b' ')]);
        }
        self.0 = Some((line, first + STEP)).filter(|&(_, next)| next < COLUMNS as u8);
        if self.0.is_none() {
            machine.send(&[CR]);
        }
        true
    }
}

impl Tvi950 {
    /// Obeys ESC f.
    pub(super) fn begin_user_line<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        machine.screen.clear_line(USER_LINE);
        let parser = self.parser(machine);
        (parser.command, parser.count) = (Parser::USER_LINE, 0);
    }

    /// Takes a byte of its text, which ends with CR or when the line is full.
    #[inline(never)]
    pub(super) fn continue_user_line<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8) {
        let parser = &mut self.parsers[machine.source as usize];
        let column = parser.count as usize;
        let cell = match (core::mem::replace(&mut parser.command, Parser::USER_LINE), byte) {
            (_, CR) => return parser.command = Parser::TEXT,
            _ if column == COLUMNS => {
                parser.command = Parser::TEXT;
                return self.parse_once_more(machine, byte);
            }
            (_, ESC) => return parser.command = Parser::USER_ESCAPE,
            (Parser::USER_ESCAPE, b'G') => return parser.command = Parser::USER_ATTRIBUTE,
            (Parser::USER_ATTRIBUTE, _) => cells::mark(byte),
            (Parser::USER_LINE, b' '..DEL) => Some(cells::glyph_of(byte, self.graphics)),
            _ => None,
        };
        if let Some(cell) = cell {
            parser.count += 1;
            machine.screen.begin_writing(USER_LINE, column, 0);
            machine.screen.write_glyph(cell);
        }
    }

    /// Takes a byte that has turned out to follow a text, and not to belong to it.
    pub(super) fn parse_once_more<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8) {
        match byte {
            ESC => self.parser(machine).command = ESC,
            b' '..DEL => self.write(machine, byte),
            _ => self.control(machine, byte),
        }
    }

    /// Obeys ESC Z.
    pub(super) fn send_line_25<H: Hardware>(&mut self, machine: &mut Machine<H>, status: bool) {
        if machine.is_trusted() {
            if status {
                let flags = self.status_flags(machine);
                draw_place(machine, COPY_OF_STATUS);
                draw_half(flags, false, machine, COPY_OF_STATUS);
                draw_half(flags, true, machine, COPY_OF_STATUS);
            }
            self.line_readout.0 = Some((if status { COPY_OF_STATUS } else { USER_LINE }, 0));
            machine.resume_later();
        }
    }

    /// A bit for each of [`WORDS`].
    pub(super) fn status_flags<H: Hardware>(&self, machine: &Machine<H>) -> u32 {
        let Machine { settings, modes, .. } = machine;
        let line = match (settings.is_on(ONLINE) && !self.local, modes.block) {
            (false, _) => 3,
            (true, true) => 2,
            (true, false) => settings.get(DUPLEX),
        };
        1 << settings.get(EDIT_KEYS)
            | (self.page_edit as u32) << 2
            | (self.insert as u32) << 3
            | (self.protect as u32) << 4
            | ((machine.screen.pen != 0) as u32) << 5
            | (self.graphics as u32) << 6
            | (self.monitor as u32) << 7
            | (modes.keyboard_locked as u32) << 8
            | (machine.is_paused() as u32) << 9
            | (self.printing.copying as u32) << 10
            | (self.printing.transparent as u32) << 11
            | 1 << (12 + line)
    }
}

/// A word that changes with the cursor's place and the speed.
pub fn place<H: Hardware>(machine: &Machine<H>) -> u32 {
    let (screen, baud) = (&machine.screen, machine.settings.get(BAUD));
    u32::from_le_bytes([screen.column() as u8, screen.row() as u8, screen.page() as u8, baud])
}

pub fn draw_place<H: Hardware>(machine: &mut Machine<H>, line: Line) {
    let screen = &mut machine.screen;
    screen.begin_writing(line, 0, REVERSE);
    screen.write(&[b'1' + screen.page() as u8, b' ']);
    screen.write_number(screen.row() + 1, 2);
    screen.write(b"-");
    screen.write_number(screen.column() + 1, 2);
}

pub fn draw_half<H: Hardware>(flags: u32, right: bool, machine: &mut Machine<H>, line: Line) {
    let (first, start, end) =
        if right { (8, MIDDLE, COLUMNS) } else { (0, "1 01-01".len(), MIDDLE) };
    let screen = &mut machine.screen;
    screen.begin_writing(line, start, REVERSE);
    for (bit, &(column, word)) in WORDS.iter().enumerate().skip(first).take(8) {
        if flags >> bit & 1 != 0 {
            screen.write_spaces_to(column as usize);
            screen.write(word);
        }
    }
    if right && let Some(digits) = SPEED_DIGITS.get(machine.settings.get(BAUD) as usize) {
        screen.write_spaces_to(SPEED_COLUMN);
        screen.write(digits);
    }
    screen.write_spaces_to(end);
}

/// Each value of `baud` in figures, flush right.
static SPEED_DIGITS: [[u8; 7]; SPEEDS.len()] = {
    let (mut all, mut value) = ([[b' '; 7]; _], 0);
    while value < all.len() {
        let (mut rest, mut at) = (SPEEDS[value], 7);
        while rest > 0 {
            at -= 1;
            (all[value][at], rest) = (b'0' + (rest % 10) as u8, rest / 10);
        }
        value += 1;
    }
    all
};
