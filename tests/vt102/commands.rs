//! Control codes, cursor moves, edits and attributes.

use dotclock_test_support::attribute::{BLANK, BLINK, BOLD, HALF, REVERSE, UNDERLINE};
use dotclock_test_support::ncurses;

use crate::{check, escaped, vt102};

const FIVE_ROWS: &str = "1\r\n2\r\n3\r\n4\r\n5";

#[test]
fn control_codes() {
    check(&[
        ("abc\x08\x08X", "aXc", (0, 2)),
        ("\r\n\x08X", "|X", (1, 1)),
        ("abc\rX", "Xbc", (0, 1)),
        ("a\nb\x0bc\x0cd", "a| b|  c|   d", (3, 4)),
        ("a\0\x7f\x01\x1fb", "ab", (0, 2)),
        ("a␛[3\x1ab", "ab", (0, 2)),
    ]);
    assert_eq!(vt102().send("\x07").bells(), 1);
}

#[test]
fn cursor_moves_stop_at_the_edges() {
    check(&[
        ("␛[5;10H", "", (4, 9)),
        ("␛[5;10f␛[H", "", (0, 0)),
        ("␛[;7f", "", (0, 6)),
        ("␛[5;10H␛[2A␛[0C", "", (2, 10)),
        ("␛[5;10H␛[B␛[3D", "", (5, 6)),
        ("␛[5;10H␛[99A␛[99C", "", (0, 79)),
        ("␛[5;10H␛[99B␛[99D", "", (23, 0)),
        ("␛[5;10H␛[20G", "", (4, 19)),
        ("␛[5;10H␛[99`", "", (4, 79)),
        ("␛[5;10H␛[7d", "", (6, 9)),
        ("␛[5;10H␛[2a␛[3e", "", (7, 11)),
        ("␛[5;10H␛[2E", "", (6, 0)),
        ("␛[5;10H␛[9F", "", (0, 0)),
    ]);
}

#[test]
fn tabs_are_set_cleared_and_counted() {
    check(&[
        ("\t\t", "", (0, 16)),
        ("␛[75G\t", "", (0, 79)),
        ("␛[4G␛H\r\t", "", (0, 3)),
        ("\t␛[g\r\t", "", (0, 16)),
        ("␛[3g\t", "", (0, 79)),
        ("␛[3I", "", (0, 24)),
        ("␛[65535I", "", (0, 79)),
        ("␛[30G␛[2Z", "", (0, 16)),
    ]);
}

#[test]
fn a_tab_leaves_a_wrap_pending() {
    let rows = format!("{:>80}|B", "A");
    check(&[
        ("␛[1;80HA\tB", &rows, (1, 1)),
        ("␛[1;80HA␛[IB", &rows, (1, 1)),
        ("␛[1;80HA␛[9I\t\tB", &rows, (1, 1)),
        ("␛#6␛[1;40HA\tB", &format!("{:>40}|B", "A"), (1, 1)),
        ("␛[?2l␛Y oA\tB", &rows, (1, 1)),
    ]);
}

#[test]
fn only_the_region_scrolls() {
    let cases = [
        ("␛[2;4r", "1|2|3|4|5", (0, 0)),
        ("␛[2;4r␛[4;2H\n", "1|3|4||5", (3, 1)),
        ("␛[2;4r␛[4;2H␛D", "1|3|4||5", (3, 1)),
        ("␛[2;4r␛[4;2H␛E", "1|3|4||5", (3, 0)),
        ("␛[2;4r␛[2;2H␛M", "1||2|3|5", (1, 1)),
        ("␛[2;4r␛M", "1|2|3|4|5", (0, 0)),
        ("␛[2;4r␛[24H\n", "1|2|3|4|5", (23, 0)),
        ("␛[2;4r␛[2S", "1|4|||5", (0, 0)),
        ("␛[2;4r␛[T", "1||2|3|5", (0, 0)),
        ("␛[1;2;3;4;5T", "1|2|3|4|5", (4, 1)),
        ("␛[2;4r␛[3;2H␛[L", "1|2||3|5", (2, 0)),
        ("␛[2;4r␛[2;2H␛[2M", "1|4|||5", (1, 0)),
        ("␛[2;4r␛[5;2H␛[L␛[M", "1|2|3|4|5", (4, 1)),
        ("␛[2;4r␛[9B", "1|2|3|4|5", (3, 0)),
        ("␛[2;4r␛[9H␛[9A", "1|2|3|4|5", (1, 0)),
        ("␛[4;4r␛[4;2r", "1|2|3|4|5", (4, 1)),
        ("␛[2;4r␛[r␛[24H\n", "2|3|4|5", (23, 0)),
    ];
    let inputs = cases.map(|(input, ..)| format!("{FIVE_ROWS}{input}"));
    let cases = inputs.iter().zip(cases).map(|(input, (_, rows, at))| (input.as_str(), rows, at));
    check(&cases.collect::<Vec<_>>());
}

