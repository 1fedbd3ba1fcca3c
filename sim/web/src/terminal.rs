//! The terminal on the page, with the page as its host.
//!
//! The host's bytes wait here, and go no faster than keeps the receive ring below its stop level.
//! So nothing is lost under any handshake, and a Ctrl-S that is typed is a key like any other.

use std::collections::VecDeque;
use std::io::Read;

use anyhow::{Context, Result};
use dotclock_map::ROWS;
use dotclock_map::register::{RING_STOP_LEVEL, line};
use dotclock_sim::keys::{Key, Layout};
use dotclock_sim::settings::{self, Record, Settings, handshake};
use dotclock_sim::text::{TextReader, for_the_host, looks_like_text};
use dotclock_sim::{
    Frame, Handshake, Options, Picture, Position, Simulator, Stroke, Typist, Waiting,
};
use dotclock_trace::{Choice, Recording};
use serde_json::{Value, json};

use crate::choices;

/// In the ring and on the way to it. The margin is for those that are on the wire.
const MOST_UNHANDLED: usize = RING_STOP_LEVEL as usize - 32;
/// So much of a file's start shows whether it is text.
const SNIFFED_BYTES: usize = 1 << 16;

/// A terminal that is switched on.
pub struct Terminal {
    simulator: Simulator,
    typist: Typist,
    picture: Picture,
    /// As it started, or last saved them.
    settings: Settings,
    /// The flash chip's settings area at that time.
    saved: Vec<u8>,
    /// From the host.
    waiting: VecDeque<u8>,
    /// Whether the host sends back what it gets.
    echoes: bool,
    /// Since the last look.
    sent: Vec<u8>,
    bells: u64,
    /// Of the frozen screen, once a cell has been studied.
    recording: Option<Recording>,
}

impl Terminal {
    /// Switches it on, and runs it until it takes data.
    pub fn start(options: &Options) -> Result<Self> {
        let (settings, mut simulator) = (options.settings()?, Simulator::start(options)?);
        simulator.host().handshake = Handshake::None;
        let mut typist = Typist::default();
        typist.layout = Layout::of(&settings);
        Ok(Self {
            saved: simulator.settings_area(),
            simulator,
            typist,
            settings,
            picture: Picture::default(),
            waiting: VecDeque::new(),
            echoes: false,
            sent: Vec::new(),
            bells: 0,
            recording: None,
        })
    }

    /// Has the host send a capture as it is, or a text file decoded. Gives notes on that.
    pub fn play(&mut self, file: &[u8], echoes: bool) -> Result<Vec<String>> {
        self.echoes = echoes;
        if !is_text(&file[..file.len().min(SNIFFED_BYTES)]) {
            self.receive(file);
            return Ok(Vec::new());
        }
        let (mut reader, mut text) = (TextReader::new(file, None, &self.settings), Vec::new());
        reader.read_to_end(&mut text)?;
        self.receive(&text);
        // Their advice is about the command line.
        Ok(reader
            .notes()
            .iter()
            .filter_map(|note| note.split(". --").next())
            .map(String::from)
            .collect())
    }

    /// Has the host send these bytes.
    pub fn receive(&mut self, bytes: &[u8]) {
        self.waiting.extend(bytes);
    }

    /// Presses a key under the `held` ones and lets it go. The browser does the repeating.
    pub fn press(&mut self, held: &[String], key: &str) -> Result<()> {
        let named =
            |name: &str| Key::named(name).with_context(|| format!("there is no key {name}"));
        let held = held.iter().map(|name| named(name)).collect::<Result<Vec<Key>>>()?;
        let stroke = match key.parse::<char>() {
            Ok(letter) if held.contains(&Key::CTRL) => {
                Stroke::Character(held, letter.to_ascii_lowercase())
            }
            Ok(character) => Stroke::Character(held, character),
            Err(_) => Stroke::Chord([held, vec![named(key)?]].concat()),
        };
        self.typist.press(stroke, self.simulator.keyboard());
        self.typist.release(self.simulator.keyboard());
        Ok(())
    }

    /// Types a text, as fast as the terminal takes keys.
    pub fn paste(&mut self, text: &str) {
        self.typist.paste(text, self.simulator.keyboard());
    }

    /// Lets the terminal's time pass.
    pub fn run(&mut self, milliseconds: u64) {
        self.recording = None;
        for _ in 0..milliseconds {
            // A paste goes on only while the terminal is at rest, which more input would prevent.
            if !(self.typist.is_pasting() && self.simulator.waiting() == Waiting::Working) {
                self.feed();
            }
            let passed_by = self.typist.type_next(&mut self.simulator);
            self.simulator.step_ms(1);
            let mut sent = passed_by.map_or(Vec::new(), |each| for_the_host(each, &self.settings));
            sent.extend(self.simulator.host().take_received());
            if self.echoes {
                // An XOFF that came back would keep the terminal from ever sending the XON.
                let handshake = [settings::XOFF, settings::XON].map(|code| self.settings.get(code));
                for &byte in sent.iter().filter(|byte| !handshake.contains(byte)) {
                    self.waiting.push_back(byte);
                    self.waiting.extend((byte == b'\r').then_some(b'\n'));
                }
            }
            self.sent.extend(sent);
        }
        // These would grow for as long as the page is open.
        self.simulator.keyboard().commands.clear();
        self.simulator.printer().take_received();
    }

