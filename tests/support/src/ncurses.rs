//! Real ncurses as the judge: editor.c draws under a terminfo entry, and says what it believes it drew.

use std::ffi::OsStr;
use std::fs;
use std::path::Path;
use std::process::Command;

use crate::{Pair, succeed};

/// What ncurses sent, and the screen that it believes that makes.
pub struct Drawing {
    /// What went down the line.
    pub bytes: Vec<u8>,
    /// 24 rows of 80 characters.
    pub rows: Vec<String>,
    /// The same rows, with `#` for standout and `.` for the rest.
    pub standout: Vec<String>,
    /// Row and column, from 0.
    pub cursor: (usize, usize),
}

/// `steps` random edits under `TERM=term`, from the stock database or the one in `terminfo`.
pub fn draw(term: &str, terminfo: Option<&Path>, seed: u32, steps: u32) -> Drawing {
    run_editor(term, terminfo.map(|folder| ("TERMINFO", folder.as_os_str())), seed, steps)
}

/// The same under a stock entry, by a program that never highlights.
pub fn draw_plain(term: &str, seed: u32, steps: u32) -> Drawing {
    run_editor(term, Some(("PLAIN", OsStr::new("1"))), seed, steps)
}

fn run_editor(term: &str, variable: Option<(&str, &OsStr)>, seed: u32, steps: u32) -> Drawing {
    let folder = tempfile::tempdir().unwrap();
    let (program, belief) = (folder.path().join("editor"), folder.path().join("belief"));
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/src/editor.c");
    succeed(
        Command::new("cc")
            .args(["-Wall", "-Werror", source, "-lncurses", "-lutil", "-o"])
            .arg(&program),
    );
    let mut editor = Command::new(program);
    editor.args([seed, steps].map(|number| number.to_string())).arg(&belief);
    editor.env_clear().env("TERM", term).envs(variable);
    let bytes = succeed(&mut editor).stdout;

    let lines: Vec<String> =
        fs::read_to_string(belief).unwrap().lines().map(String::from).collect();
    let (row, column) = lines[48].split_once(' ').unwrap();
    let cursor = (row.parse().unwrap(), column.parse().unwrap());
    Drawing { bytes, rows: lines[..24].to_vec(), standout: lines[24..48].to_vec(), cursor }
}

impl Drawing {
    /// Sends it to `terminal`, whose text and cursor must then be as ncurses believes.
    #[track_caller]
    pub fn check(&self, terminal: &mut Pair) -> &Self {
        let screen = terminal.send(&self.bytes).screen();
        assert!(
            screen.rows[..24] == self.rows,
            "ncurses believes\n{}\nand the screen is\n{screen}",
            self.rows.join("\n")
        );
        assert_eq!(terminal.cursor(), self.cursor);
        self
    }

    /// And the cells in standout must be just those with this attribute.
    #[track_caller]
    pub fn check_standout(&self, terminal: &Pair, attribute: u8) {
        let marks = |row: &Vec<u8>| {
            row.iter().map(|bits| if bits & attribute != 0 { '#' } else { '.' }).collect()
        };
        assert_eq!(
            terminal.screen().attributes[..24].iter().map(marks).collect::<Vec<String>>(),
            self.standout
        );
    }
}
