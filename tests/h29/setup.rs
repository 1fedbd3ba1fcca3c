//! Setup's menus.

use dotclock_map::register::video;
use dotclock_sim::settings::Setting;
use dotclock_sim::{Engine, Error, Input, Personality, Simulator, Waiting};
use dotclock_test_support::Pair;
use dotclock_test_support::attribute::REVERSE;

use crate::checks::{
    Checks, assert_near, gateware, measured_baud, numbered_lines, options, pins, status,
};

#[test]
fn menus_read_as_in_the_manual() {
    let mut terminal = Pair::with("z29", &[("baud", "9600"), ("parity", "space")]);
    assert!(terminal.keys("<Setup>").row(24).starts_with("**SETUP MENU A** (Ver "));
    assert!(terminal.row(24).contains(") 1. on line Menus -A- to -G- or -T- for TABS"));
    for (key, line) in [
        ("B", "*MENU B* 1. BAUD 9600 2. PARITY space 3. DUPLEX full 4. HANDSHAKE software"),
        ("c", "*MENU C* 1. PORT normal 2. MODE Zenith 3. HOLD SCRN off 4. MONITOR off"),
        ("d", "*MENU D* 1. SET CLOCK 2. STATUS LINE on 3. WRAP on 4. SCRN SAVER on"),
        ("e", "*MENU E* 1. KEYPAD SHFT off 2. KEYPAD ALT off 3. REPEAT on 4. CLICK on"),
        ("f", "*MENU F* 1. AUTO CR off 2. AUTO LF off 3. CURSOR blink line 4. FREQ 60 Hz"),
        ("g", "*MENU G* 1. CHAR SET normal 2. FILL SCREEN 3. ATTRIBUTES 4. TEST"),
        ("z59", "*MENU G* 1. CHAR SET normal 2. FILL SCREEN 3. ATTRIBUTES 4. TEST"),
        ("h", "*MENU H* 1. DATA BITS auto 2. STOP BITS auto 3. CHAR ms 0 4. LINE ms 0"),
    ] {
        terminal.keys(key).shows_row(24, line).has_attributes(24, &[REVERSE; 80]);
    }
    terminal.keys("<Setup>").has_status("").has_sent("");
}

#[test]
fn every_type_finds_each_of_its_settings_in_some_menu() {
    for kind in Personality::all() {
        let mut terminal =
            Simulator::start(&options(&[("terminal", kind.name())]).engine(Engine::Model)).unwrap();
        terminal.type_keys("<Setup>").unwrap();
        let mut menus = String::new();
        for letter in 'a'..='z' {
            terminal.type_keys(&letter.to_string()).unwrap();
            menus += &terminal.screen().rows[24];
        }
        for label in Setting::all().filter_map(|setting| setting.label_in(kind)) {
            assert!(menus.contains(&format!(". {label}")), "{} lacks {label}", kind.name());
        }
    }
}

#[test]
fn choices_step_round_and_take_effect() {
    let mut terminal = Pair::new("z29");
    terminal
        .keys("<Setup>b3d3f12g1<Setup>")
        .send("!\x1bY o1\r")
        .shows_row(0, &format!("¹{:>79}", "₁"));
    terminal.is_at(1, 0).keys("a").shows_row(1, "ᵃ").has_sent("a");
    terminal.keys("<Setup>c2<Setup>").send("\x1b[c").has_sent("\x1b[?1;2c");
    let round_to_z29 = "2".repeat(Personality::all().len() - 1);
    terminal.keys(&format!("<Setup>c{round_to_z29}<Setup>")).send("\x1bZ").has_sent("\x1b/K");
    terminal.keys("<Setup>1<Setup>").has_status("OFF LINE");
}

#[test]
fn switches_that_the_host_also_has_work_from_setup() {
    let mut terminal = Pair::new("z29");
    terminal.keys("<Setup>e12<Setup>").keys_send(&[("<KP5><Shift-KP5>", "\x1bH\x1b?u")]);
    let held = terminal.keys("<Setup>c3<Setup>").try_send(numbered_lines(25));
    assert_eq!(held, Err(Error::Blocked(Waiting::HoldScreen)));
    terminal.keys("<Setup>c3<Setup>").shows_row(23, "25");
}

#[test]
fn picture_settings_reach_the_video_pipeline() {
    let mut terminal = Pair::new("z29");
    let form = |terminal: &Pair| {
        terminal.rtl.display().video & (video::CURSOR_BLOCK | video::CURSOR_BLINKS)
    };
    terminal.keys("<Setup>f");
    for expected in
        [video::CURSOR_BLOCK, 0, video::CURSOR_BLOCK | video::CURSOR_BLINKS, video::CURSOR_BLINKS]
    {
        assert_eq!(form(terminal.keys("3")), expected);
    }
    let before = terminal.rtl.display().video;
    let changed = terminal.keys("4k1234<Setup>").rtl.display().video ^ before;
    let expected =
        video::FIFTY_HZ | video::REVERSE_SCREEN | video::INVERT_HSYNC | video::INVERT_VSYNC;
    assert_eq!(changed, expected | 1 << video::PHOSPHOR_SHIFT);
}

