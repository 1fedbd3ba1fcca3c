//! The one screen that all terminal types write on.
//!
//! Rows and columns count from 0 within the current page. Ranges include both ends.

mod chart;
mod cursor;
mod edit;
mod fields;
mod ink;
mod lines;
mod memory;
mod patterns;
mod runs;
mod scroll;

use dotclock_map::{COLUMNS, Register, cell, glyph, row};

pub use edit::Extent;
pub use fields::{Direction, Protection, Test};
pub use lines::Line;
pub(crate) use memory::KEPT_CELL;
use memory::{LINE_ENTRIES, PAGE_CELLS, PATTERN_ENTRIES, RESERVE_ENTRY, address};
pub use memory::{PAGE_ROWS, SPARE_CELLS, SPARE_COUNT, WIDE_COLUMNS};
pub(crate) use patterns::SHEET_CELLS;
use runs::Pass;
pub use scroll::AtBottom;

use crate::Hardware;

/// A plain space.
pub const SPACE: u16 = b' ' as u16;
/// The row number of the host's line 25. The cursor may go there from the first page of 24 x 80.
pub const LINE_25: usize = LINE_ENTRIES;

/// A cell's place. The order is that of reading.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// From 0 at the top of the page.
    pub row: usize,
    /// From 0 at the left.
    pub column: usize,
}

impl Position {
    /// The upper left corner.
    pub const HOME: Self = Self::new(0, 0);

    /// The place in this row and column.
    pub const fn new(row: usize, column: usize) -> Self {
        Self { row, column }
    }
}

/// How display RAM is divided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// Two pages of 24 x 80.
    TwoPages,
    /// One of 48 x 80.
    Long,
    /// One of 24 x 158.
    Wide,
}

/// The cursor, the modes that act on writing, and display RAM.
// In this order, the busy fields are within reach of compressed loads.
#[repr(C)]
pub struct Screen<H> {
    row: usize,
    column: usize,
    /// The table entry of the page's first row.
    page_entry: usize,
    rows: usize,
    columns: usize,
    right_margin: usize,
    top: usize,
    bottom: usize,
    /// The page's cell that is shown at the upper left. See [`Self::follow_cursor`].
    pub window: Position,
    /// Where [`Self::write`] goes on, and where its line ends.
    write_at: usize,
    write_end: usize,
    /// The scrolls that hold screen still allows.
    scroll_credit: usize,
    smooth_state: u16,
    /// The attribute bits of new text.
    pub pen: u16,
    /// The cell that erasing, inserting and scrolling leave behind.
    pub fill: u16,
    /// The attribute bits of what [`Self::write`] writes.
    pub write_pen: u16,
    /// Which cells count as protected.
    pub protection: Protection,
    /// The character that waits for the owed scroll, or 0.
    owed_cell: u16,
    /// The last column is written, and the next character wraps first.
    pub wrap_pending: bool,
    /// A line feed waits for hold screen or for smooth scroll, and input with it.
    scroll_owed: bool,
    /// New text pushes the rest of the row to the right.
    pub insert: bool,
    /// Wraps before the next character as a VT102 does, and not after the last column's.
    pub deferred_wrap: bool,
    /// What a line feed does on the region's last row.
    pub at_bottom: AtBottom,
    /// Text goes on from the last column to the next row. The machine sets it, from the settings.
    pub wrap: bool,
    /// Hold screen or smooth scroll is on.
    scrolls_wait: bool,
    /// The scroll that is owed is a reverse line feed's.
    owed_downwards: bool,
    /// Setup shows a pattern in place of the page.
    pattern_shown: bool,
    /// The ink of `owed_cell`.
    owed_ink: u16,
    /// A copy of the `Ink` register.
    ink: u16,
    last_pass: Pass,
    bus: H,
}

impl<H: Hardware> Screen<H> {
    pub(crate) const fn new(bus: H) -> Self {
        Self {
            row: 0,
            column: 0,
            page_entry: 0,
            rows: 0,
            columns: 0,
            right_margin: 0,
            top: 0,
            bottom: 0,
            window: Position::HOME,
            write_at: 0,
            write_end: 0,
            scroll_credit: 0,
            smooth_state: 0,
            pen: 0,
            fill: 0,
            write_pen: 0,
            protection: Protection::NONE,
            owed_cell: 0,
            owed_ink: 0,
            ink: 0,
            wrap_pending: false,
            scroll_owed: false,
            insert: false,
            deferred_wrap: false,
            at_bottom: AtBottom::Scroll,
            wrap: false,
            scrolls_wait: false,
            owed_downwards: false,
            pattern_shown: false,
            last_pass: Pass::NONE,
            bus,
        }
    }

