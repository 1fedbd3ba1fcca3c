//! Hands on the terminal's keyboard: the user's own keys at once, and a paste one key at a time.

use std::collections::VecDeque;

use crate::keys::{Key, Layout, chord_scan_codes};
use crate::{Keyboard, Simulator, Waiting};

/// They act in any state of the terminal, never repeat, and do not wait behind a paste.
const URGENT: [Key; 3] = [Key::PRINT_SCREEN, Key::PAUSE, Key::NO_SCROLL];
const NUM_LOCK: Key = Key(0x77);
/// Its LED.
const KEYBOARD_LOCKED: u8 = 2;

/// Something to type on the terminal's keyboard.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stroke {
    /// Keys to hold, in order.
    Chord(Vec<Key>),
    /// Modifiers to hold, and a character to type under them.
    Character(Vec<Key>, char),
}

/// Whoever types on a terminal that runs live.
#[derive(Default)]
pub struct Typist {
    /// The one that the terminal is set to.
    pub layout: Layout,
    /// What is down now. The firmware repeats it, as it does on a board.
    held: Vec<Key>,
    waiting: VecDeque<Stroke>,
}

impl Typist {
    /// Holds a stroke down, or has it wait its turn behind a paste.
    pub fn press(&mut self, stroke: Stroke, keyboard: &mut Keyboard) {
        self.release(keyboard);
        match self.chord(&stroke) {
            Some(chord) if chord.iter().any(|key| URGENT.contains(key)) => {
                let is_reset_or_abort = matches!(chord[..], [_, .., Key::PAUSE]);
                if is_reset_or_abort {
                    self.waiting.clear();
                }
                keyboard.queue(&chord_scan_codes(&chord));
            }
            Some(chord) if self.waiting.is_empty() => {
                chord.iter().for_each(|key| keyboard.queue(&key.press()));
                self.held = chord;
            }
            _ => self.waiting.push_back(stroke),
        }
    }

    /// Sends the held key's code again, which tells the firmware that it is still down.
    pub fn repeat(&self, keyboard: &mut Keyboard) {
        self.held.last().iter().for_each(|key| keyboard.queue(&key.press()));
    }

    /// Lets go of what is held.
    pub fn release(&mut self, keyboard: &mut Keyboard) {
        self.held.drain(..).rev().for_each(|key| keyboard.queue(&key.release()));
    }

    /// As [`Self::type_text`], between two chords. Only a `vt220` heeds those, for bracketed paste.
    pub fn paste(&mut self, text: &str, keyboard: &mut Keyboard) {
        if !text.is_empty() {
            self.waiting.push_back(Stroke::Chord(vec![Key::CTRL, Key::SHIFT, NUM_LOCK]));
            self.type_text(text, keyboard);
            self.waiting.push_back(Stroke::Chord(vec![Key::CTRL, NUM_LOCK]));
        }
    }

    /// Has a text wait to be typed. Any kind of line end is one press of Enter.
    pub fn type_text(&mut self, text: &str, keyboard: &mut Keyboard) {
        self.release(keyboard);
        self.waiting.extend(text.replace("\r\n", "\n").chars().map(|character| match character {
            '\t' | '\n' | '\r' => Stroke::Character(Vec::new(), character),
            '\0'..' ' | '\x7f' => {
                let letter = char::from(character as u8 ^ 0x40).to_ascii_lowercase();
                Stroke::Character(vec![Key::CTRL], letter)
            }
            _ => Stroke::Character(Vec::new(), character),
        }));
    }

    /// Whether strokes are waiting.
    pub fn is_pasting(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Types the next stroke that waits, once the terminal is at rest, so that no key can find its
    /// queue full. A character that no key types is given back instead.
    pub fn type_next(&mut self, simulator: &mut Simulator) -> Option<char> {
        let (waiting, keyboard) = (simulator.waiting(), simulator.keyboard());
        if matches!(waiting, Waiting::Working | Waiting::Host | Waiting::Printer)
            || keyboard.leds & KEYBOARD_LOCKED != 0
        {
            return None;
        }
        let stroke = self.waiting.pop_front()?;
        match (self.chord(&stroke), stroke) {
            (None, Stroke::Character(_, character)) => return Some(character),
            (chord, _) => keyboard.queue(&chord_scan_codes(&chord?)),
        }
        None
    }

    fn chord(&self, stroke: &Stroke) -> Option<Vec<Key>> {
        match stroke {
            Stroke::Chord(keys) => Some(keys.clone()),
            // Most types would drop it, even from a layout that has it.
            Stroke::Character(_, character) if !character.is_ascii() => None,
            Stroke::Character(modifiers, character) => {
                Some([modifiers.clone(), self.layout.chord(*character)?].concat())
            }
        }
    }
}
