//! What the decode stage tells the execute stage.

use rust_hdl::prelude::*;

/// What the execute stage does with an instruction.
#[derive(Copy, Clone, Debug, PartialEq, LogicState)]
pub enum Kind {
    /// Nothing: the slot behind a jump.
    Bubble,
    /// The ALU on two registers.
    Compute,
    /// The ALU on a register and the immediate. `lui` adds to x0.
    ComputeImmediate,
    /// `auipc`.
    AddToPc,
    /// `jal`: to the instruction's address plus the immediate.
    Jump,
    /// `jalr`: to a register plus the immediate.
    JumpRegister,
    /// A jump that depends on a comparison of two registers.
    Branch,
    /// From memory to a register.
    Load,
    /// From a register to memory.
    Store,
    /// A trap.
    Illegal,
}
