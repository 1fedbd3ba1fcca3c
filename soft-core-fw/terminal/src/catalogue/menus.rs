//! The items of Setup's line-25 menus. A family's own travel with its code.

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
    /// The one type that has it, or none if all do.
    pub(crate) only_for: Option<Personality>,
}

impl MenuItem {
    const fn of(setting: Setting, only_for: Option<Personality>) -> Self {
        let Spec { label, shown, kind, limit, .. } = *spec_of(setting);
        Self { label: label.as_bytes(), choices: shown.as_bytes(), setting, kind, limit, only_for }
    }
}

/// The items that every type has.
pub static SHARED_ITEMS: [MenuItem; settings::IN_SETUP.len()] = {
    let (mut items, mut at) = ([MenuItem::of(settings::ONLINE, None); _], 0);
    each!(setting in settings::IN_SETUP => {
        items[at] = MenuItem::of(*setting, None);
        at += 1;
    });
    items
};

/// The state of a family in the table, and what goes with its code.
pub trait FamilyState: Default {
    /// The Setup items of its types, which follow those that all types have.
    const OWN_ITEMS: &'static [MenuItem];
}

macro_rules! implement {
    ($($folder:ident::$state:ident,)*) => {$(
        impl FamilyState for crate::families::$folder::$state {
            const OWN_ITEMS: &'static [MenuItem] = {
                use crate::families::$folder::FAMILY;
                &own_items::<{ count_own_items(&FAMILY) }>(&FAMILY)
            };
        }
    )*};
}
crate::with_families!(implement);

const fn count_own_items(family: &Family) -> usize {
    let mut count = 0;
    each!(spec in family.types => each!(list in spec.setup => count += list.len()));
    count
}

const fn own_items<const COUNT: usize>(family: &Family) -> [MenuItem; COUNT] {
    let (mut items, mut at) = ([MenuItem::of(settings::ONLINE, None); COUNT], 0);
    each!(spec in family.types => each!(list in spec.setup => each!(setting in list => {
        assert!(spec_of(*setting).fits_a_menu(), "a label and a value are too long for a menu");
        items[at] = MenuItem::of(*setting, Some(spec.personality));
        at += 1;
    })));
    items
}
