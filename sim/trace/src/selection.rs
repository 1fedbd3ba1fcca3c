//! Which part of a recording goes into the waveform, and where the viewers open.

use std::fmt;
use std::ops::Range;

use dotclock_map::{CELL_DOTS, COLUMNS, ROWS, glyph};
use dotclock_sim::Position;

use crate::Recording;
use crate::signal::Signal;

/// What to study.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    /// A cell, from the DMA that fetches its row to the end of its last scan line.
    Cell(Position),
    /// A scan line, with its retrace. Line 0 is the top of the picture.
    Line(usize),
    /// All of the frame.
    Frame,
}

impl fmt::Display for Choice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cell(cell) => write!(f, "the cell at row {}, column {}", cell.row, cell.column),
            Self::Line(line) => write!(f, "scan line {line}"),
            Self::Frame => f.write_str("the whole frame"),
        }
    }
}

/// A choice that is not in the frame.
#[derive(Debug, thiserror::Error)]
#[error("there is no {what} {wanted}: they run from 0 to {}", count - 1)]
pub struct OutOfRange {
    what: &'static str,
    wanted: usize,
    count: usize,
}

fn check(what: &'static str, wanted: usize, count: usize) -> Result<(), OutOfRange> {
    if wanted < count { Ok(()) } else { Err(OutOfRange { what, wanted, count }) }
}

/// A [`Choice`], found in a recording.
pub struct Selection {
    /// What was chosen.
    pub choice: Choice,
    /// The clocks that it takes.
    pub clocks: Range<usize>,
    /// The clock at which a cell worth looking at is addressed.
    pub(crate) focus: usize,
}

impl Recording {
    /// The first cell that is easy to follow: a plain letter or digit; failing that, one with
    /// attributes; failing that, any with a shape; or else the top left.
    pub fn first_character(&self) -> Position {
        let cells =
            || (0..ROWS).flat_map(|row| (0..COLUMNS).map(move |column| Position { row, column }));
        let read = |signal, cell: &Position| {
            let addressed = self.clock_at(cell.column * CELL_DOTS, self.lines_of(cell.row).start);
            usize::from(self.values(signal)[addressed + 1])
        };
        let letters = || {
            cells().filter(|cell| glyph::CHARACTERS[read(Signal::Glyph, cell)].is_alphanumeric())
        };
        let has_edges =
            |cell: &Position| self.lines_of(cell.row).any(|line| self.edges(cell.column, line) > 0);
        // The last row is left out here, or the status line's clock would win over the host's text.
        let plain =
            letters().find(|cell| cell.row + 1 < ROWS && read(Signal::Attributes, cell) == 0);
        plain.or_else(|| letters().next()).or_else(|| cells().find(has_edges)).unwrap_or_default()
    }

    /// Finds the clocks of `choice`.
    pub fn select(&self, choice: Choice) -> Result<Selection, OutOfRange> {
        let (lines, focus) = match choice {
            Choice::Cell(cell) => {
                check("row", cell.row, ROWS)?;
                check("column", cell.column, COLUMNS)?;
                (self.lines_of(cell.row), self.busiest_line_of(cell))
            }
            Choice::Line(line) => {
                check("scan line", line, self.lines)?;
                let column = (0..COLUMNS).find(|&column| self.edges(column, line) > 0);
                (line..line + 1, self.clock_at(column.unwrap_or(0) * CELL_DOTS, line))
            }
            Choice::Frame => (0..self.lines, self.busiest_line_of(self.first_character())),
        };
        let mut clocks = self.clock_at(0, lines.start)..self.clock_at(0, lines.end) + self.delay;
        if let Choice::Cell(cell) = choice {
            clocks.start = self.before_fetch_of(cell.row).unwrap_or(clocks.start);
        }
        Ok(Selection { choice, clocks, focus })
    }

    fn lines_of(&self, row: usize) -> Range<usize> {
        row * self.lines_per_row..(row + 1) * self.lines_per_row
    }

    /// The last clock before the DMA starts on this row.
    fn before_fetch_of(&self, row: usize) -> Option<usize> {
        let mut dma = self.values(Signal::DmaBusy).iter().zip(self.values(Signal::DmaRow));
        dma.position(|(&busy, &fetched)| busy == 1 && usize::from(fetched) == row)?.checked_sub(1)
    }

    /// The clock at which the cell is addressed on the line that has the most to watch.
    fn busiest_line_of(&self, cell: Position) -> usize {
        let line = self.lines_of(cell.row).rev().max_by_key(|&line| self.edges(cell.column, line));
        self.clock_at(cell.column * CELL_DOTS, line.unwrap_or_default())
    }

    /// How often the video pin changes within a cell on one line.
    fn edges(&self, column: usize, line: usize) -> usize {
        let first = self.clock_at(column * CELL_DOTS, line) + self.delay;
        let dots = &self.values(Signal::Video)[first..first + CELL_DOTS];
        dots.windows(2).filter(|pair| pair[0] != pair[1]).count()
    }
}
