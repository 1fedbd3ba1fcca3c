//! Writes a rust-hdl design as Verilog-2005.
//!
//! rust-hdl's own writer puts all of a module's logic into one `always @(*)` block and every
//! flip-flop into a module. Simulators then see loops that are not there, and a literal is 32
//! bits wide whatever it stands beside. This writer takes the same syntax tree and gives one
//! `assign` to each wire and one clocked block to a module's flip-flops, with every width exact.
//!
//! It asks one thing of an `update` function: once read, a signal is not assigned again.
//! A design that it cannot write is a bug in the gateware, so it panics.

mod expression;
mod module;
mod statement;

use rust_hdl::prelude::Block;

use crate::tree::Module;

/// The Verilog of `design`, whose top module is called `name`.
pub fn write(name: &str, design: impl Block) -> String {
    module::with_children(&Module::of(name, design))
}
