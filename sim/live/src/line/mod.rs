//! The far end: a program, a serial port or a TCP address, each behind a stream that never blocks.

mod network;
mod telnet;

use std::ffi::OsString;
use std::io::{self, ErrorKind, Read, Write};
use std::path::PathBuf;

use anyhow::Result;
use dotclock_sim::LineFormat;
use dotclock_sim::settings::Settings;

pub use telnet::Protocol;

use crate::platform;

/// What to attach the terminal to.
#[derive(Clone, Debug)]
pub enum Target {
    /// A command and its arguments, on a pty. If empty, the user's shell.
    Program(Vec<OsString>),
    /// A serial port.
    Serial(PathBuf),
    /// `HOST:PORT`.
    Network(String, Protocol),
}

impl Target {
    /// A command and its arguments, on a pty.
    pub fn program(words: impl IntoIterator<Item = impl Into<OsString>>) -> Self {
        Self::Program(words.into_iter().map(Into::into).collect())
    }

    /// The settings that differ from a board's, until the user chooses otherwise.
    pub(crate) fn defaults(&self) -> &'static [(&'static str, &'static str)] {
        // With RTS and CTS, no byte of a program's output can stop the keyboard.
        const OUT_OF_BAND: (&str, &str) = ("handshake", "hardware");
        match self {
            Self::Program(_) => &[("terminal", "vt102"), ("remote-transmit", "off"), OUT_OF_BAND],
            Self::Serial(_) => &[],
            Self::Network(..) => &[OUT_OF_BAND],
        }
    }

    /// Each kind has its own, so that what suits an old host never reaches a shell.
    pub(crate) fn settings_file(&self) -> &'static str {
        match self {
            Self::Program(_) => "program.flash",
            Self::Serial(_) => "serial.flash",
            Self::Network(..) => "network.flash",
        }
    }
}

/// How a line closed, in words for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The far end was done.
    Clean(String),
    /// The program failed, or the line broke.
    Failed(String),
}

/// Bytes both ways. With nothing to read or no room to write, it gives a passing error at once.
pub trait Stream: Read + Write {}

impl<T: Read + Write> Stream for T {}

/// What differs from one kind of line to another.
pub trait FarEnd {
    /// Why the stream has ended, or has given `error`.
    fn ending(&mut self, name: &str, error: Option<io::Error>) -> Option<Ending>;

    /// Whether it has gone, though the stream is still open.
    fn has_left(&mut self) -> bool {
        false
    }

    /// The data among the bytes that came. Any answer goes in `outgoing`.
    fn decode(&mut self, bytes: &[u8], _outgoing: &mut Vec<u8>) -> Vec<u8> {
        bytes.to_vec()
    }

    /// Adds `data` to `outgoing`, as the line carries it.
    fn encode(&mut self, data: &[u8], outgoing: &mut Vec<u8>) {
        outgoing.extend(data);
    }

    /// Sends a break, if this kind of line has any.
    fn send_break(&mut self, _outgoing: &mut Vec<u8>) {}

    /// The terminal's speed, frame or saved settings have changed.
    fn follow(&mut self, _format: LineFormat, _settings: &Settings) -> Result<()> {
        Ok(())
    }
}

/// Nothing more is read while this much waits to be written, since it could only add replies.
const MOST_OUTGOING: usize = 1 << 16;

/// An open line.
pub struct Line {
    name: String,
    stream: Box<dyn Stream>,
    far_end: Box<dyn FarEnd>,
    outgoing: Vec<u8>,
    /// Nothing more will come.
    drained: bool,
    ending: Option<Ending>,
}

impl Line {
    /// Opens it for a terminal with these settings. `tell` gets any warning.
    pub fn open(target: &Target, settings: &Settings, tell: &dyn Fn(&str)) -> Result<Self> {
        match target {
            Target::Program(command) => platform::start_program(command, settings, tell),
            Target::Serial(path) => platform::open_serial(path, settings),
            Target::Network(address, protocol) => network::connect(address, *protocol, settings),
        }
    }

    /// A line that messages call `name`.
    pub fn new(
        name: String,
        stream: impl Stream + 'static,
        far_end: impl FarEnd + 'static,
    ) -> Self {
        let (stream, far_end) = (Box::new(stream), Box::new(far_end));
        Self { name, stream, far_end, outgoing: Vec::new(), drained: false, ending: None }
    }

    /// The program, the port or the address.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// How it has closed, once all that came before has been received.
    pub fn ending(&self) -> Option<&Ending> {
        self.ending.as_ref()
    }

    /// Whether the far end has yet to take something that was sent.
    pub fn is_backed_up(&self) -> bool {
        !self.outgoing.is_empty()
    }

    /// Up to `most` bytes. The rest stay with the kernel, which holds the sender back.
    pub fn receive(&mut self, most: usize) -> Vec<u8> {
        // Asked before reading, so that a program's last words are not missed.
        let has_left = self.far_end.has_left();
        if has_left {
            self.outgoing.clear();
        }
        let mut error = None;
        if !self.drained {
            if most == 0 || self.outgoing.len() >= MOST_OUTGOING {
                return Vec::new();
            }
            let mut bytes = vec![0; most];
            match self.stream.read(&mut bytes) {
                Ok(0) => {}
                Ok(count) => return self.far_end.decode(&bytes[..count], &mut self.outgoing),
                Err(failure) if is_passing(&failure) && !has_left => return Vec::new(),
                Err(failure) => error = Some(failure),
            }
            self.drained = true;
        }
        if self.ending.is_none() {
            self.ending = self.far_end.ending(&self.name, error);
        }
        Vec::new()
    }

    /// Sends `data` after all that still waits, as far as the far end takes it now.
    pub fn send(&mut self, data: &[u8]) {
        self.far_end.encode(data, &mut self.outgoing);
        if self.outgoing.is_empty() {
            return;
        }
        match self.stream.write(&self.outgoing) {
            Ok(count) => drop(self.outgoing.drain(..count)),
            Err(failure) if is_passing(&failure) && !self.drained => {}
            // Reading finds out why, once it has all that came before.
            Err(_) => self.outgoing.clear(),
        }
    }

    /// Sends a break, if this kind of line has any.
    pub fn send_break(&mut self) {
        self.far_end.send_break(&mut self.outgoing);
    }

    /// Takes on the terminal's speed, frame and handshake, if this kind of line has any.
    pub fn follow(&mut self, format: LineFormat, settings: &Settings) -> Result<()> {
        self.far_end.follow(format, settings)
    }
}

fn is_passing(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted)
        || cfg!(windows) && error.kind() == ErrorKind::TimedOut
}
