//! The built-in fonts as wholes: the upper glyphs of both, and the tall one's metrics.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use dotclock_font::Font;
use dotclock_map::{cp437, glyph, upper};

/// Box-drawing characters by the weight of their arms: up, down, left and right.
const ARMS: &str = "─0011 │1100 ┌0101 ┐0110 └1001 ┘1010 ├1101 ┤1110 ┬0111 ┴1011 ┼1111 \
    ╭0101 ╮0110 ╰1001 ╯1010 ╴0010 ╵1000 ╶0001 ╷0100 \
    ═0022 ║2200 ╔0202 ╗0220 ╚2002 ╝2020 ╠2202 ╣2220 ╦0222 ╩2022 ╬2222 \
    ╒0102 ╓0201 ╕0120 ╖0210 ╘1002 ╙2001 ╛1020 ╜2010 ╞1102 ╟2201 ╡1120 ╢2210 \
    ╤0122 ╥0211 ╧1022 ╨2011 ╪1122 ╫2211";

fn picture(font: &Font, character: char) -> &[u8] {
    let glyph = upper::of(character).filter(|_| character != ' ').or(glyph::of(character));
    font.picture(glyph.unwrap_or_else(|| panic!("{character} has no glyph")))
}

fn lit_lines(picture: &[u8]) -> RangeInclusive<usize> {
    let lit = |line: &u8| *line != 0;
    picture.iter().position(lit).unwrap()..=picture.iter().rposition(lit).unwrap()
}

/// The dots along the top, bottom, left and right.
fn edges(picture: &[u8]) -> [u32; 4] {
    let down = |mask| picture.iter().fold(0, |all, dots| all << 1 | u32::from(dots & mask != 0));
    [picture[0].into(), picture[picture.len() - 1].into(), down(0x80), down(0x01)]
}

#[test]
fn each_alphabet_is_whole_and_no_two_of_its_letters_are_alike() {
    for font in [Font::classic(), Font::tall()] {
        for small in [
            "абвгґдеёєжзиіїйклмнопрстуўфхцчшщъыьэюя",
            "αάβγδεέζηήθιίϊκλμνξοόπρσςτυύϋφχψωώ",
            "aąăâábcćčçdďđeęěéfgğhiíîıjklłmnńňoóöőpqrřsśšşștťţțuúůüűvwxyýzźżž",
        ] {
            let mut seen = HashMap::new();
            for letter in small.chars().chain(small.to_uppercase().chars()) {
                let twin =
                    seen.insert(picture(&font, letter), letter).filter(|&twin| twin != letter);
                assert_eq!(twin, None, "{letter} in {font:?}");
                assert!(picture(&font, letter).iter().any(|&dots| dots != 0), "{letter}");
            }
        }
    }
}

#[test]
fn all_of_code_page_437_is_distinct() {
    for font in [Font::classic(), Font::tall()] {
        let mut seen = HashMap::new();
        // The two dots are both a small square in the classic font.
        for character in cp437::UPPER_HALF.into_iter().filter(|&each| each != '∙') {
            assert_eq!(seen.insert(picture(&font, character), character), None, "{character}");
        }
    }
}

#[test]
fn every_arm_of_a_box_meets_a_plain_line_of_its_weight() {
    for font in [Font::classic(), Font::tall()] {
        for entry in ARMS.split(' ') {
            let (character, weights) = entry.split_at(entry.len() - 4);
            let found = edges(picture(&font, character.parse().unwrap()));
            for (side, weight) in weights.bytes().enumerate() {
                let lines = if side < 2 { [' ', '│', '║'] } else { [' ', '─', '═'] };
                let facing = edges(picture(&font, lines[usize::from(weight - b'0')]))[side ^ 1];
                assert_eq!(found[side], facing, "side {side} of {character} in {font:?}");
            }
        }
    }
}

#[test]
fn tall_letters_keep_their_lines_and_stay_clear_of_the_underline() {
    let font = Font::tall();
    for (characters, lines) in [
        ("ABCDEFGHIJKLMNOPRSTUVWXYZ0123456789bdfhkl", 3..=12),
        ("acemnorsuvwxz", 6..=12),
        ("gpqy", 6..=15),
    ] {
        for character in characters.chars() {
            assert_eq!(lit_lines(picture(&font, character)), lines, "{character}");
        }
    }
    let letters =
        glyph::TEXT.chars().chain(upper::TEXT.chars()).filter(|each| each.is_alphabetic());
    for letter in letters {
        assert!(*lit_lines(picture(&font, letter)).end() < 16, "{letter} touches line 17");
    }
}

#[test]
fn tall_stems_are_two_dots_wide() {
    let font = Font::tall();
    for letter in "BDEFHIKLPRTUbdhklnpqu".chars() {
        let mut lines = picture(&font, letter).iter();
        assert!(lines.all(|dots| dots & !(dots << 1 | dots >> 1) == 0), "{letter} has a lone dot");
    }
}

#[test]
fn tall_blocks_add_up_and_shades_tile_without_a_repeated_line() {
    let font = Font::tall();
    for (one, other) in [('▀', '▄'), ('▌', '▐'), ('▚', '▞'), ('▘', '▟'), ('░', '▓')]
    {
        let mut lines = picture(&font, one).iter().zip(picture(&font, other));
        assert!(lines.all(|(a, b)| a ^ b == 0xff), "{one} and {other}");
    }
    for (quarters, shade) in (1..).zip("░▒▓".chars()) {
        let lines = picture(&font, shade);
        for (y, &dots) in lines.iter().enumerate() {
            assert_eq!((dots.count_ones(), dots.rotate_left(4)), (2 * quarters, dots), "{shade}");
            assert_ne!(dots, lines[(y + 1) % 19], "{shade}");
        }
    }
}
