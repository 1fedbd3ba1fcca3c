//! The real vttest. What is expected is what each of its screens says should be there.

use dotclock_map::row;
use dotclock_test_support::Pair;
use dotclock_test_support::attribute::{BLINK, BOLD, REVERSE, UNDERLINE};

use crate::colour::colours;
use crate::session::Session;
use crate::{coloured, vt102};

const MENU: &str = "): ";
const HOLD: &str = "Push <RETURN>";
const GRAPHICS: &str = "◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";

struct Vttest {
    session: Session,
}

impl Vttest {
    /// The first screen is shown by the first [`Self::next`].
    fn start(terminal: Pair, menu: &str) -> Self {
        let mut session = Session::start(terminal, "vt102", &["vttest"], &[]);
        session.until_prompt(MENU).keys(menu);
        Self { session }
    }

    /// Presses Return, and gives the 24 rows of the next screen.
    #[track_caller]
    fn next(&mut self) -> Vec<String> {
        self.session.keys("<Enter>").until_prompt(HOLD);
        (0..24).map(|row| self.session.terminal.row(row)).collect()
    }

    /// Passes over screens that need 132 columns.
    fn skip(&mut self, screens: usize) {
        for _ in 0..screens {
            self.next();
        }
    }

    /// Every screen of an item of the colour menu, with its backgrounds.
    fn coloured_screens(items: &str) -> Vec<(Vec<String>, Vec<Vec<i8>>)> {
        let mut vttest = Self::start(coloured(), "11");
        for item in items.split(' ') {
            vttest.session.keys("<Enter>").until_prompt(MENU).keys(item);
        }
        let mut screens = Vec::new();
        while vttest.session.keys("<Enter>").until_one_of(&[HOLD, MENU]) == HOLD {
            let terminal = &vttest.session.terminal;
            let sizes = vttest.sizes();
            let backgrounds = |row: usize| {
                let columns = if sizes[row] == 0 { 80 } else { 40 };
                colours(terminal, row)[..columns].iter().map(|pair| pair.1).collect()
            };
            let rows = (0..24).map(|row| terminal.row(row)).collect();
            screens.push((rows, (0..24).map(backgrounds).collect()));
        }
        screens
    }

    fn sizes(&self) -> Vec<u16> {
        let display = self.session.terminal.rtl.display();
        display.cells[..24].iter().map(|entry| entry & row::SIZE).collect()
    }
}

fn letter(first: u8, offset: usize) -> String {
    char::from(first + offset as u8).to_string()
}

fn ascii(codes: std::ops::RangeInclusive<u8>) -> String {
    codes.map(char::from).collect()
}

#[test]
fn vttest_cursor_movements() {
    let mut vttest = Vttest::start(vt102(), "1");
    let rows = vttest.next();
    let text = [
        "The screen should be cleared,  and have an unbroken bor-",
        "der of *'s and +'s around the edge,   and exactly in the",
        "middle  there should be a frame of E's around this  text",
        "with  one (1) free position around it.    Push <RETURN>",
    ];
    for (number, row) in rows.iter().enumerate() {
        let wanted = match number {
            0 | 23 => "*".repeat(80),
            1 | 22 => format!("*{}*", "+".repeat(78)),
            8 | 15 => format!("*+{:^76}+*", "E".repeat(60)),
            9 | 14 => format!("*+{:^76}+*", format!("E{:58}E", "")),
            10..14 => format!("*+{:^76}+*", format!("E {:56} E", text[number - 10])),
            _ => format!("*+{:76}+*", ""),
        };
        assert_eq!(*row, wanted, "row {number}");
    }
    vttest.skip(1);

    let in_order = (8..26).map(|at| format!("{:79}{}", letter(b'A', at), letter(b'a', at)));
    assert_eq!(vttest.next()[2..20], in_order.collect::<Vec<_>>());
    vttest.skip(1);
    assert_eq!(vttest.next()[3..7], ["A B C D E F G H I"; 4]);
    assert_eq!(vttest.next()[3], "This is a correct sentence");
}

