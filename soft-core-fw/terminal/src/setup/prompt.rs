//! A question on line 25, whose answer is typed: a number, a text, or the time of day.

use super::{is_enter, values};
use crate::Hardware;
use crate::catalogue::MenuItem;
use crate::keyboard::{Key, KeyPress};
use crate::machine::Machine;
use crate::settings::Setting;
use crate::settings::spec::Kind;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Question {
    Number,
    Text,
    Hours,
    Minutes { hours: u8 },
}

#[derive(Clone, Copy)]
pub struct Prompt {
    label: &'static [u8],
    setting: Setting,
    question: Question,
    /// The number so far, and how many digits it has.
    number: u16,
    digits: u8,
}

impl Prompt {
    /// Asks for the value of `item` or, if it has none, for the time.
    pub fn new(item: MenuItem) -> Self {
        let question = match item.kind {
            Kind::Text => Question::Text,
            Kind::Number(_) => Question::Number,
            _ => Question::Hours,
        };
        Self { label: item.label, setting: item.setting, question, number: 0, digits: 0 }
    }

    /// Takes a key, and says whether more are wanted.
    pub fn key<H: Hardware>(&mut self, machine: &mut Machine<H>, press: KeyPress) -> bool {
        if self.question != Question::Text {
            return self.number_key(machine, press);
        }
        if is_enter(press) {
            return false;
        }
        let text = machine.settings.bytes_mut(self.setting);
        let length = values::unpadded(text).len();
        let (at, byte) = match press.key {
            Key::Backspace => (length.wrapping_sub(1), 0),
            _ => (length, press.ascii().unwrap_or(0)),
        };
        if let Some(place) = text.get_mut(at) {
            *place = byte;
        }
        true
    }

    /// As on the H-29, any illegal entry ends the question and changes nothing.
    fn number_key<H: Hardware>(&mut self, machine: &mut Machine<H>, press: KeyPress) -> bool {
        let most_digits = if self.question == Question::Number { 3 } else { 2 };
        if let Some(digit @ b'0'..=b'9') = press.ascii()
            && self.digits < most_digits
        {
            (self.number, self.digits) =
                (self.number * 10 + (digit - b'0') as u16, self.digits + 1);
            return true;
        }
        let (true, 1.., Ok(number)) = (is_enter(press), self.digits, u8::try_from(self.number))
        else {
            return false;
        };
        match self.question {
            Question::Hours if number < 24 => {
                *self = Self {
                    question: Question::Minutes { hours: number },
                    number: 0,
                    digits: 0,
                    ..*self
                };
                return true;
            }
            Question::Minutes { hours } => machine.clock.set(hours.into(), number.into(), 0),
            _ if machine.settings.accepts(self.setting, &[number]) => {
                machine.set(self.setting, number)
            }
            _ => {}
        }
        false
    }

    pub fn draw<H: Hardware>(&self, machine: &mut Machine<H>) {
        let screen = &mut machine.screen;
        screen.write(b"Enter ");
        screen.write(match self.question {
            Question::Hours => b"hours",
            Question::Minutes { .. } => b"minutes",
            _ => self.label,
        });
        screen.write(b" > ");
        if self.question == Question::Text {
            screen.write(values::unpadded(machine.settings.bytes(self.setting)));
        } else if self.digits > 0 {
            screen.write_number(self.number.into(), self.digits.into());
        }
    }
}
