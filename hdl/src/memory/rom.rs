//! A memory that the bitstream fills.

use rust_hdl::prelude::*;

/// A ROM of `WIDTH`-bit words, filled from an image file.
#[derive(LogicBlock)]
pub struct Rom<const ADDRESS: usize, const WIDTH: usize> {
    /// The reader's clock.
    pub clock: Signal<In, Clock>,
    /// Reads the word at `address` on this clock.
    pub read: Signal<In, Bit>,
    /// In words.
    pub address: Signal<In, Bits<ADDRESS>>,
    /// From the clock after a read until the next read.
    pub data: Signal<Out, Bits<WIDTH>>,
    _words: usize,
    _image: &'static str,
}

impl<const ADDRESS: usize, const WIDTH: usize> Rom<ADDRESS, WIDTH> {
    /// A ROM of so many words, from the file named `image`.
    pub fn new(words: usize, image: &'static str) -> Self {
        assemble! {
            _words: words,
            _image: image,
            .. clock, read, address, data
        }
    }
}

impl<const ADDRESS: usize, const WIDTH: usize> Logic for Rom<ADDRESS, WIDTH> {
    fn update(&mut self) {}

    fn hdl(&self) -> Verilog {
        Verilog::Custom(format!(
            "  reg [{}:0] words [0:{}];\n{}  always @(posedge clock) if (read) data <= words[address];",
            WIDTH - 1,
            self._words - 1,
            super::load(self._image),
        ))
    }
}
