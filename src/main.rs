//! The `dotclock` command: argument parsing and printing.

#![warn(missing_docs)]

mod arguments;
mod commands;
mod files;
mod font;
mod input;
mod progress;

use std::process::ExitCode;

use clap::{Arg, CommandFactory, FromArgMatches, Parser};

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

/// The command line, on which a choice may be written in any letter case.
fn parse() -> Cli {
    let any_case = |option: Arg| {
        let takes_a_value = option.get_action().takes_values();
        option.ignore_case(takes_a_value)
    };
    let command = Cli::command().mut_subcommands(|command| command.mut_args(any_case));
    Cli::from_arg_matches(&command.get_matches()).unwrap_or_else(|error| error.exit())
}

fn main() -> ExitCode {
    let Err(error) = parse().command.run() else { return ExitCode::SUCCESS };
    files::tell(format_args!("error: {error:#}"));
    match error.downcast_ref() {
        Some(dotclock_sim::Error::Setting(_) | dotclock_sim::Error::Keys(_)) => WRONG_USAGE.into(),
        _ if error.is::<arguments::Usage>() || error.is::<dotclock_live::Mistake>() => {
            WRONG_USAGE.into()
        }
        _ => ExitCode::FAILURE,
    }
}
