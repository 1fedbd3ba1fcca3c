//! The replies that a VT102 does not give. None holds anything of the host's but a mode's number.

use super::commands::{BRACKETED_PASTE, NATIONAL, REVERSE_WRAP};
use super::{Own, language, user_keys};
use crate::machine::Machine;
use crate::shared::ecma48::Parser;
use crate::shared::vt::Shared;
use crate::{Hardware, settings};

/// DECCOLM, for 132 columns.
const COLUMN_MODE: u16 = 3;

/// A VT220 with a printer, selective erase, a soft font, user keys and the national sets.
pub fn identify<H: Hardware>(shared: &Shared, machine: &mut Machine<H>) {
    shared.reply(machine, b"?62;2;6;7;8;9c");
}

impl Own {
    /// Answers and says so, if this sequence is such a question.
    pub(super) fn report<H: Hardware>(
        &self,
        shared: &Shared,
        machine: &mut Machine<H>,
        byte: u8,
        parser: &Parser,
    ) -> bool {
        match (parser.marker, parser.intermediate, byte, parser.parameter(0)) {
            (0, 0, b'c', 0) => identify(shared, machine),
            (b'>', 0, b'c', 0) => shared.reply(machine, b">1;10;0c"),
            (0, 0, b't', 18) => shared.reply(machine, b"8;24;80t"),
            (b'?', 0, b'n', 25) => {
                shared
                    .reply(machine, if user_keys::are_locked(machine) { b"?21n" } else { b"?20n" });
            }
            (b'?', 0, b'n', 26) => {
                shared.reply(machine, b"?27;");
                machine.send_number(language(machine).1 as usize);
                machine.send(b"n");
            }
            (marker @ (0 | b'?'), b'$', b'p', mode) => {
                let state = match self.mode(shared, machine, marker != 0, mode as u16) {
                    None if marker != 0 && mode == COLUMN_MODE as usize => b'4',
                    None => b'0',
                    Some(is_set) => b'2' - is_set as u8,
                };
                shared.reply(machine, if marker != 0 { b"?" } else { b"" });
                machine.send_number(mode);
                machine.send(&[b';', state, b'$', b'y']);
            }
            _ => return false,
        }
        true
    }

    /// Whether a mode is set, if it is one that can change.
    fn mode<H: Hardware>(
        &self,
        shared: &Shared,
        machine: &Machine<H>,
        private: bool,
        mode: u16,
    ) -> Option<bool> {
        let is_on = |setting| machine.settings.is_on(setting);
        Some(match (private, mode) {
            (false, 2) => machine.modes.keyboard_locked,
            (false, 4) => machine.screen.insert,
            (false, 12) => !is_on(settings::DUPLEX),
            (false, 20) => is_on(settings::AUTO_CR),
            (true, 1) => shared.application_cursor,
            (true, 2) => !shared.vt52,
            (true, 4) => is_on(settings::SMOOTH_SCROLL),
            (true, 5) => is_on(settings::REVERSE_SCREEN),
            (true, 6) => shared.origin,
            (true, 7) => is_on(settings::WRAP),
            (true, 8) => is_on(settings::KEY_REPEAT),
            (true, 18) => shared.printer.form_feed,
            (true, 19) => !shared.printer.region_only,
            (true, 25) => !machine.modes.cursor_hidden,
            (true, 47 | 1047 | 1049) => machine.screen.page() == 1,
            (true, NATIONAL) => self.national,
            (true, REVERSE_WRAP) => shared.reverse_wrap,
            (true, BRACKETED_PASTE) => self.brackets_pastes,
            _ => return None,
        })
    }
}