/// Its smooth scrolls take ten seconds of the terminal's time.
#[cfg(feature = "full")]
#[test]
fn vttest_screen_features() {
    use dotclock_map::register::video::REVERSE_SCREEN;

    let is_light =
        |vttest: &Vttest| vttest.session.terminal.rtl.display().video & REVERSE_SCREEN != 0;
    let mut vttest = Vttest::start(vt102(), "2");
    let stars = "*".repeat(80);
    assert_eq!(vttest.next()[..4], [&stars, &stars, &stars, ""]);
    assert_eq!(vttest.next()[..2], [0; 2].map(|_| format!(" {}", "     *".repeat(13))));

    for background in ["light", "dark"] {
        vttest.skip(1);
        let rows = vttest.next();
        assert!(rows[0].starts_with(&"1234567890".repeat(7)));
        for (number, row) in rows.iter().enumerate().take(19).skip(2) {
            assert_eq!(
                *row,
                format!("{:number$}This is 80 column mode, {background} background.", "")
            );
        }
        assert_eq!(is_light(&vttest), background == "light");
    }

    for speed in ["Soft", "Jump"] {
        for (top, bottom) in [(12, 13), (1, 24)] {
            let (rows, size) = (vttest.next(), bottom - top + 1);
            for (number, row) in (1..).zip(rows) {
                let wanted = match number {
                    _ if number < top || number > bottom => String::new(),
                    _ if number == top => HOLD.into(),
                    _ => format!(
                        "{speed} scroll down region [{top}..{bottom}] size {size} Line {}",
                        30 + top - number
                    ),
                };
                assert_eq!(row, wanted);
            }
        }
    }

    let rows = vttest.next();
    assert!(rows[22].starts_with("This line should be the one above the bottom"));
    assert!(rows[23].ends_with("This line should be at the bottom of the screen."));
    let rows = vttest.next();
    assert!(rows[0].starts_with("This line should be at the top"));
    assert!(rows[23].ends_with("This line should be at the bottom of the screen."));

    // Each sample of the rendition pattern names its own attributes.
    let names = [("bold", BOLD), ("underline", UNDERLINE), ("blink", BLINK), ("negative", REVERSE)];
    for light in [false, true] {
        let rows = vttest.next();
        for number in (3..18).step_by(2) {
            let attributes = vttest.session.terminal.attributes(number);
            for (start, half) in [(0, &rows[number][..39]), (39, &rows[number][39..])] {
                let wanted = names.iter().filter(|(name, _)| half.contains(name));
                let wanted = wanted.map(|(_, bit)| bit).sum::<u8>();
                let at = start + half.find(char::is_alphabetic).unwrap();
                let length = half.trim().len();
                assert_eq!(attributes[at..at + length], vec![wanted; length], "{half}");
            }
        }
        assert_eq!(is_light(&vttest), light);
    }

    let rows = vttest.next();
    assert_eq!(rows[..5], ["AAAAA", "AAAAA", "AAAAA", "AAAAA", ""]);
    for (number, flavour) in [(9, "*"), (11, "─"), (13, "x"), (15, "◆")] {
        assert_eq!(rows[number][11..], vec![flavour.repeat(10); 5].join("  "));
        let attributes = vttest.session.terminal.attributes(number);
        for (at, wanted) in [0, BOLD, UNDERLINE, BLINK, REVERSE].into_iter().enumerate() {
            assert_eq!(attributes[11 + 12 * at..][..10], [wanted; 10]);
        }
    }
}

#[test]
fn vttest_character_sets() {
    let rows = Vttest::start(vt102(), "3").next();
    let plain = [ascii(b' '..=b'?'), ascii(b'@'..=b'_'), ascii(b'`'..=b'~')];
    let british = [plain[0].replace('#', "£"), plain[1].clone(), plain[2].clone()];
    let graphics = [plain[0].clone(), ascii(b'@'..=b'^'), GRAPHICS.into()];
    let sets = [("B", &plain), ("A", &british), ("0", &graphics), ("1", &plain), ("2", &graphics)];
    for (name, set) in sets {
        let title = format!("Character set {name} ");
        let at = rows.iter().position(|row| row.starts_with(&title)).unwrap();
        for (row, part) in rows[at + 1..].iter().zip(set) {
            assert_eq!(*row, format!("{:9}{part:38}{part}", ""), "as G0 and as G1");
        }
    }
}

