//! One module to a subcommand. Each has its `Arguments` and a `run`.

mod boards;
mod build;
mod demo;
mod doctor;
mod flash;
mod font;
mod generate;
mod line;
mod lists;
mod manual;
mod run;
mod sim;
mod terminfo;
mod timing;
mod trace;

use anyhow::Result;
use clap::Subcommand;

/// The subcommands. One that has `Arguments` takes its help from them.
#[derive(Subcommand)]
pub enum Command {
    Demo(demo::Arguments),
    Sim(sim::Arguments),
    Run(run::Arguments),
    Timing(timing::Arguments),
    Trace(trace::Arguments),
    Terminfo(terminfo::Arguments),
    Font(font::Arguments),
    Generate(generate::Arguments),
    Build(build::Arguments),
    Flash(flash::Arguments),
    Boards(boards::Arguments),
    /// List the settings, with their values and defaults
    Settings,
    Terminals(lists::TerminalsArguments),
    /// List the outside tools, their versions and how to get them
    Doctor,
    Completions(manual::Completions),
    Man(manual::Man),
}

impl Command {
    /// Does what the subcommand says.
    pub fn run(self) -> Result<()> {
        crate::progress::stop_on_ctrl_c();
        match self {
            Self::Demo(arguments) => demo::run(arguments),
            Self::Sim(arguments) => sim::run(arguments),
            Self::Timing(arguments) => timing::run(arguments),
            Self::Trace(arguments) => trace::run(arguments),
            Self::Run(arguments) => run::run(arguments),
            Self::Terminfo(arguments) => terminfo::run(arguments),
            Self::Font(arguments) => font::run(arguments),
            Self::Generate(arguments) => generate::run(arguments),
            Self::Build(arguments) => build::run(arguments),
            Self::Flash(arguments) => flash::run(arguments),
            Self::Boards(arguments) => boards::run(arguments),
            Self::Settings => lists::settings(),
            Self::Terminals(arguments) => lists::terminals(arguments),
            Self::Doctor => doctor::run(),
            Self::Completions(arguments) => manual::completions(arguments),
            Self::Man(arguments) => manual::man(arguments),
        }
    }
}
