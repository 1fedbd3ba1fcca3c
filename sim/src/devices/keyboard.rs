//! A PS/2 keyboard's mind: what it sends, and how it answers commands.

use std::collections::VecDeque;

const SELF_TEST_PASSED: u8 = 0xaa;
const SET_LEDS: u8 = 0xed;
const ECHO: u8 = 0xee;
const SELECT_CODE_SET: u8 = 0xf0;
const IDENTIFY: u8 = 0xf2;
const SET_REPEAT: u8 = 0xf3;
const ENABLE: u8 = 0xf4;
const DISABLE: u8 = 0xf5;
const SET_DEFAULTS: u8 = 0xf6;
const ACKNOWLEDGE: u8 = 0xfa;
const RESEND: u8 = 0xfe;
const RESET: u8 = 0xff;

/// A keyboard that speaks scan code set 2. Unlike a real one, it keeps the keys that are typed
/// while it cannot send.
#[derive(Debug)]
#[non_exhaustive]
pub struct Keyboard {
    /// Bit 0 is Scroll Lock, 1 Num Lock and 2 Caps Lock.
    pub leds: u8,
    /// Every byte that the terminal has sent it.
    pub commands: Vec<u8>,
    /// How long its self test takes. A real one takes 300 to 500 ms; this one 1, to save time.
    pub self_test_ms: u64,
    /// It repeats its self-test code, and sends no keys, until it gets a command. Some USB
    /// keyboards on an adapter do.
    pub insists: bool,
    /// It sends this many of its next bytes with the wrong parity.
    pub bad_parity: usize,
    /// It takes this many of the next commands for garbled, and asks for them again.
    pub mishears: usize,
    /// How often it was cut off after a scan code's first byte, and so started that code again.
    pub restarts: usize,
    clock_hz: u64,
    plugged: bool,
    enabled: bool,
    answered: bool,
    self_test: SelfTest,
    argument_of: Option<u8>,
    answers: VecDeque<u8>,
    scan_codes: VecDeque<u8>,
    /// The bytes that have gone of a scan code that has more.
    begun: Vec<u8>,
    last_sent: u8,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum SelfTest {
    Done,
    Due,
    EndsAt(u64),
}

impl Keyboard {
    pub(crate) fn new(clock_hz: u32, plugged: bool) -> Self {
        Self {
            leds: 0,
            commands: Vec::new(),
            self_test_ms: 1,
            insists: false,
            bad_parity: 0,
            mishears: 0,
            restarts: 0,
            clock_hz: clock_hz.into(),
            plugged,
            enabled: true,
            answered: false,
            self_test: SelfTest::Due,
            argument_of: None,
            answers: VecDeque::new(),
            scan_codes: VecDeque::new(),
            begun: Vec::new(),
            last_sent: SELF_TEST_PASSED,
        }
    }

    /// Queues scan codes, as [`crate::keys`] makes them. They go as the simulation runs.
    pub fn queue(&mut self, scan_codes: &[u8]) {
        self.scan_codes.extend(scan_codes);
    }

    /// How many scan codes have not gone yet.
    pub fn queued(&self) -> usize {
        self.scan_codes.len()
    }

    /// Plugs it in, which starts its self test.
    pub fn plug_in(&mut self) {
        (self.plugged, self.enabled, self.answered) = (true, true, false);
        (self.self_test, self.argument_of, self.leds) = (SelfTest::Due, None, 0);
    }

    /// Pulls it out, even in the middle of a frame.
    pub fn unplug(&mut self) {
        self.plugged = false;
        self.answers.clear();
        self.scan_codes.clear();
        self.begun.clear();
    }

    pub(crate) fn is_plugged(&self) -> bool {
        self.plugged
    }

    /// Whether it has something to say, now or after its self test.
    pub(crate) fn is_busy(&self) -> bool {
        self.plugged && (self.self_test != SelfTest::Done || self.next_byte().is_some())
    }

