//! The settings record in flash.

use dotclock_sim::keys::{self, Layout};
use dotclock_sim::settings::{self, Record, Setting, Settings};
use dotclock_sim::{Input, Options, Simulator, Waiting, set_by_name};
use dotclock_test_support::Pair;

use crate::checks::{Checks, assert_near, gateware, measured_baud, options, pins, status};

/// The example in docs/settings.md, whose checksum is zlib's.
const VERSION_1: [u8; 18] = *b"DCS\x01\x01\x00\x06\x00\x02\x01\x0a\x0b\x01\x00\xb2\x7f\x74\x20";
/// Sequence number 65,535, with `auto-lf` on, the unknown tag 200 and an unknown `phosphor`.
const FROM_A_LATER_VERSION: [u8; 23] =
    *b"DCS\x01\xff\xff\x0b\x00\x12\x01\x01\xc8\x03new\x22\x01\x09\x72\x5c\xd6\x05";

fn with_area(record: &[u8]) -> Options {
    let mut options = Options::default();
    let mut area = record.to_vec();
    area.resize(8192, 0xff);
    options.saved = Some(area);
    options
}

fn saved(area: &[u8]) -> Settings {
    Settings::resolve(&[], Record::newest(area).as_ref())
}

#[test]
fn a_saved_setting_outlives_the_power_and_an_unsaved_one_does_not() {
    let mut terminal = Pair::new("z29");
    terminal.keys("<Setup>f2<Shift-Setup><Setup>c2<Setup>").has_status("").power_cycle();
    terminal.send("a\r\x1bZ").is_at(1, 0).has_sent("\x1b/K");
    terminal.keys("<Setup>c2<Shift-Setup><Setup>f2<Setup><Reset>");
    terminal.send("a\r\x1bZ").is_at(1, 0).has_sent("\x1b[?1;2c");
}

#[test]
fn a_version_1_record_loads() {
    let mut terminal = Simulator::start(&with_area(&VERSION_1)).unwrap();
    terminal.send(b"\x1bY oab").unwrap();
    assert_eq!(terminal.screen().cursor.column, 79);
    assert_near(measured_baud(&mut terminal), 19200.0, 192.0);

    let (mut record, mut area) = (Record::default(), [0xff; 8192]);
    set_by_name(&mut record, "baud", "19200").unwrap();
    set_by_name(&mut record, "wrap", "off").unwrap();
    record.store(&mut area);
    assert_eq!(area[..18], VERSION_1);
}

#[test]
fn unknown_fields_survive_a_save_as_the_sequence_number_wraps() {
    let mut terminal = Pair::start(with_area(&FROM_A_LATER_VERSION));
    terminal.keys("<Setup>f1<Shift-Setup>").power_cycle().send("a\rb\n").is_at(2, 0);
    let record = Record::newest(&terminal.rtl.settings_area()).unwrap();
    assert_eq!(record.as_bytes()[4..6], [0, 0]);
    assert_eq!(record.as_bytes()[8..16], *b"\xc8\x03new\x22\x01\x09");
}

#[test]
fn a_types_defaults_apply_only_where_nothing_is_saved() {
    let mut terminal = Pair::new("z29");
    terminal.keys("<Setup>c22<Shift-Setup>").power_cycle().send("\x1bY oa").is_at(0, 79);
    terminal.keys("<Setup>d3<Shift-Setup>").power_cycle().send("\x1bY oa").is_at(1, 0);
}

