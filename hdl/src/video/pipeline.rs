//! Everything that runs on the picture's clock, from the row buffer's read port to the pins.

use rust_hdl::prelude::*;

use super::Video;
use super::attributes::Attributes;
use super::character_clock::CharacterClock;
use super::character_rom::CharacterRom;
use super::crt_controller::CrtController;
use super::dot_shifter::DotShifter;
use super::row_counter::RowCounter;
use super::video_latch::VideoLatch;
use crate::colour::Painter;
use crate::constants::*;
use crate::synchroniser::Synchroniser;

/// A cell is read on dot 0 of its character time, its ROM byte on dot 1, and on dot 7 the shift
/// register takes that. Its first dot is on the pin nine clocks after the cell was addressed.
#[derive(LogicBlock)]
pub struct Pipeline {
    /// The picture's clock.
    pub clock: Signal<In, Clock>,
    /// Low during a reset. It comes from the CPU's clock domain, straight from a flip-flop.
    pub running: Signal<In, Bit>,
    /// The `Video` register, likewise.
    pub video_register: Signal<In, Bits<11>>,
    /// The `Colour` register, likewise.
    pub colour_mode: Signal<In, Bits<2>>,

    /// A byte waits to be written to the character ROM.
    pub glyph_write: Signal<In, Bit>,
    /// Where it goes.
    pub glyph_address: Signal<In, Bits<14>>,
    /// The byte.
    pub glyph_dots: Signal<In, Bits<8>>,
    /// It is taken on this clock.
    pub glyph_written: Signal<Out, Bit>,

    /// Reads the row buffer, on the first dot of each character.
    pub buffer_read: Signal<Out, Bit>,
    /// The buffer on show in the highest bit, and below it the column.
    pub buffer_address: Signal<Out, Bits<8>>,
    /// The cell or header, from the clock after a read until the next read.
    pub buffer_data: Signal<In, Bits<16>>,
    /// The cell's ink.
    pub ink: Signal<In, Bits<11>>,
    /// High from two lines before the 25 rows to their end. It goes to the CPU's clock domain,
    /// straight from a flip-flop.
    pub wants_rows: Signal<Out, Bit>,
    /// Toggles when a buffer comes free. It goes there too, straight from a flip-flop.
    pub buffer_freed: Signal<Out, Bit>,

    /// The dot. It comes straight from a flip-flop, as do the next four.
    pub video: Signal<Out, Bit>,
    /// The dot has half intensity.
    pub half: Signal<Out, Bit>,
    /// Horizontal sync, in the raster's polarity.
    pub hsync: Signal<Out, Bit>,
    /// Vertical sync, in the raster's polarity.
    pub vsync: Signal<Out, Bit>,
    /// High within what a monitor shows.
    pub active: Signal<Out, Bit>,
    /// The dot's colour: red in the highest byte, blue in the lowest. It changes with `video`.
    pub colour: Signal<Out, Bits<24>>,

    standard_sync: Constant<Bit>,
    started: Synchroniser,
    fifty_hz: Synchroniser,
    invert_hsync: Synchroniser,
    invert_vsync: Synchroniser,
    divider: CharacterClock,
    crtc: CrtController,
    rows: RowCounter,
    rom: CharacterRom,
    shifter: DotShifter,
    attributes: Attributes,
    latch: VideoLatch,
    painter: Painter,
}

impl Pipeline {
    /// The stages for this picture.
    pub fn new(mode: Video) -> Self {
        let raster = mode.raster(false);
        assemble! {
            standard_sync: Constant::new(raster.negative_sync),
            crtc: CrtController::new(raster, mode.raster(true)),
            rows: RowCounter::new(raster.doubles_lines),
            rom: CharacterRom::new(mode),
            painter: Painter::new(mode != Video::Native),
            .. clock, running, video_register, buffer_read, buffer_address, buffer_data, wants_rows,
               buffer_freed, video, half, hsync, vsync, active, started, fifty_hz, invert_hsync,
               invert_vsync, divider, shifter, attributes, latch, colour_mode, glyph_write,
               glyph_address, glyph_dots, glyph_written, ink, colour
        }
    }
}

