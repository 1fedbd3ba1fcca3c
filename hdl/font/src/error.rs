//! What can be wrong with the art.

use std::fmt;

use dotclock_map::glyph::CHARACTERS;

/// A fault in the art. It prints as a message for whoever edits the font.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// A line breaks the format.
    Line {
        /// The sheet's name.
        file: String,
        /// The line's number, from 1.
        line: usize,
        /// What is wrong with it.
        problem: String,
    },
    /// A glyph has no picture, and no earlier glyph reads as the same character.
    NotDrawn {
        /// The glyph's number.
        glyph: usize,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Line { file, line, problem } => write!(f, "{file}:{line}: {problem}"),
            Self::NotDrawn { glyph } => {
                write!(f, "no file draws glyph {glyph:03X} ({:?})", CHARACTERS[*glyph])
            }
        }
    }
}

impl std::error::Error for Error {}
