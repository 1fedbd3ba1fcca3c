//! The terminal's own socket, up to where a device in it can be spoken to (USB 2.0, 7.1.7).
//!
//! A low-speed device pulls D- up and a full-speed one D+. A PS/2 keyboard on an adapter pulls up
//! both, and is handed to the PS/2 port.

use dotclock_map::Extension;
use dotclock_map::usb::{port, status};

use super::bus::Status;
use super::timer::{DEBOUNCE_MS, RECOVERY_MS, Timer};
use crate::Hardware;

const RESET_MS: u16 = 50;
const BOTH_LINES: u16 = status::D_PLUS | status::D_MINUS;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    /// The host has not been looked at, and may be as it was left before the CPU's restart.
    Unknown,
    /// This build has no host.
    Missing,
    /// Until the lines have kept still.
    Watching,
    Resetting,
    /// The lines have been let go, and are rising.
    Released,
    Enabled,
}

/// What has happened at the socket.
pub enum Event {
    Nothing,
    /// Whatever was there has gone.
    Unplugged,
    /// A device has been reset. It listens at address 0 once the timer is over.
    Reset,
    Ps2Keyboard,
}

pub struct Socket {
    /// Those that the device holds high.
    lines: u16,
    state: State,
    is_lent: bool,
}

impl Socket {
    pub const fn new() -> Self {
        Self { lines: 0, state: State::Unknown, is_lent: false }
    }

    pub fn is_missing(&self) -> bool {
        self.state == State::Missing
    }

    /// Whether transactions may be made.
    pub fn is_enabled(&self) -> bool {
        self.state == State::Enabled
    }

    /// Starts over with whatever is plugged in.
    pub fn restart(&mut self, hardware: &mut impl Hardware, timer: &mut Timer) {
        self.enter(State::Watching, hardware, 0);
        timer.start(DEBOUNCE_MS);
    }

    /// Takes the next step. `timer` is this socket's until it is enabled.
    pub fn watch(&mut self, hardware: &mut impl Hardware, now: Status, timer: &mut Timer) -> Event {
        let lines = now.bits(BOTH_LINES);
        match self.state {
            State::Unknown if !now.has(status::PRESENT) => self.state = State::Missing,
            State::Enabled if !now.has(status::DETACHED) => {}
            State::Watching if lines != self.lines => {
                self.lines = lines;
                timer.start(DEBOUNCE_MS);
                return Event::Unplugged;
            }
            State::Watching | State::Resetting | State::Released if !timer.is_over() => {}
            State::Watching if lines == BOTH_LINES => {
                if !self.is_lent {
                    self.enter(State::Watching, hardware, port::PS2);
                    return Event::Ps2Keyboard;
                }
            }
            State::Watching if lines != 0 => {
                self.enter(State::Resetting, hardware, port::RESET);
                timer.start(RESET_MS);
            }
            State::Resetting => {
                self.enter(State::Released, hardware, 0);
                timer.start(1);
            }
            State::Released if lines == self.lines => {
                let speed = if lines == status::D_MINUS { port::LOW_SPEED } else { 0 };
                self.enter(State::Enabled, hardware, port::FRAMES | speed);
                timer.start(RECOVERY_MS);
                return Event::Reset;
            }
            _ => {
                self.restart(hardware, timer);
                return Event::Unplugged;
            }
        }
        Event::Nothing
    }

    fn enter(&mut self, state: State, hardware: &mut impl Hardware, bits: u16) {
        (self.state, self.is_lent) = (state, bits == port::PS2);
        hardware.write_extension(Extension::UsbPort, bits);
    }
}
