//! Each capability that is not a key, against what terminfo(5) says that it does.

use dotclock_test_support::Pair;
use dotclock_test_support::attribute::{BLANK, BLINK, BOLD, HALF, REVERSE, UNDERLINE};
use dotclock_test_support::types::*;

use crate::entry::{Database, Entry, names_in};

/// Each script starts on this screen, with the cursor on the `g`.
const START: &str = "{clear}abcd{cr}{ind}efgh{cr}{ind}ijkl{cup 1 2}";

enum Outcome {
    Cursor(usize, usize),
    /// The rows, with a bar after each but the last that is not empty.
    Text(&'static str),
    /// The attributes of the cell at which the script started.
    Look(u8),
    /// The same, where a Hazeltine has foreground or background instead.
    Standout(bool),
    CursorShown(bool),
    Line25(&'static str),
    Printed(&'static str),
    /// What is sent, as a script.
    Reply(&'static str),
    /// What is sent, which is a cursor address as `u6` describes it.
    Report,
    Bell,
    /// Whether the picture's registers are as before.
    SameForm(bool),
}

use Outcome::*;

/// A case applies to the entries that have all its capabilities.
const CASES: &[(&str, Outcome)] = &[
    ("{bel}", Bell),
    ("{cr}", Cursor(1, 0)),
    ("{home}", Cursor(0, 0)),
    ("{ll}", Cursor(23, 0)),
    ("{nel}", Cursor(2, 0)),
    ("{cub1}", Cursor(1, 1)),
    ("{cuf1}", Cursor(1, 3)),
    ("{cuu1}", Cursor(0, 2)),
    ("{cud1}", Cursor(2, 2)),
    ("{cuf 70}{cud 20}{cub 3}{cuu 2}", Cursor(19, 69)),
    ("{hpa 33}{vpa 17}", Cursor(17, 33)),
    ("{sc}{home}{rc}", Cursor(1, 2)),
    ("{ht}{ht}", Cursor(1, 16)),
    ("{cup 1 20}{cbt}", Cursor(1, 16)),
    ("{rmam}{cup 1 79}xy{smam}", Cursor(1, 79)),
    ("{smam}{cup 1 79}xy", Cursor(2, 1)),
    ("{clear}x", Text("x")),
    ("{el}", Text("abcd|ef|ijkl")),
    ("{el1}", Text("abcd|   h|ijkl")),
    ("{ed}", Text("abcd|ef")),
    ("{cub1}{ech 2}", Text("abcd|e  h|ijkl")),
    ("{cr}{il1}x", Text("abcd|x|efgh|ijkl")),
    ("{cr}{il 2}x", Text("abcd|x||efgh|ijkl")),
    ("{cr}{dl1}x", Text("abcd|xjkl")),
    ("{home}{dl 2}", Text("ijkl")),
    ("{dch1}", Text("abcd|efh|ijkl")),
    ("{cr}{dch 3}", Text("abcd|h|ijkl")),
    ("{ich 2}x", Text("abcd|efx gh|ijkl")),
    ("{smir}x{cup 2 1}y{rmir}z", Text("abcd|efxgh|iyzkl")),
    ("{rep 120 5}y", Text("abcd|efxxxxxy|ijkl")),
    ("{cup 23 0}{ind}", Text("efgh|ijkl")),
    ("{cup 23 0}{indn 2}", Text("ijkl")),
    ("{home}{ri}", Text("|abcd|efgh|ijkl")),
    ("{home}{rin 2}", Text("||abcd|efgh|ijkl")),
    ("{csr 1 2}{cup 2 0}{ind}{csr 0 23}", Text("abcd|ijkl")),
    ("{smcup}{home}x{rmcup}y", Text("abcd|efyh|ijkl")),
    ("{smacs}{rmacs}q{smacs}{sgr0}q{sgr 0 0 0 0 0 0 0 0 1}{sgr 0}q", Text("abcd|efqqq|ijkl")),
    ("{smacs}{rmacs}q", Text("abcd|efqh|ijkl")),
    ("{smir}{smacs}{rs2}q", Text("abcd|efqh|ijkl")),
    ("{smso}{home}{cup 1 2}x{rmso}", Standout(true)),
    ("{smso}{rmso}x", Standout(false)),
    ("{smso}{sgr0}x", Standout(false)),
    ("{sgr 1 0 0 0 0 0 0 0 0}x", Standout(true)),
    ("{smso}{sgr 0 0 0 0 0 0 0 0 0}x", Standout(false)),
    ("{smso}{rs2}x", Standout(false)),
    ("{rs2}", Text("abcd|efgh|ijkl")),
    ("{smul}x{rmul}", Look(UNDERLINE)),
    ("{smul}{rmul}x", Look(0)),
    ("{rev}x{sgr0}", Look(REVERSE)),
    ("{blink}x{sgr0}", Look(BLINK)),
    ("{dim}x{sgr0}", Look(HALF)),
    ("{bold}x{sgr0}", Look(BOLD)),
    ("{invis}x{sgr0}", Look(BLANK)),
    ("{sgr 0 1 1 1 1 0 0 0 0}x{sgr0}", Look(UNDERLINE | REVERSE | BLINK | HALF)),
    ("{blink}{sgr 1 0 0 0 1 0 0 0 0}x{sgr0}", Look(REVERSE | HALF)),
    ("{invis}{sgr 0 1 0 0 0 0 1 0 0}x{sgr0}", Look(UNDERLINE | BLANK)),
    ("{bold}{sgr 0 0 0 1 0 1 0 0 0}x{sgr0}", Look(BLINK | BOLD)),
    ("{civis}", CursorShown(false)),
    ("{cnorm}", CursorShown(true)),
    ("{civis}{cnorm}", SameForm(true)),
    ("{Ss 2}{Se}", SameForm(true)),
    ("{Ss 2}", SameForm(false)),
    ("{tsl 3}news{fsl}", Line25("   news")),
    ("{tsl 0}older and longer{fsl}{tsl 3}news{fsl}", Line25("   news")),
    ("{tsl 0}{fsl}{dsl}", Cursor(1, 2)),
    ("{mc5}paper{mc4}", Text("abcd|efgh|ijkl")),
    ("{mc5}paper{mc4}x", Printed("paper")),
    ("{mc0}", Printed("ijkl")),
    ("{u9}", Reply("{u8}")),
    ("{u7}", Report),
    ("{tbc}{cup 1 11}{hts}{cr}{ht}", Cursor(1, 11)),
];

#[test]
fn every_command_does_what_its_capability_stands_for() {
    for entry in Database::compile().entries() {
        let (mut terminal, start) = (entry.terminal(), entry.expand(START));
        let cases = CASES.iter().filter(|(script, _)| names_in(script).all(|name| entry.has(name)));
        for (script, outcome) in cases.clone() {
            println!("{} {script}", entry.name);
            terminal.send(&start).printed();
            check(&entry, &mut terminal, script, outcome);
        }
        // These have tests of their own, or are expected values above.
        let elsewhere =
            ["acsc", "smkx", "rmkx", "u6", "u8", "setaf", "setab", "op", "BE", "BD", "PS", "PE"];
        let checked: Vec<_> =
            cases.flat_map(|(script, _)| names_in(script)).chain(elsewhere).collect();
        for name in entry.strings().filter(|name| !name.starts_with('k')) {
            assert!(checked.contains(&name), "nothing checks {name} of {}", entry.name);
        }
    }
}

fn check(entry: &Entry, terminal: &mut Pair, script: &str, outcome: &Outcome) {
    let form = |terminal: &Pair| {
        terminal.rtl.display().video & !dotclock_map::register::video::BLINK_HIDDEN
    };
    let (bells, old_form) = (terminal.bells(), form(terminal));
    terminal.send(entry.expand(script));
    let look = terminal.attributes(1)[2];
    match *outcome {
        Cursor(row, column) => assert_eq!(terminal.cursor(), (row, column)),
        Text(rows) => assert_eq!(terminal.rows().join("|"), rows),
        Look(bits) => assert_eq!(look, bits),
        Standout(on) if matches!(entry.kind, HZ_1500 | ESPRIT) => {
            assert_eq!(look, if on { 0 } else { HALF })
        }
        Standout(on) if entry.kind == TVI_950 => assert_eq!(look, if on { HALF } else { 0 }),
        Standout(on) => assert_eq!(look, if on { REVERSE } else { 0 }),
        CursorShown(shown) => assert_eq!(terminal.screen().cursor_on, shown),
        Line25(text) => assert_eq!((&*terminal.row(24), terminal.cursor()), (text, (1, 2))),
        Printed(text) => assert!(String::from_utf8(terminal.printed()).unwrap().contains(text)),
        Reply(reply) => assert_eq!(terminal.sent(), entry.expand(reply)),
        Report => {
            assert_eq!(entry.expand("{u6}"), b"\x1b[%i%d;%dR");
            assert_eq!(terminal.sent(), b"\x1b[2;3R");
        }
        Bell => assert_eq!(terminal.bells(), bells + 1),
        SameForm(same) => assert_eq!(form(terminal) == old_form, same),
    }
}

#[test]
fn every_row_and_column_can_be_addressed() {
    for entry in Database::compile().entries() {
        let mut terminal = entry.terminal();
        for column in 0..80 {
            let address = entry.expand(&format!("{{cup {} {column}}}", column % 24));
            // A driver would turn these into something else.
            assert!(!address.iter().any(|byte| b"\t\n\r\x04".contains(byte)), "{}", entry.name);
            assert_eq!(terminal.send(address).cursor(), (column % 24, column), "{}", entry.name);
        }
    }
}

/// The VT100's codes, and what may stand for each.
const SHAPES: [(u8, &str); 29] = [
    (b'+', "→"),
    (b'.', "↓"),
    (b'0', "█"),
    (b'`', "◆"),
    (b'a', "▒"),
    (b'f', "°"),
    (b'g', "±"),
    (b'h', "░"),
    (b'j', "┘"),
    (b'k', "┐"),
    (b'l', "┌"),
    (b'm', "└"),
    (b'n', "┼"),
    (b'o', "⎺▔"),
    (b'p', "⎻"),
    (b'q', "─"),
    (b'r', "⎼"),
    (b's', "⎽▁"),
    (b't', "├"),
    (b'u', "┤"),
    (b'v', "┴"),
    (b'w', "┬"),
    (b'x', "│"),
    (b'y', "≤"),
    (b'z', "≥"),
    (b'{', "π"),
    (b'|', "≠"),
    (b'}', "£"),
    (b'~', "·●"),
];

#[test]
fn every_line_drawing_code_gives_its_shape() {
    for entry in Database::compile().entries().filter(|entry| entry.has("acsc")) {
        let (mut terminal, pairs) = (entry.terminal(), entry.expand("{acsc}"));
        let pairs: &[[u8; 2]] = pairs.as_chunks().0;
        let starts = ["{clear}{smacs}", "{clear}{sgr0}{sgr 0 0 0 0 0 0 0 0 1}"];
        for start in &starts[..1 + usize::from(entry.has("sgr"))] {
            let codes: Vec<u8> = pairs.iter().map(|&[_, code]| code).collect();
            let row = terminal.send(entry.expand(start)).send(codes).row(0);
            assert_eq!(row.chars().count(), pairs.len());
            for (shown, [meaning, _]) in row.chars().zip(pairs) {
                let (_, shapes) = SHAPES.iter().find(|(code, _)| code == meaning).unwrap();
                assert!(shapes.contains(shown), "{} shows {shown} for {shapes}", entry.name);
            }
        }
    }
}
