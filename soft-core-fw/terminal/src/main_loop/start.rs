//! Power-up, and the two kinds of reset: the key's, which tests the terminal, and the host's.

use dotclock_map::Register;
use dotclock_map::register::{Waiting, status};

use super::nvram::Nvram;
use super::{FamilyStore, Terminal};
use crate::machine::{MILLISECOND, notice, self_test};
use crate::{Hardware, catalogue};

const POWER_UP_BEEP: u16 = 60 * MILLISECOND;

impl<H: Hardware, S: FamilyStore<H>> Terminal<H, S> {
    /// Powers up.
    pub fn start(&mut self) {
        let machine = &mut self.machine;
        machine.start_clock();
        // A restart may have cut a look-ahead short.
        machine.write(Register::PeekOffset, 0);
        let status = machine.status();
        for (cause, news) in
            [(status::WATCHDOG_RESTART, notice::WATCHDOG), (status::TRAP_RESTART, notice::TRAP)]
        {
            if status & cause != 0 {
                machine.report(news);
            }
        }
        let restarted = machine.notices() != 0;
        let host_is_stopped = machine.has_left_host_stopped();
        self.test_and_load(!restarted);
        if restarted || host_is_stopped {
            self.machine.owe_xon();
        }
    }

    pub(super) fn reset_by_key(&mut self) {
        self.reset_pressed = false;
        self.setup.close(&mut self.machine, self.running.store());
        self.keys.clear();
        self.machine.abort_output();
        self.machine.empty_ring();
        self.machine.forget_news();
        self.test_and_load(false);
    }

    /// What power-up and the Reset key have in common.
    fn test_and_load(&mut self, ports_closed: bool) {
        let machine = &mut self.machine;
        machine.write(Register::Watchdog, 0);
        machine.write(Register::Waiting, Waiting::Working as u16);
        machine.write(Register::Video, 0);
        machine.flash().wake();
        let mut faults = 0;
        self.saved.start(&catalogue::TABLE, machine.hardware_ref().factory_defaults());
        if machine.status() & status::FACTORY_DEFAULTS != 0 {
            self.nvram.start_wiping(machine.clock.now);
        } else if !Nvram::load(machine, &mut self.saved) {
            faults |= notice::NVRAM_CHECKSUM;
        }
        // Before the self test: a boot from flash has used much of the 0.1 s allowed.
        machine.settings.copy_from(&self.saved);
        machine.open_ports(ports_closed);
        faults |= self_test::processor_faults(machine.hardware());
        if !self_test::display_memory_works(machine.hardware()) {
            faults |= notice::RAM_FAULT;
        }
        if !self.running.fetch_font(machine) {
            faults |= notice::ROM_CHECKSUM;
        }
        machine.report(faults);
        self.reset();
        if faults == 0 {
            self.machine.chirp(POWER_UP_BEEP);
        }
    }

    /// Returns to the saved settings and an empty screen.
    pub(super) fn reset(&mut self) {
        self.machine.return_to(&self.saved);
        self.start_type();
    }

    pub(super) fn start_type(&mut self) {
        self.status_line.invalidate();
        self.running.start(&mut self.machine);
    }
}
