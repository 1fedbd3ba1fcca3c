use dotclock_map::register::video::REVERSE_SCREEN;
use dotclock_sim::{Output, Simulator};

use crate::{adm, adm_with, printed, sent, shows, video_has};

#[test]
fn plain_keys_send_the_manuals_codes() {
    let keys = "aZ<Up><Down><Left><Right><Home><Tab><Shift-Tab><Backspace><Enter><KPEnter>\
        <Ctrl-Enter><Ctrl-j><Ctrl-Delete><Esc><KP7><KP-><KP,><KP.><NumLock><Alt-x>";
    assert_eq!(sent(adm().keys(keys)), "aZ\x0b\n\x08\x0c\x1e\t\x1bI\x08\r\r\x1f\n\x7f\x1b7-,.x");
}

#[test]
fn all_32_function_keys_send_soh_a_letter_and_cr() {
    let mut terminal = adm();
    for (number, letter) in (0..32).zip('@'..) {
        let shift = if number < 16 { "" } else { "Shift-" };
        let (ctrl, key) = if number % 16 < 12 { ("", number % 16) } else { ("Ctrl-", number % 4) };
        terminal.keys(&format!("<{ctrl}{shift}F{}>", key + 1));
        assert_eq!(sent(&mut terminal), format!("\x01{letter}\r"));
    }
}

#[test]
fn edit_keys_act_locally() {
    let mut terminal = adm();
    terminal.send("abc\r\ndef\r\nghi\x1b= !");
    let steps = [
        ("<Insert>", "a bc|def|ghi"),
        ("<Delete><Delete>", "ac|def|ghi"),
        ("<End>", "a|def|ghi"),
        ("<Shift-Insert>", "|a|def|ghi"),
        ("<Shift-Delete><Shift-Delete>", "def|ghi"),
        ("<Shift-End>", ""),
    ];
    for (keys, rows) in steps {
        assert_eq!(terminal.keys(keys).rows().join("|"), rows, "after {keys}");
    }
    assert_eq!(sent(&mut terminal), "");
}

#[test]
fn transmission_keys_send_and_print() {
    let mut terminal = adm();
    terminal.send("\x1b*a\r\n\x1b8\x1bG4b\x1bG0\x1b9");
    assert_eq!(sent(terminal.keys("<PgDn><Shift-PgDn>")), "a\r\x02b\x03\r\x02b\x03\r");
    assert_eq!(sent(terminal.keys("<PgUp><Shift-PgUp>")), "b\r\x1bG4b\r");
    terminal.send("\x1b*ab").keys("<Ctrl-Shift-F5><Ctrl-F5>");
    assert_eq!(printed(&mut terminal), "ab\r\0\n\0ab\r\0\n\0");
}

#[test]
fn mode_keys_act_locally_or_follow_duplex() {
    let mut terminal = adm();
    let toggles = [
        ("<Ctrl-Insert>", "INSM", "<Ctrl-Insert>"),
        ("<Ctrl-Shift-Insert>", "PGEDIT", "<Ctrl-Shift-Insert>"),
        ("<Ctrl-Shift-F7>", "GRPH", "<Ctrl-F7>"),
        ("<Ctrl-Shift-Enter>", "P2", "<Ctrl-Shift-Enter>"),
    ];
    for (on, word, off) in toggles {
        assert!(shows(terminal.keys(on), word) && !shows(terminal.keys(off), word), "{word}");
    }
    assert!(video_has(terminal.keys("<Ctrl-Shift-F8>"), REVERSE_SCREEN));
    assert!(!video_has(terminal.keys("<Ctrl-F8>"), REVERSE_SCREEN));
    assert!(terminal.send("text").keys("<Ctrl-Shift-Delete>").rows().is_empty());
    terminal.send("\x1b{0605").keys(&toggles.map(|(on, ..)| on).concat());
    assert_eq!(sent(terminal.keys("<Ctrl-Shift-Delete>")), "\x1bq\x1bN\x1bLC\x1bK\x1b;");
}

#[test]
fn local_escape_keeps_one_whole_sequence_from_the_host() {
    let mut terminal = adm();
    terminal.send("\x1b=!").keys("<Shift-Esc>=%*a");
    assert_eq!((terminal.cursor(), sent(&mut terminal)), ((5, 10), "a".into()));
    assert_eq!(terminal.send("#").cursor(), (1, 3), "the host's sequence was not disturbed");
    terminal.keys("<Shift-Esc>U<Shift-Esc>Xb");
    assert_eq!((shows(&terminal, "PRG"), sent(&mut terminal)), (false, "b".into()));
}

