//! The keys, and programming them.

use dotclock_sim::Output;

use crate::{escaped, tvi, typed};

#[test]
fn tvi_keys_send_its_commands() {
    let mut terminal = tvi();
    for (keys, sent) in [
        ("<Up><Down><Left><Right><Home>", "\x0b\x16\x08\x0c\x1e"),
        ("<Shift-Up><Shift-Down><Shift-Tab>", "␛j\n␛I"),
        ("<Insert><Delete><Shift-Insert><Shift-Delete><Ctrl-Insert>", "␛Q␛W␛E␛R␛q"),
        ("<End><Shift-End><Ctrl-End><Ctrl-Shift-End>", "␛T␛Y␛t␛y"),
        ("<Ctrl-Home><Ctrl-Shift-Home><PageUp><PageDown>", "\x1a␛*␛J␛K"),
        ("<Ctrl-Delete><Ctrl-Enter><Alt-q>", "\x7f\x1f\x01q\r"),
        ("<F1><F11><Shift-F1><Shift-F11>", "\x01@\r\x01J\r\x01`\r\x01j\r"),
    ] {
        assert_eq!(typed(&mut terminal, keys), sent, "{keys}");
    }
    assert_eq!(typed(terminal.send("\x1bq"), "<Ctrl-Insert>"), "␛r");
    assert_eq!(typed(terminal.send("abc\x1bk"), "<Left><Left><Delete>x"), "x");
    assert_eq!(terminal.rows(), ["ac"]);
    assert_eq!(typed(terminal.send("\x1bl"), "<Left>"), "\x08");
}

#[test]
fn tvi_function_keys_can_be_programmed() {
    let mut terminal = tvi();
    terminal.send(escaped("␛|11host\r\x19␛|F2␛= %here\x19␛|<3b\x10\x19\x10\x10\x19␛|G1none\x19"));
    assert_eq!(typed(&mut terminal, "<F1><Shift-F11><Shift-F1><F2>"), "host\rb\x19\x10\x01A\r");
    assert_eq!(terminal.rows(), ["     hereb"]);
    assert_eq!(typed(terminal.send(escaped("␛|11new\x19")), "<F1><Shift-F1>"), "newb\x19\x10");
    assert_eq!(typed(&mut terminal, "<Reset><F1>"), "\x01@\r");
}

#[test]
fn tvi_function_keys_share_256_bytes() {
    let mut terminal = tvi();
    let text = |letter: &str| letter.repeat(63);
    for (key, letter) in ('1'..).zip(["a", "b", "c", "d", "e"]) {
        terminal.send(format!("\x1b|{key}1{}\x19", text(letter)));
    }
    assert_eq!(typed(&mut terminal, "<F1><F4><F5>"), text("a") + &text("d") + "\x01D\r");
    terminal.send(format!("\x1b|21\x19\x1b|51{}over", text("e")));
    assert_eq!(typed(&mut terminal, "<F2><F3><F5>"), text("c") + &text("e")[1..]);
    assert_eq!(terminal.rows(), ["over"]);
}

#[test]
fn tvi_local_escape_is_not_sent() {
    let mut terminal = tvi();
    assert_eq!(typed(&mut terminal, "<Shift-Esc>=%%x<Esc>y"), "x␛y");
    assert_eq!(terminal.cursor(), (5, 5));
}

#[test]
fn tvi_keyboard_can_be_locked() {
    let mut terminal = tvi();
    assert_eq!(typed(terminal.send("\x1b#"), "a"), "");
    assert_eq!(typed(terminal.send("\x1b\""), "b"), "b");
    assert_eq!(typed(terminal.send("\x1b#"), "c<Ctrl-Shift-x>d"), "d");
}

#[test]
fn tvi_clicks_and_rings() {
    let mut terminal = tvi().rtl;
    terminal.step_ms(60);
    for (command, clicks) in [(b"\x1b<", false), (b"\x1b>", true)] {
        terminal.send(command).unwrap();
        terminal.rtl().unwrap().edges(Output::Beeper);
        terminal.type_keys("a").unwrap();
        assert_eq!(!terminal.rtl().unwrap().edges(Output::Beeper).is_empty(), clicks);
    }
    terminal.send(b"\x07").unwrap();
    assert_eq!(terminal.bells(), 1);
}