impl Logic for Pipeline {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, started, fifty_hz, invert_hsync, invert_vsync);
        clock!(self, clock, divider, crtc, rows, rom, shifter, attributes, latch, painter);
        self.started.outside.next = self.running.val();
        self.fifty_hz.outside.next = self.video_register.val().get_bit(VIDEO_FIFTY_HZ);
        self.invert_hsync.outside.next = self.video_register.val().get_bit(VIDEO_INVERT_HSYNC);
        self.invert_vsync.outside.next = self.video_register.val().get_bit(VIDEO_INVERT_VSYNC);

        self.divider.reset.next = !self.started.inside.val();
        self.crtc.reset.next = !self.started.inside.val();
        self.crtc.character_clock.next = self.divider.last_dot.val();
        self.crtc.fifty_hz.next = self.fifty_hz.inside.val();
        self.wants_rows.next = self.crtc.wants_rows.val();

        self.rows.character_clock.next = self.divider.last_dot.val();
        self.rows.column.next = self.crtc.column.val();
        self.rows.before_text.next = self.crtc.before_text.val();
        self.rows.more_text.next = self.crtc.more_text.val();
        self.rows.tall.next = self.rom.tall.val();
        self.rows.buffer_data.next = self.buffer_data.val();
        self.buffer_read.next = self.divider.dot.val() == 0;
        self.buffer_address.next = self.rows.buffer_address.val();
        self.buffer_freed.next = self.rows.buffer_freed.val();

        self.rom.dot_count.next = self.divider.dot.val();
        self.rom.glyph.next = self.buffer_data.val().get_bits::<9>(0);
        self.rom.upper.next = self.ink.val().get_bit(INK_UPPER)
            && self.buffer_data.val().get_bits::<9>(0) >= LOWEST_RAISED;
        self.rom.line.next = self.rows.glyph_line.val();
        self.rom.second_scan.next = self.rows.second_scan.val();
        self.rom.vsync.next = self.crtc.vsync.val();
        self.rom.wants_write.next = self.glyph_write.val();
        self.rom.write_address.next = self.glyph_address.val();
        self.rom.write_data.next = self.glyph_dots.val();
        self.glyph_written.next = self.rom.written.val();

        // At double width the register runs at half speed, and loads on every other character.
        self.shifter.load.next = self.divider.last_dot.val()
            && self.attributes.show_glyph.val()
            && !(self.rows.double_width.val() && self.crtc.column.val().get_bit(0));
        self.shifter.shift.next =
            !self.rows.double_width.val() || self.divider.dot.val().get_bit(0);
        self.shifter.dots.next = self.rom.dots.val();
        self.shifter.bold.next = self.buffer_data.val().get_bit(CELL_BOLD);
        self.shifter.keep_gaps.next = self.rom.tall.val();

        self.attributes.character_clock.next = self.divider.last_dot.val();
        self.attributes.cell.next = self.buffer_data.val();
        self.attributes.glyph_line.next = self.rows.glyph_line.val();
        self.attributes.no_underline.next = self.rom.tall.val() && self.rows.second_scan.val();
        self.attributes.contrast.next = self.painter.reverse.val();
        self.attributes.controls.next = self.rows.controls.val();
        self.attributes.in_text.next = self.crtc.in_text.val();
        self.attributes.glyph_dot.next = self.shifter.dot.val();

        self.latch.character_clock.next = self.divider.last_dot.val();
        self.latch.early_hsync.next = self.crtc.hsync.val();
        self.latch.early_vsync.next = self.crtc.vsync.val();
        self.latch.early_active.next = self.crtc.active.val();
        self.latch.invert_hsync.next = self.standard_sync.val() || self.invert_hsync.inside.val();
        self.latch.invert_vsync.next = self.standard_sync.val() || self.invert_vsync.inside.val();
        self.latch.dot.next = self.attributes.dot.val();
        self.latch.dim.next = self.attributes.half.val();
        self.video.next = self.latch.video.val();
        self.half.next = self.latch.half.val();
        self.hsync.next = self.latch.hsync.val();
        self.vsync.next = self.latch.vsync.val();
        self.active.next = self.latch.active.val();

        self.painter.mode.next = self.colour_mode.val();
        self.painter.phosphor.next = self.video_register.val().get_bits::<2>(VIDEO_PHOSPHOR);
        self.painter.dot_count.next = self.divider.dot.val();
        self.painter.cell.next = self.buffer_data.val();
        self.painter.ink.next = self.ink.val();
        self.painter.lit.next = self.attributes.lit.val();
        self.painter.dot.next = self.attributes.dot.val();
        self.colour.next = self.painter.colour.val();
    }
}
