//! Attributes, as they leave the video pin.

use dotclock_map::register::video;
use dotclock_sim::{Dot, Frame, Options, Video};
use dotclock_test_support::Pair;
use dotclock_test_support::attribute::{BLANK, BLINK, REVERSE, UNDERLINE};

use crate::{at, escaped, tvi};

/// With no cursor, and nothing on line 25.
fn on(video: Video) -> Pair {
    let options = Options::default().video(video).set("terminal", "tvi950").unwrap();
    let mut terminal = Pair::start(options.set("baud", "921600").unwrap());
    terminal.send(escaped("␛.0␛g"));
    terminal
}

/// The scan lines that are lit at the right edge.
fn lit_lines(frame: &Frame, lines: usize) -> Vec<usize> {
    (0..lines).filter(|&line| frame.line(line)[Frame::WIDTH - 1] != Dot::Dark).collect()
}

#[test]
fn tvi_attributes_take_a_cell_and_reach_across_rows() {
    let mut terminal = tvi();
    terminal.send(('0'..='@').map(|code| format!("\x1bG{code}x")).collect::<String>());
    let look = |sum: u8| -> u8 {
        let bits = [BLANK, BLINK, REVERSE, UNDERLINE].into_iter().zip(0..);
        bits.map(|(bit, place)| bit * (sum >> place & 1)).sum()
    };
    assert_eq!(terminal.row(0), " x".repeat(16) + "x");
    assert_eq!(
        terminal.attributes(0)[..32],
        (0..16).flat_map(|sum| [0, look(sum)]).collect::<Vec<_>>()
    );
    assert_eq!(terminal.attributes(23), [look(15); 80]);

    for (video, lines) in [(Video::Native, 10), (Video::Vga, 19)] {
        let mut terminal = on(video);
        terminal.send(format!("{}\x1bG4{}\x1bG0{}\x1bG4", at(2, 70), at(5, 9), at(22, 0)));
        assert_eq!(terminal.attributes(5)[8..11], [REVERSE, 0, 0]);
        // Neither line 25 nor the next frame's first row has it.
        let wanted: Vec<usize> = (2 * lines..5 * lines).chain(22 * lines..24 * lines).collect();
        assert_eq!(lit_lines(&terminal.frame(), 25 * lines), wanted);
        assert_eq!(terminal.send(at(2, 70) + "x").attributes(3), [0; 80]);
    }
}

#[test]
fn tvi_attributes_move_with_a_scroll() {
    let mut terminal = on(Video::Native);
    terminal.send(format!("{}\x1bG4{}\x1bG0{}", at(1, 0), at(4, 0), at(23, 0)));
    assert_eq!(lit_lines(&terminal.send("\n").frame(), 250), Vec::from_iter(0..30));
    assert_eq!(lit_lines(&terminal.send("\n").frame(), 250), [0; 0]);
}

#[test]
fn tvi_attributes_glide_with_a_smooth_scroll() {
    let mut terminal = on(Video::Native);
    terminal.send(format!("\x1bG4{}\x1bG0{}\x1b8", at(3, 0), at(23, 0)));
    terminal.both(|each| each.host().queue(b"\n"));
    let mut heights = Vec::new();
    for _ in 0..13 {
        let lit = lit_lines(&terminal.next_frame(), 250);
        assert_eq!(lit, Vec::from_iter(0..lit.len()));
        heights.push(lit.len());
    }
    heights.retain(|&height| height != 30);
    assert_eq!(heights[..10], [29, 28, 27, 26, 25, 24, 23, 22, 21, 0]);

    terminal.send(escaped("␛9␛G4")).rtl.host().queue(b"\n");
    terminal.next_frame();
    assert_eq!(lit_lines(&terminal.next_frame(), 250), Vec::from_iter(220..240));
}

#[test]
fn tvi_switches_its_picture() {
    use video::{CURSOR_BLINKS, CURSOR_BLOCK, CURSOR_ON, ON, REVERSE_SCREEN};
    let mut terminal = tvi();
    for (command, bits) in [
        ("", ON | CURSOR_ON | CURSOR_BLOCK | CURSOR_BLINKS),
        ("␛.2", ON | CURSOR_ON | CURSOR_BLOCK),
        ("␛.1", ON | CURSOR_ON | CURSOR_BLOCK | CURSOR_BLINKS),
        ("␛.3", ON | CURSOR_ON | CURSOR_BLINKS),
        ("␛.4", ON | CURSOR_ON),
        ("␛.0␛b", ON | REVERSE_SCREEN),
        ("␛d␛o", 0),
        ("␛n", ON),
    ] {
        let video = terminal.send(escaped(command)).rtl.display().video;
        let mask = ON | CURSOR_ON | CURSOR_BLOCK | CURSOR_BLINKS | REVERSE_SCREEN;
        assert_eq!(video & mask, bits, "{command}");
    }
}
