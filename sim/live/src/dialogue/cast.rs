//! asciinema's recordings: the asciicast format, versions 2 and 3.
//!
//! The first line is a JSON object, and each further one is `[time, code, data]`. In version 2 the
//! time counts from the start, and in version 3 from the event before. Only the code `o`, output,
//! concerns a terminal.

use std::io::{BufRead, Read};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;

use super::LONGEST_PAUSE;

const LONGEST_LINE: u64 = 16 << 20;
const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

/// A recording, which is read as it is played.
pub struct Cast<R> {
    name: String,
    input: R,
    lines_read: usize,
    bytes_read: u64,
    header: Value,
    /// In seconds: the last event's time as recorded, and with long pauses shortened.
    recorded: f64,
    played: f64,
}

impl Cast<()> {
    /// Whether a file that starts with these bytes is a recording, of any version.
    pub fn is_at_start_of(start: &[u8]) -> bool {
        let start = start.strip_prefix(BYTE_ORDER_MARK).unwrap_or(start);
        let first = serde_json::Deserializer::from_slice(start).into_iter::<Value>().next();
        first.and_then(Result::ok).is_some_and(|header| {
            header["version"].is_u64()
                && (header["width"].is_u64() || header["term"]["cols"].is_u64())
        })
    }
}

impl<R: BufRead> Cast<R> {
    /// Reads the header. Errors call the recording `name`.
    pub fn open(name: &str, input: R) -> Result<Self> {
        let (name, header) = (name.to_owned(), Value::Null);
        let mut cast =
            Self { name, input, lines_read: 0, bytes_read: 0, header, recorded: 0.0, played: 0.0 };
        let line = cast.next_line().with_context(|| cast.place())?.unwrap_or_default();
        cast.header = serde_json::from_slice(&line).unwrap_or_default();
        ensure!(
            cast.header["version"] == 2 || cast.header["version"] == 3,
            "{} is not an asciinema recording of version 2 or 3. `asciinema convert` makes one",
            cast.name
        );
        Ok(cast)
    }

    /// The columns and rows of the terminal that it was made on.
    pub fn size(&self) -> Option<(u64, u64)> {
        let (header, term) = (&self.header, &self.header["term"]);
        let size = |columns: &Value, rows: &Value| columns.as_u64().zip(rows.as_u64());
        size(&header["width"], &header["height"]).or(size(&term["cols"], &term["rows"]))
    }

    pub(super) fn bytes_read(&self) -> u64 {
        self.bytes_read
    }

    /// The next event's time from the start, and its output if it has any.
    pub(super) fn next_event(&mut self) -> Result<Option<(Duration, Vec<u8>)>> {
        let event =
            self.next_line().and_then(|line| line.map(|line| self.event(&line)).transpose());
        event.with_context(|| self.place())
    }

    fn event(&mut self, line: &[u8]) -> Result<(Duration, Vec<u8>)> {
        let event = serde_json::from_slice::<(f64, String, Value)>(line);
        let (time, code, data) = event.ok().context("expected [time, code, data] in JSON")?;
        let pause = if self.header["version"] == 2 { time - self.recorded } else { time }.max(0.0);
        self.recorded += pause;
        let limit = self.header["idle_time_limit"].as_f64().filter(|limit| *limit > 0.0);
        let pause = limit.map_or(pause, |limit| pause.min(limit));
        ensure!(
            pause <= LONGEST_PAUSE.as_secs_f64(),
            "this pause is over the limit of {LONGEST_PAUSE:?}. \
             An idle_time_limit in the first line shortens it"
        );
        self.played += pause;
        let output = match (code.as_str(), data) {
            ("o", Value::String(output)) => output.into_bytes(),
            ("o", _) => bail!("its output is not a string"),
            _ => Vec::new(),
        };
        Ok((Duration::from_secs_f64(self.played), output))
    }

    /// The next that is neither blank nor a comment.
    fn next_line(&mut self) -> Result<Option<Vec<u8>>> {
        loop {
            let mut line = Vec::new();
            let length =
                self.input.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut line)? as u64;
            self.lines_read += 1;
            self.bytes_read += length;
            ensure!(length < LONGEST_LINE, "it is over the limit of {} MiB", LONGEST_LINE >> 20);
            match line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&line).trim_ascii() {
                _ if length == 0 => return Ok(None),
                [] | [b'#', ..] => {}
                line => return Ok(Some(line.to_vec())),
            }
        }
    }

    fn place(&self) -> String {
        format!("{}, line {}", self.name, self.lines_read)
    }
}
