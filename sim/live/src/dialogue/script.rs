//! A dialogue written down, one step a line. docs/dialogues.md describes the steps.

use std::fs::File;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result};
use dotclock_map::COLUMNS;
use dotclock_sim::text;

use super::{Dialogue, LONGEST_PAUSE, Mistake, PATIENCE};

/// The steps of a dialogue.
#[derive(Clone, Debug)]
pub struct Script {
    name: String,
    /// Each with the number of its line.
    steps: Vec<(usize, Step)>,
}

#[derive(Clone, Debug, PartialEq)]
enum Step {
    Send(Vec<u8>),
    Keys(String),
    Wait(String, Duration),
    Sleep(Duration),
    Png(PathBuf),
    Expect(PathBuf),
}

impl Script {
    /// Reads a script's file, in any usual encoding and with any line ends. Errors call it `name`.
    pub fn parse(name: &str, file: &[u8]) -> Result<Self> {
        let text = text::decode(file).with_context(|| format!("cannot read {name}"))?;
        let mut script = Self { name: name.to_owned(), steps: Vec::new() };
        for (line, number) in text.lines().map(str::trim).zip(1..) {
            if !line.is_empty() && !line.starts_with('#') {
                let step = step(line).map_err(|problem| script.mistake(number, &problem))?;
                script.steps.push((number, step));
            }
        }
        Ok(script)
    }

    /// Whether it has no steps.
    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    /// Takes the steps, up to the first that fails. The error names its line.
    pub fn run(&self, dialogue: &mut Dialogue) -> Result<()> {
        // Which keys there are depends on the terminal's layout, so parsing could not tell.
        for (number, step) in &self.steps {
            if let Step::Keys(keys) = step {
                let scan_codes = dialogue.terminal().scan_codes(keys);
                scan_codes.map_err(|error| self.mistake(*number, &error.to_string()))?;
            }
        }
        self.steps.iter().try_for_each(|(number, step)| {
            take(step, dialogue).with_context(|| format!("{}, line {number}", self.name))
        })
    }

    fn mistake(&self, number: usize, problem: &str) -> Mistake {
        Mistake(format!("{}, line {number}: {problem}", self.name))
    }
}

fn take(step: &Step, dialogue: &mut Dialogue) -> Result<()> {
    match step {
        Step::Send(bytes) => dialogue.send(bytes),
        Step::Keys(keys) => dialogue.keys(keys),
        Step::Wait(text, limit) => dialogue.look_for(text, *limit),
        Step::Sleep(time) => dialogue.sleep(*time),
        Step::Expect(path) => dialogue.expect(path),
        Step::Png(path) => {
            let frame = dialogue.frame()?;
            let written = File::create(path).and_then(|file| frame.write_png(file));
            written.with_context(|| format!("cannot write {}", path.display()))
        }
    }
}

fn step(line: &str) -> Result<Step, String> {
    let (word, rest) = line.split_at(line.find([' ', '\t', '"']).unwrap_or(line.len()));
    let alone = || match string(rest)? {
        (bytes, "") => Ok(bytes),
        (_, more) => Err(format!("{word} takes one string, and {more:?} follows it")),
    };
    match word.to_lowercase().as_str() {
        "send" => Ok(Step::Send(alone()?)),
        "keys" => Ok(Step::Keys(as_text(alone()?)?)),
        "png" => Ok(Step::Png(as_text(alone()?)?.into())),
        "expect" => Ok(Step::Expect(as_text(alone()?)?.into())),
        "sleep" => Ok(Step::Sleep(time(without_comment(rest))?)),
        "wait" => {
            let (bytes, limit) = string(rest)?;
            let text = as_text(bytes)?;
            if text.contains(char::is_control) || text.chars().count() > COLUMNS {
                return Err(format!(
                    "no row could hold this: a row has {COLUMNS} characters, and no control codes"
                ));
            }
            Ok(Step::Wait(text, if limit.is_empty() { PATIENCE } else { time(limit)? }))
        }
        _ => Err(format!(
            "there is no step {:?}. The steps are send, keys, wait, sleep, png and expect",
            word.chars().take(20).collect::<String>()
        )),
    }
}

/// The string in quotes that `text` starts with, and what follows it but for a comment.
fn string(text: &str) -> Result<(Vec<u8>, &str), String> {
    let inside = text.trim_start().strip_prefix('"');
    let mut characters = inside.ok_or("expected a string in straight double quotes")?.chars();
    let mut bytes = Vec::new();
    loop {
        match characters.next().ok_or("the string has no closing quote")? {
            '"' => return Ok((bytes, without_comment(characters.as_str()))),
            '\\' => bytes.push(match characters.next() {
                Some('r') => b'\r',
                Some('n') => b'\n',
                Some('t') => b'\t',
                Some('e') => 0x1b,
                Some('\\') => b'\\',
                Some('"') => b'"',
                Some('x') => {
                    let mut digit = || characters.next()?.to_digit(16);
                    let digits = digit().zip(digit()).ok_or(r"\x takes two hexadecimal digits")?;
                    (16 * digits.0 + digits.1) as u8
                }
                _ => return Err(r#"the escapes are \r, \n, \t, \e, \xNN, \\ and \""#.to_owned()),
            }),
            other => bytes.extend(other.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
}

fn without_comment(text: &str) -> &str {
    text.split_once('#').map_or(text, |(before, _)| before).trim()
}

fn as_text(bytes: Vec<u8>) -> Result<String, String> {
    String::from_utf8(bytes).map_err(|_| "only send takes bytes that are not UTF-8".to_owned())
}

fn time(text: &str) -> Result<Duration, String> {
    let in_unit = |unit, seconds: f64| {
        let count: f64 = text.strip_suffix(unit)?.trim_end().parse().ok()?;
        Some(count * seconds).filter(|seconds| *seconds >= 0.0)
    };
    match in_unit("ms", 0.001).or(in_unit("s", 1.0)) {
        Some(seconds) if seconds <= LONGEST_PAUSE.as_secs_f64() => {
            Ok(Duration::from_secs_f64(seconds.abs()))
        }
        Some(_) => Err(format!("{text} is over the limit of {LONGEST_PAUSE:?}")),
        None => Err(format!("expected a time such as 200ms or 2s, and found {text:?}")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_escape_is_its_byte_and_a_hash_in_a_string_is_no_comment() {
        let line = r##"send "\r\n\t\e\x00\xfF\\\"#é" # "a remark""##;
        assert_eq!(step(line), Ok(Step::Send(b"\r\n\t\x1b\0\xff\\\"#\xc3\xa9".to_vec())));
    }

    #[test]
    fn a_time_has_a_unit_and_may_have_a_fraction() {
        for (text, milliseconds) in [("200ms", 200), ("2s", 2000), ("1.5 s", 1500), ("0s", 0)] {
            assert_eq!(time(text), Ok(Duration::from_millis(milliseconds)));
        }
        for text in ["2", "s", "-1s", "NaNs", "infs", "3601s", "2m", ""] {
            assert!(time(text).is_err(), "{text}");
        }
    }
}
