//! What the firmware must know of every setting, whichever terminal type is running.

use core::ops::{Range, RangeInclusive};

use super::Setting;

/// A setting with a tag below this is *direct*: its one byte lies at its tag, and is quick to read.
/// One with any higher tag is *pooled*: it may have any length, and the table gives it a place.
pub const DIRECT_TAGS: usize = 160;
/// The room for the pooled values. Raise it when the table asks for that.
pub const POOL_BYTES: usize = 288;
/// How many settings may be pooled.
pub const MOST_POOLED: usize = 64;

/// The limits and defaults of all settings.
#[derive(Debug, PartialEq, Eq)]
#[repr(C)]
pub struct Table {
    /// By direct tag.
    pub defaults: [u8; DIRECT_TAGS],
    /// The lowest and highest value, by direct tag. For one that is not in use they allow none.
    pub limits: [[u8; 2]; DIRECT_TAGS],
    /// The tab stops come first.
    pub pooled: &'static [Pooled],
    /// For each terminal type, the defaults in which it differs.
    pub type_defaults: &'static [&'static [(Setting, u8)]],
}

/// A setting whose value lies in the pool.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pooled {
    pub setting: Setting,
    /// Where its value starts among the bytes of a [`super::Settings`].
    pub start: u16,
    pub length: u8,
    /// These two concern a value of one byte. A longer one starts as zeros, and may be anything.
    pub default: u8,
    pub limits: [u8; 2],
}

impl Table {
    /// The setting at `index`, in the order of every direct tag and then the pooled settings.
    pub fn setting(&self, index: usize) -> Option<Setting> {
        match index.checked_sub(DIRECT_TAGS) {
            None => Some(Setting(index as u16)),
            Some(place) => Some(self.pooled.get(place)?.setting),
        }
    }

    /// A setting's place in that order.
    #[inline(always)]
    pub fn index(&self, setting: Setting) -> Option<usize> {
        match setting.0 as usize {
            tag @ ..DIRECT_TAGS => Some(tag),
            _ => Some(DIRECT_TAGS + self.pooled.iter().position(|each| each.setting == setting)?),
        }
    }

    #[inline(never)]
    fn find_pooled(&self, setting: Setting) -> Option<&Pooled> {
        self.pooled.iter().find(|each| each.setting == setting)
    }

    /// Where a setting's value lies.
    #[inline(always)]
    pub fn span(&self, setting: Setting) -> Range<usize> {
        match setting.0 as usize {
            tag @ ..DIRECT_TAGS => tag..tag + 1,
            _ => self.find_pooled(setting).map_or(0..0, |&Pooled { start, length, .. }| {
                start as usize..start as usize + length as usize
            }),
        }
    }

    /// The default of a one-byte setting, on a type that has none of its own.
    pub fn default(&self, setting: Setting) -> u8 {
        let direct = self.defaults.get(setting.0 as usize).copied();
        direct.or_else(|| Some(self.find_pooled(setting)?.default)).unwrap_or(0)
    }

    /// Whether `setting` is known, and can hold this value.
    pub fn accepts(&self, setting: Setting, value: &[u8]) -> bool {
        let allows = |[lowest, highest]: [u8; 2]| match value {
            [value] => RangeInclusive::new(lowest, highest).contains(value),
            _ => false,
        };
        match (self.limits.get(setting.0 as usize), self.find_pooled(setting)) {
            (Some(&limits), _) | (_, Some(&Pooled { length: 1, limits, .. })) => allows(limits),
            (_, Some(pooled)) => value.len() <= pooled.length as usize,
            _ => false,
        }
    }
}
