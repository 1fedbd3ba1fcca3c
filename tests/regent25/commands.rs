//! What the host sends, and the switches that act on it.

use std::io::Write;
use std::process::Command;

use dotclock_sim::{Dot, Input};
use dotclock_test_support::{ncurses, succeed};

use crate::regent;

fn at(row: u8, column: u8) -> String {
    format!("\x1bY{}{}", (row + 32) as char, (column + 32) as char)
}

#[test]
fn regent_cursor_moves_wrap_round_the_screen() {
    let mut terminal = regent(&[]);
    for (from, command, to) in [
        ((5, 5), "\x01", (23, 0)),
        ((5, 5), "\x06", (5, 6)),
        ((5, 79), "\x06", (6, 0)),
        ((5, 5), "\x08\x15", (5, 3)),
        ((5, 0), "\x15", (4, 79)),
        ((0, 0), "\x08", (23, 79)),
        ((5, 5), "\x1a", (4, 5)),
        ((0, 5), "\x1a", (23, 5)),
        ((5, 5), "\n", (6, 5)),
        ((5, 5), "\r", (5, 0)),
    ] {
        terminal.send(format!("\x0ctop{}{command}", at(from.0, from.1)));
        assert_eq!(terminal.cursor(), to, "{command:?} from {from:?}");
        assert_eq!(terminal.rows(), ["top"]);
    }
}

#[test]
fn regent_auto_scroll_decides_what_follows_the_last_row() {
    for (scroll, top, row) in [("on", "second", 23), ("off", "first", 0)] {
        let mut terminal = regent(&[("auto-scroll", scroll)]);
        for (command, column) in [("\n", 79), ("x", 0), ("\x06", 0)] {
            terminal.send(format!("\x0cfirst\r\nsecond{}{command}", at(23, 79)));
            assert_eq!((terminal.row(0), terminal.cursor()), (top.into(), (row, column)));
        }
        assert_eq!(terminal.send(at(5, 5) + "\x01").cursor(), (row, 0));
    }
}

#[test]
fn regent_auto_lf_still_obeys_line_feeds() {
    assert_eq!(regent(&[("auto-lf", "on")]).send("a\rb\r\nc").rows(), ["a", "b", "", "c"]);
}

#[test]
fn regent_erases_from_the_cursor_or_all() {
    let mut terminal = regent(&[]);
    for (command, rows, cursor) in
        [("\x1bK", &["ab", "efgh"][..], (0, 2)), ("\x1bk", &["ab"], (0, 2)), ("\x0c", &[], (0, 0))]
    {
        terminal.send(format!("\x0cabcd\r\nefgh{}{command}", at(0, 2)));
        assert_eq!(terminal.rows(), rows);
        assert_eq!(terminal.cursor(), cursor);
    }
}

#[test]
fn regent_absolute_address_off_the_screen_keeps_that_coordinate() {
    let mut terminal = regent(&[]);
    for (address, place) in
        [("7o", (23, 79)), ("  ", (0, 0)), ("8!", (5, 1)), ("!p", (1, 5)), ("\r\x13", (5, 5))]
    {
        assert_eq!(terminal.send(at(5, 5) + "\x1bY" + address).cursor(), place);
    }
    assert_eq!(terminal.keys("k").sent(), b"k", "DC3 was taken for XOFF");
}

#[test]
fn regent_row_is_binary_and_column_is_decimal() {
    let mut terminal = regent(&[]);
    // The first two are the manual's examples.
    for (command, place) in [
        ("\x0bK", (11, 5)),
        ("\x108", (5, 38)),
        ("\x0b\0\x10\0", (0, 0)),
        ("\x0b\x13\x10\x11", (19, 11)),
        ("\x0bw\x10y", (23, 79)),
        ("\x0bX\x10:", (5, 5)),
    ] {
        assert_eq!(terminal.send(at(5, 5) + command).cursor(), place, "{command:?}");
    }
}

#[test]
fn regent_stores_a_control_character_without_obeying_it() {
    let mut terminal = regent(&[]);
    assert_eq!(terminal.send("\x1bZ\x07\x1bZ\x1b\x1bZ\0\x1bZ\x7f\x1bZa\x07").rows(), ["␇␛␀␡a"]);
    assert_eq!(terminal.bells(), 1);
}

#[test]
fn regent_bad_command_takes_one_byte_and_no_more() {
    let mut terminal = regent(&[]);
    terminal.send(b"\x1b&next\0\x7f\t\x04 \xc8\xe9~x\x08\x1b\x13\x11K");
    assert_eq!(terminal.rows(), ["next Hi~"]);
    assert_eq!(terminal.keys("k").sent(), b"k");
}

