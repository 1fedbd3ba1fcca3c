//! The 44 programmable keys. Each has a destination and four keystrokes.
//!
//! A keystroke is an ASCII code, or [`ACTION`] plus the number of a key. A programmable key in
//! the fourth place is a link.

use super::Adm12;
use super::settings::PROGRAMMED_KEYS;
use crate::Hardware;
use crate::ascii::{CR, ESC, NUL, SOH};
use crate::machine::{MILLISECOND, Machine, Source};
use crate::settings::Settings;

/// Marks a keystroke that is a key's number.
pub const ACTION: u8 = 0x80;
/// The function keys come first, and then the edit keys.
pub const FUNCTION_KEYS: u8 = 32;
pub const KEYS: u8 = FUNCTION_KEYS + EDIT_LETTERS.len() as u8;
/// Send, Send Message, Print, Insert, Erase and Delete, each without Shift and with it.
const EDIT_LETTERS: [u8; 12] = *b"54SsPpQETYWR";
const HOST: u8 = b'H';
const LOCAL: u8 = b'K';
/// A loop goes round at the rate of the original's key repeat.
const LOOP_PERIOD: u16 = 67 * MILLISECOND;

type Program = [u8; 5];

/// A chain of linked keys under way.
#[derive(Default)]
pub struct Player {
    /// When a loop last went round.
    played_at: u16,
    /// The keystroke of the key to be played next, or 0.
    next: u8,
    /// How many have been played. More than there are keys make a loop.
    played: u8,
}

impl Player {
    pub fn is_looping(&self) -> bool {
        self.next != 0 && self.played > KEYS
    }
}

/// A key's number, from its letter in a command.
fn number(letter: u8) -> Option<u8> {
    Some(letter.wrapping_sub(b'@')).filter(|&key| key < KEYS)
}

fn factory_program(key: u8) -> Program {
    match EDIT_LETTERS.get(key.wrapping_sub(FUNCTION_KEYS) as usize) {
        Some(&letter) => [LOCAL, ESC, letter, NUL, NUL],
        None => [HOST, SOH, b'@' + key, CR, NUL],
    }
}

fn program_of(settings: &Settings, key: u8) -> Program {
    match settings.bytes(PROGRAMMED_KEYS).as_chunks::<5>().0.get(key as usize) {
        Some(&program @ [HOST | LOCAL, ..]) => program,
        _ => factory_program(key),
    }
}

/// Obeys ESC !.
pub fn program(settings: &mut Settings, &[letter, program @ ..]: &[u8; 6]) {
    if let (Some(key), HOST | LOCAL) = (number(letter), program[0])
        && let Some(place) =
            settings.bytes_mut(PROGRAMMED_KEYS).as_chunks_mut().0.get_mut(key as usize)
    {
        *place = program;
    }
}

/// Obeys ESC }.
pub fn link(settings: &mut Settings, letter: u8, next: u8) {
    if let (Some(key), Some(next)) = (number(letter), number(next)) {
        let [destination, first, second, third, _] = program_of(settings, key);
        program(settings, &[letter, destination, first, second, third, ACTION + next]);
    }
}

impl Adm12 {
    /// Obeys ESC \. A key may hold that too, and then it counts as a link.
    pub(super) fn invoke<H: Hardware>(&mut self, machine: &mut Machine<H>, letter: u8) {
        if let Some(key) = number(letter) {
            if machine.source == Source::Host || !machine.will_resume() {
                self.player.played = 0;
            }
            self.player.next = ACTION + key;
            machine.resume_later();
        }
    }

    /// A programmable key is pressed.
    pub(super) fn start_playing<H: Hardware>(&mut self, machine: &mut Machine<H>, key: u8) {
        (self.player.next, self.player.played) = (ACTION + key, 0);
        self.play(machine);
    }

    pub(super) fn pace_loop<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        if machine.clock.since(self.player.played_at) >= LOOP_PERIOD && !machine.is_sending() {
            self.player.played_at = machine.clock.now;
            self.play(machine);
        }
    }

    /// Plays the next key of the chain, if there is one.
    pub(super) fn play<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        let Some(key) = core::mem::take(&mut self.player.next).checked_sub(ACTION) else { return };
        self.player.played = self.player.played.saturating_add(1);
        let [destination, mut strokes @ ..] = program_of(&machine.settings, key);
        if (ACTION..ACTION + KEYS).contains(&strokes[3]) {
            self.player.next = core::mem::take(&mut strokes[3]);
        }
        for &stroke in &strokes {
            match stroke.checked_sub(ACTION) {
                None => self.deliver(machine, destination, &[stroke]),
                Some(KEYS..) => self.act(machine, stroke - ACTION),
                Some(key) => {
                    let [destination, codes @ ..] = factory_program(key);
                    self.deliver(machine, destination, &codes);
                }
            }
        }
        machine.resume_later();
    }

    fn deliver<H: Hardware>(&mut self, machine: &mut Machine<H>, destination: u8, codes: &[u8]) {
        for &code in codes {
            match (code, destination) {
                (NUL, _) => {}
                (_, HOST) => self.send(machine, &[code]),
                _ => machine.act_locally(&[code]),
            }
        }
    }
}
