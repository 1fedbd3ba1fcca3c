//! The waveform, as a value change dump (VCD).

use std::io::{self, Write};

use vcd::{IdCode, ReferenceIndex, TimescaleUnit, Value, VarType, Writer};

use crate::signal::{STAGES, Signal};
use crate::{Recording, Selection};

/// The waveform's outermost scope.
pub const TOP: &str = "dotclock";
/// The clock's name in it.
pub const CLOCK: &str = "dot_clock";

/// Writes the selected clocks. Time 0 is the rising edge of the first.
pub fn waveform(
    recording: &Recording,
    selection: &Selection,
    output: impl Write,
) -> io::Result<()> {
    let mut vcd = Writer::new(output);
    vcd.version(concat!("dotclock ", env!("CARGO_PKG_VERSION")))?;
    vcd.comment(&format!("The simulated video pipeline during {}", selection.choice))?;
    vcd.timescale(1, TimescaleUnit::PS)?;
    vcd.add_module(TOP)?;
    let clock_id = vcd.add_wire(1, CLOCK)?;
    let signals = declare(&mut vcd)?;
    vcd.upscope()?;
    vcd.enddefinitions()?;

    for (elapsed, clock) in selection.clocks.clone().enumerate() {
        vcd.timestamp(picoseconds(recording, 2 * elapsed))?;
        vcd.change_scalar(clock_id, true)?;
        for &(signal, id) in &signals {
            let values = recording.values(signal);
            if elapsed == 0 || values[clock] != values[clock - 1] {
                change(&mut vcd, id, signal.width(), values[clock])?;
            }
        }
        vcd.timestamp(picoseconds(recording, 2 * elapsed + 1))?;
        vcd.change_scalar(clock_id, false)?;
    }
    vcd.timestamp(picoseconds(recording, 2 * selection.clocks.len()))
}

/// A period is no whole number of picoseconds, so each edge is rounded by itself.
pub fn picoseconds(recording: &Recording, half_clocks: usize) -> u64 {
    half_clocks as u64 * 500_000_000_000 / u64::from(recording.dot_clock_hz)
}

fn declare(vcd: &mut Writer<impl Write>) -> io::Result<Vec<(Signal, IdCode)>> {
    let mut declared = Vec::new();
    for stage in STAGES {
        vcd.add_module(stage.scope)?;
        for &signal in stage.signals {
            let width = signal.width();
            let bits = (width > 1).then(|| ReferenceIndex::Range(width - 1, 0));
            declared.push((signal, vcd.add_var(VarType::Wire, width, signal.name(), bits)?));
        }
        vcd.upscope()?;
    }
    Ok(declared)
}

fn change(vcd: &mut Writer<impl Write>, id: IdCode, width: u32, value: u16) -> io::Result<()> {
    if width == 1 {
        return vcd.change_scalar(id, value == 1);
    }
    let bits: Vec<Value> = (0..width).rev().map(|bit| (value >> bit & 1 == 1).into()).collect();
    vcd.change_vector(id, &bits)
}
