//! Function keys that a host has programmed, in one pool that they share. A reset forgets them.
//!
//! Data memory has no room for the pool. It lies in the screen's spare cells, two bytes to each.

use crate::Hardware;
use crate::screen::{SPARE_CELLS, SPARE_COUNT, Screen};

/// The TeleVideo 950 and the VT220 both have this much.
const POOL_BYTES: u16 = 256;

/// A run of the pool's bytes, without its `end`.
#[derive(Clone, Copy, Default)]
#[repr(align(4))]
struct Span {
    start: u16,
    end: u16,
}

/// The programs of `KEYS` keys, packed in the order in which they came. Each starts a cell.
pub struct KeyPrograms<const KEYS: usize> {
    /// What is left of the key that was last pressed.
    playing: Span,
    /// The bytes of all programs, and where the next would start.
    used: u16,
    free: u16,
    /// The key that was last begun.
    open: usize,
    spans: [Span; KEYS],
}

impl<const KEYS: usize> Default for KeyPrograms<KEYS> {
    fn default() -> Self {
        Self::NEW
    }
}

fn cell_of(byte: u16) -> usize {
    SPARE_CELLS + byte as usize / 2
}

impl<const KEYS: usize> KeyPrograms<KEYS> {
    /// With no key programmed.
    pub const NEW: Self = {
        assert!(POOL_BYTES as usize + KEYS <= 2 * SPARE_COUNT);
        let empty = Span { start: 0, end: 0 };
        Self { playing: empty, used: 0, free: 0, open: 0, spans: [empty; KEYS] }
    };

    /// Forgets a key's program, and lets [`Self::push`] give it another.
    pub fn begin<H: Hardware>(&mut self, screen: &mut Screen<H>, key: usize) {
        self.open = key;
        let Some(&Span { start, end }) = self.spans.get(key) else { return };
        let gap = (end - start).next_multiple_of(2);
        if gap != 0 {
            (self.used, self.free) = (self.used - (end - start), self.free - gap);
            for to in cell_of(start)..cell_of(self.free) {
                let cell = screen.peek(to + gap as usize / 2);
                screen.poke(to, cell);
            }
            for span in self.spans.iter_mut().filter(|span| span.start > start) {
                (span.start, span.end) = (span.start - gap, span.end - gap);
            }
        }
        self.spans[key] = Span { start: self.free, end: self.free };
    }

    /// Adds a byte to the program that was last begun, if there is room.
    pub fn push<H: Hardware>(&mut self, screen: &mut Screen<H>, byte: u8) {
        if let Some(span) = self.spans.get_mut(self.open).filter(|_| self.used < POOL_BYTES) {
            let at = cell_of(span.end);
            let cell = if span.end % 2 == 0 { [byte, 0] } else { [screen.peek(at) as u8, byte] };
            screen.poke(at, u16::from_le_bytes(cell));
            (span.end, self.used) = (span.end + 1, self.used + 1);
            self.free = span.end.next_multiple_of(2);
        }
    }

    /// Has a key's program wait for [`Self::take`].
    pub fn play(&mut self, key: usize) {
        self.playing = self.spans.get(key).copied().unwrap_or_default();
    }

    /// Its next byte, if there is one.
    pub fn take<H: Hardware>(&mut self, screen: &mut Screen<H>) -> Option<u8> {
        let at = self.playing.start;
        (at < self.playing.end).then(|| {
            self.playing.start += 1;
            screen.peek(cell_of(at)).to_le_bytes()[at as usize % 2]
        })
    }
}
