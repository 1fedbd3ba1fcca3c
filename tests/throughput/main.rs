//! No byte is lost and the raster never wavers, whatever the host sends. All is on the pins.

mod line_rate;
mod memory;
mod waiting;

use dotclock_sim::{Output, Probe, Simulator};

/// Starts to measure every line and frame.
fn watch_raster(terminal: &mut Simulator) {
    terminal.rtl().unwrap().attach_monitor();
}

/// Every line and frame since then was on time, as was every row, and the CPU never restarted.
#[track_caller]
fn assert_steady(terminal: &mut Simulator, name: &str) {
    let rtl = terminal.rtl().unwrap();
    let (raster, monitor) = (rtl.raster(), rtl.detach_monitor().unwrap());
    assert_eq!(monitor.timing().deviations(raster), [""; 0], "{name}");
    assert!(!rtl.output(Output::RowLate), "{name}: a row missed its deadline");
    let restarts = [Probe::RestartedByTrap, Probe::RestartedByWatchdog];
    assert_eq!(restarts.map(|cause| rtl.probe(cause)), [0, 0], "{name}: the CPU restarted");
}
