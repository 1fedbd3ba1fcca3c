//! `dotclock flash`.

use std::io;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::Args;
use dotclock_boards::{Loader, Picture, cache_folder};

use super::boards;
use super::build::BuildArgs;
use crate::files;

/// Build for a board and write to its flash chip, sparing the saved settings
#[derive(Args)]
pub struct Arguments {
    /// `dotclock boards` lists them
    #[arg(long)]
    board: String,
    /// Write the build that is in this folder, or in this .tar.gz archive from a release
    #[arg(long, value_name = "DIR|ARCHIVE", conflicts_with_all = [
        "pinned_tools", "host", "external_oscillator", "constraints", "terminal", "baud", "set",
        "font", "keyboard",
    ])]
    from: Option<PathBuf>,
    /// Print the openFPGALoader command, and do not run it
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    build: BuildArgs,
}

/// Writes a build to the board.
pub fn run(arguments: Arguments) -> Result<()> {
    let Arguments { board, from, dry_run, build } = arguments;
    let board = boards::find(&board)?;
    // Whatever is wrong with the options or missing is best known before minutes of building.
    build.target.target(board)?;
    if !dry_run {
        Loader::program()?;
    }
    let folder = match from {
        Some(folder) => folder,
        None => {
            let folder = cache_folder()?.join("flash").join(board.name);
            files::tell(build.build(board, &folder)?);
            folder
        }
    };

    let loader = Loader::new(board, &folder)?;
    let asked = [build.target.picture().map(Picture::name), build.target.fpga.as_deref()];
    for (asked, built) in asked.into_iter().zip([&loader.report.video, &loader.report.fpga]) {
        let asked = asked.unwrap_or(built);
        ensure!(
            asked.eq_ignore_ascii_case(built),
            "the build in {} is for {built:?}, not for {asked}",
            folder.display()
        );
    }
    if dry_run {
        return files::print(format_args!("{loader}\n"));
    }
    files::tell(&loader);
    loader.run(&mut io::stderr())?;
    files::tell(
        "written. Settings that were saved on the board are kept, and win over new factory defaults",
    );
    Ok(())
}
