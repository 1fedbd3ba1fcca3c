//! The time of day, and what else goes by ticks and frames.

use dotclock_map::Register;
use dotclock_map::register::TICK_HZ;

use super::Machine;
use crate::Hardware;

const SCREEN_SAVER_SECONDS: usize = 15 * 60;

/// The terminal's sense of time.
pub struct Clock {
    /// Ticks since the second began.
    fraction: usize,
    /// Seconds since the last key or byte.
    quiet_seconds: usize,
    /// Ticks that the bell has left to sound.
    pub(super) until_silent: usize,
    /// Frames since blinking text last changed.
    blink_count: usize,
    /// Ticks, modulo 65,536.
    pub now: u16,
    /// Hours, minutes and seconds.
    time: [u8; 3],
    frames: u8,
    pub(super) blink_hidden: bool,
    /// This frame began in the second or fourth quarter of a second.
    pub(super) is_off_beat: bool,
}

const LIMITS: [u8; 3] = [24, 60, 60];

impl Clock {
    pub(super) const fn new() -> Self {
        Self {
            fraction: 0,
            quiet_seconds: 0,
            until_silent: 0,
            blink_count: 0,
            now: 0,
            time: [0; 3],
            frames: 0,
            blink_hidden: false,
            is_off_beat: false,
        }
    }

    /// Sets the time of day, if it is one.
    pub fn set(&mut self, hours: usize, minutes: usize, seconds: usize) {
        if hours < 24 && minutes < 60 && seconds < 60 {
            (self.time, self.fraction) = ([hours as u8, minutes as u8, seconds as u8], 0);
        }
    }

    /// Ticks since `now` was `then`, up to half a minute.
    pub fn since(&self, then: u16) -> u16 {
        self.now.wrapping_sub(then)
    }

    /// Hours, minutes and seconds.
    pub(crate) fn time_of_day(&self) -> [u8; 3] {
        self.time
    }

    /// Frames, modulo 256.
    pub(crate) fn frames(&self) -> u8 {
        self.frames
    }

    /// A key or a byte has come, which puts off the screen saver.
    pub(crate) fn note_activity(&mut self) {
        self.quiet_seconds = 0;
    }

    fn pass_ticks(&mut self, ticks: usize) {
        self.until_silent = self.until_silent.saturating_sub(ticks);
        self.fraction += ticks;
        while self.fraction >= TICK_HZ as usize {
            self.fraction -= TICK_HZ as usize;
            self.quiet_seconds = self.quiet_seconds.saturating_add(1);
            for (part, &limit) in self.time.iter_mut().zip(&LIMITS).rev() {
                *part += 1;
                if *part < limit {
                    break;
                }
                *part = 0;
            }
        }
    }

    fn pass_frames(&mut self, frames: usize, blink_frames: u8) {
        const QUARTER: usize = TICK_HZ as usize / 4;
        self.is_off_beat =
            self.fraction.checked_sub(2 * QUARTER).unwrap_or(self.fraction) >= QUARTER;
        self.blink_count += frames;
        if self.blink_count >= blink_frames as usize {
            (self.blink_count, self.blink_hidden) = (0, !self.blink_hidden);
        }
    }

    pub(super) fn has_been_quiet(&self) -> bool {
        self.quiet_seconds >= SCREEN_SAVER_SECONDS
    }
}

impl<H: Hardware> Machine<H> {
    /// Sets the rate of the ticks. Time counts from here.
    pub(crate) fn start_clock(&mut self) {
        let period = self.hardware().clock_hz() / TICK_HZ;
        self.write(Register::TickPeriod, (period - 1) as u16);
        self.clock.now = self.read(Register::Ticks);
        self.clock.frames = self.read(Register::Frames) as u8;
    }

    /// Catches up with the hardware's ticks, and says how many have passed.
    #[inline(always)]
    pub(crate) fn pass_time(&mut self) -> usize {
        let now = self.read(Register::Ticks);
        let ticks = now.wrapping_sub(self.clock.now) as usize;
        if ticks != 0 {
            self.clock.now = now;
            self.clock.pass_ticks(ticks);
            self.pass_line_time(ticks);
        }
        ticks
    }

    /// Catches up with its frames, and says whether one has ended.
    pub(crate) fn pass_frames(&mut self) -> bool {
        let frames = self.read(Register::Frames) as u8;
        let passed = frames.wrapping_sub(self.clock.frames) as usize;
        if passed != 0 {
            self.clock.frames = frames;
            self.clock.pass_frames(passed, self.modes.blink_frames);
        }
        passed != 0
    }
}
