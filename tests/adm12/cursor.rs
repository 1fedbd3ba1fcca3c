use dotclock_test_support::{attribute, ncurses};

use crate::{FIELDS, adm, adm_with, assert_moves, at, sent};

#[test]
fn searches_for_a_field_agree_with_a_plain_reading_of_the_page() {
    const CELLS: usize = 24 * 80;
    let mut random = fastrand::Rng::with_seed(3);
    let (mut terminal, mut protected) = (adm_with(&[("address-skips", "off")]), [false; CELLS]);
    let go = |cell: usize| at((cell / 80) as u8, (cell % 80) as u8);
    for _ in 0..25 {
        let (first, length, on) = (random.usize(..320), random.usize(1..95), random.bool());
        protected[first..first + length].fill(on);
        let (mode, count) = (if on { ')' } else { '(' }, (b' ' + length as u8) as char);
        terminal.send(format!("\x1b'{}\x1b{mode}\x1bmx{count}\x1b&", go(first)));
        for _ in 0..8 {
            let from = random.usize(1..400);
            let free = |cell: &usize| !protected[*cell];
            let gap = (from..CELLS).find(|cell| !free(cell));
            let (key, to) = match random.u8(..3) {
                0 => ('\x0c', (from + 1..CELLS).find(free)),
                1 => ('\x08', (0..from).rfind(free).or((0..CELLS).find(free))),
                _ => ('\t', gap.and_then(|gap| (gap..CELLS).find(free))),
            };
            let to = to.unwrap_or(CELLS - 1);
            assert_eq!(terminal.send(format!("{}{key}", go(from))).cursor(), (to / 80, to % 80));
        }
    }
}

#[test]
fn ncurses_leaves_the_screen_that_it_believes_it_drew() {
    for seed in 1..=3 {
        let mut terminal = adm();
        ncurses::draw("adm12", None, seed, 120)
            .check(&mut terminal)
            .check_standout(&terminal, attribute::REVERSE);
    }
}

#[test]
fn moves_wrap_at_the_margins_and_stop_at_the_corners() {
    let steps = [
        ("\x08\x0b", 0, 0),
        ("\x0c\x0c\n", 1, 2),
        ("\x0b", 0, 2),
        ("\x1f", 1, 0),
        ("\x08", 0, 79),
        ("\x0c", 1, 0),
        ("abc\r", 1, 0),
        ("\x1b=7o\x0c", 23, 79),
        ("\x1e", 0, 0),
    ];
    assert_moves(&mut adm(), &steps);
}

#[test]
fn moves_pass_over_protected_cells() {
    let steps = [
        (FIELDS, 0, 2),
        ("\x0c\x0c\x0c", 0, 7),
        ("\x08", 0, 4),
        ("\r", 0, 2),
        ("\x08", 0, 2),
        ("\n", 1, 4),
        ("\x0c\x0b", 0, 4),
        ("\x1f", 1, 0),
        ("\x1e", 0, 2),
    ];
    assert_moves(&mut adm(), &steps);
}

#[test]
fn tabs_go_from_field_to_field_in_protect_mode() {
    let steps = [
        (FIELDS, 0, 2),
        ("\t", 0, 7),
        ("\x1bi", 1, 4),
        ("\t", 23, 79),
        ("\x1bI", 1, 4),
        ("\x1bI", 0, 7),
        ("\x1bI\x1bI", 0, 2),
    ];
    assert_moves(&mut adm(), &steps);
}

#[test]
fn tabs_stop_where_set_or_else_at_the_margins() {
    let steps = [
        ("\t", 0, 8),
        ("\x1b0\t", 0, 79),
        ("\r   \x1b1  \x1b1\r\t", 0, 3),
        ("\x1bi", 0, 5),
        ("\x1bI", 0, 3),
        ("\x1b2\x1bI", 0, 0),
        ("\t", 0, 5),
    ];
    assert_moves(&mut adm(), &steps);
}

#[test]
fn an_address_beyond_the_page_stops_at_its_edge() {
    let mut terminal = adm();
    assert_moves(&mut terminal, &[("\x1b=%*", 5, 10), ("\x1b=O~", 23, 79), ("\x1b=!\x13", 1, 79)]);
    assert_eq!(sent(terminal.send("\x1b?")), "!o\r", "an XOFF in an address stops nothing");
}

#[test]
fn the_last_cell_scrolls_at_once() {
    let mut terminal = adm();
    terminal.send("\nfirst").send(at(23, 78)).send("yz");
    assert_eq!((terminal.row(0), terminal.cursor()), ("first".into(), (23, 0)));
    assert!(terminal.row(22).ends_with("yz"));
}

#[test]
fn protect_mode_never_scrolls() {
    let mut terminal = adm();
    terminal.send("top\x1b&").send(at(23, 78)).send("\nxyz");
    assert_eq!((terminal.row(0), terminal.cursor()), ("top".into(), (23, 79)));
    assert!(terminal.row(23).ends_with("xz"));
}

#[test]
fn the_right_margin_bounds_writing_and_sending() {
    let mut terminal = adm_with(&[("right-margin", "6")]);
    assert_eq!(terminal.send("abcdefgh").rows(), ["abcdef", "gh"]);
    assert_eq!(sent(terminal.send("\x1b{1404\x1b5")), "abcd\rgh \r");
    assert_moves(&mut terminal, &[("\x1b{1400\x1b{149F\t", 1, 3), ("\x1b{149E\x1b= o", 0, 79)]);
}
