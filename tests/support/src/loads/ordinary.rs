//! What hosts send every day.

use std::process::Command;

use crate::types::*;
use dotclock_sim::Personality;

use super::{Load, capability};
use crate::{ncurses, succeed};

const WORDS: &str = "the beam draws each row ten times over while a second buffer takes \
    the next one from memory and no frame is ever stored anywhere";

/// Lines of 8 to 78 characters, to at least `length` bytes.
pub fn plain_text(length: usize) -> Vec<u8> {
    let (mut text, mut words) = (String::new(), WORDS.split(' ').cycle());
    for width in (0..).map(|line| 8 + line * 37 % 63) {
        let start = text.len();
        if start >= length {
            break;
        }
        while text.len() < start + width {
            text.extend([words.next().unwrap(), " "]);
        }
        text += "\r\n";
    }
    text.into_bytes()
}

/// Two ways to stand out, and the way back. The ADM 3A and the Regent 25 have none.
fn attributes(terminal: Personality) -> [String; 3] {
    let known = match terminal {
        Z29 | VT52 => ["\x1bp", "\x1bs8", "\x1bs0"],
        Z29_ANSI => ["\x1b[7m", "\x1b[2;4m", "\x1b[0m"],
        VT102 | VT220 => ["\x1b[0;32m", "\x1b[0;1;39m", "\x1b[0m"],
        HZ_1500 => ["~\x1f", "~\x1f", "~\x19"],
        ESPRIT => ["\x1b\x1f", "\x1b\x1f", "\x1b\x19"],
        ADM_12 | TVI_950 => ["\x1bG4", "\x1bG8", "\x1bG0"],
        ADM_3A | REGENT_25 => [""; 3],
        KAYPRO => ["\x1bB0", "\x1bB1", "\x1bC0\x1bC1"],
        _ => return ["smso", "smul", "sgr0"].map(|name| capability(terminal, name)),
    };
    known.map(String::from)
}

fn log(terminal: Personality) -> Vec<u8> {
    let [first, second, off] = attributes(terminal);
    let line = |(second_of_day, name)| {
        format!("12:00:{second_of_day} [{first}  OK  {off}] Started {second}{name}{off}.\r\n")
    };
    (10..).zip(WORDS.split(' ')).map(line).collect::<String>().into_bytes()
}

/// Without the entry's padding, which costs next to nothing and would flatter the figure.
fn full_screen(terminal: Personality) -> Vec<u8> {
    let mut bytes = ncurses::draw(terminal.stock_terminfo(), None, 1, 100).bytes;
    bytes.retain(|&byte| byte != 0);
    bytes
}

/// vim pages through a C program, with syntax colours and line numbers.
fn vim(entry: &str) -> Vec<u8> {
    let script = r#"for key in split("\<C-D> \<C-E> \<C-D> dd \<C-U> \<C-Y> G gg")
        exe "normal! " . key | redraw
        endfor | quit!"#;
    let mut vim = Command::new("vim");
    vim.args(["--not-a-term", "-N", "-n", "-u", "NONE", "-i", "NONE", "-T", entry]);
    vim.args(["-c", "set lines=24 columns=80 number noreadonly nomore | syntax on | redraw"]);
    vim.args(["-c", &script.replace('\n', "|"), "editor.c"]);
    let mut bytes = succeed(vim.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src"))).stdout;
    bytes.retain(|&byte| byte != 0);
    bytes
}

/// GNU ls colours the names of some programs and links.
fn ls() -> Vec<u8> {
    let mut ls = Command::new("ls");
    ls.args(["--color=always", "-Cw80", "/bin/"]).env("TERM", "xterm");
    let listing = String::from_utf8(succeed(ls.env_remove("LS_COLORS")).stdout).unwrap();
    assert!(listing.contains("\x1b[01;3"));
    listing.lines().take(12).flat_map(|line| [line, "\r\n"]).collect::<String>().into_bytes()
}

/// The loads that need no handshake at [`super::ORDINARY_BAUD`]. Each starts on the last row.
pub fn ordinary(terminal: Personality) -> Vec<Load> {
    let mut units = vec![
        ("plain text", plain_text(1000)),
        ("log", log(terminal)),
        ("one-character lines", b"x\r\n".to_vec()),
        ("ncurses", full_screen(terminal)),
    ];
    if matches!(terminal, VT102 | VT220) {
        units.push(("vim", vim("vt102")));
        units.push(("scattered figures", b"\x1b[12;40H\x1b[7m42\x1b[m\x1b[K".to_vec()));
        units.push(("UTF-8", "├── größe → “42” │\r\n".into()));
        units.push(("Russian", "Съешь же ещё этих мягких французских булок\r\n".into()));
        units.push(("Japanese", "漢字と仮名の行を一つ送る。\r\n".into()));
    }
    if terminal == KAYPRO {
        units.push(("mosaics", (0x80..0xc0).chain(*b"\r\n").collect()));
        units.push(("dots", (b' '..b'~').flat_map(|at| [0x1b, b'*', at, at]).collect()));
    }
    let load = |(name, unit): (&str, _)| Load {
        terminal,
        name: name.to_owned(),
        settings: &[],
        prelude: b"\r\n".repeat(24),
        unit,
    };
    let mut loads: Vec<Load> = units.into_iter().map(load).collect();
    if matches!(terminal, VT102 | VT220) {
        let units = [("ls in colour", ls()), ("vim in colour", vim("xterm-256color"))];
        loads.extend(units.map(|unit| Load { settings: &[("colour", "on")], ..load(unit) }));
    }
    loads
}
