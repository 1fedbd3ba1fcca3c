//! Comparing a frame with a reference picture.

use std::collections::BTreeSet;
use std::fmt;
use std::io::{self, Cursor, Write};

use dotclock_hdl::Raster;
use dotclock_map::{CELL_DOTS, ROWS};
use image::codecs::png::PngDecoder;
use image::{DynamicImage, ImageDecoder, Limits};

use crate::frame::write_rgb_png;
use crate::{Error, Frame, Position};

const ONLY_EXPECTED: [u8; 3] = [0xff, 0x40, 0x40];
const ONLY_FOUND: [u8; 3] = [0x40, 0xff, 0xff];
const OTHER_COLOUR: [u8; 3] = [0xff, 0xff, 0x40];
const IN_DIFFERING_CELL: [u8; 3] = [0x40, 0x10, 0x40];
const SAME: [u8; 3] = [0x60; 3];
const DARK: [u8; 3] = [0; 3];
const MOST_RUNS_NAMED: usize = 12;

/// Where a frame is not as expected.
#[derive(Clone, PartialEq, Eq)]
pub struct Difference {
    /// The cells with at least one such dot, row by row.
    pub cells: Vec<Position>,
    /// How many dots differ.
    pub dots: usize,
    picture: Vec<u8>,
}

impl Frame {
    /// Compares it with the bytes of a PNG file, dot for dot and colour for colour.
    pub fn compare(&self, png: &[u8]) -> Result<Option<Difference>, Error> {
        let (expected, found) = (decode(png, self.size())?, self.rgb());
        let pairs = || expected.iter().zip(found.as_chunks().0).enumerate();
        let is_vga = self.size().1 == Raster::VGA.down.active as usize;
        let row_lines =
            if is_vga { Raster::VGA } else { Raster::NATIVE_60 }.text_lines() as usize / ROWS;
        let cell = |at: usize| {
            ((at / Self::WIDTH / row_lines).min(ROWS - 1), at % Self::WIDTH / CELL_DOTS)
        };
        let differing: Vec<usize> =
            pairs().filter(|(_, (a, b))| a != b).map(|(at, _)| at).collect();
        let cells: BTreeSet<_> = differing.iter().map(|&at| cell(at)).collect();
        let picture = pairs().flat_map(|(at, (&expected, &found))| match (expected, found) {
            (DARK, DARK) if cells.contains(&cell(at)) => IN_DIFFERING_CELL,
            (DARK, DARK) => DARK,
            (DARK, _) => ONLY_FOUND,
            (_, DARK) => ONLY_EXPECTED,
            _ if expected == found => SAME,
            _ => OTHER_COLOUR,
        });
        Ok((!cells.is_empty()).then(|| Difference {
            cells: cells.iter().map(|&(row, column)| Position { row, column }).collect(),
            dots: differing.len(),
            picture: picture.collect(),
        }))
    }
}

/// Any kind of PNG, since an optimiser or an editor may have saved it again.
fn decode(png: &[u8], size: (usize, usize)) -> Result<Vec<[u8; 3]>, Error> {
    let unreadable = |error| Error::Reference(format!("it is not a readable PNG: {error}"));
    let decoder = PngDecoder::with_limits(Cursor::new(png), Limits::default());
    let decoder = decoder.map_err(unreadable)?;
    let (width, height) = decoder.dimensions();
    if (width as usize, height as usize) != size {
        return Err(Error::Reference(format!(
            "it is {width}x{height}, and the frame is {}x{}: see --video",
            size.0, size.1
        )));
    }
    let picture = DynamicImage::from_decoder(decoder).map_err(unreadable)?;
    // Of 16 bits, the upper 8 count: programs differ in what they put below them.
    let levels = picture.into_rgb16();
    Ok(levels.pixels().map(|pixel| pixel.0.map(|level| (level >> 8) as u8)).collect())
}

impl Difference {
    /// A picture of it. Red dots are missing, cyan ones are extra, yellow ones have the wrong
    /// brightness or colour, grey ones are right, and the differing cells are tinted.
    pub fn write_png(&self, output: impl Write) -> io::Result<()> {
        write_rgb_png(output, &self.picture)
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} dots differ, in {} of the cells (counted from 0):",
            self.dots,
            self.cells.len()
        )?;
        let mut runs = self.cells.chunk_by(|a, b| (a.row, a.column + 1) == (b.row, b.column));
        for run in runs.by_ref().take(MOST_RUNS_NAMED) {
            let Position { row, column } = run[0];
            match run.len() {
                1 => write!(f, "\n  row {row}, column {column}")?,
                length => write!(f, "\n  row {row}, columns {column} to {}", column + length - 1)?,
            }
        }
        match runs.map(<[_]>::len).sum() {
            0 => Ok(()),
            rest => write!(f, "\n  and {rest} more"),
        }
    }
}

impl fmt::Debug for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
