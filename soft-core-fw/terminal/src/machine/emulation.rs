//! What a family of terminal types provides: its code, and a description of itself.

use dotclock_map::register::Waiting;

use super::{Machine, Step};
use crate::Hardware;
use crate::keyboard::{KeyPress, Repeat};
use crate::settings::spec::Spec;
use crate::settings::{Personality, Setting};

/// Terminal types that share their code, and are in program memory together.
pub(crate) struct Family {
    pub types: &'static [TypeSpec],
    /// The settings that it declares.
    pub settings: &'static [Spec],
    /// A change from one of its types to another keeps its state and the screen's modes.
    pub is_one_program: bool,
}

/// All that is known of a terminal type outside its own code.
pub(crate) struct TypeSpec {
    /// The next free number when it was added. Saved settings hold it, so it never changes.
    pub personality: Personality,
    /// As `--terminal` takes it.
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    /// As Setup shows it.
    pub label: &'static str,
    pub description: &'static str,
    /// The nearest entry in ncurses' own database.
    pub stock_terminfo: &'static str,
    /// The settings whose default is another on this type.
    pub defaults: &'static [(Setting, u8)],
    /// The rows of its Setup that follow those of all types.
    pub setup: &'static [&'static [Setting]],
    /// Lines for Setup's page of keys: the original's key or its job in 18 columns, and then where
    /// that lies on a PC keyboard in up to 20.
    pub keys: &'static str,
    /// The original had a line 25. If not, ours has no clock unless `status-line` is set.
    pub has_line_25: bool,
    /// It takes the control sequences of ECMA-48.
    pub is_ansi: bool,
}

impl TypeSpec {
    /// One with nothing of its own in Setup, which ncurses knows by the same name.
    pub const fn new(
        personality: Personality,
        name: &'static str,
        label: &'static str,
        description: &'static str,
    ) -> Self {
        Self {
            personality,
            name,
            aliases: &[],
            label,
            description,
            stock_terminfo: name,
            defaults: &[],
            setup: &[],
            keys: "",
            has_line_25: true,
            is_ansi: false,
        }
    }
}

/// What the main loop asks of a terminal type. Its state is made anew by `Default` at each reset.
///
/// No method may wait, and none may queue more than [`super::MAX_REPLY`] bytes.
pub trait Emulation<H: Hardware> {
    /// Sets the modes that differ from the shared ones, after a reset or a change of type.
    fn start(&mut self, _machine: &mut Machine<H>) {}

    /// Obeys the settings, after [`Self::start`] and each time that Setup closes.
    fn configure(&mut self, _machine: &mut Machine<H>) {}

    /// Handles a byte from [`Machine::source`].
    fn receive(&mut self, machine: &mut Machine<H>, byte: u8);

    /// Handles a byte whose parity was wrong.
    fn parity_error(&mut self, machine: &mut Machine<H>, byte: u8) {
        self.receive(machine, byte);
    }

    /// Handles a frame without its stop bit.
    fn framing_error(&mut self, machine: &mut Machine<H>) {
        machine.screen.put(dotclock_map::glyph::REPLACEMENT);
    }

    /// Handles a byte while the `monitor` setting is on.
    fn monitor(&mut self, machine: &mut Machine<H>, byte: u8) {
        machine.show_code(byte);
    }

    /// Handles a key.
    fn key(&mut self, machine: &mut Machine<H>, press: KeyPress);

    /// When a key repeats if it is held.
    fn key_repeat(&self) -> Repeat {
        Repeat::RISING
    }

    /// Sees a key, or Break, that the keyboard's lock drops. The queues may be full.
    fn locked_key(&mut self, _machine: &mut Machine<H>, _press: KeyPress) {}

    /// Whether the original obeyed XOFF. If not, a stray one must not silence the keyboard, so any
    /// key ends its hold.
    fn has_flow_control(&self) -> bool {
        true
    }

    /// Turns a step of a readout into bytes.
    fn format(&mut self, machine: &mut Machine<H>, step: Step) {
        machine.emit_plain(step);
    }

    /// Goes on with what takes time. It is called before each batch of the host's bytes, and all
    /// the time when there are none. `Working` promises an end; `Operator` needs a key for one.
    fn work(&mut self, _machine: &mut Machine<H>) -> Waiting {
        Waiting::Idle
    }

    /// Takes the next step of a job that was too long for one call: see [`Machine::resume_later`].
    fn resume(&mut self, _machine: &mut Machine<H>) {}

    /// The [`super::condition`] bits of its own modes that stop output or keys.
    fn stops(&self) -> u32 {
        0
    }

    /// Ends those modes, as the operator has asked in Setup.
    fn release(&mut self, _machine: &mut Machine<H>) {}

    /// For a type with a status line of its own: two words that change whenever that line would.
    /// The standard line's modes and the modem lines are watched already.
    fn status(&self, _machine: &Machine<H>) -> Option<(u32, u32)> {
        None
    }

    /// Draws that line, on [`crate::screen::Line::Status`].
    fn draw_status(&self, _machine: &mut Machine<H>) {}

    /// Draws the rest of it on the next two polls, so that input never waits for the whole line.
    fn finish_status(&self, _machine: &mut Machine<H>, _last: bool) {}
}
