//! The picture, the title, the bell and screenshots.

use std::fs;

use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::xkb::{ConnectionExt, EventType, ID, MapPart, SelectEventsAux};

use crate::desktop::{Desktop, frame_of, wait_for};

const SHOW: &str = r"printf 'Raster \033pretrace\033q\r\n\033Ffaac\033Y7k\033Gend'; cat";
const SHOWN: &[u8] = b"Raster \x1bpretrace\x1bq\r\n\x1bFfaac\x1bY7k\x1bGend";

#[test]
fn both_engines_show_the_gatewares_frame_and_say_how_fast_they_run() {
    let expected = frame_of("z29", SHOWN);
    for (options, title) in [(&[][..], "model engine, "), (&["--engine", "rtl"], "rtl engine, ")] {
        let mut desktop = Desktop::new();
        desktop.open_script(&[options, &["--terminal", "z29"]].concat(), SHOW);
        desktop.wait_for_picture(&expected);
        let title = desktop.wait_for_title(title);
        assert!(title.ends_with("% of real time)") && title.contains("Ctrl-Shift-O for Setup"));
    }
}

#[test]
fn the_monitor_on_the_pins_follows_a_change_of_sync_polarity() {
    let mut desktop = Desktop::new();
    desktop.open_script(&["--terminal", "z29", "--engine", "rtl"], "cat");
    desktop.keys("Menu k 3 4 Menu o k").wait_for_picture(&frame_of("z29", b"ok"));
}

#[test]
fn a_window_of_another_shape_keeps_the_picture_at_four_to_three() {
    let expected = frame_of("z29", SHOWN);
    let mut desktop = Desktop::new();
    desktop.open_script(&["--terminal", "z29"], SHOW).wait_for_picture(&expected);
    let window = desktop.window().to_string();
    desktop.xdotool(&["windowsize", &window, "1", "1"]);
    // The window is drawn at that size between these two.
    for screenshot in ["dotclock-1.png", "dotclock-2.png"] {
        desktop.xdotool(&["mousemove", "0", "0", "sleep", "0.1"]);
        desktop.keys("ctrl+shift+s").file(screenshot);
    }
    // 125/128 of 640 is 625 rows, which makes 833 columns.
    desktop.xdotool(&["windowsize", &window, "1000", "640"]);
    desktop.wait_for_picture_at([83, 7, 833, 625], &expected);
}

#[test]
fn each_phosphor_has_its_colour_and_half_intensity_nine_sixteenths_of_it() {
    for (phosphor, options, full) in [
        ("green", ["--video", "vga"], [0x33, 0xff, 0x55]),
        ("amber", ["--engine", "rtl"], [0xff, 0xbb, 0x00]),
        ("white", ["--engine", "model"], [0xff, 0xff, 0xff]),
    ] {
        let mut desktop = Desktop::new();
        let options = [&options[..], &["--terminal", "z29", "--phosphor", phosphor]].concat();
        desktop.open_script(&options, r"printf '\033s1 \033s5 '; cat");
        let half = full.map(|level: u8| (u16::from(level) * 9 / 16) as u8);
        wait_for(phosphor, || {
            let cells = desktop.pixels([18, 20, 13, 1]);
            ([cells[0], cells[12]] == [full, half]).then_some(())
        });
    }
}

#[test]
fn a_screenshot_has_one_pixel_a_dot_and_replaces_no_file() {
    let expected = frame_of("z29", SHOWN);
    let mut png = Vec::new();
    expected.write_png(&mut png).unwrap();
    let mut desktop = Desktop::new();
    fs::write(desktop.path("dotclock-1.png"), "older").unwrap();
    desktop.open_script(&["--terminal", "z29"], SHOW).wait_for_picture(&expected);
    desktop.keys("ctrl+shift+s ctrl+shift+q");
    assert_eq!(desktop.finish(), (0, "Wrote dotclock-2.png\n".into()));
    assert_eq!(fs::read(desktop.path("dotclock-1.png")).unwrap(), b"older");
    assert!(fs::read(desktop.path("dotclock-2.png")).unwrap() == png);
}

#[test]
fn bel_rings_the_displays_bell() {
    let mut desktop = Desktop::new();
    let (keyboard, none) = (ID::USE_CORE_KBD.into(), MapPart::default());
    let (server, details) = (&desktop.server, SelectEventsAux::new());
    server.xkb_use_extension(1, 0).unwrap().reply().unwrap();
    let bells = EventType::BELL_NOTIFY;
    let asked =
        server.xkb_select_events(keyboard, EventType::default(), bells, none, none, &details);
    asked.unwrap().check().unwrap();
    desktop.open_script(&["--terminal", "z29"], r"printf '\007'; cat");
    wait_for("the bell", || {
        desktop
            .server
            .poll_for_event()
            .unwrap()
            .filter(|event| matches!(event, Event::XkbBellNotify(_)))
    });
}
