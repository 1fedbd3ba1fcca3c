//! The cursor, text, editing and protection.

use dotclock_test_support::attribute::HALF;
use dotclock_test_support::{Pair, ncurses};

use crate::{FORM, check, escaped, reply, tvi};

#[test]
fn tvi_cursor_moves() {
    check(
        "top␛=%%",
        &[
            ("\x08", "top", (5, 4)),
            ("\r\x08", "top", (4, 79)),
            ("\x0c", "top", (5, 6)),
            ("␛=%o\x0c", "top", (6, 0)),
            ("\x0b", "top", (4, 5)),
            ("␛= %\x0b", "top", (0, 5)),
            ("\x16", "top", (6, 5)),
            ("␛=7%\x16", "top", (23, 5)),
            ("\r", "top", (5, 0)),
            ("\x1f", "top", (6, 0)),
            ("\x1e", "top", (0, 0)),
            ("␛=%o ", "top", (6, 0)),
            ("␛=~~", "top", (23, 79)),
            ("\0\x01\x7f␛V␛\x13\x11H", "top", (5, 5)),
        ],
    );
}

#[test]
fn tvi_tabs_go_by_stops_or_fields() {
    check(
        "",
        &[
            ("\t␛i", "", (0, 16)),
            ("\t\t␛I", "", (0, 8)),
            ("\t␛2\r\t", "", (0, 16)),
            ("␛3␛= %␛1\r\t", "", (0, 5)),
            ("\t\t", "", (0, 79)),
        ],
    );
    let rows = "ABabcCDdef|ghEFij";
    check(FORM, &[("\t", rows, (0, 7)), ("\t␛i", rows, (1, 4)), ("\t\t␛I", rows, (0, 7))]);
}

#[test]
fn tvi_draws_lines() {
    assert_eq!(tvi().send(escaped("␛$@ABCDEFGHIJKLMNOPa␛%A")).rows(), ["@╰╭╮╯└┌┐┘┼│─┤├┬┴PaA"]);
}

#[test]
fn tvi_monitor_mode_shows_every_code() {
    for end in ['X', 'u'] {
        let rows = tvi().send(escaped(&format!("␛Ua\r␛*␛{end}\r\nb"))).rows();
        assert_eq!(rows, [format!("a␍␛*␛{end}"), "b".into()]);
    }
}

#[test]
fn tvi_edits() {
    let carried = format!("{:79}x|yefgh|ijkl", "abcd");
    let drawn_back = format!("{:79}e|fgh{:76}i|jkl", "acd", "");
    check(
        "abcd\r\nefgh\r\nijkl␛=!\"",
        &[
            ("␛Q", "abcd|ef gh|ijkl", (1, 2)),
            ("␛W", "abcd|efh|ijkl", (1, 2)),
            ("␛qxy␛rz", "abcd|efxyzh|ijkl", (1, 5)),
            ("␛= oy␛= o␛N␛qx", &carried.replace("|ijkl", "| ijkl"), (1, 0)),
            ("␛= !␛N␛W", &drawn_back, (0, 1)),
            ("␛E", "abcd||efgh|ijkl", (1, 0)),
            ("␛R", "abcd|ijkl", (1, 0)),
            ("␛T", "abcd|ef|ijkl", (1, 2)),
            ("␛t", "abcd|ef|ijkl", (1, 2)),
            ("␛Y", "abcd|ef", (1, 2)),
            ("␛y", "abcd|ef", (1, 2)),
        ],
    );
    let mut terminal = tvi();
    for (erase, sent) in [('T', "a..\r"), ('t', "a\r"), ('Y', "a..\r"), ('y', "a\r")] {
        assert_eq!(reply(&mut terminal, &format!("␛e.\rabc␛= !␛{erase}␛= \"␛6")), sent);
    }
}

#[test]
fn tvi_edits_stay_within_a_field() {
    check(
        FORM,
        &[
            ("␛Q", "AB abCDdef|ghEFij", (0, 2)),
            ("␛W", "ABbc CDdef|ghEFij", (0, 2)),
            ("␛qx", "ABxabCDdef|ghEFij", (0, 3)),
            ("\x0c␛T", "ABa  CDdef|ghEFij", (0, 3)),
            ("\x0c␛Y", "ABa  CD|  EF", (0, 3)),
            ("␛E␛R␛R", "ABabcCDdef|ghEFij", (0, 2)),
        ],
    );
}

#[test]
fn tvi_clears() {
    let spared = "AB   CD|  EF";
    check(
        FORM,
        &[
            ("\x1a", spared, (0, 2)),
            ("␛;", spared, (0, 2)),
            ("␛+", spared, (0, 2)),
            ("␛:", spared, (0, 2)),
            ("␛'\x1a", "", (0, 0)),
            ("␛*␛)x\x1e", "x", (0, 0)),
            ("␛,x", "x", (0, 1)),
        ],
    );
    let mut terminal = tvi();
    for (clear, sent) in [("\x1a", "x.\r"), ("␛:", "x\r"), ("␛*", "x\r"), ("␛,", "x␛) ␛(\r")]
    {
        assert_eq!(reply(&mut terminal, &format!("␛e.␛){clear}x␛6")), sent, "{clear:?}");
    }
    assert_eq!(terminal.attributes(23), [HALF; 80]);
}

#[test]
fn tvi_protect_mode_keeps_the_cursor_in_the_fields() {
    let rows = "ABabcCDdef|ghEFij";
    check(
        FORM,
        &[
            ("1234", "AB123CD4ef|ghEFij", (0, 8)),
            ("\t\x08", rows, (0, 4)),
            ("\x0c\x0c\x0c", rows, (0, 7)),
            ("\n", rows, (1, 4)),
            ("␛=!%\x0b", rows, (0, 4)),
            ("␛=7 \n", rows, (23, 0)),
            ("␛'\r12", "12abcCDdef|ghEFij", (0, 2)),
        ],
    );
    assert_eq!(tvi().send(escaped(FORM)).attributes(0)[..6], [HALF, HALF, 0, 0, 0, HALF]);
}

#[test]
fn ncurses_agrees_with_the_950_and_the_925() {
    for (seed, term) in (1..).zip(["tvi950", "tvi925"]) {
        ncurses::draw_plain(term, seed, 80).check(&mut tvi());
        let mut terminal = Pair::with("tvi950", &[("attribute-codes", "ignored")]);
        ncurses::draw(term, None, 2 + seed, 80).check(&mut terminal);
    }
}
