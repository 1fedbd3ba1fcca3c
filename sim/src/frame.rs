//! One picture, dot by dot.

use std::fmt;
use std::io::{self, Write};

use dotclock_hdl::Raster;
use dotclock_map::register::video;
use dotclock_map::{CELL_DOTS, COLUMNS};
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{ExtendedColorType, ImageEncoder, ImageError};

/// How bright a dot is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dot {
    /// Not lit.
    #[default]
    Dark,
    /// Lit, at half intensity.
    Half,
    /// Lit.
    Full,
}

impl Dot {
    pub(crate) fn new(lit: bool, half: bool) -> Self {
        match (lit, half) {
            (false, _) => Self::Dark,
            (true, true) => Self::Half,
            (true, false) => Self::Full,
        }
    }
}

/// The colour of the screen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Phosphor {
    /// As P31 phosphor.
    #[default]
    Green,
    /// As P3 phosphor.
    Amber,
    /// As P4 phosphor.
    White,
}

impl Phosphor {
    /// From the `Video` register.
    pub(crate) fn of(controls: u16) -> Self {
        match controls >> video::PHOSPHOR_SHIFT & 3 {
            0 => Self::Green,
            1 => Self::Amber,
            _ => Self::White,
        }
    }

    /// Red, green and blue.
    pub fn colour(self, dot: Dot) -> [u8; 3] {
        let full = match self {
            Self::Green => [0x33, 0xff, 0x55],
            Self::Amber => [0xff, 0xbb, 0x00],
            Self::White => [0xff, 0xff, 0xff],
        };
        match dot {
            Dot::Dark => [0; 3],
            Dot::Half => full.map(|level: u16| (level * 9 / 16) as u8),
            Dot::Full => full.map(|level| level as u8),
        }
    }
}

/// A whole picture: 640x250 native, or 640x480.
#[derive(Clone, PartialEq, Eq)]
pub struct Frame {
    pub(crate) dots: Vec<Dot>,
    /// Each dot's colour, or nothing if all are the phosphor's.
    colours: Vec<[u8; 3]>,
    /// The colour that the terminal is set to.
    pub phosphor: Phosphor,
}

impl Frame {
    /// Dots across.
    pub const WIDTH: usize = COLUMNS * CELL_DOTS;

    pub(crate) fn dark(raster: Raster) -> Self {
        Self {
            dots: vec![Dot::Dark; Self::WIDTH * raster.down.active as usize],
            colours: Vec::new(),
            phosphor: Phosphor::default(),
        }
    }

    /// Gives each dot its colour, once the dots and the phosphor are in place.
    pub(crate) fn set_colours(&mut self, colours: &[[u8; 3]]) {
        let shades = [Dot::Dark, Dot::Half, Dot::Full].map(|dot| self.phosphor.colour(dot));
        let is_plain =
            self.dots.iter().zip(colours).all(|(&dot, &rgb)| rgb == shades[dot as usize]);
        self.colours = if is_plain { Vec::new() } else { colours.to_vec() };
    }

    /// Dots across and down.
    pub fn size(&self) -> (usize, usize) {
        (Self::WIDTH, self.dots.len() / Self::WIDTH)
    }

    /// All dots, line by line. One that shows a cell's background colour counts as dark.
    pub fn dots(&self) -> &[Dot] {
        &self.dots
    }

    /// One scan line. It panics below the picture.
    pub fn line(&self, y: usize) -> &[Dot] {
        &self.dots[y * Self::WIDTH..][..Self::WIDTH]
    }

    /// Three bytes a dot.
    pub fn rgb(&self) -> Vec<u8> {
        if !self.colours.is_empty() {
            return self.colours.as_flattened().to_vec();
        }
        self.dots.iter().flat_map(|&dot| self.phosphor.colour(dot)).collect()
    }

    /// One pixel a dot.
    pub fn write_png(&self, output: impl Write) -> io::Result<()> {
        write_rgb_png(output, &self.rgb())
    }
}

/// Writes a picture as wide as a frame, from three bytes a dot.
pub(crate) fn write_rgb_png(output: impl Write, rgb: &[u8]) -> io::Result<()> {
    let (width, height) = (Frame::WIDTH as u32, (rgb.len() / 3 / Frame::WIDTH) as u32);
    PngEncoder::new_with_quality(output, CompressionType::Default, FilterType::Adaptive)
        .write_image(rgb, width, height, ExtendedColorType::Rgb8)
        .map_err(as_io_error)
}

/// The cause of a failure to write a picture.
pub(crate) fn as_io_error(error: ImageError) -> io::Error {
    match error {
        ImageError::IoError(error) => error,
        other => io::Error::other(other),
    }
}

impl fmt::Debug for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lit = self.dots.iter().filter(|&&dot| dot != Dot::Dark).count();
        write!(f, "a frame of {:?} with {lit} lit dots", self.size())
    }
}
