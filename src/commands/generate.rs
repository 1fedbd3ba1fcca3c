//! `dotclock generate`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::Args;
use dotclock_boards::{Picture, Sources};

use super::boards::{self, CORE, TargetArgs};
use crate::arguments::{SettingArgs, Usage};
use crate::files;

/// Write the Verilog and its memory images; for a board, all that a synthesis flow needs
#[derive(Args)]
pub struct Arguments {
    /// `dotclock boards` lists them
    #[arg(long, default_value = CORE)]
    board: String,
    /// The folder to write to
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    #[command(flatten)]
    target: TargetArgs,
    #[command(flatten)]
    settings: SettingArgs,
}

/// Writes the Verilog and the files that go with it.
pub fn run(arguments: Arguments) -> Result<()> {
    let Arguments { board, out, target, settings } = arguments;
    let defaults = settings.record()?;
    let sources = if board.eq_ignore_ascii_case(CORE) {
        ensure!(
            !target.need_a_board(),
            Usage(
                "--fpga, --host, --external-oscillator and --constraints need a real --board"
                    .to_owned()
            )
        );
        Sources::core(target.picture().unwrap_or(Picture::Native).video(), defaults.as_bytes())?
    } else {
        target.sources(boards::find(&board)?, &defaults)?.1
    };
    sources.write(&out)?;
    files::tell(format_args!(
        "wrote {} to {}",
        sources.names().collect::<Vec<_>>().join(", "),
        out.display()
    ));
    Ok(())
}
