//! A dialogue's live host, which lives in real time.

use std::thread;
use std::time::{Duration, Instant};

use anyhow::Result;
use dotclock_sim::Simulator;
use dotclock_sim::settings::Settings;

use crate::line::{Ending, Line};
use crate::link::Link;

/// A line, with what has gone down it.
pub struct LiveHost {
    /// The line, joined to the simulator.
    pub link: Link,
    /// What the terminal has sent, until it is taken.
    pub sent: Vec<u8>,
    settings: Settings,
    /// When the last slice of the terminal's time ended.
    reached: Instant,
}

impl LiveHost {
    /// For a terminal that has started with these settings.
    pub fn new(line: Line, simulator: &mut Simulator, settings: Settings) -> Self {
        let link = Link::new(line, simulator);
        Self { link, sent: Vec::new(), settings, reached: Instant::now() }
    }

    /// Gives the line what the terminal has sent, and any new speed.
    pub fn pass_on(&mut self, simulator: &mut Simulator) -> Result<()> {
        self.sent.extend(self.link.drain(simulator));
        self.link.follow(simulator, &self.settings)
    }

    /// Sleeps until the slice that has just been simulated has taken its `seconds` in real time.
    pub fn keep_pace(&mut self, seconds: f64) {
        thread::sleep(Duration::from_secs_f64(seconds).saturating_sub(self.reached.elapsed()));
        self.reached = Instant::now();
    }

    /// How the line has closed, if it has.
    pub fn ending(&self) -> Option<&str> {
        let (Ending::Clean(words) | Ending::Failed(words)) = self.link.line.ending()?;
        Some(words)
    }
}
