//! Our side of the talk with a PS/2 keyboard: reset, self test, LEDs and resends.
//!
//! A reset goes out every second until something answers. After any self-test code, asked for or
//! not, the LEDs are set and scanning is enabled, which also wakes keyboards that wait for the host.

use dotclock_map::Register;
use dotclock_map::register::{TICK_HZ, received, status};

use crate::Hardware;

const SELF_TEST_PASSED: u8 = 0xaa;
const SET_LEDS: u8 = 0xed;
const ENABLE: u8 = 0xf4;
const ACKNOWLEDGE: u8 = 0xfa;
const SELF_TEST_FAILED: u8 = 0xfc;
const RESEND: u8 = 0xfe;
const RESET: u8 = 0xff;

const SECOND: usize = TICK_HZ as usize;
const TRIES: u8 = 3;

/// What we have sent or are about to send.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
enum Step {
    Reset,
    SelfTest,
    SetLeds,
    Leds,
    Enable,
    Ready,
}

/// What a byte from the keyboard meant.
pub enum Meaning {
    Nothing,
    ScanCode(u8),
    /// A keyboard has just started, with all its keys up.
    Started {
        passed: bool,
    },
}

pub struct Port {
    /// Ticks until the step's byte is sent, or sent again.
    patience: usize,
    step: Step,
    tries: u8,
    leds: u8,
    enabled: bool,
    resend_wanted: bool,
}

impl Port {
    pub const fn new() -> Self {
        Self {
            patience: 0,
            step: Step::Reset,
            tries: 0,
            leds: 0,
            enabled: false,
            resend_wanted: false,
        }
    }

    fn go_on_to(&mut self, step: Step) {
        (self.step, self.tries) = (step, 0);
        self.patience = if step == Step::SelfTest { 3 * SECOND } else { 0 };
    }

    /// Takes a word from [`Register::Keyboard`].
    pub fn hear(&mut self, word: u16) -> Meaning {
        if word & (received::PARITY_ERROR | received::FRAMING_ERROR) != 0 {
            self.resend_wanted = true;
            return Meaning::Nothing;
        }
        match word as u8 {
            ACKNOWLEDGE => self.go_on_to(match self.step {
                Step::Reset | Step::SelfTest => Step::SelfTest,
                Step::SetLeds => Step::Leds,
                Step::Leds if !self.enabled => Step::Enable,
                _ => Step::Ready,
            }),
            RESEND if self.step == Step::Reset => {}
            RESEND => self.patience = 0,
            code @ (SELF_TEST_PASSED | SELF_TEST_FAILED) => {
                self.enabled = false;
                self.go_on_to(Step::SetLeds);
                return Meaning::Started { passed: code == SELF_TEST_PASSED };
            }
            code => {
                if self.step <= Step::SelfTest {
                    self.go_on_to(Step::Ready);
                }
                return Meaning::ScanCode(code);
            }
        }
        Meaning::Nothing
    }

    /// Lets time pass, and sends what is due. `leds` is in the order of the keyboard's command.
    pub fn talk(&mut self, hardware: &mut impl Hardware, ticks: usize, leds: u8) {
        self.patience = self.patience.saturating_sub(ticks);
        if hardware.read(Register::Status) & (status::KEYBOARD_SENDING | status::KEYBOARD_BYTE) != 0
        {
            return;
        }
        if core::mem::take(&mut self.resend_wanted) {
            return hardware.write(Register::Keyboard, RESEND as u16);
        }
        if self.step == Step::Ready {
            self.enabled = true;
            if leds == self.leds {
                return;
            }
            self.go_on_to(Step::SetLeds);
        }
        if self.patience > 0 {
            return;
        }
        self.patience = SECOND / 20;
        self.tries = self.tries.saturating_add(1);
        let byte = match self.step {
            Step::Reset | Step::SelfTest => {
                (self.step, self.patience) = (Step::Reset, SECOND);
                RESET
            }
            // It has gone, or it only talks. One that comes back announces itself.
            _ if self.tries > TRIES => {
                self.leds = leds;
                return self.go_on_to(Step::Ready);
            }
            Step::SetLeds => SET_LEDS,
            Step::Leds => {
                self.leds = leds;
                leds
            }
            Step::Enable | Step::Ready => ENABLE,
        };
        hardware.write(Register::Keyboard, byte as u16);
    }
}
