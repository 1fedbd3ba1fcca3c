//! Zenith mode: the manual's appendix B.

use dotclock_map::register::video;
use dotclock_sim::{Error, Waiting};
use dotclock_test_support::attribute::{BLINK, HALF, REVERSE, UNDERLINE};
use dotclock_test_support::{Pair, ncurses};

use crate::checks::{Checks, assert_near, gateware, measured_baud, numbered_lines};

/// Three rows, with the cursor on the middle letter.
const BLOCK: &str = "\x1bEabc\r\ndef\r\nghi\x1bY!!";

fn z29() -> Pair {
    Pair::new("z29")
}

#[test]
fn zenith_control_codes_move_and_ring() {
    let mut terminal = z29();
    terminal
        .send("ab\x08X\r\x08")
        .is_at(0, 0)
        .send("\tt\nn\x07")
        .shows(&["aX      t", "         n"]);
    assert_eq!(terminal.bells(), 1);
    terminal.send("\x1bE").send(numbered_lines(25)).shows_row(0, "2").shows_row(23, "25");
}

#[test]
fn zenith_ignores_nul_and_del_inside_commands_too() {
    z29().send("a\0\x7f\x1b\0\x7fY\0\"\x7f#b\x01\x0b\x0c").shows(&["a", "", "   b"]);
}

#[test]
fn zenith_drops_bit_7() {
    z29().send([0xc8, 0xe9, 0x9b, b'D', 0xa1]).shows(&["H!"]);
}

#[test]
fn zenith_can_cancels_and_a_bad_escape_takes_one_byte() {
    let mut terminal = z29();
    terminal.send("\x1b\x18a\x1bY\x18b\x1bY!\x18c\x1bx\x18d").shows(&["abcd"]);
    terminal.send("\x1b\x1bE\x1b&next").shows(&["next"]);
}

#[test]
fn zenith_does_not_answer_its_own_keys() {
    let keys = "\x1bS\x1bT\x1bU\x1bV\x1bW\x1bP\x1bQ\x1bR\x1b0I\x1b~\x1b?p";
    z29().send(keys).shows(&[]).is_at(0, 0).has_sent("");
}

#[test]
fn zenith_cursor_moves_stop_at_the_edges() {
    let mut terminal = z29();
    terminal.send("top\x1bH\x1bA\x1bD").is_at(0, 0).send("\x1bB\x1bB\x1bC\x1bC").is_at(2, 2);
    terminal.send("\x1bA\x1bD").is_at(1, 1).send("\x1bY7o\x1bB\x1bC").is_at(23, 79).shows(&["top"]);
}

#[test]
fn zenith_reverse_index_scrolls_at_the_top() {
    z29()
        .send(BLOCK)
        .send("\x1bI")
        .is_at(0, 1)
        .send("\x1bI")
        .is_at(0, 1)
        .shows(&["", "abc", "def", "ghi"]);
}

#[test]
fn zenith_bad_address_keeps_the_row_and_takes_column_80() {
    let mut terminal = z29();
    terminal.send("\x1bY%*").is_at(5, 10).send("\x1bY8#").is_at(5, 3).send("\x1bY!~").is_at(1, 79);
    // An address byte is data even if it is XOFF or LF.
    terminal.send("\x1bY\x13$\x1bY\n%\x1bn").has_sent("\x1bY!%");
}

#[test]
fn zenith_reports_saves_and_restores_the_cursor() {
    let mut terminal = z29();
    terminal
        .send("\x1bY*4\x1bn\x1bj\x1bH\x1bn")
        .has_sent("\x1bY*4\x1bY  ")
        .send("\x1bk")
        .is_at(10, 20);
    terminal.send("\x1bx1\x1bY8%\x1bj\x1bY! \x1bk\x1bn").has_sent("\x1bY8%");
    terminal.send("\x1by1\x1bY# \x1bk").is_at(3, 5);
}

#[test]
fn zenith_tab_stops_are_set_and_cleared() {
    let mut terminal = z29();
    terminal.send("\x1bY (\x1b.0\x1bY 4\x1b.8\r\t").is_at(0, 16).send("\t").is_at(0, 20);
    terminal.send("\x1b-").is_at(0, 16).send("\x1b-").is_at(0, 0).send("\x1b-").is_at(0, 0);
    terminal.send("\x1bY h\t").is_at(0, 73).send("\t".repeat(9)).is_at(0, 79);
    terminal.send("\x1b.3\r\t").is_at(0, 1);
}

