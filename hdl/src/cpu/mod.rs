//! An RV32I CPU with compressed instructions, in place of the original's 8031 (U409).
//!
//! It has three stages. *Fetch* gives program memory an address. *Decode* takes the instruction
//! apart and gives the register file its addresses. *Execute* computes, branches, stores and
//! writes back. An instruction takes one clock. A load takes two, because it borrows the fetch
//! port, and a taken branch two, because the instruction behind it is dropped.
//!
//! There are no interrupts and no control registers. `ecall`, `ebreak` and unknown opcodes trap.
//! Misaligned accesses are not caught: safe Rust makes none.

mod alu;
mod compressed;
mod decoder;
mod immediate;
mod load_store;
mod operation;
mod register_file;

use rust_hdl::prelude::*;

use crate::constants::BOOT_ROM;
use alu::Alu;
use decoder::Decoder;
use load_store::LoadStore;
use operation::Kind;
use register_file::RegisterFile;

/// The three stages, and the control that holds them while memory is busy.
#[derive(LogicBlock, Default)]
pub struct Cpu {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// For at least one clock. The CPU then starts in the boot ROM.
    pub reset: Signal<In, Bit>,
    /// High for one clock at an illegal instruction.
    pub trap: Signal<Out, Bit>,

    /// In halfwords: the next instruction's address, or else a load's.
    pub program_address: Signal<Out, Bits<15>>,
    /// The 32 bits at the previous clock's `program_address`.
    pub instruction: Signal<In, Bits<32>>,
    /// The store on this clock comes from the boot ROM, and so may write program memory.
    /// `program_address` is then its address.
    pub boot_store: Signal<Out, Bit>,

    /// In bytes: where a load or store goes. Valid with `load` or `store`.
    pub address: Signal<Out, Bits<18>>,
    /// High for one clock. `load_data` is taken on the next one without `stall`.
    pub load: Signal<Out, Bit>,
    /// The word that was loaded.
    pub load_data: Signal<In, Bits<32>>,
    /// High for one clock at a store.
    pub store: Signal<Out, Bit>,
    /// With `store`: the value, in its place in the word.
    pub store_data: Signal<Out, Bits<32>>,
    /// With `store`: which bytes of the word change.
    pub store_lanes: Signal<Out, Bits<4>>,
    /// The last load or store is not done yet.
    pub stall: Signal<In, Bit>,

    decoder: Decoder,
    registers: RegisterFile,
    alu: Alu,
    load_store: LoadStore,

    /// The address of the instruction in decode, in halfwords.
    decode_pc: DFF<Bits<15>>,
    // The instruction in execute.
    pc: DFF<Bits<15>>,
    kind: DFF<Kind>,
    function: DFF<Bits<3>>,
    alternate: DFF<Bit>,
    rd: DFF<Bits<5>>,
    rs1: DFF<Bits<5>>,
    rs2: DFF<Bits<5>>,
    immediate: DFF<Bits<32>>,
    /// A load or a boot store took `program_address` on the last clock, so decode holds no
    /// instruction.
    port_lent: DFF<Bit>,
    /// Where the load that is under way goes.
    load_rd: DFF<Bits<5>>,

    hold: Signal<Local, Bit>,
    /// What is done on this clock.
    executed: Signal<Local, Kind>,
    pc_bytes: Signal<Local, Bits<16>>,
    jump: Signal<Local, Bit>,
    next_pc: Signal<Local, Bits<15>>,
}

