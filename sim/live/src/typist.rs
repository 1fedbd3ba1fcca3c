//! Hands on the terminal's keyboard: the user's own keys at once, and a paste one key at a time.

use std::collections::VecDeque;

use dotclock_sim::Keyboard;
use dotclock_sim::keys::{Key, Layout, chord_scan_codes};

use crate::keymap::{NO_SCROLL, Stroke};

/// They act in any state of the terminal, never repeat, and do not wait behind a paste.
const URGENT: [Key; 3] = [Key::PRINT_SCREEN, Key::PAUSE, NO_SCROLL];

#[derive(Default)]
pub struct Typist {
    pub layout: Layout,
    /// What is down now. The firmware repeats it, as it does on a board.
    held: Vec<Key>,
    waiting: VecDeque<Stroke>,
}

impl Typist {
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

    pub fn release(&mut self, keyboard: &mut Keyboard) {
        self.held.drain(..).rev().for_each(|key| keyboard.queue(&key.release()));
    }

    /// Any kind of line end is one press of Enter.
    pub fn paste(&mut self, text: &str, keyboard: &mut Keyboard) {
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

    pub fn is_pasting(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Types the next stroke that waits. A character that no key types is given back instead.
    pub fn type_next(&mut self, keyboard: &mut Keyboard) -> Option<char> {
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
