//! Scrolling, which moves row table entries and no cells.

use dotclock_map::register::{blit, smooth};
use dotclock_map::{CELL_LINES, Register, row};

use super::memory::{RESERVE_ENTRY, SCRATCH_ENTRIES, address};
use super::{PAGE_ROWS, Screen};
use crate::Hardware;

/// What a line feed does on the region's last row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AtBottom {
    /// The region scrolls up.
    Scroll,
    /// Nothing.
    Stay,
    /// The cursor goes to the region's first row.
    GoToTop,
}

impl<H: Hardware> Screen<H> {
    /// The scrolling region's first row.
    pub fn top(&self) -> usize {
        self.top
    }

    /// The scrolling region's last row.
    pub fn bottom(&self) -> usize {
        self.bottom
    }

    /// Sets the region and says so, if it has two rows or more on the page. The cursor stays.
    pub fn set_region(&mut self, top: usize, bottom: usize) -> bool {
        let bottom = bottom.min(self.rows - 1);
        if top < bottom {
            (self.top, self.bottom) = (top, bottom);
        }
        top < bottom
    }

    /// Makes the whole page the region.
    pub fn reset_region(&mut self) {
        self.set_region(0, usize::MAX);
    }

    /// Whether the cursor is in the region.
    pub fn in_region(&self) -> bool {
        (self.top..=self.bottom).contains(&self.row)
    }

    /// Moves down, and scrolls at the bottom of the region. Under hold screen or smooth scroll
    /// the scroll itself comes later, but before the next byte.
    pub fn line_feed(&mut self) {
        self.wrap_pending = false;
        if self.row != self.bottom {
            if self.row + 1 < self.rows {
                self.go_to(self.row + 1, self.column);
            }
        } else if self.at_bottom == AtBottom::Scroll {
            self.scroll_or_owe();
        } else if self.at_bottom == AtBottom::GoToTop {
            self.go_to(self.top, self.column);
        }
    }

    /// Scrolls the region as a line feed on its last row does.
    #[inline(always)]
    pub(crate) fn scroll_or_owe(&mut self) {
        if self.scrolls_wait {
            self.owe_scroll();
        } else {
            let leaving = self.entry(self.top);
            self.scroll_in(leaving);
        }
    }

    #[inline(never)]
    fn owe_scroll(&mut self) {
        self.scroll_if_owed();
        self.scroll_owed = true;
    }

    /// A carriage return and a line feed.
    pub fn new_line(&mut self) {
        self.carriage_return();
        self.line_feed();
    }

    /// Moves up, and scrolls down at the top of the region.
    pub fn reverse_line_feed(&mut self) {
        if self.row == self.top {
            self.scroll_down(self.top, 1);
        }
        self.up(1);
    }

    /// The same under smooth scroll, where the scroll itself comes later.
    pub(crate) fn reverse_line_feed_smoothly(&mut self) {
        if self.row == self.top {
            self.owe_scroll();
            self.owed_downwards = true;
        }
        self.up(1);
    }

    /// Opens rows at the cursor, if it is in the region, and returns the carriage.
    pub fn insert_rows(&mut self, count: usize) {
        if self.in_region() {
            self.scroll_down(self.row, count);
            self.carriage_return();
        }
    }

    /// Closes up over rows at the cursor, if it is in the region, and returns the carriage.
    pub fn delete_rows(&mut self, count: usize) {
        if self.in_region() {
            self.scroll_up(self.row, count);
            self.carriage_return();
        }
    }

    /// Scrolls the rows from `top` to the bottom of the region up, at once.
    pub fn scroll_up(&mut self, top: usize, count: usize) {
        let (first, count, kept) = self.scroll_span(top, count);
        self.rotate(first, count, first + count, first, kept, first + kept);
    }

    /// Scrolls them down.
    pub fn scroll_down(&mut self, top: usize, count: usize) {
        let (first, count, kept) = self.scroll_span(top, count);
        self.rotate(first + kept, count, first, first + count, kept, first);
    }

    /// Has two rows change places.
    pub(crate) fn exchange_rows(&mut self, one: usize, other: usize) {
        self.last_pass.forget();
        let (first, second) = (self.entry(one), self.entry(other));
        self.poke(self.page_entry + one, second);
        self.poke(self.page_entry + other, first);
    }

