//! The terminal in a window: the main loop over its events, the terminal's time and the picture.
//!
//! `Station` is the terminal with its line and its typist, and knows nothing of windows or of real
//! time. `Desktop` is the window, and knows nothing of the terminal.

mod canvas;
mod desktop;
mod keymap;
mod pace;
mod selection;
mod station;
mod view;

use std::fs::File;
use std::io::{ErrorKind, Write};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use dotclock_sim::{Options, Picture, Simulator, set_by_name};

use crate::config;
use crate::line::{Ending, Line, Target};
use desktop::{Desktop, Event};
use pace::Pace;
use station::Station;

const FRAME_TIME: Duration = Duration::from_micros(16_667);
/// The longest sleep while the terminal has something to do.
const NAP: Duration = Duration::from_millis(2);

/// What to run.
pub struct Plan {
    /// The terminal. Its factory defaults and saved settings are filled in here.
    pub options: Options,
    /// The far end.
    pub target: Target,
    /// The settings file, if not the one in the configuration folder.
    pub flash: Option<PathBuf>,
    /// The file to which the auxiliary port's output is added.
    pub printer: Option<PathBuf>,
    /// Whether the window stays after the line has closed.
    pub hold: bool,
}

/// Shows the terminal until the user closes the window or the line closes, and then says how the
/// line closed, if it did. `tell` gets the messages that come meanwhile.
///
/// Every call in a process must come from the same thread, which on macOS must be the main one.
pub fn run(plan: Plan, tell: &dyn Fn(&str)) -> Result<Option<Ending>> {
    let Plan { mut options, target, flash, printer, hold } = plan;
    let window = Desktop::connect()?;
    let flash = match flash {
        Some(path) => path,
        None => config::folder()?.join(target.settings_file()),
    };
    options.saved = config::load(&flash)?;
    for (key, value) in target.defaults() {
        set_by_name(&mut options.factory, key, value)?;
    }
    let printer = printer.map(|path| {
        let file = File::options().append(true).create(true).open(&path);
        file.with_context(|| format!("cannot write {}", path.display()))
    });
    let printer = printer.transpose()?;
    let (settings, simulator) = (options.settings()?, Simulator::start(&options)?);
    let line = Line::open(&target, &settings, tell)?;
    let session = Session {
        pace: Pace::new(simulator.clock_hz(), Instant::now()),
        station: Station::new(simulator, line, settings),
        picture: Picture::default(),
        next_picture: Instant::now(),
        bells: 0,
        window,
        flash,
        printer,
        tell,
    };
    session.run(hold)
}

struct Session<'a> {
    /// It goes first, since a serial port may take its time to close.
    window: Desktop,
    station: Station,
    pace: Pace,
    picture: Picture,
    next_picture: Instant,
    bells: u64,
    flash: PathBuf,
    printer: Option<File>,
    tell: &'a dyn Fn(&str),
}

impl Session<'_> {
    fn run(mut self, hold: bool) -> Result<Option<Ending>> {
        let mut rest = Duration::ZERO;
        loop {
            let is_open = self.take_events(rest)?;
            let is_behind = self.catch_up();
            self.serve_files();
            let ending = self.station.link.line.ending();
            if !is_open || ending.is_some() && !hold && self.station.is_done() {
                return Ok(ending.cloned());
            }
            self.show();
            rest = if is_behind { Duration::ZERO } else { self.time_to_rest() };
        }
    }

    /// Waits for events, for at most `rest`. Says whether the window is still wanted.
    fn take_events(&mut self, rest: Duration) -> Result<bool> {
        for event in self.window.events(rest)? {
            match event {
                Event::Press(stroke) => self.station.press(stroke),
                Event::Repeat => self.station.repeat(),
                Event::Release => self.station.release(),
                Event::Text(text) => self.station.type_text(&text),
                Event::Paste(text) => self.station.paste(&text),
                Event::Selected(selection) => {
                    let text = selection.text(&self.station.simulator.display());
                    if let Err(error) = self.window.copy(&text) {
                        self.report(Err(error));
                    }
                }
                Event::Screenshot => self.report(self.screenshot()),
                Event::Warning(error) => self.report(Err(error)),
                Event::Close => return Ok(false),
            }
        }
        Ok(true)
    }

    /// Runs the terminal up to the present, or says that a frame's time was too short for that.
    fn catch_up(&mut self) -> bool {
        let now = Instant::now();
        let mut owed = self.pace.owed(now);
        while owed > 0 && now.elapsed() < FRAME_TIME {
            let clocks = self.station.advance(owed);
            self.pace.pay(clocks);
            owed -= clocks;
        }
        owed > 0
    }

    /// A failure here is told, and costs the user neither the window nor the program in it.
    fn serve_files(&mut self) {
        if let Some(area) = self.station.take_saved() {
            let stored = config::store(&self.flash, &area);
            self.report(stored.map(|()| format!("Saved the settings in {}", self.flash.display())));
        }
        if let Err(error) = self.station.update_line() {
            self.report(Err(error));
        }
        let printed = self.station.simulator.printer().take_received();
        if let Some(Err(error)) = self.printer.as_mut().map(|file| file.write_all(&printed)) {
            self.printer = None;
            self.report(Err(error).context("the printer's file takes no more"));
        }
    }

    fn report(&self, outcome: Result<String>) {
        (self.tell)(&outcome.unwrap_or_else(|error| format!("warning: {error:#}")));
    }

    fn screenshot(&self) -> Result<String> {
        let frame = self.picture.frame().context("there is no picture yet")?;
        let mut number = 1;
        loop {
            let name = format!("dotclock-{number}.png");
            match File::create_new(&name).and_then(|file| frame.write_png(file)) {
                Ok(()) => return Ok(format!("Wrote {name}")),
                Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
                Err(error) => return Err(error).context(format!("cannot write {name}")),
            }
        }
    }

    fn show(&mut self) {
        let now = Instant::now();
        if now < self.next_picture {
            return;
        }
        self.next_picture = (self.next_picture + FRAME_TIME).max(now);
        let title = self.title(now);
        self.window.set_title(title);
        let bells = self.station.simulator.bells();
        if std::mem::replace(&mut self.bells, bells) != bells {
            self.window.ring();
        }
        self.window.show(self.picture.renew(&mut self.station.simulator));
    }

    fn title(&mut self, now: Instant) -> String {
        let line = match self.station.link.line.ending() {
            Some(Ending::Clean(words) | Ending::Failed(words)) => words,
            None => self.station.link.line.name(),
        };
        let engine = self.station.simulator.options().engine_name();
        let speed = match self.pace.percent(now) {
            _ if self.station.is_pasting() => ", pasting".to_owned(),
            Some(percent) => format!(", {percent}% of real time"),
            None => String::new(),
        };
        match self.window.composition() {
            "" => format!("dotclock: {line} (Ctrl-Shift-O for Setup, {engine} engine{speed})"),
            // The terminal has no place for text that is not yet typed.
            text => format!("dotclock: {text}"),
        }
    }

    /// Until the next picture is due. What the line brings meanwhile would not be seen sooner.
    fn time_to_rest(&self) -> Duration {
        let time = self.next_picture.saturating_duration_since(Instant::now());
        if self.station.is_working() { time.min(NAP) } else { time }
    }
}
