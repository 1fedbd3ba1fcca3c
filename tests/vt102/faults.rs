//! The kinds of fault that plague hardware terminals, in every type where each can arise.

use dotclock_sim::Personality;
use dotclock_test_support::Pair;

use crate::{escaped, vt102};

/// The types that speak ECMA-48.
const ANSI: [&str; 3] = ["vt102", "vt220", "z29a"];
const DEC: [&str; 2] = ["vt102", "vt220"];

fn all_types() -> impl Iterator<Item = &'static str> {
    Personality::all().map(Personality::name)
}

/// The input must leave this text, with no attributes, and nothing else.
#[track_caller]
fn check_plain(types: &[&str], input: &str, wanted: &str) {
    for name in types {
        let mut terminal = Pair::new(name);
        let before = terminal.send("x\r").attributes(0)[0];
        assert_eq!(terminal.send(escaped(input)).rows(), [wanted], "{name}: {input:?}");
        assert_eq!(terminal.attributes(0)[..wanted.len()], vec![before; wanted.len()], "{name}");
    }
}

#[test]
fn a_control_string_does_not_leak() {
    check_plain(&ANSI, r"1␛]7;file:///a␛\2␛_Gx␛\3␛P+q544e␛\4", "1234");
    check_plain(&ANSI, "1␛]0;ti\r\ntle\x072␛^a\x07b␛\\3␛Xc␛\\4", "1234");
    // U+271C ends in the byte of the 8-bit string terminator.
    check_plain(&DEC, "1␛]0;✜ leak\x072", "12");
}

#[test]
fn the_tail_of_an_unknown_sequence_is_not_printed() {
    check_plain(&ANSI, "a␛[?2004h␛[>4;2m␛[=5u␛[2 qb", "ab");
    check_plain(&ANSI, "a␛[?4m␛[1;2$r␛[1?7m␛[1 !m␛%G␛ F␛$(C␛[1:2Hb", "ab");
}

#[test]
fn colour_arguments_are_not_attributes() {
    check_plain(&ANSI, "␛[38;5;7mA␛[38:2::1:4:5mB", "AB");
    check_plain(&ANSI, "␛[48;2;1;4;7mA␛[58;5;4mB␛[38;5mC", "ABC");
}

#[test]
fn an_explicit_zero_is_the_same_as_none() {
    check_plain(&ANSI, "abc␛[2D␛[0K", "a");
    check_plain(&ANSI, "abc␛[0D␛[0D␛[0J", "a");
    check_plain(&ANSI, "abc␛[0;0H␛[0P␛[0C␛[0@", "b c");
}

#[test]
fn a_huge_parameter_does_not_wrap_round() {
    for name in ANSI {
        // Without wrap, as the H-29 would scroll at once.
        let mut terminal = Pair::with(name, &[("wrap", "off")]);
        terminal.send(escaped("␛[99999999999;300H"));
        // The H-29 keeps its row when it is given one that is not there.
        let row = if name == "z29a" { 0 } else { 23 };
        assert_eq!(terminal.send("Z").row(row), format!("{:>80}", "Z"), "{name}");
        for huge in [256, 257, 65_536, 65_537, 4_294_967_297_u64] {
            terminal.send(escaped(&format!("␛[H␛[{huge}B␛[{huge}C")));
            assert_eq!(terminal.cursor(), (23, 79), "{name}: {huge}");
        }
    }
    assert_eq!(vt102().send(escaped("␛[99999999999;300HZ")).row(23), format!("{:>80}", "Z"));
}

#[test]
fn surplus_parameters_are_dropped() {
    check_plain(&ANSI, &format!("a␛[{}mb", ["0"; 200].join(";")), "ab");
    check_plain(&ANSI, &format!("a␛[1;3;{}Hb", ["9"; 200].join(";")), "a b");
}

#[test]
fn a_huge_count_causes_no_delay() {
    for name in ANSI {
        let mut terminal = Pair::new(name);
        for last in "LM@PXSTIZb".chars() {
            let mut clocks = |count: &str| {
                let before = terminal.rtl.cycles();
                terminal.send(escaped(&format!("␛[Hx␛[{count}{last}")));
                terminal.rtl.cycles() - before
            };
            let millisecond = 14_784;
            assert!(clocks("65535") < clocks("00001") + millisecond, "{name}: {last}");
        }
    }
}

#[test]
fn edits_at_the_margin_act_on_column_80() {
    let full = "0123456789".repeat(8);
    let (most, blank) = (&full[..79], "");
    for (name, row) in DEC.into_iter().flat_map(|name| [(name, 0), (name, 23)]) {
        let mut terminal = Pair::new(name);
        // Each ends the pending wrap, so that the `!` after it stays on the row.
        for (edit, left, column) in [
            ("␛[K", most, 79),
            ("␛[1K", blank, 79),
            ("␛[2K", blank, 79),
            ("␛[J", most, 79),
            ("␛[X", most, 79),
            ("␛[@", most, 79),
            ("␛[P", most, 79),
            ("␛[L", blank, 0),
            ("␛[M", blank, 0),
            ("\x08", &full, 78),
            ("\r", &full, 0),
        ] {
            terminal.send(escaped(&format!("␛c␛[{}H{full}{edit}", row + 1)));
            assert_eq!(
                (terminal.row(row), terminal.cursor()),
                (left.into(), (row, column)),
                "{edit}"
            );
            let mut wanted = format!("{left:80}");
            wanted.replace_range(column..=column, "!");
            assert_eq!(terminal.send("!").screen().rows[row], wanted, "{edit}");
        }
    }
}

