//! The names and closed lists of release 0.1, which programs may go on using.
//!
//! Each says what stands beside it now. Nothing else in this crate uses them.

use crate::Hardware;
use crate::machine::{Machine, Readout};
use crate::settings::spec::Spec;
use crate::settings::{Personality, Setting, Settings};

/// The first nine terminal types. [`Personality`] has them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum TerminalType {
    /// `z29`
    Z29,
    /// `z29a`
    Z29Ansi,
    /// `vt52`
    Vt52,
    /// `adm3a`
    Adm3a,
    /// `hz1500`
    Hz1500,
    /// `esprit`
    Esprit,
    /// `regent25`
    Regent25,
    /// `adm12`
    Adm12,
    /// `vt102`
    Vt102,
}

impl TerminalType {
    /// All nine.
    pub const ALL: [Self; 9] = {
        use TerminalType::*;
        [Z29, Z29Ansi, Vt52, Adm3a, Hz1500, Esprit, Regent25, Adm12, Vt102]
    };

    /// The one of them that has this name or alias.
    pub fn find(name: &str) -> Option<Self> {
        Personality::find(name)?.terminal_type()
    }

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        Personality::from(self).name()
    }

    /// Its other names.
    pub fn aliases(self) -> &'static [&'static str] {
        Personality::from(self).aliases()
    }

    /// What it is, in a line.
    pub fn description(self) -> &'static str {
        Personality::from(self).description()
    }
}

impl From<TerminalType> for Personality {
    fn from(terminal: TerminalType) -> Self {
        Self(terminal as u8)
    }
}

impl Personality {
    /// The same type, if it is one of the first nine.
    pub fn terminal_type(self) -> Option<TerminalType> {
        TerminalType::ALL.get(self.0 as usize).copied()
    }
}

impl Settings {
    /// The terminal type or, if it is a later one, `Z29`. See [`Self::personality`].
    pub fn terminal(&self) -> TerminalType {
        self.personality().terminal_type().unwrap_or(TerminalType::Z29)
    }
}

impl Setting {
    /// The settings of the first release. [`Self::all`] has every one.
    pub const ALL: [Self; 93] = {
        const RUNS: [(u16, u16); 12] = [
            (1, 38),
            (161, 161),
            (39, 39),
            (160, 160),
            (64, 67),
            (71, 71),
            (68, 70),
            (84, 90),
            (96, 119),
            (128, 138),
            (120, 120),
            (162, 162),
        ];
        let (mut all, mut at, mut run) = ([Self(0); _], 0, 0);
        while run < RUNS.len() {
            let (mut tag, last) = RUNS[run];
            while tag <= last {
                all[at] = Self(tag);
                (at, tag) = (at + 1, tag + 1);
            }
            run += 1;
        }
        assert!(at == all.len());
        all
    };

    /// See [`Self::label_in`].
    pub fn label(self, terminal: TerminalType) -> Option<&'static str> {
        self.label_in(terminal.into())
    }
}

impl Spec {
    /// Gives the same declaration. Each type now lists the defaults in which it differs.
    pub const fn default_for(self, _types: &[TerminalType], _other_default: u8) -> Self {
        self
    }

    /// Gives the same declaration. Each type now lists the rows of its own Setup.
    pub const fn only(self, _types: &[TerminalType]) -> Self {
        self
    }
}

impl<H: Hardware> Machine<H> {
    /// See [`Self::start_readout`].
    pub fn start_walk(&mut self, walk: Readout) -> bool {
        self.start_readout(walk)
    }
}

/// The first release's paths to what is now in [`crate::families`].
pub mod terminals {
    pub use crate::families::{adm12, hazeltine, vt102};
    pub use crate::machine::Emulation;

    /// See [`crate::families::h29`].
    pub mod h29 {
        pub use crate::families::h29::H29;
        pub use crate::shared::adm3a;
    }

    /// See [`crate::families::regent25`].
    pub mod regent25 {
        pub use crate::families::regent25::Regent25;
        pub use crate::shared::{ports, regent as parser};

        /// The Regent 25's keys.
        pub mod keys {
            pub use crate::shared::regent::key_code;
        }

        /// The Regent 25's switches.
        pub mod settings {
            pub use crate::families::regent25::settings::*;
            pub use crate::shared::settings::{KEYBOARD_LOCK, NATIONAL_SET, WAIT_FOR_CTS};
        }
    }
}
