//! Commands, keys and settings.

use dotclock_test_support::attribute::{BLINK, HALF, REVERSE, UNDERLINE};
use dotclock_test_support::{Pair, ncurses};

use crate::{at, kaypro};

#[test]
fn kaypro_cursor_stops_at_the_edges() {
    let mut terminal = kaypro();
    for (from, command, to) in [
        ((5, 5), "\x08", (5, 4)),
        ((5, 0), "\x08", (5, 0)),
        ((5, 5), "\x0c", (5, 6)),
        ((5, 79), "\x0c", (5, 79)),
        ((5, 5), "\x0b", (4, 5)),
        ((0, 5), "\x0b", (0, 5)),
        ((5, 5), "\n", (6, 5)),
        ((5, 5), "\r", (5, 0)),
        ((5, 5), "\t", (5, 8)),
        ((5, 5), "\x1e", (0, 0)),
        ((5, 5), "\x1b=9~", (5, 79)),
        ((5, 79), " ", (6, 0)),
    ] {
        terminal.send(format!("\x1atop{}{command}", at(from.0, from.1)));
        assert_eq!((terminal.cursor(), terminal.rows()), (to, vec!["top".into()]), "{command:?}");
    }
    terminal.send(format!("\x1a1\r\n2{}\n", at(23, 5)));
    assert_eq!((terminal.cursor(), terminal.rows()), ((23, 5), vec!["2".into()]));
}

#[test]
fn kaypro_erases_and_moves_rows() {
    let mut terminal = kaypro();
    for (command, rows) in [
        ("\x18", "abcd|efx|ijkl"),
        ("\x17", "abcd|efx"),
        ("\x1a", "x"),
        ("\x1bE", "abcd|  x|efgh|ijkl"),
        ("\x1bR", "abcd|ijxl"),
    ] {
        terminal.send(format!("\x1aabcd\r\nefgh\r\nijkl{}{command}x", at(1, 2)));
        assert_eq!(terminal.rows().join("|"), rows, "{command:?}");
    }
}

#[test]
fn kaypro_attributes_take_no_cell() {
    let mut terminal = kaypro();
    terminal.send("\x1bB0a\x1bB1b\x1bC0\x1bB2c\x1bC1\x1bB3d\x1bC2e\x1bC3f");
    let wanted = [REVERSE, REVERSE | HALF, HALF | BLINK, BLINK | UNDERLINE, UNDERLINE, 0];
    assert_eq!((&*terminal.row(0), &terminal.attributes(0)[..6]), ("abcdef", &wanted[..]));
    assert_eq!(terminal.send("\x1bB0\x1bB1\x1bB2\x1bB3\x1ax").attributes(0), [0; 80]);
}

#[test]
fn kaypro_shows_greek_for_small_letters() {
    assert_eq!(kaypro().send("a\x1bGabcA1pz\x1bAa").rows(), ["aαβγA1πζa"]);
}

#[test]
fn kaypro_hides_saves_and_restores_its_cursor() {
    let mut terminal = kaypro();
    assert!(!terminal.send("\x1bC4").screen().cursor_on);
    assert!(terminal.send("\x1bB4").screen().cursor_on);
    assert_eq!(terminal.send(at(7, 9) + "\x1bB6\x1eabc\x1bC6").cursor(), (7, 9));
}

#[test]
fn kaypro_keeps_line_25() {
    let mut terminal = kaypro();
    assert_eq!(terminal.send("top").row(24), "");
    assert_eq!(terminal.send(at(24, 2) + "kept\n").cursor(), (24, 6));
    assert_eq!(terminal.rows(), ["top"]);
    terminal.send(format!("\x1a\x17\x1bE\x1bR{}last\n", at(23, 0)));
    assert_eq!([terminal.row(22), terminal.row(24)], ["last", "  kept"]);
    assert_eq!(terminal.send(at(24, 4) + "\x18").row(24), "  ke");

    let mut terminal = Pair::with("kaypro", &[("status-line", "on")]);
    assert!(terminal.row(24).starts_with("00:00"));
    assert_eq!(terminal.send(at(24, 0) + "host").row(24), "host");
    assert!(terminal.send("\x1bC7\x1a\x1bB7").row(24).starts_with("00:00"));
}

#[test]
fn kaypro_scrolls_line_25_when_it_is_not_kept() {
    let mut terminal = kaypro();
    terminal.send(format!("\x1bC7{}one\r\ntwo\r\nthree\x0b\x1bB7", at(23, 0)));
    assert_eq!([22, 23, 24].map(|row| terminal.row(row)), ["one", "two", "three"]);
    assert_eq!(terminal.send("\x1bC7\x1a").row(24), "");
    // The next type has 24 rows again.
    terminal.send(at(24, 0)).keys("<Setup>c2<Setup>").send("\n\n");
    assert_eq!(terminal.cursor(), (23, 0));
}

#[test]
fn kaypro_drops_what_it_does_not_know() {
    let mut terminal = kaypro();
    terminal.send("a\0\x01\x0e\x0f\x7f\x1bxb\x1bB9\x1b\x1bc\x07");
    assert_eq!((terminal.rows(), terminal.bells()), (vec!["abc".into()], 1));
}

#[test]
fn kaypro_high_bit_may_blink_or_be_dropped() {
    for (choice, look) in [("blink", BLINK), ("dropped", 0)] {
        let mut terminal = Pair::with("kaypro", &[("high-bit", choice)]);
        assert_eq!(terminal.send(b"a\xe2c").rows(), ["abc"]);
        assert_eq!(terminal.attributes(0)[..3], [0, look, 0]);
    }
}

#[test]
fn kaypro_keys_send_its_cursor_codes_or_wordstars() {
    let keys = "<Up><Down><Left><Right><F12><Home><KP7><F1><End>";
    assert_eq!(kaypro().keys(keys).sent(), b"\x0b\n\x08\x0c\n\x1e7");
    let mut terminal = Pair::with("kaypro", &[("arrow-keys", "wordstar"), ("handshake", "none")]);
    assert_eq!(terminal.keys(keys).sent(), b"\x05\x18\x13\x04\n\x1e7");
}

#[test]
fn ncurses_agrees_with_the_kaypro() {
    for seed in 1..=2 {
        ncurses::draw("kaypro", None, seed, 80).check(&mut kaypro());
    }
}
