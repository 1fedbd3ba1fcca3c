//! Reset (U414C on the original), restarts, and the pins that say how to start.

use rust_hdl::prelude::*;

use crate::constants::*;
use crate::synchroniser::Synchroniser;

/// Decides when the terminal and its CPU run, and remembers why the CPU last restarted.
#[derive(LogicBlock, Default)]
pub struct Supervisor {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// The reset pin, active high. It may change at any time.
    pub reset: Signal<In, Bit>,
    /// The pin that locks Setup. It may change at any time.
    pub setup_lock: Signal<In, Bit>,
    /// The pin that asks for the factory defaults. It may change at any time.
    pub factory_defaults: Signal<In, Bit>,
    /// Tied high where program memory is not preloaded.
    pub boot_from_flash: Signal<In, Bit>,
    /// High for one clock at an illegal instruction. It restarts the CPU alone: the picture and the
    /// receive ring go on.
    pub trap: Signal<In, Bit>,
    /// High for one clock when the watchdog runs out. It too restarts the CPU alone.
    pub starved: Signal<In, Bit>,

    /// Low during a reset and for the first clocks after power-up, straight from a flip-flop.
    pub running: Signal<Out, Bit>,
    /// High while `running` is low, and for one clock at a restart.
    pub cpu_reset: Signal<Out, Bit>,
    /// The bits of the `Status` register for the three pins and the last restart. The others are 0.
    pub status: Signal<Out, Bits<16>>,

    resetting: Synchroniser,
    locked: Synchroniser,
    defaults: Synchroniser,
    from_flash: Synchroniser,
    /// Counts the clocks that the synchronisers need after power-up.
    awake: DFF<Bits<3>>,
    cpu_running: DFF<Bit>,
    by_watchdog: DFF<Bit>,
    by_trap: DFF<Bit>,
}

impl Logic for Supervisor {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, awake, cpu_running, by_watchdog, by_trap);
        clock!(self, clock, resetting, locked, defaults, from_flash);
        self.resetting.outside.next = self.reset.val();
        self.locked.outside.next = self.setup_lock.val();
        self.defaults.outside.next = self.factory_defaults.val();
        self.from_flash.outside.next = self.boot_from_flash.val();

        self.running.next = self.awake.q.val().get_bit(2);
        self.cpu_reset.next = !self.cpu_running.q.val();
        self.cpu_running.d.next = self.running.val() && !self.trap.val() && !self.starved.val();
        if self.resetting.inside.val() {
            self.awake.d.next = 0.into();
        } else if !self.running.val() {
            self.awake.d.next = self.awake.q.val() + 1;
        }
        if !self.running.val() {
            self.by_watchdog.d.next = false;
            self.by_trap.d.next = false;
        } else if self.trap.val() || self.starved.val() {
            self.by_watchdog.d.next = self.starved.val();
            self.by_trap.d.next = self.trap.val();
        }

        self.status.next = bit_cast::<16, 1>(self.locked.inside.val().into()) << STATUS_SETUP_LOCK
            | bit_cast::<16, 1>(self.defaults.inside.val().into()) << STATUS_FACTORY_DEFAULTS
            | bit_cast::<16, 1>(self.from_flash.inside.val().into()) << STATUS_BOOT_FROM_FLASH
            | bit_cast::<16, 1>(self.by_watchdog.q.val().into()) << STATUS_WATCHDOG_RESTART
            | bit_cast::<16, 1>(self.by_trap.q.val().into()) << STATUS_TRAP_RESTART;
    }
}
