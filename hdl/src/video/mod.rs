//! The H-29's video pipeline, one module to a stage. There is no frame buffer.
//!
//! ```text
//! display RAM -> row DMA -> double row buffer -> character ROM -> dot shifter -> attributes -> latch
//!                   ^                |                 ^
//!             row sequencer <---- row counter <-- CRT controller <-- character clock
//!
//!             the CPU's clock   |   the picture's clock
//! ```

mod attributes;
mod character_clock;
mod character_rom;
mod crt_controller;
mod dot_shifter;
mod pipeline;
mod raster;
mod row_counter;
mod row_dma;
mod row_sequencer;
mod video_latch;

use rust_hdl::prelude::*;

pub use crt_controller::CrtController;
pub use raster::{Raster, Sweep, Video};

use crate::constants::*;
use crate::memory::DualPortRam;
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
    /// What the CPU writes, valid with `register_write`.
    pub data: Signal<In, Bits<16>>,
    /// The value of the `Frames` register.
    pub frames: Signal<Out, Bits<8>>,

    /// Reads display RAM on this clock, which must grant it.
    pub read: Signal<Out, Bit>,
    /// The cell to read, valid with `read`.
    pub address: Signal<Out, Bits<13>>,
    /// The cell that was read on the clock before.
    pub read_data: Signal<In, Bits<16>>,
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
    /// On `clock`: 0 green, 1 amber, 2 white.
    pub phosphor: Signal<Out, Bits<2>>,

    controls: DFF<Bits<11>>,
    cursor: DFF<Bits<15>>,
    window: DFF<Bits<15>>,
    line_25: DFF<Bits<7>>,
    smooth: DFF<Bits<14>>,
    was_late: DFF<Bit>,
    sequencer: RowSequencer,
    dma: RowDma,
    /// The two row buffers inside U422 and U446: one is shown while the other is filled.
    row_buffer: DualPortRam<8, 16>,
    pipeline: Pipeline,
}

impl Display {
    /// The pipeline for this picture.
    pub fn new(mode: Video) -> Self {
        assemble! {
            pipeline: Pipeline::new(mode),
            .. clock, picture_clock, running, register, register_write, data, frames, read, address,
               read_data, row_late, video, half, hsync, vsync, active, phosphor, controls, cursor,
               window, line_25, smooth, was_late, sequencer, dma, row_buffer
        }
    }
}

impl Logic for Display {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, controls, cursor, window, line_25, smooth, was_late);
        clock!(self, clock, sequencer, dma);
        if self.register_write.val() {
            match self.register.val().index() {
                VIDEO => self.controls.d.next = self.data.val().get_bits::<11>(0),
                CURSOR => self.cursor.d.next = self.data.val().get_bits::<15>(0),
                WINDOW => self.window.d.next = self.data.val().get_bits::<15>(0),
                LINE_25 => self.line_25.d.next = self.data.val().get_bits::<7>(0),
                SMOOTH => self.smooth.d.next = self.data.val().get_bits::<14>(0),
                _ => {}
            }
        }
        if self.dma.late.val() {
            self.was_late.d.next = true;
        }
        if !self.running.val() {
            self.controls.d.next = 0.into();
            self.smooth.d.next = 0.into();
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