impl Logic for Cpu {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, decode_pc, pc, kind, function, alternate, rd, rs1, rs2, immediate);
        dff_setup!(self, clock, port_lent, load_rd);
        clock!(self, clock, registers, load_store);
        self.hold.next = self.port_lent.q.val() || self.stall.val() || self.reset.val();
        self.executed.next = self.kind.q.val();
        if self.hold.val() {
            self.executed.next = Kind::Bubble;
        }
        self.trap.next = self.executed.val() == Kind::Illegal;

        // Execute.
        self.pc_bytes.next = bit_cast::<16, 15>(self.pc.q.val()) << 1;
        self.alu.function.next = self.function.q.val();
        self.alu.alternate.next = self.alternate.q.val();
        self.alu.left.next = self.registers.first.val();
        if self.kind.q.val() == Kind::AddToPc {
            self.alu.left.next = bit_cast::<32, 16>(self.pc_bytes.val());
        }
        self.alu.right.next = self.immediate.q.val();
        if self.kind.q.val() == Kind::Compute || self.kind.q.val() == Kind::Branch {
            self.alu.right.next = self.registers.second.val();
        }
        if self.kind.q.val() == Kind::Branch || self.kind.q.val() == Kind::Jump {
            self.address.next =
                bit_cast::<18, 16>(self.pc_bytes.val()) + self.immediate.q.val().get_bits::<18>(0);
        } else {
            self.address.next = self.registers.first.val().get_bits::<18>(0)
                + self.immediate.q.val().get_bits::<18>(0);
        }
        self.jump.next = self.executed.val() == Kind::Jump
            || self.executed.val() == Kind::JumpRegister
            || (self.executed.val() == Kind::Branch && self.alu.branch_taken.val());

        self.load.next = self.executed.val() == Kind::Load;
        self.store.next = self.executed.val() == Kind::Store;
        self.boot_store.next = self.store.val() && (self.pc.q.val() & BOOT_ROM) == BOOT_ROM;
        self.load_store.load.next = self.load.val();
        self.load_store.function.next = self.function.q.val();
        self.load_store.offset.next = self.address.val().get_bits::<2>(0);
        self.load_store.from_register.next = self.registers.second.val();
        self.load_store.from_memory.next = self.load_data.val();
        self.store_data.next = self.load_store.to_memory.val();
        self.store_lanes.next = self.load_store.lanes.val();

        // Write back. Only instructions with a result have an `rd` other than x0.
        self.registers.target.next = self.rd.q.val();
        self.registers.write.next = self.executed.val() != Kind::Bubble && !self.load.val();
        if self.port_lent.q.val() {
            self.registers.target.next = self.load_rd.q.val();
            self.registers.write.next = !self.stall.val();
            self.registers.result.next = self.load_store.to_register.val();
        } else if self.kind.q.val() == Kind::Jump || self.kind.q.val() == Kind::JumpRegister {
            self.registers.result.next = bit_cast::<32, 15>(self.decode_pc.q.val()) << 1;
        } else {
            self.registers.result.next = self.alu.result.val();
        }

        // Decode. While execute is held, the same instruction is fetched over and over.
        self.decoder.instruction.next = self.instruction.val();
        if self.hold.val() {
            self.registers.first_source.next = self.rs1.q.val();
            self.registers.second_source.next = self.rs2.q.val();
            self.port_lent.d.next = self.port_lent.q.val() && self.stall.val();
        } else {
            self.registers.first_source.next = self.decoder.rs1.val();
            self.registers.second_source.next = self.decoder.rs2.val();
            self.port_lent.d.next = self.load.val() || self.boot_store.val();
            self.load_rd.d.next = self.rd.q.val();
            self.pc.d.next = self.decode_pc.q.val();
            self.kind.d.next = self.decoder.kind.val();
            self.function.d.next = self.decoder.function.val();
            self.alternate.d.next = self.decoder.alternate.val();
            self.rd.d.next = self.decoder.rd.val();
            self.rs1.d.next = self.decoder.rs1.val();
            self.rs2.d.next = self.decoder.rs2.val();
            self.immediate.d.next = self.decoder.immediate.val();
        }
        if self.jump.val() || self.reset.val() {
            self.kind.d.next = Kind::Bubble;
        }

        // Fetch.
        if self.jump.val() {
            self.next_pc.next = self.address.val().get_bits::<15>(1);
        } else if self.reset.val() {
            self.next_pc.next = BOOT_ROM.into();
        } else if self.hold.val() {
            self.next_pc.next = self.decode_pc.q.val();
        } else {
            self.next_pc.next =
                self.decode_pc.q.val() + bit_cast::<15, 2>(self.decoder.halfwords.val());
        }
        self.decode_pc.d.next = self.next_pc.val();
        self.program_address.next = self.next_pc.val();
        if self.load.val() || self.boot_store.val() {
            self.program_address.next =
                bit_cast::<15, 14>(self.address.val().get_bits::<14>(2)) << 1;
        }
    }
}
