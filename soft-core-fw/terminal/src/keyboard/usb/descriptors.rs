//! Finds the HID interfaces in a configuration as its bytes arrive (USB 2.0, 9.6; HID 1.11, 6.2.1).
//!
//! A configuration is a row of descriptors, each of which starts with its length and its kind. None
//! of it is trusted: a descriptor counts only once all of it has come.

use super::request::descriptor;

const HID_CLASS: u8 = 3;
/// The subclass and protocol of a keyboard that can send the fixed report which a BIOS takes.
const BOOT_KEYBOARD: [u8; 2] = [1, 1];
const TO_HOST: u8 = 0x80;
const INTERRUPT: u8 = 3;

const MOST_INTERFACES: usize = 6;
/// The last places are kept for keyboards.
const MOST_BEFORE_OTHER: usize = 4;

/// One interface of the HID class.
#[derive(Clone, Copy)]
pub struct Interface {
    /// The length of its report descriptor.
    pub report_bytes: u16,
    pub number: u8,
    /// Where its keys come from. Zero unless it is a keyboard.
    pub endpoint: u8,
    /// How often that wants to be polled, in milliseconds.
    pub interval: u8,
}

/// What the descriptors that follow an interface's are about.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Within {
    Nothing,
    Other,
    Keyboard,
}

pub struct Descriptors {
    interfaces: [Interface; MOST_INTERFACES],
    /// The start of the descriptor that is coming in, and how much of it has come.
    head: [u8; 9],
    taken: u8,
    count: u8,
    within: Within,
}

impl Descriptors {
    pub const NONE: Self = Self {
        interfaces: [Interface { report_bytes: 0, number: 0, endpoint: 0, interval: 0 }; _],
        head: [0; 9],
        taken: 0,
        count: 0,
        within: Within::Nothing,
    };

    pub fn interfaces(&self) -> &[Interface] {
        self.interfaces.get(..self.count as usize).unwrap_or_default()
    }

    /// Whether the bytes so far were whole descriptors.
    pub fn is_whole(&self) -> bool {
        self.taken == 0
    }

    pub fn take(&mut self, byte: u8) {
        // No descriptor is that short, and there is no telling where the next one starts.
        if self.taken > 0 && self.head[0] < 2 {
            return;
        }
        if let Some(place) = self.head.get_mut(self.taken as usize) {
            *place = byte;
        }
        self.taken += 1;
        if self.taken >= 2 && self.taken == self.head[0] {
            self.taken = 0;
            self.note();
        }
    }

    fn note(&mut self) {
        let count = self.count as usize;
        let last = self.interfaces.get_mut(count.wrapping_sub(1));
        match (self.head, self.within, last) {
            (
                [length, descriptor::INTERFACE, number, alternate, _, class, sub, protocol, _],
                ..,
            ) => {
                let (within, most) = match [sub, protocol] {
                    BOOT_KEYBOARD => (Within::Keyboard, MOST_INTERFACES),
                    _ => (Within::Other, MOST_BEFORE_OTHER),
                };
                self.within = Within::Nothing;
                if length >= 9 && alternate == 0 && class == HID_CLASS && count < most {
                    self.interfaces[count] =
                        Interface { report_bytes: 0, number, endpoint: 0, interval: 0 };
                    (self.count, self.within) = (self.count + 1, within);
                }
            }
            (_, Within::Nothing, _) => {}
            ([(9..), descriptor::HID, .., low, high], _, Some(interface)) => {
                interface.report_bytes = u16::from_le_bytes([low, high]);
            }
            (
                [(7..), descriptor::ENDPOINT, address @ (TO_HOST..), kind, _, _, interval, ..],
                Within::Keyboard,
                Some(interface),
            ) if kind & 3 == INTERRUPT && interface.endpoint == 0 => {
                (interface.endpoint, interface.interval) = (address & 0xf, interval);
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests;
