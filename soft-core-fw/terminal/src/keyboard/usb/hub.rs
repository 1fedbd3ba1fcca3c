//! A hub in the socket (USB 2.0, 11.24.2). Its ports are looked at in turn, for ever.

use super::bus::TRIES;
use super::request::{Request, descriptor};
use super::timer::{DEBOUNCE_MS, RECOVERY_MS, Timer};

const MOST_PORTS: u8 = 7;
const BETWEEN_PORTS_MS: u16 = 16;
/// A hub ends a port's reset by itself, after 10 to 20.
const RESET_MS: u16 = 30;

// A port's features. Each is also the number of its bit in the port's status.
const CONNECTION: u16 = 0;
const ENABLE: u16 = 1;
const RESET: u16 = 4;
const POWER: u16 = 8;
const LOW_SPEED: u16 = 9;
const CONNECTION_CHANGED: u16 = 16;
const RESET_ENDED: u16 = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    Describe,
    Power,
    Look,
    ForgetChange,
    Reset,
    ForgetReset,
    LookAfterReset,
    /// So that a device which has no address does not answer for the next one.
    Disable,
}

/// What a hub's reply has shown.
pub enum Event {
    Nothing,
    /// Whatever was on this port has gone.
    Unplugged(u8),
    /// This port's device has been reset. It listens at address 0 once the timer is over.
    Reset {
        port: u8,
        low_speed: bool,
    },
    /// Every port has been dealt with once more.
    Surveyed,
    /// The hub itself has failed.
    Faulty,
}

/// What is known of the device on a port.
#[derive(Clone, Copy)]
struct Port {
    failures: u8,
    is_enumerated: bool,
}

pub struct Hub {
    ports: [Port; MOST_PORTS as usize],
    count: u8,
    /// The one that is being dealt with, from 1.
    port: u8,
    /// How long its ports take to come on, in units of 2 ms.
    power_time: u8,
    step: Step,
}

impl Port {
    const NEW: Self = Self { failures: 0, is_enumerated: false };
}

impl Hub {
    pub const NEW: Self =
        Self { ports: [Port::NEW; _], count: 0, port: 0, power_time: 0, step: Step::Describe };

    pub fn request(&self) -> Request {
        match self.step {
            Step::Describe => Request::HUB_DESCRIPTOR,
            Step::Power => Request::set_port_feature(self.port, POWER),
            Step::Look | Step::LookAfterReset => Request::port_status(self.port),
            Step::ForgetChange => Request::clear_port_feature(self.port, CONNECTION_CHANGED),
            Step::Reset => Request::set_port_feature(self.port, RESET),
            Step::ForgetReset => Request::clear_port_feature(self.port, RESET_ENDED),
            Step::Disable => Request::clear_port_feature(self.port, ENABLE),
        }
    }

    /// Takes the start of the reply to that request.
    pub fn go_on(&mut self, reply: &[u8; 8], timer: &mut Timer) -> Event {
        let &[first, kind, ports, fourth, _, power_time, ..] = reply;
        let has =
            |feature: u16| u32::from_le_bytes([first, kind, ports, fourth]) >> feature & 1 != 0;
        let (port, mut event) = (self.port, Event::Nothing);
        let is_new = self.state(port).is_some_and(|it| !it.is_enumerated && it.failures < TRIES);
        let (step, wait) = match self.step {
            Step::Describe if kind != descriptor::HUB || ports == 0 => return Event::Faulty,
            Step::Describe => {
                (self.count, self.port, self.power_time) = (ports.min(MOST_PORTS), 1, power_time);
                (Step::Power, 0)
            }
            Step::Power => match self.next_port() {
                true => (Step::Power, 0),
                false => (Step::Look, 2 * self.power_time as u16),
            },
            Step::Look if has(CONNECTION_CHANGED) => {
                self.state(port).into_iter().for_each(|state| *state = Port::NEW);
                event = Event::Unplugged(port);
                (Step::ForgetChange, 0)
            }
            Step::Look if has(CONNECTION) && is_new => (Step::Reset, 0),
            Step::Look => {
                if !self.next_port() {
                    event = Event::Surveyed;
                }
                (Step::Look, BETWEEN_PORTS_MS)
            }
            Step::ForgetChange => (Step::Look, DEBOUNCE_MS),
            Step::Reset => (Step::ForgetReset, RESET_MS),
            Step::ForgetReset => (Step::LookAfterReset, 0),
            // If the port has not been enabled, the device's first request will fail.
            Step::LookAfterReset => {
                self.state(port).into_iter().for_each(|state| state.is_enumerated = true);
                event = Event::Reset { port, low_speed: has(LOW_SPEED) };
                (Step::Look, RECOVERY_MS)
            }
            Step::Disable => (Step::Look, 0),
        };
        self.step = step;
        timer.start(wait);
        event
    }

    /// The device that has just been reset could not be enumerated.
    pub fn disable_port(&mut self) {
        self.step = Step::Disable;
    }

    /// A port's device has failed. It is reset anew, unless that has happened too often.
    pub fn note_failure(&mut self, port: u8) {
        if let Some(state) = self.state(port) {
            *state = Port { failures: state.failures + 1, is_enumerated: false };
        }
    }

    /// A port's device works.
    pub fn forget_failures(&mut self, port: u8) {
        self.state(port).into_iter().for_each(|state| state.failures = 0);
    }

    pub fn has_given_up_a_device(&self) -> bool {
        self.ports.iter().any(|port| port.failures >= TRIES)
    }

    fn state(&mut self, port: u8) -> Option<&mut Port> {
        self.ports.get_mut((port as usize).wrapping_sub(1))
    }

    /// False if that is the first again.
    fn next_port(&mut self) -> bool {
        self.port = if self.port < self.count { self.port + 1 } else { 1 };
        self.port != 1
    }
}
