//! The Esprit as an ADM-3A or a Regent 25: their own parsers, and its keypad commands on top.

use super::Hazeltine;
use super::settings::emulation::ADM_3A;
use crate::ascii::{DEL, ESC, HT, LF};
use crate::keyboard::{Key, KeyPress};
use crate::machine::{Machine, Source};
use crate::shared::adm3a::{self, Adm3a};
use crate::shared::regent::{self, Parser};
use crate::{Hardware, settings};

/// The parsers for one [`Source`].
#[derive(Default)]
pub struct Emulated {
    adm3a: Adm3a,
    regent25: Parser,
}

impl Hazeltine {
    pub(super) fn emulate<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8) {
        let Emulated { adm3a, regent25 } = &mut self.emulated[machine.source as usize];
        let chooses_keypad;
        if self.emulation == ADM_3A {
            chooses_keypad = matches!(adm3a, Adm3a::Command) && byte != b'=';
            if self.ports.copying && machine.source == Source::Host {
                machine.print(&[byte]);
            }
            match (*adm3a, byte) {
                (Adm3a::Text, HT) => {}
                (Adm3a::Text, LF) if machine.settings.is_on(settings::AUTO_LF) => {}
                (Adm3a::Text, b' '..DEL) if self.ports.copying => self.write(machine, byte),
                _ => adm3a.receive(machine, byte),
            }
        } else {
            chooses_keypad = matches!(regent25, Parser::Command) && !self.ports.transparent;
            regent25.receive(machine, &mut self.ports, byte);
        }
        if chooses_keypad {
            self.choose_keypad(byte);
        }
    }

    /// Types a cursor or clear key as the emulated terminal's, and says so if it is one.
    pub(super) fn type_emulated<H: Hardware>(
        &self,
        machine: &mut Machine<H>,
        press: KeyPress,
    ) -> bool {
        let is_adm3a = self.emulation == ADM_3A;
        let key = match press.key {
            // The other terminals' tables have their clear under End.
            Key::Home if press.ctrl() => Key::End,
            Key::End => {
                if press.ctrl() && !is_adm3a {
                    machine.type_bytes(&[ESC, if press.shift() { b'k' } else { b'K' }]);
                }
                return true;
            }
            key => key,
        };
        let code = if is_adm3a { adm3a::key_code(key) } else { regent::key_code(key) };
        machine.type_bytes(code.as_slice());
        code.is_some()
    }
}
