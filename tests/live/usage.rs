//! What is said when there can be no window, or no line.

use std::fs;
use std::net::{TcpListener, TcpStream};
use std::process::Command;

use dotclock_test_support::succeed;

use crate::desktop::Desktop;

fn without_display(arguments: &[&str]) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dotclock"));
    let output = command.env_clear().arg("run").args(arguments).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn with_no_display_it_says_so_and_points_to_sim() {
    let (status, message) = without_display(&[]);
    assert_eq!(status, 1);
    assert!(message.contains("no display") && message.contains("dotclock sim"), "{message}");
}

#[test]
fn the_program_is_linked_to_no_displays_library() {
    let output = succeed(Command::new("ldd").arg(env!("CARGO_BIN_EXE_dotclock")));
    let libraries = String::from_utf8(output.stdout).unwrap();
    assert!(libraries.contains("libc.so"));
    for name in ["libX", "libxcb", "libxkb", "libwayland"] {
        assert!(!libraries.contains(name), "{libraries}");
    }
}

#[test]
fn wrong_usage_is_found_before_the_display_is_missed() {
    for (arguments, words) in [
        (&["--serial", "port", "--", "sh"][..], "cannot be used with"),
        (&["--connect", "nowhere"], "HOST:PORT"),
        (&["--protocol", "raw"], "--connect"),
        (&["--terminal", "vt100"], "vt102"),
    ] {
        let (status, message) = without_display(arguments);
        assert!(status == 2 && message.contains(words), "{arguments:?}: {message}");
    }
}

#[test]
fn a_line_or_a_file_that_cannot_be_used_is_named() {
    // The near end of a connection holds a port on which nothing listens.
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let holder = TcpStream::connect(listener.local_addr().unwrap()).unwrap();
    let deaf = holder.local_addr().unwrap().to_string();
    let mut desktop = Desktop::new();
    fs::write(desktop.path("notes"), "mine").unwrap();
    for (arguments, words) in [
        (["--", "./absent"], "cannot run ./absent: No such file"),
        (["--serial", "absent"], "cannot open absent: No such file"),
        (["--serial", "notes"], "notes is not a serial port"),
        (["--connect", &deaf], "Connection refused"),
        (["--flash", "notes"], "notes is not a settings file"),
        (["--printer", "absent/paper"], "cannot write absent/paper"),
    ] {
        let (status, message) = desktop.launch(desktop.dotclock(&arguments)).finish();
        assert!(status == 1 && message.contains(words), "{arguments:?}: {message}");
    }
    assert_eq!(fs::read(desktop.path("notes")).unwrap(), b"mine");
}
