//! States in which a terminal seems dead, and what ends each without the loss of the page.

use dotclock_sim::{Error, Waiting};
use dotclock_test_support::Pair;

const HELD: Result<(), Error> = Err(Error::Blocked(Waiting::Host));

#[test]
fn a_key_ends_xoff_where_the_original_had_no_flow_control() {
    for name in ["hz1500", "esprit", "regent25", "kaypro"] {
        let mut terminal = Pair::new(name);
        assert_eq!(terminal.send("a\x13b").keys("xyz").sent(), b"xyz", "{name}");
        assert_eq!(terminal.rows(), ["ab"]);
    }
}

#[test]
fn a_reply_that_xoff_holds_goes_out_ahead_of_that_key() {
    let mut terminal = Pair::new("hz1500");
    assert_eq!(terminal.try_send("\x13~\x05"), HELD);
    assert_eq!(terminal.try_keys("<CapsLock><CapsLock><Setup>b<Setup>"), HELD);
    assert_eq!(terminal.keys("k").sent(), b"``\rk");

    // A page fills the queue, and the second XOFF waits in the ring behind it.
    let mut terminal = Pair::with("esprit", &[("duplex", "half")]);
    assert_eq!(terminal.try_send("\x13\x1b\x0e\x13"), HELD);
    assert_eq!(terminal.keys("k").sent(), format!("{:1920}\r\0k", "").as_bytes());
}

#[test]
fn dc3_in_transparent_print_only_goes_to_the_printer() {
    // A key would end a hold, so it takes a reply to show that there is none.
    let mut terminal = Pair::with("esprit", &[("aux-copy", "off")]);
    assert_eq!(terminal.send("\x1b*a\x13b\x1b?\x1b\x05").printed(), b"a\x13b");
    assert_eq!(terminal.sent(), b"``\r\0");
    assert_eq!(terminal.send("\x13\x1b*\x11\x1b?\x1b\x05").sent(), b"``\r\0");

    // As a Regent it has no reply, but passes on what the printer sends.
    let mut terminal = Pair::with("esprit", &[("aux-copy", "off"), ("emulation", "regent25")]);
    terminal.send("\x1b3a\x13b\x1b4").both(|terminal| terminal.printer().queue(b"t"));
    assert_eq!(terminal.send("").sent(), b"t");

    let mut terminal = Pair::new("regent25");
    assert_eq!(terminal.send("\x1b3a\x13b\x1b4").printed(), b"a\x13b\x1b4");
    assert_eq!((terminal.keys("k").sent(), terminal.rows()), (b"k".into(), vec![]));
}

#[test]
fn shift_ctrl_x_frees_a_locked_keyboard() {
    for (name, lock) in [
        ("z29", "\x1b}"),
        ("z29a", "\x1b[2h"),
        ("adm3a", "\x0f"),
        ("hz1500", "~\x15"),
        ("esprit", "\x1b\x15"),
        ("regent25", "\x1b5"),
        ("adm12", "\x1b#"),
        ("vt102", "\x1b[2h"),
        ("tvi950", "\x1b#"),
        ("vt220", "\x1b[2h"),
    ] {
        let mut terminal = Pair::new(name);
        terminal.send("page").send(lock).keys("aX<Ctrl-x>b<Shift-Ctrl-x>c<Shift-Ctrl-x>");
        assert_eq!(terminal.sent(), b"c\x18", "{name}");
        terminal.send(lock).keys("<Setup><Setup>d<Setup><Shift-Ctrl-x><Setup>e");
        assert_eq!(
            (terminal.sent(), terminal.rows()),
            (b"e".into(), vec!["page".into()]),
            "{name}"
        );
    }
}

#[test]
fn a_control_string_is_abandoned_after_a_second_of_silence() {
    // Both the host's parser and that of the keys are left in a string.
    for (name, start) in [("z29a", "]"), ("vt102", "P"), ("vt220", "]")] {
        let mut terminal = Pair::with(name, &[("duplex", "half")]);
        terminal.keys("a<Esc>_").send(format!("\x1b{start}7text\r\n"));
        terminal.both(|terminal| terminal.step_ms(1010));
        assert_eq!(terminal.send("b").keys("c").rows(), ["abc"], "{name}");
    }
}

#[test]
fn a_control_string_that_is_slow_or_kept_waiting_is_not_abandoned() {
    for name in ["z29a", "vt102"] {
        // The gateware would take seconds over this, and runs the same code.
        let mut terminal = Pair::new(name).model;
        for piece in ["a\x1b]0;", "slow", "\r", "title"] {
            terminal.send(piece.as_bytes()).unwrap();
            terminal.step_ms(980);
        }
        terminal.send(b".").unwrap();
        terminal.type_keys("<NoScroll>").unwrap();
        terminal.send(b"the rest\x07b").unwrap_err();
        terminal.step_ms(3000);
        terminal.type_keys("<NoScroll>").unwrap();
        assert_eq!(terminal.screen().rows[0].trim_end(), "ab", "{name}");
    }
}
