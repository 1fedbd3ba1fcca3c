use dotclock_test_support::attribute::HALF;

use crate::{FIELDS, adm, adm_with, at, sent, shows, video_has};

#[test]
fn protected_cells_are_reduced_and_safe_only_in_protect_mode() {
    let mut terminal = adm();
    assert_eq!(terminal.send(FIELDS).send("12345").row(0), "AB123CD45f");
    assert_eq!(terminal.attributes(0)[..3], [HALF, HALF, 0]);
    assert_eq!(terminal.send("\x1b'\x1exyz").row(0), "xyz23CD45f");
}

#[test]
fn clears_of_everything_end_protection_and_the_region() {
    for (command, reply) in [("\x1b+", " \r"), ("\x1b*", "\r")] {
        let mut terminal = adm();
        terminal.send(FIELDS).send("\x1b)\x1bc!#").send(command);
        assert_eq!((terminal.rows(), terminal.cursor()), (vec![], (0, 0)));
        assert!(!shows(&terminal, "PROT") && !shows(&terminal, "WPT"));
        assert_eq!(sent(terminal.send("\x1b4")), reply);
    }
}

#[test]
fn clears_of_the_foreground_spare_protected_cells() {
    for (command, reply) in [("\x1b;", "\x1c \r"), ("\x1a", "\x1c \r"), ("\x1b:", "\x1c\r")] {
        let mut terminal = adm();
        terminal.send(FIELDS).send("\n\x1b)").send(command);
        assert_eq!(terminal.rows(), ["AB   CD", "  EF"]);
        assert!(shows(&terminal, "PROT") && !shows(&terminal, "WPT"));
        assert_eq!(sent(terminal.send("\x1b4")), reply);
    }
}

#[test]
fn clear_to_protected_spaces_ends_every_mode() {
    let mut terminal = adm();
    terminal.send("text\x1bq\x1bN\x1b&\x1b)\x1b,");
    assert_eq!(terminal.row(24), adm().row(24));
    assert_eq!((terminal.rows(), terminal.attributes(23)), (vec![], vec![HALF; 80]));
    assert_eq!(terminal.send("\x1b&x").cursor(), (23, 79));
    assert!(terminal.rows().is_empty(), "there is nowhere to write");
}

#[test]
fn clear_to_protected_spaces_ends_graphics_and_the_attribute() {
    let mut terminal = adm();
    assert_eq!(terminal.send("\x1bLC\x1bG4\x1b,A").rows(), ["A"]);
    assert_eq!((terminal.attributes(0)[0], shows(&terminal, "GRPH")), (0, false));
}

#[test]
fn clear_all_modes_leaves_the_text() {
    let mut terminal = adm();
    terminal.send("text\x1bq\x1bN\x1b)\x1bc!#\x1be\x1b~0\x1b&\x1bZ\x1e");
    assert_eq!((terminal.rows(), terminal.row(24)), (vec!["text".into()], adm().row(24)));
    assert!(video_has(&terminal, dotclock_map::register::video::ON));
    let before = terminal.rtl.cycles();
    terminal.send("\n".repeat(26));
    assert!(terminal.rtl.cycles() - before < 246_400, "three jumps take less than a frame");
}

#[test]
fn alignment_pattern_covers_protected_cells_too() {
    let mut terminal = adm();
    assert_eq!(terminal.send(FIELDS).send("\x1b)\x1bH").rows(), vec!["H".repeat(80); 24]);
    assert_eq!(terminal.row(24), adm().row(24));
}

#[test]
fn erase_line_ends_at_a_protected_field() {
    let mut terminal = adm();
    assert_eq!(terminal.send(FIELDS).send("\x0c\x1bT").row(0), "ABa  CDdef");
    assert_eq!(terminal.send("\t\x0c\x1bt").rows(), ["ABa  CDd", "ghEFij"]);
    assert_eq!(sent(terminal.send("\x1b= o\x1b4")), "\x1ca  \x1cd\r");
}

#[test]
fn erase_page_passes_over_protected_fields() {
    let mut terminal = adm();
    assert_eq!(terminal.send(FIELDS).send("\x0c\x1bY").rows(), ["ABa  CD", "  EF"]);
    assert_eq!(sent(terminal.send("\x0c\x1by\x1b=!$\x1b5")), "\x1ca \x1c\r\x1c\r");
}

#[test]
fn insert_and_delete_character_stay_within_the_field() {
    let mut terminal = adm();
    assert_eq!(terminal.send(FIELDS).send("\x1bQ").row(0), "AB abCDdef");
    assert_eq!(terminal.send("\x1bW\x1bW").row(0), "ABb  CDdef");
    assert_eq!(terminal.send("\x1bqxy\x1br").row(0), "ABxybCDdef");
    assert_eq!(terminal.send("z").row(0), "ABxyzCDdef");
}

