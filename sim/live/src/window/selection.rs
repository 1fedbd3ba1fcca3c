//! The cells that the mouse has been dragged over.

use std::ops::Range;

use dotclock_map::{COLUMNS, ROWS, row};
use dotclock_sim::{Display, Position, Screen};

/// In [`Screen::attributes`].
const BLANK: u8 = 16;

/// From one cell to another in the order of reading, with both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Selection {
    /// Where the button went down.
    pub anchor: Position,
    /// Where the pointer is, or last was.
    pub end: Position,
}

impl Selection {
    /// Each row that has a part in it, with that part's columns.
    pub fn rows(self) -> impl Iterator<Item = (usize, Range<usize>)> {
        let mut ends = [self.anchor, self.end];
        ends.sort_by_key(|end| (end.row, end.column));
        let [first, last] = ends;
        (first.row..=last.row).map(move |row| {
            let start = if row == first.row { first.column } else { 0 };
            (row, start..if row == last.row { last.column + 1 } else { COLUMNS })
        })
    }

    /// What can be read in it, without the spaces at the end of each row.
    pub fn text(self, display: &Display) -> String {
        let screen = Screen::from(display);
        let text = |(row, columns): (usize, Range<usize>)| {
            let width = if is_double_width(display, row) { 2 } else { 1 };
            let cells = screen.rows[row].chars().zip(&screen.attributes[row]);
            let cells = cells.take(columns.end.div_ceil(width)).skip(columns.start / width);
            let text: String =
                cells.map(|(shown, bits)| if bits & BLANK == 0 { shown } else { ' ' }).collect();
            text.trim_end().to_owned()
        };
        self.rows().map(text).collect::<Vec<_>>().join("\n")
    }
}

fn is_double_width(display: &Display, number: usize) -> bool {
    let entry = match number + 1 {
        ROWS => usize::from(display.line_25),
        _ => usize::from(display.window >> 8) + number,
    };
    display.cells.get(entry).is_some_and(|entry| entry & row::SIZE != 0)
}
