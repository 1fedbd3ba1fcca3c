//! Writing, inserting, deleting and clearing.

use dotclock_map::glyph::BUSINESS_GRAPHICS;

use super::output::AuxMode;
use super::settings::{CLEAR_COMMANDS, FILL_1, FILL_2};
use super::{Adm12, NATIONAL_SET, attributes};
use crate::Hardware;
use crate::machine::{Machine, Source};
use crate::screen::{Extent, Position, Protection, Screen};
use crate::settings::Setting;
use crate::shared::form::{self, fill_cell};
use crate::shared::national;

pub fn erase_line<H: Hardware>(machine: &mut Machine<H>, fill: Setting) {
    form::erase_field(&mut machine.screen, fill_cell(machine.settings.get(fill)));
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
        form::skip_forward(&mut machine.screen);
        if self.insert && !machine.screen.insert {
            form::insert_character(&mut machine.screen, self.page_edit);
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
        form::insert_text(machine, code, |machine, code| {
            let cell = self.glyph(machine, code) | machine.screen.pen;
            self.overwrite(&mut machine.screen, cell);
            super::follow_cursor(machine);
        });
    }

    #[inline(always)]
    fn overwrite<H: Hardware>(&self, screen: &mut Screen<H>, cell: u16) {
        if self.protect { form::put_in_field(screen, cell) } else { screen.put_cell(cell) }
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

    /// Whether the host's edits of a whole page may be made together: the printer must see each byte.
    fn merges_edits<H>(&self, machine: &Machine<H>) -> bool {
        self.page_edit && machine.source == Source::Host && self.aux == AuxMode::Off
    }

    /// Obeys ESC Q or ESC W, by its letter.
    #[inline(never)]
    pub(super) fn insert_or_delete<H: Hardware>(&self, machine: &mut Machine<H>, letter: u8) {
        form::insert_or_delete(machine, letter, self.page_edit, self.merges_edits(machine));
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
        form::home(&mut machine.screen);
    }
}
