//! Writing, inserting, deleting and clearing.

use dotclock_map::COLUMNS;
use dotclock_map::glyph::{BUSINESS_GRAPHICS, EMPTY};

use super::output::AuxMode;
use super::settings::{CLEAR_COMMANDS, FILL_1, FILL_2};
use super::{Adm12, NATIONAL_SET, attributes, cursor};
use crate::Hardware;
use crate::ascii::{DEL, ESC};
use crate::machine::{Machine, Source};
use crate::screen::{Direction, Extent, Position, Protection, SPACE, Screen};
use crate::settings::Setting;
use crate::shared::national;

/// The cell of a fill character.
pub fn fill_cell(code: u8) -> u16 {
    match code & 0x7f {
        0 => EMPTY,
        code => code as u16,
    }
}

/// The last cell of the unprotected run at the cursor, down to `last_row`, if there is such a run.
fn end_of_field<H: Hardware>(screen: &mut Screen<H>, last_row: usize) -> Option<Position> {
    let (from, protection) = (screen.cursor(), screen.protection);
    if protection != Protection::NONE
        && let Some(wall) = screen.find(from, Direction::Forward, last_row, protection.protected())
    {
        return screen.before(wall).filter(|_| wall != from);
    }
    Some(Position::new(last_row, screen.right_margin()))
}

pub fn erase_line<H: Hardware>(machine: &mut Machine<H>, fill: Setting) {
    let (cell, screen) = (fill_cell(machine.settings.get(fill)), &mut machine.screen);
    if let Some(end) = end_of_field(screen, screen.row()) {
        screen.fill_row(end.row, screen.column(), end.column, cell, Protection::NONE);
    }
}

pub fn erase_page<H: Hardware>(machine: &mut Machine<H>, fill: Setting) {
    let cell = fill_cell(machine.settings.get(fill));
    machine.screen.erase_with(Extent::ToEndOfPage, cell, machine.screen.protection);
}

/// The cells from the cursor to `end` as one text that runs from row to row.
#[derive(Clone, Copy)]
struct Flow {
    start: Position,
    end: Position,
    width: usize,
}

impl Flow {
    fn to<H: Hardware>(screen: &Screen<H>, end: Position) -> Self {
        Self { start: screen.cursor(), end, width: screen.right_margin() + 1 }
    }

    fn first(&self, row: usize) -> Position {
        Position::new(row, if row == self.start.row { self.start.column } else { 0 })
    }

    fn last_column(&self, row: usize) -> usize {
        if row == self.end.row { self.end.column } else { self.width - 1 }
    }

    /// The cells that cross between `row` and the next when the text moves by `count`: their place
    /// in the one and in the other, and their number.
    fn crossing(&self, row: usize, count: usize) -> (Position, Position, usize) {
        let upper = self.first(row).column.max(self.width - count);
        let lower = upper - (self.width - count);
        let cells = count.min(self.last_column(row + 1) + 1).saturating_sub(lower);
        (Position::new(row, upper), Position::new(row + 1, lower), cells)
    }

    /// Puts `count` spaces in front, which is no more than the width.
    fn insert<H: Hardware>(&self, screen: &mut Screen<H>, count: usize) {
        let fill = core::mem::replace(&mut screen.fill, SPACE);
        for row in (self.start.row + 1..self.end.row + 1).rev() {
            screen.shift_right(self.first(row), self.last_column(row), count);
            let (upper, lower, cells) = self.crossing(row - 1, count);
            screen.copy_cells(upper, lower, cells);
        }
        screen.shift_right(self.start, self.last_column(self.start.row), count);
        screen.fill = fill;
    }

    /// Takes as many cells away.
    fn delete<H: Hardware>(&self, screen: &mut Screen<H>, count: usize) {
        for row in self.start.row..self.end.row {
            screen.shift_left(self.first(row), self.last_column(row), count);
            let (upper, lower, cells) = self.crossing(row, count);
            screen.copy_cells(lower, upper, cells);
        }
        screen.shift_left(self.first(self.end.row), self.end.column, count);
    }
}

impl Adm12 {
    /// The glyph that shows a code.
    pub(super) fn glyph<H: Hardware>(&self, machine: &Machine<H>, code: u8) -> u16 {
        if self.graphics && code >= b'@' {
            BUSINESS_GRAPHICS + (code & 0x1f) as u16
        } else {
            national::glyph(machine.settings.get(NATIONAL_SET), code)
        }
    }

    /// Writes any code as a character, in any mode.
    #[inline(never)]
    pub(super) fn write<H: Hardware>(&mut self, machine: &mut Machine<H>, code: u8) {
        let cell = self.glyph(machine, code) | machine.screen.pen;
        self.write_cell(machine, cell);
    }

    pub(super) fn write_cell<H: Hardware>(&mut self, machine: &mut Machine<H>, cell: u16) {
        cursor::skip_forward(&mut machine.screen);
        if self.insert
            && !machine.screen.insert
            && let Some(flow) = self.flow(&mut machine.screen)
        {
            flow.insert(&mut machine.screen, 1);
        }
        self.overwrite(&mut machine.screen, cell);
    }

    /// Writes a printable character. If that moves the page, the ones that wait behind it in the
    /// ring go in with it, up to the end of the row.
    #[inline(never)]
    pub(super) fn write_text<H: Hardware>(&mut self, machine: &mut Machine<H>, code: u8) {
        if self.insert && self.merges_edits(machine) {
            self.insert_text(machine, code)
        } else {
            self.write(machine, code)
        }
    }