    /// Queues little more than the line carries in a millisecond, so that a freeze acts at once.
    fn feed(&mut self) {
        let (queued, unread) = (self.simulator.host().queued(), self.simulator.unread());
        let on_the_line = self.simulator.host_format().baud as usize / 8000 + 2;
        let room = on_the_line.min(MOST_UNHANDLED.saturating_sub(unread)).saturating_sub(queued);
        let bytes: Vec<u8> = self.waiting.drain(..room.min(self.waiting.len())).collect();
        self.simulator.host().queue(&bytes);
    }

    /// What has happened since the last look, and the picture if that has changed.
    pub fn look(&mut self) -> (Value, Vec<u8>) {
        let rgb = self.picture.renew(&mut self.simulator).map(Frame::rgb).unwrap_or_default();
        let (screen, raster) =
            (self.simulator.screen(), self.simulator.options().video.raster(false));
        let bells = self.simulator.bells();
        let look = json!({
            "rows": screen.to_string().lines().collect::<Vec<_>>(),
            "rowShare": f64::from(raster.text_lines()) / f64::from(raster.down.active) / ROWS as f64,
            "cursor": { "row": screen.cursor.row, "column": screen.cursor.column },
            "sent": std::mem::take(&mut self.sent),
            "breaks": std::mem::take(&mut self.simulator.host().breaks),
            "rang": std::mem::replace(&mut self.bells, bells) != bells,
            "backlog": self.waiting.len(),
            "saved": self.take_saved(),
            "format": self.format(),
        });
        (look, rgb)
    }

    /// A look at the screen as it is once the bytes on the line have come, with all lit that blinks.
    pub fn freeze(&mut self) -> Result<(Value, Vec<u8>)> {
        // A terminal that is blocked is still, too.
        self.simulator.advance(u64::from(self.simulator.clock_hz()) / 2).ok();
        let frame = self.simulator.frame()?;
        self.picture = Picture::default();
        Ok((self.look().0, frame.rgb()))
    }

    /// The page that `dotclock trace` writes for this cell.
    pub fn study(&mut self, cell: Position) -> Result<String> {
        self.simulator.rtl().context("The model has no signals to study: choose the gateware.")?;
        let recording = match self.recording.take() {
            Some(recording) => recording,
            None => Recording::take(&mut self.simulator)?,
        };
        let recording = self.recording.insert(recording);
        let selection = recording.select(Choice::Cell(cell))?;
        Ok(dotclock_trace::page(recording, &selection, "the frozen screen"))
    }

    /// The settings area and its choices, if a save has changed it and is over.
    fn take_saved(&mut self) -> Option<Value> {
        let area =
            (self.simulator.waiting() != Waiting::Working).then(|| self.simulator.settings_area());
        self.saved = area.filter(|area| *area != self.saved)?;
        let factory = self.simulator.options().factory.as_bytes();
        self.settings = Settings::resolve(factory, Record::newest(&self.saved).as_ref());
        self.typist.layout = Layout::of(&self.settings);
        Some(json!({ "flash": self.saved, "choices": choices::of_settings(&self.settings) }))
    }

    /// The host port's speed and frame, in the words of Web Serial.
    fn format(&self) -> Value {
        let format = self.simulator.host_format();
        let has = |bit| format.frame & bit != 0;
        let parity = match [line::PARITY, line::PARITY_FIXED, line::PARITY_ODD].map(has) {
            [false, ..] => "none",
            [true, false, false] => "even",
            [true, false, true] => "odd",
            [true, true, false] => "space",
            [true, true, true] => "mark",
        };
        let has_rts = self.settings.get(settings::HANDSHAKE) == handshake::HARDWARE;
        json!({
            "baudRate": format.baud,
            "dataBits": 8 - u8::from(has(line::SEVEN_BITS)),
            "stopBits": 1 + u8::from(has(line::TWO_STOP_BITS)),
            "parity": parity,
            "flowControl": if has_rts { "hardware" } else { "none" },
        })
    }
}

/// A text file from Windows is text too, though it would also play as a capture.
fn is_text(start: &[u8]) -> bool {
    let lines = start.split_inclusive(|&byte| byte == b'\n');
    let lines = lines.flat_map(|line| match line.strip_suffix(b"\r\n") {
        Some(text) => [text, b"\n"],
        None => [line, b""],
    });
    looks_like_text(&lines.collect::<Vec<_>>().concat())
}
