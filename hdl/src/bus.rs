//! Decodes the CPU's addresses, as U439 did, and holds an access until its target is free.

use rust_hdl::prelude::*;

use crate::constants::DATA_PAGE;

/// Program and data memory answer at once. An access to display RAM or a register is latched and
/// made on a later clock, so a store costs the CPU nothing unless its target is busy.
#[derive(LogicBlock, Default)]
pub struct Bus {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,

    /// The address of the CPU's load or store, in bytes.
    pub address: Signal<In, Bits<18>>,
    /// High for one clock.
    pub load: Signal<In, Bit>,
    /// High for one clock.
    pub store: Signal<In, Bit>,
    /// The low half of what is stored: cells and registers have no more.
    pub store_data: Signal<In, Bits<16>>,
    /// What was loaded, on the next clock without `stall`.
    pub load_data: Signal<Out, Bits<32>>,
    /// The last load or store is not done yet.
    pub stall: Signal<Out, Bit>,

    /// `address` lies in program memory.
    pub in_program: Signal<Out, Bit>,
    /// `address` lies in data memory.
    pub in_data: Signal<Out, Bit>,
    /// Program memory's word, on the clock after a load.
    pub from_program: Signal<In, Bits<32>>,
    /// Data memory's word, on the clock after a load.
    pub from_data: Signal<In, Bits<32>>,

    /// What a latched access writes.
    pub data: Signal<Out, Bits<16>>,
    /// The cell that a latched access reads or writes.
    pub cell_address: Signal<Out, Bits<13>>,
    /// High until granted.
    pub cell_write: Signal<Out, Bit>,
    /// A cell is read on this clock.
    pub cell_read: Signal<Out, Bit>,
    /// Display RAM makes the access on this clock.
    pub cell_granted: Signal<In, Bit>,
    /// The cell, on the clock after the grant.
    pub from_display: Signal<In, Bits<16>>,

    /// The register, in either bank, that a latched access reads or writes.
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

    source: DFF<Source>,
    /// A latched access has not been made yet.
    pending: DFF<Bit>,
    writing: DFF<Bit>,
    latched_address: DFF<Bits<13>>,
    latched_data: DFF<Bits<16>>,
    made: Signal<Local, Bit>,
    /// The latched register is in the second bank.
    extended: Signal<Local, Bit>,
}

#[derive(Copy, Clone, Debug, PartialEq, LogicState)]
enum Source {
    Program,
    Data,
    Display,
    Registers,
}

impl Logic for Bus {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, source, pending, writing, latched_address, latched_data);
        self.in_data.next = self.address.val().get_bits::<5>(12) == DATA_PAGE;
        self.in_program.next = self.address.val().get_bits::<5>(12) < DATA_PAGE;
        self.data.next = self.latched_data.q.val();
        self.cell_address.next = self.latched_address.q.val();
        self.register.next = self.latched_address.q.val().get_bits::<5>(1);

        self.extended.next = self.latched_address.q.val().get_bit(6);

        self.made.next = false;
        self.stall.next = false;
        self.cell_write.next = false;
        self.cell_read.next = false;
        self.register_read.next = false;
        self.register_write.next = false;
        self.extension_read.next = false;
        self.extension_write.next = false;
        if self.pending.q.val() {
            if self.source.q.val() == Source::Display {
                self.made.next = self.cell_granted.val();
                // A cell that is read comes a clock after the grant.
                self.stall.next = !self.cell_granted.val() || !self.writing.q.val();
                self.cell_write.next = self.writing.q.val();
                self.cell_read.next = self.cell_granted.val() && !self.writing.q.val();
            } else {
                self.made.next = !self.register_busy.val();
                self.stall.next = self.register_busy.val();
                if !self.register_busy.val() {
                    if self.extended.val() {
                        self.extension_read.next = !self.writing.q.val();
                        self.extension_write.next = self.writing.q.val();
                    } else {
                        self.register_read.next = !self.writing.q.val();
                        self.register_write.next = self.writing.q.val();
                    }
                }
            }
        }
        if self.made.val() {
            self.pending.d.next = false;
        }

        if self.load.val() || self.store.val() {
            self.pending.d.next = self.address.val().get_bit(16);
            self.writing.d.next = self.store.val();
            self.latched_address.d.next = self.address.val().get_bits::<13>(1);
            self.latched_data.d.next = self.store_data.val();
            if self.in_data.val() {
                self.source.d.next = Source::Data;
            } else if !self.address.val().get_bit(16) {
                self.source.d.next = Source::Program;
            } else if self.address.val().get_bit(17) {
                self.source.d.next = Source::Registers;
            } else {
                self.source.d.next = Source::Display;
            }
        }

        match self.source.q.val() {
            Source::Data => self.load_data.next = self.from_data.val(),
            Source::Program => self.load_data.next = self.from_program.val(),
            Source::Registers => {
                if self.extended.val() {
                    self.load_data.next = bit_cast::<32, 16>(self.from_extension.val());
                } else {
                    self.load_data.next = bit_cast::<32, 16>(self.from_register.val());
                }
            }
            Source::Display => {
                self.load_data.next = bit_cast::<32, 16>(self.from_display.val()) << 16
                    | bit_cast::<32, 16>(self.from_display.val())
            }
        }
    }
}
