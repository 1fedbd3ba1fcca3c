//! One screenful for every bench, and the frame that `sim` makes of it.

use dotclock_sim::settings::Record;
use dotclock_sim::{Font, Frame, Options, Simulator, Video, set_by_name};

/// Nothing blinks or ticks under these, so any frame will do.
pub const SETTINGS: [(&str, &str); 4] =
    [("baud", "921600"), ("status-line", "off"), ("cursor", "block"), ("phosphor", "amber")];

/// Text in all four corners, attributes, graphics, a scroll, an insertion, and a cursor report.
pub const INPUT: &[u8] =
    b"gone\r\nTop left \x1bpreverse\x1bq \x1bs4half\x1bs8under\x1bs0 \x1bFfaaci\x1bG\
    \x1bY!oR\x1bY7 \nbottom\x1bY7nZ\x1bY$$quay\x1bY$%\x1b@jig\x1bO\x1bn";
/// The report: row 4 and column 8, each above a space.
pub const REPLY: &[u8] = b"\x1bY$(";

/// The same for a VT102 in colour, with glyphs beyond the first 512 and a double-width row.
pub const COLOURED: &str = "gone\r\n\x1b[37;44m\x1b[KTop left \x1b[30;46mchosen\x1b[;2mhalf\
    \x1b[;4;91mЖук ζ ╒╕\x1b[;1m bold\x1b[2;80HR\x1b[24H\x1b[42m\n\x1b#6wide\x1b[40GZ\
    \x1b[5;5H\x1b[35;103mquay\x1b[6G\x1b[4h\x1b[36mjig\x1b[6n";
pub const COLOURED_REPLY: &[u8] = b"\x1b[5;9R";

pub fn set_arguments() -> String {
    SETTINGS.map(|(key, value)| format!("--set {key}={value}")).join(" ")
}

/// A flash chip's settings area with [`SETTINGS`] and `more` saved in it.
pub fn settings_area(more: &[(&str, &str)]) -> Vec<u8> {
    let mut record = Record::default();
    for (key, value) in SETTINGS.iter().chain(more) {
        set_by_name(&mut record, key, value).unwrap();
    }
    let mut area = vec![0xff; dotclock_map::memory::FLASH_SETTINGS_BYTES as usize];
    record.store(&mut area);
    area
}

pub fn frame(video: Video) -> Frame {
    frame_of(Options::default().video(video), &[], INPUT)
}

/// The frame of [`COLOURED`], in the tall font where that fits.
pub fn coloured_frame(video: Video) -> Frame {
    let font = if video == Video::Native { Font::classic() } else { Font::tall() };
    let settings = [("terminal", "vt102"), ("colour", "on")];
    frame_of(Options::default().video(video).font(font), &settings, COLOURED.as_bytes())
}

fn frame_of(mut options: Options, settings: &[(&str, &str)], input: &[u8]) -> Frame {
    options.saved = Some(settings_area(settings));
    let mut terminal = Simulator::start(&options).unwrap();
    terminal.send(input).unwrap();
    assert!(terminal.screen().rows[0].starts_with("Top left "));
    terminal.frame().unwrap()
}
