//! The rows that take turns on line 25, and writing words on them.

use dotclock_map::register::blit;
use dotclock_map::{COLUMNS, ROWS, Register, row};

use super::memory::{LINE_CELLS, LINE_COUNT, LINE_ENTRIES, address};
use super::{PAGE_ROWS, SPACE, Screen};
use crate::Hardware;

/// A row that line 25 can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    /// The H-29's line 25, on which the host writes with the cursor.
    Host,
    /// The clock, the modes and any bad news, or a type's own status line.
    Status,
    /// Setup's menus.
    Setup,
    /// A message that the host has loaded.
    Message1,
    /// Another.
    Message2,
    /// Nothing at all.
    Blank,
}

impl Line {
    fn entry(self) -> usize {
        LINE_ENTRIES + self as usize
    }
}

impl<H: Hardware> Screen<H> {
    pub(super) fn lay_out_lines(&mut self) {
        for line in 0..LINE_COUNT {
            self.set_blank(LINE_ENTRIES + line, LINE_CELLS + 1 + line * (COLUMNS + 1), SPACE);
        }
    }

    pub(crate) fn show_line(&mut self, line: Line) {
        let entry = if line == Line::Host && self.rows == ROWS { PAGE_ROWS } else { line.entry() };
        self.bus.write(Register::Line25, entry as u16);
    }

    /// Gives the page a 25th row, outside the region, which [`Line::Host`] then stands for. It is the
    /// second page's first, so unlike that line's own cells it has ink and can scroll.
    pub(crate) fn add_line_25_to_page(&mut self) {
        self.rows = ROWS;
        self.clear_row_25();
    }

    /// Takes that row away again, if it is there.
    pub(super) fn take_line_25_from_page(&mut self) {
        if self.rows == ROWS {
            self.rows = PAGE_ROWS;
            self.clear_row_25();
        }
    }

    fn clear_row_25(&mut self) {
        let address = address(self.peek(PAGE_ROWS));
        self.set_blank(PAGE_ROWS, address, SPACE);
    }

    /// Clears a line to spaces.
    pub fn clear_line(&mut self, line: Line) {
        let address = address(self.peek(line.entry()));
        self.set_blank(line.entry(), address, SPACE);
    }

    /// A cell of a line.
    pub(crate) fn line_cell(&mut self, line: Line, column: usize) -> u16 {
        let entry = self.peek(line.entry());
        self.peek(address(entry) + if entry & row::BLANK == 0 { column } else { 0 })
    }

    /// Starts to write at a column of `line`. The cursor and the pen are not involved, and what
    /// passes the end of the line is dropped.
    pub fn begin_writing(&mut self, line: Line, column: usize, attributes: u16) {
        let entry = self.peek(line.entry());
        if entry & row::BLANK != 0 {
            self.blit_fill(address(entry), COLUMNS, SPACE, blit::FILL);
            self.poke(line.entry(), entry & !row::BLANK);
        }
        (self.write_at, self.write_end) = (address(entry) + column, address(entry) + COLUMNS);
        self.write_pen = attributes;
    }

    /// Where the next glyph goes.
    pub(crate) fn write_column(&self) -> usize {
        self.write_at + COLUMNS - self.write_end
    }

    /// Writes one glyph.
    pub fn write_glyph(&mut self, glyph: u16) {
        if self.write_at < self.write_end {
            self.poke(self.write_at, glyph | self.write_pen);
            self.write_at += 1;
        }
    }

    /// Writes ASCII.
    pub fn write(&mut self, text: &[u8]) {
        let (pen, end) = (self.write_pen, self.write_end.min(self.write_at + text.len()));
        for (at, &byte) in (self.write_at..end).zip(text) {
            self.poke(at, byte as u16 | pen);
        }
        self.write_at = end;
    }

    /// Writes a number, with zeros in front to make up `digits`.
    pub fn write_number(&mut self, number: usize, digits: usize) {
        self.write(crate::decimal::decimal(number, digits, &mut [0; 5]));
    }

    /// Writes spaces up to `column`. With 80 it finishes the line.
    pub fn write_spaces_to(&mut self, column: usize) {
        let end = self.write_end - COLUMNS.saturating_sub(column);
        let count = end.saturating_sub(self.write_at);
        self.blit_fill(self.write_at, count, SPACE | self.write_pen, blit::FILL);
        self.write_at += count;
    }
}
