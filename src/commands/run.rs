use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::Args;
use dotclock_live::{Ending, Plan, Target};

use super::line::LineArgs;
use crate::arguments::{EngineArg, SettingArgs, VideoArg};
use crate::files;
use crate::font::FontArgs;

/// Open the terminal in a window, attached to your shell, a program, a serial port or a TCP address
#[derive(Args)]
#[command(after_help = KEYS_AND_EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    line: LineArgs,
    /// Keep the window open after the line has closed
    #[arg(long)]
    hold: bool,
    /// What stands in for the FPGA. Only the model keeps up with real time
    #[arg(long, value_enum, default_value = "model")]
    engine: EngineArg,
    /// The picture to show
    #[arg(long, value_enum, default_value_t)]
    video: VideoArg,
    /// The colour of the screen; short for --set phosphor=COLOUR
    #[arg(long, value_name = "COLOUR", value_parser = ["green", "amber", "white"])]
    phosphor: Option<String>,
    /// Keep the saved settings here, and not in the configuration folder
    #[arg(long, value_name = "FILE")]
    flash: Option<PathBuf>,
    /// Add what the terminal prints to this file
    #[arg(long, value_name = "FILE")]
    printer: Option<PathBuf>,
    #[command(flatten)]
    settings: SettingArgs,
    #[command(flatten)]
    font: FontArgs,
}

const KEYS_AND_EXAMPLES: &str = "\
Keys, with Ctrl and Shift:
  O  open or close Setup    W  close Setup and save    V  paste    S  screenshot
  N  No Scroll              B  Break    A  Abort       R  Reset    Q  quit

Examples:
  dotclock run
  dotclock run --terminal z29 --phosphor amber -- vi notes.txt
  dotclock run --serial /dev/ttyUSB0 --baud 9600
  dotclock run --connect localhost:2323 --terminal vt52";

/// Opens the window, and returns when it has closed.
pub fn run(arguments: Arguments) -> Result<()> {
    let options = arguments.engine.options().video(arguments.video.into());
    let mut options = arguments.font.apply(arguments.settings.apply(options)?)?;
    if let Some(colour) = &arguments.phosphor {
        options = options.set("phosphor", colour)?;
    }
    let target = arguments.line.target().unwrap_or(Target::Program(Vec::new()));
    let Arguments { flash, printer, hold, .. } = arguments;
    let plan = Plan { options, target, flash, printer, hold };
    match dotclock_live::run(plan, &|message| files::tell(message))? {
        Some(Ending::Failed(words)) => bail!(words),
        Some(Ending::Clean(words)) => files::tell(words),
        None => {}
    }
    Ok(())
}
