//! The main loop, which shares the CPU's time between keys, long jobs and input.

mod conditions;
mod in_setup;
mod keys;
mod nvram;
mod running;
mod start;
mod status_line;
mod store;

use dotclock_map::Register;
use dotclock_map::register::{Waiting, status};

use conditions::Conditions;
use nvram::Nvram;
use running::Running;
use status_line::{Contents, StatusLine};
pub use store::{BuiltIn, FamilyStore};

use crate::Hardware;
use crate::keyboard::{KeyPress, Keys, Ps2, Usb};
use crate::machine::Machine;
use crate::machine::condition::{CAPS_LOCK, when};
use crate::queue::Queue;
use crate::screen::{Line, SPACE};
use crate::settings::{self, Settings, handshake};
use crate::setup::Setup;

/// The steps of a readout that one poll takes.
const READOUT_STEPS: usize = 16;

/// The whole terminal, which gets its families' code from `S`.
#[repr(C)]
pub struct Terminal<H, S = BuiltIn> {
    machine: Machine<H>,
    status_line: StatusLine,
    conditions: Conditions,
    reset_pressed: bool,
    usb: Usb,
    ps2: Ps2,
    keyboard: Keys,
    setup: Setup,
    nvram: Nvram,
    keys: Queue<KeyPress, 32>,
    running: Running<S>,
    /// What a reset returns to.
    saved: Settings,
}

/// How a poll has left the host's input.
#[derive(Clone, Copy)]
struct Input {
    /// What we would be waiting for if both ports were quiet.
    waiting: Waiting,
    /// Its bytes are staying in the ring, where the parser cannot see an XON among them.
    is_held: bool,
}

impl Input {
    const fn flowing(waiting: Waiting) -> Self {
        Self { waiting, is_held: false }
    }

    const fn held(waiting: Waiting) -> Self {
        Self { waiting, is_held: true }
    }
}

/// A frame that has just ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Frame {
    Still,
    /// A smooth scroll has moved on for the next one.
    Gliding,
}

impl<H: Hardware> Terminal<H> {
    /// A terminal that is switched off, with all families built in.
    pub const fn new(hardware: H) -> Self {
        Self::with_store(hardware, BuiltIn::NEW)
    }
}

impl<H: Hardware, S: FamilyStore<H>> Terminal<H, S> {
    /// A terminal that is switched off. It is all zeros, and so takes no room in the image.
    pub const fn with_store(hardware: H, store: S) -> Self {
        Self {
            machine: Machine::new(hardware),
            status_line: StatusLine::UNDRAWN,
            conditions: Conditions::NONE,
            reset_pressed: false,
            usb: Usb::new(),
            ps2: Ps2::new(),
            keyboard: Keys::new(),
            setup: Setup::new(),
            nvram: Nvram::IDLE,
            keys: Queue::new(KeyPress::NONE),
            running: Running::new(store),
            saved: Settings::ZERO,
        }
    }

    /// The machine under it.
    pub fn hardware(&self) -> &H {
        self.machine.hardware_ref()
    }

    /// The same, to be changed.
    pub fn hardware_mut(&mut self) -> &mut H {
        self.machine.hardware()
    }

    /// The settings in force.
    pub fn settings(&self) -> &Settings {
        &self.machine.settings
    }

    /// Does a bounded piece of work. It waits only for a family's code to come from flash.
    pub fn poll(&mut self) {
        self.machine.write(Register::Watchdog, 0);
        let ticks = self.machine.pass_time();
        let frame = self.pass_frames();
        self.serve_keyboard(ticks);
        let input = self.work(frame);
        let in_setup = self.setup.is_open();
        if !in_setup {
            self.machine.set_up_ports();
        }
        let host = self.machine.serve_host(input.is_held, self.nvram.is_saving());
        let printer = self.machine.serve_printer();

        let mut waiting = input.waiting;
        for output in [printer, host] {
            if waiting != Waiting::Working && output != Waiting::Idle {
                waiting = output;
            }
        }
        if self.nvram.is_busy() || self.machine.screen.is_gliding() {
            waiting = Waiting::Working;
        }
        if self.input_is_fresh(waiting) {
            waiting = Waiting::Working;
        } else if self.status_line.is_unfinished() {
            self.status_line.go_on(&mut self.machine, self.running.emulation());
            waiting = Waiting::Working;
        }
        if frame.is_some() || waiting != Waiting::Working {
            self.show(in_setup, waiting);
        }
        if self.status_line.is_unfinished() {
            waiting = Waiting::Working;
        }
        self.machine.write(Register::Waiting, waiting as u16);
    }

    /// The frame that has ended since the last poll, if one has.
    fn pass_frames(&mut self) -> Option<Frame> {
        if !self.machine.pass_frames() {
            return None;
        }
        if self.machine.screen.is_gliding() {
            self.machine.screen.glide();
            return Some(Frame::Gliding);
        }
        Some(Frame::Still)
    }

