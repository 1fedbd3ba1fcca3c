//! Moving from row to row: past locked rows, and on to the other page.
//!
//! The screen's scrolling region reaches from the first free row to the last. Locked rows within it
//! are scrolled with the rest, and then put back.

use crate::Hardware;
use crate::screen::{Layout, PAGE_ROWS, Screen};
use crate::shared::form::{self, HiddenPage};

#[derive(Default)]
pub struct Rows {
    /// A bit for each locked row of the page that is shown, and of the other.
    locked: u32,
    locked_on_hidden_page: u32,
    hidden_page: HiddenPage,
    /// The last row leads to the other page, and does not scroll.
    pub auto_page: bool,
}

impl Rows {
    pub fn has_locks(&self) -> bool {
        self.locked != 0
    }

    /// Whether a line feed is more than the screen's own.
    pub fn are_irregular(&self) -> bool {
        self.auto_page | self.has_locks()
    }

    fn is_locked(&self, row: usize) -> bool {
        row < PAGE_ROWS && self.locked >> row & 1 != 0
    }

    fn first_free(&self, mut rows: impl Iterator<Item = usize>) -> Option<usize> {
        rows.find(|&row| !self.is_locked(row))
    }

    /// Locks the cursor's row, if two others stay free.
    pub fn lock<H: Hardware>(&mut self, screen: &mut Screen<H>) {
        if screen.layout() == Layout::TwoPages {
            let before = self.locked;
            self.locked |= 1 << screen.row();
            let ends = self.first_free(0..PAGE_ROWS).zip(self.first_free((0..PAGE_ROWS).rev()));
            if !ends.is_some_and(|(top, bottom)| screen.set_region(top, bottom)) {
                self.locked = before;
            }
        }
    }

    pub fn unlock<H: Hardware>(&mut self, screen: &mut Screen<H>) {
        self.locked = 0;
        screen.reset_region();
    }

    /// Divides memory anew. A change clears it.
    pub fn set_layout<H: Hardware>(&mut self, screen: &mut Screen<H>, layout: Layout) {
        if layout != screen.layout() {
            screen.set_layout(layout);
            *self = Self { auto_page: self.auto_page, ..Self::default() };
        }
    }

    /// Shows the other page, if there are two.
    pub fn turn_page<H: Hardware>(&mut self, screen: &mut Screen<H>) {
        self.hidden_page.turn(screen);
        core::mem::swap(&mut self.locked, &mut self.locked_on_hidden_page);
    }

    /// Moves to the next free row and says so, if there is one.
    pub fn down<H: Hardware>(&self, screen: &mut Screen<H>) -> bool {
        let below = self.first_free(screen.row() + 1..screen.rows());
        below.inspect(|&row| screen.go_to(row, screen.column())).is_some()
    }

    /// The same, upwards.
    pub fn up<H: Hardware>(&self, screen: &mut Screen<H>) -> bool {
        let above = self.first_free((0..screen.row()).rev());
        above.inspect(|&row| screen.go_to(row, screen.column())).is_some()
    }

    pub fn line_feed<H: Hardware>(&mut self, screen: &mut Screen<H>, may_scroll: bool) {
        let column = screen.column();
        if self.down(screen) {
        } else if self.auto_page {
            self.turn_page(screen);
            screen.go_to(screen.top(), column);
        } else if may_scroll {
            screen.go_to(screen.bottom(), column);
            self.scroll_for_line_feed(screen);
        }
        form::skip_forward(screen);
    }

    /// Hold screen and smooth scroll apply only where all of the region moves.
    fn scroll_for_line_feed<H: Hardware>(&self, screen: &mut Screen<H>) {
        if self.has_locks() && (self.locked & ((1 << screen.bottom()) - 1)) >> screen.top() != 0 {
            self.delete_row(screen, screen.top());
        } else {
            screen.scroll_or_owe();
        }
    }

    /// Closes up over the first free row from `row` on.
    pub fn delete_row<H: Hardware>(&self, screen: &mut Screen<H>, row: usize) {
        let Some(first) = self.first_free(row..screen.rows()) else { return };
        screen.scroll_up(first, 1);
        if self.has_locks() {
            for row in (first..screen.bottom()).rev().filter(|&row| self.is_locked(row)) {
                screen.exchange_rows(row - 1, row);
            }
        }
    }

    /// Opens a row there.
    pub fn insert_row<H: Hardware>(&self, screen: &mut Screen<H>, row: usize) {
        let Some(first) = self.first_free(row..screen.rows()) else { return };
        screen.scroll_down(first, 1);
        if self.has_locks() {
            for row in (first..screen.bottom()).filter(|&row| self.is_locked(row)) {
                screen.exchange_rows(row, row + 1);
            }
        }
    }
}