#[test]
fn zenith_erases_include_the_cursor() {
    let mut terminal = z29();
    for (command, rows) in [
        ("\x1bb", &["", "  f", "ghi"][..]),
        ("\x1bJ", &["abc", "d"]),
        ("\x1bl", &["abc", "", "ghi"]),
        ("\x1bo", &["abc", "  f", "ghi"]),
        ("\x1bK", &["abc", "d", "ghi"]),
    ] {
        terminal.send(BLOCK).send(command).shows(rows).is_at(1, 1);
    }
    terminal.send("\x1bpx\x1bE").shows(&[]).is_at(0, 0).has_attributes(1, &[0; 80]);
}

#[test]
fn zenith_inserts_and_deletes_lines() {
    let mut terminal = z29();
    terminal
        .send(BLOCK)
        .send("\x1bY7 end\x1bY!!\x1bL")
        .shows(&["abc", "", "def", "ghi"])
        .is_at(1, 0);
    terminal.send(BLOCK).send("\x1bM").shows(&["abc", "ghi"]).is_at(1, 0);
    terminal.send("\x1bY7 end\x1bL").shows(&["abc", "ghi"]).send("end\x1bM").shows(&["abc", "ghi"]);
}

#[test]
fn zenith_insert_mode_loses_column_80() {
    let (mut terminal, digits) = (z29(), "0123456789".repeat(8));
    terminal
        .send(&digits)
        .send("\x1bH\x1b@ab")
        .has_status("INSERT MODE")
        .send("\x1bOc")
        .has_status("");
    terminal.shows(&[&format!("abc{}", &digits[1..78])]);
    terminal.send("\x1bH\x1bN").shows(&[&format!("bc{}", &digits[1..78])]);
    terminal.send("\x1bY o\x1bwZ\x1bN").shows(&[&format!("bc{}", &digits[1..78])]);
}

#[test]
fn zenith_wraps_at_once_or_overprints() {
    let (mut terminal, line) = (z29(), "x".repeat(79));
    terminal.send(&line).send("a").is_at(1, 0);
    terminal.send("\x1bw").send(&line).send("bcd").is_at(1, 79).shows_row(1, &format!("{line}d"));
    terminal.send("\x1bv\x1bY7oe").is_at(23, 0).shows_row(0, &format!("{line}d"));
}

#[test]
fn zenith_attributes_follow_the_bits_of_their_argument() {
    let mut terminal = z29();
    terminal.send("\x1bpa\x1bqb\x1bs1c\x1bs2d\x1bs4e\x1bs8f\x1bs?g\x1bqh\x1bs@1\x1bs01\x1bs~i");
    let all = BLINK | HALF | UNDERLINE;
    terminal.has_attributes(
        0,
        &[REVERSE, 0, REVERSE, BLINK, HALF, UNDERLINE, all | REVERSE, all, 0, 0, 0],
    );
    terminal.shows(&["abcdefgh₁1i"]);
}

#[test]
fn zenith_graphics_replace_33_codes() {
    let codes: Vec<u8> = (b']'..=b'~').collect();
    let mut terminal = z29();
    terminal
        .send("\x1bF")
        .send(codes)
        .send("\x1bGa")
        .shows(&["]●◥│─┼┐┘└┌±→▒÷↓▗▖▘▝▀▐◤┬┤┴├╳╱╲▔▁▎▕¶a"]);
    terminal.send("\x1bE\x1bs@!a\x1bFlqk").shows(&["¹ᵃ┌─┐"]);
}

#[test]
fn zenith_shifts_between_the_sets_that_ansi_mode_chose() {
    z29().send("\x1b<\x1b)0\x1b[?2hq\x0eq\x0fq").shows(&["q─q"]);
}

#[test]
fn enabling_line_25_again_keeps_its_text() {
    for (terminal, bytes) in [
        ("z29", "\x1bx1\x1bY8 LEFT\x1bx1\x1bY8HRIGHT"),
        ("vt52", "\x1bx1\x1bY8 LEFT\x1bx1\x1bY8HRIGHT"),
        ("z29a", "\x1b[>1h\x1b[25HLEFT\x1b[>1h\x1b[25;41HRIGHT"),
    ] {
        assert_eq!(Pair::new(terminal).send(bytes).row(24), format!("{:40}RIGHT", "LEFT"));
    }
}

#[test]
fn zenith_line_25_is_a_screen_of_its_own() {
    let mut terminal = z29();
    terminal
        .send("page\x1bx1")
        .shows_row(24, "")
        .send("\x1bY8 status\x1bA\x1bB\x1bI\n")
        .is_at(24, 6);
    terminal
        .send("\x1bY8\"\x1bb")
        .shows_row(24, "   tus")
        .send("\x1bY8$\x1bJ")
        .shows_row(24, "   t");
    terminal.send("\x1bE").shows_row(24, "").is_at(24, 0).shows(&["page"]);
    terminal.send("kept\x1bH\x1bJ\x1bE").send("\n".repeat(30)).shows(&[]).shows_row(24, "kept");
    terminal.send("\x1bY8%\x1by1").is_at(0, 0).has_status("").send("\x1bx1").shows_row(24, "");
}

