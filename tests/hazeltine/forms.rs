//! The Esprit's block and line modes.

use dotclock_test_support::Pair;

use crate::{at, esprit, grounds};

/// Three fields on a background page: `ab` at (0, 2), `cdef` across rows 1 and 2, `g` at (9, 9).
fn form(settings: &[(&str, &str)]) -> Pair {
    let mut terminal = esprit(settings);
    terminal.send(format!("~\x17A:~\x1fab{}cdef{}g~\x19!~\x12", at(1, 78), at(9, 9)));
    terminal
}

#[test]
fn esprit_example_form_is_filled_in_corrected_and_sent() {
    let mut terminal = Pair::new("esprit");
    terminal.send(include_bytes!("../../examples/forms/esprit.bin"));
    let keys = include_str!("../../examples/forms/esprit.keys");
    assert_eq!(terminal.keys(keys.strip_suffix("<KPEnter>").unwrap()).sent(), b"");
    assert_eq!(terminal.row(3), "    Customer  [Acme Radio      ]");
    assert_eq!(terminal.row(9), "    Ship by   [AIR    ]");
    // All foreground, then the end-of-message code and NUL. The cursor goes to the first field.
    let fields = ["Acme Radio      ", "8276    ", "12 ", "AIR    ", "\r\0"];
    assert_eq!(terminal.keys("<KPEnter>").sent(), fields.concat().as_bytes());
    assert_eq!((terminal.cursor(), terminal.bells()), ((3, 15), 0));
}

#[test]
fn esprit_back_tab_finds_each_fields_start_and_then_rings() {
    let mut terminal = form(&[]);
    assert_eq!(terminal.send(at(2, 1) + "~\x14").cursor(), (1, 78));
    terminal.send(at(23, 0));
    let stops = [(); 4].map(|()| terminal.send("~\x14").cursor());
    assert_eq!((stops, terminal.bells()), ([(9, 9), (1, 78), (0, 2), (0, 2)], 1));
}

#[test]
fn esprit_clear_field_spans_rows_and_only_moves_from_background() {
    let mut terminal = form(&[]);
    assert_eq!(terminal.send("~\x16").cursor(), (0, 2));
    assert_eq!(terminal.send(at(2, 0) + "~\x16").cursor(), (1, 78));
    assert_eq!([0, 1, 2, 9].map(|row| terminal.row(row)), ["A:ab", "", "", "         g!"]);
    assert_eq!(grounds(&terminal, 2, 3), "ffb");
    assert_eq!(terminal.send(at(20, 0) + "~\x16").cursor(), (20, 0));
    // A page without background is one field.
    terminal.send(format!("~\x1c~\x1fa{}z~\x16", at(23, 78)));
    assert_eq!((terminal.rows().len(), terminal.cursor()), (0, (0, 0)));
}

#[test]
fn esprit_page_transmit_sends_all_foreground() {
    let mut terminal = form(&[]);
    assert_eq!(terminal.send(at(5, 5) + "~\x0e").sent(), b"abcdefg\r\0");
    assert_eq!(terminal.cursor(), (0, 2));
    assert_eq!(terminal.send("~\"~\x0e").sent(), b"\r\0");
    let page = terminal.send("~\x1c~\x1fx~\x0e").sent();
    assert_eq!(page, format!("{:1920}\r\0", "x").as_bytes());
}

#[test]
fn esprit_field_transmit_needs_block_mode_and_a_field() {
    let mut terminal = form(&[]);
    assert_eq!(terminal.send(at(2, 1) + "~)").sent(), b"");
    assert_eq!(terminal.send("~#~)").sent(), b"cdef\r\0");
    assert_eq!(terminal.cursor(), (1, 78));
    assert_eq!(terminal.send(at(5, 0) + "~)").sent(), b"");
    assert_eq!(terminal.keys("<Shift-KPEnter>").sent(), b"g\r\0");
}

#[test]
fn esprit_without_remote_transmit_sends_only_for_keys() {
    let mut terminal = form(&[("remote-transmit", "off")]);
    assert_eq!(terminal.send(at(2, 1) + "~#~\x0e~)~!").sent(), b"");
    assert_eq!(terminal.cursor(), (2, 1));
    assert_eq!(terminal.keys("<Shift-KPEnter><KPEnter>").sent(), b"cdef\r\0abcdefg\r\0");
}

#[test]
fn esprit_block_mode_typing_never_overwrites_background() {
    let mut terminal = form(&[]);
    assert_eq!(terminal.keys("<F1>12345678").sent(), b"");
    assert_eq!([0, 2, 9].map(|row| terminal.row(row)), ["A:12", "56", "         7!"]);
    assert_eq!(terminal.bells(), 1);
    assert_eq!(terminal.keys("<KPEnter><F1>k").sent(), b"1234567\r\0k");
}

#[test]
fn esprit_full_field_can_be_sent_corrected_and_cleared() {
    let mut terminal = Pair::new("esprit");
    terminal.send("\x1b\x17No:\x1b\x1f   \x1b\x19.\x1b#\x1b\x1d");
    assert_eq!(terminal.keys("123<Shift-KPEnter>").sent(), b"123\r\0");
    assert_eq!(terminal.keys("456<Backspace>78").send("\x1b)").sent(), b"457\r\0");
    assert_eq!(terminal.bells(), 1);
    assert_eq!(terminal.keys("999<End>").rows(), ["No:   ."]);
    // It is this field that is sent, and not the next.
    assert_eq!(form(&[]).keys("<F1>12<Shift-KPEnter>").sent(), b"12\r\0");
}