#[test]
fn vttest_double_size() {
    let (top, bottom, wide) = (row::DOUBLE_TOP, row::DOUBLE_BOTTOM, row::DOUBLE_WIDTH);
    let mut vttest = Vttest::start(vt102(), "4");
    let mut sizes = vec![0; 24];
    sizes[8..15].copy_from_slice(&[wide, 0, top, bottom, 0, top, bottom]);
    let rows = vttest.next();
    assert_eq!(rows[6], "  This is a normal-sized line");
    assert_eq!(rows[8], " This is a Double-width line");
    assert_eq!(rows[10..12], [" This is a Double-width-and-height line"; 2]);
    assert_eq!(rows[13..15], [" This is another such line"; 2]);
    assert_eq!(rows[20], "This is not a double-width line");
    assert_eq!(vttest.sizes(), sizes);

    sizes[20] = wide;
    assert_eq!(vttest.next()[20], "This **is** a double-width line");
    assert_eq!(vttest.sizes(), sizes);
    vttest.skip(2);

    let (line, space) = ("─".repeat(38), format!("│{:38}│", ""));
    let text = "│ * The mad programmer strikes again * │".to_owned();
    let frame = [format!("┌{line}┐"), space.clone(), text, space, format!("└{line}┘")];
    let frame: Vec<String> = frame.into_iter().flat_map(|row| [row.clone(), row]).collect();
    assert_eq!(vttest.next()[7..17], frame);
    assert_eq!(vttest.sizes()[7..17], [top, bottom].repeat(5));
    assert_eq!(vttest.session.terminal.attributes(12)[2..38], [BOLD | BLINK; 36]);
    vttest.session.terminal.next_frame();

    let rows = vttest.next();
    assert_eq!(rows[19..], frame[..5]);
    assert_eq!(rows[1..19], [""; 18]);
    assert_eq!(vttest.sizes()[18..], [0, top, bottom, top, bottom, top]);
}

#[test]
fn vttest_reports() {
    let mut vttest = Vttest::start(Pair::with("vt102", &[("answerback", "here")]), "6");
    let mut choose = |item: &str, prompts: &[&str]| {
        vttest.session.keys("<Enter>").until_prompt(MENU).keys(item);
        for prompt in prompts {
            vttest.session.keys("<Enter>").until_prompt(prompt);
        }
        vttest.next().join("\n")
    };
    let screen = choose("1", &[]);
    assert!(screen.contains("h e r e"), "{screen}");
    let screen = choose("2", &["key: "; 2]);
    assert_eq!(screen.matches("-- OK").count(), 2, "{screen}");
    let screen = choose("3", &[]);
    assert!(screen.contains("TERMINAL OK") && screen.contains("-- OK"), "{screen}");
    assert!(!screen.contains("Unknown") && !screen.contains("Ignores"), "{screen}");
    let screen = choose("4", &[]);
    assert!(screen.contains("means VT102"), "{screen}");
    let screen = choose("7", &[]);
    assert_eq!(screen.matches("-- OK").count(), 2, "{screen}");
    assert!(screen.contains("Parity NONE, 8 bits, xmitspeed 38400"), "{screen}");
}

#[test]
fn vttest_vt52_mode() {
    let mut vttest = Vttest::start(vt102(), "7");
    let text = [
        "The screen should be cleared, and have a centered",
        r#"rectangle of "*"s with "!"s on the inside to the"#,
        "left and right. Only this, and nothing more.",
        HOLD,
    ];
    for (number, row) in vttest.next().iter().enumerate() {
        let inside = text.get(number.wrapping_sub(9)).unwrap_or(&"");
        let wanted =
            if matches!(number, 0 | 23) { "*".repeat(61) } else { format!("*!    {inside:53}!*") };
        assert_eq!(*row, format!("{:9}{wanted}", ""));
    }
    let rows = vttest.next();
    assert_eq!(rows[3].trim(), ascii(b'P'..=b'~'));
    assert_eq!(rows[8].trim(), format!("{} {GRAPHICS}", ascii(b'P'..=b'^')));
    assert!(vttest.next().concat().contains("OK (means VT100 emulating VT52)"));
}

#[test]
fn vttest_insert_and_delete() {
    let mut vttest = Vttest::start(vt102(), "8");
    let full = |number| letter(b'A', number).repeat(80);
    assert_eq!(vttest.next()[4..], (4..24).map(full).collect::<Vec<_>>());
    let rows = vttest.next();
    assert_eq!([&rows[0], &rows[23]], [&full(0), &full(23)]);
    assert!(rows[1].starts_with("Top line: A's") && rows[2..23] == [""; 21]);
    assert_eq!(vttest.next()[0], format!("A{}B", "*".repeat(78)));
    assert_eq!(vttest.next()[0], "AB");
    for width in [80, 40] {
        // vttest's own words are on the fourth and fifth rows.
        for (number, row) in vttest.next().iter().enumerate().filter(|(at, _)| !(3..5).contains(at))
        {
            assert_eq!(*row, full(number)[..width - 1 - number]);
        }
    }
    let rows = vttest.next();
    assert_eq!(rows[5], "  A B C D E F G H I J K L M N O P Q R S T U V W X Y Z");
}

