//! The terminal with no display, taken through a dialogue step by step.

mod cast;
mod files;
mod film;
mod gif;
mod host;
mod script;

use std::io::{BufRead, Read, Write};
use std::path::Path;
use std::time::Duration;
use std::{fmt, io};

use anyhow::{Result, anyhow, bail};
use dotclock_sim::{Error, Frame, Options, Playback, Simulator, Waiting, set_by_name};

pub use cast::Cast;
pub use files::{Reference, read_at_most};
pub use film::Film;
pub use script::Script;

use crate::line::{Line, Target};
use crate::link::SLICE_MS;
use host::LiveHost;

/// How long [`Dialogue::wait`] waits.
const PATIENCE: Duration = Duration::from_secs(10);
/// The longest time that a script or a recording may name.
const LONGEST_PAUSE: Duration = Duration::from_secs(3600);
/// A live host that has been silent for so long is taken to have finished drawing.
const SILENCE: Duration = Duration::from_millis(200);
/// One that is never silent is listened to for so long.
const LONGEST_DRAWING: Duration = Duration::from_secs(5);
/// A recording is read no further ahead of the line.
const MOST_QUEUED: usize = 1 << 16;

/// An error in how a dialogue was asked for, as opposed to a dialogue that went wrong.
#[derive(Debug)]
pub struct Mistake(String);

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Mistake {}

/// A terminal that is typed at and looked at. Dropping it hangs its host up.
///
/// All times are the terminal's own. With a live host they pass no faster than real time. Without
/// one, real time plays no part, and every run is the same.
pub struct Dialogue {
    simulator: Simulator,
    host: Option<LiveHost>,
    film: Option<Film>,
}

impl Dialogue {
    /// Switches a terminal on whose host sends only what it is told to.
    pub fn start(options: &Options) -> Result<Self> {
        Ok(Self { simulator: Simulator::start(options)?, host: None, film: None })
    }

    /// Switches a terminal on, and attaches it to a live host. Its type is that of `options`. Its
    /// other defaults suit the kind of line, as they do in a window.
    pub fn attach(options: &Options, target: &Target) -> Result<Self> {
        let mut options = options.clone();
        for (key, value) in target.defaults().iter().filter(|(key, _)| *key != "terminal") {
            set_by_name(&mut options.factory, key, value)?;
        }
        let (settings, mut simulator) = (options.settings()?, Simulator::start(&options)?);
        let warn = |warning: &str| drop(writeln!(io::stderr(), "{warning}"));
        let host = LiveHost::new(Line::open(target, &settings, &warn)?, &mut simulator, settings);
        Ok(Self { simulator, host: Some(host), film: None })
    }

    /// The terminal itself: its screen, its printer, its pins.
    pub fn terminal(&mut self) -> &mut Simulator {
        &mut self.simulator
    }

    /// What the terminal has sent to its host since the last call.
    pub fn take_sent(&mut self) -> Vec<u8> {
        match &mut self.host {
            Some(host) => std::mem::take(&mut host.sent),
            None => self.simulator.host().take_received(),
        }
    }

    /// Records the frames from now on. [`Self::finish`] ends the film.
    pub fn record(&mut self, film: Film) {
        self.film = Some(film);
    }

    /// The host sends `bytes`, and the terminal handles them. If it stops taking input, as under
    /// hold screen, the rest wait for later steps to let them in.
    pub fn send(&mut self, bytes: impl AsRef<[u8]>) -> Result<()> {
        match &mut self.host {
            Some(host) => host.link.inserted.extend(bytes.as_ref()),
            None => self.simulator.host().queue(bytes.as_ref()),
        }
        self.come_to_rest()?;
        while let Some(host) = &mut self.host
            && !host.link.inserted.is_empty()
            && host.link.feed(&mut self.simulator) > 0
        {
            self.come_to_rest()?;
        }
        Ok(())
    }

    /// Types a script of [`dotclock_sim::keys`], and the terminal handles them.
    pub fn keys(&mut self, keys: &str) -> Result<()> {
        let scan_codes = self.simulator.scan_codes(keys)?;
        self.simulator.keyboard().queue(&scan_codes);
        self.come_to_rest()
    }

    /// Runs until a row of the screen holds `text`, for at most ten seconds.
    pub fn wait(&mut self, text: &str) -> Result<()> {
        self.wait_at_most(text, PATIENCE)
    }

    /// The same with another limit. The error shows the screen.
    pub fn wait_at_most(&mut self, text: &str, limit: Duration) -> Result<()> {
        let outcome = self.look_for(text, limit);
        outcome.map_err(|error| anyhow!("{error:#}. The screen is:\n{}", self.simulator.screen()))
    }

    /// Lets `time` pass.
    pub fn sleep(&mut self, time: Duration) -> Result<()> {
        self.run_until(self.after(time))
    }

    /// The next steady frame, once a live host has finished drawing.
    pub fn frame(&mut self) -> Result<Frame> {
        self.hear_host_out()?;
        Ok(self.simulator.frame()?)
    }

    /// Fails unless [`Self::frame`] equals a PNG file. See [`Reference::check`].
    pub fn expect(&mut self, png: impl AsRef<Path>) -> Result<()> {
        Reference::read(png.as_ref())?.check(&self.frame()?, None)
    }

