//! A large memory with one port.

use rust_hdl::prelude::*;

/// The size of one SPRAM. A program that is fetched from flash needs no more in each bank.
const SPRAM_WORDS: usize = 16 * 1024;

/// A large RAM that either reads or writes on a clock, as the iCE40's SPRAM does.
#[derive(LogicBlock)]
pub struct SinglePortRam<const ADDRESS: usize, const WIDTH: usize = 16> {
    /// The clock of whoever uses it.
    pub clock: Signal<In, Clock>,
    /// In words.
    pub address: Signal<In, Bits<ADDRESS>>,
    /// Writes the word at `address` on this clock. While it is low, that word is read.
    pub write: Signal<In, Bit>,
    /// The word to write, valid with `write`.
    pub write_data: Signal<In, Bits<WIDTH>>,
    /// The word that was read on the clock before. It is not defined after a write.
    pub read_data: Signal<Out, Bits<WIDTH>>,
    _words: usize,
    _image: Option<&'static str>,
}

impl<const ADDRESS: usize, const WIDTH: usize> SinglePortRam<ADDRESS, WIDTH> {
    /// Without an image, it starts as zeros. SPRAM starts as noise either way.
    pub fn new(words: usize, image: Option<&'static str>) -> Self {
        assemble! {
            _words: words,
            _image: image,
            .. clock, address, write, write_data, read_data
        }
    }
}

impl<const ADDRESS: usize, const WIDTH: usize> Logic for SinglePortRam<ADDRESS, WIDTH> {
    fn update(&mut self) {}

    fn hdl(&self) -> Verilog {
        let contents = self._image.map_or_else(|| super::clear(self._words), super::load);
        let memory = |kind: &str, words: usize, contents: &str| {
            let (last, top, left) = (words - 1, clog2(words) - 1, WIDTH - 1);
            format!(
                "  {kind}reg [{left}:0] words [0:{last}];
{contents}  always @(posedge clock)
    if (write) words[address[{top}:0]] <= write_data;
    else read_data <= words[address[{top}:0]];"
            )
        };
        Verilog::Custom(format!(
            "`ifdef DOTCLOCK_SPRAM\n{}\n`else\n{}\n`endif",
            memory("(* ram_style = \"huge\" *) ", self._words.min(SPRAM_WORDS), ""),
            memory("", self._words, &contents),
        ))
    }
}
