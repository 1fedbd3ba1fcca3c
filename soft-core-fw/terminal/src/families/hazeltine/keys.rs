//! What the Hazeltines' keys do, from their places on a PC keyboard.

use super::settings::emulation::HAZELTINE;
use super::{BACKGROUND, Hazeltine, Mode, form};
use crate::Hardware;
use crate::ascii::{BS, CAN, CR, DC2, DC3, DC4, DLE, EOT, ETX, FF, FS, GS, LF, NUL, SI};
use crate::ascii::{SUB, SYN, VT};
use crate::keyboard::{Key, KeyPress};
use crate::machine::Machine;
use crate::screen::Position;
use crate::settings;
use crate::settings::cursor::{BLINKING, UNDERLINE};
use crate::shared::ports::keypad;

/// Beside a code: half duplex sends it too. The others are display functions, which it keeps.
const SENT: u8 = 0x80;
/// In place of a code: the key is an ordinary one.
const NONE: u8 = 0;

/// What a key sends alone, with Shift, with Ctrl and with both: on the 1500, and on the Esprit.
#[rustfmt::skip]
fn codes(key: Key) -> &'static [[u8; 4]; 2] {
    const LINE_FEED: [u8; 4] = [LF | SENT, FF, LF | SENT, FF];
    match key {
        Key::Up           => &[[FF; 4],                  [FF; 4]],
        Key::Down         => &[[LF | SENT; 4],           [VT; 4]],
        Key::Left         => &[[BS | SENT; 4],           [BS; 4]],
        Key::Right        => &[[DLE; 4],                 [DLE; 4]],
        Key::Home         => &[[DC2; 4],                 [DC2, DC2, FS, FS]],
        Key::End          => &[[FS, GS, SI, CAN],        [SYN, GS, SI, CAN]],
        Key::Insert       => &[[NONE; 4],                [SUB, DC3, SUB, DC3]],
        Key::Backspace    => &[[NONE, DLE, NONE, NONE],  [NONE, DLE | SENT, NONE, NONE]],
        Key::Tab          => &[[NONE; 4],                [NONE, DC4 | SENT, NONE, NONE]],
        Key::Function(12) => &[LINE_FEED,                LINE_FEED],
        _                 => &[[NONE; 4],                [NONE; 4]],
    }
}

impl Hazeltine {
    pub(super) fn press<H: Hardware>(&mut self, machine: &mut Machine<H>, press: KeyPress) {
        self.key_stays_here = false;
        let mut typed = if matches!(press.key, Key::Enter) { Some(CR) } else { press.ascii() };
        if self.is_esprit && self.press_special(machine, press, typed) {
            return;
        }
        if self.ports.send_function(machine, self.lead_in, press) {
            typed = (self.ports.keypad == keypad::FRAMED).then_some(CR);
        } else if self.emulation == HAZELTINE {
            self.type_key(machine, press);
        } else if !self.type_emulated(machine, press) {
            self.type_ordinary(machine, press);
        }
        let ends_turn = self.is_esprit
            && !machine.modes.block
            && machine.settings.is_on(settings::DUPLEX)
            && matches!(typed, Some(CR | ETX | EOT | NUL));
        if ends_turn {
            machine.send(&[NUL]);
        }
        self.ports.take_turn(machine, ends_turn | machine.modes.block);
    }

    fn type_key<H: Hardware>(&mut self, machine: &mut Machine<H>, press: KeyPress) {
        let modifiers = press.shift() as usize + 2 * press.ctrl() as usize;
        let entry = codes(press.key)[self.is_esprit as usize][modifiers];
        let code = entry & !SENT;
        let command = [self.lead_in, code];
        let bytes = &command[matches!(code, BS | DLE | LF) as usize..];
        match code {
            NONE => self.type_ordinary(machine, press),
            FS if self.mode == Mode::Block && machine.screen.cursor() != Position::HOME => {}
            _ if entry & SENT == 0 && machine.settings.is_on(settings::DUPLEX) => {
                self.key_stays_here = true;
                machine.act_locally(bytes);
            }
            _ => machine.type_bytes(bytes),
        }
    }

