//! What can be plugged into the socket or into a hub.

use std::any::Any;

use super::line::{MICROSECOND, Speed};
use super::packet::Packet;
use super::typist;
use crate::devices;

/// A USB device, a packet at a time.
pub trait Device: Any {
    /// Which line it pulls up.
    fn speed(&self) -> Speed;
    /// A bus reset has just ended.
    fn reset(&mut self, context: &mut Context);
    /// Takes a packet from the host, for whichever address, and gives its answer.
    fn hear(&mut self, packet: &Packet, context: &mut Context) -> Option<Packet>;
    /// Whether the simulation should go on for its sake, given whether keys wait to be typed.
    fn is_busy(&self, _keys_wait: bool) -> bool {
        false
    }
}

/// All that a device knows besides the packet.
pub struct Context<'a> {
    pub(super) now: u64,
    pub(super) speed: Speed,
    pub(super) typed: &'a mut devices::Keyboard,
    pub(super) complaints: &'a mut Vec<String>,
}

impl Context<'_> {
    /// So many are kept, since a host that is wrong once is wrong a thousand times a second.
    const MOST_COMPLAINTS: usize = 100;

    /// The picoseconds since power-up.
    pub fn now(&self) -> u64 {
        self.now
    }

    /// The usage of the next key that the simulator's user moves, and whether it goes down.
    pub fn next_key(&mut self) -> Option<(u8, bool)> {
        typist::next_key(self.typed)
    }

    /// Notes that the host has broken a rule.
    pub fn complain(&mut self, what: &str) {
        if self.complaints.len() < Self::MOST_COMPLAINTS {
            self.complaints.push(format!("at {} µs: {what}", self.now / MICROSECOND));
        }
    }
}

/// The device as what it really is.
pub(super) fn downcast<D: Device>(device: &mut Box<dyn Device>) -> Option<&mut D> {
    (&mut **device as &mut dyn Any).downcast_mut()
}