#[test]
fn a_key_within_a_sequence_is_one_argument() {
    let mut terminal = adm_with(&[("answerback", "me"), ("enter", "crlf"), ("handshake", "none")]);
    assert_eq!(sent(terminal.keys("<Shift-Esc>!@Ha<Enter>bc")), "");
    assert_eq!(sent(terminal.send("\x1bB").keys("<Esc>!AH<Ctrl-e><Ctrl-s>de")), "");
    assert_eq!(sent(terminal.keys("<F1><F2>")), "a\rbc\x05\x13de");
    assert_eq!(terminal.keys("<Esc><Ctrl-e>").rows(), ["␅"]);
}

#[test]
fn monitor_mode_does_not_obey_a_typed_enq() {
    let mut terminal = adm_with(&[("answerback", "me"), ("monitor", "on")]);
    assert_eq!(sent(terminal.keys("<Ctrl-e>")), "\x05");
}

#[test]
fn only_the_host_locks_the_keyboard() {
    let mut terminal = adm();
    terminal.keys("<Shift-Esc>#a").send("\x1b#").keys("b<F1>").send("\x1b\"").keys("c");
    assert_eq!(sent(&mut terminal), "ac");
}

#[test]
fn break_lasts_600_ms() {
    let mut terminal = adm().rtl;
    terminal.rtl().unwrap().edges(Output::Txd);
    terminal.type_keys("<Break>").unwrap();
    let edges = terminal.rtl().unwrap().edges(Output::Txd);
    assert!((598..=601).contains(&((edges[1].0 - edges[0].0) / 14_784)));
}

#[test]
fn national_sets_show_type_and_send_their_letters() {
    let mut terminal = adm_with(&[("national-set", "german"), ("keyboard", "de")]);
    assert_eq!(terminal.send("\x1b*Gr}~e [@").row(0), "Grüße Ä§");
    assert_eq!(sent(terminal.send("\x1b4").keys("ö")), "Gr}~e [@\r|");
}

#[test]
fn a_programmed_key_goes_to_its_destination_in_any_mode() {
    let mut terminal = adm_with(&[("block-mode", "on"), ("handshake", "none")]);
    terminal.send("\x1b!@Ha\0b\x13\x1b!AK\x1b=!!\x1b!`Hsend\x1b!BH\0\0\0\0");
    assert_eq!(terminal.keys("<F2><F3><PgDn>").cursor(), (1, 1));
    assert_eq!(sent(terminal.keys("<F1>")), "sendab\x13");
    assert_eq!(sent(terminal.send("\x1boA").keys("<F1>")), "\x01@\r");
}

#[test]
fn linked_keys_play_in_order_before_the_hosts_next_byte() {
    let mut terminal = adm();
    terminal.send("\x1b*\x1b!@Kabcd\x1b!AK\x1b4e\0\x1b}@A\x1b}AB\x1b\\@f");
    assert_eq!((terminal.row(0), sent(&mut terminal)), ("abcef".into(), "abc\r\x01B\r".into()));
}

#[test]
fn the_keyboard_programs_action_keys_and_links() {
    let mut terminal = adm();
    terminal.send("old").keys("<Shift-Esc>!@K<Home><End><Ctrl-Insert><F2>");
    assert_eq!((terminal.row(0), sent(&mut terminal)), ("old".into(), String::new()));
    assert_eq!(sent(terminal.keys("<F1>x")), "\x01A\rx");
    assert!(terminal.rows().is_empty() && shows(&terminal, "INSM"));
}

#[test]
fn a_loop_repeats_and_lets_the_host_in_until_abort() {
    let length = |terminal: &mut Simulator| terminal.host().take_received().len();
    for program in ["\x1b!@Hx\0\0\0\x1b}@@", "\x1b!@Hx\0\0\0\x1b}@A\x1b!AK\x1b\\@\0"] {
        let mut terminal = adm().rtl;
        terminal.send(program.as_bytes()).unwrap();
        terminal.type_keys("<F1>").unwrap();
        terminal.send(b"alive").unwrap();
        assert!(terminal.screen().rows[0].starts_with("alive") && length(&mut terminal) > 20);
        terminal.step_ms(150);
        assert!((1..=3).contains(&length(&mut terminal)));
        terminal.type_keys("<Ctrl-Pause>").unwrap();
        length(&mut terminal);
        terminal.step_ms(150);
        assert_eq!(length(&mut terminal), 0);
    }
}