#[test]
fn vttest_colours() {
    let mut vttest = Vttest::start(coloured(), "11<Enter>");
    vttest.session.until_prompt(MENU).keys("6");
    let choose = |vttest: &mut Vttest, item: &str| {
        vttest.session.keys("<Enter>").until_prompt(MENU).keys(item);
        vttest.next()
    };

    choose(&mut vttest, "2");
    for (top, back, text) in (0..128).map(|at| ([3, 14][at / 64], at / 8 % 8, at % 8)) {
        let (terminal, column) = (&vttest.session.terminal, 8 + 8 * text);
        assert_eq!(colours(terminal, top + back)[column..][..5], [(text as i8, back as i8); 5]);
        assert_eq!(terminal.attributes(top + back)[column], if top == 3 { 0 } else { BOLD });
    }

    assert!(choose(&mut vttest, "3")[9].ends_with("SGR 0 reset works (explicit 0)"));
    let found = [7, 8, 9, 10].map(|row| colours(&vttest.session.terminal, row)[30]);
    assert_eq!(found, [(0, 0), (7, 7), (-1, -1), (-1, -1)]);

    // The screen is cleared by ED and EL, and then by ECH and indexing.
    for item in ["4", "5"] {
        assert!(choose(&mut vttest, item)[7].contains("* The screen background should be blue,"));
        assert!((0..24).all(|row| colours(&vttest.session.terminal, row) == [(3, 4); 80]));
        for (row, text) in vttest.next().iter().enumerate() {
            let is_box = |column| text.as_bytes().get(column) == Some(&b'*');
            let wanted = (0..80).map(|column| if is_box(column) { (3, 4) } else { (7, 0) });
            assert_eq!(colours(&vttest.session.terminal, row), wanted.collect::<Vec<_>>());
        }
    }
}

/// Item 1 turns the colours off, and the text must then be the same.
fn assert_blue_throughout(item: &str, count: usize) {
    let [blue, plain] =
        ["6", "6 1"].map(|menu| Vttest::coloured_screens(&format!("{menu} {item}")));
    assert_eq!((blue.len(), plain.len()), (count, count), "{item}");
    for (number, ((rows, backgrounds), (plain_rows, _))) in blue.iter().zip(&plain).enumerate() {
        assert_eq!(rows, plain_rows, "screen {number} of {item}");
        for (row, found) in backgrounds.iter().enumerate() {
            let (mut wanted, label) = ([4; 80], "original background");
            if let Some(at) = rows[row].find(label) {
                wanted[at..at + label.len()].fill(-1);
            }
            match (item, number, row) {
                // As in xterm, the frame that is left of the alignment pattern has no colours.
                ("6 1", 0, 8 | 15) => wanted[10..70].fill(-1),
                ("6 1", 0, 9..15) => (wanted[10], wanted[69]) = (-1, -1),
                // The same frame, for 132 columns.
                ("6 1", 1, 8..=15) => continue,
                _ => {}
            }
            let wanted = &wanted[..found.len()];
            assert_eq!(found, wanted, "row {row} of screen {number} of {item}: {rows:#?}");
        }
    }
}

#[test]
fn vttest_keeps_the_background_through_moves_and_edits() {
    // In colour, vttest does not pause at the last of the first item's six screens.
    for (item, count) in [("6 1", 5), ("6 3", 16), ("7 2", 1), ("7 3", 1), ("7 6", 1)] {
        assert_blue_throughout(item, count);
    }
}

/// Its smooth scrolls take twenty seconds of the terminal's time.
#[cfg(feature = "full")]
#[test]
fn vttest_keeps_the_background_through_scrolls() {
    assert_blue_throughout("8", 6);
}

#[test]
fn vttest_ends_each_rendition_and_colour_by_itself() {
    let mut vttest = Vttest::start(coloured(), "11<Enter>");
    vttest.session.until_prompt(MENU).keys("6<Enter>").until_prompt(MENU).keys("9");
    let (rows, terminal) = (vttest.next(), &vttest.session.terminal);
    let names = [("bold", BOLD), ("underline", UNDERLINE), ("blink", BLINK), ("negative", REVERSE)];
    for (number, row) in rows.iter().enumerate().take(20).skip(3).step_by(2) {
        for (start, half) in [(0, &row[..39]), (39, &row[39..])] {
            let at = start + half.find(char::is_alphabetic).unwrap();
            let named = names.iter().filter(|(name, _)| half.contains(name));
            assert_eq!(terminal.attributes(number)[at], named.map(|(_, bit)| bit).sum(), "{half}");
            let (text, ground) = colours(terminal, number)[at];
            let is_original = ["foreground", "background"].map(|word| half.contains(word));
            assert_eq!([text == -1, ground == -1], is_original, "{half}");
        }
    }
}
