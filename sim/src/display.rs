//! Display RAM and the picture's registers, and what they mean.

use std::ops::Range;

use dotclock_map::register::{smooth, video};
use dotclock_map::{COLUMNS, ROWS, cell, glyph, row};

/// All that decides a frame. The fields are the registers of [`dotclock_map::Register`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Display {
    /// Display RAM, with the row table first.
    pub cells: Vec<u16>,
    /// The `Video` register.
    pub video: u16,
    /// The `Cursor` register.
    pub cursor: u16,
    /// The `Window` register.
    pub window: u16,
    /// The `Line25` register.
    pub line_25: u16,
    /// The `Smooth` register.
    pub smooth: u16,
    /// The `Frames` register, which times the cursor's blink.
    pub frames: u8,
}

/// A row as the picture shows it, with embedded attributes applied.
pub(crate) struct Row {
    /// From the first column that is shown.
    pub cells: [u16; COLUMNS],
    /// Where each lies in display RAM.
    pub addresses: [usize; COLUMNS],
    /// The [`row::SIZE`] bits.
    pub size: u16,
    /// The cursor's column, if it is in this row.
    pub cursor: Option<usize>,
}

impl Display {
    /// Whether the `Video` register has this bit.
    pub(crate) fn has(&self, control: u16) -> bool {
        self.video & control != 0
    }

    /// The 25 rows from the top, and the one that a smooth scroll is pushing out, if it is.
    pub(crate) fn rows(&self) -> (Vec<Row>, Option<Row>) {
        let Range { start, end } = self.smooth_region();
        let edge = if self.smooth & smooth::DOWN != 0 { end } else { start };
        let leaves_before = (self.smooth & smooth::LINES != 0).then_some(edge);
        let (mut rows, mut leaving, mut mark) = (Vec::new(), None, 0);
        for number in 0..ROWS {
            if leaves_before == Some(number) {
                leaving = Some(self.row(row::LEAVING_ENTRY, self.first_column(), &mut mark));
            }
            rows.push(match number + 1 {
                ROWS => self.row(self.line_25, 0, &mut 0),
                _ => self.row((self.window >> 8) + number as u16, self.first_column(), &mut mark),
            });
        }
        (rows, leaving)
    }

    /// The rows that a smooth scroll moves.
    pub(crate) fn smooth_region(&self) -> Range<usize> {
        let edge = |shift: u32| usize::from(self.smooth >> shift & 31);
        edge(smooth::TOP_SHIFT)..edge(smooth::BOTTOM_SHIFT) + 1
    }

    pub(crate) fn first_column(&self) -> usize {
        usize::from(self.window & 0xff)
    }

    pub(crate) fn cursor_is_lit(&self) -> bool {
        self.has(video::CURSOR_ON) && !(self.has(video::CURSOR_BLINKS) && self.frames & 8 != 0)
    }

    /// Whether something that blinks is in its dark phase.
    pub(crate) fn is_blinking_off(&self) -> bool {
        let blinks = |row: &Row| row.cells.iter().any(|shown| shown & cell::BLINK != 0);
        self.has(video::CURSOR_BLINKS) && !self.cursor_is_lit()
            || self.has(video::BLINK_HIDDEN) && self.rows().0.iter().any(blinks)
    }

    /// `mark` is the last embedded attribute above the row, and then the last within it.
    fn row(&self, number: u16, first_column: usize, mark: &mut u16) -> Row {
        let read = |address: usize| self.cells.get(address).copied().unwrap_or(0);
        let number = number % row::TABLE_ENTRIES;
        let entry = read(number.into());
        let step = usize::from(entry & row::BLANK == 0);
        let (mut cells, mut addresses) = ([0; COLUMNS], [0; COLUMNS]);
        if *mark & cell::EMBEDDED_ONWARD == 0 {
            *mark = 0;
        }
        for column in 0..first_column + COLUMNS {
            let address = usize::from(entry & row::ADDRESS) + step * column;
            let stored = read(address);
            let shown = match stored & cell::GLYPH {
                glyph::ATTRIBUTE_MARK => {
                    *mark = stored;
                    b' '.into()
                }
                code @ 0x40..0x80 if *mark & cell::EMBEDDED_GRAPHICS != 0 => {
                    stored & !cell::GLYPH
                        | *mark & cell::EMBEDDED
                        | (glyph::BUSINESS_GRAPHICS + code % 32)
                }
                _ => stored | *mark & cell::EMBEDDED,
            };
            cells[column.saturating_sub(first_column)] = shown;
            addresses[column.saturating_sub(first_column)] = address;
        }
        let cursor = usize::from(self.cursor & 0xff).checked_sub(first_column);
        Row {
            cells,
            addresses,
            size: entry & row::SIZE,
            cursor: cursor.filter(|_| self.cursor >> 8 == number),
        }
    }
}
