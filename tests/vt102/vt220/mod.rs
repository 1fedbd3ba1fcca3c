//! The `vt220` terminal type: what it has beyond the VT102.

mod characters;
mod commands;
mod keys;
mod programs;
mod vttest;

use dotclock_test_support::Pair;

use crate::escaped;

const LATIN_1: (&str, &str) = ("host-encoding", "latin1");

fn vt220(settings: &[(&str, &str)]) -> Pair {
    Pair::with("vt220", settings)
}

/// Sends each character as one byte, with ESC for `␛`.
#[track_caller]
fn send<'a>(terminal: &'a mut Pair, text: &str) -> &'a mut Pair {
    terminal.send(escaped(text).chars().map(|each| u8::try_from(each).unwrap()).collect::<Vec<_>>())
}

/// What has gone to the host, written in the same way.
#[track_caller]
fn sent(terminal: &mut Pair) -> String {
    terminal.sent().into_iter().map(char::from).collect::<String>().replace('\x1b', "␛")
}
