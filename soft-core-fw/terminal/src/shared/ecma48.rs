//! The syntax of ECMA-48, with no meaning given to it.
//!
//! It follows DEC's terminals: a control code acts even inside a sequence, ESC starts a new one,
//! CAN and SUB end it, and a malformed sequence is swallowed whole. Control strings are swallowed,
//! unless the sender falls silent in the middle of one.
//!
//! There are no 8-bit controls: bytes from 0x80 up are text, for a UTF-8 decoder to take.

use dotclock_map::register::TICK_HZ;

use crate::ascii::{BEL, CAN, DC1, DC3, DEL, ESC, SUB};

/// Parameters after this many are dropped.
pub const MAX_PARAMETERS: usize = 32;
/// Stands for more than one intermediate byte, or a private marker out of place.
const MALFORMED: u8 = 0xff;

/// What a byte turned out to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// A part of something.
    Nothing,
    /// From 0x20 to 0x7E, or from 0x80 up.
    Text,
    /// A code below 0x20 other than ESC.
    Control,
    /// The final byte of an escape sequence.
    Escape,
    /// The final byte of a control sequence.
    Sequence,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Ground,
    Escape,
    Sequence,
    /// An operating system command, which BEL also ends.
    Command,
    String,
}

/// The state machine, and the sequence that it last found.
#[derive(Clone)]
#[repr(C)]
pub struct Parser {
    /// The index of the parameter being read, up to [`MAX_PARAMETERS`].
    last: usize,
    /// A bit for each parameter that follows a colon.
    after_colon: u32,
    state: State,
    bare: bool,
    /// The private marker (`<`, `=`, `>` or `?`), or 0.
    pub marker: u8,
    /// The intermediate byte, or 0.
    pub intermediate: u8,
    /// The tick at which the string's latest byte was noticed, or `None` if that is still to come.
    fed_at: Option<u16>,
    /// See [`Self::intermediates`].
    intermediates: u32,
    parameters: [u16; MAX_PARAMETERS],
}

impl Default for Parser {
    fn default() -> Self {
        Self::NEW
    }
}

impl Parser {
    /// A parser between sequences.
    pub const NEW: Self = Self {
        last: 0,
        after_colon: 0,
        intermediates: 0,
        state: State::Ground,
        bare: false,
        marker: 0,
        intermediate: 0,
        fed_at: None,
        parameters: [0; MAX_PARAMETERS],
    };

    /// Whether no sequence or string is under way.
    pub fn is_idle(&self) -> bool {
        self.state == State::Ground
    }

    /// Whether a control string is under way.
    #[inline(always)]
    pub(crate) fn is_in_string(&self) -> bool {
        matches!(self.state, State::Command | State::String)
    }

    /// Abandons that string, if there is one.
    pub(crate) fn abandon_string(&mut self) {
        if self.is_in_string() {
            self.state = State::Ground;
        }
    }

    /// Abandons it if it has had no byte for a second. Call it often while none waits.
    pub(crate) fn wait_for_string(&mut self, now: u16) {
        if now.wrapping_sub(*self.fed_at.get_or_insert(now)) >= TICK_HZ as u16 {
            self.state = State::Ground;
        }
    }

    /// Takes the final byte just seen as an intermediate instead, as in `ESC O A`.
    pub fn continue_escape(&mut self, intermediate: u8) {
        (self.state, self.intermediate) = (State::Escape, intermediate);
    }

    /// Takes the byte if it is ESC, the `[` after it, a digit or a semicolon. A caller that tries
    /// this before [`Self::advance`] is spared a call for most bytes of a sequence.
    #[inline(always)]
    pub fn take_common(&mut self, byte: u8) -> bool {
        match (byte, self.state) {
            (ESC, _) => self.begin_escape(),
            _ if self.intermediate != 0 => return false,
            (b'0'..=b'9', State::Sequence) => {
                self.bare = false;
                self.add_digit(byte);
            }
            (b';', State::Sequence) => self.collect(b';'),
            (b'[', State::Escape) => self.begin_sequence(),
            _ => return false,
        }
        true
    }

    #[inline(always)]
    fn begin_escape(&mut self) {
        (self.state, self.marker, self.intermediate) = (State::Escape, 0, 0);
    }

    #[inline(always)]
    fn begin_sequence(&mut self) {
        (self.last, self.after_colon, self.parameters[0]) = (0, 0, 0);
        (self.state, self.bare) = (State::Sequence, true);
    }

    #[inline(always)]
    fn add_digit(&mut self, digit: u8) {
        if let Some(number) = self.parameters.get_mut(self.last) {
            *number = (*number as u32 * 10 + (digit - b'0') as u32).min(0xffff) as u16;
        }
    }

