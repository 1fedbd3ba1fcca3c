//! Writing, inserting, deleting and clearing.

use dotclock_map::glyph::{BUSINESS_GRAPHICS, EMPTY};

use super::settings::{CLEAR_COMMANDS, FILL_1, FILL_2};
use super::{Adm12, NATIONAL_SET, attributes, cursor};
use crate::Hardware;
use crate::machine::Machine;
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
        if self.insert && !machine.screen.insert {
            self.insert_character(machine);
        }
        let screen = &mut machine.screen;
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

    /// The last cell that inserting or deleting a character moves.
    fn end_of_edit<H: Hardware>(&self, screen: &mut Screen<H>) -> Option<Position> {
        end_of_field(screen, if self.page_edit { cursor::last_row(screen) } else { screen.row() })
    }

    pub(super) fn insert_character<H: Hardware>(&self, machine: &mut Machine<H>) {
        let screen = &mut machine.screen;
        let Some(end) = self.end_of_edit(screen) else { return };
        let (mut at, mut entering) = (screen.cursor(), SPACE);
        while at.row <= end.row {
            let last = if at.row == end.row { end.column } else { screen.right_margin() };
            let leaving = screen.cell(Position::new(at.row, last));
            screen.shift_right(at, last, 1);
            if entering != screen.fill {
                screen.set_cell(at, entering);
            }
            (at, entering) = (Position::new(at.row + 1, 0), leaving);
        }
    }

    pub(super) fn delete_character<H: Hardware>(&self, machine: &mut Machine<H>) {
        let screen = &mut machine.screen;
        let Some(end) = self.end_of_edit(screen) else { return };
        let (mut at, margin) = (screen.cursor(), screen.right_margin());
        while at.row < end.row {
            screen.shift_left(at, margin, 1);
            at = Position::new(at.row + 1, 0);
            let entering = screen.cell(at);
            screen.set_cell(Position::new(at.row - 1, margin), entering);
        }
        screen.shift_left(at, end.column, 1);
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
