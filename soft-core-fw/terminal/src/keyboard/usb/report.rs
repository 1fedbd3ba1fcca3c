//! A keyboard's boot report (HID 1.11, appendices B.1 and C), and the events between two of them.

use crate::keyboard::{KeyEvent, usage};

/// These stand for no key. A keyboard sends them when more keys are down than it can tell apart.
const ERRORS: core::ops::RangeInclusive<u8> = 1..=3;

/// The keys that are down.
#[derive(Clone, Copy)]
pub struct Report {
    modifiers: u8,
    /// Usages in no order, and zeros.
    keys: [u8; 6],
}

impl Report {
    pub const EMPTY: Self = Self { modifiers: 0, keys: [0; 6] };

    /// From a packet's first bytes. If they report an error, the keys are still those of `last`.
    pub fn new([modifiers, _, keys @ ..]: [u8; 8], last: &Self) -> Self {
        let is_error = keys.iter().any(|key| ERRORS.contains(key));
        Self { modifiers, keys: if is_error { last.keys } else { keys } }
    }

    /// Comes one event nearer to `goal`. Modifiers move first, so that they count for the keys.
    pub fn approach(&mut self, goal: &Self) -> Option<KeyEvent> {
        if self.modifiers != goal.modifiers {
            let (mut bit, mut usage) = (1, usage::LEFT_CTRL);
            while (self.modifiers ^ goal.modifiers) & bit == 0 {
                (bit, usage) = (bit << 1, usage + 1);
            }
            self.modifiers ^= bit;
            return Some(KeyEvent { usage, down: goal.modifiers & bit != 0 });
        }
        if let Some(key) = self.keys.iter_mut().find(|key| goal.lacks(**key)) {
            return Some(KeyEvent { usage: core::mem::take(key), down: false });
        }
        let &usage = goal.keys.iter().find(|key| self.lacks(**key))?;
        *self.keys.iter_mut().find(|key| **key == 0)? = usage;
        Some(KeyEvent { usage, down: true })
    }

    fn lacks(&self, key: u8) -> bool {
        key != 0 && self.keys.iter().all(|&each| each != key)
    }
}
