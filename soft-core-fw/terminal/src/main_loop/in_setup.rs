//! Going into Setup and out again, and fetching the code that it needs meanwhile.

use dotclock_map::register::status;

use super::{FamilyStore, Terminal};
use crate::keyboard::KeyPress;
use crate::setup::Exit;
use crate::{Hardware, settings};

impl<H: Hardware, S: FamilyStore<H>> Terminal<H, S> {
    pub(super) fn setup_pressed(&mut self, save: bool) {
        if self.setup.is_open() {
            self.leave_setup(if save { Exit::Save } else { Exit::Leave });
        } else if self.machine.status() & status::SETUP_LOCK == 0
            && !self.machine.settings.is_on(settings::SETUP_LOCK)
        {
            self.watch_conditions();
            self.setup.open(&mut self.machine, self.conditions.stops());
            self.draw_setup();
        }
    }

    pub(super) fn setup_key(&mut self, press: KeyPress) {
        match self.setup.key(&mut self.machine, self.running.store(), press) {
            Some(exit) => self.leave_setup(exit),
            None => self.draw_setup(),
        }
    }

    /// The menus are those of the type that is chosen, which may not be the one that is running.
    fn draw_setup(&mut self) {
        if self.setup.shows_pages() {
            self.setup.draw_page(&mut self.machine, self.running.store());
        } else {
            let own_items = self.running.fetch(&mut self.machine);
            self.setup.draw_menu(&mut self.machine, own_items);
        }
    }

    fn leave_setup(&mut self, exit: Exit) {
        let machine = &mut self.machine;
        self.setup.close(machine, self.running.store());
        if exit == Exit::Save {
            self.saved.copy_from(&machine.settings);
            self.nvram.start_saving(machine.clock.now);
        }
        if self.running.is_outdated(machine) || self.running.fetch(machine).is_none() {
            self.start_type();
        }
        let (machine, emulation) = (&mut self.machine, self.running.emulation());
        if exit == Exit::Release {
            machine.release();
            emulation.release(machine);
        }
        emulation.configure(machine);
    }
}
