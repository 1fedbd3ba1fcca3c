//! What the worker can ask. `site/messages.d.ts` is the other side.

use anyhow::{Context, Result};
use dotclock_sim::Position;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::choices::{self, Choices};
use crate::terminal::Terminal;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Request {
    /// What there is to choose.
    Catalogue(()),
    /// Switches a new terminal on. The bytes are its saved settings, if any.
    Start(Choices),
    /// The bytes are a capture or a text file. The answer has notes on how it was read.
    Play {
        echo: bool,
    },
    /// The bytes have come from a serial port.
    Receive(()),
    /// Keys to hold, by name, and a key's name or a character.
    Press {
        held: Vec<String>,
        key: String,
    },
    Paste(String),
    Run {
        milliseconds: u64,
    },
    /// The answer's bytes are the picture's red, green and blue, if it has changed.
    Look(()),
    /// The same, once the screen is still and all that blinks is lit.
    Freeze(()),
    /// The answer's bytes are the page of that cell's trace.
    Study {
        row: usize,
        column: usize,
    },
}

/// The reply to a message: `{"Ok": …}` and some bytes, or `{"Err": "why"}`.
pub fn answer(terminal: &mut Option<Terminal>, message: &[u8]) -> Vec<u8> {
    let (json, bytes) = match serve(terminal, message) {
        Ok((value, bytes)) => (json!({ "Ok": value }), bytes),
        Err(error) => (json!({ "Err": format!("{error:#}") }), Vec::new()),
    };
    join(&json, &bytes)
}

/// A message of these two parts.
pub fn join(json: &Value, bytes: &[u8]) -> Vec<u8> {
    let json = json.to_string();
    let lengths = [json.len(), bytes.len()].map(|length| (length as u32).to_le_bytes());
    [lengths.as_flattened(), json.as_bytes(), bytes].concat()
}

/// The JSON and the bytes of a message.
pub fn split(message: &[u8]) -> Option<(&[u8], &[u8])> {
    let length = u32::from_le_bytes(*message.first_chunk()?);
    message.get(8..)?.split_at_checked(length as usize)
}

fn serve(terminal: &mut Option<Terminal>, message: &[u8]) -> Result<(Value, Vec<u8>)> {
    let (json, bytes) = split(message).context("the request is cut short")?;
    let mut value = Value::Null;
    match (serde_json::from_slice(json)?, terminal) {
        (Request::Catalogue(()), _) => value = choices::catalogue(),
        (Request::Start(choices), terminal) => {
            *terminal = Some(Terminal::start(&choices::options(&choices, bytes)?)?);
        }
        (_, None) => anyhow::bail!("the terminal is not switched on"),
        (Request::Play { echo }, Some(terminal)) => value = terminal.play(bytes, echo)?.into(),
        (Request::Receive(()), Some(terminal)) => terminal.receive(bytes),
        (Request::Press { held, key }, Some(terminal)) => terminal.press(&held, &key)?,
        (Request::Paste(text), Some(terminal)) => terminal.paste(&text),
        (Request::Run { milliseconds }, Some(terminal)) => terminal.run(milliseconds),
        (Request::Look(()), Some(terminal)) => return Ok(terminal.look()),
        (Request::Freeze(()), Some(terminal)) => return terminal.freeze(),
        (Request::Study { row, column }, Some(terminal)) => {
            return Ok((value, terminal.study(Position { row, column })?.into_bytes()));
        }
    }
    Ok((value, Vec::new()))
}
