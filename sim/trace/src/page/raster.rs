//! The whole raster as SVG, retrace included, drawn from the pins alone.

use dotclock_sim::{Dot, Frame};

use crate::Recording;
use crate::signal::Signal;

/// How much taller than wide a dot is, if the picture is to be 4:3.
pub fn dot_height(recording: &Recording) -> f64 {
    Frame::WIDTH as f64 * 0.75 / picture_lines(recording) as f64
}

/// The whole raster: the picture, and the retrace around it.
pub fn svg(recording: &Recording) -> String {
    // A pulse may be high or low. There is none at the picture's first dot.
    let pulse = |pin| move |x, y| recording.pin(pin, x, y) != recording.pin(pin, 0, 0);
    let (hsync, vsync) = (pulse(Signal::Hsync), pulse(Signal::Vsync));
    let layers = [
        path(recording, "picture", |x, y| recording.pin(Signal::Active, x, y)),
        path(recording, "hsync", hsync),
        path(recording, "vsync", vsync),
        path(recording, "half", |x, y| recording.dot(x, y) == Dot::Half),
        path(recording, "full", |x, y| recording.dot(x, y) == Dot::Full),
    ]
    .concat();

    let (width, stretch) = (recording.dots_per_line, dot_height(recording));
    let height = recording.lines as f64 * stretch;
    let bottom = picture_lines(recording) as f64 * stretch;
    let (right_of_picture, below_picture) = ((Frame::WIDTH + width) / 2, (bottom + height) / 2.0);
    let (middle_x, middle_y) = (Frame::WIDTH / 2, bottom / 2.0);
    let (spare_dots, spare_lines) =
        (width - Frame::WIDTH, recording.lines - picture_lines(recording));
    let hsync_dots = (0..width).filter(|&x| hsync(x, 0)).count();
    let vsync_lines = (0..recording.lines).filter(|&y| vsync(0, y)).count();
    format!(
        r#"<svg id="raster" viewBox="0 0 {width} {height:.1}" role="img"
 aria-label="The whole raster, with its retrace">
<g transform="scale(1 {stretch})">{layers}<path id="to-come"/></g>
<text x="{right_of_picture}" y="{middle_y:.0}">Horizontal retrace</text>
<text x="{right_of_picture}" y="{middle_y:.0}" dy="18" class="note">{spare_dots} dots,
 hsync for {hsync_dots}</text>
<text x="{middle_x}" y="{below_picture:.0}" dy="4">Vertical retrace
<tspan class="note" dx="6">{spare_lines} lines, vsync for {vsync_lines}</tspan></text>
<circle id="beam" r="6"/>
</svg>"#
    )
}

fn picture_lines(recording: &Recording) -> usize {
    (0..recording.lines).filter(|&y| recording.pin(Signal::Active, 0, y)).count()
}

/// A rectangle for each run of dots that are `inside`.
fn path(recording: &Recording, class: &str, inside: impl Fn(usize, usize) -> bool) -> String {
    let mut outline = String::new();
    for y in 0..recording.lines {
        let line: Vec<bool> = (0..recording.dots_per_line).map(|x| inside(x, y)).collect();
        let mut x = 0;
        for run in line.chunk_by(bool::eq) {
            if run[0] {
                outline += &format!("M{x} {y}h{}v1H{x}z", run.len());
            }
            x += run.len();
        }
    }
    format!("<path class=\"{class}\" d=\"{outline}\"/>\n")
}
