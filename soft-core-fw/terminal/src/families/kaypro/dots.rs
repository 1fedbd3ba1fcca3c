//! The picture as 160 by 100 dots: two by four in each cell, drawn with the mosaics.

use dotclock_map::{COLUMNS, ROWS, cell, ink, upper};

use crate::Hardware;
use crate::screen::{SPACE, Screen};
use crate::shared::adm3a::coordinate;

/// The first mosaic, as far as a cell holds its number.
const FIRST_MOSAIC: usize = (upper::MOSAICS & cell::GLYPH) as usize;
/// A cell's dots are the seven bits of its mosaic and this one, which only reverse video lights.
const LOWER_LEFT: usize = 0x80;
const ALL_DOTS: usize = 0xff;
const LEFT_DOTS: usize = 0xaa;
const RIGHT_DOTS: usize = 0x55;
const TOP_DOTS: usize = 0x03;

/// A dot's place, from the upper left.
#[derive(Clone, Copy)]
pub struct Dot {
    x: usize,
    y: usize,
}

impl Dot {
    /// The dot that a command's two bytes name, if it is on the screen.
    pub fn of([y, x]: [u8; 2]) -> Option<Self> {
        let (x, y) = (coordinate(x), coordinate(y));
        (x < 2 * COLUMNS && y < 4 * ROWS).then_some(Self { x, y })
    }

    /// The row of its cell.
    pub fn row(self) -> usize {
        self.y / 4
    }
}

/// Lights or darkens a line by Bresenham's method. It is always drawn downwards, so its dots do not
/// depend on which end is named first.
#[inline(never)]
pub fn draw_line<H: Hardware>(screen: &mut Screen<H>, one: Dot, other: Dot, lit: bool) {
    let (from, to) = if one.y <= other.y { (one, other) } else { (other, one) };
    let (width, height) = (from.x.abs_diff(to.x) as isize, (to.y - from.y) as isize);
    let (step, far_side) = if to.x < from.x { (-1, LEFT_DOTS) } else { (1, RIGHT_DOTS) };
    let lit = if lit { ALL_DOTS } else { 0 };
    // Twice the distance from the true line, so that it stays whole.
    let (mut error, mut remaining) = (2 * (width - height), width.max(height));
    // The dot in hand is where its side of the cell and its band meet.
    let (mut side, mut band) = (LEFT_DOTS >> (from.x % 2), TOP_DOTS << (from.y % 4 * 2));
    let (mut row, mut column) = (from.row(), from.x / 2);
    screen.set_ink(ink::UPPER);
    let mut start = screen.open_row(row);
    loop {
        // A cell is painted once, with all its dots, as the line leaves it.
        let (address, mut dots) = (start + column, 0);
        loop {
            dots |= side & band;
            remaining -= 1;
            let before = error;
            if before <= width {
                (band, error) = (band << 2, error + 2 * width);
            }
            if before >= -height {
                (side, error) = (side ^ ALL_DOTS, error - 2 * height);
                if side != far_side {
                    column = column.wrapping_add_signed(step);
                    break;
                }
            }
            if band > ALL_DOTS || remaining < 0 {
                break;
            }
        }
        paint(screen, address, dots, lit);
        if remaining < 0 {
            return screen.set_ink(0);
        } else if band > ALL_DOTS {
            (band, row) = (TOP_DOTS, row + 1);
            start = screen.open_row(row);
        }
    }
}

/// Makes these `dots` of a cell as they are in `lit`, unless it holds text.
#[inline(always)]
fn paint<H: Hardware>(screen: &mut Screen<H>, address: usize, dots: usize, lit: usize) {
    let cell = screen.peek(address);
    let mut shown = match (cell & cell::GLYPH) as usize {
        glyph @ FIRST_MOSAIC.. if screen.last_ink() & ink::UPPER != 0 => glyph - FIRST_MOSAIC,
        glyph if glyph == SPACE as usize => 0,
        _ => return,
    };
    if cell & cell::REVERSE != 0 {
        shown ^= ALL_DOTS;
    }
    let look = match shown & !dots | lit & dots {
        0 => SPACE,
        shown @ ..LOWER_LEFT => (FIRST_MOSAIC + shown) as u16,
        shown => (FIRST_MOSAIC + (shown ^ ALL_DOTS)) as u16 | cell::REVERSE,
    };
    screen.poke(address, cell & !(cell::GLYPH | cell::REVERSE) | look);
}
