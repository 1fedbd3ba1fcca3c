//! The keyboard's end of the PS/2 cable.

use crate::devices::Keyboard;

// In microseconds. The clock runs at 14.3 kHz.
const SET_UP: u64 = 15;
const LOW: u64 = 35;
const HIGH: u64 = 35;
/// How long the clock must have been free before the keyboard starts a frame.
const GAP: u64 = 100;

/// Which of the two open-collector lines one end pulls low.
#[derive(Clone, Copy, Default)]
pub struct Pulls {
    /// The clock line.
    pub clock: bool,
    /// The data line.
    pub data: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    Idle,
    /// `levels` begins with the next bit to put on the line, and a one marks their end.
    Offering {
        levels: u16,
    },
    Sending {
        levels: u16,
    },
    Sent {
        levels: u16,
    },
    /// About to make clock pulse number `bits`, or in it.
    Asking {
        levels: u16,
        bits: u32,
    },
    Taking {
        levels: u16,
        bits: u32,
    },
}

/// The keyboard's end of the cable, bit by bit.
#[derive(Default)]
pub struct Ps2Wire {
    state: State,
    due: u64,
    /// What the keyboard pulls low now.
    pub pulls: Pulls,
}

impl Ps2Wire {
    /// Catches up with `now`. Returns when it next acts by itself.
    pub fn update(
        &mut self,
        now: u64,
        clock_hz: u32,
        host: Pulls,
        keyboard: &mut Keyboard,
    ) -> Option<u64> {
        let after = |microseconds: u64| now + microseconds * u64::from(clock_hz) / 1_000_000;
        if !keyboard.is_plugged() {
            *self = Self::default();
            return None;
        }
        if self.state == State::Idle && host.clock {
            // Held off. The gap begins when the terminal lets go, which is the next update.
            self.due = u64::MAX;
            return None;
        }
        if self.due == u64::MAX {
            self.due = after(GAP);
        }
        if now < self.due {
            return Some(self.due);
        }
        let (state, wait) = match self.state {
            State::Idle if host.data => (State::Asking { levels: 0, bits: 0 }, 1),
            State::Idle => {
                let self_test_end = keyboard.advance(now);
                let Some(byte) = keyboard.next_byte() else { return self_test_end };
                let parity = (byte.count_ones() % 2 == 0) ^ (keyboard.bad_parity > 0);
                (
                    State::Offering {
                        levels: u16::from(byte) << 1 | u16::from(parity) << 9 | 0b11 << 10,
                    },
                    1,
                )
            }
            // Cut off before the eleventh pulse.
            State::Offering { .. } | State::Sending { .. } if host.clock => {
                keyboard.cut_off();
                self.pulls = Pulls::default();
                (State::Idle, 1)
            }
            State::Offering { levels } => {
                self.pulls.data = levels & 1 == 0;
                (State::Sending { levels: levels >> 1 }, SET_UP)
            }
            State::Sending { levels } => {
                self.pulls.clock = true;
                if levels == 1 {
                    keyboard.sent();
                }
                (State::Sent { levels }, LOW)
            }
            State::Sent { levels } => {
                self.pulls.clock = false;
                if levels == 1 {
                    (State::Idle, GAP)
                } else {
                    (State::Offering { levels }, HIGH - SET_UP)
                }
            }
            State::Asking { levels, bits } => {
                self.pulls.clock = true;
                (State::Taking { levels, bits }, LOW)
            }
            State::Taking { levels, bits: 10 } => {
                self.pulls = Pulls::default();
                keyboard.receive(levels as u8, levels >> 9 == 1 && levels.count_ones() % 2 == 0);
                (State::Idle, GAP)
            }
            // The keyboard reads as its clock rises, and acknowledges after the stop bit.
            State::Taking { levels, bits } => {
                self.pulls = Pulls { clock: false, data: bits == 9 };
                (
                    State::Asking {
                        levels: levels | u16::from(!host.data) << bits,
                        bits: bits + 1,
                    },
                    HIGH,
                )
            }
        };
        (self.state, self.due) = (state, after(wait));
        Some(self.due)
    }

    /// Whether no frame is on its way.
    pub fn is_idle(&self) -> bool {
        self.state == State::Idle
    }
}
