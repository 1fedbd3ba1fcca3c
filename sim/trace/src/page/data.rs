//! The recording as JSON, for recording.js to unpack.

use std::collections::HashMap;

use dotclock_map::glyph;
use serde_json::{Map, Value, json};

use crate::signal::{Radix, Signal};
use crate::{Recording, Selection};

/// All that the page's scripts need.
pub fn json(recording: &Recording, selection: &Selection) -> Value {
    let signals: Map<String, Value> = Signal::ALL
        .iter()
        .map(|&signal| (signal.name().to_owned(), packed(recording, signal)))
        .collect();
    json!({
        "dotClockHz": recording.dot_clock_hz,
        "dotsPerLine": recording.dots_per_line,
        "lines": recording.lines,
        "linesPerRow": recording.lines_per_row,
        "dotHeight": super::raster::dot_height(recording),
        "delay": recording.delay,
        "origin": recording.origin,
        "focus": selection.focus,
        "characters": glyph::TEXT,
        "rom": recording.character_rom,
        "signals": signals,
    })
}

/// Most scan lines of a signal are like some other, so each distinct one is given once, as
/// `patterns`, and `order` says which comes when.
fn packed(recording: &Recording, signal: Signal) -> Value {
    let mut patterns = Vec::new();
    let mut numbers = HashMap::new();
    let mut order = Vec::new();
    for line in recording.values(signal).chunks(recording.dots_per_line) {
        order.push(*numbers.entry(line).or_insert_with(|| {
            patterns.push(runs(line));
            patterns.len() - 1
        }));
    }
    let radix = match signal.radix() {
        Radix::Binary => 2,
        Radix::Decimal => 10,
        Radix::Hex => 16,
    };
    json!({ "width": signal.width(), "radix": radix, "patterns": patterns, "order": order })
}

/// Value, length, value, length ...
fn runs(values: &[u16]) -> Vec<usize> {
    values.chunk_by(u16::eq).flat_map(|run| [run[0].into(), run.len()]).collect()
}
