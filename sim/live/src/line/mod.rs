//! The far end: a program, a serial port or a TCP address, each behind one file that never blocks.

mod network;
mod program;
mod serial;
mod telnet;

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::os::fd::{AsFd, BorrowedFd, OwnedFd};
use std::path::PathBuf;

use anyhow::Result;
use dotclock_sim::LineFormat;
use dotclock_sim::settings::Settings;

pub use telnet::Protocol;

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

/// What differs from one kind of line to another.
trait FarEnd {
    /// Why the file has ended, or has given `error`.
    fn ending(&mut self, name: &str, error: Option<io::Error>) -> Option<Ending>;

    /// Whether it has gone, though the file is still open.
    fn has_left(&mut self) -> bool {
        false
    }

    /// The data among the bytes that came. Any answer goes in `outgoing`.
    fn decode(&mut self, bytes: &[u8], _outgoing: &mut Vec<u8>) -> Vec<u8> {
        bytes.to_vec()
    }

    fn encode(&mut self, data: &[u8], outgoing: &mut Vec<u8>) {
        outgoing.extend(data);
    }

    fn send_break(&mut self, _file: &File, _outgoing: &mut Vec<u8>) {}

    /// The terminal's speed, frame or saved settings have changed.
    fn follow(&mut self, _file: &File, _format: LineFormat, _settings: &Settings) -> Result<()> {
        Ok(())
    }
}

/// Nothing more is read while this much waits to be written, since it could only add replies.
const MOST_OUTGOING: usize = 1 << 16;

pub struct Line {
    name: String,
    file: File,
    far_end: Box<dyn FarEnd>,
    outgoing: Vec<u8>,
    /// Nothing more will come.
    drained: bool,
    ending: Option<Ending>,
}

impl Line {
    pub fn open(target: &Target, settings: &Settings, tell: &dyn Fn(&str)) -> Result<Self> {
        match target {
            Target::Program(command) => program::start(command, settings, tell),
            Target::Serial(path) => serial::open(path, settings),
            Target::Network(address, protocol) => network::connect(address, *protocol, settings),
        }
    }

    fn new(name: String, file: OwnedFd, far_end: impl FarEnd + 'static) -> Result<Self> {
        rustix::io::ioctl_fionbio(&file, true)?;
        let (file, far_end) = (File::from(file), Box::new(far_end));
        Ok(Self { name, file, far_end, outgoing: Vec::new(), drained: false, ending: None })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn ending(&self) -> Option<&Ending> {
        self.ending.as_ref()
    }

    /// The file to wait on for input, if any is wanted.
    pub fn readable(&self) -> Option<BorrowedFd<'_>> {
        (!self.drained && self.outgoing.len() < MOST_OUTGOING).then(|| self.file.as_fd())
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
            if most == 0 || self.readable().is_none() {
                return Vec::new();
            }
            let mut bytes = vec![0; most];
            match self.file.read(&mut bytes) {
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
        match self.file.write(&self.outgoing) {
            Ok(count) => drop(self.outgoing.drain(..count)),
            Err(failure) if is_passing(&failure) && !self.drained => {}
            // Reading finds out why, once it has all that came before.
            Err(_) => self.outgoing.clear(),
        }
    }

    pub fn send_break(&mut self) {
        self.far_end.send_break(&self.file, &mut self.outgoing);
    }

    pub fn follow(&mut self, format: LineFormat, settings: &Settings) -> Result<()> {
        self.far_end.follow(&self.file, format, settings)
    }
}

fn is_passing(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted)
}
