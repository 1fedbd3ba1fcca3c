//! The real vttest's VT220 menus. What is expected is what each screen says should be there.

use dotclock_sim::Dot;

use super::characters::sixels;
use super::{LATIN_1, vt220};
use crate::session::Session;

const MENU: &str = "): ";
const HOLD: &str = "Push <RETURN>";
/// The soft font's one character: a staircase.
const STAIRS: [u8; 10] = [0x80, 0xc0, 0xe0, 0xf0, 0xf8, 0xfc, 0xfe, 0xfe, 0x02, 0x02];

struct Vttest(Session);

impl Vttest {
    /// Goes down through the menus by these items.
    fn start(path: &[&str]) -> Self {
        let font = format!("\x1bP1;1;1{{ @{}\x1b\\\n", sixels(STAIRS));
        let command = ["env", "LC_ALL=C", "vttest", "-f", "font"];
        let terminal = vt220(&[LATIN_1, ("status-line", "off")]);
        let mut vttest = Self(Session::start(terminal, "vt220", &command, &[("font", &font)]));
        vttest.0.until_prompt(MENU);
        path.iter().for_each(|item| drop(vttest.choose(item, MENU)));
        vttest
    }

    fn at_vt220(path: &[&str]) -> Self {
        Self::start(&[&["non-VT100", "VT220 features"], path].concat())
    }

    /// Chooses the first item of the menu that has these words, and gives the screen at `prompt`.
    #[track_caller]
    fn choose(&mut self, words: &str, prompt: &str) -> Vec<String> {
        let rows = self.0.terminal.rows();
        let mut items = rows.iter().filter_map(|row| row.trim().split_once(". "));
        let item = items.find(|(_, text)| text.contains(words));
        self.keys(
            &format!("{}<Enter>", item.unwrap_or_else(|| panic!("{words}: {rows:#?}")).0),
            prompt,
        )
    }

    #[track_caller]
    fn keys(&mut self, keys: &str, prompt: &str) -> Vec<String> {
        self.0.keys(keys).until_prompt(prompt).terminal.rows()
    }

    /// Runs a test of one screen, gives that, and returns to the menu.
    #[track_caller]
    fn run(&mut self, words: &str) -> Vec<String> {
        let rows = self.choose(words, HOLD);
        self.keys("<Enter>", MENU);
        rows
    }
}

#[test]
fn vttest_vt220_reports() {
    let mut vttest = Vttest::at_vt220(&["reporting", "Device Status"]);
    for (item, verdict) in [
        ("Keyboard", "North American/ASCII"),
        ("Operating", "good operating condition"),
        ("Printer", "Printer ready"),
        ("UDK", "UDKs unlocked"),
    ] {
        let screen = vttest.run(item).join("\n");
        assert!(screen.contains(verdict), "{screen}");
    }
    let mut vttest = Vttest::start(&["terminal reports"]);
    let screen = vttest.run("Primary").join("\n");
    for option in ["VT200 family", "printer port", "selective erase", "DRCS", "UDK", "national"] {
        assert!(screen.contains(option) && !screen.contains("132"), "{option}: {screen}");
    }
    let screen = vttest.run("Secondary").join("\n");
    assert!(screen.contains("Pp=1 (VT220)"), "{screen}");
}

#[test]
fn vttest_vt220_screen() {
    let mut vttest = Vttest::at_vt220(&["screen-display"]);
    vttest.choose("SRM", "\x1b[3;10H");
    vttest.0.keys("a").keys("a").until_shown("Local echo is disabled");
    vttest.0.keys("b").until_prompt("b");
    let rows = vttest.keys("b", HOLD);
    assert_eq!([rows[2].trim(), rows[10].trim()], ["aa", "bb"]);
    vttest.keys("<Enter>", MENU);

    vttest.choose("DECTCEM", HOLD);
    assert!(!vttest.0.terminal.screen().cursor_on);
    vttest.keys("<Enter>", HOLD);
    assert!(vttest.0.terminal.screen().cursor_on);
    vttest.keys("<Enter>", MENU);

    let diagonal = (0..19).map(|row| format!("{} **", "E".repeat(76 - row)));
    assert_eq!(vttest.run("ECH")[..19], diagonal.collect::<Vec<_>>());

    let solid = |row| {
        if (4..17).contains(&row) { format!("{:20}{}", "", "*".repeat(41)) } else { String::new() }
    };
    let solid: Vec<String> = (0..20).map(solid).collect();
    assert_eq!(vttest.choose("DECSCA", HOLD)[..20], solid);
    for _ in ["EL and ED", "ECH, ICH and DCH"] {
        assert_eq!(vttest.keys("<Enter>", HOLD)[..20], solid);
    }
}

