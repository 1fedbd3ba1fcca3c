//! Each way in which the terminal can seem dead: line 25 names it, and Setup's page a way out.

use dotclock_sim::{Input, Personality, Simulator};
use dotclock_test_support::Pair;

use crate::assert_says;

fn pass_ms(terminal: &mut Pair, milliseconds: u64) {
    terminal.both(|one| one.step_ms(milliseconds));
}

#[track_caller]
fn assert_named(terminal: &mut Pair, word: &str, way_out: &str) {
    assert!(terminal.row(24).contains(word), "no {word} in {:?}", terminal.row(24));
    terminal.try_keys("<Setup>?").ok();
    let hint = terminal.row(23);
    assert!(hint.starts_with(&format!(" {word}: ")) && hint.contains(way_out), "{hint}");
}

/// The terminal must take text and send keys again, and say no more of `word`.
#[track_caller]
fn assert_alive(terminal: &mut Pair, word: &str) {
    terminal.sent();
    terminal.send("\r\nalive").keys("k");
    assert!(terminal.sent().ends_with(b"k"));
    assert_says(terminal, "alive");
    assert!(!terminal.row(24).contains(word), "{}", terminal.row(24));
}

#[test]
fn hold_screen() {
    let mut terminal = Pair::new("z29");
    terminal.try_send(format!("\x1b[32mok\r\n{}last", "more\r\n".repeat(40))).unwrap_err();
    assert_named(&mut terminal, "HOLD SCREEN", "Scroll Lock");
    assert_eq!(terminal.keys("r").row(23), "last");
    assert_alive(&mut terminal, "HOLD");
}

#[test]
fn xoff_on_every_type_that_has_something_to_send() {
    // A key does not end the hold on these, and waits behind it.
    for kind in ["z29", "z29a", "vt52", "adm3a", "adm12", "vt102", "tvi950", "vt220"] {
        let mut terminal = Pair::new(kind);
        assert!(!terminal.send("\x13").row(24).contains("XOFF"), "it holds nothing yet");
        terminal.try_keys("x").unwrap_err();
        assert_named(&mut terminal, "XOFF", "R sends");
        assert_eq!(terminal.keys("r").sent(), b"x", "{kind}");
        assert_alive(&mut terminal, "XOFF");
    }
    // Here it is the reply to a request for the cursor's place.
    for (kind, request) in [("hz1500", "~\x05"), ("esprit", "\x1b\x05")] {
        let mut terminal = Pair::new(kind);
        terminal.try_send(format!("\x13{request}")).unwrap_err();
        assert_eq!(terminal.row(24).trim(), "XOFF");
        assert_eq!(terminal.send("\x11").row(24), "");
    }
}

#[test]
fn a_modem_line_that_stops_us() {
    let mut terminal = Pair::with("vt102", &[("handshake", "hardware")]);
    terminal.both(|one| one.host().ready = false);
    terminal.try_keys("x").unwrap_err();
    assert_named(&mut terminal, "WAITING FOR CTS", "Ctrl-Pause");
    terminal.try_keys("<Esc>").ok();
    terminal.keys("<Ctrl-Pause>").both(|one| one.host().ready = true);
    assert_alive(&mut terminal, "CTS");
}

/// Only the gateware has this pin.
#[test]
fn so_does_dsr_under_the_dtr_handshake() {
    let mut terminal = Pair::with("vt102", &[("handshake", "dtr")]).rtl;
    terminal.rtl().unwrap().force(Input::DsrN, Some(true));
    terminal.type_keys("x").unwrap_err();
    assert!(terminal.screen().rows[24].contains("WAITING FOR DSR"));
    terminal.rtl().unwrap().force(Input::DsrN, None);
    terminal.step_ms(50);
    assert_eq!(terminal.host().take_received(), b"x");
    assert!(!terminal.screen().rows[24].contains("DSR"));
}

/// Only the gateware takes the line's time over it: 16 s for 1,920 characters.
#[test]
fn a_page_that_takes_long_to_send() {
    let mut terminal = Pair::with("z29", &[("baud", "1200")]).rtl;
    terminal.host().queue(b"\x1b#");
    let mut says_so_after = |keys: &str, milliseconds| {
        if !keys.is_empty() {
            terminal.type_keys(keys).unwrap();
        }
        terminal.step_ms(milliseconds);
        terminal.screen().rows[24].contains("SENDING")
    };
    let said =
        [("", 1900), ("", 200), ("<Ctrl-Pause>", 50)].map(|(keys, ms)| says_so_after(keys, ms));
    assert_eq!(said, [false, true, false]);
    assert!((200..400).contains(&terminal.host().take_received().len()));
}

