use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use dotclock_sim::{Options, Simulator, Video, demo};

use super::timing;
use crate::arguments::VideoArg;
use crate::files;
use crate::font::FontArgs;

/// Send a built-in screen through the gateware, write it as a PNG and print the timing
#[derive(Args)]
pub struct Arguments {
    /// The picture to make
    #[arg(long, value_enum, default_value_t)]
    video: VideoArg,
    /// Where the picture goes
    #[arg(long, value_name = "FILE", default_value = "demo.png")]
    png: PathBuf,
    #[command(flatten)]
    font: FontArgs,
}

/// Writes the demo's frame, and prints the timing.
pub fn run(arguments: Arguments) -> Result<()> {
    let video = Video::from(arguments.video);
    let mut simulator = Simulator::start(&arguments.font.apply(Options::default().video(video))?)?;
    simulator.send(&demo::bytes())?;
    files::write_png(&arguments.png, &simulator.frame()?)?;
    files::tell(format_args!("Wrote {}", arguments.png.display()));
    timing::check(&mut simulator, video.raster(false))
}
