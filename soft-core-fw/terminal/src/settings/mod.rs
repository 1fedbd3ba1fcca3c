//! Settings: how one is declared, the values in force, and the record that carries them.
//!
//! A type's defaults give way to the factory block, and that to the saved record. This module
//! declares only the settings that all types have. It learns of the rest from a `Table`.

mod common;
mod line;
mod personality;
pub(crate) mod record;
pub mod spec;
pub(crate) mod table;
mod tabs;
mod value;

use core::ops::Range;

pub use common::*;
pub use personality::Personality;
pub use record::Record;
pub use value::{BadValue, Choices, Value};

use table::{DIRECT_TAGS, MOST_POOLED, POOL_BYTES, Table};

/// A setting, known by its tag in the record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Setting(pub(crate) u16);

impl Setting {
    /// Its tag. A record holds one from 255 up in a longer form.
    pub fn number(self) -> u16 {
        self.0
    }

    /// The first byte of its field in a record.
    pub fn tag(self) -> u8 {
        self.0.min(record::LONG_TAG as u16) as u8
    }
}

const CHOSEN_WORDS: usize = (DIRECT_TAGS + MOST_POOLED).div_ceil(32);

/// The value of every setting.
#[derive(Clone, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct Settings {
    /// A byte for each direct tag, and then the pool.
    bytes: [u8; DIRECT_TAGS + POOL_BYTES],
    /// A bit for each setting whose value someone chose, in the order of [`Table::setting`]. The
    /// others follow the terminal type, and are not saved.
    chosen: [u32; CHOSEN_WORDS],
    /// Absent only until the terminal is switched on, so that it starts as all zeros.
    table: Option<&'static Table>,
}

impl Settings {
    pub(crate) const ZERO: Self =
        Self { bytes: [0; DIRECT_TAGS + POOL_BYTES], chosen: [0; CHOSEN_WORDS], table: None };

    /// Gives every setting of `table` its default, or its value in the `factory` record.
    pub(crate) fn start(&mut self, table: &'static Table, factory: &[u8]) {
        self.table = Some(table);
        self.restore(factory);
    }

    /// Goes back to the factory defaults.
    pub(crate) fn restore(&mut self, factory: &[u8]) {
        self.restore_all_but(None, factory);
    }

    /// The same, but a `kept` setting of several bytes keeps its value.
    pub(crate) fn restore_all_but(&mut self, kept: Option<Setting>, factory: &[u8]) {
        let Some(table) = self.table else { return };
        let spared = kept.map_or(self.bytes.len()..self.bytes.len(), |kept| table.span(kept));
        self.chosen = [0; CHOSEN_WORDS];
        self.bytes[..DIRECT_TAGS].copy_from_slice(&table.defaults);
        self.bytes[DIRECT_TAGS..spared.start].fill(0);
        self.bytes[spared.end..].fill(0);
        for pooled in table.pooled.iter().filter(|pooled| pooled.start as usize != spared.start) {
            self.bytes[pooled.start as usize] = pooled.default;
        }
        // A stop at every eighth column but the first.
        self.bytes[table.span(TABS)][1..].fill(1);
        self.apply_type_defaults(true);
        for field in record::fields(factory).filter(|field| Some(field.setting) != kept) {
            self.adopt_field(field.setting, field.value);
        }
        if let Some(kept) = kept {
            // It counts as chosen, so that a save holds it.
            self.bytes_mut(kept);
        }
    }

    /// Takes what it can use from a record, if the record is whole.
    pub(crate) fn adopt(&mut self, record: &[u8]) {
        record::fields(record).for_each(|field| self.adopt_field(field.setting, field.value));
    }

    /// Takes a value, if `setting` is known and can hold it.
    pub(crate) fn adopt_field(&mut self, setting: Setting, value: &[u8]) {
        match value {
            _ if !self.accepts(setting, value) => {}
            &[value] if setting == TERMINAL => self.set(setting, value),
            _ => {
                let bytes = self.bytes_mut(setting);
                bytes.fill(0);
                bytes[..value.len()].copy_from_slice(value);
            }
        }
    }

    /// Whether `setting` is known, and can hold this value.
    pub(crate) fn accepts(&self, setting: Setting, value: &[u8]) -> bool {
        self.table.is_some_and(|table| table.accepts(setting, value))
    }

    /// Becomes a copy of `other`. `clone_from` would put a third on the stack.
    pub(crate) fn copy_from(&mut self, other: &Self) {
        self.bytes.copy_from_slice(&other.bytes);
        (self.chosen, self.table) = (other.chosen, other.table);
    }

    /// Becomes a copy of `saved`. A host may ask for that with every second byte, so the pool is
    /// left out, but for the tab stops, when both can have only the same defaults there.
    pub(crate) fn return_to(&mut self, saved: &Self) {
        const POOL: usize = DIRECT_TAGS / 32;
        let chosen = |word: usize| self.chosen[word] | saved.chosen[word];
        let same_pool =
            chosen(POOL) >> 1 | chosen(POOL + 1) == 0 && self.personality() == saved.personality();
        let end = DIRECT_TAGS + if same_pool { TAB_BYTES } else { POOL_BYTES };
        self.bytes[..end].copy_from_slice(&saved.bytes[..end]);
        self.chosen = saved.chosen;
    }

    /// The settings that someone chose, and that a save therefore holds.
    pub(crate) fn chosen(&self) -> impl Iterator<Item = Setting> {
        (0..).map_while(|index| self.table?.setting(index)).filter(|&each| self.is_chosen(each))
    }

    pub(crate) fn is_chosen(&self, setting: Setting) -> bool {
        let index = self.table.and_then(|table| table.index(setting));
        index.is_some_and(|index| self.chosen[index / 32] >> (index % 32) & 1 != 0)
    }

    /// Gives the type's own defaults to the settings that no one chose, or takes them back.
    fn apply_type_defaults(&mut self, on: bool) {
        let Some(table) = self.table else { return };
        for &(setting, own) in table.type_defaults[self.personality().0 as usize] {
            if !self.is_chosen(setting) {
                self.bytes[table.span(setting).start] =
                    if on { own } else { table.default(setting) };
            }
        }
    }

    /// A number, or the index of a choice.
    #[inline(always)]
    pub fn get(&self, setting: Setting) -> u8 {
        match setting.0 as usize {
            tag @ ..DIRECT_TAGS => self.bytes[tag],
            _ => self.bytes(setting).first().copied().unwrap_or(0),
        }
    }

    /// Whether a switch is on, or a choice is not the first.
    #[inline(always)]
    pub fn is_on(&self, setting: Setting) -> bool {
        self.get(setting) != 0
    }

    pub(crate) fn set(&mut self, setting: Setting, value: u8) {
        if setting == TERMINAL {
            self.apply_type_defaults(false);
        }
        self.bytes_mut(setting)[0] = value;
        if setting == TERMINAL {
            self.apply_type_defaults(true);
        }
    }

    /// A value of any length.
    pub fn bytes(&self, setting: Setting) -> &[u8] {
        &self.bytes[self.span(setting)]
    }

    /// The same, to be changed.
    pub fn bytes_mut(&mut self, setting: Setting) -> &mut [u8] {
        if let Some(index) = self.table.and_then(|table| table.index(setting)) {
            self.chosen[index / 32] |= 1 << (index % 32);
        }
        let span = self.span(setting);
        &mut self.bytes[span]
    }

    fn span(&self, setting: Setting) -> Range<usize> {
        self.table.map_or(0..0, |table| table.span(setting))
    }

    /// The terminal type.
    pub fn personality(&self) -> Personality {
        Personality(self.get(TERMINAL))
    }
}
