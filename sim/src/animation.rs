//! Frames as an animated PNG.

use std::io::{self, Write};

use dotclock_hdl::Raster;

use crate::Frame;

/// Written as the frames come, so its length costs no memory.
pub struct Animation<W: Write>(png::Writer<W>);

impl<W: Write> Animation<W> {
    /// For exactly `frames` frames of `raster`, shown at its rate and repeated for ever.
    pub fn new(output: W, raster: Raster, frames: u32) -> io::Result<Self> {
        let mut encoder = png::Encoder::new(output, Frame::WIDTH as u32, raster.down.active);
        encoder.set_color(png::ColorType::Rgb);
        let frames_a_second =
            (f64::from(raster.dot_clock_hz) / f64::from(raster.dots_per_frame())).round();
        encoder.set_animated(frames, 0)?;
        encoder.set_frame_delay(1, frames_a_second as u16)?;
        encoder.validate_sequence(true);
        Ok(Self(encoder.write_header()?))
    }

    /// Adds the next frame.
    pub fn add(&mut self, frame: &Frame) -> io::Result<()> {
        Ok(self.0.write_image_data(&frame.rgb())?)
    }

    /// Ends the file.
    pub fn finish(self) -> io::Result<()> {
        Ok(self.0.finish()?)
    }
}