#[test]
fn esprit_host_writes_after_a_full_field_and_not_over_it() {
    for text in ["x", "~$x"] {
        assert_eq!(form(&[]).keys("<F1>12").send(text).row(0), "A:12x");
    }
}

#[test]
fn esprit_block_mode_stops_at_the_last_cell() {
    let mut terminal = esprit(&[]);
    terminal.send(format!("~#{}", at(23, 78))).keys("abcd");
    assert_eq!(terminal.row(23), format!("{:>80}", "ab"));
    assert_eq!((terminal.cursor(), terminal.bells()), ((23, 79), 2));
    assert_eq!(terminal.keys("<Backspace>e").row(23), format!("{:>80}", "ae"));
    assert_eq!(terminal.send(at(23, 78) + "xyz").row(23), format!("{:>80}", "xz"));
}

#[test]
fn esprit_line_mode_sends_a_full_row() {
    let mut terminal = esprit(&[]);
    let letters = "abcdefgh".repeat(10);
    assert_eq!(terminal.send("~.").keys(&letters).cursor(), (0, 79));
    assert_eq!(terminal.keys("<Enter>").sent(), format!("{letters}\r\0").as_bytes());
    assert_eq!(terminal.cursor(), (1, 0));
    // One letter more begins the next row.
    terminal.send(at(23, 79)).keys("xy");
    assert_eq!([22, 23].map(|row| terminal.row(row)), [format!("{:>80}", "x"), "y".into()]);
}

#[test]
fn esprit_block_mode_keeps_the_form_in_place() {
    let mut terminal = form(&[]);
    let before = terminal.rows();
    terminal.send(format!("~#~\x1a~\x13{}\n", at(23, 0)));
    terminal.keys("<Up><Insert><Shift-Insert><Ctrl-Home><Ctrl-1><Ctrl-3><Shift-F2><Enter>");
    assert_eq!((terminal.rows(), terminal.sent()), (before, vec![]));
    assert_eq!(terminal.keys("<Home><Ctrl-Home>").rows().len(), 0);
    assert_eq!(terminal.send("~$").keys("k").sent(), b"k");
}

#[test]
fn esprit_block_mode_is_left_only_for_normal_mode() {
    let mut terminal = form(&[]);
    assert_eq!(terminal.send("~#~.").keys("<Enter>").sent(), b"");
    assert_eq!(terminal.send("~$~.").keys("<Enter>").sent(), b"ab\r\0");
}

#[test]
fn esprit_block_mode_sends_the_lead_in_and_a_key_as_a_message() {
    let mut terminal = form(&[("end-of-message", "etx")]);
    assert_eq!(terminal.keys("<F1>~p").sent(), b"~p\x03\0");
    assert_eq!(terminal.row(0), "A:ab");
    assert_eq!(terminal.keys("~~q").sent(), b"");
    assert_eq!(terminal.row(0), "A:qb");
}

#[test]
fn esprit_line_mode_sends_a_row_before_it_scrolls() {
    let mut terminal = esprit(&[]);
    terminal.send(format!("top{}>~.", at(23, 0)));
    assert_eq!(terminal.keys("dir").sent(), b"");
    assert_eq!(terminal.keys("<Enter>").sent(), format!("{:79}\r\0", "dir").as_bytes());
    assert_eq!([0, 22].map(|row| terminal.row(row)), ["", ">dir"]);
    assert_eq!(terminal.cursor(), (23, 0));
    assert_eq!(terminal.keys("<Home><Shift-Insert>").row(21), ">dir");
    assert_eq!(terminal.keys("<Ctrl-3>a<Ctrl-3>b<KPEnter>").sent()[..3], *b"ab ");
    assert_eq!(terminal.send("~$").keys("c").sent(), b"c");
}

#[test]
fn a_row_that_a_tab_passed_over_is_searched_again_once_it_has_changed() {
    // Each leaves a background cell in column 5 of row 2, so a field starts in column 6.
    for change in [
        format!("{}~\x19b", at(2, 5)),
        format!("{}~\x19bbbbb", at(2, 1)),
        format!("{}~\x19bbbbbbbb", at(1, 78)) + &at(1, 78) + "~\x1fff" + &at(2, 0) + "fffff",
        format!("{}~\x17{}~\x0f", at(2, 5), at(2, 6)),
        format!("{}~\x19b{}~\x13", at(3, 5), at(1, 0)),
    ] {
        let mut terminal = esprit(&[]);
        terminal.send("~\x1fa\r\nb\r\nc\r\nd~\x12\t");
        assert_eq!(terminal.cursor(), (0, 0));
        assert_eq!(terminal.send(&change).send("~\x12\t").cursor(), (2, 6), "{change:?}");
    }
}

#[test]
fn rows_that_a_tab_passed_over_are_searched_again_once_they_have_moved_or_been_cleared() {
    let mut terminal = esprit(&[]);
    let tab = "~\x12\t";
    // Background from row 20 on, and then a field in row 22.
    terminal.send(format!("{}~\x17{}~\x0f", at(20, 0), at(22, 0)));
    for (change, row) in [
        (String::new(), 22),
        (at(23, 0) + "\n", 21),
        (at(5, 0) + "~\x13", 20),
        (at(5, 0) + "~\x1a", 21),
        (at(10, 0) + "~\x17", 0),
        (at(12, 0) + "~\x0f", 12),
        ("~\x1c".into(), 0),
    ] {
        assert_eq!(terminal.send(format!("{change}{tab}{tab}")).cursor(), (row, 0), "{change:?}");
    }
}
