//! USB keyboards, in the socket or on a hub there. docs/usb.md has the whole story.
//!
//! Nothing here waits. Each call takes the answer in one transaction and starts the next, which is
//! a keyboard's poll or a step of the one request that is under way.

mod bus;
mod control;
mod descriptors;
mod enumeration;
mod hub;
mod keyboards;
mod report;
mod request;
mod socket;
mod timer;

use dotclock_map::usb::{status, token};

use super::{Health, Heard, Leds, MILLISECOND};
use crate::Hardware;
use bus::{Answer, Status, TRIES};
use control::{Control, Pipe, Progress};
use enumeration::{Enumeration, Found};
use hub::Hub;
use keyboards::{Keyboards, Polled};
use request::Request;
use socket::Socket;
use timer::Timer;

/// The address of the device in the socket. Those on a hub's ports count on from it.
const ROOT: u8 = 1;
const LONGEST_PUT_OFF: u16 = 5 * MILLISECOND;

/// Who makes the next request, unless a keyboard needs its LEDs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Task {
    None,
    Enumeration,
    Hub,
}

/// What must be dealt with before another transaction starts.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pending {
    Nothing,
    Request,
    Poll,
    Events,
}

/// The firmware's half of the host.
#[repr(C)]
pub struct Usb {
    pending: Pending,
    task: Task,
    /// The request under way is for LEDs, and not the task's.
    is_lighting: bool,
    /// Whose transaction was the last: a keyboard's place or, after those, the request's.
    turn: u8,
    /// How often in a row the device in the socket has failed.
    failures: u8,
    health: Health,
    /// The keyboards or their health have changed, and that has not been told.
    has_changed: bool,
    /// Ticks that have been put off.
    owed_ticks: u16,
    socket: Socket,
    /// Holds back the socket, and later the task.
    timer: Timer,
    control: Control,
    keyboards: Keyboards,
    enumeration: Enumeration,
    hub: Hub,
}

impl Usb {
    pub const fn new() -> Self {
        Self {
            pending: Pending::Nothing,
            task: Task::None,
            is_lighting: false,
            turn: 0,
            failures: 0,
            health: Health::Good,
            has_changed: false,
            owed_ticks: 0,
            socket: Socket::new(),
            timer: Timer::OVER,
            control: Control::IDLE,
            keyboards: Keyboards::NONE,
            enumeration: Enumeration::NONE,
            hub: Hub::NEW,
        }
    }

    /// Whether [`Self::serve`] has anything to do, after so many more ticks.
    #[inline(always)]
    pub fn is_due(&self, ticks: usize) -> bool {
        self.pending != Pending::Nothing || ticks != 0 && !self.socket.is_missing()
    }

    /// The ticks to give to [`Self::serve`]. While the CPU is short of time they are saved up, so
    /// that a round of polls ends however slowly it goes, and the next one waits.
    pub fn ration(&mut self, ticks: u16, is_short_of_time: bool) -> u16 {
        self.owed_ticks = self.owed_ticks.saturating_add(ticks);
        // A request's answer may start a timer, which earlier ticks must not shorten.
        let can_wait = self.pending != Pending::Request
            && self.socket.is_enabled()
            && self.owed_ticks < LONGEST_PUT_OFF;
        if is_short_of_time && can_wait { 0 } else { core::mem::take(&mut self.owed_ticks) }
    }

    /// Lets time pass, and does a bounded piece of work.
    // Inlined, it would take registers from the main loop of a terminal that has no USB.
    #[inline(never)]
    pub fn serve(&mut self, hardware: &mut impl Hardware, ticks: u16, leds: Leds) -> Option<Heard> {
        let now = Status::read(hardware);
        if ticks != 0 {
            self.timer.pass(ticks);
            self.control.pass_time(ticks);
            self.keyboards.pass_time(ticks);
            match self.socket.watch(hardware, now, &mut self.timer) {
                socket::Event::Nothing => {}
                socket::Event::Unplugged => {
                    self.forget_devices();
                    self.failures = 0;
                    self.set_health(Health::Good);
                }
                socket::Event::Reset => self.enumerate(ROOT, 0),
                socket::Event::Ps2Keyboard => return Some(Heard::Ps2Keyboard),
            }
        }
        if core::mem::take(&mut self.has_changed) {
            return Some(Heard::Change(self.health));
        }
        if now.has(status::BUSY) {
            return None;
        }
        match core::mem::replace(&mut self.pending, Pending::Nothing) {
            Pending::Request => self.take_reply(hardware, now.answer()),
            Pending::Poll => self.take_poll(hardware, now.answer()),
            Pending::Events | Pending::Nothing => {}
        }
        if let Some(event) = self.keyboards.next_event() {
            self.pending = Pending::Events;
            return Some(Heard::Key(event));
        }
        if self.pending == Pending::Nothing && self.socket.is_enabled() {
            self.begin_request(leds);
            self.start_transaction(hardware);
        }
        None
    }

