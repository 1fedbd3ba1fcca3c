//! A small memory that can join two clock domains.

use rust_hdl::prelude::*;

/// A block RAM with a write port and a read port, each on its own clock. It starts as zeros.
/// Reading a word as it is written gives nonsense.
#[derive(LogicBlock, Default)]
pub struct DualPortRam<const ADDRESS: usize, const WIDTH: usize> {
    /// The write port's clock.
    pub write_clock: Signal<In, Clock>,
    /// Writes `write_data` at `write_address` on this clock.
    pub write: Signal<In, Bit>,
    /// In words.
    pub write_address: Signal<In, Bits<ADDRESS>>,
    /// The word to write.
    pub write_data: Signal<In, Bits<WIDTH>>,

    /// The read port's clock.
    pub read_clock: Signal<In, Clock>,
    /// Reads the word at `read_address` on this clock.
    pub read: Signal<In, Bit>,
    /// In words.
    pub read_address: Signal<In, Bits<ADDRESS>>,
    /// From the clock after a read until the next read.
    pub read_data: Signal<Out, Bits<WIDTH>>,
}

impl<const ADDRESS: usize, const WIDTH: usize> Logic for DualPortRam<ADDRESS, WIDTH> {
    fn update(&mut self) {}

    fn hdl(&self) -> Verilog {
        Verilog::Custom(format!(
            "  (* no_rw_check *) reg [{}:0] words [0:{}];
{}  always @(posedge read_clock) if (read) read_data <= words[read_address];
  always @(posedge write_clock) if (write) words[write_address] <= write_data;",
            WIDTH - 1,
            (1 << ADDRESS) - 1,
            super::clear(1 << ADDRESS),
        ))
    }
}
