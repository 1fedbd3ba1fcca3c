//! GTKWave's save file: which signals it lists, in which radix, and where it looks.

use dotclock_map::CELL_DOTS;

use crate::signal::{Radix, STAGES};
use crate::waveform::{CLOCK, TOP, picoseconds};
use crate::{Recording, Selection};

// A line `@flags` holds for the entries after it.
const HEADING: &str = "@200";
const HEX: &str = "@22";
const DECIMAL: &str = "@24";
const BINARY: &str = "@28";
/// GTKWave's zoom is a negated power of two. This one shows some four cells.
const ZOOM: f64 = -18.5;

/// A layout for the [`crate::waveform`] in the file named `dump`, in the same folder. The marker
/// is where a cell is addressed, and marker A where its first dot is on the pin.
pub fn gtkwave_layout(recording: &Recording, selection: &Selection, dump: &str) -> String {
    let time =
        |clock: usize| picoseconds(recording, 2 * clock.saturating_sub(selection.clocks.start));
    let focus = selection.focus;
    let mut lines = vec![
        format!("[dumpfile] \"{dump}\""),
        format!("[timestart] {}", time(focus.saturating_sub(CELL_DOTS))),
        "[size] 1440 960".to_owned(),
        format!("*{ZOOM:.6} {} {}", time(focus), time(focus + recording.delay)),
        "[signals_width] 320".to_owned(),
        "[sst_expanded] 0".to_owned(),
        format!("{BINARY}\n{TOP}.{CLOCK}"),
    ];
    for stage in STAGES {
        lines.push(format!("{HEADING}\n-{}", stage.title));
        for signal in stage.signals {
            let flags = match signal.radix() {
                Radix::Binary => BINARY,
                Radix::Decimal => DECIMAL,
                Radix::Hex => HEX,
            };
            let bits = match signal.width() {
                1 => String::new(),
                width => format!("[{}:0]", width - 1),
            };
            lines.push(format!("{flags}\n{TOP}.{}.{}{bits}", stage.scope, signal.name()));
        }
    }
    lines.join("\n") + "\n"
}
