//! The keyboard, its locks, and the modem lines that follow it.

use dotclock_sim::Output;
use dotclock_test_support::Pair;

use crate::regent;

#[test]
fn regent_keys_send_their_codes_and_act_in_half_duplex() {
    let keys = "ab<Left>c<Down><Right>d<Up>e<F12><Enter>fgh<Backspace><End><Home><KPEnter>";
    let sent = b"ab\x15c\n\x06d\x1ae\n\rfgh\x08\x1bK\x01\r";
    let (mut full, mut half) = (regent(&[]), regent(&[("duplex", "half")]));
    assert_eq!(full.keys(keys).sent(), sent);
    assert_eq!(half.keys(keys).sent(), sent);
    assert_eq!((full.rows().len(), half.rows()), (0, vec!["ac  e".into(), "fg".into()]));
    half.keys("<Ctrl-End><Tab><Delete><Esc><PgUp><PgDn><Insert><F2><F11>");
    assert_eq!((half.sent(), half.rows().len()), (b"\x0c\t\x7f\x1b".into(), 0));
}

#[test]
fn regent_function_pad_is_never_shown_or_locked() {
    for (pad, sent, row, locked) in [
        ("off", "09.,-", "09.,-", ""),
        ("stx", "\x020\r\x029\r\x02.\r\x02,\r-", "-", "\x025\r"),
        ("esc", "\x1b0\x1b9\x1b.\x1b,-", "-", "\x1b5"),
    ] {
        let mut terminal = regent(&[("function-pad", pad), ("duplex", "half")]);
        assert_eq!(terminal.keys("<KP0><KP9><KP.><KP,><KP->").sent(), sent.as_bytes());
        assert_eq!(terminal.rows(), [row]);
        assert_eq!(terminal.send("\x1b5").keys("<KP5>a").sent(), locked.as_bytes());
    }
}

#[test]
fn regent_lock_is_set_and_lifted_by_host_or_keys() {
    let mut terminal = regent(&[]);
    assert_eq!(terminal.send("\x1b5\x02").keys("a6").send("\x1b6\x04").keys("b").sent(), b"b");
    assert_eq!(terminal.keys("<Esc>5c<Esc>6d").sent(), b"\x1b5d");
}

#[test]
fn regent_break_lasts_half_a_second_and_leaves_the_lock() {
    let mut terminal = regent(&[]).rtl;
    terminal.send(b"\x1b5").unwrap();
    terminal.rtl().unwrap().edges(Output::Txd);
    terminal.type_keys("<Break>a").unwrap();
    let edges = terminal.rtl().unwrap().edges(Output::Txd);
    let [(start, false), (end, true)] = edges[..] else { panic!("txd has the edges {edges:?}") };
    assert!((end - start).abs_diff(14_784_000 / 2) < 14_784, "{} clocks", end - start);
}

#[test]
fn regent_consul_lock_uses_eot_stx_and_break() {
    let mut terminal = regent(&[("keyboard-lock", "consul")]);
    assert_eq!(terminal.send("\x1b5").keys("a").send("\x04\x1b6").keys("<Esc>6b").sent(), b"a");
    assert_eq!(terminal.send("\x02").keys("c").sent(), b"c");
    assert_eq!(terminal.send("\x04").keys("d<Ctrl-b>e").sent(), b"e");
    assert_eq!(terminal.send("\x04").keys("f<Break>g").sent(), b"g");
}

#[test]
fn regent_case_key_turns_shift_round() {
    assert_eq!(regent(&[]).keys("aB1<F1>aB1[<F1>a").sent(), b"aB1Ab1[a");
    let settings = [("case", "upper"), ("keyboard", "de"), ("national-set", "german")];
    assert_eq!(regent(&settings).keys("aäÖß§<F1>ä°").sent(), b"A[|~@{");
}

#[test]
fn regent_monitor_mode_obeys_nothing() {
    let mut terminal = regent(&[]);
    assert_eq!(terminal.keys("<Ctrl-1>").send("a\r\n\x0c\x1bK").rows(), ["a␍␊␌␛K"]);
    assert_eq!(terminal.keys("<Ctrl-2>").send("\x0cb").rows(), ["b"]);
    assert_eq!(terminal.sent(), b"");
}

#[test]
fn regent_goes_on_printing_in_monitor_mode() {
    let mut terminal = regent(&[]);
    assert_eq!(terminal.send("\x12").keys("<Ctrl-1>").send("a\x14b").printed(), b"a\x14b");
}

#[test]
fn regent_caps_lock_gives_capitals_in_either_case() {
    for case in ["lower", "upper"] {
        assert_eq!(regent(&[("case", case)]).keys("<CapsLock>a1<F1>z").sent(), b"A1Z");
    }
}

#[test]
fn regent_monitor_mode_does_not_obey_a_typed_lock() {
    for duplex in ["full", "half"] {
        let mut terminal = regent(&[("duplex", duplex)]);
        assert_eq!(terminal.keys("<Ctrl-1><Esc>5b<Ctrl-2>c").sent(), b"\x1b5bc");
        assert_eq!(terminal.keys("<Ctrl-1><Esc><Ctrl-2>5d").sent(), b"\x1b5d");
    }
}

#[test]
fn regent_key_click_follows_its_switch() {
    for click in ["on", "off"] {
        let mut terminal = regent(&[("key-click", click)]).rtl;
        terminal.step_ms(60);
        terminal.rtl().unwrap().edges(Output::Beeper);
        terminal.type_keys("a").unwrap();
        assert_eq!(terminal.rtl().unwrap().edges(Output::Beeper).is_empty(), click == "off");
    }
}

#[test]
fn regent_holds_rts_until_a_control_code_in_half_duplex() {
    let mut terminal = regent(&[("duplex", "half"), ("function-pad", "esc")]);
    let edges = |terminal: &mut Pair| terminal.rtl.rtl().unwrap().edges(Output::RtsN);
    edges(&mut terminal);
    for (keys, levels) in [
        ("ab", &[false][..]),
        ("<Enter>", &[true]),
        ("<Ctrl-g>", &[false, true]),
        ("<KP1>", &[false, true]),
    ] {
        let rts_n: Vec<bool> = edges(terminal.keys(keys)).iter().map(|edge| edge.1).collect();
        assert_eq!(rts_n, levels, "{keys}");
    }
}

#[test]
fn regent_keeps_a_key_until_cts() {
    let mut terminal = regent(&[("duplex", "half"), ("wait-for-cts", "on")]).rtl;
    terminal.host().ready = false;
    assert!(terminal.type_keys("a").is_err() && terminal.host().received().is_empty());
    terminal.host().ready = true;
    terminal.settle().unwrap();
    assert_eq!(terminal.host().received(), b"a");
}

#[test]
fn regent_new_line_does_not_repeat() {
    for (scan_code, repeats) in [(0x1c, true), (0x5a, false)] {
        let mut terminal = regent(&[]).rtl;
        terminal.keyboard().queue(&[scan_code]);
        terminal.step_ms(1020);
        assert_eq!(terminal.host().received().len(), 1 + usize::from(repeats));
    }
}