#[test]
fn zenith_modes_shape_the_cursor() {
    let mut terminal = z29();
    for (command, form) in [
        ("\x1bx4", video::CURSOR_ON | video::CURSOR_BLOCK),
        ("\x1bx5", video::CURSOR_BLOCK),
        ("\x1by4", 0),
        ("\x1by5", video::CURSOR_ON),
    ] {
        let picture = terminal.send(command).rtl.display().video;
        assert_eq!(picture & (video::CURSOR_ON | video::CURSOR_BLOCK), form, "{command:?}");
    }
}

#[test]
fn zenith_modes_add_line_feeds_and_returns() {
    let mut terminal = z29();
    terminal.send("\x1bx8a\r").is_at(1, 0).send("\x1by8a\r").is_at(1, 0);
    terminal.send("\x1bx9a\n").is_at(2, 0).send("\x1by9a\n").is_at(3, 1);
}

#[test]
fn hold_screen_lets_in_a_line_or_a_page() {
    let held = Err(Error::Blocked(Waiting::HoldScreen));
    let modes =
        [("z29", "\x1b[", "\x1b\\"), ("z29", "\x1bx3", "\x1by3"), ("z29a", "\x1b[>3h", "\x1b[>3l")];
    for (mode, on, off) in modes {
        let mut terminal = Pair::new(mode);
        let text = format!("{on}{}{off}\r\n52\r\n53", numbered_lines(51));
        assert_eq!(terminal.try_send(text), held);
        terminal.shows_row(0, "1").shows_row(23, "24");
        assert_eq!(terminal.try_keys("<NoScroll>"), held);
        terminal.shows_row(23, "25");
        assert_eq!(terminal.try_keys("<Shift-NoScroll>k"), held);
        terminal.shows_row(0, "26").shows_row(23, "49").has_sent("k");
        terminal.keys("<NoScroll><NoScroll>").shows_row(23, "53");
    }
}

#[test]
fn zenith_locks_the_keyboard() {
    let mut terminal = z29();
    terminal.send("\x1b}").has_status("KEYBOARD LOCK").keys("a<F1>").has_sent("");
    terminal.send("\x1b{").keys("b").has_sent("b");
}

#[test]
fn zenith_identifies_itself() {
    z29().send("\x1bZ").has_sent("\x1b/K").send("\x1bi0\x1bi1").has_sent("\x1biB0").shows(&[]);
}

#[test]
fn zenith_reset_returns_to_what_is_saved_and_keeps_what_follows() {
    let mut terminal = Pair::with("z29", &[("auto-lf", "on")]);
    terminal
        .send("old\x1by8\x1bp\x1bF\x1b@\x1b}\x1b.3\x1bx1\x1bza\tb\rc")
        .shows(&["a       b", "c"]);
    terminal.has_attributes(0, &[0; 80]).has_status("");
}

#[test]
fn zenith_enters_ansi_mode_with_the_screen_kept() {
    z29().send("one\x1b<\x1b[2Ctwo\x1b<\x1b[?2h\x1bCsix").shows(&["one  two six"]);
}

#[test]
fn baud_commands_set_the_speed_at_the_pin() {
    let mut terminal = gateware(&[]);
    let codes = [(13, 19200), (12, 9600), (11, 9600), (10, 4800), (9, 4800), (8, 2400), (7, 2400)];
    for (code, baud) in codes.into_iter().chain([(6, 1800), (5, 1200), (4, 600), (3, 300)]) {
        terminal.send(&[0x1b, b'r', b'@' + code]).unwrap();
        assert_near(measured_baud(&mut terminal), baud.into(), f64::from(baud) / 100.0);
    }
    for (code, baud) in [(0, 75.0), (1, 110.0), (2, 150.0), (13, 19200.0)] {
        let mut terminal = gateware(&[("terminal", "z29a")]);
        terminal.send(format!("\x1b[{code}w").as_bytes()).unwrap();
        assert_near(measured_baud(&mut terminal), baud, baud / 100.0);
    }
}

#[test]
fn ncurses_draws_under_h19() {
    let mut terminal = z29();
    ncurses::draw("h19", None, 29, 150).check(&mut terminal).check_standout(&terminal, REVERSE);
}
