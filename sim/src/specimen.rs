//! A specimen sheet of a font: every glyph, and some text.

use dotclock_font::Font;
use dotclock_map::memory::DISPLAY_CELLS;
use dotclock_map::register::video;
use dotclock_map::{COLUMNS, ROWS, cell, glyph, ink, row, upper};

use crate::{Display, Frame, Scene, Video};

const GLYPHS_A_ROW: usize = 64;
const CHART_COLUMN: usize = 8;
const WHITE_PHOSPHOR: u16 = 2 << video::PHOSPHOR_SHIFT;
const STYLES: [(&str, u16); 5] = [
    ("The quick brown fox jumps over the lazy dog. 0O 1lI| 5S 8B {[(,;:.)]} 0123456789", 0),
    ("Bold: Jackdaws love my big sphinx of quartz. MW mw @ # % & 0123456789", cell::BOLD),
    ("Underlined: quaggy gypsy jig, by Qq_yg", cell::UNDERLINE),
    ("Reverse: Pack my box with five dozen liquor jugs", cell::REVERSE),
    ("Half: How vexingly quick daft zebras jump", cell::HALF),
];
const TEXT: [&str; 6] = [
    "┌─┬─┐ ╔═╦═╗ ╒═╤═╕ ░░▒▒▓▓██ Съешь же ещё этих мягких французских булок",
    "│ │ │ ║ ║ ║ │ │ │ ░░▒▒▓▓██ Ґанок, їжак, єнот і щиглик",
    "├─┼─┤ ╠═╬═╣ ╞═╪═╡ ░░▒▒▓▓██ Ξεσκεπάζω την ψυχοφθόρα βδελυγμία",
    "└─┴─┘ ╚═╩═╝ ╘═╧═╛ ░░▒▒▓▓██ Zażółć gęślą jaźń. Příliš žluťoučký kůň",
    "╭───╮ ╓─╥─╖ ▗▄▄▄▖ ╲╱╲╱╲╱╲╱ Árvíztűrő tükörfúrógép. Înjurând pițigăiat",
    "╰───╯ ╙─╨─╜ ▝▀▀▀▘ ╱╲╱╲╱╲╱╲ Pijamalı hasta yağız şoföre çabucak güvendi",
];

/// The sheet, in white. Each row of the chart starts with its first glyph's number.
pub fn specimen(font: &Font, video: Video) -> Frame {
    let glyphs = |text: &str, attributes: u16| -> Vec<(u16, u16)> {
        let number = |each| glyph::of(each).or(upper::of(each)).unwrap_or(glyph::REPLACEMENT);
        text.chars().map(|each| (number(each), attributes)).collect()
    };
    let mut rows = Vec::new();
    for run in [0..glyph::COUNT as u16, upper::LETTERS..upper::MOSAICS] {
        for numbers in run.collect::<Vec<_>>().chunks(GLYPHS_A_ROW) {
            let label =
                glyphs(&format!("{:CHART_COLUMN$}", format!("{:03X}", numbers[0])), cell::HALF);
            rows.push(label.into_iter().chain(numbers.iter().map(|&each| (each, 0))).collect());
        }
    }
    rows.push(Vec::new());
    rows.extend(STYLES.map(|(text, attributes)| glyphs(text, attributes)));
    rows.push(Vec::new());
    rows.extend(TEXT.map(|text| glyphs(text, 0)));

    let cells = vec![b' '.into(); DISPLAY_CELLS.into()];
    let (video_register, line_25) = (video::ON | WHITE_PHOSPHOR, ROWS as u16 - 1);
    let display = Display { cells, video: video_register, line_25, ..Display::default() };
    let mut scene = Scene::plain(display, video);
    scene.ink = vec![0; DISPLAY_CELLS.into()];
    for (number, row) in rows.iter().enumerate() {
        let start = usize::from(row::TABLE_ENTRIES) + number * COLUMNS;
        scene.display.cells[number] = start as u16;
        for (at, &(glyph, attributes)) in (start..).zip(row) {
            scene.display.cells[at] = glyph & cell::GLYPH | attributes;
            scene.ink[at] = if glyph >= upper::UPPER { ink::UPPER } else { 0 };
        }
    }
    scene.render(font)
}
