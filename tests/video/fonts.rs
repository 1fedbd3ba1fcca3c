//! Each font at the pins, and the glyphs beyond the first 512.

use dotclock_font::Font;
use dotclock_map::{font, glyph, ink, upper};
use dotclock_sim::{Error, ExtraMemory, Frame, Options, Simulator, Video};

use crate::planting::{dots, fill, fill_ink, start, start_with};

const BUILDS: [(Video, fn() -> Font); 3] =
    [(Video::Native, Font::classic), (Video::Vga, Font::classic), (Video::Vga, Font::tall)];

/// The scan lines of the cell that is `at` places from the top left.
fn cell_lines(frame: &Frame, at: usize) -> Vec<u8> {
    let height = frame.size().1 / 25;
    (0..height).map(|line| dots(frame, at / 80 * height + line, at % 80)).collect()
}

/// VGA draws each of ten lines twice, but for the first.
fn as_drawn(picture: &[u8], video: Video) -> Vec<u8> {
    match (picture.len(), video) {
        (10, Video::Vga) => picture.iter().flat_map(|&dots| [dots; 2]).skip(1).collect(),
        _ => picture.to_vec(),
    }
}

#[test]
fn heaths_bars_light_two_lines() {
    for video in [Video::Native, Video::Vga] {
        let frame = start(video, &[]).send("\x1bx5\x1bFz{").frame();
        assert_eq!(cell_lines(&frame, 0), as_drawn(&[255, 255, 0, 0, 0, 0, 0, 0, 0, 0], video));
        assert_eq!(cell_lines(&frame, 1), as_drawn(&[0, 0, 0, 0, 0, 0, 0, 0, 255, 255], video));
    }
}

#[test]
fn letters_soft_glyphs_and_mosaics_reach_the_pins_in_every_font() {
    let soft =
        |glyph: u16| -> Vec<u8> { (0..10).map(|line| (glyph * 11 + line * 29) as u8).collect() };
    let mosaic = |blocks: u16| {
        let line =
            |band: u16| (blocks >> (2 * band + 1) & 1) * 0xf0 + (blocks >> (2 * band) & 1) * 0x0f;
        [0, 0, 0, 1, 1, 2, 2, 3, 3, 3].map(|band| line(band) as u8).to_vec()
    };
    for (video, font) in BUILDS.map(|(video, font)| (video, font())) {
        let mut terminal = start_with(Options::default().video(video).font(font.clone()), &[]);
        terminal.send("\x1bx5");
        let characters = terminal.rtl.rtl().unwrap().extra_memory_mut(ExtraMemory::Characters);
        for glyph in upper::SOFT..upper::LETTERS {
            (0..)
                .zip(soft(glyph))
                .for_each(|(line, dots)| characters[font::address(glyph, line)] = dots);
        }
        let is_mark = |glyph: &u16| glyph % upper::UPPER == glyph::ATTRIBUTE_MARK;
        let glyphs: Vec<u16> =
            (0..512).chain(upper::SOFT..0x400).filter(|each| !is_mark(each)).collect();
        let glyph_at = |at: u16| glyphs[usize::from(at) % glyphs.len()];
        fill(&mut terminal, |_| 0, |at| glyph_at(at) % upper::UPPER);
        fill_ink(&mut terminal, |at| glyph_at(at) / upper::UPPER * ink::UPPER);
        let frame = terminal.next_frame();
        for (at, &glyph) in glyphs.iter().enumerate() {
            let picture = match glyph {
                upper::MOSAICS.. => mosaic(glyph - upper::MOSAICS),
                upper::SOFT..upper::LETTERS => soft(glyph),
                _ => font.picture(glyph).to_vec(),
            };
            assert_eq!(
                cell_lines(&frame, at),
                as_drawn(&picture, video),
                "{glyph:03X} of {font:?}"
            );
        }
    }
}

#[test]
fn the_tall_font_keeps_descenders_gaps_and_proportions_under_each_attribute() {
    let font = Font::tall();
    let options = Options::default().video(Video::Vga).font(font.clone());
    let frame = start_with(options, &[("terminal", "vt102")])
        .send("\x1b[?25l\x1b[4mg\x1b[;1mm\x1b[m\r\n\x1b#3e\r\n\x1b#4e")
        .frame();
    let [g, m, e] = [b'g', b'm', b'e'].map(|code| font.picture(code.into()));
    assert_eq!(cell_lines(&frame, 0), [&g[..16], &[0, 0xff, 0]].concat());

    let strokes = |dots: u8| (dots & !(dots >> 1)).count_ones();
    let bold = cell_lines(&frame, 1);
    assert_ne!(bold, m);
    for (bold, &plain) in bold.into_iter().zip(m) {
        assert_eq!((bold & plain, strokes(bold), bold & 1), (plain, strokes(plain), 0));
    }

    let first_dots: Vec<bool> = (19..57).map(|y| dots(&frame, y, 0) & 0x80 != 0).collect();
    assert_eq!(first_dots, e.iter().flat_map(|dots| [dots & 0x80 != 0; 2]).collect::<Vec<_>>());
}

#[test]
fn the_native_raster_refuses_a_tall_font() {
    let refused = Simulator::start(&Options::default().font(Font::tall())).err();
    assert_eq!(refused, Some(Error::TallFont));
}
