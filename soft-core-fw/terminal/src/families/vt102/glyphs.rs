//! Which glyph shows a code point. The tables are made from the ROM's own list at compile time.

use dotclock_map::glyph::{self, ALTERNATE, CHARACTERS, LATIN_1};

const FIRST_BOX: u32 = 0x2500;
/// Box drawing and blocks as they are shown. Heavy, dashed and mixed lines become light ones.
const BOX_PICTURES: &str = concat!(
    "──││──││──││┌┌┌┌┐┐┐┐└└└└┘┘┘┘├├├├",
    "├├├├┤┤┤┤┤┤┤┤┬┬┬┬┬┬┬┬┴┴┴┴┴┴┴┴┼┼┼┼",
    "┼┼┼┼┼┼┼┼┼┼┼┼──││═║┌┌╔┐┐╗└└╚┘┘╝├├",
    "╠┤┤╣┬┬╦┴┴╩┼┼╬╭╮╯╰╱╲╳╴╵╶╷╴╵╶╷─│─│",
    "▀▁▂▃▄▅▆▇█▉▊▋▌▍▎▏▐░▒▓▔▕▖▗▘▙▚▛▜▝▞▟",
);
const BOX_COUNT: usize = 160;
/// Pairs: a character with no glyph, and a look-alike that has one.
const LOOK_ALIKES: &str = concat!(
    "\u{2002} \u{2003} \u{2007} \u{2009} \u{200a} \u{202f} \u{2800} ",
    "‑‐‒–―—‣▶⇐←⇒→➜→⏎↵▪■▴▲▸▶►▶▾▼◂◀◄◀◦○✔✓✘✗",
);

/// Less [`ALTERNATE`], each fits a byte.
static BOXES: [u8; BOX_COUNT] = {
    let (pictures, mut glyphs, mut at) = (characters::<BOX_COUNT>(BOX_PICTURES), [0; BOX_COUNT], 0);
    while at < BOX_COUNT {
        let glyph = glyph::of(pictures[at]).unwrap() - ALTERNATE;
        assert!(glyph < 0x100);
        glyphs[at] = glyph as u8;
        at += 1;
    }
    glyphs
};

/// Marks the glyph of a look-alike, which does not read back as that code point.
const BORROWED: u16 = 0x8000;

/// The other code points with their glyphs, in order.
static OTHERS: [(u16, u16); LISTED.1] = *LISTED.0.first_chunk().unwrap();

const LISTED: ([(u16, u16); glyph::COUNT], usize) = {
    const PAIRS: [char; 50] = characters(LOOK_ALIKES);
    let (mut list, mut length) = ([(0, 0); glyph::COUNT], 0);
    let mut glyph = ALTERNATE;
    while glyph < LATIN_1 + 0xa0 {
        let character = CHARACTERS[glyph as usize];
        let is_box = ((character as u32).wrapping_sub(FIRST_BOX) as usize) < BOX_COUNT;
        if !character.is_ascii() && !is_box {
            insert(&mut list, &mut length, character, glyph);
        }
        glyph += 1;
    }
    let mut at = 0;
    while at < PAIRS.len() {
        insert(&mut list, &mut length, PAIRS[at], glyph::of(PAIRS[at + 1]).unwrap() | BORROWED);
        at += 2;
    }
    (list, length)
};

/// The glyph of a code point from 0x80 up. All that have one are narrow.
#[inline(always)]
pub fn find(code: u32) -> Option<u16> {
    match code {
        0xa0..0x100 => Some(LATIN_1 + code as u16),
        FIRST_BOX..0x25a0 => Some(ALTERNATE + BOXES[(code - FIRST_BOX) as usize] as u16),
        0x400..0x1d00 | 0x2e80.. => None,
        _ => {
            let at = OTHERS.binary_search_by_key(&code, |&(each, _)| each as u32).ok()?;
            Some(OTHERS.get(at)?.1 & !BORROWED)
        }
    }
}

/// The code point that a glyph stands for.
pub fn code_of(glyph: u16) -> Option<u16> {
    match glyph {
        0x20..0x7f => Some(glyph),
        0x1a0.. => Some(glyph - LATIN_1),
        _ => match BOXES.iter().position(|&each| ALTERNATE + each as u16 == glyph) {
            Some(at) => Some(FIRST_BOX as u16 + at as u16),
            None => OTHERS.iter().find(|&&(_, each)| each == glyph).map(|&(code, _)| code),
        },
    }
}

/// Adds a character in its place, unless it is there already.
const fn insert(list: &mut [(u16, u16)], length: &mut usize, character: char, glyph: u16) {
    let mut at = 0;
    while at < *length {
        if list[at].0 == character as u16 {
            return;
        }
        at += 1;
    }
    while at > 0 && list[at - 1].0 > character as u16 {
        list[at] = list[at - 1];
        at -= 1;
    }
    list[at] = (character as u16, glyph);
    *length += 1;
}

/// The characters of a string of ASCII and three-byte characters.
const fn characters<const N: usize>(text: &str) -> [char; N] {
    let (mut rest, mut characters, mut at) = (text.as_bytes(), [' '; N], 0);
    while at < N {
        let code;
        (code, rest) = match rest {
            [a @ 0xe0..0xf0, b, c, rest @ ..] => {
                ((*a as u32 & 0x0f) << 12 | (*b as u32 & 0x3f) << 6 | *c as u32 & 0x3f, rest)
            }
            [a @ ..0x80, rest @ ..] => (*a as u32, rest),
            _ => panic!("too few characters, or one of two or four bytes"),
        };
        characters[at] = char::from_u32(code).unwrap();
        at += 1;
    }
    assert!(rest.is_empty(), "too many characters");
    characters
}
