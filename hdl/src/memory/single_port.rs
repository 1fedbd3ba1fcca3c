//! A large memory with one port.

use rust_hdl::prelude::*;

/// A large RAM of 16-bit words that either reads or writes on a clock, as the iCE40's SPRAM does.
#[derive(LogicBlock)]
pub struct SinglePortRam<const ADDRESS: usize> {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// In words.
    pub address: Signal<In, Bits<ADDRESS>>,
    /// Writes the word at `address` on this clock. While it is low, that word is read.
    pub write: Signal<In, Bit>,
    /// The word to write, valid with `write`.
    pub write_data: Signal<In, Bits<16>>,
    /// The word that was read on the clock before. It is not defined after a write.
    pub read_data: Signal<Out, Bits<16>>,
    _words: usize,
    _image: Option<&'static str>,
}

impl<const ADDRESS: usize> SinglePortRam<ADDRESS> {
    /// Without an image, it starts as zeros. SPRAM starts as noise either way.
    pub fn new(words: usize, image: Option<&'static str>) -> Self {
        assemble! {
            _words: words,
            _image: image,
            .. clock, address, write, write_data, read_data
        }
    }
}

impl<const ADDRESS: usize> Logic for SinglePortRam<ADDRESS> {
    fn update(&mut self) {}

    fn hdl(&self) -> Verilog {
        let last = self._words - 1;
        let contents = self._image.map_or_else(|| super::clear(self._words), super::load);
        Verilog::Custom(format!(
            "`ifdef DOTCLOCK_SPRAM
  (* ram_style = \"huge\" *) reg [15:0] words [0:{last}];
`else
  reg [15:0] words [0:{last}];
{contents}`endif
  always @(posedge clock)
    if (write) words[address] <= write_data;
    else read_data <= words[address];"
        ))
    }
}
