//! `dotclock completions` and `dotclock man`, both made from the argument definitions.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::{Cli, files};

/// Print a shell's completion script
#[derive(Args)]
#[command(after_help = "Example:\n  source <(dotclock completions bash)")]
pub struct Completions {
    shell: Shell,
}

/// Print the man page
#[derive(Args)]
#[command(after_help = "Example:\n  dotclock man | man -l -")]
pub struct Man {
    /// Write it into this folder instead, with a page for each command
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

/// Prints a shell's completions.
pub fn completions(arguments: Completions) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut Cli::command(), "dotclock", &mut script);
    files::print(String::from_utf8(script)?)
}

/// Writes the manual pages.
pub fn man(arguments: Man) -> Result<()> {
    if let Some(folder) = arguments.out {
        let written = fs::create_dir_all(&folder)
            .and_then(|()| clap_mangen::generate_to(Cli::command(), &folder));
        return written.with_context(|| format!("cannot write into {}", folder.display()));
    }
    let mut page = Vec::new();
    clap_mangen::Man::new(Cli::command()).render(&mut page)?;
    files::print(String::from_utf8(page)?)
}
