//! Which terminal type is running, and what runs instead when its code cannot be had.

use super::FamilyStore;
use crate::Hardware;
use crate::ascii::{BEL, BS, CR, DEL, LF};
use crate::catalogue::MenuItems;
use crate::keyboard::KeyPress;
use crate::machine::{Emulation, Machine, notice};
use crate::settings::{self, Personality, record};

/// The running type.
pub struct Running<S> {
    started_as: Personality,
    /// False until the first type is started, and if no family's code could be had.
    has_code: bool,
    last_resort: Teletype,
    store: S,
}

impl<S> Running<S> {
    pub const fn new(store: S) -> Self {
        Self { started_as: Personality(0), has_code: false, last_resort: Teletype, store }
    }

    pub fn store(&mut self) -> &mut S {
        &mut self.store
    }

    pub fn emulation<H: Hardware>(&mut self) -> &mut dyn Emulation<H>
    where
        S: FamilyStore<H>,
    {
        self.store.emulation().filter(|_| self.has_code).unwrap_or(&mut self.last_resort)
    }

    /// Whether the settings ask for a type that must be started.
    #[inline(always)]
    pub fn is_outdated<H>(&self, machine: &Machine<H>) -> bool {
        let wanted = machine.settings.personality();
        wanted != self.started_as && !wanted.runs_on_as(self.started_as)
    }

    /// Brings the code of the type in the settings to hand, and gives its own Setup items.
    pub fn fetch<H: Hardware>(&mut self, machine: &mut Machine<H>) -> Option<&'static MenuItems>
    where
        S: FamilyStore<H>,
    {
        let family = machine.settings.personality().family_index();
        self.store.load(machine, family).then(|| self.store.own_items())
    }

    /// Brings the font to hand, and says whether it was whole.
    pub fn fetch_font<H: Hardware>(&mut self, machine: &mut Machine<H>) -> bool
    where
        S: FamilyStore<H>,
    {
        self.store.load_font(machine)
    }

    /// Starts the type in the settings.
    pub fn start<H: Hardware>(&mut self, machine: &mut Machine<H>)
    where
        S: FamilyStore<H>,
    {
        let family = machine.settings.personality().family_index();
        self.has_code = self.store.load(machine, family) || self.fall_back(machine);
        self.started_as = machine.settings.personality();
        machine.end_modes();
        self.store.start();
        let emulation = self.emulation();
        emulation.start(machine);
        emulation.configure(machine);
    }

    /// Settles for the type that ran before, or else for the factory's. False if neither loads.
    #[cold]
    fn fall_back<H: Hardware>(&mut self, machine: &mut Machine<H>) -> bool
    where
        S: FamilyStore<H>,
    {
        machine.report(notice::TYPE_NOT_LOADED);
        let factory = record::fields(machine.hardware_ref().factory_defaults())
            .find(|field| field.setting == settings::TERMINAL)
            .and_then(|field| Personality::from_number(*field.value.first()?))
            .unwrap_or(Personality(0));
        let before = if self.has_code { self.started_as } else { factory };
        let mut others = [before, factory].into_iter();
        let loaded = others.find(|other| self.store.load(machine, other.family_index()));
        loaded.inspect(|other| machine.set(settings::TERMINAL, other.number())).is_some()
    }
}

/// A terminal with no commands, for when no family's code can be had. It is always in memory.
struct Teletype;

impl<H: Hardware> Emulation<H> for Teletype {
    fn receive(&mut self, machine: &mut Machine<H>, byte: u8) {
        match byte {
            b' '..DEL => machine.text(byte),
            CR => machine.carriage_return(),
            LF => machine.line_feed(),
            BS => machine.screen.left(1),
            BEL => machine.bell(),
            _ => machine.flow_control(byte),
        }
    }

    fn key(&mut self, machine: &mut Machine<H>, press: KeyPress) {
        machine.type_plain(press);
    }
}
