//! asciinema's recordings as INPUT, and films as GIF.

use std::io::Cursor;
use std::time::Duration;

use image::codecs::gif::GifDecoder;
use image::{AnimationDecoder, RgbaImage};

use crate::{Folder, run};

const STILL: &str = "sim --terminal vt102 --set status-line=off --set cursor=block";

const VERSION_2: &str = r#"{"version": 2, "width": 80, "height": 24}
[0.1, "o", "one"]
[0.2, "i", "typed"]
[0.3, "o", "\r\n\u001b[7mtwé"]
[0.6, "m", "the end"]
"#;

const VERSION_3: &str = r#"{"version": 3, "term": {"cols": 80, "rows": 24}}
# A comment.
[0.1, "o", "one"]
[0.1, "r", "90x30"]
[0.1, "o", "\r\n\u001b[7mtwé"]
[0.3, "x", "0"]
"#;

/// Each picture, and its time in milliseconds.
fn pictures(gif: Vec<u8>) -> Vec<(RgbaImage, u128)> {
    let frames = GifDecoder::new(Cursor::new(gif)).unwrap().into_frames().map(Result::unwrap);
    frames
        .map(|frame| (frame.buffer().clone(), Duration::from(frame.delay()).as_millis()))
        .collect()
}

#[test]
fn both_versions_play_with_their_timing_into_a_gif_of_the_exact_frames() {
    for (cast, engine) in [(VERSION_2, "rtl"), (VERSION_3, "model")] {
        let folder = Folder::new();
        let options = "--frames film.gif --png end.png";
        let result = folder.run(&format!("{STILL} --engine {engine} {options}"), cast).ok();
        assert!(
            result.out.starts_with("one\ntwé\n\n") && !result.err.contains("hint"),
            "{}",
            result.err
        );

        // A frame may catch a change half made.
        let mut pictures = pictures(folder.read("film.gif"));
        pictures.retain(|(_, time)| *time > 40);
        let times: Vec<u128> = pictures.iter().map(|(_, time)| *time).collect();
        assert_eq!(times.len(), 3, "{times:?}");
        let is_near = |(time, wanted): (&u128, u128)| time.abs_diff(wanted) <= 40;
        assert!(times.iter().zip([100, 200, 300]).all(is_near), "{times:?}");
        assert!(pictures[2].0 == image::open(folder.path("end.png")).unwrap().to_rgba8());
    }
}

#[test]
fn a_gif_keeps_the_time_of_pictures_that_change_faster_than_it_can() {
    let folder = Folder::new();
    folder
        .run(&format!("{STILL} --engine model --baud 1200 --frames film.gif"), "x".repeat(200))
        .ok();
    let times: Vec<u128> =
        pictures(folder.read("film.gif")).iter().map(|(_, time)| *time).collect();
    assert!(times.len() >= 30 && times.iter().all(|&time| time >= 20), "{times:?}");
    assert_eq!(times.iter().sum::<u128>(), 1000);
}

#[test]
fn a_script_is_filmed_to_its_end_unless_the_frames_are_counted() {
    let folder = Folder::new();
    let sim = format!("{STILL} --engine model --script - --frames");
    folder.run(&format!("{sim} whole"), "sleep 2s").ok();
    folder.run(&format!("{sim} part --frame-count 5"), "sleep 2s").ok();
    let count = |name| std::fs::read_dir(folder.path(name)).unwrap().count();
    assert!((120..=121).contains(&count("whole")) && count("part") == 5);
}

#[test]
fn the_idle_time_limit_shortens_pauses() {
    let cast = "{\"version\":2,\"width\":100,\"height\":30,\"idle_time_limit\":2}\n[9000,\"o\",\"a\"]\n[9001,\"o\",\"b\"]";
    let result = run("sim --engine model --json -", cast).ok();
    assert!(result.err.contains("recorded at 100x30") && result.err.contains("--terminal vt102"));
    assert_eq!(result.json()["cycles"].as_u64().unwrap() / 14_784_000, 3);
}

#[test]
fn a_recording_is_read_as_people_save_it_and_text_stays_text() {
    let saved = format!("\u{feff}{}\r\n", VERSION_2.replace('\n', "  \r\n\r\n"));
    assert!(run(&format!("{STILL} --engine model"), saved).ok().out.starts_with("one\ntwé\n"));
    assert!(run("sim --engine model --text", VERSION_2).ok().out.starts_with("{\"version\": 2"));
    assert!(run("sim --engine model", "{\"version\": 2}").ok().out.starts_with("{\"version\": 2}"));
}

#[test]
fn a_faulty_recording_is_refused_with_its_line() {
    for (event, problem) in [
        ("[0.7, \"o\", \"cut", "expected [time, code, data]"),
        ("[0.7, \"o\", 7]", "its output is not a string"),
        ("[1e300, \"o\", \"\"]", "this pause is over the limit of 3600s"),
    ] {
        run("sim --engine model", format!("{VERSION_2}{event}"))
            .fails(1, &format!("line 6: {problem}"));
    }
    let old = "{\n\"version\": 1, \"width\": 80, \"height\": 24, \"stdout\": []}";
    run("sim --engine model", old).fails(1, "version 2 or 3");
}
