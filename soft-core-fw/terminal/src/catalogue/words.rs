//! Settings as words, for the host's tools. The firmware calls none of it, so the linker drops it.

use core::fmt::{self, Display, Formatter};

use super::settings::{SPECS, TABLE};
use crate::settings::spec::{Kind, Spec};
use crate::settings::{BadValue, Choices, Personality, Record, Setting, Settings, TERMINAL, Value};

/// The widest page.
const LAST_COLUMN: u8 = 158;

impl Display for BadValue {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{} takes {}", self.0.key(), self.0.choices())
    }
}

impl core::error::Error for BadValue {}

impl Display for Choices {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let Spec { kind, limit, choices, .. } = *self.setting.spec();
        match kind {
            Kind::Choice | Kind::Action => f.write_str(choices),
            Kind::Number(lowest) => write!(f, "a number from {lowest} to {limit}"),
            Kind::Text => write!(f, "up to {limit} ASCII characters (^M is CR, ^! is ^)"),
            Kind::Columns => write!(f, "columns from 1 to {LAST_COLUMN}, with commas between"),
            Kind::Bytes => write!(f, "up to {limit} bytes in hexadecimal"),
        }
    }
}

impl Setting {
    /// Every setting: those that all types share, and then each family's.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        SPECS.iter().filter(|spec| spec.kind != Kind::Action).map(|spec| spec.setting)
    }

    /// The setting that has this key, in any letter case. `color` is taken for `colour`.
    pub fn find(key: &str) -> Option<Self> {
        let key = if key.eq_ignore_ascii_case("color") { "colour" } else { key };
        Self::all().find(|setting| setting.key().eq_ignore_ascii_case(key))
    }

    fn spec(self) -> &'static Spec {
        SPECS.iter().find(|spec| spec.setting == self).expect("settings come from the table")
    }

    /// Its name in `--set`.
    pub fn key(self) -> &'static str {
        self.spec().key
    }

    /// What it does, in a sentence or two.
    pub fn help(self) -> &'static str {
        self.spec().help
    }

    /// Its name in the Setup of `terminal`, if it appears there.
    pub fn label_in(self, terminal: Personality) -> Option<&'static str> {
        terminal.setup_order().any(|each| each == self).then_some(self.spec().label)
    }

    /// What it takes.
    pub fn choices(self) -> Choices {
        Choices { setting: self, names: self.spec().choices.split_terminator('|') }
    }

    /// The value that `text` names.
    pub fn parse(self, text: &str) -> Option<Value> {
        let Spec { kind, limit, .. } = *self.spec();
        let mut value = Value { bytes: [0; u8::MAX as usize], length: limit as usize };
        let bytes = &mut value.bytes[..limit.max(1) as usize];
        match kind {
            Kind::Choice if self == TERMINAL => bytes[0] = Personality::find(text)?.number(),
            Kind::Choice => {
                bytes[0] = self.choices().position(|name| name.eq_ignore_ascii_case(text))? as u8
            }
            Kind::Number(lowest) => {
                bytes[0] = number(text).filter(|n| (lowest..=limit).contains(n))?
            }
            Kind::Text => parse_text(text, bytes)?,
            Kind::Columns => {
                for column in text.split_terminator(',') {
                    let column = number(column).filter(|n| (1..=LAST_COLUMN).contains(n))? - 1;
                    bytes[column as usize / 8] |= 1 << (column % 8);
                }
            }
            Kind::Bytes => {
                for at in (0..text.len()).step_by(2) {
                    *bytes.get_mut(at / 2)? = u8::from_str_radix(text.get(at..at + 2)?, 16).ok()?;
                }
            }
            Kind::Action => return None,
        }
        value.length = self.spec().length();
        Some(value)
    }
}

fn number(text: &str) -> Option<u8> {
    match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(digits) => u8::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    }
}

fn parse_text(text: &str, bytes: &mut [u8]) -> Option<()> {
    let (mut text, mut places) = (text.bytes(), bytes.iter_mut());
    while let Some(byte) = text.next() {
        *places.next()? = match byte {
            b'^' => match text.next()? {
                b'!' => b'^',
                letter @ (b'?'..=b'_' | b'a'..=b'z') => letter.to_ascii_uppercase() ^ 0x40,
                _ => return None,
            },
            0x80.. => return None,
            _ => byte,
        };
    }
    Some(())
}

impl Record {
    /// Gives `setting` the value that `text` names.
    pub fn set(&mut self, setting: Setting, text: &str) -> Result<(), BadValue> {
        self.replace(setting, setting.parse(text).ok_or(BadValue(setting))?.as_bytes());
        Ok(())
    }
}

impl Settings {
    /// What a terminal starts with, given its factory block and what is saved.
    pub fn resolve(factory: &[u8], saved: Option<&Record>) -> Self {
        let mut settings = Self::ZERO;
        settings.start(&TABLE, factory);
        settings.adopt(saved.map_or(&[], Record::as_bytes));
        settings
    }

    /// A value in the words that [`Setting::parse`] takes.
    pub fn text(&self, setting: Setting) -> impl Display + '_ {
        Text(self, setting)
    }
}

struct Text<'a>(&'a Settings, Setting);

impl Display for Text<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let Self(settings, setting) = *self;
        let bytes = settings.bytes(setting);
        let used = &bytes[..bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1)];
        match setting.spec().kind {
            Kind::Choice | Kind::Action => {
                f.pad(setting.choices().nth(bytes[0] as usize).unwrap_or_default())
            }
            Kind::Number(_) => bytes[0].fmt(f),
            Kind::Text => used.iter().try_for_each(|&byte| match byte {
                b'^' => f.write_str("^!"),
                b' '..=b'~' => write!(f, "{}", byte as char),
                _ => write!(f, "^{}", (byte ^ 0x40) as char),
            }),
            Kind::Columns => (0..LAST_COLUMN as usize)
                .filter(|&column| settings.is_tab(column))
                .enumerate()
                .try_for_each(|(n, at)| write!(f, "{}{}", if n == 0 { "" } else { "," }, at + 1)),
            Kind::Bytes => used.iter().try_for_each(|byte| write!(f, "{byte:02x}")),
        }
    }
}
