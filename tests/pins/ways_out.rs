//! States in which a terminal seems dead, and what ends each without the loss of the page.

use dotclock_test_support::Pair;

#[test]
fn shift_ctrl_x_frees_a_locked_keyboard() {
    for (name, lock) in [
        ("z29", "\x1b}"),
        ("z29a", "\x1b[2h"),
        ("adm3a", "\x0f"),
        ("hz1500", "~\x15"),
        ("esprit", "\x1b\x15"),
        ("regent25", "\x1b5"),
        ("adm12", "\x1b#"),
        ("vt102", "\x1b[2h"),
    ] {
        let mut terminal = Pair::new(name);
        terminal.send("page").send(lock).keys("aX<Ctrl-x>b<Shift-Ctrl-x>c<Shift-Ctrl-x>");
        assert_eq!(terminal.sent(), b"c\x18", "{name}");
        terminal.send(lock).keys("<Setup><Setup>d<Setup><Shift-Ctrl-x><Setup>e");
        assert_eq!(
            (terminal.sent(), terminal.rows()),
            (b"e".into(), vec!["page".into()]),
            "{name}"
        );
    }
}
