//! Copy and paste, with xclip as the other program.

use std::fs;
use std::process::Stdio;

use crate::desktop::{Desktop, Process, expect, frame_of, wait_for};

fn wait_for_selection(desktop: &Desktop, selection: &str, text: &str) {
    wait_for(&format!("the {selection} to be {text:.80?}"), || {
        let output = desktop.command("xclip").args(["-out", "-selection", selection]).output();
        (output.unwrap().stdout == text.as_bytes()).then_some(())
    });
}

/// The text is on offer for as long as the process is kept.
#[must_use]
fn paste(desktop: &Desktop, selection: &str, gesture: [&str; 2], text: &str) -> Process {
    fs::write(desktop.path("offered"), text).unwrap();
    let mut xclip = desktop.command("xclip");
    xclip.args(["-quiet", "-selection", selection, "offered"]).stderr(Stdio::null());
    let owner = Process(xclip.spawn().expect("cannot run xclip: scripts/test installs it"));
    wait_for_selection(desktop, selection, text);
    desktop.xdotool(&gesture);
    owner
}

/// From the middle of one cell, as row and column, to that of another.
fn drag(desktop: &Desktop, from: (u32, u32), to: (u32, u32)) {
    let place = |(row, column): (u32, u32)| format!("{} {}", 18 + column * 25 / 2, 24 + row * 30);
    let gesture =
        format!("mousemove {} mousedown 1 mousemove {} mouseup 1", place(from), place(to));
    desktop.xdotool(&gesture.split(' ').collect::<Vec<_>>());
}

#[test]
fn selecting_with_the_mouse_marks_the_cells_and_copies_them() {
    let shown = "one two\r\ncafé \x1b[8mhidden\x1b[m.\r\n\x1b#6wide";
    let mut desktop = Desktop::new();
    fs::write(desktop.path("shown"), shown).unwrap();
    desktop.open_script(&[], "cat shown; cat > typed");
    desktop.wait_for_picture(&frame_of("vt102", shown.as_bytes()));

    drag(&desktop, (2, 3), (0, 4));
    for selection in ["clipboard", "primary"] {
        wait_for_selection(&desktop, selection, "two\ncafé       .\nwi");
    }
    let mark = || desktop.pixels([900, 24, 1, 1])[0];
    wait_for("the mark", || (mark() == [0x33, 0xff, 0x55]).then_some(()));

    drag(&desktop, (0, 0), (0, 2));
    wait_for_selection(&desktop, "primary", "one");
    // A click unmarks the cells, and leaves what was copied.
    drag(&desktop, (9, 9), (9, 9));
    desktop.wait_for_picture(&frame_of("vt102", shown.as_bytes()));
    expect(&mut desktop.xdotool(&["click", "2"]).file("typed"), b"one");
}

const CLIPBOARD_KEY: [&str; 2] = ["key", "ctrl+shift+v"];

#[test]
fn a_paste_carries_every_ascii_code_and_more_under_each_layout() {
    let text: String = ('\0'..='\x7f').chain("ü€日\r\nend".chars()).collect();
    let expected = text.replace("\r\n", "\r").replace('\n', "\r");
    let mut desktop = Desktop::new();
    for (layout, engine) in [("us", "rtl"), ("uk", "model"), ("de", "model"), ("fr", "model")] {
        let setting = format!("keyboard={layout}");
        desktop.open_script(&["--set", &setting, "--engine", engine], &format!("cat > {layout}"));
        let _owner = paste(&desktop, "clipboard", CLIPBOARD_KEY, &text);
        expect(&mut desktop.file(layout), expected.as_bytes());
        desktop.keys("ctrl+shift+q");
        desktop.finish();
    }
}

#[test]
fn a_paste_is_in_the_hosts_encoding_and_a_vt220_brackets_it() {
    let mut desktop = Desktop::new();
    for (encoding, sent) in [("latin1", &b"\xe9x"[..]), ("cp437", b"\x82\xc4x"), ("ascii", b"x")] {
        let setting = format!("host-encoding={encoding}");
        let options = ["--terminal", "vt220", "--engine", "rtl", "--set", &setting];
        desktop.open_script(&options, &format!(r"printf '\033[?2004hx'; cat > {encoding}"));
        desktop.wait_for_picture(&frame_of("vt220", b"x"));
        let _owner = paste(&desktop, "clipboard", CLIPBOARD_KEY, "é─x");
        expect(&mut desktop.file(encoding), &[b"\x1b[200~", sent, b"\x1b[201~"].concat());
        desktop.keys("ctrl+shift+q");
        desktop.finish();
    }
}

#[test]
fn a_long_paste_waits_for_a_program_that_is_not_reading_and_keys_wait_behind_it() {
    // More than the kernel keeps for a pty.
    let text: String = (0..12_000).map(|number| format!("{number:06}\n")).collect();
    let mut desktop = Desktop::new();
    desktop.open_script(&["--baud", "921600"], "until [ -e go ]; do sleep 0.1; done; tee typed");
    let _owner = paste(&desktop, "clipboard", CLIPBOARD_KEY, &text);
    desktop.wait_for_title("pasting");
    desktop.type_text("end");
    fs::write(desktop.path("go"), "").unwrap();
    expect(&mut desktop.file("typed"), (text.replace('\n', "\r") + "end").as_bytes());
}

#[test]
fn a_paste_waits_while_the_host_has_stopped_the_terminal_or_locked_its_keyboard() {
    // More than the firmware's queues hold.
    let text = "0123456789".repeat(100);
    for (stop, go) in [(r"\023", r"\021"), (r"\033}", r"\033{")] {
        let mut desktop = Desktop::new();
        let script = format!(
            "printf '{stop}x'; until [ -e go ]; do sleep 0.1; done; printf '{go}'; cat > typed"
        );
        desktop.open_script(&["--terminal", "z29", "--set", "handshake=software"], &script);
        desktop.wait_for_picture(&frame_of("z29", b"x"));
        let _owner = paste(&desktop, "primary", ["click", "2"], &text);
        desktop.wait_for_title("pasting");
        fs::write(desktop.path("go"), "").unwrap();
        expect(&mut desktop.file("typed"), text.as_bytes());
    }
}

#[test]
fn abort_drops_the_rest_of_a_paste() {
    // A locked keyboard holds the whole paste back until the test lets it go.
    let script =
        r"printf '\033}x'; until [ -e go ]; do sleep 0.1; done; printf '\033{y'; cat > typed";
    let mut desktop = Desktop::new();
    desktop.open_script(&["--terminal", "z29"], script).wait_for_picture(&frame_of("z29", b"x"));
    let _owner = paste(&desktop, "primary", ["key", "shift+Insert"], "dropped");
    desktop.wait_for_title("pasting");
    desktop.keys("ctrl+shift+a").wait_for_title("of real time");
    fs::write(desktop.path("go"), "").unwrap();
    desktop.wait_for_picture(&frame_of("z29", b"xy"));
    desktop.type_text("end");
    expect(&mut desktop.file("typed"), b"end");
}
