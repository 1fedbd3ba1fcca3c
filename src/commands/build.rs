//! `dotclock build`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::Result;
use clap::Args;
use dotclock_boards::{Board, Progress, Report, ToolChoice};
use indicatif::{ProgressBar, ProgressStyle};

use super::boards::{self, TargetArgs};
use crate::arguments::SettingArgs;
use crate::files;

/// Make a board's bitstream and report.json
#[derive(Args)]
pub struct Arguments {
    /// `dotclock boards` lists them
    #[arg(long)]
    board: String,
    /// The folder to write to
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    #[command(flatten)]
    build: BuildArgs,
}

/// What `build` and `flash` share.
#[derive(Args)]
pub struct BuildArgs {
    /// Use the pinned Yosys and nextpnr even if there are others on PATH
    #[arg(long)]
    pinned_tools: bool,
    /// Which build.
    #[command(flatten)]
    pub target: TargetArgs,
    #[command(flatten)]
    settings: SettingArgs,
}

/// Builds, and prints the report.
pub fn run(arguments: Arguments) -> Result<()> {
    let report = arguments.build.build(boards::find(&arguments.board)?, &arguments.out)?;
    files::print(&report)?;
    files::tell(format_args!(
        "wrote {} and {} to {}",
        report.bitstream,
        Report::FILE,
        arguments.out.display()
    ));
    Ok(())
}

impl BuildArgs {
    /// Builds into `out`, and tells of the progress.
    pub fn build(&self, board: &'static Board, out: &Path) -> Result<Report> {
        let (target, sources) = self.target.sources(board, &self.settings.record()?)?;
        let tools = if self.pinned_tools { ToolChoice::Pinned } else { ToolChoice::Any };

        // It stays hidden unless standard error is a terminal.
        let spinner = ProgressBar::new_spinner()
            .with_style(ProgressStyle::with_template("{spinner} {elapsed}")?);
        spinner.enable_steady_tick(Duration::from_millis(200));
        let show = |progress: Progress| spinner.suspend(|| files::tell(describe(progress)));
        let result = dotclock_boards::build(&target, &sources, tools, out, &show);
        spinner.finish_and_clear();
        Ok(result?)
    }
}

fn describe(progress: Progress) -> String {
    match progress {
        Progress::Installing(folder) => {
            format!(
                "installing the pinned Yosys and nextpnr (YoWASP, from PyPI) into {}",
                folder.display()
            )
        }
        Progress::Preparing => {
            "starting the tools; their very first start takes a minute or two".into()
        }
        Progress::Synthesizing => "[1/3] synthesizing".into(),
        Progress::Placing { seed: 1 } => "[2/3] placing and routing".into(),
        Progress::Placing { seed } => {
            format!("[2/3] placing and routing with seed {seed}, for more time to spare")
        }
        Progress::Packing => "[3/3] packing the bitstream".into(),
        Progress::Reusing => "the gateware is unchanged: taking it from the cache".into(),
    }
}
