//! A recording of the two lines.

use std::fmt::Write;

use super::line::Lines;

/// Every change of D+ and D- since power-up.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Capture {
    /// The time in nanoseconds, and the new levels of D+ and D-.
    pub changes: Vec<(u64, [bool; 2])>,
    /// When it ends, in nanoseconds.
    pub end: u64,
}

impl Capture {
    pub(super) fn record(&mut self, picoseconds: u64, lines: Lines) {
        let at = picoseconds / 1000;
        self.changes.pop_if(|(last, _)| *last == at);
        self.changes.push((at, lines));
    }

    /// As a value change dump, with the signals `dp` and `dm`.
    pub fn to_vcd(&self) -> String {
        let mut text = "$timescale 1 ns $end\n$scope module usb $end\n$var wire 1 p dp $end\n\
            $var wire 1 m dm $end\n$upscope $end\n$enddefinitions $end\n"
            .to_owned();
        for &(at, [dp, dm]) in &self.changes {
            _ = writeln!(text, "#{at}\n{}p\n{}m", u8::from(dp), u8::from(dm));
        }
        let last = self.changes.last().map_or(0, |&(at, _)| at);
        text + &format!("#{}\n", self.end.max(last + 1))
    }
}