#[test]
fn line_edit_loses_what_passes_the_margin() {
    let mut terminal = adm_with(&[("right-margin", "4")]);
    assert_eq!(terminal.send("abcdef\x1e\x1bQ").rows(), [" abc", "ef"]);
    assert_eq!(terminal.send("\x1bqxy\x1br\x1bW").rows(), ["xya", "ef"]);
}

#[test]
fn page_edit_carries_from_row_to_row_up_to_a_protected_cell() {
    let mut terminal = adm_with(&[("right-margin", "4")]);
    assert_eq!(terminal.send("abcdefghi\x1e\x1bN\x1bQ").rows(), [" abc", "defg", "hi"]);
    assert_eq!(terminal.send("\x1bW\x1bW").rows(), ["bcde", "fghi"]);
    assert_eq!(terminal.send("\x1bqxy\x1br").rows(), ["xybc", "defg", "hi"]);
    assert_eq!(terminal.send("\x1b=!\"\x1b)P\x1b(\x1b&\x1bW").rows(), ["ybcd", "e Pg", "hi"]);
    assert_eq!(terminal.send("\x1bO\x1bW").rows(), ["bcd", "e Pg", "hi"]);
}

#[test]
fn page_edits_that_wait_together_come_to_the_same_as_one_by_one() {
    let mut random = fastrand::Rng::with_seed(12);
    for (width, modes) in [(7, ""), (7, "\x1b&"), (80, "\x1b{082E"), (158, "\x1b&\x1b)")] {
        let settings = [("pages", if width > 80 { "wide" } else { "two" })];
        let [mut together, mut single] = [adm_with(&settings), adm_with(&settings)];
        let text: String = (0..4 * width as usize).map(|_| random.alphabetic()).collect();
        let start = format!("\x1b{{14{width:02X}{text}ab\x1b)P\x1b(cd\x1bN\x1bq{modes}");
        together.send(&start);
        single.send(&start);
        for _ in 0..8 {
            let place = at(random.u8(..5), random.u8(..width.min(80)));
            let unit = ["\x1bQ", "\x1bW", "x"][random.usize(..3)];
            let edits = place + &unit.repeat(random.usize(1..2 * width as usize));
            // No Scroll lets them all gather in the ring.
            together.keys("<NoScroll>").try_send(&edits).unwrap_err();
            together.keys("<NoScroll>");
            edits.bytes().for_each(|byte| single.model.send(&[byte]).unwrap());
            assert_eq!(together.screen(), single.model.screen(), "{modes:?} {edits:?}");
        }
        // A send shows the columns that are out of sight too.
        let end = format!("{}\x1b7", at(6, 0));
        single.model.send(end.as_bytes()).unwrap();
        assert_eq!(together.send(end).sent(), single.model.host().received());
    }
}

#[test]
fn insert_and_delete_line_work_in_the_region_and_else_ring() {
    let mut terminal = adm();
    terminal.send("a\r\nb\r\nc\r\nd\x1bc!\"");
    assert_eq!(terminal.send(at(1, 5)).send("\x1bE").rows(), ["a", "", "b", "d"]);
    assert_eq!(terminal.cursor(), (1, 0));
    assert_eq!(terminal.send("\x1bR").rows(), ["a", "b", "", "d"]);
    terminal.send(at(0, 0)).send("\x1bE\x1bR\x1b&\x1bE\x1bR\x07");
    assert_eq!((terminal.rows().concat(), terminal.bells()), ("abd".into(), 5));
}

#[test]
fn write_multiple_is_the_same_as_writing_one_by_one() {
    for modes in ["", "\x1bq", "\x1b&", "\x1bq\x1bN", "\x1b=7N", "\x1be\x1b=7l", "\x1b{001A"] {
        let [mut many, mut single] = [adm(), adm()];
        let start = format!("{FIELDS}\x1b'{modes}");
        many.send(&start).send("\x1bm-\x7f\x1bmx \x1bm+!.");
        single.send(&start).send("-".repeat(95)).send("+.");
        assert_eq!(many.screen(), single.screen(), "after {modes:?}");
    }
}

#[test]
fn program_mode_shows_control_codes_until_its_end() {
    for end in ['X', 'u'] {
        let mut terminal = adm_with(&[("wrap", "off")]);
        terminal.send(at(0, 78)).send("\x1bU\r\x13\x1b*\x7f\0");
        assert!(shows(&terminal, "PRG"));
        assert_eq!(terminal.send(format!("\x1b{end}\x7f\x0ca")).row(1), format!("␛*␡␀␛{end} a"));
        assert_eq!(sent(terminal.send("\x1b?")), "!(\r");
    }
}

#[test]
fn escape_shows_the_control_code_after_it() {
    assert_eq!(adm().send("\x1b\r\x1b\x1b\x1b8\x1b9a").rows(), ["␍␛␂␃a"]);
}
