//! The TeleVideo 950, on the gateware and the model side by side.

mod editing;
mod keys;
mod picture;
mod ports;
mod rows;

use dotclock_test_support::Pair;

fn tvi() -> Pair {
    Pair::new("tvi950")
}

/// The text with ESC for each `␛`.
fn escaped(text: &str) -> String {
    text.replace('␛', "\x1b")
}

/// Addresses the cursor, counting from 0.
fn at(row: u8, column: u8) -> String {
    format!("\x1b={}{}", char::from(row + 32), char::from(column + 32))
}

/// Two rows in protect mode, in which the capitals are protected.
const FORM: &str = "␛*␛)AB␛(abc␛)CD␛(def\r\ngh␛)EF␛(ij␛&\x1e";

/// After `start`, each input must give these rows (joined by `|`) and this cursor.
#[track_caller]
fn check(start: &str, cases: &[(&str, &str, (usize, usize))]) {
    let mut terminal = tvi();
    for &(input, rows, cursor) in cases {
        terminal.send(escaped(&format!("␛r␛O␛e ␛*{start}{input}")));
        assert_eq!((&*terminal.rows().join("|"), terminal.cursor()), (rows, cursor), "{input:?}");
    }
}

/// What goes to the host after these bytes, with `␛` for each ESC.
#[track_caller]
fn reply(terminal: &mut Pair, bytes: &str) -> String {
    String::from_utf8(terminal.send(escaped(bytes)).sent()).unwrap().replace('\x1b', "␛")
}

/// The same after these keys.
#[track_caller]
fn typed(terminal: &mut Pair, keys: &str) -> String {
    reply(terminal.keys(keys), "")
}
