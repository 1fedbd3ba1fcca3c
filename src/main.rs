//! The `dotclock` command: argument parsing and printing.

#![warn(missing_docs)]

mod arguments;
mod commands;
mod files;
mod input;
mod progress;

use std::process::ExitCode;

use clap::Parser;

use commands::Command;

/// A serial video terminal for FPGAs: simulate it, measure it, and build it for a board.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = "\
Examples:
  dotclock demo
  printf 'Hello\\r\\n' | dotclock sim --png hello.png
  dotclock timing --refresh 50
  dotclock build --board icebreaker --out build";

const WRONG_USAGE: u8 = 2;

fn main() -> ExitCode {
    let Err(error) = Cli::parse().command.run() else { return ExitCode::SUCCESS };
    files::tell(format_args!("error: {error:#}"));
    match error.downcast_ref() {
        Some(dotclock_sim::Error::Setting(_) | dotclock_sim::Error::Keys(_)) => WRONG_USAGE.into(),
        _ if error.is::<arguments::Usage>() || error.is::<dotclock_live::Mistake>() => {
            WRONG_USAGE.into()
        }
        _ => ExitCode::FAILURE,
    }
}
