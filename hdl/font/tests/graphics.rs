//! Lines, blocks and shades must meet their neighbours.

use dotclock_font::{Font, Picture, rom};
use dotclock_map::glyph::{self, CHARACTERS};
use dotclock_map::upper;

/// Box-drawing characters, with the directions in their Unicode names.
const SINGLE: [(&str, &str); 15] = [
    ("─", "left right"),
    ("│", "up down"),
    ("┌╭", "down right"),
    ("┐╮", "down left"),
    ("└╰", "up right"),
    ("┘╯", "up left"),
    ("├", "up down right"),
    ("┤", "up down left"),
    ("┬", "down left right"),
    ("┴", "up left right"),
    ("┼", "up down left right"),
    ("╴", "left"),
    ("╵", "up"),
    ("╶", "right"),
    ("╷", "down"),
];
const DOUBLE: [(&str, &str); 11] = [
    ("═", "left right"),
    ("║", "up down"),
    ("╔", "down right"),
    ("╗", "down left"),
    ("╚", "up right"),
    ("╝", "up left"),
    ("╠", "up down right"),
    ("╣", "up down left"),
    ("╦", "down left right"),
    ("╩", "up left right"),
    ("╬", "up down left right"),
];

/// Every copy of a character: the terminals' sets repeat many.
fn pictures(character: char) -> Vec<Picture> {
    let copies = rom().iter().zip(CHARACTERS).filter(|(_, other)| *other == character);
    let pictures: Vec<_> = copies.map(|(picture, _)| *picture).collect();
    assert!(!pictures.is_empty(), "{character} is not in the ROM");
    pictures
}

fn assert_dots(character: char, lit: impl Fn(usize, usize) -> bool) {
    let expected: Picture = std::array::from_fn(|line| {
        (0..8).fold(0, |byte, column| byte << 1 | u8::from(lit(column, line)))
    });
    for picture in pictures(character) {
        assert_eq!(picture, expected, "{character}");
    }
}

/// The lit dots along one edge, counted from the top or the left.
fn edge(picture: Picture, side: &str) -> Vec<usize> {
    let across = |line: usize| (0..8).filter(|dot| picture[line] & 0x80 >> dot != 0).collect();
    let down = |mask: u8| (0..10).filter(|&line| picture[line] & mask != 0).collect();
    match side {
        "up" => across(0),
        "down" => across(9),
        "left" => down(0x80),
        _ => down(0x01),
    }
}

fn assert_arms(table: &[(&str, &str)], columns: &[usize], lines: &[usize]) {
    for (characters, arms) in table {
        for picture in characters.chars().flat_map(pictures) {
            for (side, dots) in
                [("up", columns), ("down", columns), ("left", lines), ("right", lines)]
            {
                let expected = if arms.contains(side) { dots } else { &[] };
                assert_eq!(edge(picture, side), expected, "{characters} {side}");
            }
        }
    }
}

#[test]
fn single_rounded_and_half_lines_reach_just_the_edges_they_name() {
    assert_arms(&SINGLE, &[3, 4], &[4, 5]);
}

#[test]
fn double_lines_reach_just_the_edges_they_name() {
    assert_arms(&DOUBLE, &[1, 2, 5, 6], &[3, 6]);
}

#[test]
fn diagonals_reach_their_corners() {
    for (character, top, bottom) in [('╲', 0x80, 0x01), ('╱', 0x01, 0x80), ('╳', 0x81, 0x81)]
    {
        for picture in pictures(character) {
            assert_eq!((picture[0], picture[9]), (top, bottom), "{character}");
        }
    }
}

#[test]
fn quadrants_split_at_column_4_and_line_5() {
    for (quadrants, character) in " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█".chars().enumerate()
    {
        assert_dots(character, |column, line| quadrants >> (column / 4 + line / 5 * 2) & 1 == 1);
    }
}

#[test]
fn scan_lines_step_evenly() {
    for (step, character) in "⎺⎻─⎼⎽".chars().enumerate() {
        assert_dots(character, |_, line| line / 2 == step);
    }
}

#[test]
fn eighth_blocks_are_right_to_the_nearest_dot() {
    for (eighths, (left, lower)) in (1..).zip("▏▎▍▌▋▊▉█".chars().zip("▁▂▃▄▅▆▇█".chars()))
    {
        assert_dots(left, |column, _| column < eighths);
        let picture = upper::of(lower).or(glyph::of(lower)).unwrap();
        let lit = |line| if line >= 10 - (eighths * 10 + 4) / 8 { 0xff } else { 0 };
        assert_eq!(Font::classic().picture(picture), (0..10).map(lit).collect::<Vec<u8>>());
    }
}

#[test]
fn shades_darken_by_quarters_and_tile_without_a_seam() {
    for (quarters, character) in (1..).zip("░▒▓".chars()) {
        for picture in pictures(character) {
            for (line, dots) in picture.into_iter().enumerate() {
                assert_eq!(dots.count_ones(), 2 * quarters, "{character}");
                assert_eq!(dots, dots.rotate_left(4), "{character}");
                assert_eq!(dots, picture[(line + 2) % 10], "{character}");
            }
        }
    }
}
