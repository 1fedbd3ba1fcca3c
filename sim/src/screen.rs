//! The screen as text.

use std::fmt;

use dotclock_map::register::video;
use dotclock_map::{COLUMNS, ROWS, cell, upper};

use crate::{Display, Scene, Video};

/// A place on the screen, counted from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    /// From the top: 24 is line 25.
    pub row: usize,
    /// From the left.
    pub column: usize,
}

/// What is on the screen, read from display RAM.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Screen {
    /// 25 rows of 80 characters. A double-width row has its 40, and then spaces.
    pub rows: Vec<String>,
    /// For each of them: 1 reverse, 2 underline, 4 blink, 8 half, 16 blank, 32 bold.
    pub attributes: Vec<Vec<u8>>,
    /// For each: its text's colour, from 0 to 15 in SGR's order, or `None` for the default. It is
    /// as the host gave it, before any reverse or bold.
    pub foreground: Vec<Vec<Option<u8>>>,
    /// Its background's, likewise.
    pub background: Vec<Vec<Option<u8>>>,
    /// Where the cursor is, shown or not.
    pub cursor: Position,
    /// Whether it is shown.
    pub cursor_on: bool,
}

impl From<&Display> for Screen {
    fn from(display: &Display) -> Self {
        Self::from(&Scene::plain(display.clone(), Video::Native))
    }
}

impl From<&Scene> for Screen {
    fn from(scene: &Scene) -> Self {
        let display = &scene.display;
        let (mut rows, mut attributes) = (Vec::new(), Vec::new());
        let (mut foreground, mut background) = (Vec::new(), Vec::new());
        // If the window has left the cursor behind, the nearest place will do.
        let mut cursor = Position {
            row: usize::from((display.cursor >> 8).saturating_sub(display.window >> 8))
                .min(ROWS - 2),
            column: usize::from(display.cursor & 0xff)
                .saturating_sub(display.first_column())
                .min(COLUMNS - 1),
        };
        for (number, mut row) in display.rows().0.into_iter().enumerate() {
            if row.size != 0 {
                row.cells[COLUMNS / 2..].fill(b' '.into());
                // No cell lies there, and so no ink.
                row.addresses[COLUMNS / 2..].fill(usize::MAX);
            }
            let cells = scene.cells(&row);
            rows.push(cells.iter().map(|shown| upper::character(shown.glyph)).collect());
            let bits = |attributes| ((attributes & !cell::PROTECT) >> cell::ATTRIBUTES_SHIFT) as u8;
            attributes.push(cells.iter().map(|shown| bits(shown.attributes)).collect());
            foreground.push(cells.iter().map(|shown| shown.foreground).collect());
            background.push(cells.iter().map(|shown| shown.background).collect());
            if let Some(column) = row.cursor.filter(|&column| column < COLUMNS) {
                cursor = Position { row: number, column };
            }
        }
        let cursor_on = display.has(video::CURSOR_ON) || display.has(video::CURSOR_BLINKS);
        Self { rows, attributes, foreground, background, cursor, cursor_on }
    }
}

/// The 25 rows, without their trailing spaces.
impl fmt::Display for Screen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rows.iter().try_for_each(|row| writeln!(f, "{}", row.trim_end_matches(' ')))
    }
}
