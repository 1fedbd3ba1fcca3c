//! `sim --script`, by itself and with each kind of live host.

use std::io::{Read, Write};
use std::net::TcpListener;
use std::thread;

use serde_json::json;

use crate::{Folder, Run, run};

const CLOCK_HZ: u64 = 14_784_000;

/// Follows `script` with a shell's `commands` on the pty.
fn with_shell(folder: &Folder, options: &str, script: &str, commands: &str) -> Run {
    folder.write("host.sh", commands);
    folder.run(&format!("sim --script - {options} -- sh host.sh"), script)
}

#[test]
fn without_a_live_host_time_is_simulated_and_every_run_is_the_same() {
    let script = "send \"a\\e[Hb\\e[6n\"\nsleep 200ms\nkeys \"ls<Enter>\"\nwait \"b\"\n";
    let result = || run("sim --terminal vt102 --script - --json -", script).json();
    let (first, second) = (result(), result());
    assert_eq!(first, second);
    assert_eq!(first["rows"][0].as_str().unwrap().trim_end(), "b");
    assert_eq!(first["sent"], json!(b"\x1b[1;2Rls\r"));

    let cycles =
        |script| run("sim --engine model --script - --json -", script).json()["cycles"].as_u64();
    assert_eq!(cycles("sleep 600s").unwrap() - cycles("").unwrap(), 600 * CLOCK_HZ);
}

#[test]
fn a_wait_that_times_out_prints_the_screen_and_names_its_line() {
    let folder = Folder::new();
    folder.write("steps", "# greeting\nsend \"Hello\"\n\nwait \"Bye\" 50ms\npng \"never.png\"\n");
    let result =
        folder.run("sim --script steps", "").fails(1, "steps, line 4: timed out after 50ms");
    assert!(result.out.starts_with("Hello\n") && !folder.path("never.png").exists());

    let result = run("sim --engine model --script - --json -", "wait \"x\"").fails(1, "after 10s");
    let result: serde_json::Value = serde_json::from_str(&result.out).unwrap();
    assert_eq!(result["cycles"].as_u64().unwrap() / CLOCK_HZ, 10);
}

#[test]
fn frames_are_written_and_checked_on_the_way_and_at_the_end() {
    let (folder, sim) = (Folder::new(), "sim --engine model --set status-line=off");
    folder.run(&format!("{sim} --png one.png"), "1").ok();
    let script = "send \"1\"\nexpect \"one.png\"\nsend \"2\"\npng \"two.png\"";
    folder.run(&format!("{sim} --script - --png end.png"), script).ok();
    assert_eq!(folder.read("two.png"), folder.read("end.png"));
    folder
        .run(&format!("{sim} --script - --expect one.png"), script)
        .fails(1, "row 0, columns 1 to 2");
    folder
        .run(&format!("{sim} --script -"), "\nexpect \"one.png\"")
        .fails(1, "line 2: the frame is not");
    assert!(folder.path("one.diff.png").exists());
}

#[test]
fn input_that_is_held_up_waits_for_a_later_step() {
    let (folder, sim) = (Folder::new(), "sim --engine model --set hold-screen=on --script -");
    let held = format!("send \"{}last\"\n", r"\n".repeat(30));
    folder.run(sim, &held).fails(1, "hold screen is on");
    let release = "keys \"<Shift-NoScroll>\"\nwait \"last\" 0s";
    folder.run(sim, held + release).ok();
}

#[test]
fn a_script_goes_on_from_where_input_ends() {
    let folder = Folder::new();
    folder.write("input", "first");
    folder.run("sim input --engine model --script -", "send \"!\"\nwait \"first!\" 0s").ok();
}

