//! Reads an owner's font, whatever its format.

mod bdf;
mod dump;
pub mod psf;

use std::io::Read;

use dotclock_map::cp437;
use dotclock_map::font::TALL_LINES;
use flate2::read::GzDecoder;

pub use dump::Layout;

use crate::typeface::Typeface;
use crate::{Sheet, WIDTH, art};

/// No font file is larger, packed or not.
pub const MOST_FILE_BYTES: usize = 32 << 20;
const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];

/// Why a file cannot be the font.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FileError {
    /// It is in no format that is known.
    #[error(
        "it is not a font: neither a PSF, a BDF nor text art. The dump of a ROM needs --font-layout"
    )]
    Unknown,
    /// It begins as this format does, but has this fault.
    #[error("it is a damaged {0} file: {1}")]
    Damaged(&'static str, String),
    /// A slip in text art.
    #[error(transparent)]
    Art(#[from] crate::Error),
    /// It holds more than [`MOST_FILE_BYTES`].
    #[error("it holds over {} MiB, which no font does", MOST_FILE_BYTES >> 20)]
    Endless,
    /// Its glyphs have this width and height.
    #[error("it is too large: its glyphs are {0}x{1}, and a cell has at most {WIDTH}x{TALL_LINES}")]
    TooLarge(usize, usize),
    /// Its glyphs have this height, and the picture is the native one.
    #[error(
        "it is too large: its glyphs have {0} scan lines, and the native raster's cell has 10. Use --video vga or dvi"
    )]
    NeedsTallCell(usize),
    /// It has no picture that the terminal could show.
    #[error("it is a font with none of the terminal's characters")]
    NoGlyphs,
    /// A ROM's layout that is mistyped, or is not that of the dump.
    #[error("{0}")]
    Layout(String),
}

/// The glyphs in a file. `name` is for errors.
pub fn read(name: &str, bytes: &[u8], layout: Option<&Layout>) -> Result<Typeface, FileError> {
    if bytes.len() > MOST_FILE_BYTES {
        return Err(FileError::Endless);
    }
    if let Some(layout) = layout {
        return layout.read(bytes);
    }
    if !bytes.starts_with(&GZIP_MAGIC) {
        return read_unpacked(name, bytes);
    }
    let mut unpacked = Vec::new();
    match GzDecoder::new(bytes).take(MOST_FILE_BYTES as u64 + 1).read_to_end(&mut unpacked) {
        Err(error) => Err(FileError::Damaged("gzip", error.to_string())),
        Ok(length) if length > MOST_FILE_BYTES => Err(FileError::Endless),
        Ok(_) => read_unpacked(name, &unpacked),
    }
}

fn read_unpacked(name: &str, bytes: &[u8]) -> Result<Typeface, FileError> {
    if psf::is_one(bytes) {
        return psf::read(bytes);
    }
    if bdf::is_one(bytes) {
        return bdf::read(bytes);
    }
    let text = str::from_utf8(bytes).ok().filter(|text| art::is_art(text));
    let face = art::typeface(&[Sheet { file: name, text: text.ok_or(FileError::Unknown)? }])?;
    check_size(face.width, face.height)?;
    Ok(face)
}

fn check_size(width: usize, height: usize) -> Result<(), FileError> {
    match (width, height) {
        (0, _) | (_, 0) => Err(FileError::NoGlyphs),
        (..=WIDTH, ..=TALL_LINES) => Ok(()),
        _ => Err(FileError::TooLarge(width, height)),
    }
}

/// The printable character at a place in a PC's character ROM.
fn in_pc_order(code: usize) -> Option<char> {
    match code {
        0x20..0x7f => Some(char::from(code as u8)),
        _ => cp437::UPPER_HALF.get(code.checked_sub(0x80)?).copied(),
    }
}
