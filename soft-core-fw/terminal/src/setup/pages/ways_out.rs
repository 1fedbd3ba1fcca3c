//! For each way in which the terminal can stop, the key that ends it.

use dotclock_map::cell;

use super::sheet::HINT_ROW;
use crate::Hardware;
use crate::machine::condition::*;
use crate::screen::Screen;

/// Causes come before what follows from them. R is the pages' own key; the others work outside Setup.
const WAYS_OUT: [(u32, &str); 13] = [
    (XOFF, "the host has stopped us. R sends what waits; Ctrl-Pause drops it."),
    (WAITING_FOR_CTS, "see to the cable, or set handshake. Ctrl-Pause drops output."),
    (WAITING_FOR_DSR, "see to the cable, or set handshake. Ctrl-Pause drops output."),
    (PRINTER_BUSY, "see to it, or set aux-handshake. Ctrl-Pause drops the print."),
    (HOLD_SCREEN, "R ends it. Scroll Lock lets in a line, or with Shift a page."),
    (NO_SCROLL, "Scroll Lock ends it, and so does R."),
    (OFF_LINE, "nothing is sent or received. R goes on line."),
    (PRINT_ONLY, "the host's bytes go to the printer alone. R ends that."),
    (CONTROL_STRING, "the host has begun one and not ended it. R ends it."),
    (KEY_LOOP, "a programmed key repeats. Ctrl-Pause ends it, and so does R."),
    (SENDING, "keys wait until the screen has gone. Ctrl-Pause ends it."),
    (SCREEN_OFF, "the host has turned the picture off. R turns it on."),
    (KEYBOARD_LOCK, "the host has locked it. R frees it, and so does Shift-Ctrl-X."),
];

const _: () = {
    let mut explained = 0;
    crate::settings::spec::each!(way in &WAYS_OUT => explained |= way.0);
    assert!(explained == STOPS, "each stop needs a way out");
};

/// Writes the first of `stops`, if there is one, over the page's hint.
pub fn draw<H: Hardware>(stops: u32, screen: &mut Screen<H>) {
    if let Some((stop, way)) = WAYS_OUT.iter().find(|(stop, _)| stops & stop != 0) {
        let word = WORDS[stop.trailing_zeros() as usize];
        screen.write_sheet_row(HINT_ROW, cell::BOLD, &[word.as_bytes(), b": ", way.as_bytes()]);
    }
}
