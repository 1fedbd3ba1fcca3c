//! The glyphs beyond the first 512: more letters, glyphs that the firmware draws, and mosaics.
//!
//! A cell holds the low nine bits of such a number, and [`crate::ink::UPPER`] is the tenth. That
//! bit means nothing with a glyph below 0x40, so a row that is opened or scrolled in while it is
//! set still fills with spaces.

/// The tenth bit of a glyph's number.
pub const UPPER: u16 = 0x200;
/// The lowest glyph that [`UPPER`] acts on.
pub const LOWEST_RAISED: u16 = 0x40;

/// The first of the glyphs that the firmware draws. They have ten lines in any font, and hold
/// anything until then.
pub const SOFT: u16 = 0x250;
/// How many there are.
pub const SOFT_COUNT: usize = 96;
/// The first glyph of [`TEXT`].
pub const LETTERS: u16 = SOFT + SOFT_COUNT as u16;
/// How many glyphs [`TEXT`] has.
pub const LETTER_COUNT: usize = 208;
/// Add seven bits for a cell of 2 by 4 blocks, which the gateware draws. From bit 0: the top right
/// and left, the next row's, the third's, and the bottom right. Reverse lights the bottom left.
pub const MOSAICS: u16 = 0x380;
const _: () = assert!(LETTERS as usize + LETTER_COUNT == MOSAICS as usize);

/// The glyphs from [`LETTERS`] on. The first five spaces stand where the low nine bits would be
/// those of a special cell, such as [`crate::glyph::WIDE_TAIL`].
pub const TEXT: &str = concat!(
    // 0x2B0: Russian
    "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ",
    "абвгдежзийклмнопрстуфхцчшщъыьэюя",
    // 0x2F0: Ukrainian and Belarusian, and the Greek that the alternate set lacks
    "ЁёЄєІіЇїҐґЎў№ΑΒΓΕΖΗΘΙΚΛΜΝΞΟΠΡΤΥΦ",
    "ΧΨζηικνξορςυχψΐΰΪ     ΫΆΈΉΊΌΎΏάέ",
    // 0x330: Polish, Czech, Hungarian, Romanian, Turkish and Croatian
    "ήίόύώϊϋĄąĆćĘęŃńŚśŹźŻżČčĎďĚěŇňŘřŤ",
    "ťŮůŐőŰűĂăŞşŢţȘșȚțĞğİĐđ",
    // 0x366: the rest of code page 437, and eighth blocks thinner than Heath's bars
    "╒╓╕╖╘╙╛╜╞╟╡╢╤╥╧╨╪╫₧∩⌠⌡▔▁  ",
);

/// [`TEXT`] by glyph number, less [`LETTERS`].
pub const CHARACTERS: [char; LETTER_COUNT] = crate::glyph::characters(TEXT);

/// The number of the glyph that a cell shows, given its [`crate::ink`].
pub const fn glyph_of(cell: u16, ink: u16) -> u16 {
    let low = cell & crate::cell::GLYPH;
    if ink & crate::ink::UPPER != 0 && low >= LOWEST_RAISED { low | UPPER } else { low }
}

/// How any glyph reads as text. A mosaic is the Braille pattern with the same dots, and a soft
/// glyph is in the private use area, from U+E000.
pub const fn character(glyph: u16) -> char {
    const BRAILLE_DOTS: [u32; 7] = [0x08, 0x01, 0x10, 0x02, 0x20, 0x04, 0x80];
    let code = match glyph {
        ..UPPER => crate::glyph::CHARACTERS[glyph as usize] as u32,
        SOFT..LETTERS => 0xe000 + (glyph - SOFT) as u32,
        LETTERS..MOSAICS => CHARACTERS[(glyph - LETTERS) as usize] as u32,
        MOSAICS..0x400 => {
            let (mut code, mut bit) = (0x2800, 0);
            while bit < BRAILLE_DOTS.len() {
                code |= if glyph >> bit & 1 != 0 { BRAILLE_DOTS[bit] } else { 0 };
                bit += 1;
            }
            code
        }
        _ => char::REPLACEMENT_CHARACTER as u32,
    };
    char::from_u32(code).unwrap()
}

/// The glyph of [`TEXT`] that reads as `character`. For tables built at compile time: it is slow.
pub const fn of(character: char) -> Option<u16> {
    let mut at = 0;
    while at < LETTER_COUNT {
        if CHARACTERS[at] == character {
            return Some(LETTERS + at as u16);
        }
        at += 1;
    }
    None
}