#[test]
fn a_power_cut_at_any_step_of_a_save_leaves_the_old_or_the_new() {
    // The long values make the record span two pages, and both sectors start with one.
    let long = options(&[("programmed-keys", &"4b".repeat(220)), ("answerback", &"x".repeat(32))]);
    let mut terminal = Simulator::start(&long).unwrap();
    terminal.type_keys("<Setup>f1<Shift-Setup><Setup>f12").unwrap();
    let old = saved(&terminal.settings_area());
    let writes = terminal.flash().writes;
    terminal.keyboard().queue(&keys::scan_codes("<Shift-Setup>", Layout::Us).unwrap());
    let mut cuts = vec![terminal.settings_area()];
    while terminal.waiting() == Waiting::Working {
        terminal.step(100);
        let area = terminal.settings_area();
        if cuts.last() != Some(&area) {
            cuts.push(area);
        }
    }
    let new = saved(&terminal.settings_area());
    assert!(
        old.is_on(settings::AUTO_CR)
            && new.is_on(settings::AUTO_LF)
            && !new.is_on(settings::AUTO_CR)
    );
    // An erase, and five pieces of 64 bytes.
    assert!(terminal.flash().writes == writes + 6 && cuts.len() > 200, "{} states", cuts.len());
    let outcomes: Vec<Settings> = cuts.iter().map(|area| saved(area)).collect();
    let first_new = outcomes.iter().position(|settings| *settings != old).unwrap();
    assert!(outcomes[first_new..].iter().all(|settings| *settings == new));

    // The same code has judged them all. The gateware starts on a sample, and on those that border the change.
    for cut in (0..cuts.len()).step_by(16).chain([first_new - 1, first_new]) {
        let mut terminal = Simulator::start(&with_area(&cuts[cut])).unwrap();
        terminal.send(b"a\r").unwrap();
        assert_eq!(
            (terminal.screen().cursor.row, &*status(&terminal)),
            (usize::from(cut >= first_new), "")
        );
    }
}

#[test]
fn ruined_flash_gives_the_factory_defaults_and_says_so() {
    let mut one_bit_wrong = VERSION_1;
    one_bit_wrong[13] ^= 1;
    for record in [&one_bit_wrong[..], &[0; 8192], b"DCS\x01\0\0\xff\xff"] {
        let mut terminal = Pair::start(with_area(record));
        terminal.has_status("NVRAM Checksum").send("\x1bY oa").is_at(1, 0);
        terminal.keys("<Setup><Shift-Setup>").power_cycle().has_status("");
    }
}

#[test]
fn a_dead_chip_is_harmless_and_a_failed_save_is_shown() {
    let mut options = Options::default();
    options.flash_chip = false;
    let mut terminal = Pair::start(options);
    terminal.has_status("");
    for level in [true, false] {
        terminal.both(|terminal| terminal.flash().stuck_at = Some(level));
        terminal
            .keys("<Setup><Shift-Setup>")
            .has_status("NOT SAVED")
            .send("\x1bZ")
            .has_sent("\x1b/K");
    }
}

#[test]
fn the_host_loses_nothing_during_a_save() {
    let mut terminal = gateware(&[]);
    terminal.type_keys("<Setup>").unwrap();
    terminal.host().overrun = 256;
    terminal.host().queue(crate::checks::numbered_lines(600).as_bytes());
    terminal.type_keys("<Shift-Setup>").unwrap();
    assert_eq!((terminal.lost(), terminal.screen().rows[23].trim_end()), (0, "600"));
}

#[test]
fn factory_defaults_pin_ignores_and_erases_what_is_saved() {
    let mut terminal = Simulator::power_on(&options(&[("auto-lf", "on")])).unwrap();
    pins(&mut terminal).force(Input::FactoryDefaults, Some(true));
    terminal.settle().unwrap();
    terminal.send(b"a\r").unwrap();
    assert_eq!(terminal.screen().cursor.row, 0);
    assert!(terminal.settings_area().iter().all(|&byte| byte == 0xff));
}

#[test]
fn every_value_reads_back_as_it_was_written() {
    let others =
        [("xon", "5"), ("tabs", "1,9,158"), ("answerback", "a^!^M"), ("programmed-keys", "00ff")];
    let others = others.map(|(key, text)| (Setting::find(key).unwrap(), text));
    let choices =
        Setting::all().flat_map(|setting| setting.choices().map(move |name| (setting, name)));
    for (setting, text) in choices.chain(others) {
        let mut record = Record::default();
        record.set(setting, text).unwrap();
        assert_eq!(Settings::resolve(record.as_bytes(), None).text(setting).to_string(), text);
    }
    let long = "x".repeat(33);
    for (key, text) in [
        ("wrap", ""),
        ("xon", "0"),
        ("tabs", "159"),
        ("answerback", &long),
        ("programmed-keys", "é"),
    ] {
        assert!(set_by_name(&mut Record::default(), key, text).is_err(), "{key}={text}");
    }
}
