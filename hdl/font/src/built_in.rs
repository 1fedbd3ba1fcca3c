//! The two fonts that are compiled in. Faulty art is a bug, so it panics here.
//!
//! The tall font is Frederic Cambus's Spleen, with our own art for what that lacks.

use std::sync::LazyLock;

use dotclock_map::font::TALL_LINES;
use dotclock_map::upper;

use crate::file::psf;
use crate::typeface::{Lines, Typeface, character_shown};
use crate::{Font, HEIGHT, Sheet, art, rom, sheet};

const UPPER_SHEETS: &[Sheet] =
    &[sheet!("cyrillic.txt"), sheet!("greek.txt"), sheet!("latin2.txt"), sheet!("pc.txt")];
const TALL_TEXT: &[Sheet] = &[sheet!("tall/letters.txt"), sheet!("tall/signs.txt")];
const TALL_GRAPHICS: &[Sheet] = &[sheet!("tall/lines.txt"), sheet!("tall/blocks.txt")];

/// Pairs: a letter that is not drawn, and the one that it looks like.
const TWINS: &str = concat!(
    "АA ВB ЕE КK МM НH ОO РP СC ТT ХX ІI ЁË ЇÏ аa еe оo рp сc уy хx іi ёë їï ",
    "ΑA ΒB ΓГ ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΠП ΡP ΤT ΥY ΦФ ΧX ΪÏ ΫŸ κк οo",
);
/// The control codes up to US, as their pictures spell them.
const CONTROL_NAMES: &str = "NUSHSXEXETEQAKBLBSHTLFVTFFCRSOSIDLD1D2D3D4NKSYEBCNEMSBECFSGSRSUS";

pub static CLASSIC: LazyLock<Font> = LazyLock::new(|| {
    let mut face = drawn(UPPER_SHEETS);
    (0..).zip(rom()).for_each(|(glyph, picture)| face.add_numbered(glyph, picture.to_vec()));
    Font::from_fn(HEIGHT, |glyph| find(&[&face], glyph, HEIGHT))
});

pub static TALL: LazyLock<Font> = LazyLock::new(|| {
    let spleen = |bytes| psf::read(bytes).expect("Spleen is a PSF");
    let (letters, tiny) = (spleen(spleen_font::FONT_8X16), spleen(spleen_font::FONT_5X8));
    let (text, graphics) = (drawn(TALL_TEXT), drawn(TALL_GRAPHICS));
    Font::from_fn(TALL_LINES, |glyph| {
        of_tiny_letters(&tiny, glyph)
            .unwrap_or_else(|| find(&[&graphics, &text, &letters], glyph, TALL_LINES))
    })
});

fn drawn(sheets: &[Sheet]) -> Typeface {
    art::typeface(sheets).unwrap_or_else(|error| panic!("{error}"))
}

/// The first picture of the glyph, or else of its twin.
fn find(faces: &[&Typeface], glyph: u16, height: usize) -> Lines {
    let Some(character) = character_shown(glyph) else {
        return faces[0].picture(glyph, height).unwrap_or_else(|| vec![0; height]);
    };
    let twin = TWINS.split(' ').find_map(|pair| pair.strip_prefix(character)?.chars().next());
    let twin = twin.and_then(|twin| dotclock_map::glyph::of(twin).or(upper::of(twin)));
    let picture = |glyph| faces.iter().find_map(|face| face.picture(glyph, height));
    picture(glyph)
        .or_else(|| picture(twin?))
        .unwrap_or_else(|| panic!("no file draws glyph {glyph:03X} ({character:?})"))
}

/// The tall font's control pictures and its raised and lowered letters. `tiny` is 4 dots wide.
fn of_tiny_letters(tiny: &Typeface, glyph: u16) -> Option<Lines> {
    const RAISED: usize = 1;
    const LOWERED: usize = 8;
    let mut lines = vec![0; TALL_LINES];
    let mut stamp = |letter: u8, top: usize, shape: fn(u8) -> u8| {
        let picture = &tiny.by_character[&char::from(letter)];
        lines[top..].iter_mut().zip(picture).for_each(|(line, &dots)| *line |= shape(dots));
    };
    let control = match upper::character(glyph) {
        '␡' => "DT",
        '␤' => "NL",
        picture @ '␀'..='␟' => &CONTROL_NAMES[2 * (picture as usize - '␀' as usize)..][..2],
        _ => "",
    };
    if let &[first, second] = control.as_bytes() {
        stamp(first, RAISED, |dots| dots);
        stamp(second, LOWERED, |dots| dots >> 3);
        return Some(lines);
    }
    let first_copy = character_shown(glyph).and_then(dotclock_map::glyph::of).unwrap_or(glyph);
    let (letter, top) = match u8::try_from(first_copy).ok()? {
        code @ 0xa0..=0xa9 => (b'0' + (code - 0xa0), RAISED),
        code @ 0xb0..=0xb9 => (b'0' + (code - 0xb0), LOWERED),
        code @ 0xc1..=0xda => (b'a' + (code - 0xc1), LOWERED),
        code @ 0xe1..=0xfa => (b'a' + (code - 0xe1), RAISED),
        0xfb => (b'+', RAISED),
        0xfc => (b'-', RAISED),
        _ => return None,
    };
    // Doubling the outer columns gives stems as solid as those of the other letters.
    stamp(letter, top, |dots| dots & 0x80 | dots >> 1 | (dots & 0x10) >> 2);
    Some(lines)
}
