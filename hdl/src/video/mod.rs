//! The H-29's video pipeline, one module to a stage. There is no frame buffer.
//!
//! ```text
//! display RAM -> row DMA -> double row buffer -> character ROM -> dot shifter -> attributes -> latch
//!                   ^                |                 ^
//!             row sequencer <---- row counter <-- CRT controller <-- character clock
//!
//!             the CPU's clock   |   the picture's clock
//! ```
//!
//! Colour is a stage beside these, in a folder of its own.

mod attributes;
mod character_clock;
mod character_rom;
mod crt_controller;
mod dot_shifter;
mod glyph_address;
mod glyph_writer;
mod pipeline;
mod raster;
mod row_counter;
mod row_dma;
mod row_sequencer;
mod video_latch;

use rust_hdl::prelude::*;

pub(crate) use character_rom::character_bytes;
pub use crt_controller::CrtController;
pub use raster::{Raster, Sweep, Video};

use crate::constants::*;
use crate::memory::DualPortRam;
use glyph_writer::GlyphWriter;
use pipeline::Pipeline;
use row_dma::RowDma;
use row_sequencer::RowSequencer;

/// The picture's registers, and the two halves of the pipeline joined by the row buffer.
#[derive(LogicBlock)]
pub struct Display {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// The dot clock of the raster. In the native build it is `clock`.
    pub picture_clock: Signal<In, Clock>,
    /// Low during a reset, straight from a flip-flop.
    pub running: Signal<In, Bit>,

    /// The number of the register that the CPU addresses.
    pub register: Signal<In, Bits<5>>,
    /// High for one clock as the CPU writes `data` to `register`.
    pub register_write: Signal<In, Bit>,
    /// The same for the second bank of registers.
    pub extension_write: Signal<In, Bit>,
    /// The CPU must not use a register on this clock: a glyph is being written.
    pub busy: Signal<Out, Bit>,
    /// What the CPU writes, valid with either.
    pub data: Signal<In, Bits<16>>,
    /// The value of the `Frames` register.
    pub frames: Signal<Out, Bits<8>>,

    /// Reads display RAM on this clock, which must grant it.
    pub read: Signal<Out, Bit>,
    /// The cell to read, valid with `read`.
    pub address: Signal<Out, Bits<13>>,
    /// The cell that was read on the clock before.
    pub read_data: Signal<In, Bits<16>>,
    /// Its ink.
    pub read_ink: Signal<In, Bits<11>>,
    /// Stays high once a row has missed its deadline.
    pub row_late: Signal<Out, Bit>,

    /// The dot. It changes on `picture_clock`, together with the next four.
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
    /// On `clock`: 0 green, 1 amber, 2 white.
    pub phosphor: Signal<Out, Bits<2>>,

    controls: DFF<Bits<11>>,
    cursor: DFF<Bits<15>>,
    window: DFF<Bits<15>>,
    line_25: DFF<Bits<7>>,
    smooth: DFF<Bits<15>>,
    colour_mode: DFF<Bits<2>>,
    was_late: DFF<Bit>,
    sequencer: RowSequencer,
    dma: RowDma,
    /// The two row buffers inside U422 and U446: one is shown while the other is filled.
    row_buffer: DualPortRam<8, 16>,
    /// The ink of the cells in it.
    ink_buffer: DualPortRam<8, 11>,
    writer: GlyphWriter,
    pipeline: Pipeline,
}

impl Display {
    /// The pipeline for this picture.
    pub fn new(mode: Video) -> Self {
        assemble! {
            pipeline: Pipeline::new(mode),
            .. clock, picture_clock, running, register, register_write, data, frames, read, address,
               read_data, row_late, video, half, hsync, vsync, active, phosphor, controls, cursor,
               window, line_25, smooth, was_late, sequencer, dma, row_buffer, extension_write, busy,
               read_ink, colour, colour_mode, ink_buffer, writer
        }
    }
}

