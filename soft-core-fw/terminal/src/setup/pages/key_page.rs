//! The page that says where the chosen type's keys lie on a PC keyboard.

use dotclock_map::cell;

use super::sheet::{BODY, HEADING, HINT_ROW};
use crate::Hardware;
use crate::machine::Machine;

/// The width of a column, with a space on either side.
const WIDTH: usize = 40;
const HEADINGS: &[u8] = b"Terminal's key    PC key";
const SHARED_KEYS: &str = "\
Setup             Print Screen or Menu
No Scroll         Scroll Lock
Break             Pause
Abort             Ctrl-Pause
Reset             Shift-Pause
";
const WARNING: &[u8] =
    b"Take care: Shift-Pause is Reset, and clears the screen. On some terminals that \
    was Break or abort. Here those are Pause and Ctrl-Pause.";
const LEGEND: &[u8] = b" K: back to the settings   S: save   Esc: leave   M: menus";

pub fn draw<H: Hardware>(machine: &mut Machine<H>) {
    let (terminal, screen) = (machine.settings.personality(), &mut machine.screen);
    screen.write_sheet_row(0, cell::REVERSE, &[b"KEYS    ", terminal.description().as_bytes()]);
    let mut keys = lines(SHARED_KEYS).chain(lines(terminal.keys())).peekable();
    for column in [0, WIDTH] {
        for row in BODY {
            let (pen, line) = match keys.peek() {
                Some(_) if row == BODY.start => (HEADING, HEADINGS),
                _ => (0, keys.next().unwrap_or_default()),
            };
            screen.begin_on_sheet(row, column, 0);
            screen.write(b" ");
            screen.write_pen = pen;
            screen.write(line);
            screen.write_spaces_to(column + WIDTH - 1);
            screen.write_pen = 0;
            screen.write_spaces_to(column + WIDTH);
        }
    }
    screen.write_note(WARNING);
    screen.write_sheet_row(HINT_ROW, 0, &[]);
    screen.write_legend(LEGEND);
}

fn lines(text: &str) -> impl Iterator<Item = &[u8]> {
    text.as_bytes().split(|&byte| byte == b'\n').filter(|line| !line.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::settings::Personality;

    #[test]
    fn every_key_fits_its_two_columns_and_the_page() {
        let second = HEADINGS.len() - "PC key".len();
        for terminal in Personality::all() {
            let all = || lines(SHARED_KEYS).chain(lines(terminal.keys()));
            assert!(all().count() <= 2 * (BODY.len() - 1), "{}", terminal.name());
            for line in all() {
                let is_aligned = line[second - 1] == b' ' && line[second] != b' ';
                assert!(is_aligned && line.len() <= WIDTH - 2, "{}", line.escape_ascii());
            }
        }
    }
}