    fn begin_request(&mut self, leds: Leds) {
        if !self.control.is_idle() {
            return;
        }
        let leds =
            leds.num_lock as u8 | (leds.caps_lock as u8) << 1 | (leds.scroll_lock as u8) << 2;
        let unlit = self.keyboards.next_without(leds);
        self.is_lighting = unlit.is_some();
        let (pipe, request) = match (unlit, self.task) {
            (Some(it), _) => (Pipe::to(it.device), Request::set_leds(it.interface)),
            (None, Task::None) => return,
            _ if !self.timer.is_over() => return,
            (None, Task::Enumeration) => (self.enumeration.pipe(), self.enumeration.request()),
            (None, Task::Hub) => (Pipe::to(ROOT as u16), self.hub.request()),
        };
        self.control.begin(pipe, request, leds);
    }

    /// The keyboards and the request take turns, so that none can starve another.
    fn start_transaction(&mut self, hardware: &mut impl Hardware) {
        let keyboards = self.keyboards.count();
        for _ in 0..=keyboards {
            self.turn = if self.turn < keyboards { self.turn + 1 } else { 0 };
            if self.turn == keyboards {
                if self.control.start(hardware) {
                    return self.pending = Pending::Request;
                }
            } else if self.keyboards.poll(hardware, self.turn) {
                return self.pending = Pending::Poll;
            }
        }
    }

    fn take_poll(&mut self, hardware: &mut impl Hardware, answer: Answer) {
        match self.keyboards.take(hardware, answer) {
            (address, Polled::Well) => {
                self.failures = 0;
                self.hub.forget_failures(address - ROOT);
            }
            (_, Polled::Badly) => {}
            (address, Polled::Failed) => self.give_up(hardware, address),
        }
    }

    fn take_reply(&mut self, hardware: &mut impl Hardware, answer: Answer) {
        let reply = match self.control.take(hardware, answer, |byte| self.enumeration.read(byte)) {
            Progress::Unread => return self.pending = Pending::Request,
            Progress::Unfinished => return,
            _ if self.is_lighting => return,
            Progress::Done => Some(self.control.reply()),
            Progress::Failed => None,
        };
        if self.task == Task::Enumeration {
            if let Some(found) = self.enumeration.go_on(reply, &mut self.timer) {
                self.take_on(hardware, found);
            }
            return;
        }
        match reply.map_or(hub::Event::Faulty, |reply| self.hub.go_on(reply, &mut self.timer)) {
            hub::Event::Unplugged(port) => {
                self.has_changed |= self.keyboards.remove(Some(ROOT + port))
            }
            hub::Event::Reset { port, low_speed } => {
                self.enumerate(ROOT + port, if low_speed { token::THROUGH_HUB } else { 0 });
            }
            hub::Event::Surveyed if self.keyboards.count() == 0 => {
                let is_faulty = self.hub.has_given_up_a_device();
                self.set_health(if is_faulty { Health::UsbFault } else { Health::NoUsbKeyboard });
            }
            hub::Event::Faulty => self.give_up(hardware, ROOT),
            hub::Event::Surveyed | hub::Event::Nothing => {}
        }
    }

    fn enumerate(&mut self, address: u8, route: u16) {
        self.enumeration.begin(address, route);
        self.task = Task::Enumeration;
    }

    /// Enumeration has ended.
    fn take_on(&mut self, hardware: &mut impl Hardware, found: Found) {
        let address = self.enumeration.address();
        self.task = if address == ROOT { Task::None } else { Task::Hub };
        match found {
            Found::Keyboard => {
                for interface in self.enumeration.keyboards() {
                    self.keyboards.add(self.enumeration.pipe().device, interface);
                }
                (self.health, self.has_changed) = (Health::Good, true);
            }
            Found::Faulty => {
                self.hub.disable_port();
                self.give_up(hardware, address);
            }
            // A hub behind a hub is not served.
            _ if address != ROOT => {}
            Found::Hub => (self.hub, self.task) = (Hub::NEW, Task::Hub),
            Found::SomethingElse => self.set_health(Health::NoUsbKeyboard),
        }
    }

    /// A device has failed. It is reset and enumerated anew, unless that has happened too often.
    fn give_up(&mut self, hardware: &mut impl Hardware, address: u8) {
        if address != ROOT {
            self.has_changed |= self.keyboards.remove(Some(address));
            return self.hub.note_failure(address - ROOT);
        }
        self.forget_devices();
        self.failures += 1;
        if self.failures < TRIES {
            self.socket.restart(hardware, &mut self.timer);
        } else {
            self.set_health(Health::UsbFault);
        }
    }

    fn forget_devices(&mut self) {
        self.has_changed |= self.keyboards.remove(None);
        self.control.abandon();
        (self.task, self.pending) = (Task::None, Pending::Nothing);
    }

    fn set_health(&mut self, health: Health) {
        self.has_changed |= core::mem::replace(&mut self.health, health) != health;
    }
}
