use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use dotclock_live::{Film, Reference};
use dotclock_sim::{Options, Simulator};

use crate::files;

/// The options that write and check frames.
#[derive(Args)]
#[command(next_help_heading = "Pictures")]
pub struct Pictures {
    /// Write the final frame, one pixel per dot
    #[arg(long, value_name = "FILE")]
    png: Option<PathBuf>,
    /// Fail unless the final frame is this PNG, dot for dot
    #[arg(long, value_name = "FILE")]
    expect: Option<PathBuf>,
    /// Where the picture of a difference goes [default: NAME.diff.png beside the expected one]
    #[arg(long, value_name = "FILE", requires = "expect")]
    diff: Option<PathBuf>,
    /// Write the frames from the first byte on: NAME.gif and NAME.png are animations; a name with
    /// %d in it, or a folder, gets a numbered series
    #[arg(long, value_name = "PATH")]
    frames: Option<PathBuf>,
    /// How many frames that is, up to 36000 [default: 60; all of a script or a recording, except
    /// in NAME.png]
    #[arg(long, value_name = "N", requires = "frames")]
    frame_count: Option<u32>,
}

impl Pictures {
    /// Whether a picture is to go there.
    pub fn takes_standard_output(&self) -> bool {
        self.png.as_deref().is_some_and(files::is_dash)
    }

    /// Before the run: a missing file should not wait for its end, and `--png` may overwrite it.
    pub fn read_reference(&self) -> Result<Option<Reference>> {
        self.expect.as_deref().map(Reference::read).transpose()
    }

    /// Starts the film of `--frames`. That of a run which `is_timed` may last as long as the run.
    pub fn film(&self, options: &Options, is_timed: bool) -> Result<Option<Film>> {
        let length = self.frame_count.or((!is_timed).then_some(Film::USUAL_LENGTH));
        self.frames.as_deref().map(|path| Film::create(path, options, length)).transpose()
    }

    /// Does `--png` and `--expect`.
    pub fn take(&self, simulator: &mut Simulator, reference: Option<Reference>) -> Result<()> {
        if self.png.is_none() && self.expect.is_none() {
            return Ok(());
        }
        let frame = simulator.frame()?;
        if let Some(path) = &self.png {
            files::write_png(path, &frame)?;
        }
        reference.map_or(Ok(()), |reference| reference.check(&frame, self.diff.as_deref()))
    }
}
