//! The CPU's data memory.

use dotclock_map::memory::DATA_BYTES;
use rust_hdl::prelude::*;

const WORDS: usize = DATA_BYTES as usize / 4;

/// The CPU's data and stack. It starts as zeros.
#[derive(LogicBlock, Default)]
pub struct DataMemory {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// In words.
    pub address: Signal<In, Bits<{ clog2(WORDS) }>>,
    /// Reads the word at `address`, unless `write` is high too.
    pub read: Signal<In, Bit>,
    /// Writes the word at `address` on this clock.
    pub write: Signal<In, Bit>,
    /// Which bytes of the word a write changes.
    pub lanes: Signal<In, Bits<4>>,
    /// The word to write, valid with `write`.
    pub write_data: Signal<In, Bits<32>>,
    /// From the clock after a read until the next read.
    pub read_data: Signal<Out, Bits<32>>,
}

impl Logic for DataMemory {
    fn update(&mut self) {}

    fn hdl(&self) -> Verilog {
        Verilog::Custom(format!(
            "  (* no_rw_check *) reg [31:0] words [0:{}];
{}  always @(posedge clock)
    if (write) begin
      if (lanes[0]) words[address][7:0] <= write_data[7:0];
      if (lanes[1]) words[address][15:8] <= write_data[15:8];
      if (lanes[2]) words[address][23:16] <= write_data[23:16];
      if (lanes[3]) words[address][31:24] <= write_data[31:24];
    end else if (read) read_data <= words[address];",
            WORDS - 1,
            super::clear(WORDS),
        ))
    }
}