    /// The host streams `input`, and then `keys` are typed: see [`Playback`]. `progress` is told
    /// how many bytes have gone.
    pub fn play(
        &mut self,
        input: impl Read,
        keys: &str,
        mut progress: impl FnMut(u64),
    ) -> Result<()> {
        let mut playback = Playback::new(input, self.simulator.scan_codes(keys)?);
        while self.is_filming() {
            // With no clocks to run, this only tops up the host's queue, and types nothing.
            unless_blocked(playback.advance(&mut self.simulator, 0))?;
            if keys.is_empty() && self.simulator.waiting() != Waiting::Working {
                break;
            }
            self.run_slice(u64::MAX)?;
            progress(self.simulator.host().traffic().0);
        }
        while !playback.step(&mut self.simulator)? {
            progress(self.simulator.host().traffic().0);
        }
        Ok(())
    }

    /// The host sends a recording's output, each part at its time or, if the line is too slow for
    /// that, as soon as it can. `progress` is told how many bytes of the file have been read.
    pub fn replay(
        &mut self,
        mut cast: Cast<impl BufRead>,
        mut progress: impl FnMut(u64),
    ) -> Result<()> {
        let start = self.simulator.cycles();
        while let Some((time, output)) = cast.next_event()? {
            self.run_until(start.saturating_add(self.clocks(time)))?;
            self.simulator.host().queue(&output);
            if self.simulator.host().queued() > MOST_QUEUED {
                self.come_to_rest()?;
                self.simulator.settle()?;
            }
            progress(cast.bytes_read());
        }
        self.come_to_rest()
    }

    /// Lets a live host finish drawing, and fails if the terminal has input that it will not take.
    /// Either way it ends the film.
    pub fn finish(&mut self) -> Result<()> {
        let outcome = self.hear_host_out().and_then(|()| Ok(self.simulator.settle()?));
        self.end_film().and(outcome)
    }

    /// Ends the film, after running on for any frames that it still needs.
    pub fn end_film(&mut self) -> Result<()> {
        while self.film.as_ref().is_some_and(Film::needs_more) {
            self.run_slice(u64::MAX)?;
        }
        self.film.take().map_or(Ok(()), Film::finish)
    }

    fn look_for(&mut self, text: &str, limit: Duration) -> Result<()> {
        let end = self.after(limit);
        while !self.simulator.screen().rows.iter().any(|row| row.contains(text)) {
            let is_done = self.simulator.waiting() == Waiting::Idle;
            if let Some(ending) = self.host.as_ref().and_then(LiveHost::ending).filter(|_| is_done)
            {
                bail!("{ending}, and no row holds {text:?}");
            }
            if self.simulator.cycles() >= end {
                bail!("timed out after {limit:?}: no row holds {text:?}");
            }
            self.run_slice(end)?;
        }
        Ok(())
    }

    fn hear_host_out(&mut self) -> Result<()> {
        let (latest, mut end) = (self.after(LONGEST_DRAWING), self.after(SILENCE));
        while self.host.is_some() && self.simulator.cycles() < end.min(latest) {
            let before = self.simulator.host().traffic();
            self.run_slice(end)?;
            if self.simulator.host().traffic() != before {
                end = self.after(SILENCE);
            }
        }
        self.come_to_rest()
    }

    /// Runs until the terminal has handled what it has been given, or will take no more of it.
    fn come_to_rest(&mut self) -> Result<()> {
        while self.is_filming() && self.simulator.waiting() == Waiting::Working {
            self.run_terminal(u64::MAX)?;
        }
        unless_blocked(self.simulator.settle())?;
        self.host.as_mut().map_or(Ok(()), |host| host.pass_on(&mut self.simulator))
    }

    fn run_until(&mut self, end: u64) -> Result<()> {
        while self.simulator.cycles() < end {
            self.run_slice(end)?;
        }
        Ok(())
    }

    /// Runs the terminal and its live host for a moment.
    fn run_slice(&mut self, end: u64) -> Result<()> {
        let before = self.simulator.cycles();
        if let Some(host) = &mut self.host {
            host.link.feed(&mut self.simulator);
        }
        self.run_terminal(end)?;
        if let Some(host) = &mut self.host {
            host.pass_on(&mut self.simulator)?;
            let clocks = self.simulator.cycles() - before;
            host.keep_pace(clocks as f64 / f64::from(self.simulator.clock_hz()));
        }
        Ok(())
    }

    /// Runs the terminal for a slice that stops at the clock `end` or, for a film, for a frame.
    fn run_terminal(&mut self, end: u64) -> Result<()> {
        match self.film.as_mut().filter(|film| film.takes_more()) {
            Some(film) => film.add(self.simulator.next_frame()?.0),
            None => {
                let slice = self.clocks(Duration::from_millis(SLICE_MS));
                self.simulator.step(slice.min(end.saturating_sub(self.simulator.cycles())));
                Ok(())
            }
        }
    }

    fn is_filming(&self) -> bool {
        self.film.as_ref().is_some_and(Film::takes_more)
    }

    fn clocks(&self, time: Duration) -> u64 {
        (time.as_secs_f64() * f64::from(self.simulator.clock_hz())).round() as u64
    }

    /// The count of clocks when `time` has passed.
    fn after(&self, time: Duration) -> u64 {
        self.simulator.cycles().saturating_add(self.clocks(time))
    }
}

/// A terminal that waits for a key or for its host is no fault in the middle of a dialogue.
fn unless_blocked<T>(outcome: Result<T, Error>) -> Result<(), Error> {
    match outcome {
        Ok(_) | Err(Error::Blocked(_)) => Ok(()),
        Err(error) => Err(error),
    }
}
