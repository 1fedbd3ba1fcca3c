//! Writing a chart of glyphs in one go.

use super::Screen;
use super::memory::address;
use crate::Hardware;

impl<H: Hardware> Screen<H> {
    /// Starts a row with `count` cells, `first` and the glyphs that follow it. The cursor stays.
    pub fn count_along_row(&mut self, row: usize, first: u16, count: usize) {
        let start = address(self.open(row));
        for column in 0..count.min(self.columns) {
            self.poke(start + column, first + column as u16);
        }
    }
}
