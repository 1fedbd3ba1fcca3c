//! The frame that both pages share. Nothing is cleared before it is written, so nothing flickers.

use dotclock_map::{COLUMNS, cell};

use crate::Hardware;
use crate::screen::{Line, Screen};

/// The rows between the title and the notes.
pub const BODY: core::ops::Range<usize> = 1..21;
/// Two rows that explain.
const NOTE_ROW: usize = BODY.end;
/// The row that says what can be done now.
pub const HINT_ROW: usize = NOTE_ROW + 2;
pub const HEADING: u16 = cell::UNDERLINE | cell::BOLD;
const NOTE: u16 = cell::REVERSE | cell::HALF;

impl<H: Hardware> Screen<H> {
    /// Writes a whole row, from these pieces.
    pub(super) fn write_sheet_row(&mut self, row: usize, attributes: u16, pieces: &[&[u8]]) {
        self.begin_on_sheet(row, 0, attributes);
        self.write(b" ");
        pieces.iter().for_each(|piece| self.write(piece));
        self.write_spaces_to(COLUMNS);
    }

    /// Writes `text` on the two rows for notes, broken at a space.
    pub(super) fn write_note(&mut self, text: &[u8]) {
        let space =
            text.get(..COLUMNS - 1).and_then(|start| start.iter().rposition(|&byte| byte == b' '));
        let (first, second) = text.split_at(space.map_or(text.len(), |at| at + 1));
        self.write_sheet_row(NOTE_ROW, NOTE, &[first]);
        self.write_sheet_row(NOTE_ROW + 1, NOTE, &[second]);
    }

    /// Writes the list of keys on line 25.
    pub(super) fn write_legend(&mut self, text: &[u8]) {
        self.begin_writing(Line::Setup, 0, cell::REVERSE);
        self.write(text);
        self.write_spaces_to(COLUMNS);
    }
}