    /// Takes a byte.
    #[inline(never)]
    pub fn advance(&mut self, byte: u8) -> Event {
        let state = self.state;
        if byte < b' ' {
            return self.control(byte);
        }
        match (state, byte) {
            (State::Sequence, ..b'@') => self.collect(byte),
            (State::Command | State::String, _) => self.fed_at = None,
            (_, DEL) => {}
            (State::Ground, _) | (_, 0x80..) => return self.finish(Event::Text),
            (State::Escape, ..b'0') => self.add_intermediate(byte),
            (State::Escape, _) if self.intermediate != 0 => return self.finish(Event::Escape),
            (State::Escape, b'[') => self.begin_sequence(),
            (State::Escape, b']') => (self.state, self.fed_at) = (State::Command, None),
            (State::Escape, b'P' | b'X' | b'^' | b'_') => {
                (self.state, self.fed_at) = (State::String, None)
            }
            (State::Escape, _) => return self.finish(Event::Escape),
            // Only SGR has a use for colons.
            _ if self.after_colon != 0 && byte != b'm' => self.state = State::Ground,
            _ => return self.finish(Event::Sequence),
        }
        Event::Nothing
    }

    #[inline(always)]
    fn finish(&mut self, event: Event) -> Event {
        self.state = State::Ground;
        event
    }

    #[inline(always)]
    fn control(&mut self, byte: u8) -> Event {
        match (self.state, byte) {
            (_, ESC) => self.begin_escape(),
            (State::Command, BEL) => self.state = State::Ground,
            (_, CAN | SUB) => return self.finish(Event::Control),
            (State::Command | State::String, _) if byte != DC1 && byte != DC3 => self.fed_at = None,
            _ => return Event::Control,
        }
        Event::Nothing
    }

    #[inline(always)]
    fn collect(&mut self, byte: u8) {
        let first = core::mem::take(&mut self.bare);
        if byte < b'0' || self.intermediate != 0 {
            self.add_intermediate(byte);
        } else if byte <= b'9' {
            self.add_digit(byte);
        } else if byte <= b';' {
            self.last = (self.last + 1).min(MAX_PARAMETERS);
            if let Some(number) = self.parameters.get_mut(self.last) {
                *number = 0;
                self.after_colon |= ((byte == b':') as u32) << self.last;
            }
        } else if first {
            self.marker = byte;
        } else {
            self.intermediate = MALFORMED;
        }
    }

    #[inline(always)]
    fn add_intermediate(&mut self, byte: u8) {
        (self.intermediate, self.intermediates) = match self.intermediate {
            0 => (byte, byte as u32),
            _ => (MALFORMED, self.intermediates << 8 | byte as u32),
        };
    }

    /// The last four intermediate bytes of an escape sequence that has any, the latest lowest.
    pub(crate) fn intermediates(&self) -> u32 {
        self.intermediates
    }

    /// The parameters: at least one. An empty one is 0, and a huge one 65,535.
    pub fn parameters(&self) -> &[u16] {
        &self.parameters[..=self.last.min(MAX_PARAMETERS - 1)]
    }

    /// Whether a colon, and not a semicolon, comes before the parameter at `index`.
    #[inline(always)]
    pub fn follows_colon(&self, index: usize) -> bool {
        index < MAX_PARAMETERS && self.after_colon >> index & 1 != 0
    }

    /// Whether the final byte came straight after `ESC [`.
    pub fn is_bare(&self) -> bool {
        self.bare
    }

    /// A parameter, or 0.
    #[inline(always)]
    pub fn parameter(&self, index: usize) -> usize {
        if index <= self.last { self.parameters[index % MAX_PARAMETERS] as usize } else { 0 }
    }

    /// A parameter that is a count or a place, for which 0 and none mean 1.
    #[inline(always)]
    pub fn count(&self, index: usize) -> usize {
        self.parameter(index).max(1)
    }

    /// The parameters of SGR, without the colours that take arguments.
    pub fn renditions(&self) -> Renditions<'_> {
        Renditions { rest: self.parameters(), after_colon: self.after_colon }
    }
}

/// See [`Parser::renditions`].
pub struct Renditions<'a> {
    rest: &'a [u16],
    after_colon: u32,
}

impl Renditions<'_> {
    #[inline(always)]
    fn take_one(&mut self) -> Option<u16> {
        let (&first, rest) = self.rest.split_first()?;
        (self.rest, self.after_colon) = (rest, self.after_colon >> 1);
        Some(first)
    }
}

impl Iterator for Renditions<'_> {
    type Item = u16;

    #[inline(always)]
    fn next(&mut self) -> Option<u16> {
        loop {
            let is_argument = self.after_colon & 1 != 0;
            match self.take_one()? {
                _ if is_argument => {}
                // The underline style `4:0` is no underline.
                4 if self.after_colon & 1 != 0 && self.rest.first() == Some(&0) => return Some(24),
                38 | 48 | 58 if self.after_colon & 1 == 0 => {
                    let arguments = match self.take_one()? {
                        2 => 3,
                        5 => 1,
                        _ => 0,
                    };
                    self.rest = self.rest.get(arguments..)?;
                    self.after_colon >>= arguments;
                }
                38 | 48 | 58 => {}
                rendition => return Some(rendition),
            }
        }
    }
}
