//! The character ROM's 512 glyphs: which is where, and how each reads as text.
//!
//! Each terminal's graphics have a run of their own, even where the pictures repeat, so that a
//! cell can be sent back to the host as the code that drew it.

/// Glyphs in the ROM. Up to 0x7F, a glyph's number is its ASCII code.
pub const COUNT: usize = 512;

/// Add a code from 0x20 to 0x7F for the H-29's alternate set, as the original's A11 line did.
pub const ALTERNATE: u16 = 0x080;
/// The VT100's line-drawing set: 31 glyphs for the codes from `` ` `` to `~`.
pub const DEC_GRAPHICS: u16 = 0x080;
/// The Heath graphics: 33 glyphs for the codes from `^` to `~`.
pub const HEATH_GRAPHICS: u16 = 0x100;
/// A null: it looks like a space, but is left out when a screen is sent.
pub const EMPTY: u16 = 0x121;
/// An embedded attribute. See [`crate::cell`].
pub const ATTRIBUTE_MARK: u16 = 0x122;
/// The second cell of a wide character.
pub const WIDE_TAIL: u16 = 0x123;
/// The Hazeltine 1500's mark for a parity error.
pub const PARITY_ERROR: u16 = 0x124;
/// Stands for any character that has no glyph.
pub const REPLACEMENT: u16 = 0x125;
/// The ADM 12's business graphics: 32 glyphs, by the low five bits of a code from 0x40 to 0x7F.
pub const BUSINESS_GRAPHICS: u16 = 0x140;
/// Add a code point from 0xA0 to 0xFF.
pub const LATIN_1: u16 = 0x100;

/// Every glyph as a character, in order. The small letters that Unicode lacks read as plain ones.
pub const TEXT: &str = concat!(
    // 0x000: control codes, as pictures
    "␀␁␂␃␄␅␆␇␈␉␊␋␌␍␎␏␐␑␒␓␔␕␖␗␘␙␚␛␜␝␞␟",
    // 0x020: ASCII
    " !\"#$%&'()*+,-./0123456789:;<=>?",
    "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_",
    "`abcdefghijklmnopqrstuvwxyz{|}~␡",
    // 0x080: the alternate set
    "◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£· ",
    "⁰¹²³⁴⁵⁶⁷⁸⁹αβγδεθ₀₁₂₃₄₅₆₇₈₉λμστφω",
    "ΔₐbcdₑfgₕᵢⱼₖₗₘₙₒₚqᵣₛₜᵤᵥwₓyzΣΩ∞√∫",
    "∂ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖqʳˢᵗᵘᵛʷˣʸᶻ⁺⁻≈≡∇",
    // 0x100: Heath graphics
    "●◥│─┼┐┘└┌±→▒÷↓▗▖▘▝▀▐◤┬┤┴├╳╱╲▔▁▎▕",
    // 0x120: special cells, more lines
    "¶   ⸮\u{fffd}═║╔╗╚╝╠╣╦╩╬╭╮╯╰╴╵╶╷⅟⅜⅝⅞⌐ƒĳ",
    // 0x140: business graphics
    "└┌┐┘┼│─┤├┬┴░▒▓■●·▘▝▀▖▌▞▛▗▚▐▜▄▙▟█",
    // 0x160: blocks, arrows, shapes
    "▂▃▅▆▇▉▊▋▍▏←↑↔↕↵▲▼▶◀○□◇✓✗★♠♣♥♦−∙❯",
    // 0x180: punctuation
    "‐–—‘’‚“”„†‡•…‰′″‹›⁄€™ŒœŠšŽžŸŁłıˆ",
    // 0x1A0: Latin-1
    "\u{a0}¡¢£¤¥¦§¨©ª«¬\u{ad}®¯°±²³´µ¶·¸¹º»¼½¾¿",
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß",
    "àáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ",
);

/// [`TEXT`] by glyph number.
pub const CHARACTERS: [char; COUNT] = characters(TEXT);

/// The characters of a text that has exactly `N`. For tables built at compile time.
pub const fn characters<const N: usize>(text: &str) -> [char; N] {
    let bytes = text.as_bytes();
    let mut characters = [' '; N];
    let (mut at, mut glyph) = (0, 0);
    while at < bytes.len() {
        let ones = bytes[at].leading_ones();
        let mut code = (bytes[at] & (0x7f >> ones)) as u32;
        at += 1;
        while at < bytes.len() && bytes[at] & 0xc0 == 0x80 {
            code = code << 6 | (bytes[at] & 0x3f) as u32;
            at += 1;
        }
        characters[glyph] = char::from_u32(code).unwrap();
        glyph += 1;
    }
    assert!(glyph == N);
    characters
}

/// The first glyph that reads as `character`. For tables built at compile time: it is slow.
pub const fn of(character: char) -> Option<u16> {
    let mut glyph = 0;
    while glyph < COUNT {
        if CHARACTERS[glyph] == character {
            return Some(glyph as u16);
        }
        glyph += 1;
    }
    None
}