    /// Does the most urgent thing that there is to do.
    fn work(&mut self, frame: Option<Frame>) -> Input {
        if self.nvram.is_busy() {
            let saving = self.nvram.is_saving();
            self.nvram.work(&mut self.machine, &self.saved);
            if saving {
                return Input::held(Waiting::Working);
            }
        } else if self.reset_pressed {
            self.reset_by_key();
        }
        if self.setup.is_open() {
            return Input::held(match self.setup.work(&mut self.machine) {
                Waiting::Setup => self.unless_input_is_done(Waiting::Setup),
                waiting => waiting,
            });
        }
        if self.machine.sender.is_active() {
            return Input::held(self.read_out());
        }
        let obstacle = self.obstacle(frame);
        let input = if obstacle.is_none() && self.machine.has_local_input() {
            self.machine.take_local_input(self.running.emulation());
            Input::held(Waiting::Working)
        } else if self.take_key() {
            Input::held(Waiting::Working)
        } else {
            obstacle.map_or_else(|| self.take_host_input(), Input::held)
        };
        if self.machine.wants_reset() {
            self.reset();
        } else if self.running.is_outdated(&self.machine) {
            self.start_type();
        }
        input
    }

    /// Gives the running type its turn, and then the host.
    fn take_host_input(&mut self) -> Input {
        let (machine, emulation) = (&mut self.machine, self.running.emulation());
        let own = machine.let_type_work(emulation);
        if machine.sender.is_active() || machine.screen.owes_scroll() || !machine.has_room() {
            Input::held(Waiting::Working)
        } else if machine.read(Register::ReceiveLevel) == 0 {
            Input::flowing(own)
        } else if machine.is_paused() {
            Input::held(Waiting::HoldScreen)
        } else {
            machine.take_host_input(emulation);
            Input::flowing(Waiting::Working)
        }
    }

    fn read_out(&mut self) -> Waiting {
        for _ in 0..READOUT_STEPS {
            if !self.machine.has_room() {
                return Waiting::Idle;
            }
            if self.machine.sender.is_active() {
                let step = self.machine.next_step();
                self.running.emulation().format(&mut self.machine, step);
            }
        }
        Waiting::Working
    }

    /// Why no byte can be handled now. A full queue gives `Idle`: its port has the answer.
    fn obstacle(&mut self, frame: Option<Frame>) -> Option<Waiting> {
        let machine = &mut self.machine;
        if machine.screen.owes_scroll() {
            if machine.holds_screen() {
                return Some(self.unless_input_is_done(Waiting::HoldScreen));
            }
            let settings = &machine.settings;
            let smooth = settings.is_on(settings::SMOOTH_SCROLL);
            // With no way to stop the host, a jump is better than a loss.
            let hurried = settings.get(settings::HANDSHAKE) == handshake::NONE
                && machine.status() & status::RING_HIGH != 0;
            if !smooth || hurried {
                machine.screen.set_smooth_state(0);
                machine.screen.scroll_if_owed();
            } else if frame == Some(Frame::Still) {
                machine.screen.start_smooth_scroll();
            } else {
                return Some(Waiting::Working);
            }
        }
        (!machine.has_room()).then_some(Waiting::Idle)
    }

    fn unless_input_is_done(&mut self, waiting: Waiting) -> Waiting {
        if self.machine.read(Register::ReceiveLevel) == 0 { Waiting::Idle } else { waiting }
    }

    /// Whether a byte has come since this poll found none. The status line can wait for it.
    fn input_is_fresh(&mut self, waiting: Waiting) -> bool {
        waiting == Waiting::Idle && self.machine.read(Register::ReceiveLevel) != 0
    }

    fn watch_conditions(&mut self) {
        let others = self.running.emulation().stops() | when(self.keyboard.caps_lock(), CAPS_LOCK);
        self.conditions.watch(&mut self.machine, others);
        // The picture comes back for line 25 to say that it is off, but the page stays hidden.
        let screen = &mut self.machine.screen;
        if !self.conditions.screen_has_stayed_off() {
            screen.hide_pattern();
        } else if !screen.shows_pattern() {
            screen.show_filled(SPACE);
        }
    }

    /// Brings the cursor, line 25 and the picture's modes up to date.
    fn show(&mut self, in_setup: bool, waiting: Waiting) {
        if !in_setup {
            self.watch_conditions();
        }
        let (machine, conditions) = (&mut self.machine, &self.conditions);
        machine.screen.show();
        machine.show_picture(in_setup || conditions.screen_has_stayed_off());
        let row = StatusLine::row(machine, in_setup, conditions);
        machine.screen.show_line(row);
        if row == Line::Status {
            let contents = Contents::now(machine, self.running.emulation(), conditions);
            if !self.status_line.shows(&contents) && !self.input_is_fresh(waiting) {
                self.status_line.begin(&mut self.machine, self.running.emulation(), contents);
            }
        }
    }
}
