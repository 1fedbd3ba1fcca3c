//! The auxiliary port, and the modem lines.

use dotclock_sim::{Input, Output};
use dotclock_test_support::Pair;

use crate::esprit;

#[test]
fn esprit_auxiliary_port_copies_passes_or_rests() {
    let mut terminal = esprit(&[]);
    assert_eq!(terminal.send("on~\x1f,~?off,").printed(), b"on~\x1f,");
    assert_eq!(terminal.send("~*blind~\x1c~~\r~/both").printed(), b"blind~\x1c~~\rboth");
    assert_eq!(terminal.keys("<F3>").send("1").keys("<F3>").send("2").printed(), b"2");
    assert_eq!(terminal.rows(), ["on,off,both12"]);
}

#[test]
fn esprit_copies_keys_in_half_duplex_only() {
    assert_eq!(esprit(&[]).keys("ab").printed(), b"");
    assert_eq!(esprit(&[("duplex", "half")]).keys("ab<F1>cd").printed(), b"ab");
}

#[test]
fn esprit_does_not_print_the_keys_that_half_duplex_keeps_from_the_host() {
    let mut terminal = esprit(&[("duplex", "half")]);
    assert_eq!(terminal.keys("abc<Home>d<Right><Ctrl-End>").printed(), b"abcd");
    assert_eq!((terminal.sent(), terminal.rows()), (b"abcd".into(), vec!["db".into()]));
}

#[test]
fn esprit_goes_on_printing_in_monitor_mode() {
    let mut terminal = esprit(&[]);
    assert_eq!(terminal.keys("<Ctrl-1>").send("a~?b\r\n").printed(), b"a~?b\r\n");
    assert_eq!(terminal.keys("<F3>").send("c").printed(), b"");
}

#[test]
fn esprit_passes_the_auxiliary_device_on_to_the_host() {
    let mut terminal = esprit(&[]);
    terminal.send("~?").both(|terminal| terminal.printer().queue(b"t"));
    assert_eq!(terminal.send("").sent(), b"t");
    assert_eq!(terminal.rows().len(), 0);
}

#[test]
fn hazeltine_aux_copy_starts_by_itself_only_where_it_is_safe() {
    for (terminal, settings, printed) in [
        ("hz1500", &[][..], ""),
        ("hz1500", &[("aux-copy", "on")], "a~?b"),
        ("esprit", &[("aux-copy", "off")], ""),
        ("esprit", &[("handshake", "none")], ""),
        ("esprit", &[("handshake", "none"), ("aux-copy", "on")], "a~?b"),
    ] {
        assert_eq!(Pair::with(terminal, settings).send("a~?b").printed(), printed.as_bytes());
    }
    let mut terminal = esprit(&[]);
    terminal.both(|terminal| terminal.printer().ready = false);
    assert_eq!(terminal.keys("<Reset>").send("x".repeat(160)).rows().len(), 2);
}

#[test]
fn esprit_slow_printer_holds_the_host_and_loses_nothing() {
    let mut terminal = esprit(&[("aux-baud", "115200")]);
    let text: String = (0..300).map(|line| format!("{line}\r\n")).collect();
    assert_eq!(terminal.send(&text).printed(), text.as_bytes());
    assert_eq!((terminal.row(22), terminal.rtl.lost()), ("299".into(), 0));
}

#[test]
fn esprit_half_duplex_turns_the_line_round() {
    let mut terminal = esprit(&[("duplex", "half"), ("baud", "19200")]);
    let is_up = |terminal: &mut Pair| !terminal.rtl.rtl().unwrap().output(Output::RtsN);
    for (key, code) in [("<Enter>", b'\r'), ("<Ctrl-c>", 3), ("<Ctrl-d>", 4), ("<Ctrl-Space>", 0)] {
        assert!(!is_up(&mut terminal));
        assert!(is_up(terminal.keys("a<F12>")));
        let pins = [Output::Txd, Output::RtsN];
        _ = pins.map(|pin| terminal.rtl.rtl().unwrap().edges(pin));
        assert_eq!(terminal.keys(key).sent(), [b'a', b'\n', code, 0]);
        let [data, rts] = pins.map(|pin| terminal.rtl.rtl().unwrap().edges(pin));
        // The NUL's last edge starts its stop bit, of 770 clocks. 1.5 ms is 22,176.
        let held = rts[0].0 - data.last().unwrap().0 - 770;
        assert!((22_176..37_000).contains(&held), "RTS was held for {held} clocks");
    }
    terminal.send("~\x05");
    let rts = terminal.rtl.rtl().unwrap().edges(Output::RtsN);
    assert_eq!(rts.iter().map(|edge| edge.1).collect::<Vec<_>>(), [false, true]);
    assert!(is_up(esprit(&[]).keys("<Enter>")), "full duplex takes no turns");
}

#[test]
fn esprit_waits_for_cts_only_if_the_modem_is_there() {
    let mut terminal = esprit(&[("duplex", "half"), ("wait-for-cts", "on")]).rtl;
    terminal.host().ready = false;
    assert!(terminal.type_keys("a").is_err());
    assert!(terminal.host().received().is_empty());
    assert!(!terminal.rtl().unwrap().output(Output::RtsN));
    terminal.host().ready = true;
    terminal.settle().unwrap();
    terminal.host().ready = false;
    terminal.rtl().unwrap().force(Input::DsrN, Some(true));
    terminal.type_keys("b").unwrap();
    assert_eq!(terminal.host().received(), b"ab");
}
