use std::io::Cursor;

use image::codecs::png::PngDecoder;
use image::{AnimationDecoder, DynamicImage, GenericImageView};

use crate::{Folder, run};

fn decode(png: &[u8]) -> DynamicImage {
    image::load_from_memory(png).unwrap()
}

#[test]
fn a_frame_is_the_same_on_every_run_and_on_both_engines() {
    let (folder, input) = (Folder::new(), "steady \x1bs2blinking");
    folder.run("sim --png good.png", input).ok();
    assert_eq!(decode(&folder.read("good.png")).dimensions(), (640, 250));
    folder.run("sim --expect good.png", input).ok();
    folder.run("sim --expect good.png --engine model", input).ok();
    assert!(!folder.path("good.diff.png").exists());
}

#[test]
fn a_reference_may_have_been_saved_again_in_another_form() {
    let (folder, sim) = (Folder::new(), "sim --engine model --set phosphor=white");
    folder.run(&format!("{sim} --png good.png"), "text").ok();
    let good = decode(&folder.read("good.png"));
    let forms: [DynamicImage; 4] = [
        good.to_rgba8().into(),
        good.to_rgb16().into(),
        good.to_luma8().into(),
        good.to_luma_alpha16().into(),
    ];
    for form in forms {
        form.save(folder.path("again.png")).unwrap();
        folder.run(&format!("{sim} --expect again.png"), "text").ok();
        folder.run(&format!("{sim} --expect again.png"), "test").fails(1, "row 0, column 2");
    }
}

#[test]
fn a_difference_names_its_cells_and_gets_a_picture() {
    for video in ["native", "vga"] {
        let folder = Folder::new();
        folder.run(&format!("sim --video {video} --png good.png"), "\r\n\nHello, world").ok();
        let result =
            folder.run(&format!("sim --video {video} --expect good.png"), "\r\n\nHexxo, worle");
        result.fails(
            1,
            "in 3 of the cells (counted from 0):\n  row 2, columns 2 to 3\n  row 2, column 11\n",
        );
        assert_eq!(decode(&folder.read("good.diff.png")).width(), 640);
    }
}

#[test]
fn a_reference_that_cannot_be_compared_says_why() {
    let folder = Folder::new();
    folder.run("sim --engine model --video vga --png vga.png", "").ok();
    folder.run("sim --engine model --expect vga.png", "").fails(1, "it is 640x480");
    std::fs::write(folder.path("cut.png"), &folder.read("vga.png")[..200]).unwrap();
    folder
        .run("sim --engine model --video vga --expect cut.png", "")
        .fails(1, "not a readable PNG");
    run("sim --expect none.png", "").fails(1, "cannot read none.png");
}

#[test]
fn frames_make_an_animation_or_a_series() {
    let (folder, input) = (Folder::new(), "x".repeat(200));
    folder.run("sim --baud 9600 --frames film.png --frame-count 4", &input).ok();
    let film = PngDecoder::new(Cursor::new(folder.read("film.png"))).unwrap().apng().unwrap();
    assert_eq!(film.into_frames().collect_frames().unwrap().len(), 4);
    let out = folder.run("sim --baud 9600 --frames f-%d.png --frame-count 3", &input).ok().out;
    assert_ne!(folder.read("f-0000.png"), folder.read("f-0002.png"));
    assert!(!folder.path("f-0003.png").exists());
    assert_eq!(out.matches('x').count(), 200);
}