impl Logic for Display {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, controls, cursor, window, line_25, smooth, colour_mode, was_late);
        clock!(self, clock, sequencer, dma, writer);
        if self.register_write.val() {
            match self.register.val().index() {
                VIDEO => self.controls.d.next = self.data.val().get_bits::<11>(0),
                CURSOR => self.cursor.d.next = self.data.val().get_bits::<15>(0),
                WINDOW => self.window.d.next = self.data.val().get_bits::<15>(0),
                LINE_25 => self.line_25.d.next = self.data.val().get_bits::<7>(0),
                SMOOTH => self.smooth.d.next = self.data.val().get_bits::<15>(0),
                _ => {}
            }
        }
        if self.extension_write.val() && self.register.val().index() == COLOUR {
            self.colour_mode.d.next = self.data.val().get_bits::<2>(0);
        }
        if self.dma.late.val() {
            self.was_late.d.next = true;
        }
        if !self.running.val() {
            self.controls.d.next = 0.into();
            self.smooth.d.next = 0.into();
            self.colour_mode.d.next = 0.into();
            self.was_late.d.next = false;
        }
        self.row_late.next = self.was_late.q.val();
        self.phosphor.next = self.controls.q.val().get_bits::<2>(VIDEO_PHOSPHOR);

        self.sequencer.wants_rows.next = self.pipeline.wants_rows.val();
        self.sequencer.buffer_freed.next = self.pipeline.buffer_freed.val();
        self.sequencer.window.next = self.window.q.val();
        self.sequencer.line_25.next = self.line_25.q.val();
        self.sequencer.smooth.next = self.smooth.q.val();
        self.frames.next = self.sequencer.frames.val();

        self.dma.fetch.next = self.sequencer.fetch.val();
        self.dma.buffer.next = self.sequencer.buffer.val();
        self.dma.entry.next = self.sequencer.entry.val();
        self.dma.first_column.next = self.sequencer.first_column.val();
        self.dma.first_line.next = self.sequencer.first_line.val();
        self.dma.last_line.next = self.sequencer.last_line.val();
        self.dma.follows.next = self.sequencer.follows.val();
        self.dma.cursor.next = self.cursor.q.val();
        self.dma.cursor_shown.next = self.controls.q.val().get_bit(VIDEO_CURSOR_ON)
            && !(self.controls.q.val().get_bit(VIDEO_CURSOR_BLINKS)
                && self.sequencer.frames.val().get_bit(3));
        self.dma.controls.next = self.controls.q.val().get_bits::<4>(0);
        self.dma.read_data.next = self.read_data.val();
        self.read.next = self.dma.read.val();
        self.address.next = self.dma.address.val();

        self.row_buffer.write_clock.next = self.clock.val();
        self.row_buffer.write.next = self.dma.buffer_write.val();
        self.row_buffer.write_address.next = self.dma.buffer_address.val();
        self.row_buffer.write_data.next = self.dma.buffer_data.val();
        self.row_buffer.read_clock.next = self.picture_clock.val();
        self.row_buffer.read.next = self.pipeline.buffer_read.val();
        self.row_buffer.read_address.next = self.pipeline.buffer_address.val();

        self.ink_buffer.write_clock.next = self.clock.val();
        self.ink_buffer.write.next = self.dma.buffer_write.val();
        self.ink_buffer.write_address.next = self.dma.buffer_address.val();
        self.ink_buffer.write_data.next = self.read_ink.val();
        self.ink_buffer.read_clock.next = self.picture_clock.val();
        self.ink_buffer.read.next = self.pipeline.buffer_read.val();
        self.ink_buffer.read_address.next = self.pipeline.buffer_address.val();
        self.pipeline.ink.next = self.ink_buffer.read_data.val();
        self.pipeline.colour_mode.next = self.colour_mode.q.val();
        self.colour.next = self.pipeline.colour.val();

        self.writer.register.next = self.register.val();
        self.writer.extension_write.next = self.extension_write.val();
        self.writer.data.next = self.data.val();
        self.writer.picture_clock.next = self.picture_clock.val();
        self.writer.written.next = self.pipeline.glyph_written.val();
        self.busy.next = self.writer.busy.val();
        self.pipeline.glyph_write.next = self.writer.wants_write.val();
        self.pipeline.glyph_address.next = self.writer.address.val();
        self.pipeline.glyph_dots.next = self.writer.dots.val();

        self.pipeline.clock.next = self.picture_clock.val();
        self.pipeline.running.next = self.running.val();
        self.pipeline.video_register.next = self.controls.q.val();
        self.pipeline.buffer_data.next = self.row_buffer.read_data.val();
        self.video.next = self.pipeline.video.val();
        self.half.next = self.pipeline.half.val();
        self.hsync.next = self.pipeline.hsync.val();
        self.vsync.next = self.pipeline.vsync.val();
        self.active.next = self.pipeline.active.val();
    }
}
