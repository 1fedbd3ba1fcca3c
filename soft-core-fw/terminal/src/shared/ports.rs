//! What the Regent 25 and the Esprit do alike at their ports: copying to the printer, the
//! function pad's sequences, and turning a half-duplex line round.

use dotclock_map::register::{Waiting, status};

use super::settings::WAIT_FOR_CTS;
use crate::Hardware;
use crate::ascii::{CR, STX};
use crate::keyboard::{Key, KeyPress};
use crate::machine::{MILLISECOND, Machine};
use crate::settings::{self, handshake};

/// RTS stays up for 1.5 ms after the last byte of a turn.
const HOLD_TICKS: u16 = 3 * MILLISECOND / 2;

/// What a keypad key sends. The first three are the values of `function-pad`.
pub mod keypad {
    /// Its legend alone.
    pub const PLAIN: u8 = 0;
    /// The lead-in and the legend.
    pub const LEAD_IN: u8 = 1;
    /// STX, the legend and CR.
    pub const FRAMED: u8 = 2;
    /// As on a VT52: the lead-in, `?` and a letter.
    pub const LETTERS: u8 = 3;
}

/// The modes of both ports, and whose turn it is on the line.
#[derive(Default)]
pub struct Ports {
    /// The host's bytes go to the printer.
    pub copying: bool,
    /// They go to the printer alone.
    pub transparent: bool,
    /// One of [`keypad`]'s values.
    pub keypad: u8,
    /// RTS is up only while it is our turn to send.
    takes_turns: bool,
    /// It drops once the line has been quiet for a moment.
    turn_ending: bool,
    last_sending: u16,
}

impl Ports {
    /// Under the hardware handshake RTS has another job, and there are no turns.
    pub fn configure<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        let half_duplex = machine.settings.is_on(settings::DUPLEX);
        self.takes_turns =
            half_duplex && machine.settings.get(settings::HANDSHAKE) != handshake::HARDWARE;
        machine.modes.rts_dropped = self.takes_turns;
        machine.modes.waits_for_cts = half_duplex && machine.settings.is_on(WAIT_FOR_CTS);
    }

    /// Whether the host's bytes go to the printer, alone or not.
    #[inline(always)]
    pub fn is_printing(&self) -> bool {
        self.copying | self.transparent
    }

    /// Raises RTS for what has just been queued. If that is the `last` of a turn, RTS drops after.
    pub fn take_turn<H: Hardware>(&mut self, machine: &mut Machine<H>, last: bool) {
        if machine.is_sending() {
            machine.modes.rts_dropped = false;
            (self.turn_ending, self.last_sending) = (last && self.takes_turns, machine.clock.now);
        }
    }

    /// Drops RTS when that is due.
    pub fn work<H: Hardware>(&mut self, machine: &mut Machine<H>) -> Waiting {
        if !self.turn_ending {
            return Waiting::Idle;
        }
        if machine.is_sending() {
            self.last_sending = machine.clock.now;
            if machine.status() & status::TRANSMITTING == 0 {
                // The host may be holding us, for as long as it likes.
                return Waiting::Idle;
            }
        } else if machine.clock.since(self.last_sending) > HOLD_TICKS {
            (machine.modes.rts_dropped, self.turn_ending) = (self.takes_turns, false);
        }
        Waiting::Working
    }

    /// Sends a keypad key's function sequence and says so, if it has one. It is never shown.
    pub fn send_function<H: Hardware>(
        &mut self,
        machine: &mut Machine<H>,
        lead_in: u8,
        press: KeyPress,
    ) -> bool {
        let Key::Keypad(legend) = press.key else { return false };
        let legend = if legend == b'+' { b',' } else { legend };
        match (self.keypad, legend) {
            (keypad::PLAIN, _) | (_, b'*' | b'/') => return false,
            (keypad::LETTERS, _) => machine.send(&[lead_in, b'?', legend + 0x40]),
            (_, CR | b'-') => return false,
            (keypad::LEAD_IN, _) => machine.send(&[lead_in, legend]),
            _ => machine.send(&[STX, legend, CR]),
        }
        true
    }
}
