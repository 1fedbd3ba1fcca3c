//! The terminal types of all families, by their numbers.

use crate::machine::{Family, TypeSpec};
use crate::settings::spec::each;
use crate::settings::{self, Personality, Setting};

macro_rules! gather {
    ($($folder:ident::$state:ident,)*) => {
        /// In the order of the image's directory.
        pub const FAMILIES: &[Family] = &[$(crate::families::$folder::FAMILY),*];
        const FOLDERS: &[&str] = &[$(stringify!($folder)),*];

        /// Every type's terminfo entry, as source for `tic -x`.
        pub const TERMINFO: &str = concat!(
            include_str!("../families/preamble.terminfo"),
            $("\n", include_str!(concat!("../families/", stringify!($folder), "/entries.terminfo"))),*
        );
    };
}
crate::with_families!(gather);

pub const TYPE_COUNT: usize = {
    let mut count = 0;
    each!(family in FAMILIES => count += family.types.len());
    count
};

/// Each type by its number, with the index of its family.
pub const TYPES: [(&TypeSpec, u8); TYPE_COUNT] = {
    let (mut types, mut index) = ([(&FAMILIES[0].types[0], u8::MAX); TYPE_COUNT], 0);
    each!(family in FAMILIES => {
        each!(spec in family.types => {
            let number = spec.personality.number() as usize;
            assert!(number < TYPE_COUNT, "the types must be numbered without gaps");
            assert!(types[number].1 == u8::MAX, "two types have the same number");
            types[number] = (spec, index);
        });
        index += 1;
    });
    types
};

/// All that the resident code knows of a type.
#[derive(Clone, Copy)]
struct Facts {
    family: u8,
    is_one_program: bool,
    has_line_25: bool,
}

static FACTS: [Facts; TYPE_COUNT] = {
    let mut facts = [Facts { family: 0, is_one_program: false, has_line_25: false }; TYPE_COUNT];
    each!(entry in &TYPES => {
        let (&TypeSpec { personality, has_line_25, .. }, family) = *entry;
        let is_one_program = FAMILIES[family as usize].is_one_program;
        facts[personality.number() as usize] = Facts { family, is_one_program, has_line_25 };
    });
    facts
};

impl Personality {
    /// Every type, in the order of their numbers.
    pub fn all() -> impl ExactSizeIterator<Item = Self> + Clone {
        (0..TYPE_COUNT as u8).map(Self)
    }

    /// The type that has this number.
    pub const fn from_number(number: u8) -> Option<Self> {
        if (number as usize) < TYPE_COUNT { Some(Self(number)) } else { None }
    }

    /// The type that has this name or alias, in any letter case.
    pub fn find(name: &str) -> Option<Self> {
        let is_it = |own: &&str| own.eq_ignore_ascii_case(name);
        Self::all().find(|each| is_it(&each.name()) || each.aliases().iter().any(is_it))
    }

    const fn spec(self) -> &'static TypeSpec {
        TYPES[self.0 as usize].0
    }

    /// Its name on the command line.
    pub const fn name(self) -> &'static str {
        self.spec().name
    }

    /// Its other names.
    pub fn aliases(self) -> &'static [&'static str] {
        self.spec().aliases
    }

    /// What it is, in a line.
    pub fn description(self) -> &'static str {
        self.spec().description
    }

    /// The nearest entry in ncurses' own database, for a host that lacks ours.
    pub fn stock_terminfo(self) -> &'static str {
        self.spec().stock_terminfo
    }

    /// Whether it takes ANSI's control sequences, as today's programs send them.
    pub fn is_ansi(self) -> bool {
        self.spec().is_ansi
    }

    /// The name of its family: the types that share their code, and are loaded together.
    pub fn family(self) -> &'static str {
        FOLDERS[self.family_index()]
    }

    /// Its family's place in the firmware image's directory.
    pub fn family_index(self) -> usize {
        FACTS[self.0 as usize].family as usize
    }

    /// Whether it and `other` are one program, which goes on when the type changes between them.
    pub(crate) fn runs_on_as(self, other: Self) -> bool {
        let Facts { family, is_one_program, .. } = FACTS[self.0 as usize];
        self == other || is_one_program && family as usize == other.family_index()
    }

    pub(crate) fn has_line_25(self) -> bool {
        FACTS[self.0 as usize].has_line_25
    }

    /// Its name in Setup.
    pub(crate) fn label(self) -> &'static str {
        self.spec().label
    }

    /// The original's keys, each with its place on a PC keyboard.
    pub(crate) fn keys(self) -> &'static str {
        self.spec().keys
    }

    /// The rows of its Setup that not all types have.
    pub(crate) fn own_settings(self) -> &'static [&'static [Setting]] {
        self.spec().setup
    }

    /// The rows of its Setup.
    pub(crate) fn setup_order(self) -> impl Iterator<Item = Setting> + Clone {
        settings::IN_SETUP.iter().chain(self.spec().setup.iter().copied().flatten()).copied()
    }
}