#[test]
fn a_programmed_key_that_repeats_for_ever() {
    let mut terminal = Pair::new("adm12");
    terminal.send("\x1b!@Hx\0\0\0\x1b}@@").both(|one| one.type_keys("<F1>").unwrap());
    pass_ms(&mut terminal, 2100);
    assert!(terminal.row(24).contains("KEY LOOP"), "{}", terminal.row(24));
    terminal.both(|one| {
        one.type_keys("<Ctrl-Pause>").unwrap();
        one.host().take_received();
    });
    assert_alive(&mut terminal, "LOOP");
}

#[test]
fn a_printer_that_is_not_ready() {
    let mut terminal = Pair::new("vt102");
    terminal.both(|one| one.printer().ready = false);
    terminal.try_send("text\x1b[i").unwrap_err();
    assert_named(&mut terminal, "PRINTER BUSY", "Ctrl-Pause");
    terminal.try_keys("<Esc>").ok();
    assert_alive(terminal.keys("<Ctrl-Pause>"), "PRINTER");
}

#[test]
fn a_locked_keyboard_is_freed_and_the_page_kept() {
    for (kind, lock) in [
        ("z29", "\x1b}"),
        ("z29a", "\x1b[2h"),
        ("hz1500", "~\x15"),
        ("regent25", "\x1b5"),
        ("vt102", "\x1b[2h"),
    ] {
        let mut terminal = Pair::new(kind);
        assert_named(terminal.send("page").send(lock), "KEYBOARD LOCK", "R frees");
        assert_eq!(terminal.keys("r").row(0), "page");
        assert_alive(&mut terminal, "LOCK");
    }
}

#[test]
fn transparent_print() {
    for (kind, start) in [("esprit", "\x1b*"), ("regent25", "\x1b3"), ("vt102", "\x1b[5i")] {
        let mut terminal = Pair::new(kind);
        assert_named(terminal.send(start), "PRINT ONLY", "R ends");
        assert_alive(terminal.keys("r"), "PRINT");
    }
}

#[test]
fn no_scroll_and_off_line() {
    for (keys, word) in [("<NoScroll>", "NO SCROLL"), ("<Setup>1<Esc>", "OFF LINE")] {
        let mut terminal = Pair::new("z29");
        assert_named(terminal.keys(keys), word, "R");
        assert_alive(terminal.keys("r"), word);
    }
}

#[test]
fn a_stop_that_lasts_two_seconds_is_named_whatever_line_25_showed() {
    let off: &[_] = &[("status-line", "off")];
    for (kind, settings, input, before, word) in [
        ("vt102", off, "\x1b[2h", "", "KEYBOARD LOCK"),
        ("z29", &[], "\x1bx1\x1bY8 host's\x1bH\x1b}", "host's", "KEYBOARD LOCK"),
    ] {
        let mut terminal = Pair::with(kind, settings);
        pass_ms(terminal.send(input), 1900);
        assert_eq!(terminal.row(24), before);
        pass_ms(&mut terminal, 200);
        assert_named(&mut terminal, word, "R");
        assert_eq!(terminal.keys("r").row(24), before);
    }
}

#[test]
fn a_picture_that_the_host_has_turned_off_says_so_and_still_hides_the_page() {
    let lit_lines = |one: &mut Simulator| {
        let frame = one.next_frame().unwrap().0;
        let lines = frame.dots().chunks(640).enumerate();
        lines
            .filter(|(_, dots)| dots.iter().any(|dot| *dot != frame.dots()[639]))
            .map(|(y, _)| y)
            .min()
    };
    for (kind, off) in [("adm12", "\x1b~0"), ("tvi950", "\x1bfuser line\r\x1bg\x1bo")] {
        let mut terminal = Pair::new(kind);
        pass_ms(terminal.send("secret").send(off), 50);
        assert_eq!(lit_lines(&mut terminal.rtl), None);
        pass_ms(&mut terminal, 2050);
        assert!(lit_lines(&mut terminal.rtl).unwrap() >= 240);
        assert_named(&mut terminal, "SCREEN OFF", "R turns");
        assert_eq!(terminal.keys("r").row(0), "secret");
    }
}

#[test]
fn a_control_string_that_goes_on_and_on() {
    let mut terminal = Pair::new("vt102");
    terminal.send("\x1bP");
    for _ in 0..7 {
        assert!(!terminal.row(24).contains("STRING"));
        pass_ms(terminal.send("lost\r\n"), 300);
    }
    assert_named(&mut terminal, "CONTROL STRING", "R ends");
    assert_alive(terminal.keys("r"), "STRING");
}

#[test]
fn line_25_is_dark_until_it_has_news_on_the_types_that_had_none() {
    for kind in Personality::all().map(Personality::name) {
        let dark = Pair::new(kind).row(24).is_empty();
        assert_eq!(dark, ["hz1500", "esprit", "regent25", "kaypro"].contains(&kind), "{kind}");
        if dark {
            assert_eq!(Pair::new(kind).keys("<NoScroll>").row(24).trim(), "NO SCROLL");
            assert_eq!(Pair::with(kind, &[("status-line", "on")]).row(24), "00:00:00");
        }
    }
}
