//! SGR's colours, and what erasing, inserting and scrolling do with them.

use dotclock_test_support::Pair;
use dotclock_test_support::attribute::{BOLD, REVERSE, UNDERLINE};

use crate::outside::{levels_of, nearest};
use crate::{coloured, escaped};

const DEFAULT: (i8, i8) = (-1, -1);

/// A cell's foreground and background, with -1 for the default.
pub fn colours(terminal: &Pair, row: usize) -> Vec<(i8, i8)> {
    let screen = terminal.screen();
    let number = |colour: &Option<u8>| colour.map_or(-1, u8::cast_signed);
    screen.foreground[row]
        .iter()
        .map(number)
        .zip(screen.background[row].iter().map(number))
        .collect()
}

/// A row's backgrounds as runs, such as `3×4 77×-`.
fn backgrounds(terminal: &Pair, row: usize) -> String {
    let name = |colour: Option<u8>| colour.map_or("-".to_owned(), |colour| colour.to_string());
    let row = &terminal.screen().background[row];
    let runs = row.chunk_by(|a, b| a == b).map(|run| format!("{}×{}", run.len(), name(run[0])));
    runs.collect::<Vec<_>>().join(" ")
}

#[test]
fn each_form_of_sgr_sets_its_colour_and_spares_what_follows() {
    let mut terminal = coloured();
    for (parameters, expected, attributes) in [
        ("37;44", (7, 4), 0),
        ("97;100", (15, 8), 0),
        ("31;44;39", (-1, 4), 0),
        ("31;44;49", (1, -1), 0),
        ("31;44;0;4", DEFAULT, UNDERLINE),
        ("31;44m␛[", DEFAULT, 0),
        ("1;31", (1, -1), BOLD),
        ("7;37;44", (7, 4), REVERSE),
        ("38;5;9;48;5;4;4", (9, 4), UNDERLINE),
        ("38:5:9;48:5:4;4", (9, 4), UNDERLINE),
        ("38;2;255;255;90;48;2;0;0;160;1", (11, 4), BOLD),
        ("38:2:255:255:90;48:2::0:0:160;1", (11, 4), BOLD),
        ("38:2:0:255:255:90;44", (11, 4), 0),
        ("31;58;5;44;58:2::41:42:43", (1, -1), 0),
        ("31;4:0", (1, -1), 0),
        ("31;38;5;256", (1, -1), 0),
        ("31;38;2;0;256;0", (1, -1), 0),
        ("31;38;2;0;0", (1, -1), 0),
        ("31;38:5;44", (1, 4), 0),
        ("31;38", (1, -1), 0),
    ] {
        terminal.send(escaped(&format!("␛[m\r␛[{parameters}mx")));
        let found = (colours(&terminal, 0)[0], terminal.attributes(0)[0]);
        assert_eq!(found, (expected, attributes), "{parameters}");
    }
}

#[test]
fn all_256_colours_and_any_rgb_take_the_nearest_of_the_16() {
    let mut random = fastrand::Rng::with_seed(256);
    let indexed = (0..=255).map(|index| (format!("5;{index}"), levels_of(index)));
    let direct = (0..384).map(|_| [0; 3].map(|_| random.u8(..)));
    let direct = direct.map(|rgb @ [r, g, b]| (format!("2;{r};{g};{b}"), rgb));
    let cases: Vec<_> = indexed.chain(direct).collect();
    let input: String = cases.iter().map(|(form, _)| format!("\x1b[38;{form}mx")).collect();
    let found = coloured().send(input).screen().foreground.concat();
    for ((form, rgb), found) in cases.iter().zip(found) {
        assert_eq!(found, Some(nearest(*rgb)), "{form}");
    }
}

