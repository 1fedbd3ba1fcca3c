//! The terminfo entries, compiled by `tic`, expanded by ncurses and sent through the gateware.

mod commands;
mod entry;
mod keys;

use dotclock_sim::Personality;
use dotclock_test_support::attribute::{HALF, REVERSE};
use dotclock_test_support::ncurses;

use entry::Database;

#[test]
fn the_source_needs_no_other_entry() {
    let source = entry::source();
    assert!(source.split("use=").skip(1).all(|rest| rest.starts_with("dotclock-")));
    assert_eq!(
        source
            .lines()
            .filter(|line| line.starts_with("dotclock-") && !line.contains("-colour|"))
            .count(),
        Personality::all().len()
    );
}

#[test]
fn the_colour_entry_sets_each_colour_and_erases_with_it() {
    let database = Database::compile();
    let tput = |capability: &str| {
        let mut tput = database.tool("tput");
        tput.args(["-T", "dotclock-vt102-colour"]).args(capability.split(' '));
        dotclock_test_support::succeed(&mut tput).stdout
    };
    assert_eq!((tput("colors"), tput("bce")), (b"16\n".into(), Vec::new()));
    let mut terminal = dotclock_test_support::Pair::with("vt102", &[("colour", "on")]);
    for colour in 0..16 {
        let [text, ground] = [format!("setaf {colour}"), format!("setab {}", 15 - colour)];
        terminal.send([tput(&text), tput(&ground), b"x".into()].concat());
    }
    let screen = terminal.send([tput("el"), tput("op"), b"x".into()].concat()).screen();
    let rising: Vec<_> = (0..16).map(Some).chain([None]).collect();
    let falling: Vec<_> = (0..16).rev().map(Some).chain([None, Some(0)]).collect();
    assert_eq!((&screen.foreground[0][..17], &screen.background[0][..18]), (&*rising, &*falling));
}

#[test]
fn the_stock_entries_that_stand_in_exist() {
    for terminal in Personality::all() {
        let name = terminal.stock_terminfo();
        dotclock_test_support::succeed(std::process::Command::new("infocmp").arg(name));
    }
}

#[test]
fn ncurses_draws_what_it_believes_on_every_type() {
    let database = Database::compile();
    for entry in database.entries() {
        let mut terminal = entry.terminal();
        for seed in 1..=3 {
            println!("{}, seed {seed}", entry.name);
            let drawing = ncurses::draw(&entry.name, Some(database.path()), seed, 80);
            drawing.check(&mut terminal);
            if entry.has("rev") {
                drawing.check_standout(&terminal, REVERSE);
            } else if entry.has("dim") {
                drawing.check_standout(&terminal, HALF);
            } else if entry.has("smso") {
                check_foreground(&drawing, &terminal.screen().attributes);
            }
            terminal.send(entry.expand("{rs2}"));
        }
    }
}

/// On a Hazeltine, text in standout is bright and all other text is dim.
fn check_foreground(drawing: &ncurses::Drawing, attributes: &[Vec<u8>]) {
    for ((text, marks), attributes) in drawing.rows.iter().zip(&drawing.standout).zip(attributes) {
        let cells = text.chars().zip(marks.chars()).zip(attributes);
        for ((_, mark), &bits) in cells.filter(|((character, _), _)| *character != ' ') {
            assert_eq!(bits, if mark == '#' { 0 } else { HALF }, "{text}");
        }
    }
}

#[test]
fn the_flags_tell_what_happens_at_the_margins() {
    let database = Database::compile();
    for entry in database.entries() {
        let mut terminal = entry.terminal();
        let mut cursor_after = |script| terminal.send(entry.expand(script)).cursor();
        let (wraps, late) = (entry.has("am"), entry.has("xenl"));
        assert_eq!(cursor_after("{cup 5 79}a") == (6, 0), wraps && !late, "{}", entry.name);
        assert_eq!(cursor_after("{cup 5 79}ab") == (6, 1), wraps, "{}", entry.name);
        assert_eq!(cursor_after("{cup 5 0}{cub1}") == (4, 79), entry.has("bw"), "{}", entry.name);
        assert_eq!(cursor_after("{home}~") == (0, 0), entry.has("hz"), "{}", entry.name);
    }
}
