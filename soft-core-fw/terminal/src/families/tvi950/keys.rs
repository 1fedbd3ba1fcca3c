//! The TeleVideo's keys as they lie on a PC keyboard, and programming them.

use super::Tvi950;
use super::commands::Parser;
use crate::Hardware;
use crate::ascii::{BS, CR, DEL, DLE, EM, ESC, FF, LF, RS, SOH, SUB, SYN, US, VT};
use crate::keyboard::{Key, KeyPress};
use crate::machine::{Machine, Source};
use crate::shared::key_programs::KeyPrograms;
use crate::shared::settings::EDIT_KEYS;

const FUNCTION_KEYS: u8 = 11;
/// The most bytes that one key holds, apart from its destination.
const LONGEST_PROGRAM: u8 = 63;
// The bits of a destination's digit.
const TO_HOST: u8 = 1;
const TO_SCREEN: u8 = 2;

#[derive(Default)]
pub struct Keys {
    /// The letter of Send's command with Shift and without, or 0 until a host has chosen it.
    send: [u8; 2],
    /// Keys go to the screen until the sequence that Shift-Esc began is complete.
    local_escape: bool,
    /// Where the program that is being played goes.
    destination: u8,
    /// The function keys, and then the same with Shift. Each starts with its destination.
    programs: KeyPrograms<{ 2 * FUNCTION_KEYS as usize }>,
}

impl Keys {
    /// Obeys ESC 0.
    pub fn program_send(&mut self, unshifted: u8, letter: u8) {
        if let (b'0' | b'1', b'4'..=b'7' | b'S' | b's') = (unshifted, letter) {
            self.send[unshifted as usize % 2] = letter;
        }
    }

    fn press_function<H: Hardware>(&mut self, machine: &mut Machine<H>, number: u8, shift: bool) {
        self.programs.play((number + FUNCTION_KEYS * shift as u8) as usize);
        if let Some(destination) = self.programs.take(&mut machine.screen) {
            self.destination = destination;
            machine.resume_later();
        } else {
            machine.send(&[SOH, if shift { b'`' } else { b'@' } + number, CR]);
        }
    }

    /// Plays the next byte of a program and says so, if there is one.
    pub fn go_on<H: Hardware>(&mut self, machine: &mut Machine<H>) -> bool {
        let Some(byte) = self.programs.take(&mut machine.screen) else { return false };
        if self.destination & TO_HOST != 0 {
            machine.send(&[byte]);
        }
        if self.destination & TO_SCREEN != 0 {
            machine.act_locally(&[byte]);
        }
        true
    }
}

impl Tvi950 {
    /// Obeys ESC |. The text that follows is dropped if the command is not allowed or names no key.
    pub(super) fn begin_program<H: Hardware>(&mut self, machine: &mut Machine<H>, key: u8, to: u8) {
        let is_good = machine.is_trusted() && matches!(to, b'1'..=b'3');
        self.keys.programs.begin(
            &mut machine.screen,
            if is_good { key.wrapping_sub(b'1') } else { u8::MAX } as usize,
        );
        self.keys.programs.push(&mut machine.screen, to);
        let parser = self.parser(machine);
        (parser.command, parser.count) = (Parser::PROGRAM, 0);
    }

    /// Takes a byte of that text, which ends with EM or when the key is full.
    #[inline(never)]
    pub(super) fn continue_program<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8) {
        let parser = &mut self.parsers[machine.source as usize];
        match (parser.command, byte) {
            _ if parser.count == LONGEST_PROGRAM => {
                parser.command = Parser::TEXT;
                self.parse_once_more(machine, byte);
            }
            (Parser::PROGRAM, EM) => parser.command = Parser::TEXT,
            (Parser::PROGRAM, DLE) => parser.command = Parser::QUOTED,
            _ => {
                (parser.command, parser.count) = (Parser::PROGRAM, parser.count + 1);
                self.keys.programs.push(&mut machine.screen, byte);
            }
        }
    }

    pub(super) fn press<H: Hardware>(&mut self, machine: &mut Machine<H>, press: KeyPress) {
        let (shift, ctrl) = (press.shift(), press.ctrl());
        let pick = |second: bool, pair: &[u8; 2]| pair[second as usize];
        self.keys.local_escape &= self.parsers[Source::Local as usize].command != Parser::TEXT;
        let edit: &[u8] = match press.key {
            Key::Up if shift => &[ESC, b'j'],
            Key::Up => &[VT],
            Key::Down => &[pick(shift, &[SYN, LF])],
            Key::Left => &[BS],
            Key::Right => &[FF],
            Key::Home if ctrl && shift => &[ESC, b'*'],
            Key::Home => &[pick(ctrl, &[RS, SUB])],
            Key::Tab if shift => &[ESC, b'I'],
            Key::Insert if ctrl => &[ESC, pick(self.insert, b"qr")],
            Key::Insert => &[ESC, pick(shift, b"QE")],
            Key::Delete if !ctrl => &[ESC, pick(shift, b"WR")],
            Key::End => &[ESC, pick(shift, if ctrl { b"ty" } else { b"TY" })],
            Key::PageUp => &[ESC, b'J'],
            Key::PageDown => &[ESC, b'K'],
            _ => return self.press_other(machine, press),
        };
        if self.keys.local_escape || machine.settings.is_on(EDIT_KEYS) {
            machine.act_locally(edit);
        } else {
            machine.type_bytes(edit);
        }
    }

    /// A key that `edit-keys` has no say over.
    fn press_other<H: Hardware>(&mut self, machine: &mut Machine<H>, press: KeyPress) {
        let (keys, shift) = (&mut self.keys, press.shift());
        match press.key {
            Key::Abort => {
                keys.programs.play(usize::MAX);
                (self.line_readout, self.parsers[Source::Local as usize]) = Default::default();
            }
            Key::Function(_) if press.is_repeat() => {}
            Key::Function(number @ ..=FUNCTION_KEYS) => {
                keys.press_function(machine, number - 1, shift)
            }
            Key::Function(_) => {
                let letter = match keys.send[!shift as usize] {
                    _ if press.ctrl() => b"PL"[shift as usize],
                    0 => b'7' - shift as u8,
                    chosen => chosen,
                };
                machine.act_locally(&[ESC, letter]);
            }
            Key::Char(code @ ..DEL) if press.alt() => {
                machine.send(&[SOH, press.ascii().unwrap_or(code), CR]);
            }
            key => {
                keys.local_escape |= key == Key::Escape && shift;
                let block = machine.modes.block;
                machine.modes.block |= keys.local_escape;
                if key == Key::Enter && press.ctrl() {
                    machine.type_bytes(&[US]);
                } else {
                    machine.type_plain(press);
                }
                machine.modes.block = block;
            }
        }
    }
}
