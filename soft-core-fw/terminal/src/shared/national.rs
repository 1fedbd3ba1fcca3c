//! The national variants of ASCII (ISO 646), which give twelve of its codes other characters.

use dotclock_map::glyph::LATIN_1;

use crate::keyboard::latin_1;

/// The choices of a setting that picks a set. Their indexes are the `set` of the functions here.
pub const NAMES: &str = "us|uk|french|german|swedish|danish|spanish";

const VARYING: usize = 12;

/// What each set has at the varying codes. The first row is thus the codes themselves.
const SETS: [[u8; VARYING]; 7] = [
    latin_1(r"#$@[\]^`{|}~"),
    latin_1(r"£$@[\]^`{|}~"),
    latin_1("£$à°ç§^`éùè¨"),
    latin_1("#$§ÄÖÜ^`äöüß"),
    latin_1("#¤ÉÄÖÅÜéäöåü"),
    latin_1("#$@ÆØÅ^`æøå~"),
    latin_1("£$§¡Ñ¿^`°ñç~"),
];

/// The glyph that shows an ASCII code in `set`.
pub fn glyph(set: u8, code: u8) -> u16 {
    let place = match code {
        b'#'..=b'$' => code - b'#',
        b'@' => 2,
        b'['..=b'^' => code - b'[' + 3,
        b'`' => 7,
        b'{'..=b'~' => code - b'{' + 8,
        _ => return code as u16,
    };
    match SETS.get(set as usize).map_or(code, |characters| characters[place as usize]) {
        character @ 0x80.. => LATIN_1 + character as u16,
        _ => code as u16,
    }
}

/// The code that `set` has for a character of Latin-1, such as a key's. ASCII stays as it is.
pub fn code(set: u8, character: u8) -> Option<u8> {
    if character.is_ascii() {
        return Some(character);
    }
    let place = SETS.get(set as usize)?.iter().position(|&each| each == character)?;
    Some(SETS[0][place])
}