#[test]
fn regent_auxiliary_port_gets_all_from_dc2_to_dc4() {
    let mut terminal = regent(&[]);
    assert_eq!(terminal.send("a\x12bcd\x0b\x14\x0b@e\x14f").printed(), b"bcd\x0b\x14\x0b@e\x14");
    assert_eq!(terminal.rows(), ["abcdef"]);
}

#[test]
fn regent_transparent_print_returns_the_port_to_its_state() {
    let mut terminal = regent(&[]);
    assert_eq!(terminal.send("a\x1b3b\x0c\x124\x1b\x1b4c").printed(), b"b\x0c\x124\x1b\x1b4");
    assert_eq!(terminal.send("\x12\x1b3\x14\x1b4d").printed(), b"\x1b3\x14\x1b4d");
    assert_eq!(terminal.rows(), ["acd"]);
    assert_eq!(terminal.send("\x1b3").keys("<Reset>").send("e").rows(), ["e"]);
}

#[test]
fn regent_national_sets_are_those_of_iconv() {
    let ascii: String = ('!'..='~').collect();
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(ascii.as_bytes()).unwrap();
    for (set, name) in [
        ("us", "US"),
        ("uk", "GB"),
        ("french", "FR1"),
        ("german", "DE"),
        ("swedish", "SE2"),
        ("danish", "DK"),
        ("spanish", "ES"),
    ] {
        let from = format!("ISO646-{name}");
        let output = succeed(Command::new("iconv").args(["-f", &from, "-tUTF-8"]).arg(file.path()));
        // The British overline is drawn as a tilde.
        let expected = String::from_utf8(output.stdout).unwrap().replace('‾', "~");
        assert_eq!(regent(&[("national-set", set)]).send(&ascii).rows().concat(), expected);
    }
}

#[test]
fn regent_marks_damaged_characters_if_asked() {
    for (parity, mark, row) in [("even", "on", "a**"), ("mark", "on", "ax*"), ("odd", "off", "ax")]
    {
        let mut terminal = regent(&[("parity", parity), ("parity-mark", mark), ("baud", "9600")]);
        terminal.send("a").both(|terminal| terminal.host().queue_with_bad_parity(b'x'));
        terminal.send("");
        // A start bit, a one, and then zeros through the stop bit. A bit takes 1,540 clocks.
        for (level, bits) in [(Some(false), 1), (Some(true), 1), (Some(false), 8), (None, 12)] {
            terminal.rtl.rtl().unwrap().force(Input::Rxd, level);
            terminal.rtl.step(bits * 1540);
        }
        assert_eq!(terminal.rows(), [row]);
    }
}

#[test]
fn regent_is_dark_on_light_with_a_steady_block() {
    let mut terminal = regent(&[("status-line", "off")]);
    let frame = terminal.frame();
    assert_eq!(frame.line(100), [Dot::Full; 640]);
    assert_eq!(frame.line(2)[7..9], [Dot::Dark, Dot::Full]);
    let settings = [("status-line", "off"), ("reverse-screen", "off"), ("cursor", "underline")];
    let frame = regent(&settings).frame();
    assert_eq!((frame.line(2)[0], frame.line(9)[0]), (Dot::Dark, Dot::Full));
}

#[test]
fn regent_cursor_blinks_twice_a_second() {
    // Half a second is 30 frames or 25, and the cursor is a dark block for half of them.
    for (refresh, period) in [("60", 30), ("50", 25)] {
        let mut terminal = regent(&[("cursor", "blinking-block"), ("refresh", refresh)]).rtl;
        let mut changes = Vec::new();
        let mut was_lit = true;
        let frames_before = terminal.display().frames;
        while changes.len() < 3 && terminal.display().frames.wrapping_sub(frames_before) < 60 {
            let (frame, display) = terminal.next_frame().unwrap();
            let lit = frame.line(2)[0] == Dot::Dark;
            if std::mem::replace(&mut was_lit, lit) != lit {
                changes.push(display.frames);
            }
        }
        let [dark, lit, dark_again] = changes[..] else { panic!("it changes at {changes:?}") };
        assert_eq!(dark_again - dark, period);
        assert!((2 * (lit - dark)).abs_diff(period) <= 1, "{changes:?}");
        assert_eq!(terminal.frame().unwrap().line(2)[0], Dot::Dark, "a picture waits for it");
    }
}

#[test]
fn regent_refreshes_at_either_rate() {
    for (refresh, lines) in [("60", 280), ("50", 330)] {
        let timing = regent(&[("refresh", refresh)]).rtl.measure_timing(1).unwrap();
        assert_eq!(timing.lines_per_frame.most, lines);
    }
}

#[test]
fn ncurses_agrees_with_the_regent() {
    for seed in [1, 2] {
        ncurses::draw("regent25", None, seed, 80).check(&mut regent(&[]));
    }
}
