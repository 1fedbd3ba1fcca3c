//! The page: one HTML file that holds the whole recording and the scripts that step through it.

mod data;
mod raster;

use dotclock_sim::Dot;

use crate::{Recording, Selection};

const SCRIPT: &str = concat!(
    include_str!("recording.js"),
    include_str!("drawing.js"),
    include_str!("story.js"),
    include_str!("closeups.js"),
    include_str!("timing.js"),
    include_str!("controls.js"),
);

/// The page, which opens at `selection`. `source` says where the screen's text came from.
pub fn page(recording: &Recording, selection: &Selection, source: &str) -> String {
    let text = |text: &str| html_escape::encode_safe(text).into_owned();
    let colour = |dot| {
        let [red, green, blue] = recording.phosphor.colour(dot);
        format!("#{red:02x}{green:02x}{blue:02x}")
    };
    let hertz = f64::from(recording.dot_clock_hz);
    let frame_hz = hertz / (recording.dots_per_line * recording.lines) as f64;
    let values = [
        ("style", include_str!("page.css").to_owned()),
        ("diagram", include_str!("diagram.svg").to_owned()),
        ("script", SCRIPT.to_owned()),
        ("raster", raster::svg(recording)),
        // Within a script element, only a `<` could end it.
        ("data", data::json(recording, selection).to_string().replace('<', "\\u003c")),
        ("source", text(source)),
        ("screen", text(&recording.screen.to_string())),
        ("full", colour(Dot::Full)),
        ("half", colour(Dot::Half)),
        ("megahertz", (hertz / 1e6).to_string()),
        ("dots", recording.dots_per_line.to_string()),
        ("lines", recording.lines.to_string()),
        ("refresh", ((frame_hz * 100.0).round() / 100.0).to_string()),
        ("delay", recording.delay.to_string()),
    ];
    fill(include_str!("page.html"), &values)
}

/// Replaces each `{{name}}` in one pass, so that a value is never itself searched for names.
fn fill(template: &str, values: &[(&str, String)]) -> String {
    let mut pieces = template.split("{{");
    let mut page = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (name, rest) = piece.split_once("}}").expect("the template closes its braces");
        let (_, value) = values.iter().find(|(known, _)| *known == name).expect("a known name");
        page.extend([value, rest]);
    }
    page
}
