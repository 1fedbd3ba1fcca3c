//! Which glyph shows a code point. The tables are made from the ROM's own list at compile time.

use dotclock_map::glyph::{self, ALTERNATE, LATIN_1, characters};
use dotclock_map::upper;

const FIRST_BOX: u32 = 0x2500;
/// Box drawing and blocks as they are shown. Heavy and dashed lines become light ones.
const BOX_PICTURES: &str = concat!(
    "──││──││──││┌┌┌┌┐┐┐┐└└└└┘┘┘┘├├├├",
    "├├├├┤┤┤┤┤┤┤┤┬┬┬┬┬┬┬┬┴┴┴┴┴┴┴┴┼┼┼┼",
    "┼┼┼┼┼┼┼┼┼┼┼┼──││═║╒╓╔╕╖╗╘╙╚╛╜╝╞╟",
    "╠╡╢╣╤╥╦╧╨╩╪╫╬╭╮╯╰╱╲╳╴╵╶╷╴╵╶╷─│─│",
    "▀▁▂▃▄▅▆▇█▉▊▋▌▍▎▏▐░▒▓▔▕▖▗▘▙▚▛▜▝▞▟",
);
const BOX_COUNT: usize = 160;
/// Pairs: a character with no glyph, and a look-alike that has one.
const LOOK_ALIKES: &str = concat!(
    "\u{2002} \u{2003} \u{2007} \u{2009} \u{200a} \u{202f} \u{2800} ",
    "‑‐‒–―—‣▶⇐←⇒→➜→⏎↵▪■▴▲▸▶►▶▾▼◂◀◄◀◦○✔✓✘✗",
);

static BOXES: [u16; BOX_COUNT] = table(characters(BOX_PICTURES));

/// Greek and Cyrillic have a table of their own, since whole texts are written in them.
const FIRST_LETTER: u32 = 0x380;
const LETTER_COUNT: usize = 0xe0;
/// 0 where there is no glyph.
static LETTERS: [u16; LETTER_COUNT] = {
    let (mut letters, mut at) = ([' '; LETTER_COUNT], 0);
    while at < LETTER_COUNT {
        letters[at] = char::from_u32(FIRST_LETTER + at as u32).unwrap();
        at += 1;
    }
    table(letters)
};

/// Marks the glyph of a look-alike, which does not read back as that code point.
const BORROWED: u16 = 0x8000;

/// The other code points with their glyphs, in order.
static OTHERS: [(u16, u16); LISTED.1] = *LISTED.0.first_chunk().unwrap();

const LISTED: ([(u16, u16); glyph::COUNT], usize) = {
    const PAIRS: [char; 50] = characters(LOOK_ALIKES);
    let (mut list, mut length) = ([(0, 0); glyph::COUNT], 0);
    let mut glyph = ALTERNATE;
    while glyph < upper::MOSAICS {
        let character = upper::character(glyph);
        // DEC's graphics repeat some of Latin-1. Those are listed so that they can be read back.
        let is_repeated =
            matches!(place(character as u32), Place::Latin1) && glyph < LATIN_1 + 0xa0;
        if is_repeated || matches!(place(character as u32), Place::Others) {
            insert(&mut list, &mut length, character, glyph);
        }
        glyph = if glyph + 1 == upper::UPPER { upper::LETTERS } else { glyph + 1 };
    }
    let mut at = 0;
    while at < PAIRS.len() {
        insert(&mut list, &mut length, PAIRS[at], glyph::of(PAIRS[at + 1]).unwrap() | BORROWED);
        at += 2;
    }
    (list, length)
};

/// Where a code point's glyph is to be found.
enum Place {
    Nowhere,
    Latin1,
    Letters(usize),
    Boxes(usize),
    Others,
}

#[inline(always)]
const fn place(code: u32) -> Place {
    match code {
        0x2e80.. => Place::Nowhere,
        0xa0..0x100 => Place::Latin1,
        FIRST_BOX..0x25a0 => Place::Boxes((code - FIRST_BOX) as usize),
        FIRST_LETTER..0x460 => Place::Letters((code - FIRST_LETTER) as usize),
        ..0xa0 | 0x500..0x1d00 => Place::Nowhere,
        _ => Place::Others,
    }
}

/// The glyph of a code point from 0x80 up. All that have one are narrow.
#[inline(always)]
pub fn find(code: u32) -> Option<u16> {
    match place(code) {
        Place::Nowhere => None,
        Place::Latin1 => Some(LATIN_1 + code as u16),
        Place::Letters(at) => LETTERS.get(at).copied().filter(|&glyph| glyph != 0),
        Place::Boxes(at) => BOXES.get(at).copied(),
        Place::Others => {
            let at = OTHERS.binary_search_by_key(&code, |&(each, _)| each as u32).ok()?;
            Some(OTHERS.get(at)?.1 & !BORROWED)
        }
    }
}

/// The code point that a glyph stands for.
pub fn code_of(glyph: u16) -> Option<u16> {
    let within = |table: &[u16], first: u32| {
        table.iter().position(|&each| each == glyph).map(|at| first as u16 + at as u16)
    };
    match glyph {
        ..0x80 => Some(glyph).filter(|code| (0x20..0x7f).contains(code)),
        glyph::REPLACEMENT => Some(char::REPLACEMENT_CHARACTER as u16),
        0x1a0..upper::UPPER => Some(glyph - LATIN_1),
        _ => within(&BOXES, FIRST_BOX)
            .or_else(|| within(&LETTERS, FIRST_LETTER))
            .or_else(|| OTHERS.iter().find(|&&(_, each)| each == glyph).map(|&(code, _)| code)),
    }
}

/// Each character's glyph, or 0. An upper one is preferred, so that `▁` is not Heath's thicker bar.
const fn table<const N: usize>(characters: [char; N]) -> [u16; N] {
    let (mut glyphs, mut at) = ([0; N], 0);
    while at < N {
        if let Some(glyph) = upper::of(characters[at]) {
            glyphs[at] = glyph;
        } else if let Some(glyph) = glyph::of(characters[at]) {
            glyphs[at] = glyph;
        }
        at += 1;
    }
    glyphs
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
