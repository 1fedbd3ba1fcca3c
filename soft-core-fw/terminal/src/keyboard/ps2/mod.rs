//! A PS/2 keyboard.

mod port;
mod scan;

use dotclock_map::register::received;

use super::{Health, Heard, Leds};
use crate::Hardware;
use port::{Meaning, Port};
use scan::Scanner;

/// Our end of the cable.
pub struct Ps2 {
    port: Port,
    scanner: Scanner,
}

impl Ps2 {
    pub const fn new() -> Self {
        Self { port: Port::new(), scanner: Scanner::new() }
    }

    /// Takes a word from the keyboard's register, which may be empty, and lets time pass.
    pub fn hear(&mut self, word: u16, ticks: u16) -> Option<Heard> {
        if word & received::EMPTY != 0 {
            return self.scanner.pass_time(ticks).map(Heard::Key);
        }
        match self.port.hear(word) {
            Meaning::Nothing => None,
            Meaning::ScanCode(code) => self.scanner.scan(code).map(Heard::Key),
            Meaning::Started { passed } => {
                self.scanner = Scanner::new();
                Some(Heard::Change(if passed { Health::Good } else { Health::FailedSelfTest }))
            }
        }
    }

    /// Sends what is due.
    pub fn talk(&mut self, hardware: &mut impl Hardware, ticks: u16, leds: Leds) {
        let bits =
            leds.scroll_lock as u8 | (leds.num_lock as u8) << 1 | (leds.caps_lock as u8) << 2;
        self.port.talk(hardware, ticks as usize, bits);
    }
}