/// These wrap at once, so the edit comes on the next row, and must not harm the full one.
#[test]
fn edits_after_a_full_row_leave_it_whole_on_the_other_types() {
    let full = "0123456789".repeat(8);
    let zenith: &[&str] = &["␛K", "␛N", "␛@ ␛O", "\t", "\x08", "\r"];
    for (name, edits) in [
        ("z29", zenith),
        ("vt52", zenith),
        ("z29a", &["␛[K", "␛[P", "␛[@", "\t", "\x08", "\r"]),
        ("adm3a", &["\t", "\x08", "\r"]),
        ("hz1500", &["~\x0f", "\x08", "\r"]),
        ("esprit", &["␛\x0f", "\x08", "\r"]),
        ("regent25", &["␛K", "\x08", "\r"]),
        ("adm12", &["␛T", "␛Q", "␛W", "\t", "\x08", "\r"]),
        ("tvi950", &["␛T", "␛Q", "␛W", "\t", "\x08", "\r"]),
        ("kaypro", &["\x18", "\t", "\x08", "\r"]),
    ] {
        let mut terminal = Pair::with(name, &[("wrap", "on")]);
        for (start, row) in [(String::new(), 0), ("\r\n".repeat(24), 22)] {
            for edit in edits {
                terminal.keys("<Reset>").send(escaped(&format!("{start}{full}{edit}")));
                let rows = terminal.rows();
                assert_eq!((rows.len(), rows.last()), (row + 1, Some(&full)), "{name}: {edit:?}");
            }
        }
    }
}

#[test]
fn a_bad_escape_does_not_swallow_what_follows() {
    check_plain(&["z29", "vt52"], "␛&next", "next");
    check_plain(&["adm3a", "regent25", "esprit", "kaypro"], "␛\x02next", "next");
    check_plain(&["tvi950"], "␛~next", "next");
    check_plain(&["adm12"], "␛%next", "next");
    check_plain(&["hz1500"], "~\x02next", "next");
    check_plain(&DEC, "␛[?2l␛&next", "next");
    // In ECMA-48, `&` is an intermediate byte, so the bad escapes there are others.
    check_plain(&ANSI, "␛~ne␛&0xt", "next");
}

#[test]
fn a_cut_off_sequence_ends() {
    check_plain(&ANSI, "␛[12\x18ok", "ok");
    check_plain(&ANSI, "␛]0;x␛[Hok", "ok");
    check_plain(&ANSI, "␛Pq\x18o␛[12␛[mk", "ok");
    check_plain(&["z29", "vt52"], "␛Y\x18o␛x\x18k", "ok");
    check_plain(&DEC, "␛[?2l␛Y!\x18ok", "ok");
}

#[test]
fn bad_utf8_does_not_shift_the_line() {
    for mut terminal in DEC.map(Pair::new) {
        assert_eq!(terminal.send(b"\x61\xc3\x62\xff\x63").row(0), "a�b�c");
        assert_eq!(terminal.send(b"\r\n\xe2\x82\x1b[2Cx\xf0\r\ny").rows()[1..], ["�  x�", "y"]);
    }
}

#[test]
fn bit_7_is_dropped_on_the_types_that_have_no_use_for_it() {
    for name in all_types().filter(|name| !["vt102", "vt220", "kaypro"].contains(name)) {
        assert_eq!(
            Pair::new(name).send(b"\xc8\xe9\x8d\x8a\xef\xeb").rows(),
            ["Hi", "ok"],
            "{name}"
        );
    }
}

/// Each type's own tests have the bytes. The Esprit's Enter key, not here, ends a page with NUL.
#[test]
fn no_key_sends_a_stray_nul() {
    let named = ["Home", "End", "PgUp", "PgDn", "Insert", "Delete"].map(String::from);
    let keys = named.into_iter().chain((1..=12).map(|number| format!("F{number}")));
    let chords = ["Alt-a", "AltGr-a", "Alt-KP0", "AltGr-KP5", "Alt-KP+", "AltGr-2"];
    // The chords come first, since a function key may take a terminal off line.
    let keys: Vec<String> = chords.map(String::from).into_iter().chain(keys).collect();
    for name in all_types() {
        let mut terminal = Pair::new(name);
        for key in &keys {
            let sent = terminal.keys(&format!("<{key}>")).sent();
            assert!(!sent.contains(&0), "{name}: {key} sends {sent:x?}");
            assert!(!DEC.contains(&name) || !sent.is_empty(), "{key} sends nothing");
        }
        assert_eq!(terminal.keys("<Alt><AltGr><Shift><Ctrl><NumLock>").sent(), b"", "{name}");
    }
}
