use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use clap::Args;
use dotclock_sim::{Animation, Error, Frame, Playback, Simulator, settings};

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
    /// Write the frames from the first byte on: NAME.png is an animation; a name with %d in it, or
    /// a folder, gets a numbered series
    #[arg(long, value_name = "PATH")]
    frames: Option<PathBuf>,
    /// How many frames that is
    #[arg(long, value_name = "N", requires = "frames", default_value_t = 60, value_parser = clap::value_parser!(u32).range(1..))]
    frame_count: u32,
}

impl Pictures {
    /// Whether a picture is to go there.
    pub fn takes_standard_output(&self) -> bool {
        self.png.as_deref().is_some_and(files::is_dash)
    }

    /// Before the run: a missing file should not wait for its end, and `--png` may overwrite it.
    pub fn read_reference(&self) -> Result<Option<Vec<u8>>> {
        let read = |path: &Path| {
            fs::read(path).with_context(|| {
                format!("cannot read {} (--png makes such a file)", path.display())
            })
        };
        self.expect.as_deref().map(read).transpose()
    }

    /// Does `--png` and `--expect`.
    pub fn take(&self, simulator: &mut Simulator, reference: Option<Vec<u8>>) -> Result<()> {
        if self.png.is_none() && self.expect.is_none() {
            return Ok(());
        }
        let frame = simulator.frame()?;
        if let Some(path) = &self.png {
            files::write_png(path, &frame)?;
        }
        let Some((path, reference)) = self.expect.as_ref().zip(reference) else { return Ok(()) };
        let compared = frame
            .compare(&reference)
            .with_context(|| format!("cannot compare with {}", path.display()))?;
        let Some(difference) = compared else { return Ok(()) };
        let (picture, mut png) =
            (self.diff.clone().unwrap_or_else(|| path.with_extension("diff.png")), Vec::new());
        difference.write_png(&mut png)?;
        let shown = match files::write(&picture, &png) {
            Ok(()) => format!(
                "{} shows them: red is missing, cyan is extra, yellow has another brightness",
                picture.display()
            ),
            Err(error) => format!("{error:#}"),
        };
        bail!("the frame is not {}. {difference}\n{shown}", path.display())
    }

    /// Does `--frames`.
    pub fn record(
        &self,
        simulator: &mut Simulator,
        playback: &mut Playback<impl Read>,
    ) -> Result<()> {
        let Some(path) = &self.frames else { return Ok(()) };
        let failed = || format!("cannot write {}", path.display());
        let raster = simulator
            .options()
            .video
            .raster(simulator.options().settings()?.is_on(settings::REFRESH));
        let mut next_frame = || -> Result<Frame> {
            match playback.advance(simulator, 0) {
                // The frames go on, and the run reports it afterwards.
                Ok(_) | Err(Error::Blocked(_)) => Ok(simulator.next_frame()?.0),
                Err(error) => Err(error.into()),
            }
        };

        let is_file = path
            .extension()
            .is_some_and(|ending| ending.eq_ignore_ascii_case("png") || ending == "apng");
        if let Some((before, after)) = path.to_str().and_then(around_number) {
            (0..self.frame_count).try_for_each(|number| {
                files::write_png(Path::new(&format!("{before}{number:04}{after}")), &next_frame()?)
            })
        } else if is_file {
            let mut animation = File::create(path)
                .and_then(|file| Animation::new(file, raster, self.frame_count))
                .with_context(failed)?;
            (0..self.frame_count)
                .try_for_each(|_| animation.add(&next_frame()?).with_context(failed))?;
            animation.finish().with_context(failed)
        } else if path.extension().is_none() || path.is_dir() {
            fs::create_dir_all(path).with_context(failed)?;
            (0..self.frame_count).try_for_each(|number| {
                files::write_png(&path.join(format!("{number:04}.png")), &next_frame()?)
            })
        } else {
            bail!(crate::arguments::Usage(
                "--frames writes PNG only: give it NAME.png, NAME-%d.png or a folder".into()
            ))
        }
    }
}

/// What stands before and after `%d` or `%04d`.
fn around_number(name: &str) -> Option<(&str, &str)> {
    name.split_once("%04d").or_else(|| name.split_once("%d"))
}
