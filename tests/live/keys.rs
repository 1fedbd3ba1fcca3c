//! From the desktop's keys, through scan codes and the firmware, to the line.

use dotclock_test_support::succeed;

use crate::desktop::{Desktop, expect};

#[test]
fn named_keys_send_the_h29s_codes_on_both_engines() {
    for engine in ["model", "rtl"] {
        let mut desktop = Desktop::new();
        desktop.open_script(&["--terminal", "z29", "--engine", engine], "cat > typed");
        desktop.type_text("aZ~<").keys("Return Tab shift+Tab BackSpace Escape Delete ctrl+c");
        desktop.keys("Up Down Right Left Home shift+End F1 F9 F12 KP_7 KP_Enter ctrl+space");
        let expected =
            b"aZ~<\r\t\x1b-\x08\x1b\x7f\x03\x1bA\x1bB\x1bC\x1bD\x1bH\x1bE\x1bS\x1b0I\n7\r\0";
        expect(&mut desktop.file("typed"), expected);
    }
}

#[test]
fn characters_arrive_as_typed_whatever_the_two_layouts() {
    let mut desktop = Desktop::new();
    desktop.open_script(&["--set", "keyboard=fr"], "cat > typed").type_text("q");
    succeed(desktop.command("setxkbmap").arg("de"));
    // By keycode: the keys that a US keyboard calls Y, Q with AltGr, and semicolon.
    desktop.keys("29 108+24 47");
    expect(&mut desktop.file("typed"), "qz@ö".as_bytes());
}

#[test]
fn dead_keys_and_the_compose_key_make_one_character() {
    // With `local`, X's own input method composes. With one that is not there, winit falls back.
    for method in ["@im=local", "@im=absent"] {
        let mut desktop = Desktop::new();
        succeed(desktop.command("setxkbmap").args(["de", "-option", "compose:caps"]));
        let mut command = desktop.dotclock(&["--", "sh", "-c", "stty raw -echo; cat > typed"]);
        command.env("XMODIFIERS", method);
        let mut typed = desktop.launch(command).wait_for_focus().file("typed");
        // By keycode: the dead circumflex, the dead acute, and Caps Lock.
        desktop.keys("49 o 21 shift+e 49 space 66 s s x");
        expect(&mut typed, "ôÉ^ßx".as_bytes());
    }
}

#[test]
fn the_keypad_is_the_same_with_and_without_num_lock() {
    let mut desktop = Desktop::new();
    desktop.open_script(&["--terminal", "z29"], "cat > typed");
    // By keycode: its digits, its point and its four signs.
    let keypad = "90 87 88 89 83 84 85 79 80 81 91 86 82 63 106";
    desktop.keys(keypad).keys("Num_Lock").keys(keypad);
    expect(&mut desktop.file("typed"), &b"0123456789.+-*/".repeat(2));
}

#[test]
fn a_held_key_goes_on_repeating() {
    let mut desktop = Desktop::new();
    desktop.open_script(&["--set", "key-repeat=on"], "cat > typed").xdotool(&["keydown", "x"]);
    // More than fit in the time after which the firmware gives a silent keyboard up.
    expect(&mut desktop.file("typed"), &[b'x'; 20]);
}

#[test]
fn a_save_outlasts_the_window_and_its_xoff_stays_out_of_the_program() {
    for engine in ["model", "rtl"] {
        let mut desktop = Desktop::new();
        let options = ["--engine", engine, "--terminal", "z29", "--set", "handshake=software"];
        desktop.open_script(&options, "cat > first");
        // Item 3 of menu I steps Enter from CR to LF.
        desktop.keys("Return Print i 3 shift+Print Return ctrl+s ctrl+q a");
        expect(&mut desktop.file("first"), b"\r\n\x13\x11a");
        desktop.keys("ctrl+shift+q");
        let (status, messages) = desktop.finish();
        let file = desktop.path(".config/dotclock/program.flash");
        assert_eq!((status, messages), (0, format!("Saved the settings in {}\n", file.display())));

        desktop.open_script(&["--engine", engine], "cat > second").keys("Return F1");
        expect(&mut desktop.file("second"), b"\n\x1bS");
    }
}

#[test]
fn options_and_unsaved_changes_leave_no_settings_file() {
    let mut desktop = Desktop::new();
    desktop.open_script(&["--terminal", "z29"], "cat > typed");
    desktop.keys("ctrl+shift+o i 3 ctrl+shift+o Return");
    expect(&mut desktop.file("typed"), b"\n");
    desktop.keys("ctrl+shift+q");
    assert_eq!(desktop.finish(), (0, String::new()));
    assert!(!desktop.path(".config/dotclock/program.flash").exists());
}
