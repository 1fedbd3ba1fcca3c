//! Text files as people save them, turned into what a terminal takes.

use std::collections::VecDeque;
use std::io::{self, Read};

use dotclock_map::cp437::UPPER_HALF;
pub use encoding_rs::Encoding;
use encoding_rs::{Decoder, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::UnicodeNormalization;

use crate::settings::{Setting, Settings};

const CHUNK_BYTES: u64 = 1 << 16;
const END_OF_FILE_MARK: char = '\x1a';

/// Whether the start of a file is plainly text that needs [`TextReader`], and not a capture.
pub fn looks_like_text(start: &[u8]) -> bool {
    let has_controls = start.iter().any(|&byte| byte < b' ' && !b"\n\t".contains(&byte));
    Encoding::for_bom(start).is_some() || !has_controls && start.contains(&b'\n')
}

/// The whole of a text file, in any encoding that [`TextReader`] finds by itself, with line feeds
/// for line ends.
pub fn decode(file: &[u8]) -> io::Result<String> {
    let text = io::read_to_string(TextReader::to_unicode(file, None))?;
    Ok(text.replace("\r\n", "\n"))
}

/// Whether a terminal with these settings reads its host's bytes as UTF-8.
pub fn takes_utf8(settings: &Settings) -> bool {
    HostEncoding::of(settings) == Some(HostEncoding::Utf8)
}

/// How a host and its terminal write the characters outside ASCII.
#[derive(Clone, Copy, PartialEq, Eq)]
enum HostEncoding {
    Utf8,
    Latin1,
    Cp437,
    Ascii,
}

impl HostEncoding {
    /// The `host-encoding` setting, on a type that has it.
    fn of(settings: &Settings) -> Option<Self> {
        use HostEncoding::*;
        let names = [("utf-8", Utf8), ("latin1", Latin1), ("cp437", Cp437), ("ascii", Ascii)];
        let chosen = names.iter().find(|(name, _)| is_chosen(settings, "host-encoding", name));
        chosen.map(|&(_, encoding)| encoding)
    }

    /// The bytes of a character, if it has any.
    fn encode(self, character: char, buffer: &mut [u8; 4]) -> Option<&[u8]> {
        buffer[0] = match (self, character) {
            (Self::Utf8, _) => return Some(character.encode_utf8(buffer).as_bytes()),
            (_, ..='\x7f') | (Self::Latin1, '\u{a0}'..='ÿ') => character as u8,
            (Self::Cp437, _) => 0x80 + UPPER_HALF.iter().position(|&each| each == character)? as u8,
            _ => return None,
        };
        Some(&buffer[..1])
    }
}

/// What the host gets for a character that no key of the terminal types. It is in the terminal's
/// `host-encoding`, and nothing if that lacks it. On a type without that setting it is UTF-8.
pub fn for_the_host(character: char, settings: &Settings) -> Vec<u8> {
    let encoding = HostEncoding::of(settings).unwrap_or(HostEncoding::Utf8);
    encoding.encode(character, &mut [0; 4]).unwrap_or_default().to_vec()
}

/// Whether the terminal's type has the setting `key`, and it is at `choice`.
fn is_chosen(settings: &Settings, key: &str, choice: &str) -> bool {
    Setting::find(key).is_some_and(|setting| {
        setting.label_in(settings.personality()).is_some()
            && settings.text(setting).to_string() == choice
    })
}

/// Decodes a text file as it is read, and gives it with CR LF line ends: in the terminal's
/// `host-encoding` as far as it has one, and otherwise in the nearest ASCII.
pub struct TextReader<R> {
    input: R,
    given: Option<&'static Encoding>,
    source: Option<Source>,
    target: HostEncoding,
    tilde_is_command: bool,
    undecoded: Vec<u8>,
    /// The last character waits, since an accent or the end of the file may follow it.
    held: String,
    after_cr: bool,
    ready: VecDeque<u8>,
    ended: bool,
    windows_bytes: u64,
    replaced: u64,
}

enum Source {
    /// UTF-8, and Windows-1252 wherever it is not.
    Unmarked,
    Known(Decoder),
}

impl<R: Read> TextReader<R> {
    /// For a terminal with these settings. Without an `encoding`, the file's start decides.
    pub fn new(input: R, encoding: Option<&'static Encoding>, settings: &Settings) -> Self {
        Self {
            target: HostEncoding::of(settings).unwrap_or(HostEncoding::Ascii),
            tilde_is_command: is_chosen(settings, "lead-in", "tilde"),
            ..Self::to_unicode(input, encoding)
        }
    }

    fn to_unicode(input: R, encoding: Option<&'static Encoding>) -> Self {
        Self {
            input,
            given: encoding,
            source: None,
            target: HostEncoding::Utf8,
            tilde_is_command: false,
            undecoded: Vec::new(),
            held: String::new(),
            after_cr: false,
            ready: VecDeque::new(),
            ended: false,
            windows_bytes: 0,
            replaced: 0,
        }
    }

    /// What it has had to guess or change so far, in words.
    pub fn notes(&self) -> Vec<String> {
        let notes = [
            (
                self.windows_bytes,
                "bytes that are not UTF-8 and were read as Windows-1252",
                "--encoding names another encoding",
            ),
            (
                self.replaced,
                "characters that were sent as the nearest that this terminal can show",
                "--terminal vt102 shows more, while its host-encoding is utf-8",
            ),
        ];
        notes
            .iter()
            .filter(|(count, ..)| *count > 0)
            .map(|(count, what, advice)| format!("{what}: {count}. {advice}"))
            .collect()
    }

    fn refill(&mut self) -> io::Result<()> {
        self.ended = (self.input.by_ref().take(CHUNK_BYTES).read_to_end(&mut self.undecoded)?
            as u64)
            < CHUNK_BYTES;
        let mut text = std::mem::take(&mut self.held);
        let mut source = self.source.take().map_or_else(|| self.detect(), Ok)?;
        match &mut source {
            Source::Unmarked => self.decode_unmarked(&mut text),
            Source::Known(decoder) => {
                text.reserve(decoder.max_utf8_buffer_length(self.undecoded.len()).unwrap_or(0));
                // There is room for all of it, and what is malformed becomes U+FFFD.
                let _ = decoder.decode_to_string(&self.undecoded, &mut text, self.ended);
                self.undecoded.clear();
            }
        }
        self.source = Some(source);

        let mut text: String = if text.is_ascii() { text } else { text.nfc().collect() };
        if !self.ended || text.ends_with(END_OF_FILE_MARK) {
            self.held.extend(text.pop());
        }
        text.chars().for_each(|character| self.encode(character));
        Ok(())
    }

    fn detect(&self) -> io::Result<Source> {
        let start = &self.undecoded;
        if start.starts_with(b"\xff\xfe\0\0") || start.starts_with(b"\0\0\xfe\xff") {
            return Err(io::Error::other("it is in UTF-32. Save it as UTF-8"));
        }
        // UTF-16 without a mark gives itself away by the zero halves of its ASCII.
        let mostly_zeros = |first: usize| {
            start.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count() > start.len() / 4
        };
        let guess = match (mostly_zeros(0), mostly_zeros(1)) {
            (true, false) => Some(UTF_16BE),
            (false, true) => Some(UTF_16LE),
            _ => None,
        };
        let marked = Encoding::for_bom(start).map(|_| UTF_8);
        // The decoder follows a byte-order mark whatever it was made for.
        Ok(self
            .given
            .or(guess)
            .or(marked)
            .map_or(Source::Unmarked, |encoding| Source::Known(encoding.new_decoder())))
    }

    fn decode_unmarked(&mut self, text: &mut String) {
        let bytes = std::mem::take(&mut self.undecoded);
        let mut chunks = bytes.utf8_chunks().peekable();
        while let Some(chunk) = chunks.next() {
            text.push_str(chunk.valid());
            if chunks.peek().is_none() && !self.ended {
                self.undecoded = chunk.invalid().to_vec();
            } else {
                self.windows_bytes += chunk.invalid().len() as u64;
                text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
            }
        }
    }

    fn encode(&mut self, character: char) {
        let after_cr = std::mem::replace(&mut self.after_cr, character == '\r');
        let (is_command, buffer) = (character == '~' && self.tilde_is_command, &mut [0; 4]);
        match (character, self.target.encode(character, buffer)) {
            ('\n', _) if after_cr => {}
            ('\u{feff}', _) => {}
            ('\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}', _) => self.ready.extend(b"\r\n"),
            (_, Some(bytes)) if !is_command => self.ready.extend(bytes),
            _ => {
                self.replaced += 1;
                let nearest = deunicode::deunicode_char(character).unwrap_or("?");
                let shown = nearest.bytes().filter(|byte| !byte.is_ascii_control());
                self.ready.extend(
                    shown.map(
                        |byte| if byte == b'~' && self.tilde_is_command { b'-' } else { byte },
                    ),
                );
            }
        }
    }
}

impl<R: Read> Read for TextReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.ready.is_empty() && !self.ended {
            self.refill()?;
        }
        self.ready.read(buffer)
    }
}
