//! U429, the character generator ROM.

use dotclock_map::font;
use rust_hdl::prelude::*;

use super::Video;
use super::glyph_address::GlyphAddress;
use crate::constants::*;
use crate::memory::{SinglePortRam, image};

/// Gives one scan line of one glyph. Unlike the original, the firmware can write to it.
#[derive(LogicBlock)]
pub struct CharacterRom {
    /// The picture's clock.
    pub clock: Signal<In, Clock>,
    /// The dot within the character time.
    pub dot_count: Signal<In, Bits<3>>,
    /// The low nine bits of the glyph's number, valid from dot 1.
    pub glyph: Signal<In, Bits<9>>,
    /// The tenth, likewise. See [`dotclock_map::upper`].
    pub upper: Signal<In, Bit>,
    /// Its line, from 0 to 9.
    pub line: Signal<In, Bits<4>>,
    /// VGA is drawing that line for the second time.
    pub second_scan: Signal<In, Bit>,
    /// Valid from dot 2 unless a write cuts in, and always on dot 7. Bit 7 is the leftmost dot.
    pub dots: Signal<Out, Bits<8>>,

    /// High during the vertical sync pulse, in which the font's flag is read.
    pub vsync: Signal<In, Bit>,
    /// The font has dots of its own for the second scans. Never in the native build.
    pub tall: Signal<Out, Bit>,

    /// A byte waits to be written.
    pub wants_write: Signal<In, Bit>,
    /// Where it goes.
    pub write_address: Signal<In, Bits<14>>,
    /// The byte.
    pub write_data: Signal<In, Bits<8>>,
    /// It is taken on this clock.
    pub written: Signal<Out, Bit>,

    doubles_lines: Constant<Bit>,
    place: GlyphAddress,
    rom: SinglePortRam<14, 8>,
    is_tall: DFF<Bit>,
    blocks: DFF<Bits<2>>,
}

/// The size of the memory in the build for this picture.
pub fn character_bytes(mode: Video) -> usize {
    if mode.raster(false).doubles_lines { font::BYTES } else { font::SECOND_SCANS }
}

impl CharacterRom {
    /// The memory for this picture.
    pub fn new(mode: Video) -> Self {
        assemble! {
            doubles_lines: Constant::new(mode.raster(false).doubles_lines),
            rom: SinglePortRam::new(character_bytes(mode), Some(image::CHARACTER_ROM)),
            .. clock, dot_count, glyph, upper, line, second_scan, dots, vsync, tall, wants_write,
               write_address, write_data, written, place, is_tall, blocks
        }
    }
}

impl Logic for CharacterRom {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, is_tall, blocks);
        clock!(self, clock, place, rom);
        self.tall.next = self.doubles_lines.val() && self.is_tall.q.val();
        self.place.first_dot.next = self.dot_count.val() == 0;
        self.place.glyph.next = self.glyph.val();
        self.place.upper.next = self.upper.val();
        self.place.line.next = self.line.val();
        self.place.second_scan.next = self.tall.val() && self.second_scan.val();

        // The read on dot 6 is the one that the shift register takes.
        self.written.next = self.wants_write.val() && self.dot_count.val() != 6;
        self.rom.write.next = self.written.val()
            && (self.doubles_lines.val() || !self.write_address.val().get_bit(FONT_SECOND_SCANS));
        self.rom.write_data.next = self.write_data.val();
        if self.written.val() {
            self.rom.address.next = self.write_address.val();
        } else if self.doubles_lines.val() && self.vsync.val() {
            self.rom.address.next = FONT_TALL_FLAG.into();
        } else {
            self.rom.address.next = self.place.address.val();
        }
        if self.doubles_lines.val() && self.vsync.val() && self.dot_count.val().all() {
            self.is_tall.d.next = self.rom.read_data.val().get_bit(0);
        }

        // A mosaic's four bands have 3, 2, 2 and 3 lines.
        if self.dot_count.val() == 1 {
            if self.line.val() < 3 {
                self.blocks.d.next = self.glyph.val().get_bits::<2>(0);
            } else if self.line.val() < 5 {
                self.blocks.d.next = self.glyph.val().get_bits::<2>(2);
            } else if self.line.val() < 7 {
                self.blocks.d.next = self.glyph.val().get_bits::<2>(4);
            } else {
                self.blocks.d.next = self.glyph.val().get_bits::<2>(6) & 1;
            }
        }
        self.dots.next = self.rom.read_data.val();
        if self.upper.val() && self.glyph.val().get_bits::<2>(7).all() {
            match self.blocks.q.val().index() {
                0 => self.dots.next = 0x00.into(),
                1 => self.dots.next = 0x0f.into(),
                2 => self.dots.next = 0xf0.into(),
                _ => self.dots.next = 0xff.into(),
            }
        }
    }
}
