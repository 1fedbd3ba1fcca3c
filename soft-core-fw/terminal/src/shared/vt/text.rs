//! Writing characters: narrow, wide and repeated.
//!
//! No wide character has a glyph, so each is a replacement followed by a tail.

use dotclock_map::glyph::{REPLACEMENT, WIDE_TAIL};
use dotclock_map::{COLUMNS, cell, ink, upper};

use super::encoding::Encoding;
use super::utf8::Decoder;
use super::{Shared, glyphs, widths};
use crate::Hardware;
use crate::ascii::{DEL, LF};
use crate::machine::Machine;
use crate::screen::{PAGE_ROWS, Position, Protection, SPACE, Screen};

impl Shared {
    /// Handles a byte from 0x20 up that is not inside anything.
    #[inline(never)]
    pub fn text<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8, decoder: &mut Decoder) {
        let glyph = match byte {
            ..DEL if self.characters.are_plain() => {
                machine.let_text_follow(true);
                byte as u16
            }
            ..DEL => return self.put_from_set(machine, byte),
            DEL => return,
            _ if self.encoding != Encoding::Utf8 => {
                return self.put_code(machine, self.encoding.decode(byte));
            }
            _ if decoder.begin(byte) => return,
            _ => REPLACEMENT,
        };
        self.put_glyph(machine, glyph);
    }

    #[inline(never)]
    fn put_from_set<H: Hardware>(&mut self, machine: &mut Machine<H>, code: u8) {
        machine.let_text_follow(false);
        let glyph = self.characters.take(code);
        self.put_any(machine, glyph);
    }

    /// Writes any glyph.
    #[inline(always)]
    pub fn put_any<H: Hardware>(&mut self, machine: &mut Machine<H>, glyph: u16) {
        if glyph >= upper::UPPER {
            self.put_upper(machine, glyph)
        } else {
            self.put_glyph(machine, glyph)
        }
    }

    /// Writes a code point from 0x80 up.
    #[inline(never)]
    pub fn put_code<H: Hardware>(&mut self, machine: &mut Machine<H>, code: u32) {
        match glyphs::find(code) {
            Some(glyph) => self.put_any(machine, glyph),
            None => self.put_replacement(machine, code),
        }
    }

    #[inline(never)]
    fn put_replacement<H: Hardware>(&mut self, machine: &mut Machine<H>, code: u32) {
        match widths::width(code) {
            0 => {}
            1 => self.put_glyph(machine, REPLACEMENT),
            _ => {
                if self.printer.auto || !machine.screen.try_put_wide(REPLACEMENT) {
                    self.put_wide_with_care(machine);
                }
                (self.has_wide, self.last_glyph) = (true, 0);
            }
        }
    }

    /// Writes a glyph of [`upper`].
    #[inline(never)]
    pub fn put_upper<H: Hardware>(&mut self, machine: &mut Machine<H>, glyph: u16) {
        let colours = machine.screen.ink();
        machine.screen.set_ink(colours | ink::UPPER);
        self.write_glyph(machine, glyph & cell::GLYPH);
        machine.screen.set_ink(colours);
        self.last_glyph = glyph;
    }

    /// Writes one of the first 512 glyphs.
    pub fn put_glyph<H: Hardware>(&mut self, machine: &mut Machine<H>, glyph: u16) {
        self.write_glyph(machine, glyph);
    }

    #[inline(always)]
    fn write_glyph<H: Hardware>(&mut self, machine: &mut Machine<H>, glyph: u16) {
        let screen = &mut machine.screen;
        let column = if screen.wrap_pending { 0 } else { screen.column() };
        (self.last_glyph, self.last_column) = (glyph, column as u8);
        if self.has_wide | self.printer.auto {
            self.put_with_care(machine, glyph);
        } else {
            screen.put(glyph);
        }
    }

    #[inline(never)]
    fn put_with_care<H: Hardware>(&mut self, machine: &mut Machine<H>, glyph: u16) {
        let screen = &mut machine.screen;
        let (row, wraps) = (screen.row(), screen.wrap_pending);
        // The first column never holds a tail.
        if !wraps {
            // A tail that has lost its head must not take this replacement for it.
            self.clear_cut_characters(screen, (glyph == REPLACEMENT && !screen.insert) as usize);
        }
        screen.put(glyph);
        if wraps && self.printer.auto && screen.wrap {
            self.printer.print_row_left(machine, row, LF);
        }
    }

    #[inline(never)]
    fn put_wide_with_care<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        let screen = &mut machine.screen;
        if screen.column() == screen.last_column() {
            if screen.wrap { screen.wrap_pending = true } else { screen.left(1) }
        }
        self.put_glyph(machine, REPLACEMENT);
        machine.screen.put(WIDE_TAIL);
    }

    /// Before an edit of `count` cells at the cursor, blanks the wide characters that it would cut.
    #[inline(always)]
    pub fn clear_cut_characters<H: Hardware>(&self, screen: &mut Screen<H>, count: usize) {
        if self.has_wide {
            clear_if_tail(screen, screen.column());
            if count != 0 {
                clear_if_tail(screen, screen.column() + count);
            }
        }
    }

    /// REP.
    pub fn repeat<H: Hardware>(&self, screen: &mut Screen<H>, count: usize) {
        let mut glyph = self.last_glyph;
        if glyph != 0 {
            let Position { row, column } = screen.cursor();
            if column > self.last_column as usize + 1 {
                glyph = screen.glyph(Position::new(row, column - 1));
            }
            screen.with_glyph(glyph, |screen, cell| put_run(screen, cell, count));
        }
    }
}

fn clear_if_tail<H: Hardware>(screen: &mut Screen<H>, column: usize) {
    let (row, head) = (screen.row(), column.wrapping_sub(1));
    if head < COLUMNS - 1 && screen.cell(Position::new(row, column)) & cell::GLYPH == WIDE_TAIL {
        let is_whole = screen.cell(Position::new(row, head)) & cell::GLYPH == REPLACEMENT;
        screen.fill_row(row, column - is_whole as usize, column, SPACE, Protection::NONE);
    }
}

/// Writes `cell` `count` times, a row at a stroke.
fn put_run<H: Hardware>(screen: &mut Screen<H>, cell: u16, mut count: usize) {
    while count > 0 {
        if screen.wrap_pending && screen.wrap {
            count = skip_whole_rows(screen, cell, count);
            screen.new_line();
            screen.scroll_if_owed();
        }
        let Position { row, column } = screen.cursor();
        let room = (screen.last_column() + 1).saturating_sub(column);
        let run = count.min(room);
        if screen.insert && run < room {
            screen.insert_cells(run);
        }
        screen.fill_row(row, column, column + run - 1, cell, Protection::NONE);
        screen.go_to_column(column + run);
        screen.wrap_pending = screen.wrap && run == room;
        count = if screen.wrap { count - run } else { 0 };
    }
}

/// Where the cursor goes no lower, scrolls in all of a run but its last rows, and gives the rest.
fn skip_whole_rows<H: Hardware>(screen: &mut Screen<H>, cell: u16, mut count: usize) -> usize {
    let (scrolls, mut rows) = (screen.row() == screen.bottom(), 0);
    if scrolls || screen.row() == PAGE_ROWS - 1 {
        while count > 2 * COLUMNS {
            // The compiler would make this loop a division, which the CPU lacks.
            (count, rows) = (core::hint::black_box(count - COLUMNS), rows + 1);
        }
    }
    if scrolls {
        screen.fill = cell;
        screen.scroll_up(screen.top(), rows);
        screen.fill = SPACE;
    }
    count
}
