//! The page that says where the chosen type's keys lie on a PC keyboard.

use dotclock_map::cell;

use super::sheet::{BODY, HEADING, HINT_ROW};
use crate::Hardware;
use crate::machine::Machine;

/// The width of a column, and where in it the PC's keys stand.
const WIDTH: usize = 40;
const PC_KEY: usize = 19;

const SHARED_KEYS: [(&str, &str); 5] = [
    ("Setup", "Print Screen or Menu"),
    ("No Scroll", "Scroll Lock"),
    ("Break", "Pause"),
    ("Abort", "Ctrl-Pause"),
    ("Reset", "Shift-Pause"),
];
const WARNING: &[u8] =
    b"Take care: Shift-Pause is Reset, and clears the screen. On some terminals that \
    was Break or abort. Here those are Pause and Ctrl-Pause.";
const LEGEND: &[u8] = b" K: back to the settings   S: save   Esc: leave   M: menus";

pub fn draw<H: Hardware>(machine: &mut Machine<H>) {
    let (terminal, screen) = (machine.settings.personality(), &mut machine.screen);
    screen.write_sheet_row(0, cell::REVERSE, &[b"KEYS    ", terminal.description().as_bytes()]);
    let mut keys = SHARED_KEYS.iter().chain(terminal.keys()).peekable();
    for column in [0, WIDTH] {
        for row in BODY {
            let (pen, (original, pc)) = match keys.peek() {
                Some(_) if row == BODY.start => (HEADING, ("Terminal's key", "PC key")),
                _ => (0, keys.next().copied().unwrap_or_default()),
            };
            screen.begin_on_sheet(row, column, 0);
            screen.write(b" ");
            screen.write_pen = pen;
            screen.write(original.as_bytes());
            screen.write_spaces_to(column + PC_KEY);
            screen.write(pc.as_bytes());
            screen.write_spaces_to(column + WIDTH - 1);
            screen.write_pen = 0;
            screen.write_spaces_to(column + WIDTH);
        }
    }
    screen.write_note(WARNING);
    screen.write_sheet_row(HINT_ROW, 0, &[]);
    screen.write_legend(LEGEND);
}
