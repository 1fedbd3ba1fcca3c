//! Watches the terminal's conditions, and times those that stop it.

use crate::Hardware;
use crate::machine::condition::{BRIEF, HOLDS, OFF_LINE, SCREEN_OFF, STOPS};
use crate::machine::{MILLISECOND, Machine};
use crate::screen::Line;
use crate::settings;

/// After this long, a stop is named whatever line 25 was showing.
const PATIENCE: u16 = 2000 * MILLISECOND;

/// Three sets of [`crate::machine::condition`] bits.
pub struct Conditions {
    now: u32,
    /// The stops that have held ever since `since`.
    timed: u32,
    /// Those that have outlasted [`PATIENCE`].
    lasting: u32,
    since: u16,
}

impl Conditions {
    pub const NONE: Self = Self { now: 0, timed: 0, lasting: 0, since: 0 };

    /// Takes note of the machine's conditions and of `others`. Call it at least once a frame.
    pub fn watch<H: Hardware>(&mut self, machine: &mut Machine<H>, others: u32) {
        self.now = machine.conditions() | others;
        let mut stops = self.now & STOPS;
        if stops & OFF_LINE != 0 && shows_something(machine) {
            // Off line is how an operator tries that line out.
            stops &= !OFF_LINE;
        }
        self.lasting &= stops;
        self.timed &= stops;
        if self.timed == 0 {
            (self.timed, self.since) = (stops & !self.lasting, machine.clock.now);
        } else if machine.clock.since(self.since) >= PATIENCE {
            self.lasting |= core::mem::take(&mut self.timed);
        }
    }

    /// The stops, however young.
    pub fn stops(&self) -> u32 {
        self.now & STOPS
    }

    pub fn hold(&self) -> bool {
        self.now & HOLDS != 0
    }

    pub fn have_lasted(&self) -> bool {
        self.lasting != 0
    }

    pub fn screen_has_stayed_off(&self) -> bool {
        self.lasting & SCREEN_OFF != 0
    }

    pub fn worth_a_word(&self) -> u32 {
        self.now & !BRIEF | self.lasting
    }
}

fn shows_something<H>(machine: &Machine<H>) -> bool {
    match machine.modes.line_25 {
        Line::Status => machine.settings.is_on(settings::STATUS_LINE),
        line => line != Line::Blank,
    }
}
