//! What the H-29's menus have gained.

use dotclock_test_support::Pair;

use crate::assert_says;

#[test]
fn the_first_line_names_the_help_key_whole() {
    let mut terminal = Pair::new("z29");
    assert!(terminal.keys("<Setup>").row(24).ends_with("-?- help"));
    assert!(terminal.keys("1").row(24).ends_with("-?- help"));
}

#[test]
fn escape_leaves_with_the_changes_in_force_and_sends_nothing() {
    let mut terminal = Pair::new("z29");
    terminal.keys("<Setup>f2<Esc>").send("a\rb");
    assert_eq!((terminal.rows(), terminal.sent()), (vec!["a".into(), "b".into()], vec![]));
    assert_eq!(terminal.rtl.flash().writes, 0);
}

#[test]
fn escape_ends_a_question_first_but_is_a_character_in_a_text() {
    let mut terminal = Pair::new("vt102");
    assert_says(terminal.keys("<Setup>h37<Esc>"), "3. CHAR ms 0");
    terminal.keys("l3<Esc>x<Enter><Esc>").send("\x05");
    assert_eq!(terminal.sent(), b"\x1bx");
}

#[test]
fn the_other_legend_of_a_digit_steps_back_in_every_layout() {
    for (layout, back) in [("us", "!@#$"), ("uk", "!\"£$"), ("de", "!\"§$"), ("fr", "&é\"'")] {
        let mut terminal = Pair::with("z29", &[("keyboard", layout)]);
        terminal.keys("<Setup>b").keys(back);
        assert_says(&terminal, "BAUD 460800 2. PARITY space 3. DUPLEX half 4. HANDSHAKE none");
        assert_says(terminal.keys("1<Shift-KP1><Shift-KP1>"), "BAUD 230400");
    }
}
