use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::{Args, ValueEnum};
use dotclock_live::{Ending, Plan, Protocol, Target};
use dotclock_sim::Options;

use crate::arguments::{EngineArg, SettingArgs, VideoArg};
use crate::files;

/// Open the terminal in a window, attached to a program, a serial port or a TCP address
#[derive(Args)]
#[command(after_help = KEYS_AND_EXAMPLES)]
pub struct Arguments {
    /// The program to run, and its arguments [default: your shell]
    #[arg(last = true, group = "line")]
    command: Vec<OsString>,
    /// Attach to a serial port
    #[arg(long, value_name = "DEVICE", group = "line")]
    serial: Option<PathBuf>,
    /// Attach to a TCP address
    #[arg(long, value_name = "HOST:PORT", group = "line", value_parser = host_and_port)]
    connect: Option<String>,
    /// What the TCP connection carries
    #[arg(long, value_enum, default_value_t, requires = "connect")]
    protocol: ProtocolArg,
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
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum ProtocolArg {
    /// Telnet if the host begins with a telnet command, and otherwise raw
    #[default]
    Auto,
    /// Every byte is data
    Raw,
    /// Telnet, whatever the host begins with
    Telnet,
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

fn host_and_port(text: &str) -> Result<String, &'static str> {
    let is_whole = |(host, port): (&str, &str)| !host.is_empty() && port.parse::<u16>().is_ok();
    let address = text.rsplit_once(':').is_some_and(is_whole).then(|| text.to_owned());
    address.ok_or("write it as HOST:PORT, such as localhost:2323")
}

/// Opens the window, and returns when it has closed.
pub fn run(arguments: Arguments) -> Result<()> {
    let options = Options::default().engine(arguments.engine.into()).video(arguments.video.into());
    let mut options = arguments.settings.apply(options)?;
    if let Some(colour) = &arguments.phosphor {
        options = options.set("phosphor", colour)?;
    }
    let protocol = match arguments.protocol {
        ProtocolArg::Auto => Protocol::Auto,
        ProtocolArg::Raw => Protocol::Raw,
        ProtocolArg::Telnet => Protocol::Telnet,
    };
    let target = match (arguments.serial, arguments.connect) {
        (Some(port), _) => Target::Serial(port),
        (_, Some(address)) => Target::Network(address, protocol),
        _ => Target::Program(arguments.command),
    };
    let Arguments { flash, printer, hold, .. } = arguments;
    let plan = Plan { options, target, flash, printer, hold };
    match dotclock_live::run(plan, &|message| files::tell(message))? {
        Some(Ending::Failed(words)) => bail!(words),
        Some(Ending::Clean(words)) => files::tell(words),
        None => {}
    }
    Ok(())
}