#[test]
fn a_new_speed_takes_effect_on_leaving() {
    let mut terminal = gateware(&[("baud", "4800")]);
    terminal.type_keys("<Setup>b11<Setup>").unwrap();
    assert_near(measured_baud(&mut terminal), 19200.0, 192.0);
}

#[test]
fn numbers_and_text_are_typed() {
    let mut terminal = Pair::new("vt102");
    assert!(terminal.keys("<Setup>h3").row(24).ends_with("CHAR ms >"));
    assert!(
        terminal
            .keys("25<Enter>4256<Enter>47x4<Enter>")
            .row(24)
            .ends_with("CHAR ms 25 4. LINE ms 0")
    );
    terminal.keys("l3hix<Backspace>!").shows_row(24, "Enter ANSWERBACK > hi!");
    terminal.keys("<Enter><Shift-Setup>");
    let saved = dotclock_sim::settings::Record::newest(&terminal.rtl.settings_area());
    let settings = dotclock_sim::settings::Settings::resolve(&[], saved.as_ref());
    assert_eq!(settings.text(dotclock_sim::settings::ANSWERBACK).to_string(), "hi!");
}

#[test]
fn tab_menu_sets_and_clears_stops() {
    let mut terminal = Pair::new("z29");
    assert!(terminal.keys("<Setup>t<Left>").row(24).starts_with("#2345678|0123456|8901234|"));
    terminal.keys("<Right><Right><Up><Right><Right><Right><Right><Right><Right><Down>");
    assert!(terminal.row(24).starts_with("12|45678#0123456|"));
    terminal.keys("<Shift-Setup>").power_cycle().send("\ta\tb").shows(&["  a             b"]);
}

#[test]
fn clock_is_set_unless_the_entry_is_illegal() {
    let mut terminal = Pair::new("z29");
    terminal
        .keys("<Setup>d1")
        .shows_row(24, "Enter hours >")
        .keys("13")
        .shows_row(24, "Enter hours > 13");
    terminal.keys("<Enter>").shows_row(24, "Enter minutes >").keys("5<Enter>");
    terminal.keys("124<Enter>11<Enter>60<Enter>1x1<Enter><Setup>");
    assert!(terminal.row(24).starts_with("13:05:00"), "{}", terminal.row(24));
}

#[test]
fn service_displays_leave_the_screen_as_it_was() {
    let mut terminal = Pair::new("z29");
    let before = terminal.send("plain \x1bs9fancy\x1bY%%").screen();
    let full = |letter: &str| vec![letter.repeat(80); 24];
    terminal.keys("<Setup>g");
    // Reverse, underline, blink and half count up in that order, as the JSON's bits do.
    for step in 1..=17 {
        terminal.keys("3").has_attributes(0, &[step % 16; 6]).has_attributes(23, &[step % 16; 80]);
    }
    assert_eq!(terminal.keys("2").rows(), full("E"));
    assert_eq!(terminal.keys("xb").has_attributes(7, &[REVERSE; 80]).rows(), full("b"));
    assert!(terminal.keys("<Enter>3b").row(24).starts_with("*MENU B*"));
    let after = terminal.keys("<Setup>").screen();
    assert_eq!(
        (&after.rows[..24], after.attributes, after.cursor),
        (&before.rows[..24], before.attributes, before.cursor)
    );
}

#[test]
fn input_during_setup_is_held_back_and_not_lost() {
    let mut terminal = Pair::new("z29");
    terminal.send("\x1bY").keys("<Setup>");
    assert_eq!(
        terminal.try_send(format!("7 {}", numbered_lines(500))),
        Err(Error::Blocked(Waiting::Setup))
    );
    terminal.shows(&[]).keys("<Setup>").shows_row(0, "477").shows_row(23, "500");
    assert_eq!((terminal.rtl.lost(), terminal.rtl.host().stops), (0, 1));
}

#[test]
fn monitor_mode_shows_control_codes_in_reverse() {
    let mut terminal = Pair::new("z29");
    terminal.keys("<Setup>c4<Setup>").send("a\x1bE\r\n\0\x7f\x13").shows(&["a[EMJ@?S"]);
    terminal.has_attributes(0, &[0, REVERSE, 0, REVERSE, REVERSE]).keys("k").has_sent("k");
}

#[test]
fn defaults_item_forgets_what_was_saved() {
    let mut terminal = Pair::with("z29", &[("auto-lf", "on")]);
    terminal.keys("<Setup>l2<Shift-Setup>").power_cycle().send("a\r").is_at(0, 0);
}

#[test]
fn setup_lock_disables_the_key() {
    Pair::with("z29", &[("setup-lock", "on")]).keys("<Setup>b").has_sent("b").has_status("");
    let mut terminal = gateware(&[]);
    pins(&mut terminal).force(Input::SetupLock, Some(true));
    terminal.type_keys("<Setup>b").unwrap();
    assert_eq!((&*status(&terminal), terminal.host().received()), ("", &b"b"[..]));
}
