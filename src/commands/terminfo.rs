use anyhow::Result;
use clap::Args;

use crate::files;

/// Print terminfo source for all nine terminal types
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {}

const EXAMPLES: &str = "\
Examples:
  dotclock terminfo | tic -x -                install dotclock-z29, dotclock-vt102 ... here
  dotclock terminfo | ssh HOST tic -x -       or on another host";

/// Prints the entries.
pub fn run(_: Arguments) -> Result<()> {
    files::print(dotclock_live::terminfo::SOURCE)
}
