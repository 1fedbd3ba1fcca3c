//! A picture for every glyph, and the image of the character memory that holds them.

use std::fmt;
use std::sync::Arc;

use dotclock_map::font::{self, TALL_LINES};
use dotclock_map::upper;

use crate::typeface::{Lines, glyphs};
use crate::{FileError, HEIGHT, Layout, built_in, file};

/// A whole font, for a cell of 10 scan lines or of 19. It is cheap to clone.
#[derive(Clone, PartialEq, Eq)]
pub struct Font {
    height: usize,
    /// `height` bytes for each glyph number below the mosaics.
    lines: Arc<[u8]>,
}

impl Font {
    /// The 8x10 font, which VGA and DVI show with its lines doubled.
    pub fn classic() -> Self {
        built_in::CLASSIC.clone()
    }

    /// The 8x19 font, for VGA and DVI.
    pub fn tall() -> Self {
        built_in::TALL.clone()
    }

    /// Reads a PSF, a BDF or text art, gzipped or not; or, given its `layout`, the dump of a ROM.
    /// `has_tall_cell` says that the picture is VGA's. `name` is the file's, for errors.
    ///
    /// Glyphs that the file lacks are those of the built-in font of the same height.
    pub fn read(
        name: &str,
        bytes: &[u8],
        layout: Option<&Layout>,
        has_tall_cell: bool,
    ) -> Result<Self, FileError> {
        let face = file::read(name, bytes, layout)?;
        let is_tall = has_tall_cell && !(face.tall_dots && face.height <= HEIGHT);
        let others = if is_tall { Self::tall() } else { Self::classic() };
        let height = others.height;
        if face.height > height {
            return Err(FileError::NeedsTallCell(face.height));
        }
        if glyphs().all(|glyph| face.picture(glyph, height).is_none()) {
            return Err(FileError::NoGlyphs);
        }
        Ok(Self::from_fn(height, |glyph| {
            face.picture(glyph, height).unwrap_or_else(|| others.picture(glyph).to_vec())
        }))
    }

    pub(crate) fn from_fn(height: usize, picture: impl Fn(u16) -> Lines) -> Self {
        let mut lines = vec![0; usize::from(upper::MOSAICS) * height];
        for glyph in glyphs() {
            lines[usize::from(glyph) * height..][..height].copy_from_slice(&picture(glyph));
        }
        Self { height, lines: lines.into() }
    }

    /// Whether it has 19 scan lines, and so does not fit the native raster.
    pub fn is_tall(&self) -> bool {
        self.height == TALL_LINES
    }

    /// One byte a scan line, bit 7 leftmost. Soft glyphs are dark.
    ///
    /// # Panics
    ///
    /// For a mosaic, or any higher number.
    pub fn picture(&self, glyph: u16) -> &[u8] {
        &self.lines[usize::from(glyph) * self.height..][..self.height]
    }

    /// All of the character memory, as [`dotclock_map::font`] lays it out.
    pub fn image(&self) -> Vec<u8> {
        let mut image = vec![0; font::BYTES];
        image[font::TALL_FLAG] = self.is_tall().into();
        for glyph in glyphs() {
            for (y, &dots) in self.picture(glyph).iter().enumerate() {
                let (line, second) =
                    if self.is_tall() { (y.div_ceil(2), y > 0 && y % 2 == 0) } else { (y, false) };
                image[font::address(glyph, line) + usize::from(second) * font::SECOND_SCANS] = dots;
            }
        }
        image
    }
}

impl Default for Font {
    fn default() -> Self {
        Self::classic()
    }
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a font of {} scan lines", self.height)
    }
}
