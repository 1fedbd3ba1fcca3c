//! SGR's colours: ECMA-48's eight, aixterm's bright ones, and xterm's 256 and RGB.

use dotclock_map::ink::{BACKGROUND, BACKGROUND_SHIFT, BRIGHT, CHOSEN, FOREGROUND, PALETTE, THIRD};

use crate::shared::ecma48::Parser;

/// The first argument of 38 and 48, in ITU-T T.416.
const RGB: u16 = 2;
const INDEXED: u16 = 5;

/// For each of xterm's 256 colours, the nearest of ours. After the 16 come a cube and a grey ramp.
static NEAREST: [u8; 256] = {
    const CUBE: [u16; 6] = [0, 95, 135, 175, 215, 255];
    let (mut table, mut index) = ([0; 256], 0);
    while index < table.len() {
        table[index] = match index.checked_sub(16) {
            None => index as u8,
            Some(at @ ..216) => nearest([CUBE[at / 36], CUBE[at / 6 % 6], CUBE[at % 6]]),
            Some(at) => nearest([8 + 10 * (at - 216) as u16; 3]),
        };
        index += 1;
    }
    table
};

/// What `ink` becomes under the SGR that `parser` holds.
#[inline(never)]
pub fn select(mut ink: u16, parser: &Parser) -> u16 {
    let (all, mut next) = (parser.parameters(), 0);
    while let Some(&number) = all.get(next) {
        next += 1;
        let first_argument = next;
        while parser.follows_colon(next) {
            next += 1;
        }
        let (colour, is_background) = match number {
            0 => {
                ink = 0;
                continue;
            }
            30..=37 => (CHOSEN | (number - 30), false),
            40..=47 => (CHOSEN | (number - 40), true),
            90..=97 => (CHOSEN | BRIGHT | (number - 90), false),
            100..=107 => (CHOSEN | BRIGHT | (number - 100), true),
            39 | 49 => (0, number == 49),
            38 | 48 | 58 => {
                if next == first_argument {
                    next += match all.get(next) {
                        Some(&RGB) => 4,
                        Some(&INDEXED) => 2,
                        _ => 1,
                    };
                }
                // 58 is the underline's colour, which a cell does not have.
                match all.get(first_argument..next).and_then(described) {
                    Some(colour) if number != 58 => (CHOSEN | u16::from(colour), number == 48),
                    _ => continue,
                }
            }
            _ => continue,
        };
        ink = match is_background {
            true => ink & !BACKGROUND | colour << BACKGROUND_SHIFT,
            false => ink & !FOREGROUND | colour,
        };
    }
    ink
}

/// The colour that the arguments of 38 or 48 describe. With colons, a colour space may precede RGB.
fn described(arguments: &[u16]) -> Option<u8> {
    match *arguments {
        [INDEXED, index, ..] => NEAREST.get(usize::from(index)).copied(),
        [RGB, red, green, blue] | [RGB, _, red, green, blue, ..] => {
            (red | green | blue < 256).then(|| nearest([red, green, blue]))
        }
        _ => None,
    }
}

/// The first of the colours at the least Euclidean distance.
const fn nearest(levels: [u16; 3]) -> u8 {
    /// For a gun at `n` thirds, (level - n THIRD)², less level² and over THIRD: that keeps the
    /// order of distances, and needs no multiplier.
    const fn costs(level: u16) -> [i32; 4] {
        let (third, level) = (THIRD as i32, level as i32);
        [0, third - 2 * level, 4 * third - 4 * level, 9 * third - 6 * level]
    }
    let [red, green, blue] = [costs(levels[0]), costs(levels[1]), costs(levels[2])];
    let (mut best, mut least, mut colour) = (0, i32::MAX, 0);
    while colour < PALETTE.len() {
        let [r, g, b] = PALETTE[colour];
        let cost = red[r as usize % 4] + green[g as usize % 4] + blue[b as usize % 4];
        if cost < least {
            (best, least) = (colour as u8, cost);
        }
        colour += 1;
    }
    best
}
