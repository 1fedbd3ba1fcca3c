//! What the end-to-end tests share. Everything here panics with a message when it is not content.

#![warn(missing_docs)]

pub mod chaos;
pub mod firmware;
pub mod loads;
pub mod ncurses;
mod pair;
pub mod stack;
pub mod types;

use std::process::{Command, Output};

pub use pair::Pair;

/// The JSON result's attribute bits.
pub mod attribute {
    /// Reverse video.
    pub const REVERSE: u8 = 1;
    /// Underlined.
    pub const UNDERLINE: u8 = 2;
    /// Blinking.
    pub const BLINK: u8 = 4;
    /// Half intensity.
    pub const HALF: u8 = 8;
    /// Hidden.
    pub const BLANK: u8 = 16;
    /// Bold.
    pub const BOLD: u8 = 32;
}

/// Runs an outside program, which must be there and must succeed.
#[track_caller]
pub fn succeed(command: &mut Command) -> Output {
    let output = command.output().unwrap_or_else(|error| {
        panic!("cannot run {:?} ({error}): scripts/test installs it", command.get_program())
    });
    assert!(
        output.status.success(),
        "{command:?} failed:\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    output
}