#[test]
fn erases_include_the_cursor_and_leave_it() {
    let mut terminal = vt102();
    for (erase, rows) in [
        ("K", "abc|d|ghi"),
        ("1K", "abc|  f|ghi"),
        ("2K", "abc||ghi"),
        ("J", "abc|d"),
        ("1J", "|  f|ghi"),
        ("2J", ""),
        ("3J", "abc|def|ghi"),
        ("?K", "abc|d|ghi"),
        ("?2J", ""),
        ("X", "abc|d f|ghi"),
        ("999X", "abc|d|ghi"),
    ] {
        terminal.send(escaped(&format!("␛cabc\r\ndef\r\nghi␛[2;2H␛[7m␛[{erase}")));
        assert_eq!(
            (terminal.rows().join("|"), terminal.cursor()),
            (rows.into(), (1, 1)),
            "{erase}"
        );
        assert_eq!(terminal.attributes(1), [0; 80]);
    }
}

#[test]
fn characters_are_inserted_and_deleted() {
    check(&[
        ("abcd␛[2G␛[2@", "a  bcd", (0, 1)),
        ("abcd␛[2G␛[2P", "ad", (0, 1)),
        ("abcd␛[2G␛[999P", "a", (0, 1)),
        ("abcd␛[2G␛[4hXY␛[4lZ", "aXYZcd", (0, 4)),
    ]);
}

#[test]
fn repeat_takes_the_character_just_before_it() {
    check(&[
        ("a␛[3b", "aaaa", (0, 4)),
        ("xyz␛[b", "xyzz", (0, 4)),
        ("é␛[2b␛(0q␛[2b", "ééé───", (0, 6)),
        ("␛[3b", "", (0, 0)),
        ("ab\r\n␛[3b", "ab", (1, 0)),
        ("漢␛[3b", "\u{fffd}", (0, 2)),
        ("abc\r␛[4hx␛[2b", "xxxabc", (0, 3)),
    ]);
}

#[test]
fn repeat_equals_the_text_written_out() {
    let mut terminal = vt102();
    let setups = ["", "␛[?7l␛[1;78Hab", "␛#8␛[4h␛[20;70H", "␛[3;6r", "␛[3;6r␛[23H", "␛[2H␛#6␛[H"];
    for setup in setups {
        for count in [1, 79, 80, 161, 400, 2500] {
            let mut screen = |text: &str| {
                terminal.send(escaped(&format!("␛c{setup}␛[1mx{text}!")));
                let screen = terminal.screen();
                (screen.rows[..24].to_vec(), screen.attributes, screen.cursor)
            };
            assert_eq!(
                screen(&format!("␛[{count}b")),
                screen(&"x".repeat(count)),
                "{setup} {count}"
            );
        }
    }
}

#[test]
fn renditions_add_up_and_come_off_singly() {
    let all = BOLD | HALF | UNDERLINE | BLINK | REVERSE | BLANK;
    let mut terminal = vt102();
    for (renditions, wanted) in [
        ("1", BOLD),
        ("2", HALF),
        ("4", UNDERLINE),
        ("21", UNDERLINE),
        ("4:3", UNDERLINE),
        ("4;4:0", 0),
        ("5", BLINK),
        ("6", BLINK),
        ("7", REVERSE),
        ("8", BLANK),
        ("3;9;31;42;97", 0),
        ("1;2;4;5;7;8;22", all - BOLD - HALF),
        ("1;2;4;5;7;8;24", all - UNDERLINE),
        ("1;2;4;5;7;8;25", all - BLINK),
        ("1;2;4;5;7;8;27", all - REVERSE),
        ("1;2;4;5;7;8;28", all - BLANK),
        ("1;7;;4", UNDERLINE),
    ] {
        terminal.send(escaped(&format!("\r␛[m␛[{renditions}mab")));
        assert_eq!(terminal.attributes(0)[..3], [wanted, wanted, 0], "{renditions}");
    }
}

#[test]
fn character_sets_are_designated_and_shifted() {
    check(&[
        ("␛(0lqk_A␛(Bq", "┌─┐ Aq", (0, 6)),
        ("␛)0q\x0eqq\x0fq", "q──q", (0, 4)),
        ("␛(Aa#b#", "a£b£", (0, 4)),
        ("␛(2q␛(1q␛(0␛(Kq", "─qq", (0, 3)),
        ("␛(0␛Nqq␛Oqq", "q─q─", (0, 4)),
        ("␛(0é", "é", (0, 1)),
    ]);
}

#[test]
fn a_double_width_row_has_forty_columns() {
    let (full, half) = ("x".repeat(80), "x".repeat(40));
    check(&[
        (&format!("{full}␛#6␛#5"), &half, (0, 39)),
        (&format!("␛#3{half}y"), &format!("{half}|y"), (1, 1)),
        ("␛#4␛[2;70H␛[A", "", (0, 39)),
        ("␛#6␛[2K␛[70G", "", (0, 39)),
        ("␛#6␛[2J␛[70G", "", (0, 69)),
        ("␛#6␛M␛[2;70H", "", (1, 39)),
    ]);
}

#[test]
fn the_alignment_pattern_fills_the_screen_and_homes() {
    let rows = vec!["E".repeat(80); 24].join("|");
    check(&[("␛[5;9r␛[7;7H␛#8", &rows, (0, 0)), ("␛[5;9r␛#8␛[99B", &rows, (23, 0))]);
}

#[test]
fn ncurses_draws_what_it_believes() {
    for (seed, term) in [(1, "vt102"), (2, "vt100"), (3, "vt220"), (4, "xterm-256color")] {
        let mut terminal = vt102();
        ncurses::draw(term, None, seed, 150)
            .check(&mut terminal)
            .check_standout(&terminal, REVERSE);
    }
}
