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
    let (Dot { mut x, mut y }, end) = if one.y <= other.y { (one, other) } else { (other, one) };
    let (width, height) = (x.abs_diff(end.x) as isize, (end.y - y) as isize);
    let step = if end.x < x { -1 } else { 1 };
    let lit = if lit { ALL_DOTS } else { 0 };
    // Twice the distance from the true line, so that it stays whole.
    let (mut error, mut remaining) = (2 * (width - height), width.max(height));
    screen.set_ink(ink::UPPER);
    let (mut start, mut dots) = (screen.open_row(y / 4), 0);
    // A cell is painted once, with all its dots, as the line leaves it.
    loop {
        let (column, before) = (x / 2, error);
        dots |= 2 << (y % 4 * 2) >> (x % 2);
        if before >= -height {
            (x, error) = (x.wrapping_add_signed(step), error - 2 * height);
        }
        let mut leaves_row = remaining == 0;
        if before <= width {
            (y, error) = (y + 1, error + 2 * width);
            leaves_row |= y % 4 == 0;
        }
        if leaves_row || x / 2 != column {
            paint(screen, start + column, core::mem::take(&mut dots), lit);
            if remaining == 0 {
                return screen.set_ink(0);
            } else if leaves_row {
                start = screen.open_row(y / 4);
            }
        }
        remaining -= 1;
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
