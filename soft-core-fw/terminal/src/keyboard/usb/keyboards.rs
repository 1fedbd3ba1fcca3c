//! The keyboards that have been found, and their polling (USB 2.0, 8.5.4).

use dotclock_map::usb::token;

use super::bus::{self, Answer, TRIES};
use super::descriptors::Interface;
use super::report::Report;
use crate::Hardware;
use crate::keyboard::{KeyEvent, MILLISECOND};

/// Some devices have two, and a hub may have several devices.
const MOST_KEYBOARDS: usize = 4;
/// A host may poll more often than it is asked to.
const LONGEST_INTERVAL_MS: u8 = 10;
/// No keyboard is ever sent this, so a new one is always sent its LEDs.
const LEDS_UNKNOWN: u8 = 0xff;

/// One interface with keys.
#[derive(Clone, Copy)]
pub struct Keyboard {
    /// Its address, with [`token::THROUGH_HUB`] if it needs that. Zero if the place is free.
    pub device: u16,
    /// The tick of its last poll.
    polled_at: u16,
    pub interface: u8,
    endpoint: u8,
    interval_ticks: u8,
    leds: u8,
    odd: bool,
    errors: u8,
    down: Report,
}

/// What a poll has brought.
pub enum Polled {
    /// A proper answer, which may have left events to be taken.
    Well,
    Badly,
    /// Too many polls in a row went badly.
    Failed,
}

pub struct Keyboards {
    all: [Keyboard; MOST_KEYBOARDS],
    now: u16,
    /// No place from this one on is taken.
    count: u8,
    /// The one that was polled last.
    current: u8,
    /// Its newest report, until all of that report's events have been taken.
    report: Report,
    has_report: bool,
}

impl Keyboard {
    const NONE: Self = Self {
        device: 0,
        polled_at: 0,
        interface: 0,
        endpoint: 0,
        interval_ticks: 0,
        leds: 0,
        odd: false,
        errors: 0,
        down: Report::EMPTY,
    };

    fn address(&self) -> u8 {
        (self.device & token::ADDRESS) as u8
    }
}

impl Keyboards {
    pub const NONE: Self = Self {
        all: [Keyboard::NONE; _],
        now: 0,
        count: 0,
        current: 0,
        report: Report::EMPTY,
        has_report: false,
    };

    pub fn count(&self) -> u8 {
        self.count
    }

    pub fn pass_time(&mut self, ticks: u16) {
        self.now = self.now.wrapping_add(ticks);
    }

    /// Takes one more on, if there is room.
    pub fn add(&mut self, device: u16, interface: &Interface) {
        if let Some((place, count)) = self.all.iter_mut().zip(1..).find(|(it, _)| it.device == 0) {
            *place = Keyboard {
                device,
                interface: interface.number,
                endpoint: interface.endpoint,
                interval_ticks: interface.interval.clamp(1, LONGEST_INTERVAL_MS)
                    * MILLISECOND as u8,
                leds: LEDS_UNKNOWN,
                ..Keyboard::NONE
            };
            self.count = self.count.max(count);
        }
    }

    /// Drops those of the device at this address or, with `None`, all. False if there were none.
    pub fn remove(&mut self, address: Option<u8>) -> bool {
        let mut found = false;
        (self.count, self.has_report) = (0, false);
        for (keyboard, count) in self.all.iter_mut().zip(1..).filter(|(it, _)| it.device != 0) {
            if address.is_none_or(|address| address == keyboard.address()) {
                (keyboard.device, found) = (0, true);
            } else {
                self.count = count;
            }
        }
        found
    }

    /// One that has not been sent these LEDs, and from now on counts as having them.
    pub fn next_without(&mut self, leds: u8) -> Option<&Keyboard> {
        let keyboard = self.present().iter_mut().find(|it| it.leds != leds && it.device != 0)?;
        keyboard.leds = leds;
        Some(keyboard)
    }

    /// Starts a poll of the keyboard at this place, if it is due.
    pub fn poll(&mut self, hardware: &mut impl Hardware, place: u8) -> bool {
        let now = self.now;
        let Some(keyboard) = self.all.get_mut(place as usize) else { return false };
        if keyboard.device == 0
            || now.wrapping_sub(keyboard.polled_at) < keyboard.interval_ticks as u16
        {
            return false;
        }
        (keyboard.polled_at, self.current) = (now, place);
        let endpoint = (keyboard.endpoint as u16) << token::ENDPOINT_SHIFT;
        bus::start(hardware, keyboard.device | endpoint | token::IN);
        true
    }

    /// Takes the answer to that poll. Gives the device's address too.
    pub fn take(&mut self, hardware: &mut impl Hardware, answer: Answer) -> (u8, Polled) {
        let keyboard = &mut self.all[self.current as usize % MOST_KEYBOARDS];
        match answer {
            Answer::Data { odd, length } if odd == keyboard.odd => {
                let mut bytes = [0; 8];
                bytes
                    .iter_mut()
                    .take(length as usize)
                    .for_each(|it| *it = bus::next_byte(hardware));
                (self.report, self.has_report) = (Report::new(bytes, &keyboard.down), length > 0);
                keyboard.odd = !odd;
            }
            // Nothing new, or a packet that we have had, from a device that missed our ACK.
            Answer::Nak | Answer::Data { .. } => {}
            _ => {
                keyboard.errors += 1;
                let polled = if keyboard.errors < TRIES { Polled::Badly } else { Polled::Failed };
                return (keyboard.address(), polled);
            }
        }
        keyboard.errors = 0;
        (keyboard.address(), Polled::Well)
    }

    /// The next event of the newest report. All must be taken before another transaction.
    pub fn next_event(&mut self) -> Option<KeyEvent> {
        if !self.has_report {
            return None;
        }
        let event = self.all[self.current as usize % MOST_KEYBOARDS].down.approach(&self.report);
        self.has_report = event.is_some();
        event
    }

    fn present(&mut self) -> &mut [Keyboard] {
        self.all.get_mut(..self.count as usize).unwrap_or_default()
    }
}
