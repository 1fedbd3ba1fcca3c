//! Progress on standard error, for runs that take a while, and what Ctrl-C does to them.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{HumanBytes, ProgressBar, ProgressStyle};

use crate::files;

const QUIET_AT_FIRST: Duration = Duration::from_millis(700);
/// Without a terminal, as in a log, there is a line now and then instead of a bar.
const BETWEEN_LINES: Duration = Duration::from_secs(5);

/// Shows how much of the input has been sent.
pub struct Progress {
    total: u64,
    bar: Option<ProgressBar>,
    last_shown: Instant,
}

impl Progress {
    /// For `total` bytes.
    pub fn new(total: u64) -> Self {
        Self { total, bar: None, last_shown: Instant::now() }
    }

    /// So many bytes have been.
    pub fn set(&mut self, done: u64) {
        if let Some(bar) = &self.bar {
            bar.set_position(done);
        } else if self.last_shown.elapsed() > QUIET_AT_FIRST && io::stderr().is_terminal() {
            let template = "simulating {wide_bar} {bytes} of {total_bytes}, {eta} left";
            let style = ProgressStyle::with_template(template)
                .unwrap_or_else(|_| ProgressStyle::default_bar());
            self.bar = Some(ProgressBar::new(self.total).with_style(style).with_position(done));
        } else if self.last_shown.elapsed() > BETWEEN_LINES {
            files::tell(format_args!(
                "simulating: {} of {}",
                HumanBytes(done),
                HumanBytes(self.total)
            ));
            self.last_shown = Instant::now();
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}

/// Makes Ctrl-C end the program at once, with a message. Files that matter are only ever
/// replaced whole, so there is nothing to tidy.
pub fn stop_on_ctrl_c() {
    let stop = || {
        files::tell("\nerror: interrupted");
        std::process::exit(1);
    };
    // Without the handler, Ctrl-C still ends the program.
    ctrlc::set_handler(stop).ok();
}
