//! The terminal, its line and its typist, with time passing in slices of a few milliseconds.

use anyhow::Result;
use dotclock_sim::keys::{Key, Layout};
use dotclock_sim::settings::{self, Record, Settings, handshake};
use dotclock_sim::{Simulator, Stroke, Typist, Waiting, text};

use crate::line::Line;
use crate::link::{Link, SLICE_MS};

/// The firmware gives a save up sooner.
const LONGEST_SAVE_MS: u64 = 2500;

pub struct Station {
    pub simulator: Simulator,
    pub link: Link,
    typist: Typist,
    /// As the terminal started, or last saved them.
    settings: Settings,
    /// A settings area that the terminal has saved, until it is taken.
    saved: Option<Vec<u8>>,
}

impl Station {
    pub fn new(mut simulator: Simulator, line: Line, settings: Settings) -> Self {
        let link = Link::new(line, &mut simulator);
        let mut typist = Typist::default();
        typist.layout = Layout::of(&settings);
        Self { simulator, link, typist, settings, saved: None }
    }

    pub fn press(&mut self, stroke: Stroke) {
        let save = [Key::SHIFT, Key::PRINT_SCREEN];
        let may_save = matches!(&stroke, Stroke::Chord(keys) if keys.ends_with(&save));
        self.typist.press(stroke, self.simulator.keyboard());
        if may_save {
            self.see_save_through();
        }
    }

    pub fn repeat(&mut self) {
        self.typist.repeat(self.simulator.keyboard());
    }

    pub fn release(&mut self) {
        self.typist.release(self.simulator.keyboard());
    }

    pub fn type_text(&mut self, text: &str) {
        self.typist.type_text(text, self.simulator.keyboard());
    }

    pub fn paste(&mut self, text: &str) {
        self.typist.paste(text, self.simulator.keyboard());
    }

    pub fn is_pasting(&self) -> bool {
        self.typist.is_pasting()
    }

    pub fn is_working(&self) -> bool {
        self.simulator.waiting() == Waiting::Working
    }

    /// Whether all that came from the line has been shown.
    pub fn is_done(&self) -> bool {
        !self.is_working() && self.simulator.unread() == 0
    }

    pub fn take_saved(&mut self) -> Option<Vec<u8>> {
        self.saved.take()
    }

    /// Runs one slice of at most `clocks`, and gives how many of them real time must pay for.
    /// Those in which a pasted key crosses the cable are free, or a page would take ten seconds.
    pub fn advance(&mut self, clocks: u64) -> u64 {
        // A paste goes on only when the terminal is seen to be at rest, so that no key can find
        // its queue full. More input would keep it from ever being so.
        let (waiting, pasting) = (self.simulator.waiting(), self.typist.is_pasting());
        if !(pasting && waiting == Waiting::Working) {
            self.link.feed(&mut self.simulator);
        }
        if !self.link.line.is_backed_up()
            && let Some(character) = self.typist.type_next(&mut self.simulator)
        {
            self.link.line.send(&text::for_the_host(character, &self.settings));
        }

        let is_free = pasting && self.simulator.keyboard().queued() > 0;
        let millisecond = u64::from(self.simulator.clock_hz()) / 1000;
        let clocks = clocks.min(if pasting { millisecond } else { SLICE_MS * millisecond });
        self.simulator.step(clocks);
        // Its log would grow for as long as the window is open.
        self.simulator.keyboard().commands.clear();

        self.link.drain(&mut self.simulator);
        if is_free { 0 } else { clocks }
    }

    /// Gives the line the terminal's speed and frame, if they have changed.
    pub fn update_line(&mut self) -> Result<()> {
        self.link.follow(&self.simulator, &self.settings)
    }

    /// A save is the one time that the terminal sends XOFF and XON whatever the ring's level.
    /// Nothing is read meanwhile, so they have done their job and go no further.
    fn see_save_through(&mut self) {
        let before = self.simulator.settings_area();
        for _ in 0..LONGEST_SAVE_MS / SLICE_MS {
            self.simulator.step_ms(SLICE_MS);
            if !self.is_working() {
                break;
            }
        }
        let (area, mut sent) =
            (self.simulator.settings_area(), self.simulator.host().take_received());
        if area != before {
            let factory = self.simulator.options().factory.as_bytes();
            self.settings = Settings::resolve(factory, Record::newest(&area).as_ref());
            self.typist.layout = Layout::of(&self.settings);
            self.saved = Some(area);
            self.link.forget_format();
            if self.settings.get(settings::HANDSHAKE) == handshake::SOFTWARE {
                for code in [settings::XOFF, settings::XON].map(|code| self.settings.get(code)) {
                    if let Some(at) = sent.iter().position(|&byte| byte == code) {
                        sent.remove(at);
                    }
                }
            }
        }
        self.link.line.send(&sent);
    }
}
