//! The fonts: a [`Font`] is built in, or read from a file. [`rom`] has the classic one's first 512
//! glyphs, of 8 by 10 dots, built from the text art in `hdl/fonts`.
//!
//! `docs/font.md` gives the format and the metrics. [`dotclock_map::glyph`] gives the order.

#![warn(missing_docs)]

mod art;
mod built_in;
mod error;
mod file;
mod font;
mod typeface;

use std::sync::LazyLock;

use dotclock_map::glyph;

pub use art::{Sheet, parse};
pub use error::Error;
pub use file::{FileError, Layout, MOST_FILE_BYTES};
pub use font::Font;

/// Dots across a cell.
pub const WIDTH: usize = 8;
/// Scan lines down a cell.
pub const HEIGHT: usize = 10;

/// One byte a scan line, from the top. Bit 7 is the leftmost dot.
pub type Picture = [u8; HEIGHT];
/// Every picture, by glyph number.
pub type Rom = [Picture; glyph::COUNT];

macro_rules! sheet {
    ($file:literal) => {
        Sheet {
            file: concat!("hdl/fonts/", $file),
            text: include_str!(concat!("../../fonts/", $file)),
        }
    };
}
pub(crate) use sheet;

/// The art that [`rom`] is built from.
pub const SHEETS: &[Sheet] = &[
    sheet!("controls.txt"),
    sheet!("ascii.txt"),
    sheet!("alternate.txt"),
    sheet!("heath.txt"),
    sheet!("special.txt"),
    sheet!("business.txt"),
    sheet!("shapes.txt"),
    sheet!("punctuation.txt"),
    sheet!("latin1.txt"),
];

/// The character ROM.
///
/// # Panics
///
/// If the art compiled into this crate is faulty. [`parse`] returns the same fault as an error.
pub fn rom() -> &'static Rom {
    static ROM: LazyLock<Rom> =
        LazyLock::new(|| parse(SHEETS).unwrap_or_else(|error| panic!("{error}")));
    &ROM
}
