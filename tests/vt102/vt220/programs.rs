//! Real programs, live on the gateware under the stock entry.

use std::fs;
use std::process::Command;

use dotclock_test_support::attribute::UNDERLINE;
use dotclock_test_support::succeed;

use super::keys::paste;
use super::vt220;
use crate::programs::compare;
use crate::session::Session;

fn start(command: &[&str], files: &[(&str, &str)]) -> Session {
    Session::start(vt220(&[]), "vt220", command, files)
}

fn file(session: &Session, name: &str) -> String {
    fs::read_to_string(session.home.path().join(name)).unwrap()
}

#[test]
fn readline_moves_by_words_and_takes_a_paste() {
    let mut bash = start(&["env", "PS1=ready:", "INPUTRC=/dev/null", "bash", "--norc"], &[]);
    bash.until_shown("ready:").keys("echo one two<Ctrl-Left><Delete>T<Enter>");
    compare(bash.until_shown("\none Two\nready:"));
    bash.terminal.both(|each| paste(each, "echo a\necho b"));
    // Nothing runs until Enter.
    compare(bash.keys("").until_shown("ready:echo a\necho b"));
    compare(bash.keys("<Enter>").until_shown("echo b\na\nb\nready:"));
}

#[test]
fn vim_edits_in_colour() {
    let vim = [
        "vim",
        "-N",
        "-u",
        "NONE",
        "-i",
        "NONE",
        "-n",
        "--cmd",
        "set t_Co=8 t_AF=\x1b[3%dm | syntax on",
        "a.c",
    ];
    let mut vim = start(&vim, &[("a.c", "int one two;\n")]);
    compare(vim.until_shown("one two"));
    assert_eq!(vim.terminal.screen().foreground[0][0], Some(2));
    compare(vim.keys("ww<Left>i,<Esc>").until_shown("one, two"));
    compare(vim.keys(":wq<Enter>").until_end());
    assert_eq!(file(&vim, "a.c"), "int one, two;\n");
}

#[test]
fn tmux_passes_modified_keys_on() {
    let settings = "set -g status-right ''\nset -g automatic-rename off\nset -g assume-paste-time 0\n\
        set -g default-command 'echo ready; cat -v'\nset -g destroy-unattached on\n";
    let mut tmux = start(&["tmux", "-S", "socket", "-f", "tmux.conf"], &[("tmux.conf", settings)]);
    compare(tmux.until_shown("ready").keys("<Ctrl-b>%").until_shown("│ready"));
    compare(tmux.keys("<Ctrl-Left><Shift-End><F6>").until_shown("│^[[1;5D^[[1;2F^[[17~"));
    compare(tmux.keys("<Ctrl-b>d").until_end());
}

#[test]
fn mc_obeys_the_function_keys() {
    let mc = ["sh", "-c", "MC_TMPDIR=$HOME exec mc --nosubshell"];
    let mut mc = start(&mc, &[("notes", "words to view\n")]);
    compare(mc.until_shown("10Quit").until_shown("notes"));
    compare(mc.keys("<PageDown><F3>").until_shown("words to view"));
    compare(
        mc.keys("<F10>").until_shown("7Mkdir").keys("<F7>").until_shown("Create a new Directory"),
    );
    compare(mc.keys("<Ctrl-a><Ctrl-k>made<Enter>").until_shown("/made"));
    mc.keys("<F10>").until_end();
    assert!(mc.home.path().join("made").is_dir());
}

#[test]
fn a_curses_form_is_filled_in() {
    let folder = tempfile::tempdir().unwrap();
    let program = folder.path().join("form");
    let source = "tests/vt102/vt220/form.c";
    succeed(
        Command::new("cc")
            .args(["-Wall", "-Werror", source, "-lform", "-lncurses", "-o"])
            .arg(&program),
    );
    let mut form = start(&[program.to_str().unwrap(), "fields"], &[]);
    form.until_shown("Town").until_shown("┘").keys("Adda<Left><Left><Delete><Tab>Leeds<Up>.");
    form.until_shown(".Ada");
    let rows = form.terminal.rows();
    assert_eq!(
        [&rows[0], &rows[4]],
        [&format!("┌{}┐", "─".repeat(78)), &format!("│ {:77}│", "Town    Leeds")]
    );
    assert_eq!(form.terminal.attributes(4)[9..23], [&[0][..], &[UNDERLINE; 12], &[0]].concat());
    form.keys("<F10>").until_end();
    assert_eq!(file(&form, "fields"), ".Ada        \nLeeds       \n");
}