#[test]
fn erasing_inserting_and_scrolling_fill_with_the_current_background() {
    let mut terminal = coloured();
    for (input, row, expected) in [
        ("␛[K", 0, "2×1 78×4"),
        ("␛[1K", 0, "3×4 2×1 75×-"),
        ("␛[2K", 0, "80×4"),
        ("␛[2X", 0, "2×1 2×4 1×1 75×-"),
        ("␛[2@", 0, "2×1 2×4 3×1 73×-"),
        ("␛[4hx", 0, "2×1 1×4 3×1 74×-"),
        ("␛[2P", 0, "3×1 75×- 2×4"),
        ("␛[J", 23, "80×4"),
        ("␛[L", 0, "80×4"),
        ("␛[L", 1, "5×1 75×-"),
        ("␛[M", 23, "80×4"),
        ("␛[S", 23, "80×4"),
        ("␛[T", 0, "80×4"),
        ("␛M", 0, "80×4"),
        ("␛[24H\n", 23, "80×4"),
        ("␛[?4h␛[24;80Hab", 23, "80×4"),
        ("x␛[3b", 0, "2×1 4×4 74×-"),
        ("␛#8", 5, "80×-"),
        // A row that was cleared whole has only one cell until something is written there.
        ("␛[2J␛[42mx", 0, "2×4 1×2 77×4"),
        ("␛[2J␛[42m\rx and more", 0, "10×2 70×4"),
        ("␛[2J␛[42m␛[K", 0, "2×4 78×2"),
        ("␛[2J␛[m␛[2K", 0, "80×-"),
        ("␛[2J␛[42m␛[P", 0, "79×4 1×2"),
    ] {
        terminal.send(escaped(&format!("␛c␛[41mabcde␛[3G␛[44m{input}")));
        assert_eq!(backgrounds(&terminal, row), expected, "{input:?}");
    }
}

#[test]
fn the_saved_cursor_and_both_screens_keep_their_colours() {
    let mut terminal = coloured();
    terminal.send(escaped("␛[31;44ma␛7␛[32;45m␛8b␛[?1049h␛[33;40m␛[Hc"));
    assert_eq!(colours(&terminal, 0)[..2], [(3, 0), (1, 4)]);
    terminal.send(escaped("␛[?1049ld"));
    assert_eq!(colours(&terminal, 0)[..4], [(1, 4), (1, 4), (1, 4), DEFAULT]);
    assert_eq!(colours(terminal.send(escaped("␛[?47h")), 0)[0], (3, 0));
}

#[test]
fn every_cell_of_display_ram_that_a_page_can_use_has_colours() {
    let mut terminal = coloured();
    // A smooth scroll brings in the spare row, which is the last in memory.
    terminal.send(escaped("␛[?1049h␛[24H␛[?4h\n␛[?4l␛[H␛[35;46mx␛[1919b␛[24;80Hy"));
    assert!((0..24).all(|row| colours(&terminal, row) == [(5, 6); 80]));
    assert_eq!(colours(&terminal, 24), [DEFAULT; 80]);
}

#[test]
fn either_reset_returns_to_the_default_colours() {
    for reset in ["␛c", "␛[!p\r"] {
        let mut terminal = coloured();
        assert_eq!(colours(terminal.send(escaped(&format!("␛[31;44m{reset}x"))), 0), [DEFAULT; 80]);
    }
}

#[test]
fn contrast_reverses_what_is_lighter_than_its_text() {
    let mut terminal = Pair::with("vt102", &[("color", "contrast")]);
    terminal.send(escaped("␛[37;44ma␛[30;46mb␛[7mc␛[0;46md␛[107me␛[34;41mf␛[1mg␛[0;30;47m␛[K"));
    assert_eq!(terminal.attributes(0)[..8], [0, REVERSE, 0, 0, REVERSE, REVERSE, BOLD, REVERSE]);
    assert_eq!(colours(&terminal, 0)[..2], [(7, 4), (0, 6)]);
}

#[test]
fn colour_is_off_by_default() {
    let mut terminal = crate::vt102();
    terminal.send(escaped("␛[30;47mx␛[K"));
    assert_eq!((colours(&terminal, 0), terminal.attributes(0)), (vec![DEFAULT; 80], vec![0; 80]));
}

#[test]
fn setup_and_its_service_displays_leave_colours_and_letters_alone() {
    let mut terminal = coloured();
    let before = terminal.send(escaped("␛[31;44mЖук␛[K␛[32;45m")).screen();
    terminal.keys("<Setup>?");
    assert!(terminal.screen().background.concat().iter().all(Option::is_none));
    assert!(terminal.screen().rows[0].is_ascii());
    terminal.keys("<Setup><Setup>g33");
    // The self test goes on until a key stops it, so it is not waited for.
    let test = terminal.rtl.scan_codes("4").unwrap();
    terminal.rtl.keyboard().queue(&test);
    terminal.rtl.step(u64::from(terminal.rtl.clock_hz()) / 10);
    terminal.rtl.type_keys("a<Setup>").unwrap();
    terminal.rtl.send(b"x").unwrap();
    let after = terminal.rtl.screen();
    assert_eq!(after.rows[0].trim_end(), "Жукx");
    assert_eq!(after.foreground[0][..5], [1, 1, 1, 2, 1].map(Some));
    assert_eq!(after.background[1..], before.background[1..]);
}
