//! The items of Setup's line-25 menus, packed. A family's own travel with its code.

use super::settings::spec_of;
use crate::machine::Family;
use crate::settings::spec::{Kind, Spec, each};
use crate::settings::{self, Personality, Setting};

/// A setting, or an action, as a menu on line 25 shows it.
#[derive(Clone, Copy, Debug)]
pub struct MenuItem {
    pub(crate) label: &'static [u8],
    /// The names of its choices, with bars between.
    pub(crate) choices: &'static [u8],
    pub(crate) setting: Setting,
    pub(crate) kind: Kind,
    /// The highest value.
    pub(crate) limit: u8,
}

/// An item in a third of that room. Its label and its choices follow the last item's in one text.
#[derive(Clone, Copy, Debug)]
struct Packed {
    setting: Setting,
    kind: Kind,
    limit: u8,
    lengths: [u8; 2],
    /// The one type that has it, or [`EVERY_TYPE`].
    only_for: Personality,
}

const EVERY_TYPE: Personality = Personality(u8::MAX);

/// A list of items, for one or more types.
#[derive(Debug)]
pub struct MenuItems {
    items: &'static [Packed],
    text: &'static [u8],
}

impl MenuItems {
    /// The list without items.
    pub const NONE: &Self = &Self { items: &[], text: &[] };

    /// The item that `terminal` has at `index`. Past the last, `index` is left to count on from there.
    #[inline(never)]
    pub(crate) fn get(&self, terminal: Personality, index: &mut usize) -> Option<MenuItem> {
        let mut text = self.text;
        for &Packed { setting, kind, limit, lengths, only_for } in self.items {
            let (label, rest) = text.split_at_checked(lengths[0] as usize)?;
            let (choices, rest) = rest.split_at_checked(lengths[1] as usize)?;
            text = rest;
            if only_for == terminal || only_for == EVERY_TYPE {
                let Some(further) = index.checked_sub(1) else {
                    return Some(MenuItem { label, choices, setting, kind, limit });
                };
                *index = further;
            }
        }
        None
    }
}

/// The most that one list may hold.
const MOST_ITEMS: usize = 64;
const MOST_TEXT: usize = 2048;

/// A list while the compiler makes it.
struct Packer {
    items: [Packed; MOST_ITEMS],
    count: usize,
    text: [u8; MOST_TEXT],
    length: usize,
}

impl Packer {
    const EMPTY: Self = {
        let (setting, kind) = (Setting(0), Kind::Action);
        let unused = Packed { setting, kind, limit: 0, lengths: [0; 2], only_for: EVERY_TYPE };
        Self { items: [unused; _], count: 0, text: [0; _], length: 0 }
    };

    const fn with(mut self, list: &[Setting], only_for: Personality) -> Self {
        each!(setting in list => {
            let Spec { setting, label, shown, kind, limit, .. } = *spec_of(*setting);
            assert!(shown.len() <= u8::MAX as usize, "a setting's choices are too long");
            let lengths = [label.len() as u8, shown.len() as u8];
            self.items[self.count] = Packed { setting, kind, limit, lengths, only_for };
            self.count += 1;
            each!(text in &[label, shown] => each!(byte in text.as_bytes() => {
                self.text[self.length] = *byte;
                self.length += 1;
            }));
        });
        self
    }

    const fn of(family: &Family) -> Self {
        let mut packer = Self::EMPTY;
        each!(spec in family.types => each!(list in spec.setup => {
            each!(setting in list => {
                assert!(spec_of(*setting).fits_a_menu(), "a label and a value are too long");
            });
            packer = packer.with(list, spec.personality);
        }));
        packer
    }
}

/// The list that a [`Packer`] holds, without the room that it did not use.
macro_rules! finished {
    ($packer:expr) => {{
        const ALL: Packer = $packer;
        const ITEMS: [Packed; ALL.count] = *ALL.items.first_chunk().unwrap();
        const TEXT: [u8; ALL.length] = *ALL.text.first_chunk().unwrap();
        &MenuItems { items: &ITEMS, text: &TEXT }
    }};
}

/// The items that every type has.
pub const SHARED_ITEMS: &MenuItems = finished!(Packer::EMPTY.with(settings::IN_SETUP, EVERY_TYPE));

/// The state of a family in the table, and what goes with its code.
pub trait FamilyState: Default {
    /// The Setup items of its types, which follow those that all types have.
    const OWN_ITEMS: &'static MenuItems;
}

macro_rules! implement {
    ($($folder:ident::$state:ident,)*) => {$(
        impl FamilyState for crate::families::$folder::$state {
            const OWN_ITEMS: &MenuItems = finished!(Packer::of(&crate::families::$folder::FAMILY));
        }
    )*};
}
crate::with_families!(implement);
