//! Real programs, live on the gateware. The outside emulator gets the same bytes.

use std::fs;

use dotclock_test_support::loads::{Load, ORDINARY_BAUD, byte_clocks};

use crate::outside::{assert_same, assert_same_colours, emulator};
use crate::session::Session;
use crate::{coloured, vt102};

/// The right name, and the one that people have set anyway.
const TERMS: [&str; 2] = ["vt102", "xterm-256color"];

fn start(term: &str, command: &[&str]) -> Session {
    let line = |number| match number % 4 {
        0 => format!("line {number} café ─┼─ 漢字 end\n"),
        1 => format!("line {number}\twith\ttabs\n"),
        2 => format!("line {number} {}\n", "long ".repeat(20)),
        _ => format!("line {number}\n"),
    };
    let text: String = (1..=200).map(line).collect();
    let tmux = "set -g status-right ''\nset -g automatic-rename off\nset -g assume-paste-time 0\n\
        set -g default-command 'env PS1=ready: sh'\nset -g destroy-unattached on\n";
    Session::start(vt102(), term, command, &[("text", &text), ("tmux.conf", tmux)])
}

#[track_caller]
pub fn compare(session: &mut Session) -> &mut Session {
    let mut outside = emulator();
    outside.process(&session.recording);
    assert_same(&session.terminal.screen(), outside.screen(), "a live run");
    if has_colour(session) {
        assert_same_colours(&session.terminal.screen(), outside.screen(), "a live run");
    }
    session
}

fn has_colour(session: &Session) -> bool {
    session.terminal.rtl.options().video == dotclock_sim::Video::Vga
}

/// The recording must also go through at 921,600 baud with no handshake.
#[track_caller]
fn finish(session: &mut Session) {
    compare(session.until_end());
    let settings: &[_] = if has_colour(session) { &[("colour", "on")] } else { &[] };
    let (name, unit) = ("a recording".into(), session.recording.clone());
    let load = Load {
        terminal: dotclock_test_support::types::VT102,
        name,
        settings,
        prelude: Vec::new(),
        unit,
    };
    let clocks = load.clocks_per_byte(1);
    assert!(clocks <= byte_clocks(ORDINARY_BAUD), "{clocks} clocks a byte");
}

fn saved_text(session: &Session) -> String {
    fs::read_to_string(session.home.path().join("text")).unwrap()
}

#[test]
fn vim_edits_a_file() {
    for term in TERMS {
        let mut vim = start(term, &["vim.tiny", "-N", "-u", "NONE", "-i", "NONE", "-n", "text"]);
        compare(vim.until_shown("line 15"));
        compare(vim.keys("<Down><Down>ddOnew words<Esc>").until_shown("new words"));
        compare(vim.keys("<Ctrl-f><Ctrl-e><Ctrl-y>:split<Enter>G").until_shown("line 200"));
        finish(vim.keys(":wqa<Enter>"));
        assert_eq!(saved_text(&vim).lines().nth(2), Some("new words"));
    }
}

#[test]
fn less_pages_and_searches() {
    for term in TERMS {
        let mut less = start(term, &["less", "text"]);
        compare(less.until_shown("line 15"));
        compare(less.keys(" <Down><Down>").until_shown("line 37"));
        compare(less.keys("/line 150<Enter>").until_shown("line 160"));
        compare(less.keys("<Up><Up>").until_shown("line 148"));
        finish(less.keys("q"));
    }
}

#[test]
fn nano_edits_a_file() {
    for term in TERMS {
        let mut nano = start(term, &["nano", "--ignorercfiles", "text"]);
        compare(nano.until_shown("Write Out").until_shown("line 19"));
        compare(
            nano.keys("<Down><Down><Ctrl-k>new wordsx<Backspace><Enter>.").until_shown(".line 4"),
        );
        compare(nano.keys("<Ctrl-v><Ctrl-v>").until_shown("line 45"));
        finish(nano.keys("<Ctrl-x>y<Enter>"));
        assert_eq!(saved_text(&nano).lines().nth(2), Some("new words"));
    }
}

#[test]
fn top_redraws_its_table() {
    for term in TERMS {
        let mut top = start(term, &["top", "-d", "3600"]);
        compare(top.until_shown("COMMAND"));
        compare(top.keys("1").until_shown("%Cpu0"));
        finish(top.keys("q"));
    }
}

#[test]
fn tmux_splits_and_scrolls_its_panes() {
    for term in TERMS {
        let mut tmux = start(term, &["tmux", "-S", "socket", "-f", "tmux.conf"]);
        compare(tmux.until_shown("ready:").keys("head -40 text<Enter>").until_shown("line 40"));
        compare(tmux.keys("<Ctrl-b>%").until_shown("│ready:"));
        compare(tmux.keys("tail -30 text<Enter>").until_shown("line 200"));
        finish(tmux.keys("<Ctrl-b>d"));
    }
}

/// Runs a program until it shows each text and has had the keys that follow it.
#[track_caller]
fn compare_in_colour(command: &[&str], steps: &[(&str, &str)]) {
    let source =
        "#include <stdio.h>\n/* A comment */\nint main(void) { return puts(\"end\") + 1; }\n";
    let mut session = Session::start(coloured(), "xterm-256color", command, &[("main.c", source)]);
    let mut most_coloured = 0;
    for (text, keys) in steps {
        compare(session.until_shown(text)).terminal.frame();
        let colours = session.terminal.screen().foreground.concat();
        most_coloured = most_coloured.max(colours.iter().flatten().count());
        session.keys(keys);
    }
    assert!(most_coloured > 30, "{most_coloured} cells in colour");
    finish(&mut session);
}

#[test]
fn vim_colours_its_syntax() {
    let vim = ["vim", "-N", "-u", "NONE", "-i", "NONE", "-n", "-c", "syntax on", "main.c"];
    compare_in_colour(&vim, &[("+ 1; }", "Ochar *added;<Esc>"), ("added;", ":q!<Enter>")]);
}

#[test]
fn mc_marks_its_choice_by_colour() {
    let steps = [("main.c", "<Down><F9><Enter>"), ("Rescan", "<F10>exit<Enter>")];
    compare_in_colour(&["mc", "--nosubshell", "--nomouse"], &steps);
}

#[test]
fn htop_draws_its_meters() {
    let steps = [("Quit", "<F1>"), ("strace", "x"), ("Quit", "q")];
    compare_in_colour(&["htop", "--delay=100", "--no-mouse", "--pid=1"], &steps);
}

#[test]
fn dialog_draws_a_menu() {
    let dialog = ["dialog", "--menu", "Choose", "12", "40", "3", "a", "first", "b", "second"];
    // The crate has no DEC graphics, so the lines must come as UTF-8.
    compare_in_colour(
        &[&["env", "NCURSES_NO_UTF8_ACS=1"], &dialog[..]].concat(),
        &[("Cancel", "<Down><Enter>")],
    );
}