    /// Lets time pass. Returns when its self test will end, if one is running.
    pub(crate) fn advance(&mut self, now: u64) -> Option<u64> {
        match self.self_test {
            SelfTest::Done => return None,
            SelfTest::Due => {
                self.self_test = SelfTest::EndsAt(now + self.self_test_ms * self.clock_hz / 1000)
            }
            SelfTest::EndsAt(end) if now >= end => {
                self.answers.push_back(SELF_TEST_PASSED);
                self.self_test = SelfTest::Done;
                return None;
            }
            SelfTest::EndsAt(end) => return Some(end),
        }
        self.advance(now)
    }

    /// What it would send now.
    pub(crate) fn next_byte(&self) -> Option<u8> {
        let may_type =
            self.enabled && self.self_test == SelfTest::Done && self.argument_of.is_none();
        let typed = self.scan_codes.front().filter(|_| may_type);
        self.answers.front().or(typed).copied().filter(|_| self.plugged)
    }

    /// That byte has gone whole.
    pub(crate) fn sent(&mut self) {
        let byte = self.answers.pop_front().or_else(|| self.take_typed());
        self.last_sent = byte.filter(|&byte| byte != RESEND).unwrap_or(self.last_sent);
        self.bad_parity = self.bad_parity.saturating_sub(1);
        if self.insists && !self.answered {
            self.self_test = SelfTest::Due;
        }
    }

    /// The terminal has pulled the clock low in the middle of that byte. If it was part of a scan
    /// code, all of that code goes again.
    pub(crate) fn cut_off(&mut self) {
        if self.answers.is_empty() {
            self.restarts += usize::from(!self.begun.is_empty());
            let begun = std::mem::take(&mut self.begun);
            self.put_back(&begun);
        }
    }

    /// Takes a whole scan code from the queue, for another keyboard to type.
    pub(crate) fn take_scan_code(&mut self) -> Option<Vec<u8>> {
        let mut code = Vec::new();
        while !is_whole(&code) {
            code.push(self.scan_codes.pop_front()?);
        }
        Some(code)
    }

    /// Puts one at the head of the queue.
    pub(crate) fn put_back(&mut self, code: &[u8]) {
        code.iter().rev().for_each(|&byte| self.scan_codes.push_front(byte));
    }

    fn take_typed(&mut self) -> Option<u8> {
        let byte = self.scan_codes.pop_front()?;
        self.begun.push(byte);
        if is_whole(&self.begun) {
            self.begun.clear();
        }
        Some(byte)
    }

    /// Takes a byte from the terminal. `intact` is whether its parity and stop bit were right.
    pub(crate) fn receive(&mut self, byte: u8, intact: bool) {
        self.commands.push(byte);
        if self.insists && !self.answered {
            self.self_test = SelfTest::Done;
        }
        self.answered = true;
        if !intact || self.mishears > 0 {
            self.mishears = self.mishears.saturating_sub(1);
            return self.answers.push_front(RESEND);
        }
        if byte == RESEND {
            return self.answers.push_front(self.last_sent);
        }
        self.answers.clear();
        self.answers.push_back(ACKNOWLEDGE);
        match (self.argument_of.take(), byte) {
            (Some(SET_LEDS), ..SET_LEDS) => self.leds = byte & 7,
            (Some(_), ..SET_LEDS) => {}
            (_, SET_LEDS | SET_REPEAT | SELECT_CODE_SET) => self.argument_of = Some(byte),
            (_, RESET) => (self.self_test, self.enabled, self.leds) = (SelfTest::Due, true, 0),
            (_, ENABLE | SET_DEFAULTS) => self.enabled = true,
            (_, DISABLE) => self.enabled = false,
            (_, IDENTIFY) => self.answers.extend([0xab, 0x83]),
            (_, ECHO) => self.answers[0] = ECHO,
            _ => self.answers[0] = RESEND,
        }
    }
}

/// Whether these bytes are all of a scan code. Pause's has eight, and any other ends with the first
/// that is no prefix.
fn is_whole(code: &[u8]) -> bool {
    match code {
        [0xe1, ..] => code.len() == 8,
        _ => !matches!(code, [] | [.., 0xe0 | 0xf0]),
    }
}