    #[inline(never)]
    fn insert_text<H: Hardware>(&mut self, machine: &mut Machine<H>, code: u8) {
        cursor::skip_forward(&mut machine.screen);
        let Some(flow) = self.flow(&mut machine.screen) else { return };
        let room = flow.last_column(flow.start.row) + 1 - flow.start.column;
        let (mut text, mut count) = ([code; COLUMNS], 1);
        while count < room.min(COLUMNS) && matches!(machine.byte_ahead(0), Some(b' '..DEL)) {
            (text[count], count) = (machine.take_byte_ahead(), count + 1);
        }
        flow.insert(&mut machine.screen, count);
        for &code in text.iter().take(count) {
            let cell = self.glyph(machine, code) | machine.screen.pen;
            self.overwrite(&mut machine.screen, cell);
            super::follow_cursor(machine);
        }
    }

    #[inline(always)]
    fn overwrite<H: Hardware>(&self, screen: &mut Screen<H>, cell: u16) {
        if !self.protect {
            screen.put_cell(cell);
        } else if !screen.is_protected(screen.cursor()) {
            screen.set_cell(screen.cursor(), cell);
            if screen.wrap || screen.column() < screen.right_margin() {
                cursor::forespace(screen);
            }
        }
    }

    /// Obeys ESC m.
    pub(super) fn write_many<H: Hardware>(
        &mut self,
        machine: &mut Machine<H>,
        code: u8,
        count: u8,
    ) {
        (self.repeated, self.repeats) = (code, count);
        self.write_repeats(machine);
        if self.repeats > 0 {
            machine.resume_later();
        }
    }

    /// Writes as many of ESC m's characters as can be written quickly, and at least one.
    pub(super) fn write_repeats<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        let cell = self.glyph(machine, self.repeated) | machine.screen.pen;
        let moves_page = self.insert && self.page_edit;
        let in_runs = !(self.protect || moves_page);
        while self.repeats > 0 {
            let screen = &mut machine.screen;
            let Position { row, column } = screen.cursor();
            self.repeats -= 1;
            // A run stops short of the character that may wrap.
            let run = (self.repeats as usize).min(screen.right_margin() - column);
            if in_runs && run > 0 {
                screen.shift_right(
                    screen.cursor(),
                    screen.right_margin(),
                    run * self.insert as usize,
                );
                screen.fill_row(row, column, column + run - 1, cell, Protection::NONE);
                screen.right(run);
                self.repeats -= run as u8;
            }
            self.write_cell(machine, cell);
            let is_enough = moves_page || self.protect && self.repeats.is_multiple_of(8);
            if is_enough || machine.screen.owes_scroll() {
                break;
            }
        }
    }

    /// The cells that inserting or deleting a character moves.
    fn flow<H: Hardware>(&self, screen: &mut Screen<H>) -> Option<Flow> {
        let last_row = if self.page_edit { cursor::last_row(screen) } else { screen.row() };
        end_of_field(screen, last_row).map(|end| Flow::to(screen, end))
    }

    /// Moving a page outlasts several bytes at 115,200 baud, however far it moves. So the host's
    /// like edits that have come meanwhile are made as one, unless the printer must see each byte.
    fn merges_edits<H>(&self, machine: &Machine<H>) -> bool {
        self.page_edit && machine.source == Source::Host && self.aux == AuxMode::Off
    }

    /// Obeys ESC Q or ESC W, by its letter.
    #[inline(never)]
    pub(super) fn insert_or_delete<H: Hardware>(&self, machine: &mut Machine<H>, letter: u8) {
        let Some(flow) = self.flow(&mut machine.screen) else { return };
        let mut count = 1;
        while self.merges_edits(machine)
            && count < flow.width
            && machine.byte_ahead(0) == Some(ESC)
            && machine.byte_ahead(1) == Some(letter)
        {
            machine.take_byte_ahead();
            machine.take_byte_ahead();
            count += 1;
        }
        match letter {
            b'Q' => flow.insert(&mut machine.screen, count),
            _ => flow.delete(&mut machine.screen, count),
        }
    }

    /// The five clears and the alignment pattern, by their letters.
    #[inline(never)]
    pub(super) fn clear<H: Hardware>(&mut self, machine: &mut Machine<H>, letter: u8) {
        let settings = &machine.settings;
        let spares = matches!(letter, b';' | b':') && settings.is_on(CLEAR_COMMANDS);
        let cell = match letter {
            b'H' => b'H' as u16,
            b'*' | b':' => fill_cell(settings.get(FILL_2)),
            b',' => fill_cell(settings.get(FILL_1)) | attributes::protected_bits(settings),
            _ => machine.screen.fill,
        };
        if letter == b',' {
            (self.graphics, self.attribute) = (false, 0);
            self.switch_mode(machine, b'Z');
        }
        if !spares {
            machine.screen.reset_region();
        }
        if self.write_protect || self.protect && !spares {
            (self.write_protect, self.protect) = (false, self.protect && spares);
            self.obey_modes(machine);
        }
        machine.screen.erase_with(Extent::Page, cell, machine.screen.protection);
        cursor::home(&mut machine.screen);
    }
}
