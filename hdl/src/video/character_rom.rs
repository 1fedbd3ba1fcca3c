//! U429, the character generator ROM.

use dotclock_map::{CELL_LINES, glyph};
use rust_hdl::prelude::*;

use crate::memory::{Rom, image};

/// Gives one scan line of one glyph. The original's 256 glyphs have become 512.
#[derive(LogicBlock)]
pub struct CharacterRom {
    /// The picture's clock.
    pub clock: Signal<In, Clock>,
    /// Reads on this clock.
    pub read: Signal<In, Bit>,
    /// The glyph's number, valid with `read`.
    pub glyph: Signal<In, Bits<9>>,
    /// Its scan line, from 0 at the top, valid with `read`.
    pub line: Signal<In, Bits<4>>,
    /// From the clock after a read. Bit 7 is the leftmost dot.
    pub dots: Signal<Out, Bits<8>>,
    rom: Rom<13, 8>,
}

impl Default for CharacterRom {
    fn default() -> Self {
        let rom = Rom::new(CELL_LINES * glyph::COUNT, image::CHARACTER_ROM);
        assemble! {
            rom: rom,
            .. clock, read, glyph, line, dots
        }
    }
}

impl Logic for CharacterRom {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, rom);
        self.rom.read.next = self.read.val();
        // The line is the address's upper part, so that the six unused line numbers take no memory.
        self.rom.address.next =
            bit_cast::<13, 4>(self.line.val()) << 9 | bit_cast::<13, 9>(self.glyph.val());
        self.dots.next = self.rom.data.val();
    }
}