#[test]
fn a_mistake_is_named_before_any_step_is_taken() {
    let folder = Folder::new();
    for (line, problem) in [
        ("type \"x\"", "there is no step \"type\""),
        ("send x", "expected a string in straight double quotes"),
        ("send “x”", "expected a string in straight double quotes"),
        ("send \"x", "the string has no closing quote"),
        (r#"send "\q""#, "the escapes are"),
        (r#"send "\x1""#, r"\x takes two hexadecimal digits"),
        ("send \"x\" \"y\"", "send takes one string"),
        (r#"wait "a\nb""#, "no row could hold this"),
        ("wait \"a\" 30", "expected a time such as"),
        ("sleep 99999999s", "99999999s is over the limit of 3600s"),
        ("keys \"<Entr>\"", ""),
    ] {
        let result = folder.run("sim --engine model --script -", format!("png \"a.png\"\n{line}"));
        result.fails(2, &format!("standard input, line 2: {problem}"));
        assert!(!folder.path("a.png").exists());
    }
    run("sim -- ls -l", "").fails(2, "needs a --script");
    run("sim input --script - -- ls", "").fails(2, "either INPUT or a live host");
    run("sim --script - --keys a", "").fails(2, "cannot be used with");
}

#[test]
fn a_script_with_no_steps_is_warned_of() {
    let result = run("sim --engine model --script -", "# nothing\n").ok();
    assert!(result.err.contains("has no steps"), "{}", result.err);
}

#[test]
fn two_dashes_without_a_script_still_shield_a_files_name() {
    let folder = Folder::new();
    folder.write("-file", "shielded");
    assert!(folder.run("sim --engine model -- -file", "").ok().out.starts_with("shielded\n"));
}

#[test]
fn a_script_is_read_as_people_save_it() {
    let lines = ["\u{feff}# début", "", "  send \"café\"  ", "\t", "Wait \"café\" 1s # shown", ""];
    let utf_16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let latin_1 = |text: &str| text.chars().skip(1).map(|each| each as u8).collect::<Vec<u8>>();
    for end in ["\n", "\r\n", "\r"] {
        let text = lines.join(end);
        for file in [utf_16(&text), latin_1(&text), text.into_bytes()] {
            let result = run("sim --engine model --terminal vt102 --script -", file).ok();
            assert!(result.out.starts_with("café\n"));
        }
    }
}

#[test]
fn a_program_on_a_pty_is_typed_at_through_the_gateware() {
    let script = "wait \"name?\" 60s\nkeys \"Ada<Enter>\"\nwait \"24 80\" 60s\nsend \"!\"";
    let commands = "printf 'name? '; read n; echo \"$n on $TERM\"; stty size; cat";
    let result = with_shell(&Folder::new(), "--json -", script, commands).json();
    let rows: Vec<&str> =
        (0..4).map(|row| result["rows"][row].as_str().unwrap().trim_end()).collect();
    assert_eq!(rows, ["name? Ada", "Ada on dotclock-z29", "24 80", "!"]);
    assert_eq!(result["sent"], json!(b"Ada\r"));
}

#[test]
fn the_examples_script_drives_nano() {
    let folder = Folder::new();
    folder.write("steps", include_str!("../../examples/nano.script"));
    folder.run("sim --terminal vt102 --script steps -- nano --ignorercfiles", "").ok();
    assert!(folder.path("nano.png").exists());
}

#[test]
fn a_slow_program_is_given_real_time_and_a_fast_one_loses_nothing() {
    let options = "--engine model --baud 921600 --set handshake=none --json -";
    let result =
        with_shell(&Folder::new(), options, "wait \"9999\" 60s", "sleep 1; seq 9999").json();
    assert_eq!(
        (result["rows"][0].as_str().unwrap().trim_end(), &result["lost"]),
        ("9977", &json!(0))
    );
}

#[test]
fn a_wait_fails_as_soon_as_the_program_has_gone() {
    let result =
        with_shell(&Folder::new(), "--engine model", "wait \"x\" 3600s", "echo oops; exit 3");
    let result =
        result.fails(1, "line 1: sh has ended with exit status: 3, and no row holds \"x\"");
    assert!(result.out.starts_with("oops\n"));
    Folder::new().run("sim --script - -- ./absent", "").fails(1, "cannot run ./absent");
}

#[test]
fn a_program_that_never_stops_drawing_does_not_keep_the_script_from_ending() {
    with_shell(&Folder::new(), "--engine model", "wait \"y\" 60s", "yes").ok();
}

/// Answers a line of two letters in capitals.
fn shout(mut line: impl Read + Write) {
    let mut typed = [0; 3];
    line.read_exact(&mut typed).unwrap();
    line.write_all(&typed.to_ascii_uppercase()).unwrap();
    // Until the terminal hangs up.
    line.read_to_end(&mut Vec::new()).ok();
}

const SHOUTED: &str = "keys \"hi<Enter>\"\nwait \"HI\" 60s";

#[test]
fn the_host_may_be_at_a_tcp_address() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    thread::spawn(move || shout(listener.accept().unwrap().0));
    run(&format!("sim --script - --connect {address}"), SHOUTED).ok();
}

#[test]
fn the_host_may_be_on_a_serial_port() {
    let (host, port) = pty_process::blocking::open().unwrap();
    let name = rustix::termios::ttyname(&port, Vec::new()).unwrap().into_string().unwrap();
    thread::spawn(move || shout(host));
    run(&format!("sim --script - --serial {name}"), SHOUTED).ok();
}
