//! The modes, the saved cursor and the alternate screen.

use super::Shared;
use super::characters::{Characters, Set};
use super::commands::start_afresh;
use crate::Hardware;
use crate::machine::Machine;
use crate::screen::{Extent, SPACE, Screen};
use crate::settings;
use crate::settings::cursor::{BLINKING, UNDERLINE};

/// What DECSC saves.
#[derive(Clone, Copy)]
pub struct Saved {
    characters: Characters,
    pen: u16,
    ink: u16,
    row: u8,
    column: u8,
    origin: bool,
    wrap_pending: bool,
}

impl Saved {
    pub const NEW: Self = Self {
        characters: Characters::NEW,
        pen: 0,
        ink: 0,
        row: 0,
        column: 0,
        origin: false,
        wrap_pending: false,
    };
}

impl Shared {
    /// Moves the cursor, which origin mode keeps within the region.
    pub fn address<H: Hardware>(&self, screen: &mut Screen<H>, row: usize, column: usize) {
        let row = if self.origin { (screen.top() + row).min(screen.bottom()) } else { row };
        screen.go_to(row, column);
    }

    pub fn save_cursor<H: Hardware>(&mut self, screen: &Screen<H>) {
        self.saved[screen.page()] = Saved {
            characters: self.characters,
            pen: screen.pen,
            ink: screen.ink(),
            row: screen.row() as u8,
            column: screen.column() as u8,
            origin: self.origin,
            wrap_pending: screen.wrap_pending,
        };
    }

    pub fn restore_cursor<H: Hardware>(&mut self, screen: &mut Screen<H>) {
        let saved = self.saved[screen.page()];
        (self.characters, self.origin, screen.pen) = (saved.characters, saved.origin, saved.pen);
        screen.set_ink(saved.ink);
        let top = if self.origin { screen.top() } else { 0 };
        self.address(screen, (saved.row as usize).saturating_sub(top), saved.column as usize);
        screen.wrap_pending = saved.wrap_pending && screen.column() == screen.last_column();
    }

    /// SM and RM. DEC's `private` modes are those after a question mark.
    pub fn set_mode<H: Hardware>(
        &mut self,
        machine: &mut Machine<H>,
        private: bool,
        mode: u16,
        on: bool,
    ) {
        let screen = &mut machine.screen;
        match (private, mode) {
            (false, 2) => machine.modes.keyboard_locked = on,
            (false, 4) => screen.insert = on,
            (false, 12) => machine.switch(settings::DUPLEX, !on),
            (false, 20) => {
                self.new_line = on;
                machine.switch(settings::AUTO_CR, on);
            }
            (true, 1) => self.application_cursor = on,
            (true, 2) if !on => self.set_vt52(true),
            (true, 3) => start_afresh(screen, SPACE),
            (true, 4) => machine.switch(settings::SMOOTH_SCROLL, on),
            (true, 5) => machine.switch(settings::REVERSE_SCREEN, on),
            (true, 6) => {
                self.origin = on;
                self.address(screen, 0, 0);
            }
            (true, 7) => machine.switch(settings::WRAP, on),
            (true, 8) => machine.switch(settings::KEY_REPEAT, on),
            (true, 18) => self.printer.form_feed = on,
            (true, 19) => self.printer.region_only = !on,
            (true, 25) => machine.modes.cursor_hidden = !on,
            (true, 47 | 1047..=1049) => self.switch_screens(screen, mode, on),
            _ => {}
        }
    }

    /// xterm's modes: 47 only switches, 1047 clears on leaving, 1048 only saves and restores the
    /// cursor, and 1049 does that too and clears on entering.
    fn switch_screens<H: Hardware>(&mut self, screen: &mut Screen<H>, mode: u16, on: bool) {
        if on && mode >= 1048 {
            self.save_cursor(screen);
        }
        if !on && mode == 1047 && screen.page() == 1 {
            screen.erase(Extent::Page);
        }
        if mode != 1048 {
            screen.show_page(on as usize);
            screen.go_to_column(screen.column());
        }
        if on && mode == 1049 {
            screen.erase(Extent::Page);
        }
        if !on && mode >= 1048 {
            self.restore_cursor(screen);
        }
    }

    /// The sets that a reset chooses for the two halves.
    pub fn first_sets(&self) -> [Set; 2] {
        self.first_sets
    }

    /// Changes them. They then take the place of those in force, and of the saved ones.
    #[inline(never)]
    pub fn choose_first_sets(&mut self, [left, right]: [Set; 2]) {
        if self.first_sets[0] != left || self.first_sets[1] != right {
            (self.first_sets, self.characters) = ([left, right], Characters::of([left, right]));
            self.saved.iter_mut().for_each(|saved| saved.characters = self.characters);
        }
    }

    /// BS and CUB. Under xterm's reverse wrap, a pending wrap counts as a column.
    #[inline(never)]
    pub fn step_back<H: Hardware>(&self, screen: &mut Screen<H>, mut count: usize) {
        if self.reverse_wrap && screen.wrap {
            count -= screen.wrap_pending as usize;
            while count > screen.column() && screen.row() != screen.top() && screen.row() > 0 {
                count -= screen.column() + 1;
                screen.go_to(screen.row() - 1, usize::MAX);
            }
        }
        screen.left(count);
    }

    /// Either mode starts with fresh character sets.
    pub fn set_vt52(&mut self, on: bool) {
        (self.vt52, self.characters) = (on, Characters::of(self.first_sets));
    }

    /// DECSCUSR. The underline stands in for the bar.
    pub fn set_cursor_style<H: Hardware>(&self, machine: &mut Machine<H>, style: usize) {
        let form = match style {
            0 => self.own_cursor,
            1..=6 => ((style & 1) as u8 * BLINKING) | ((style > 2) as u8 * UNDERLINE),
            _ => return,
        };
        machine.set(settings::CURSOR, form);
    }

    /// DECSTR. It leaves wrap alone, since programs that send it count on wrap afterwards.
    pub fn soft_reset<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        let screen = &mut machine.screen;
        (self.origin, self.application_cursor) = (false, false);
        self.characters = Characters::of(self.first_sets);
        self.saved[screen.page()] = Saved { characters: self.characters, ..Saved::NEW };
        (screen.pen, screen.insert) = (0, false);
        screen.set_ink(0);
        screen.reset_region();
        (machine.modes.cursor_hidden, machine.modes.keyboard_locked) = (false, false);
        machine.switch(settings::KEYPAD_ALTERNATE, false);
    }
}
