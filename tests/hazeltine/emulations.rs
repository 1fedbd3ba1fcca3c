//! The Esprit as an ADM-3A and as a Regent 25: sections 6.4 and 7 of its manual.

use dotclock_test_support::attribute::HALF;
use dotclock_test_support::{Pair, ncurses};

use crate::{esprit, grounds};

#[test]
fn esprit_as_adm3a_obeys_its_codes() {
    let mut terminal = esprit(&[("emulation", "adm3a")]);
    let text = "old\x1a~\ta\x1b=\"%b\x0bc\x0cd\x08\x08\ne\rf\x1e\x07";
    assert_eq!(terminal.send(text).rows(), ["~a", "      c d", "f    b e"]);
    assert_eq!((terminal.cursor(), terminal.bells()), ((0, 0), 1));
    assert_eq!(grounds(&terminal, 5, 2), "bb");
    assert_eq!(terminal.printed(), text.as_bytes());
    assert_eq!(terminal.send("\x0f").keys("a").send("\x0e").keys("b").sent(), b"b");
    terminal.keys("<Up><Down><Left><Right><Home><Ctrl-Home><End><Ctrl-End><F1><Ctrl-3>k");
    assert_eq!(terminal.sent(), b"\x0b\n\x08\x0c\x1e\x1ak");
    for (command, sent) in [("\x1b;", "\x1b1"), ("\x1b<", "\x021\r"), ("\x1b>\x1b=  ", "1")] {
        assert_eq!(terminal.send(command).keys("<KP1>").sent(), sent.as_bytes());
    }
}

#[test]
fn esprit_as_regent_obeys_its_codes() {
    let mut terminal = esprit(&[("emulation", "regent25")]);
    terminal.send("\x14old\x0c~a\x1bY\"%b\x1ac\x06d\x15\x08\ne\rf\x0b\x03\x10\x02g\x01\x07");
    assert_eq!(terminal.rows(), ["~a", "      c d", "f    b e", "  g"]);
    assert_eq!((terminal.cursor(), terminal.bells()), ((23, 0), 1));
    assert_eq!(terminal.send("\x1bY !\x1bK\x1bY\"!\x1bk").rows(), ["~", "      c d", "f"]);
    assert_eq!(terminal.printed(), b"\x14");
    terminal.send("\x0c\x12a\x14b\x1b3c\x1b;\x1b4d");
    assert_eq!(terminal.printed(), b"a\x14c\x1b;\x1b4");
    assert_eq!(terminal.rows(), ["abd"]);
    terminal.keys("<Up><Down><Left><Right><Home><Ctrl-Home><Ctrl-End><Ctrl-Shift-End><KP1>");
    assert_eq!(terminal.sent(), b"\x1a\n\x15\x06\x01\x0c\x1bK\x1bk1");
    for (mode, sent) in [(';', "\x1b1"), ('<', "\x021\r"), ('=', "\x1b?q"), ('>', "1")] {
        assert_eq!(terminal.send(format!("\x1b{mode}")).keys("<KP1>").sent(), sent.as_bytes());
    }
}

#[test]
fn esprit_as_regent_lacks_what_section_7_lists() {
    let settings =
        [("emulation", "regent25"), ("keyboard-lock", "consul"), ("national-set", "german")];
    let mut terminal = esprit(&settings);
    assert_eq!(terminal.send("\x1bZ\x07[\x04").keys("a").sent(), b"a");
    assert_eq!((terminal.rows(), terminal.bells()), (vec!["[".into()], 1));
    assert_eq!(terminal.send("\x1b<\x1b5").keys("<KP1><Esc>6b").sent(), b"");
    assert_eq!(terminal.send("\x1b6").keys("c").sent(), b"c");
}

#[test]
fn esprit_emulations_keep_its_auto_lf_and_monitor_mode() {
    for emulation in ["adm3a", "regent25"] {
        let mut terminal = esprit(&[("emulation", emulation), ("auto-lf", "on")]);
        assert_eq!(terminal.send("a\r\nb").keys("<Ctrl-1>").send("\x1a").rows(), ["a", "b␚"]);
    }
}

#[test]
fn esprit_emulations_have_no_foreground() {
    for emulation in ["adm3a", "regent25"] {
        let mut terminal = esprit(&[("emulation", emulation), ("foreground-reverse", "on")]);
        assert_eq!(terminal.send("hi").screen().attributes[..24], vec![vec![HALF; 80]; 24]);
    }
}

#[test]
fn ncurses_agrees_with_the_esprits_emulations() {
    for term in ["adm3a", "regent25"] {
        let mut terminal = Pair::with("esprit", &[("emulation", term), ("aux-copy", "off")]);
        ncurses::draw(term, None, 5, 40).check(&mut terminal);
    }
}
