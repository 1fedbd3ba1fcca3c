//! The outside emulator, the vt100 crate, and the comparison with it.

use std::num::NonZeroU16;

use dotclock_map::{glyph, upper};
use dotclock_sim::Screen;
use dotclock_test_support::attribute::{BOLD, HALF, REVERSE, UNDERLINE};

pub fn emulator() -> vt100::Parser {
    vt100::Parser::new(NonZeroU16::new(24).unwrap(), NonZeroU16::new(80).unwrap(), 0)
}

/// Text, attributes and cursor must be the same, but for the differences that the docs list.
#[track_caller]
pub fn assert_same(ours: &Screen, theirs: &vt100::Screen, what: &str) {
    for row in 0..24 {
        let cells: Vec<_> = (0..80).map(|column| theirs.cell(row, column).unwrap()).collect();
        let text: String = cells.iter().map(|cell| as_shown(cell)).collect();
        let row = usize::from(row);
        assert_eq!(ours.rows[row], text, "row {row} after {what}\n{ours}");
        for (column, cell) in cells.iter().enumerate() {
            let bits = [
                (cell.inverse(), REVERSE),
                (cell.underline(), UNDERLINE),
                (cell.bold(), BOLD),
                (cell.dim(), HALF),
            ];
            let bits = bits.iter().map(|&(on, bit)| u8::from(on) * bit).sum::<u8>();
            // The crate erases with the attributes in force, and a VT102 with none.
            // top pads its heading to column 80 and then erases, which on a VT102 takes that space.
            if cell.has_contents() && (column, cell.contents()) != (79, " ") {
                assert_eq!(ours.attributes[row][column], bits, "({row}, {column}) after {what}");
            }
        }
    }
    // The crate shows a pending wrap as column 81.
    let (row, column) = theirs.cursor_position();
    let cursor = (ours.cursor.row, ours.cursor.column, ours.cursor_on);
    let wanted = (row.into(), column.min(79).into(), !theirs.hide_cursor());
    assert_eq!(cursor, wanted, "the cursor after {what}");
}

/// The colours must be the same too. Gives how many cells had one, and how many were left out: the
/// crate scrolls and inserts blanks in the default colours, where xterm takes those in force.
#[track_caller]
pub fn assert_same_colours(ours: &Screen, theirs: &vt100::Screen, what: &str) -> (usize, usize) {
    let (mut coloured, mut left_out) = (0, 0);
    for (row, column) in (0..24).flat_map(|row| (0..80).map(move |column| (row, column))) {
        let cell = theirs.cell(row as u16, column as u16).unwrap();
        let wanted = [cell.fgcolor(), cell.bgcolor()].map(|colour| match colour {
            vt100::Color::Default => None,
            vt100::Color::Idx(index) => Some(nearest(levels_of(index))),
            vt100::Color::Rgb(red, green, blue) => Some(nearest([red, green, blue])),
        });
        let found = [ours.foreground[row][column], ours.background[row][column]];
        let is_unknown = !cell.has_contents() && wanted == [None; 2] || cell.is_wide_continuation();
        if found != wanted && is_unknown {
            left_out += 1;
        } else {
            assert_eq!(found, wanted, "({row}, {column}) after {what}\n{ours}");
            coloured += usize::from(wanted != [None; 2]);
        }
    }
    (coloured, left_out)
}

/// A PC's 16 colours, and then the cube and the greys of xterm's 256colres.pl.
pub fn levels_of(index: u8) -> [u8; 3] {
    let step = |level: u8| if level == 0 { 0 } else { 55 + 40 * level };
    match index {
        3 => [0xaa, 0x55, 0],
        ..16 => [0, 1, 2].map(|gun| (index >> gun & 1) * 0xaa + index / 8 * 0x55),
        16..232 => [36, 6, 1].map(|place| step((index - 16) / place % 6)),
        _ => [8 + 10 * (index - 232); 3],
    }
}

/// The first of the 16 at the least Euclidean distance.
pub fn nearest(levels: [u8; 3]) -> u8 {
    let distance = |&colour: &u8| -> u32 {
        levels_of(colour).iter().zip(levels).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
    };
    (0..16).min_by_key(distance).unwrap()
}

fn as_shown(cell: &vt100::Cell) -> char {
    let character = cell.contents().chars().next().unwrap_or(' ');
    if glyph::of(character).or(upper::of(character)).is_some() {
        character
    } else {
        char::REPLACEMENT_CHARACTER
    }
}