    pub(crate) fn bus(&self) -> &H {
        &self.bus
    }

    #[inline(always)]
    pub(crate) fn bus_mut(&mut self) -> &mut H {
        &mut self.bus
    }

    /// Clears everything.
    pub(crate) fn reset(&mut self) {
        self.fill = SPACE;
        self.set_ink(0);
        self.pattern_shown = false;
        self.lay_out(Layout::TwoPages);
        self.lay_out_lines();
    }

    /// Ends the modes of one terminal type before the next starts. Text and cursor stay.
    pub(crate) fn reset_modes(&mut self) {
        (self.pen, self.fill, self.protection) = (0, SPACE, Protection::NONE);
        (self.insert, self.deferred_wrap, self.at_bottom) = (false, false, AtBottom::Scroll);
        self.set_ink(0);
        self.show_colours(dotclock_map::ink::mode::OFF);
        self.take_line_25_from_page();
        self.set_layout(Layout::TwoPages);
        self.reset_page();
        self.go_to(self.row, self.column);
    }

    fn reset_page(&mut self) {
        (self.scroll_owed, self.owed_downwards) = (false, false);
        (self.owed_cell, self.scroll_credit) = (0, 0);
        (self.top, self.bottom, self.right_margin) = (0, self.rows - 1, self.columns - 1);
        self.window = Position::HOME;
        self.show_page(0);
    }

    /// How display RAM is divided.
    pub fn layout(&self) -> Layout {
        match (self.rows, self.columns) {
            (PAGE_ROWS, COLUMNS) => Layout::TwoPages,
            (PAGE_ROWS, _) => Layout::Wide,
            _ => Layout::Long,
        }
    }

    /// Divides it anew. A change clears it, homes, and resets the region and the right margin.
    pub fn set_layout(&mut self, layout: Layout) {
        if layout != self.layout() {
            self.lay_out(layout);
        }
    }

    fn lay_out(&mut self, layout: Layout) {
        let (columns, cells) = match layout {
            Layout::Wide => (WIDE_COLUMNS, PAGE_ROWS * (WIDE_COLUMNS + 1)),
            _ => (COLUMNS, 2 * PAGE_ROWS * (COLUMNS + 1)),
        };
        self.rows = if layout == Layout::Long { 2 * PAGE_ROWS } else { PAGE_ROWS };
        self.columns = columns;
        self.last_pass.forget();
        let (mut index, mut address, fill) = (0, PAGE_CELLS + 1, self.fill);
        // Any other form of this loop has the compiler multiply or divide, in software.
        while address != PAGE_CELLS + 1 + cells {
            self.set_blank(index, address, fill);
            (index, address) = (index + 1, address + columns + 1);
        }
        self.poke(RESERVE_ENTRY, address as u16);
        self.reset_page();
        self.go_to(0, 0);
    }

    /// Rows in the page.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// Columns in the page.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The page that is shown and written: 0 or 1.
    pub fn page(&self) -> usize {
        (self.page_entry != 0) as usize
    }

    /// Turns to page 0 or 1, if there are two. Cursor and region stay where they are.
    pub fn show_page(&mut self, page: usize) {
        let second = page != 0 && self.layout() == Layout::TwoPages && self.row != LINE_25;
        self.page_entry = if second { PAGE_ROWS } else { 0 };
        self.set_smooth_state(0);
    }

    /// The last column that the cursor reaches, and that is sent or printed.
    pub fn right_margin(&self) -> usize {
        self.right_margin
    }

    /// Moves the right margin, and the cursor with it if need be.
    pub fn set_right_margin(&mut self, column: usize) {
        self.right_margin = column.min(self.columns - 1);
        self.column = self.column.min(self.right_margin);
    }

    /// Gives the cursor's row one of [`row::SIZE`]'s values. A wide row loses its right half.
    pub fn set_row_size(&mut self, size: u16) {
        if size != 0 {
            self.fill_row(self.row, COLUMNS / 2, COLUMNS - 1, self.fill, Protection::NONE);
        }
        let entry = self.entry(self.row);
        self.poke(self.page_entry + self.row, entry & !row::SIZE | size);
        self.go_to(self.row, self.column);
    }

    /// The last column of the cursor's row.
    pub fn last_column(&mut self) -> usize {
        let entry = self.entry(self.row);
        self.last_column_of(entry)
    }

    #[inline(always)]
    fn last_column_of(&self, entry: u16) -> usize {
        if entry & row::SIZE == 0 { self.right_margin } else { COLUMNS / 2 - 1 }
    }

