//! The national layouts. There are no dead keys: an accent is sent as it is pressed.

use super::{EURO, usage};

const KEYS: usize = 48;

/// The usages of the keys that a layout names, row by row. Each row ends, and the last one starts,
/// as on an ISO keyboard, whose extra key is written `<`.
const PLACES: [u8; KEYS] = {
    let mut places = latin_1(r"`1234567890-=qwertyuiop[]\asdfghjkl;'<zxcvbnm,./");
    let mut at = 0;
    while at < KEYS {
        places[at] = match places[at] as char {
            '<' => usage::ISO_EXTRA,
            legend => usage::us(legend),
        };
        at += 1;
    }
    places
};

pub struct Layout {
    plain: [u8; KEYS],
    shifted: [u8; KEYS],
    /// Pairs: a key's plain character, and what it gives with AltGr.
    alt_gr: &'static [u8],
}

/// By the values of the `keyboard` setting.
pub static LAYOUTS: [Layout; 4] = [
    Layout {
        plain: latin_1(r"`1234567890-=qwertyuiop[]\asdfghjkl;'\zxcvbnm,./"),
        shifted: latin_1(r#"~!@#$%^&*()_+QWERTYUIOP{}|ASDFGHJKL:"|ZXCVBNM<>?"#),
        alt_gr: &[],
    },
    Layout {
        plain: latin_1(r"`1234567890-=qwertyuiop[]#asdfghjkl;'\zxcvbnm,./"),
        shifted: latin_1(r#"¬!"£$%^&*()_+QWERTYUIOP{}~ASDFGHJKL:@|ZXCVBNM<>?"#),
        alt_gr: &latin_1::<4>("`¦4€"),
    },
    Layout {
        plain: latin_1("^1234567890ß´qwertzuiopü+#asdfghjklöä<yxcvbnm,.-"),
        shifted: latin_1(r#"°!"§$%&/()=?`QWERTZUIOPÜ*'ASDFGHJKLÖÄ>YXCVBNM;:_"#),
        alt_gr: &latin_1::<24>(r"2²3³7{8[9]0}ß\q@e€+~<|mµ"),
    },
    Layout {
        plain: latin_1(r#"²&é"'(-è_çà)=azertyuiop^$*qsdfghjklmù<wxcvbn,;:!"#),
        shifted: latin_1("²1234567890°+AZERTYUIOP¨£µQSDFGHJKLM%>WXCVBN?./§"),
        alt_gr: &latin_1::<26>(r##"é~"#'{([-|è`_\ç^à@)]=}e€$¤"##),
    },
];

/// The digit that shares its key with `character`, by the value of the `keyboard` setting.
pub fn digit_beside(character: u8, layout: u8) -> Option<u8> {
    let Layout { plain, shifted, .. } = LAYOUTS.get(layout as usize)?;
    let key = (1..10).find(|&key| plain[key] == character || shifted[key] == character)?;
    Some(b'0' + key as u8)
}

impl Layout {
    /// The character of the key with this usage, if it has one.
    pub fn character(&self, usage: u8, shift: bool, caps_lock: bool) -> Option<u8> {
        let usage = if usage == usage::ISO_HASH { usage::BACKSLASH } else { usage };
        let key = PLACES.iter().position(|&each| each == usage)?;
        let (plain, shifted) = (self.plain[key], self.shifted[key]);
        let is_letter = plain ^ shifted == 0x20 && (plain.is_ascii_lowercase() || plain >= 0xe0);
        Some(if shift || caps_lock && is_letter { shifted } else { plain })
    }

    /// What that key gives with AltGr.
    pub fn alt_gr(&self, usage: u8) -> Option<u8> {
        let plain = self.character(usage, false, false)?;
        self.alt_gr.as_chunks().0.iter().find(|[key, _]| *key == plain).map(|&[_, with]| with)
    }
}

/// `text` in Latin-1, with [`EURO`].
pub const fn latin_1<const N: usize>(text: &str) -> [u8; N] {
    let (mut rest, mut codes, mut at) = (text.as_bytes(), [0; N], 0);
    while at < N {
        (codes[at], rest) = match rest {
            [0xe2, 0x82, 0xac, rest @ ..] => (EURO, rest),
            [high @ (0xc2 | 0xc3), low, rest @ ..] => (*high << 6 | *low & 0x3f, rest),
            [code @ ..0x80, rest @ ..] => (*code, rest),
            _ => panic!("too few characters, or one outside Latin-1"),
        };
        at += 1;
    }
    assert!(rest.is_empty(), "too many characters");
    codes
}
