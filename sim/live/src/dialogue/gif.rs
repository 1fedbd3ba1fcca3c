//! Frames as a GIF, which times its pictures in hundredths of a second.

use std::fs::File;
use std::io;

use dotclock_sim::{Frame, Raster};
use image::codecs::gif::{GifEncoder, Repeat};
use image::{Delay, RgbaImage};

/// Browsers stretch a shorter time to a tenth of a second.
const SHORTEST: u32 = 2;
/// It must fit into 16 bits.
const LONGEST: u32 = 60_000;

/// A picture is written once, for as long as it stays the same. The film repeats for ever.
pub struct Gif {
    encoder: GifEncoder<File>,
    frames_a_second: f64,
    frames: u32,
    /// The picture whose time has not ended yet, and when that began.
    shown: Option<Frame>,
    since: u32,
}

impl Gif {
    /// For frames of `raster`.
    pub fn new(file: File, raster: Raster) -> io::Result<Self> {
        let mut encoder = GifEncoder::new(file);
        encoder.set_repeat(Repeat::Infinite).map_err(io::Error::other)?;
        let frames_a_second = f64::from(raster.dot_clock_hz) / f64::from(raster.dots_per_frame());
        Ok(Self { encoder, frames_a_second, frames: 0, shown: None, since: 0 })
    }

    /// Adds the next frame. It takes the place of one that was too short-lived to be shown.
    pub fn add(&mut self, frame: Frame) -> io::Result<()> {
        let lasted = self.now() - self.since;
        if lasted >= LONGEST || lasted >= SHORTEST && self.shown.as_ref() != Some(&frame) {
            self.write_shown(lasted)?;
        }
        self.shown = Some(frame);
        self.frames += 1;
        Ok(())
    }

    /// Ends the file.
    pub fn finish(mut self) -> io::Result<()> {
        self.write_shown((self.now() - self.since).max(SHORTEST))
    }

    fn now(&self) -> u32 {
        (100.0 * f64::from(self.frames) / self.frames_a_second).round() as u32
    }

    fn write_shown(&mut self, hundredths: u32) -> io::Result<()> {
        self.since += hundredths;
        let Some(frame) = &self.shown else { return Ok(()) };
        let ((width, height), rgb) = (frame.size(), frame.rgb());
        let colours = rgb.as_chunks().0;
        let picture = RgbaImage::from_fn(width as u32, height as u32, |x, y| {
            let [red, green, blue] = colours[y as usize * width + x as usize];
            [red, green, blue, u8::MAX].into()
        });
        let delay = Delay::from_numer_denom_ms(10 * hundredths, 1);
        let timed = image::Frame::from_parts(picture, 0, 0, delay);
        self.encoder.encode_frame(timed).map_err(io::Error::other)
    }
}
