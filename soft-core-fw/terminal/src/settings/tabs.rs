//! The tab stops, which are a setting with a bit for each column.

use super::{DIRECT_TAGS, Settings, TABS};

impl Settings {
    /// Whether `column`, counted from 0, has a tab stop.
    pub fn is_tab(&self, column: usize) -> bool {
        self.tab_bits(column) >> (column % 8) & 1 != 0
    }

    fn tab_bits(&self, column: usize) -> u8 {
        // They come first in the pool, so that a tab need not look them up.
        self.bytes[DIRECT_TAGS + column / 8]
    }

    /// Sets or clears a tab stop.
    pub fn set_tab(&mut self, column: usize, stop: bool) {
        let bits = &mut self.bytes_mut(TABS)[column / 8];
        *bits = *bits & !(1 << (column % 8)) | (stop as u8) << (column % 8);
    }

    /// Clears every tab stop.
    pub fn clear_tabs(&mut self) {
        self.bytes_mut(TABS).fill(0);
    }

    /// The first tab stop to the right of `column`, up to `last`.
    pub fn next_tab(&self, mut column: usize, last: usize) -> Option<usize> {
        while column < last {
            column += 1;
            match self.tab_bits(column) >> (column % 8) {
                0 => column |= 7,
                bits if bits & 1 != 0 => return Some(column),
                _ => {}
            }
        }
        None
    }

    /// The tab stop `count` places to the left of `column`, or else the first column.
    pub fn previous_tab(&self, mut column: usize, mut count: usize) -> usize {
        while column > 0 && count > 0 {
            column -= 1;
            match self.tab_bits(column) << (7 - column % 8) {
                0 => column &= !7,
                bits => count -= (bits >> 7) as usize,
            }
        }
        column
    }
}
