//! The gateware's frames against the software renderer's, and both against the font.

use dotclock_map::{cell, glyph, row};
use dotclock_sim::{Dot, Frame, Options, Video, demo};

use crate::planting::{dots, fill, start};

const VIDEOS: [Video; 2] = [Video::Native, Video::Vga];

fn cell_lines(frame: &Frame, column: usize) -> Vec<u8> {
    (0..10).map(|y| dots(frame, y, column)).collect()
}

#[test]
fn the_engines_agree_on_the_demo() {
    for video in VIDEOS {
        let frame = start(video, &[]).send(demo::bytes()).frame();
        assert_eq!(frame.size(), (640, if video == Video::Native { 250 } else { 480 }));
    }
}

#[test]
fn the_readme_shows_the_demo() {
    let mut terminal =
        dotclock_sim::Simulator::start(&Options::default().video(Video::Vga)).unwrap();
    terminal.send(&demo::bytes()).unwrap();
    assert_eq!(terminal.frame().unwrap().compare(include_bytes!("../../docs/demo.png")), Ok(None));
}

#[test]
fn every_glyph_reaches_the_pins_as_the_font_has_it() {
    let font = dotclock_hdl::character_rom();
    for video in VIDEOS {
        let mut terminal = start(video, &[]);
        terminal.send("\x1bx5");
        fill(&mut terminal, |_| 0, |at| at % 512);
        let frame = terminal.next_frame();
        for (code, line) in (0..512).flat_map(|code| (0..10).map(move |line| (code, line))) {
            let expected =
                if code == glyph::ATTRIBUTE_MARK.into() { 0 } else { font[line * 512 + code] };
            let ys = match video {
                Video::Native => [code / 80 * 10 + line; 2],
                Video::Vga => [2 * line, (2 * line).saturating_sub(1)].map(|y| code / 80 * 19 + y),
            };
            assert_eq!(
                ys.map(|y| dots(&frame, y, code % 80)),
                [expected; 2],
                "glyph {code:#x}, line {line}"
            );
        }
    }
}

#[test]
fn the_engines_agree_on_any_cells_in_any_size_of_row() {
    let mut random = fastrand::Rng::with_seed(29);
    for (video, reverse) in VIDEOS.into_iter().flat_map(|video| [(video, "off"), (video, "on")]) {
        let mut terminal = start(video, &[("reverse-screen", reverse)]);
        terminal.send("\x1bx4\x1bY%%");
        let cells: Vec<u16> = (0..1920)
            .map(|at| {
                (at % 128) << cell::ATTRIBUTES_SHIFT
                    | if random.u8(..40) == 0 { glyph::ATTRIBUTE_MARK } else { random.u16(..512) }
            })
            .collect();
        let flags = |number: u16| {
            (number % 4) << row::SIZE_SHIFT | if number % 7 == 6 { row::BLANK } else { 0 }
        };
        fill(&mut terminal, flags, |at| cells[usize::from(at)]);
        terminal.next_frame();
    }
}

#[test]
fn attributes_change_a_cell_as_the_manual_says() {
    // Plain, reverse, underline, both, and half intensity.
    let frame = start(Video::Native, &[]).send("\x1bx5H\x1bs1H\x1bs8H\x1bs9H\x1bs4H").frame();
    let plain = cell_lines(&frame, 0);
    let inverted = |lines: &[u8]| lines.iter().map(|dots| !dots).collect::<Vec<_>>();
    let underlined = [&plain[..9], &[0xff]].concat();
    assert!(plain.iter().any(|&dots| dots != 0));
    assert_eq!(cell_lines(&frame, 1), inverted(&plain));
    assert_eq!(cell_lines(&frame, 2), underlined);
    assert_eq!(cell_lines(&frame, 3), inverted(&underlined));
    assert_eq!(cell_lines(&frame, 4), plain);
    assert!(frame.line(4)[..32].iter().all(|&dot| dot != Dot::Half));
    assert!(frame.line(4)[32..40].iter().all(|&dot| dot != Dot::Full));
}

#[test]
fn blink_hides_glyph_and_underline_for_32_frames_but_not_the_reverse() {
    let mut terminal = start(Video::Native, &[]);
    terminal.send("\x1bx5\x1bs;H").rtl.rtl().unwrap().attach_monitor();
    let hidden: Vec<bool> =
        (0..70).map(|_| cell_lines(&terminal.next_frame(), 0) == [0xff; 10]).collect();
    let runs: Vec<_> = hidden.chunk_by(|a, b| a == b).map(|run| (run[0], run.len())).collect();
    assert_eq!(runs[1], (true, 32));
}

#[test]
fn the_four_cursor_forms() {
    let forms = [
        ("block", 0, 16),
        ("underline", 9, 16),
        ("blinking-block", 0, 8),
        ("blinking-underline", 9, 8),
    ];
    for (video, (form, first_line, lit_frames)) in
        VIDEOS.into_iter().flat_map(|video| forms.map(|form| (video, form)))
    {
        let mut terminal = start(video, &[("cursor", form)]);
        let lit = terminal.send("ab\x08").frame();
        if video == Video::Native {
            let plain = start(video, &[]).send("\x1bx5ab").frame();
            let flipped: Vec<u8> = (0..10).map(|y| dots(&lit, y, 1) ^ dots(&plain, y, 1)).collect();
            assert_eq!(
                flipped,
                (0..10).map(|y| if y >= first_line { 0xff } else { 0 }).collect::<Vec<_>>(),
                "{form}"
            );
            terminal.rtl.rtl().unwrap().attach_monitor();
            assert_eq!(
                (0..16).filter(|_| terminal.next_frame() == lit).count(),
                lit_frames,
                "{form}"
            );
        }
    }
}

#[test]
fn box_lines_join_and_keep_one_weight_on_vga() {
    let frame = start(Video::Vga, &[]).send("\x1bx5\x1bFfa\r\n`\r\nva\r\n`\r\nea").frame();
    let lit = |x: usize| (0..5 * 19).map(|y| frame.line(y)[x] != Dot::Dark).collect::<Vec<_>>();
    let runs = |x: usize| {
        lit(x).chunk_by(|a, b| a == b).filter(|run| run[0]).map(<[_]>::len).collect::<Vec<_>>()
    };
    assert_eq!(runs(3), [4 * 19 + 4], "the upright is unbroken");
    assert_eq!(runs(12), [4, 4, 4], "the three crossbars are equally thick");
}

#[test]
fn the_picture_is_the_same_at_50_hz_and_with_inverted_syncs() {
    let usual = start(Video::Native, &[]).send(demo::bytes()).frame();
    let settings = [("refresh", "50"), ("hsync", "low"), ("vsync", "low")];
    assert_eq!(start(Video::Native, &settings).send(demo::bytes()).frame(), usual);
}