#[test]
fn vttest_vt220_eight_bit_controls() {
    let mut vttest = Vttest::at_vt220(&[]);
    let rows = vttest.run("8-bit controls");
    for (row, words) in [(9, "enabled: <155> 1 ; 1 R"), (12, "disabled: <27> [ 1 ; 1 R")] {
        assert!(rows[row].contains(words) && rows[row].ends_with("ok"), "{rows:#?}");
    }
    vttest.0.terminal.send("\x1b[?25l");
    vttest.choose("DECSTR", HOLD);
    vttest.keys("<Enter>", HOLD);
    assert!(vttest.0.terminal.screen().cursor_on);
}

#[test]
fn vttest_vt220_printing() {
    let mut vttest = Vttest::at_vt220(&["Printer"]);
    vttest.run("Enable Printer-Extent");
    let rows = vttest.choose("Print-page", HOLD);
    let printed = String::from_utf8(vttest.0.terminal.printed()).unwrap();
    assert_eq!(printed.lines().take(20).collect::<Vec<_>>(), rows[..20]);
    assert!(rows[..20].concat().len() > 100, "{rows:#?}");
}

#[test]
fn vttest_vt220_soft_font() {
    let mut vttest = Vttest::at_vt220(&["Soft Character"]);
    vttest.run("Download");
    vttest.choose("Examine", "to quit.\r\r\n");
    let rows = vttest.0.keys("!").until_shown("\u{e001}").terminal.rows();
    let place = rows.iter().enumerate().find_map(|(row, text)| {
        Some((row, text.chars().position(|character| character == '\u{e001}')?))
    });
    let (row, column) = place.unwrap_or_else(|| panic!("{rows:#?}"));
    let frame = vttest.0.terminal.frame();
    for (line, dots) in STAIRS.into_iter().enumerate() {
        let shown = frame.line(10 * row + line)[8 * column..][..8].iter();
        assert_eq!(shown.fold(0, |bits, &dot| bits << 1 | u8::from(dot != Dot::Dark)), dots);
    }
}

#[test]
fn vttest_vt220_user_keys() {
    let mut vttest = Vttest::at_vt220(&[]);
    vttest.choose("User-Defined", "as well).\r\r\n");
    for (key, label) in
        [("<Shift-F6>", "F 6"), ("<Shift-F12>", "F 1 2"), ("<Ctrl-Shift-F8>", "F 2 0")]
    {
        vttest.0.keys(key).until_shown(label);
    }
}

#[test]
fn vttest_vt220_character_sets() {
    let mut vttest = Vttest::start(&["character sets", "Specify G1", "DEC Special"]);
    for item in ["Specify G2", "DEC Supplemental", "Specify G3", "DEC Special"] {
        vttest.choose(item, MENU);
    }
    let (graphics, letters) =
        ("◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·", "àáâãäåæçèéêëìíîï⸮ñòóôõöœøùúûüÿ⸮");
    let rows = vttest.run("Locking Shifts");
    for (shift, set) in [graphics, letters, letters, graphics, graphics].into_iter().enumerate() {
        assert!(rows[5 + 4 * shift].contains(set), "{rows:#?}");
    }
    for item in ["Enable National", "Specify G2", "German"] {
        vttest.choose(item, MENU);
    }
    let screen = vttest.choose("Single Shifts", HOLD).join("\n");
    for pair in ["64: (§)", "91: (Ä)", "97: (a)", "126: (ß)"] {
        assert!(screen.contains(pair), "{screen}");
    }
    let screen = vttest.keys("<Enter>", HOLD).join("\n");
    assert!(screen.contains("113: (─)"), "{screen}");
}
