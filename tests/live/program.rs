//! A program on a pty.

use std::fs;
use std::path::Path;
use std::process::Stdio;
use std::thread::sleep;
use std::time::Duration;

use crate::desktop::{Desktop, expect, frame_of, wait_for};

#[test]
fn the_users_shell_finds_its_terminal_described() {
    let mut desktop = Desktop::new();
    let mut command = desktop.dotclock(&[]);
    command.env("SHELL", "/bin/dash").env("COLUMNS", "132");
    desktop.launch(command).wait_for_focus();
    desktop
        .type_text("(echo $TERM $COLUMNS; stty size; tput longname) > facts; exit")
        .keys("Return");
    assert_eq!(desktop.finish(), (0, "/bin/dash has ended\n".into()));
    expect(&mut desktop.file("facts"), b"dotclock-vt102\n24 80\ndotclock as a DEC VT102");
}

#[test]
fn backspace_erases_whichever_code_it_sends() {
    let mut desktop = Desktop::new();
    for code in ["bs", "del"] {
        let (setting, script) = (format!("backspace={code}"), format!("head -n 1 > {code}"));
        desktop.open(&["--terminal", "z29", "--set", &setting, "--", "sh", "-c", &script]);
        desktop.keys("o x BackSpace k Return");
        desktop.finish();
        expect(&mut desktop.file(code), b"ok\n");
    }
}

#[test]
fn without_tic_the_stock_entry_stands_in() {
    let mut desktop = Desktop::new();
    let mut command =
        desktop.dotclock(&["--terminal", "z29", "--", "/bin/sh", "-c", "echo $TERM > term"]);
    command.env("PATH", desktop.path("nowhere"));
    let (status, messages) = desktop.launch(command).finish();
    assert!(status == 0 && messages.contains("ncurses-bin"), "{messages}");
    expect(&mut desktop.file("term"), b"h19\n");
}

#[test]
fn output_cannot_have_the_screen_typed_unless_the_user_allows_it() {
    // Transmit the line, and then report the cursor, which is always allowed.
    let script = r"printf 'rm x\033^\033n'; cat > typed";
    let mut desktop = Desktop::new();
    desktop.open_script(&["--terminal", "z29"], script);
    expect(&mut desktop.file("typed"), b"\x1bY $");

    let mut desktop = Desktop::new();
    desktop.open_script(&["--terminal", "z29", "--set", "remote-transmit=on"], script);
    expect(&mut desktop.file("typed"), b"rm x");
}

#[test]
fn an_xoff_in_the_output_does_not_stop_the_keyboard() {
    let mut desktop = Desktop::new();
    desktop.open_script(&["--terminal", "z29"], r"printf '\023x'; cat > typed");
    desktop.wait_for_picture(&frame_of("z29", b"x"));
    expect(&mut desktop.type_text("ok").file("typed"), b"ok");
}

#[test]
fn a_fast_program_is_held_back_and_loses_nothing_under_any_handshake() {
    // Each pair of moves cancels out, so any lost byte would show among the letters.
    let letters: Vec<u8> = (b'a'..=b'z').chain(b'A'..=b'X').collect();
    let run = |&letter: &u8| [&b"\x1bC\x1bD".repeat(500)[..], &[letter]].concat();
    let flood: Vec<u8> = letters.iter().flat_map(run).collect();
    let expected = frame_of("z29", &letters);
    for handshake in ["handshake=none", "handshake=software", "handshake=hardware"] {
        let mut desktop = Desktop::new();
        fs::write(desktop.path("flood"), &flood).unwrap();
        let options = ["--terminal", "z29", "--baud", "921600", "--set", handshake];
        desktop.open_script(&options, "head -c 1 > go; cat flood; touch done; cat > typed");
        desktop.keys("Scroll_Lock g");
        expect(&mut desktop.file("go"), b"g");
        // Twice the time that the flood would take if nothing held it back.
        sleep(Duration::from_secs(2));
        assert!(!desktop.path("done").exists());
        desktop.keys("Scroll_Lock").wait_for_picture(&expected);
        expect(&mut desktop.type_text("ok").file("typed"), b"ok");
    }
}

#[test]
fn ctrl_c_gets_through_a_flood() {
    let mut desktop = Desktop::new();
    desktop.open(&["--baud", "921600", "--terminal", "z29", "--", "yes"]).keys("ctrl+c");
    assert_eq!(desktop.finish(), (1, "error: yes has ended with signal: 2 (SIGINT)\n".into()));
}

#[test]
fn hold_keeps_the_last_words_of_a_program_that_failed() {
    let mut desktop = Desktop::new();
    desktop.open(&["--terminal", "z29", "--hold", "--", "sh", "-c", "printf oops; exit 3"]);
    desktop.wait_for_title("sh has ended with exit status: 3");
    desktop.wait_for_picture(&frame_of("z29", b"oops"));
    desktop.keys("x ctrl+shift+q");
    assert_eq!(desktop.finish(), (1, "error: sh has ended with exit status: 3\n".into()));
}

#[test]
fn a_job_left_in_the_background_does_not_keep_the_window() {
    let mut desktop = Desktop::new();
    let script = "trap '' HUP; cat <&1 & exit";
    let command = desktop.dotclock(&["--", "sh", "-c", script]);
    assert_eq!(desktop.launch(command).finish(), (0, "sh has ended\n".into()));
}

#[test]
fn closing_the_window_hangs_the_program_up_even_under_nohup() {
    let mut desktop = Desktop::new();
    let script =
        "trap 'touch hung-up; exit' HUP; touch armed; while sleep 0.1 && [ -e armed ]; do :; done";
    let mut command = desktop.command("nohup");
    command.args([env!("CARGO_BIN_EXE_dotclock"), "run", "--", "sh", "-c", script]);
    command.stdin(Stdio::null()).stdout(Stdio::null());
    command.stderr(fs::File::create(desktop.path("messages")).unwrap());
    desktop.launch(command).file("armed");
    desktop.xdotool(&["windowclose", &desktop.window().to_string()]);
    assert_eq!(desktop.finish(), (0, String::new()));
    desktop.file("hung-up");
}

#[test]
fn a_printed_page_is_added_to_the_printers_file() {
    let mut desktop = Desktop::new();
    fs::write(desktop.path("paper"), "before ").unwrap();
    desktop.open_script(&["--terminal", "z29", "--printer", "paper"], r"printf 'page\033`'; cat");
    let holds_it = |path: &Path| fs::read_to_string(path).unwrap().starts_with("before page");
    wait_for("the page", || holds_it(&desktop.path("paper")).then_some(()));
}

#[test]
fn the_driver_expands_tabs_for_a_type_that_has_no_stops() {
    let mut desktop = Desktop::new();
    desktop.open(&["--terminal", "regent25", "--hold", "--", "printf", r"a\tb"]);
    desktop.wait_for_picture(&frame_of("regent25", b"a       b"));
}