    fn type_ordinary<H: Hardware>(&self, machine: &mut Machine<H>, press: KeyPress) {
        match press.key {
            Key::Function(12) => machine.type_bytes(&[LF]),
            Key::Char(letter @ b'a'..=b'z') if self.upper_case && !press.ctrl() => {
                machine.type_bytes(&[letter - 0x20]);
            }
            _ => machine.type_plain(press),
        }
    }

    /// Handles a key that works the Esprit itself or sends a block, and says so if it is one.
    fn press_special<H: Hardware>(
        &mut self,
        machine: &mut Machine<H>,
        press: KeyPress,
        typed: Option<u8>,
    ) -> bool {
        let online = machine.settings.is_on(settings::ONLINE);
        let lead_in_typed = core::mem::take(&mut self.lead_in_typed);
        match (press.key, self.mode) {
            (Key::Char(digit @ b'0'..=b'9'), _) if press.ctrl() => {
                if !press.is_repeat() {
                    self.keyboard_command(machine, digit);
                }
            }
            (Key::Function(1..=3), _) if press.is_repeat() => {}
            (Key::Function(1), _) => self.toggle_mode(machine, Mode::Block),
            (Key::Function(2), Mode::Normal) if press.shift() => {
                machine.switch(settings::ONLINE, !online);
            }
            (Key::Function(3), _) => {
                let was_on = self.ports.is_printing();
                (self.ports.copying, self.ports.transparent) = (!was_on, false);
            }
            (_, Mode::Block) if typed == Some(self.lead_in) => self.lead_in_typed = !lead_in_typed,
            _ if lead_in_typed => {
                if let Some(code) = typed {
                    self.send_message(machine, &[self.lead_in, code]);
                }
            }
            (Key::Keypad(CR), Mode::Block) if press.shift() => self.transmit_field(machine),
            (Key::Keypad(CR), Mode::Block) => self.transmit_page(machine),
            (Key::Keypad(CR) | Key::Enter, Mode::Line) => self.transmit_line(machine),
            _ => return false,
        }
        true
    }

    /// A digit with Ctrl.
    fn keyboard_command<H: Hardware>(&mut self, machine: &mut Machine<H>, digit: u8) {
        let (cursor, click) =
            (machine.settings.get(settings::CURSOR), machine.settings.get(settings::KEY_CLICK));
        let (setting, value) = match digit {
            b'0' | b'1' if self.mode == Mode::Block => return,
            b'0' => {
                self.shows_u = !self.shows_u;
                let (u, star) = (b'U' as u16 | BACKGROUND, b'*' as u16 | self.foreground);
                return form::fill_page(&mut machine.screen, if self.shows_u { u } else { star });
            }
            b'1' | b'2' => (settings::MONITOR, (digit == b'1') as u8),
            b'3' => return self.toggle_mode(machine, Mode::Line),
            b'4' => (settings::KEY_CLICK, click ^ 1),
            b'5'..=b'7' => {
                self.slow_blink = digit == b'6';
                (settings::CURSOR, cursor & UNDERLINE | ((digit == b'7') as u8 * BLINKING))
            }
            _ => (settings::CURSOR, cursor & BLINKING | ((digit == b'9') as u8 * UNDERLINE)),
        };
        machine.set(setting, value);
    }

    /// Block and local mode can be left only for normal mode, and the emulations have no other.
    fn toggle_mode<H: Hardware>(&mut self, machine: &mut Machine<H>, mode: Mode) {
        if self.mode == mode {
            self.set_mode(machine, Mode::Normal);
        } else if self.mode != Mode::Block
            && self.emulation == HAZELTINE
            && machine.settings.is_on(settings::ONLINE)
        {
            self.set_mode(machine, mode);
        }
    }
}
