//! `dotclock font`.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use dotclock_sim::specimen;

use crate::arguments::VideoArg;
use crate::files;
use crate::font::FontArgs;

/// Write a specimen sheet of a font as a PNG
#[derive(Args)]
pub struct Arguments {
    /// Where the sheet goes
    #[arg(long, visible_alias = "out", value_name = "FILE", default_value = "font.png")]
    png: PathBuf,
    /// The picture to show it in
    #[arg(long, value_enum, default_value = "vga")]
    video: VideoArg,
    #[command(flatten)]
    font: FontArgs,
}

/// Writes the sheet.
pub fn run(arguments: Arguments) -> Result<()> {
    let video = arguments.video.into();
    files::write_png(&arguments.png, &specimen(&arguments.font.font(video)?, video))?;
    files::tell(format_args!("Wrote {}", arguments.png.display()));
    Ok(())
}
