//! Setup's full pages.

use dotclock_sim::settings::Setting;
use dotclock_sim::{Options, Personality, Simulator};
use dotclock_test_support::Pair;
use dotclock_test_support::attribute::REVERSE;

use crate::{assert_says, words};

/// The name and the value of the setting that is lit.
fn chosen(screen: &dotclock_sim::Screen) -> (String, String) {
    let cells = (1..21).flat_map(|row| screen.rows[row].chars().zip(&screen.attributes[row]));
    let lit: String =
        cells.filter(|&(_, bits)| bits & REVERSE != 0).map(|(cell, _)| cell).collect();
    let (name, value) = lit.trim().split_once(' ').unwrap_or((lit.trim(), ""));
    (name.to_owned(), value.trim().to_owned())
}

/// Goes down until `name` is lit.
fn choose<'a>(terminal: &'a mut Pair, name: &str) -> &'a mut Pair {
    for _ in 0..100 {
        if chosen(&terminal.screen()).0 == name {
            return terminal;
        }
        terminal.keys("<Down>");
    }
    panic!("{name} is not on the page");
}

#[test]
fn speed_and_type_are_set_and_saved_by_what_the_screen_says() {
    let mut terminal = Pair::with("z29", &[("baud", "115200")]);
    assert_says(terminal.keys("<Setup>"), "-?- help");
    assert_says(terminal.keys("?"), "Arrows: move and change S: save Esc: leave D: defaults");
    while chosen(&terminal.screen()) != ("terminal".into(), "vt102".into()) {
        terminal.keys("<Left>");
    }
    choose(&mut terminal, "baud").keys("<Left><Left><Left><Left>");
    assert_eq!(chosen(&terminal.screen()).1, "9600");
    terminal.keys("s").power_cycle().send("\x1b[c");
    assert_eq!(terminal.sent(), b"\x1b[?6c");
    assert_says(terminal.keys("<Setup>b"), "BAUD 9600");
}

#[test]
fn every_setting_of_each_type_is_there_with_its_whole_value_and_help() {
    // The page does not depend on the engine: `Pair` compares them in the other tests.
    for kind in Personality::all() {
        let options = Options::default().engine(dotclock_sim::Engine::Model);
        let mut terminal =
            Simulator::start(&options.set("terminal", kind.name()).unwrap()).unwrap();
        terminal.type_keys("<Setup><F1>").unwrap();
        let mut wanted: Vec<_> =
            Setting::all().filter(|each| each.label_in(kind).is_some()).collect();
        wanted.push(Setting::find("tabs").unwrap());
        for _ in 0..wanted.len() {
            let screen = terminal.screen();
            let name = chosen(&screen).0;
            let at = wanted.iter().position(|each| {
                each.key() == name
                    || name.strip_suffix("..").is_some_and(|start| each.key().starts_with(start))
            });
            let setting = wanted.swap_remove(at.unwrap_or_else(|| panic!("{name} in\n{screen}")));
            let note = format!("{} {}", screen.rows[21].trim(), screen.rows[22].trim());
            assert_eq!(note.trim(), setting.help());
            let mut values: Vec<_> = setting.choices().map(String::from).collect();
            for _ in 0..values.len() {
                terminal.type_keys("<Right>").unwrap();
                values.retain(|value| *value != chosen(&terminal.screen()).1);
            }
            assert!(values.is_empty(), "{name} never shows {values:?}");
            terminal.type_keys("<Down>").unwrap();
        }
        assert_eq!(chosen(&terminal.screen()).0, "terminal", "it goes round");
    }
}

#[test]
fn the_menu_that_a_page_names_has_the_setting() {
    let mut terminal = Pair::new("adm12");
    terminal.keys("<Setup>?<End>");
    let (hint, (_, value)) = (terminal.row(23), chosen(&terminal.screen()));
    let (letter, digit) = hint.rsplit_once("Menu ").unwrap().1.split_once(", item ").unwrap();
    terminal.keys(&format!("m{letter}{digit}"));
    if terminal.row(24).starts_with("Enter") {
        terminal.keys("9<Enter>");
    }
    assert_ne!(chosen(&terminal.keys("?").screen()).1, value);
}

