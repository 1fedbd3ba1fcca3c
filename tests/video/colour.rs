//! The `red`, `green` and `blue` pins.

use dotclock_font::Font;
use dotclock_map::{cell, ink, row, upper};
use dotclock_sim::{Dot, Frame, Options, Video};
use dotclock_test_support::Pair;

use crate::planting::{fill, fill_ink, start_with};

/// IBM's CGA colours, in SGR's order.
const PC_COLOURS: [u32; 16] = [
    0x000000, 0xaa0000, 0x00aa00, 0xaa5500, 0x0000aa, 0xaa00aa, 0x00aaaa, 0xaaaaaa, 0x555555,
    0xff5555, 0x55ff55, 0xffff55, 0x5555ff, 0xff55ff, 0x55ffff, 0xffffff,
];
const AMBER: u32 = 0xffbb00;

fn start(options: Options, colour: &str) -> Pair {
    let settings = [("terminal", "vt102"), ("colour", colour), ("phosphor", "amber")];
    let mut terminal = start_with(options, &settings);
    terminal.send("\x1b[?25l");
    terminal
}

fn vga() -> Options {
    Options::default().video(Video::Vga)
}

/// The colours of the left and right half of each cell in a row.
fn halves(frame: &Frame, row: usize) -> Vec<(u32, u32)> {
    let line = frame.rgb()[3 * 640 * (19 * row + 9)..][..3 * 640].to_vec();
    let colour = |dot: &[u8]| u32::from_be_bytes([0, dot[0], dot[1], dot[2]]);
    line.chunks(3 * 8).map(|cell| (colour(cell), colour(&cell[21..]))).collect()
}

fn code(first: u8, colour: u8) -> u8 {
    first + colour % 8 + 60 * (colour / 8)
}

#[test]
fn text_and_background_take_each_of_a_pcs_colours() {
    let row = |back| {
        let cell = |text| format!("\x1b[{};{}m▌", code(30, text), code(40, back));
        (0..16).map(cell).collect::<String>() + "\x1b[39m▌\x1b[m\r\n"
    };
    let frame = start(vga(), "on").send((0..16).map(row).collect::<String>()).frame();
    for (row, back) in PC_COLOURS.into_iter().enumerate() {
        let pairs = PC_COLOURS.into_iter().chain([AMBER]).map(|text| (text, back));
        assert_eq!(halves(&frame, row)[..18], pairs.chain([(0, 0)]).collect::<Vec<_>>());
    }
}

#[test]
fn bold_brightens_half_dims_and_reverse_and_the_cursor_exchange() {
    let input =
        "\x1b[31;44m\x1b[1m▌\x1b[22;2m▌\x1b[22;7m▌\x1b[27;8m▌\x1b[28m▌\x08\x1b[2 q\x1b[?25h";
    let [red, blue] = [PC_COLOURS[1], PC_COLOURS[4]];
    assert_eq!(
        halves(&start(vga(), "on").send(input).frame(), 0)[..5],
        [(PC_COLOURS[9], blue), (0x550000, blue), (blue, red), (blue, blue), (blue, red)]
    );
}

#[test]
fn on_one_colour_the_chosen_item_is_the_one_in_reverse() {
    let plain = "item\x1b[7mchosen";
    for (options, colour) in
        [(Options::default(), "on"), (Options::default(), "contrast"), (vga(), "contrast")]
    {
        let frame = start(options.clone(), colour).send("\x1b[37;44mitem\x1b[30;46mchosen").frame();
        assert_eq!(frame, start(options, "off").send(plain).frame(), "colour={colour}");
    }
}

#[test]
fn with_colour_off_the_picture_has_none() {
    let frame = start(vga(), "off").send("\x1b[30;46mtext\x1b[K").frame();
    assert_eq!(frame, start(vga(), "on").send("text").frame());
    assert!(frame.dots().contains(&Dot::Full));
}

#[test]
fn the_engines_agree_on_any_ink_in_any_size_of_row() {
    let mut random = fastrand::Rng::with_seed(14);
    for (options, colour) in [
        (Options::default(), "on"),
        (vga(), "on"),
        (vga().font(Font::tall()), "on"),
        (vga().font(Font::tall()), "contrast"),
    ] {
        let mut terminal = start(options, colour);
        terminal.send("\x1b[?25h\x1b[2 q\x1b[5;5H");
        let glyphs: Vec<u16> = (0..1920)
            .map(|_| if random.bool() { random.u16(..512) } else { random.u16(upper::SOFT..0x400) })
            .collect();
        let attributes: Vec<u16> = (0..1920).map(|_| random.u16(..) & !cell::GLYPH).collect();
        let flags = |number: u16| {
            (number % 4) << row::SIZE_SHIFT | if number == 20 { row::BLANK } else { 0 }
        };
        fill(&mut terminal, flags, |at| {
            glyphs[at as usize] & cell::GLYPH | attributes[at as usize]
        });
        let field = |choice: u16| if choice == 16 { 0 } else { ink::CHOSEN | choice };
        fill_ink(&mut terminal, |at| {
            let colours = field(at % 17) | field(at / 17 % 17) << ink::BACKGROUND_SHIFT;
            colours | (glyphs[at as usize] / upper::UPPER * ink::UPPER)
        });
        terminal.next_frame();
    }
}

#[test]
fn a_background_stays_out_of_the_retrace_and_glides_with_its_row() {
    let mut terminal = start(vga(), "on");
    terminal.send("\x1b[44m\x1b[2J\x1b[41mtop\x1b[K\x1b[42m\x1b[24H\x1b[?4h");
    terminal.rtl.rtl().unwrap().attach_monitor();
    terminal.rtl.host().queue(b"\n");
    let red_lines =
        |frame: Frame| frame.rgb().chunks(3 * 640).filter(|line| line[1917] == 0xaa).count();
    let seen: Vec<usize> = (0..5).map(|_| red_lines(terminal.next_frame())).collect();
    assert!(seen.is_sorted_by(|a, b| a >= b) && (1..15).contains(&seen[4]), "{seen:?}");
    assert_eq!(terminal.rtl.rtl().unwrap().monitor().unwrap().timing().stray_dots, 0);
}
