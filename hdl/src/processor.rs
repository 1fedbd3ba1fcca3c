//! The CPU with its memories and its bus.

use rust_hdl::prelude::*;

use crate::bus::Bus;
use crate::constants::MAPPING;
use crate::cpu::Cpu;
use crate::memory::{DataMemory, ProgramMemory};

/// All that the rest of the terminal sees of the CPU: accesses to display RAM and to registers.
#[derive(LogicBlock)]
pub struct Processor {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// For at least one clock. The CPU then starts in the boot ROM.
    pub reset: Signal<In, Bit>,
    /// High for one clock at an illegal instruction.
    pub trap: Signal<Out, Bit>,
    /// Program memory holds a whole image, and none is fetched from flash.
    pub preloaded: Signal<In, Bit>,

    /// What is written, to a cell or to a register.
    pub data: Signal<Out, Bits<16>>,
    /// The cell that is read or written.
    pub cell_address: Signal<Out, Bits<13>>,
    /// High until granted.
    pub cell_write: Signal<Out, Bit>,
    /// A cell is read on this clock.
    pub cell_read: Signal<Out, Bit>,
    /// Display RAM makes the CPU's access on this clock.
    pub cell_granted: Signal<In, Bit>,
    /// The cell, on the clock after the grant.
    pub from_display: Signal<In, Bits<16>>,

    /// The number of the register, in either bank, that is read or written.
    pub register: Signal<Out, Bits<5>>,
    /// That register cannot be used on this clock.
    pub register_busy: Signal<In, Bit>,
    /// High for one clock, on which `from_register` is taken.
    pub register_read: Signal<Out, Bit>,
    /// High for one clock.
    pub register_write: Signal<Out, Bit>,
    /// The value of that [`dotclock_map::Register`].
    pub from_register: Signal<In, Bits<16>>,
    /// High for one clock, on which `from_extension` is taken.
    pub extension_read: Signal<Out, Bit>,
    /// High for one clock.
    pub extension_write: Signal<Out, Bit>,
    /// The value of that [`dotclock_map::Extension`].
    pub from_extension: Signal<In, Bits<16>>,

    cpu: Cpu,
    bus: Bus,
    code: ProgramMemory,
    ram: DataMemory,
}

impl Processor {
    /// See [`crate::Design::image_bytes`].
    pub fn new(image_bytes: Option<u32>) -> Self {
        assemble! {
            code: ProgramMemory::new(image_bytes),
            .. clock, reset, trap, preloaded, data, cell_address, cell_write, cell_read, cell_granted,
               from_display, register, register_busy, register_read, register_write, from_register,
               extension_read, extension_write, from_extension, cpu, bus, ram
        }
    }
}

impl Logic for Processor {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, cpu, bus, code, ram);
        self.cpu.reset.next = self.reset.val();
        self.cpu.instruction.next = self.code.read_data.val();
        self.cpu.load_data.next = self.bus.load_data.val();
        self.cpu.stall.next = self.bus.stall.val();
        self.trap.next = self.cpu.trap.val();

        self.code.address.next = self.cpu.program_address.val();
        self.code.write.next = self.cpu.boot_store.val() && self.bus.in_program.val();
        self.code.write_data.next = self.cpu.store_data.val();
        self.code.preloaded.next = self.preloaded.val();
        self.code.mapping_write.next =
            self.bus.extension_write.val() && self.bus.register.val().index() == MAPPING;
        self.code.mapping.next = self.bus.data.val();

        self.ram.address.next = self.cpu.address.val().get_bits::<10>(2);
        self.ram.read.next = self.cpu.load.val();
        self.ram.write.next = self.cpu.store.val() && self.bus.in_data.val();
        self.ram.lanes.next = self.cpu.store_lanes.val();
        self.ram.write_data.next = self.cpu.store_data.val();

        self.bus.address.next = self.cpu.address.val();
        self.bus.load.next = self.cpu.load.val();
        self.bus.store.next = self.cpu.store.val();
        self.bus.store_data.next = self.cpu.store_data.val().get_bits::<16>(0);
        self.bus.from_program.next = self.code.read_data.val();
        self.bus.from_data.next = self.ram.read_data.val();
        self.bus.cell_granted.next = self.cell_granted.val();
        self.bus.from_display.next = self.from_display.val();
        self.bus.register_busy.next = self.register_busy.val();
        self.bus.from_register.next = self.from_register.val();
        self.bus.from_extension.next = self.from_extension.val();
        self.data.next = self.bus.data.val();
        self.cell_address.next = self.bus.cell_address.val();
        self.cell_write.next = self.bus.cell_write.val();
        self.cell_read.next = self.bus.cell_read.val();
        self.register.next = self.bus.register.val();
        self.register_read.next = self.bus.register_read.val();
        self.register_write.next = self.bus.register_write.val();
        self.extension_read.next = self.bus.extension_read.val();
        self.extension_write.next = self.bus.extension_write.val();
    }
}