#[test]
fn numbers_texts_and_tab_stops_are_changed_below_the_page() {
    let mut terminal = Pair::new("vt102");
    choose(terminal.keys("<Setup>?<Tab>"), "line-delay").keys("<Left><Right><Right>");
    assert_eq!(chosen(&terminal.screen()).1, "2");
    assert_says(terminal.keys("<Enter>1"), "Enter line-delay > 1");
    assert_eq!(chosen(&terminal.keys("<Enter>").screen()).1, "1");
    choose(terminal.keys("<Tab>"), "tabs").keys("<Enter><Right><Right><Up><Enter>");
    choose(terminal.keys("<Home><Shift-Tab>"), "answerback").keys("<Enter>sad<Enter><Esc>");
    terminal.send("\x05\tx");
    assert_eq!((terminal.sent(), terminal.row(0)), (b"sad".to_vec(), "  x".to_owned()));
}

#[test]
fn the_defaults_come_back_with_one_key() {
    let mut terminal = Pair::with("adm12", &[("parity", "odd")]);
    terminal.keys("<Setup>?<End>d");
    assert_says(&terminal, "terminal z29");
    assert_says(&terminal, "parity none");
}

#[test]
fn the_page_of_keys_has_each_types_own_and_warns_of_reset() {
    for (kind, key) in [
        ("z29", "Help F10"),
        ("hz1500", "CLEAR End"),
        ("esprit", "BLOCK F1"),
        ("regent25", "CASE F1"),
        ("adm12", "Send Msg Page Up"),
        ("vt102", "PF1 to PF4 F1 to F4"),
        ("kaypro", "LINE FEED F12"),
        ("tvi950", "FUNCT Alt"),
        ("vt220", "Help, Do Ctrl-F3, Ctrl-F4"),
    ] {
        let mut terminal = Pair::new(kind);
        assert_says(terminal.keys("<Setup>?k"), key);
        assert_says(&terminal, "Shift-Pause is Reset, and clears the screen");
        assert!(words(&terminal).contains("Here those are Pause and Ctrl-Pause."));
        assert_says(terminal.keys("k"), "handshake");
    }
}

#[test]
fn the_hosts_screen_and_its_half_finished_command_come_back_exactly() {
    let text: String = (0..1900).map(|at| char::from(b'!' + (at % 89) as u8)).collect();
    for (kind, before, after) in [
        ("z29", format!("\x1bp{text}\x1bx1\x1bY8 25th\x1bY%"), "%here"),
        ("vt102", format!("\x1b[4m{text}\x1b[3H\x1b#6\x1b[?1049h{text}\x1b[?10"), "49lhere"),
        ("vt220", format!("\x1b[33;44m{text}\x1b[?1049h\x1b[42m{text}\x1b[?10"), "49lhere"),
        ("kaypro", format!("\x1bB0{text}\x1bL  ~~\x1b=8 25th\x1b=%"), "%here"),
        ("tvi950", format!("\x1bG4{text}\x1b!1\x1bfuser\r\x1bg\x1b=%"), "%here"),
        ("adm12", format!("\x1b){text}\x1b(\x1bK{text}\x1b&\x1b"), "K\there"),
    ] {
        let settings = [("status-line", "off"), ("cursor", "block")];
        let mut undisturbed = Pair::with(kind, &settings);
        undisturbed.send(&before).send(after);
        for way_out in ["<Esc>", "<Setup>", "s", "m<Esc>", "<Right><Left>mg3<Shift-KP3>?<Esc>"] {
            let mut terminal = Pair::with(kind, &settings);
            let screen = terminal.send(&before).screen();
            terminal.keys("<Setup>?kk").keys(way_out);
            assert_eq!(terminal.screen(), screen, "{kind}, {way_out}");
            assert_eq!(terminal.send(after).screen(), undisturbed.screen(), "{kind}, {way_out}");
        }
    }
}