    /// The entry of `top`, and how many rows go and stay.
    fn scroll_span(&self, top: usize, count: usize) -> (usize, usize, usize) {
        let length = (self.bottom + 1).saturating_sub(top);
        let count = count.min(length);
        (self.page_entry + top, count, length - count)
    }

    /// Moves `kept` entries, and reuses the `count` rows at `leaving` as blank ones at `entering`.
    fn rotate(
        &mut self,
        leaving: usize,
        count: usize,
        from: usize,
        to: usize,
        kept: usize,
        entering: usize,
    ) {
        self.last_pass.forget();
        self.blit_move(leaving, SCRATCH_ENTRIES, count);
        self.blit_move(from, to, kept);
        for index in 0..count {
            let address = address(self.peek(SCRATCH_ENTRIES + index));
            self.set_blank(entering + index, address, self.fill);
        }
        self.column = self.column.min(self.last_column());
    }

    /// Scrolls the region by one row, with the cells of `entry` as its new last row.
    #[inline(always)]
    fn scroll_in(&mut self, entry: u16) {
        let first = self.page_entry + self.top;
        self.last_pass.forget();
        self.blit_copy(first + 1, first, self.bottom - self.top, blit::MOVE_RISING);
        self.set_blank(self.page_entry + self.bottom, address(entry), self.fill);
    }

    /// Under hold screen and smooth scroll, a line feed at the bottom only leaves a scroll owed.
    pub(crate) fn make_scrolls_wait(&mut self, wait: bool) {
        self.scrolls_wait = wait;
    }

    /// Whether such a scroll has yet to be made. No further byte may be handled until then.
    #[inline(always)]
    pub(crate) fn owes_scroll(&self) -> bool {
        self.scroll_owed
    }

    /// Lets this many scrolls pass hold screen, in place of any that were left.
    pub(crate) fn allow_scrolls(&mut self, count: usize) {
        self.scroll_credit = count;
    }

    pub(crate) fn may_scroll(&self) -> bool {
        self.scroll_credit > 0
    }

    /// Makes the owed scroll at once.
    pub(crate) fn scroll_if_owed(&mut self) {
        if self.scroll_owed {
            // The row that leaves keeps its cells, since a smooth scroll goes on showing it.
            let (reserve, first) = (self.peek(RESERVE_ENTRY), self.page_entry + self.top);
            let leaving = self.entry(if self.owed_downwards { self.bottom } else { self.top });
            self.poke(RESERVE_ENTRY, leaving);
            if core::mem::take(&mut self.owed_downwards) {
                self.last_pass.forget();
                self.blit_move(first, first + 1, self.bottom - self.top);
                self.set_blank(first, address(reserve), self.fill);
            } else {
                self.scroll_in(reserve);
            }
            self.scroll_owed = false;
            self.scroll_credit = self.scroll_credit.saturating_sub(1);
            match core::mem::take(&mut self.owed_cell) {
                0 => {}
                cell => {
                    self.with_ink(self.owed_ink, |screen| screen.set_cell(screen.cursor(), cell));
                    self.right(1);
                }
            }
        }
    }

    /// Makes the owed scroll, and shows it as only just begun. Call it between frames.
    pub(crate) fn start_smooth_scroll(&mut self) {
        let top = self.top.saturating_sub(self.window.row);
        let bottom = self.bottom.saturating_sub(self.window.row).min(PAGE_ROWS - 1);
        if top < bottom {
            let (edge, way) = if self.owed_downwards { (bottom, smooth::DOWN) } else { (top, 0) };
            let leaving = self.entry(self.window.row + edge);
            self.poke(row::LEAVING_ENTRY as usize, leaving);
            let region = top << smooth::TOP_SHIFT | bottom << smooth::BOTTOM_SHIFT;
            self.set_smooth_state((region | (CELL_LINES - 1)) as u16 | way);
        }
        self.scroll_if_owed();
    }

    /// Whether a smooth scroll is under way.
    pub(crate) fn is_gliding(&self) -> bool {
        self.smooth_state & smooth::LINES != 0
    }

    /// Moves it on by a scan line. Call it between frames.
    pub(crate) fn glide(&mut self) {
        self.set_smooth_state(self.smooth_state - 1);
    }

    pub(crate) fn set_smooth_state(&mut self, state: u16) {
        self.smooth_state = state;
        self.bus.write(Register::Smooth, state);
    }
}
