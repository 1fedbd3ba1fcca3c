//! How a setting is declared.

use super::Setting;

/// Declares settings: a constant for each, `SPECS` for the table, and `IN_SETUP`, which lists those
/// that are not hidden. The doc comment is the help.
macro_rules! settings {
    ($($(#[doc = $help:literal])+ $name:ident = $tag:literal, $key:literal, $spec:expr;)*) => {
        $($(#[doc = $help])+ pub const $name: $crate::settings::Setting =
            $crate::settings::Setting($tag);)*

        pub(crate) const SPECS: &[$crate::settings::spec::Spec] =
            &[$($spec.named($name, $key, concat!($($help),+))),*];

        #[allow(dead_code, reason = "a type may choose its rows one by one instead")]
        pub(crate) const IN_SETUP: &[$crate::settings::Setting] = &{
            use $crate::settings::spec::{count_shown, list_shown};
            list_shown::<{ count_shown(SPECS) }>(SPECS)
        };
    };
}
pub(crate) use settings;

/// A `for` loop over a slice, where the compiler allows none: in the making of a constant.
macro_rules! each {
    ($item:ident in $items:expr => $body:expr) => {{
        let mut rest: &[_] = $items;
        while let [$item, tail @ ..] = rest {
            $body;
            rest = tail;
        }
    }};
}
pub(crate) use each;

/// What a setting holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The index of one of its named values.
    Choice,
    /// A number, from this one up to the row's limit.
    Number(u8),
    /// ASCII, padded with NUL.
    Text,
    /// A bit for each column.
    Columns,
    /// Bytes that one terminal type gives a meaning to. They are all zero by default.
    Bytes,
    /// Nothing: it is a place in a Setup menu.
    Action,
}

/// A setting as it is declared.
#[derive(Clone, Copy)]
pub struct Spec {
    pub(crate) setting: Setting,
    pub(crate) key: &'static str,
    pub(crate) help: &'static str,
    pub(crate) kind: Kind,
    /// The highest value, or the length in bytes.
    pub(crate) limit: u8,
    pub(crate) default: u8,
    /// It has no place in Setup's menus.
    pub(crate) hidden: bool,
    pub(crate) label: &'static str,
    pub(crate) choices: &'static str,
    /// The choices as Setup's menus show them.
    pub(crate) shown: &'static str,
}

const fn row(label: &'static str, kind: Kind, limit: u8) -> Spec {
    Spec {
        setting: Setting(0),
        key: "",
        help: "",
        kind,
        limit,
        default: 0,
        hidden: false,
        label,
        choices: "",
        shown: "",
    }
}

/// Off or on.
pub const fn switch(label: &'static str) -> Spec {
    choice(label, "off|on")
}

/// One of `choices`, which bars divide. Records hold the index: add new ones at the end.
pub const fn choice(label: &'static str, choices: &'static str) -> Spec {
    let (mut at, mut bars) = (0, 0);
    while at < choices.len() {
        bars += (choices.as_bytes()[at] == b'|') as u8;
        at += 1;
    }
    Spec { choices, shown: choices, ..row(label, Kind::Choice, bars) }
}

/// A number or a character code.
pub const fn number(label: &'static str, lowest: u8, highest: u8) -> Spec {
    row(label, Kind::Number(lowest), highest).default(lowest)
}

/// Up to `length` characters.
pub const fn text(label: &'static str, length: u8) -> Spec {
    row(label, Kind::Text, length)
}

/// A set of columns.
pub const fn columns(count: u8) -> Spec {
    row("", Kind::Columns, count.div_ceil(8)).hidden()
}

/// `length` bytes, outside Setup.
pub const fn bytes(length: u8) -> Spec {
    row("", Kind::Bytes, length).hidden()
}

/// Something that Setup does.
pub const fn action(label: &'static str) -> Spec {
    row(label, Kind::Action, 0)
}

impl Spec {
    /// The default, where it is not the first choice or the lowest number.
    pub const fn default(self, default: u8) -> Self {
        Self { default, ..self }
    }

    /// Keeps it out of Setup's menus.
    pub(crate) const fn hidden(self) -> Self {
        Self { hidden: true, ..self }
    }

    /// Other names for the choices in Setup.
    pub const fn shown(self, shown: &'static str) -> Self {
        Self { shown, ..self }
    }

    /// Whether four such items fit on a line: 14 characters for the label, a space and the value.
    pub(crate) const fn fits_a_menu(&self) -> bool {
        let (mut at, mut length, mut longest) =
            (0, 0, if self.shown.is_empty() { "255".len() } else { 0 });
        while at < self.shown.len() {
            length = if self.shown.as_bytes()[at] == b'|' { 0 } else { length + 1 };
            if length > longest {
                longest = length;
            }
            at += 1;
        }
        self.label.len() + 1 + longest <= 14
    }

    /// The bytes that its value takes.
    pub(crate) const fn length(&self) -> usize {
        match self.kind {
            Kind::Choice | Kind::Number(_) | Kind::Action => 1,
            Kind::Text | Kind::Columns | Kind::Bytes => self.limit as usize,
        }
    }

    pub(crate) const fn named(
        self,
        setting: Setting,
        key: &'static str,
        help: &'static str,
    ) -> Self {
        Self { setting, key, help: help.trim_ascii(), ..self }
    }
}

pub(crate) const fn count_shown(specs: &[Spec]) -> usize {
    let mut count = 0;
    each!(spec in specs => count += !spec.hidden as usize);
    count
}

pub(crate) const fn list_shown<const COUNT: usize>(specs: &[Spec]) -> [Setting; COUNT] {
    let (mut list, mut at) = ([Setting(0); COUNT], 0);
    each!(spec in specs => if !spec.hidden {
        list[at] = spec.setting;
        at += 1;
    });
    list
}
