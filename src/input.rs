//! The INPUT of `sim` and `trace`: a capture, a text file or a recording.

use std::io::{self, BufRead, BufReader, Read, Seek};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use dotclock_live::{Cast, Dialogue};
use dotclock_map::{COLUMNS, ROWS};
use dotclock_sim::Options;
use dotclock_sim::text::{self, Encoding, TextReader};

use crate::files;
use crate::progress::Progress;

/// The most that is taken from a pipe or a device, which may have no end.
const LONGEST_STREAM_MIB: u64 = 256;
/// So much of it is kept in memory, and the rest in a temporary file.
const IN_MEMORY_BYTES: usize = 4 << 20;
/// How much is looked at to tell what kind of file it is.
const START_BYTES: usize = 1 << 16;

type Bytes = BufReader<Box<dyn Read>>;

/// An input that has been opened, and is known to end.
pub struct Input {
    kind: Kind,
    length: u64,
}

enum Kind {
    Capture(Bytes),
    Text(Box<TextReader<Bytes>>),
    Recording(Box<Cast<Bytes>>),
}

impl Input {
    /// Opens a file that is text, in this encoding if one is given.
    pub fn text(
        path: &Path,
        encoding: Option<&'static Encoding>,
        options: &Options,
    ) -> Result<Self> {
        let (mut bytes, length) = open(path)?;
        suggest_ansi(bytes.fill_buf().unwrap_or_default(), options)?;
        let reader = TextReader::new(bytes, encoding, &options.settings()?);
        Ok(Self { kind: Kind::Text(Box::new(reader)), length })
    }

    /// Opens a file that is a recording if it starts as one, and otherwise a capture.
    pub fn capture(path: &Path, options: &Options) -> Result<Self> {
        let ((mut bytes, length), name) = (open(path)?, files::name(path));
        let start = bytes.fill_buf().with_context(|| format!("cannot read {name}"))?;
        if Cast::is_at_start_of(start) {
            let cast = Cast::open(&name, bytes)?;
            advise(cast.size(), options)?;
            return Ok(Self { kind: Kind::Recording(Box::new(cast)), length });
        }
        suggest_ansi(start, options)?;
        if text::looks_like_text(start) {
            files::tell(
                "hint: this looks like a text file. --text decodes it, and sends each line feed as CR LF",
            );
        }
        Ok(Self { kind: Kind::Capture(bytes), length })
    }

    /// The host sends all of it, and then `keys` are typed.
    pub fn play(self, dialogue: &mut Dialogue, keys: &str) -> Result<()> {
        let mut progress = Progress::new(self.length);
        let progress = |done| progress.set(done);
        match self.kind {
            Kind::Capture(bytes) => dialogue.play(bytes, keys, progress),
            Kind::Recording(cast) => {
                dialogue.replay(*cast, progress).and_then(|()| dialogue.keys(keys))
            }
            Kind::Text(mut reader) => {
                let outcome = dialogue.play(&mut reader, keys, progress);
                reader.notes().iter().for_each(|note| files::tell(format_args!("note: {note}")));
                outcome
            }
        }
    }

    /// Whether it has a duration of its own.
    pub fn is_timed(&self) -> bool {
        matches!(self.kind, Kind::Recording(_))
    }
}

/// A stream is read to its end first: the simulation would take hours to reach the limit.
fn open(path: &Path) -> Result<(Bytes, u64)> {
    let (input, length) = match files::open(path)? {
        (file, Some(length)) => (file, length),
        (stream, None) => {
            spool(stream).with_context(|| format!("cannot read {}", files::name(path)))?
        }
    };
    Ok((BufReader::with_capacity(START_BYTES, input), length))
}

fn spool(stream: impl Read) -> Result<(Box<dyn Read>, u64)> {
    let mut copy = tempfile::spooled_tempfile(IN_MEMORY_BYTES);
    let length = io::copy(&mut stream.take((LONGEST_STREAM_MIB << 20) + 1), &mut copy)?;
    ensure!(
        length <= LONGEST_STREAM_MIB << 20,
        "it is over the limit of {LONGEST_STREAM_MIB} MiB for a pipe or a device. \
         If it has an end, save it and name the file, which may be of any length"
    );
    copy.rewind()?;
    Ok((Box::new(copy), length))
}

/// A recording is most likely from a terminal that is unlike ours.
fn advise(size: Option<(u64, u64)>, options: &Options) -> Result<()> {
    let ours = (COLUMNS as u64, ROWS as u64 - 1);
    if let Some((columns, rows)) = size.filter(|&size| size != ours) {
        files::tell(format_args!(
            "note: it was recorded at {columns}x{rows}, and this terminal is {}x{}",
            ours.0, ours.1
        ));
    }
    if !options.settings()?.personality().is_ansi() {
        files::tell("hint: a recording from one of today's terminals needs --terminal vt102");
    }
    Ok(())
}

/// To the other types `ESC [` is a command of their own, such as the H-29's hold screen.
fn suggest_ansi(start: &[u8], options: &Options) -> Result<()> {
    let terminal = options.settings()?.personality();
    // The H-29 takes `ESC <` as the order to change to ANSI.
    let mut commands =
        start.split(|&byte| byte == 0x1b).skip(1).take_while(|rest| !rest.starts_with(b"<"));
    if !terminal.is_ansi() && commands.any(is_control_sequence) {
        files::tell(format_args!(
            "hint: this has ANSI sequences, which mean something else to {}. Try --terminal vt102",
            terminal.name()
        ));
    }
    Ok(())
}

/// Whether what follows an ESC is plainly one of ECMA-48's commonest commands.
fn is_control_sequence(command: &[u8]) -> bool {
    let Some(rest) = command.strip_prefix(b"[") else { return false };
    let parameters = rest.iter().take_while(|byte| b"0123456789;?".contains(byte)).count();
    let finals: &[u8] = if parameters > 0 { b"ABCDGHJKdfhlmr" } else { b"HJKm" };
    // Without parameters, it might be that command and then a word.
    let is_word =
        parameters == 0 && rest.get(1).is_some_and(u8::is_ascii_lowercase) && rest[0] != b'm';
    rest.get(parameters).is_some_and(|last| finals.contains(last)) && !is_word
}
