//! The `vt102` and `vt220` terminal types, and the faults of other hardware terminals in every type.

mod colour;
mod commands;
mod encodings;
mod faults;
mod frames;
mod keys;
mod modes;
mod outside;
mod printing;
mod programs;
mod random;
mod reports;
mod session;
mod unicode;
mod vt220;
mod vt52;
mod vttest;

use dotclock_sim::{Options, Video};
use dotclock_test_support::Pair;

fn vt102() -> Pair {
    Pair::new("vt102")
}

/// On VGA, since the native raster shows colours by reversing cells.
fn coloured() -> Pair {
    let settings = [("terminal", "vt102"), ("colour", "on"), ("baud", "921600")];
    let vga = Options::default().video(Video::Vga);
    Pair::start(settings.iter().fold(vga, |options, (key, to)| options.set(key, to).unwrap()))
}

/// The text with ESC for each `␛`.
fn escaped(text: &str) -> String {
    text.replace('␛', "\x1b")
}

/// Each input, after a reset, must give these rows (joined by `|`) and this cursor.
#[track_caller]
fn check(cases: &[(&str, &str, (usize, usize))]) {
    let mut terminal = vt102();
    for &(input, rows, cursor) in cases {
        terminal.send(escaped(&format!("␛<␛c{input}")));
        assert_eq!(
            (terminal.rows().join("|").as_str(), terminal.cursor()),
            (rows, cursor),
            "{input:?}"
        );
    }
}
