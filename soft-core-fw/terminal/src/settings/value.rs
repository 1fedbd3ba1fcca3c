//! What the host's tools get when they ask about a setting in words.

use super::Setting;

/// A setting's value, as a record holds it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value {
    pub(crate) bytes: [u8; u8::MAX as usize],
    pub(crate) length: usize,
}

impl Value {
    /// Its bytes.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes[..self.length]
    }
}

/// The text names no value of this setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BadValue(pub Setting);

/// What a setting takes. It iterates over the named values, of which a number or a text has
/// none, and displays as a description of any kind of setting.
#[derive(Clone)]
pub struct Choices {
    pub(crate) setting: Setting,
    pub(crate) names: core::str::SplitTerminator<'static, char>,
}

impl Iterator for Choices {
    type Item = &'static str;

    fn next(&mut self) -> Option<Self::Item> {
        self.names.next()
    }
}
