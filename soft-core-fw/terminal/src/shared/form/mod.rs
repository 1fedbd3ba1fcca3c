//! Forms as the ADM 12 and the TeleVideo have them. Protect mode is the screen's `protection`.

mod cursor;
mod edit;

pub use cursor::*;
use dotclock_map::cell::{BLANK, BLINK, HALF, REVERSE, UNDERLINE};
use dotclock_map::glyph::EMPTY;
pub use edit::*;

use crate::Hardware;
use crate::ascii::{ETX, STX};
use crate::screen::{Direction, Position, Screen, Test};

/// The cell of a fill character.
pub fn fill_cell(code: u8) -> u16 {
    match code & 0x7f {
        0 => EMPTY,
        code => code as u16,
    }
}

/// The cell bits for ESC G's byte less `0`: 1 blank, 2 blink, 4 reverse, 8 underline, 16 half.
pub fn attribute_bits(attribute: u8) -> u16 {
    const BITS: [u16; 32] = {
        let (mut table, mut at) = ([0; 32], 1_usize);
        while at < table.len() {
            let lowest = [BLANK, BLINK, REVERSE, UNDERLINE, HALF][at.trailing_zeros() as usize];
            table[at] = table[at & (at - 1)] | lowest;
            at += 1;
        }
        table
    };
    BITS[attribute as usize % BITS.len()]
}

/// The first and the last cell between the STX before the cursor and the next ETX. The ends of the
/// page stand in for them. If there are no cells, the last lies before the first.
pub fn message<H: Hardware>(screen: &mut Screen<H>) -> (Position, Position) {
    let (cursor, end) = (screen.cursor(), screen.end());
    let nothing = (Position::new(1, 0), Position::HOME);
    let start = screen.find(cursor, Direction::Backward, 0, Test::glyph(STX as u16));
    let Some(from) = start.map_or(Some(Position::HOME), |at| screen.after(at)) else {
        return nothing;
    };
    match screen.find(from, Direction::Forward, end.row, Test::glyph(ETX as u16)) {
        Some(at) => screen.before(at).map_or(nothing, |to| (from, to)),
        None => (from, end),
    }
}
