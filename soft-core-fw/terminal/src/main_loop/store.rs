//! Where the main loop gets a family's code.

use crate::Hardware;
use crate::catalogue::{FamilyState, MenuItems};
use crate::machine::{Emulation, Machine};
use crate::setup::{KEPT_WORDS, PageStore, Pages};

/// Has the code of one family at hand at a time, and the state of the one that was last started.
///
/// A family is known by its [`crate::Personality::family_index`].
pub trait FamilyStore<H: Hardware>: PageStore<H> {
    /// Brings a family's code to hand, and says whether that could be done. Where it could not, the
    /// code that was at hand stays if it can.
    fn load(&mut self, machine: &mut Machine<H>, family: usize) -> bool;

    /// Fills the character memory, unless it is preloaded. False if the font was damaged.
    fn load_font(&mut self, _machine: &mut Machine<H>) -> bool {
        true
    }

    /// The Setup items of the family at hand.
    fn own_items(&self) -> &'static MenuItems;

    /// Makes a new state for the family at hand, if there is one.
    fn start(&mut self);

    /// That state, if its code is at hand.
    fn emulation(&mut self) -> Option<&mut dyn Emulation<H>>;
}

macro_rules! built_in {
    ($($folder:ident::$state:ident,)*) => {
        enum State {
            $($state(crate::families::$folder::$state),)*
        }

        const STARTS: &[fn() -> State] = &[$(|| State::$state(Default::default())),*];
        const OWN_ITEMS: &[&MenuItems] = &[$(crate::families::$folder::$state::OWN_ITEMS),*];

        impl State {
            fn emulation<H: Hardware>(&mut self) -> &mut dyn Emulation<H> {
                match self {
                    $(Self::$state(state) => state,)*
                }
            }
        }
    };
}
crate::with_families!(built_in);

/// The store of a program that has room for all families at once, such as the model engine.
pub struct BuiltIn {
    at_hand: usize,
    started: Option<(usize, State)>,
    kept: [u32; KEPT_WORDS],
}

impl BuiltIn {
    pub(super) const NEW: Self = Self { at_hand: 0, started: None, kept: [0; KEPT_WORDS] };
}

impl<H: Hardware> PageStore<H> for BuiltIn {
    fn load_pages(&mut self, _machine: &mut Machine<H>) -> Option<Pages<H>> {
        Some(Pages::CODE)
    }

    fn keep(&mut self, index: usize, word: u32) {
        self.kept[index] = word;
    }

    fn kept(&self, index: usize) -> u32 {
        self.kept[index]
    }
}

impl<H: Hardware> FamilyStore<H> for BuiltIn {
    fn load(&mut self, _machine: &mut Machine<H>, family: usize) -> bool {
        self.at_hand = family;
        true
    }

    fn own_items(&self) -> &'static MenuItems {
        OWN_ITEMS[self.at_hand]
    }

    fn start(&mut self) {
        self.started = Some((self.at_hand, STARTS[self.at_hand]()));
    }

    fn emulation(&mut self) -> Option<&mut dyn Emulation<H>> {
        let (family, state) = self.started.as_mut()?;
        (*family == self.at_hand).then(|| state.emulation())
    }
}
