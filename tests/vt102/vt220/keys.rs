//! Function keys, user keys, modified keys and pastes.

use dotclock_sim::{Simulator, Typist};

use super::{send, sent, vt220};

#[test]
fn vt220_function_keys_send_their_numbers() {
    let keys =
        (6..=12).map(|key| format!("<F{key}>")).chain((1..=8).map(|key| format!("<Ctrl-F{key}>")));
    let numbers = [17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34];
    let wanted = numbers.map(|number| format!("␛[{number}~")).concat();
    assert_eq!(sent(vt220(&[]).keys(&keys.collect::<String>())), wanted);
}

#[test]
fn vt220_modified_keys_send_xterms_forms() {
    let mut terminal = vt220(&[]);
    let keys = "<Ctrl-Left><Shift-Up><Alt-Right><Ctrl-Alt-Shift-Down><Ctrl-Home><Shift-End>";
    for mode in ["␛[?1l", "␛[?1h"] {
        assert_eq!(
            sent(send(&mut terminal, mode).keys(keys)),
            "␛[1;5D␛[1;2A␛[1;3C␛[1;8B␛[1;5H␛[1;2F"
        );
    }
    let keys = "<Ctrl-Delete><Shift-Insert><Alt-PageUp><Ctrl-PageDown><Home><Left>";
    assert_eq!(sent(terminal.keys(keys)), "␛[3;5~␛[2;2~␛[5;3~␛[6;5~␛[1~␛OD");
    assert_eq!(sent(send(&mut terminal, "␛[?2l").keys("<Ctrl-Left>")), "␛D");
}

#[test]
fn vt220_user_keys_can_be_defined() {
    let mut terminal = vt220(&[]);
    for (definition, wanted) in [
        ("0;1|17/6c730D;34/1b5b\r\n41;22/21;18/4g41", "ls\r␛[A"),
        ("1;1|18/78;17/79", "yx␛[A"),
        ("1;1|34/", "yx"),
        (";1|34/7a", "z"),
    ] {
        send(&mut terminal, &format!("␛P{definition}␛\\"));
        assert_eq!(
            sent(terminal.keys("<Shift-F6><Shift-F7><Ctrl-Shift-F8>")),
            wanted,
            "{definition}"
        );
    }
    assert_eq!(sent(send(&mut terminal, "␛c").keys("<Ctrl-Shift-F8>")), "");
    assert_eq!(terminal.rows(), [""; 0]);
}

#[test]
fn vt220_user_keys_share_256_bytes() {
    let mut terminal = vt220(&[]);
    send(&mut terminal, &format!("␛P0;1|17/{};18/{}␛\\", "61".repeat(200), "62".repeat(100)));
    assert_eq!(
        sent(terminal.keys("<Shift-F6>.<Shift-F7>")),
        "a".repeat(200) + "." + &"b".repeat(56)
    );
}

#[test]
fn vt220_user_keys_lock() {
    let mut terminal = vt220(&[]);
    send(&mut terminal, "␛[?25n␛P|17/61␛\\␛[?25n␛P0;1|17/62␛\\␛[!p␛[?25n");
    assert_eq!(sent(terminal.keys("<Shift-F6>")), "␛[?20n␛[?21n␛[?21na");
    assert_eq!(sent(send(terminal.keys("<Reset>"), "␛[?25n")), "␛[?20n");
    for setting in [("user-keys", "locked"), ("remote-transmit", "off")] {
        let mut terminal = vt220(&[setting]);
        assert_eq!(sent(send(&mut terminal, "␛P0;1|17/61␛\\␛[?25n").keys("<Shift-F6>")), "␛[?21n");
    }
}

/// Pastes as the window does.
pub fn paste(terminal: &mut Simulator, text: &str) {
    let mut typist = Typist::default();
    typist.paste(text, terminal.keyboard());
    while typist.is_pasting() {
        assert_eq!(typist.type_next(terminal), None);
        terminal.settle().unwrap();
    }
}

#[test]
fn vt220_brackets_a_paste() {
    let mut terminal = vt220(&[]);
    for (mode, wanted) in [("␛[?2004h", "␛[200~a\r[201~␛[201~"), ("␛[?2004l", "a\r␛[201~")]
    {
        send(&mut terminal, mode).both(|each| paste(each, "a\n\x1b[201~"));
        assert_eq!(sent(&mut terminal), wanted);
    }
    send(&mut terminal, "␛[?2004h").keys("<Ctrl-Shift-NumLock>a<Ctrl-Pause><Esc>");
    assert_eq!(sent(&mut terminal), "␛[200~a␛[201~␛");
}

#[test]
fn no_other_type_sends_anything_round_a_paste() {
    for kind in dotclock_sim::Personality::all() {
        let mut terminal = dotclock_test_support::Pair::new(kind.name());
        terminal.both(|each| paste(each, "7"));
        assert_eq!((sent(&mut terminal), terminal.bells()), ("7".into(), 0), "{kind:?}");
    }
}
