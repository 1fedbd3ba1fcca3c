//! Sending, printing, and the modes of the line.

use dotclock_map::register::line;
use dotclock_sim::{Error, Waiting};
use dotclock_test_support::Pair;

use crate::{FORM, escaped, reply, tvi, typed};

#[test]
fn tvi_reports_its_cursor_and_itself() {
    assert_eq!(reply(&mut tvi(), "␛=%o␛?␛/␛K␛/␛M"), "%o\r0%o\r1  \r1.0,0\r");
}

#[test]
fn tvi_sends_fields_or_all() {
    let mut terminal = tvi();
    terminal.send(escaped(&format!("{FORM}␛=!%")));
    for (command, sent) in [
        ("␛4", "gh\x1cij\r"),
        ("␛5", "\x1cabc\x1cdef\x1fgh\x1cij\r"),
        ("␛6", "gh␛)EF␛(ij\r"),
        ("␛7", "␛)AB␛(abc␛)CD␛(def\x1fgh␛)EF␛(ij\r"),
        ("␛x0,\0␛x1\r\n␛x4\0\x03␛5", ",abc,def\r\ngh,ij\x03"),
        ("␛x2<\0␛x3>>␛6", "gh<EF>>ij\x03"),
        ("␛*a␛G4␛$FK␛%b␛$G␛%␛6", "a␛G4␛$FK␛%b␛$G␛%\x03"),
    ] {
        assert_eq!(reply(&mut terminal, command), sent, "{command:?}");
    }
    let mut terminal = Pair::with("tvi950", &[("remote-transmit", "off")]);
    assert_eq!(reply(&mut terminal, "a␛4␛5␛6␛7␛S␛s␛Z0␛Z1␛x4!!␛014␛|11x\x19␛?"), " !\r");
    assert_eq!(typed(&mut terminal, "<F1><F12>"), "\x01@\ra \r");
}

#[test]
fn tvi_sends_the_message_between_stx_and_etx() {
    let mut terminal = tvi();
    assert_eq!(terminal.send(escaped("␛*a␛\x02b␛)C␛(d␛\x03e␛&␛= \"")).rows(), ["a␂bCd␃e"]);
    assert_eq!(reply(&mut terminal, "␛S␛s"), "b\x1cd\rb␛)C␛(d\r");
}

#[test]
fn tvi_prints_its_page() {
    let mut terminal = tvi();
    terminal.send("ab\r\ncd\x08");
    let unformatted = format!("{:80}cd", "ab");
    assert_eq!(terminal.send("\x1bP").printed(), b"ab\r\ncd\r\n");
    assert_eq!(terminal.send("\x1bL").printed(), unformatted.as_bytes());
    assert_eq!(terminal.keys("<Ctrl-F12>").printed(), b"ab\r\ncd\r\n");
    assert_eq!(terminal.keys("<Ctrl-Shift-F12>").printed(), unformatted.as_bytes());
}

#[test]
fn tvi_passes_the_hosts_bytes_to_the_printer() {
    let mut terminal = tvi();
    for (input, shown, printed) in [
        ("a␛@b␛= %c\x11␛Ad", "ab   cd", "b␛= %c"),
        ("a␛`b␛*␛␛a␛@c␛A", "ac", "b␛*␛c"),
        ("a\x12b\x14c", "abc", "b"),
    ] {
        terminal.send(escaped(&format!("␛*{input}")));
        assert_eq!((terminal.row(0), terminal.printed()), (shown.into(), escaped(printed).into()));
    }
    for (command, passed) in [("\x12", "k"), ("\x14", "")] {
        terminal.send(command).both(|each| each.printer().queue(b"k"));
        assert_eq!(reply(&mut terminal, ""), passed);
    }
    terminal.send("\x1b`");
    assert!(terminal.row(24).contains("XPRT"));
}

#[test]
fn tvi_sets_its_ports() {
    let mut terminal = tvi();
    assert_eq!(terminal.send("\x13").try_keys("a"), Err(Error::Blocked(Waiting::Host)));
    assert_eq!(reply(&mut terminal, "\x0e"), "a");
    assert_eq!(terminal.send("\x0f\x13").try_keys("b"), Err(Error::Blocked(Waiting::Host)));
    assert_eq!(reply(&mut terminal, "\x11"), "b");

    let plain = terminal.rtl.host_format();
    for void in ["␛{1000", "␛{?200", "␛{?020", "␛{@000"] {
        assert_eq!(terminal.send(escaped(void)).rtl.host_format(), plain, "{void}");
    }
    let start = terminal.send(escaped("␛}?000")).rtl.cycles();
    terminal.send(escaped("␛`0123456789␛a"));
    let seconds = (terminal.rtl.cycles() - start) as f64 / f64::from(terminal.rtl.clock_hz());
    assert!((0.9..1.3).contains(&(seconds * 19_200.0 / 100.0)), "ten bytes took {seconds} s");

    let format = terminal.send(escaped("␛{?131")).rtl.host_format();
    let wanted = Pair::with("tvi950", &[("parity", "even"), ("stop-bits", "2")]).rtl.host_format();
    assert_eq!((format.baud, format.frame), (19_200.0, wanted.frame | line::SEVEN_BITS));
    let format = terminal.send(escaped("␛{<000")).rtl.host_format();
    assert_eq!((format.baud, format.frame), (4800.0, plain.frame));
}

#[test]
fn tvi_block_mode_keeps_the_keys_until_send() {
    let mut terminal = tvi();
    terminal.send(escaped(&format!("{FORM}␛B")));
    assert_eq!(typed(&mut terminal, "12<Tab>3<Down>"), "");
    assert_eq!(terminal.rows(), ["AB12cCD3ef", "ghEFij"]);
    assert_eq!(typed(&mut terminal, "<Shift-F12>"), "gh␛)EF␛(ij\r");
    assert_eq!(typed(&mut terminal, "<F12>"), "␛)AB␛(12c␛)CD␛(3ef\x1fgh␛)EF␛(ij\r");
    terminal.send(escaped("␛015␛004"));
    assert_eq!(typed(&mut terminal, "<F12><Shift-F12>"), "\x1c12c\x1c3ef\x1fgh\x1cij\rgh\x1cij\r");
    assert_eq!(typed(terminal.send("\x1bC"), "x"), "x");
}

#[test]
fn tvi_has_half_duplex_and_a_local_mode() {
    let mut terminal = tvi();
    for (command, keys, sent, shown) in
        [("␛B␛DH", "a", "a", "a"), ("␛DF", "b", "b", "a"), ("␛cx", "c<Esc>Cd", "d", "ac")]
    {
        assert_eq!(typed(terminal.send(escaped(command)), keys), sent);
        assert_eq!(terminal.row(0), shown);
    }
}