    /// The cell at a place in the page.
    pub fn cell(&mut self, at: Position) -> u16 {
        let entry = self.entry(at.row);
        self.peek(address(entry) + if entry & row::BLANK == 0 { at.column } else { 0 })
    }

    /// Changes a cell and nothing else.
    pub fn set_cell(&mut self, at: Position, cell: u16) {
        self.fill_row(at.row, at.column, at.column, cell, Protection::NONE);
    }

    /// Writes a glyph with the pen at the cursor, and moves on.
    #[inline(always)]
    pub fn put(&mut self, glyph: u16) {
        self.put_cell(glyph | self.pen);
    }

    /// Writes a cell at the cursor, and moves on.
    #[inline(always)]
    pub fn put_cell(&mut self, cell: u16) {
        if self.wrap_pending | self.scroll_owed | self.insert {
            self.make_room_and_put(cell);
        } else {
            self.overwrite(cell);
        }
    }

    #[inline(never)]
    fn make_room_and_put(&mut self, cell: u16) {
        self.scroll_if_owed();
        if self.wrap_pending && self.wrap {
            self.new_line();
            if self.scroll_owed {
                (self.owed_cell, self.owed_ink) = (cell, self.ink);
                return;
            }
        }
        self.wrap_pending = false;
        if self.insert {
            self.insert_cells(1);
        }
        self.overwrite(cell);
    }

    #[inline(never)]
    fn overwrite(&mut self, cell: u16) {
        let (entry, column) = (self.entry(self.row), self.column);
        let blank = entry & row::BLANK != 0;
        self.forget_search(entry);
        if blank && column == 0 && self.bus.read(Register::ReceiveLevel) != 0 {
            self.start_row_while_filling(entry, cell);
        } else {
            if blank {
                self.fill_blank_row(self.row, entry);
            }
            self.poke(address(entry) + column, cell);
        }
        if column < self.last_column_of(entry) {
            self.column = column + 1;
        } else if self.deferred_wrap {
            self.wrap_pending = self.wrap;
        } else if self.wrap {
            self.new_line();
        }
    }

    /// Writes a wide character's two cells and moves on, if that needs no decision: they stay short
    /// of the margin of an ordinary row, and cut no other wide character's head off.
    #[inline(always)]
    pub(crate) fn try_put_wide(&mut self, head: u16) -> bool {
        let (entry, column) = (self.entry(self.row), self.column);
        let at = address(entry) + column;
        let is_plain = !(self.scroll_owed | self.insert)
            && entry & (row::BLANK | row::SIZE) == 0
            && column + 2 <= self.right_margin
            && self.peek(at) & cell::GLYPH != glyph::WIDE_TAIL;
        if is_plain {
            self.forget_search(entry);
            self.poke(at, head | self.pen);
            self.poke(at + 1, glyph::WIDE_TAIL | self.pen);
            self.column = column + 2;
        }
        is_plain
    }

    /// Takes plain text straight from the receive ring for as long as it needs no decision, and
    /// returns the first word that does. That includes a tilde, since it may be a lead-in.
    #[inline(always)]
    pub(crate) fn put_received_text(&mut self) -> usize {
        let mut word = self.bus.read(Register::Receive) as usize;
        let is_text = |word: usize| word.wrapping_sub(0x20) < 0x7e - 0x20;
        if !is_text(word) || self.insert {
            return word;
        }
        let entry = self.entry(self.row);
        if entry & (row::BLANK | row::SIZE) == 0 {
            let (start, pen) = (address(entry), self.pen);
            let end = start + self.right_margin.min(self.window.column + COLUMNS - 1);
            let mut at = start + self.column;
            self.forget_search(entry);
            while at < end && is_text(word) {
                self.poke(at, word as u16 | pen);
                at += 1;
                word = self.bus.read(Register::Receive) as usize;
            }
            self.column = at - start;
        }
        word
    }

    /// Tells the video pipeline where the cursor and the window are.
    pub(crate) fn show(&mut self) {
        let cursor = (self.page_entry + self.row) << 8 | self.column;
        let mut window = (self.page_entry + self.window.row) << 8 | self.window.column;
        if self.pattern_shown {
            window = PATTERN_ENTRIES << 8;
        }
        self.bus.write(Register::Cursor, cursor as u16);
        self.bus.write(Register::Window, window as u16);
    }
}

/// Whether a cell shows nothing but its attributes.
pub fn is_blank(cell: u16) -> bool {
    matches!(cell & cell::GLYPH, SPACE | glyph::EMPTY)
}
