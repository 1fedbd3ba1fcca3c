//! The layout of the character memory: one byte for a scan line of a glyph, bit 7 leftmost.
//!
//! VGA draws every line of a cell but the first twice. A tall font has other dots for the second
//! time, and those lie [`SECOND_SCANS`] higher. The native build has only what lies below that.

use crate::{CELL_LINES, glyph, upper};

/// The size of the memory in the VGA build, and of a font's image.
pub const BYTES: usize = 2 * SECOND_SCANS;
/// See above. Soft glyphs have no second scans.
pub const SECOND_SCANS: usize = 0x2000;
/// Bit 0 of this byte is set in a tall font.
pub const TALL_FLAG: usize = SECOND_SCANS - 1;
/// The scan lines of a cell on VGA.
pub const TALL_LINES: usize = 2 * CELL_LINES - 1;

/// Where the upper glyphs start, after ten lines of the first 512.
pub const UPPER_START: usize = CELL_LINES * glyph::COUNT;
/// From one line of an upper glyph to its next.
pub const UPPER_STRIDE: usize = (upper::MOSAICS - upper::SOFT) as usize;
const _: () = assert!(UPPER_START + CELL_LINES * UPPER_STRIDE <= TALL_FLAG);

/// The address of one of a glyph's ten lines. Mosaics have none.
pub const fn address(glyph: u16, line: usize) -> usize {
    if glyph < upper::SOFT {
        line * glyph::COUNT + glyph as usize
    } else {
        UPPER_START + line * UPPER_STRIDE + (glyph - upper::SOFT) as usize
    }
}
