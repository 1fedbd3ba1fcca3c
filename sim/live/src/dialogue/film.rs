//! Frames written to files as they come.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use dotclock_sim::{Animation, Frame, Options, settings};

use super::Mistake;
use super::gif::Gif;

/// Every frame of a part of a dialogue.
pub struct Film {
    path: PathBuf,
    form: Form,
    /// How many frames it is to have, unless it lasts as long as the dialogue.
    length: Option<u32>,
    count: u32,
}

enum Form {
    Png(Box<Animation<File>>),
    Gif(Box<Gif>),
    /// What stands before and after each file's number.
    Named(String, String),
    Folder,
}

impl Film {
    /// The most frames: ten minutes at 60 Hz.
    pub const LONGEST: u32 = 36_000;
    /// A second at 60 Hz.
    pub const USUAL_LENGTH: u32 = 60;

    /// For the picture of a terminal with these options. `path` is NAME.gif, NAME.png for an
    /// animated PNG, or for a numbered series a folder or a name with `%d` in it.
    ///
    /// Without a `length` in frames it lasts until it is ended, but for an animated PNG. That
    /// states its length first, and has [`Self::USUAL_LENGTH`].
    pub fn create(path: &Path, options: &Options, mut length: Option<u32>) -> Result<Self> {
        ensure!(
            length.is_none_or(|length| (1..=Self::LONGEST).contains(&length)),
            Mistake(format!("a film has from 1 frame to the limit of {}", Self::LONGEST))
        );
        let raster = options.video.raster(options.settings()?.is_on(settings::REFRESH));
        let around_number =
            path.to_str().and_then(|name| name.split_once("%04d").or(name.split_once("%d")));
        let ending = path.extension().map(|ending| ending.to_string_lossy().to_lowercase());
        let form = match (around_number, ending.as_deref()) {
            (Some((before, after)), _) => Ok(Form::Named(before.to_owned(), after.to_owned())),
            (_, Some("png" | "apng")) => File::create(path).and_then(|file| {
                let frames = *length.get_or_insert(Self::USUAL_LENGTH);
                Ok(Form::Png(Box::new(Animation::new(file, raster, frames)?)))
            }),
            (_, Some("gif")) => {
                File::create(path).and_then(|file| Ok(Form::Gif(Box::new(Gif::new(file, raster)?))))
            }
            _ if ending.is_none() || path.is_dir() => {
                fs::create_dir_all(path).map(|()| Form::Folder)
            }
            _ => bail!(Mistake(
                "frames are written as NAME.gif, NAME.png, NAME-%d.png or a folder".to_owned()
            )),
        };
        let form = form.with_context(|| unwritable(path))?;
        Ok(Self { path: path.to_owned(), form, length, count: 0 })
    }

    pub(super) fn takes_more(&self) -> bool {
        self.length.is_none_or(|length| self.count < length)
    }

    /// Whether it would be too short if it ended now.
    pub(super) fn needs_more(&self) -> bool {
        self.count < self.length.unwrap_or(1)
    }

    pub(super) fn add(&mut self, frame: Frame) -> Result<()> {
        let number = self.count;
        ensure!(
            number < Self::LONGEST,
            "{} has reached the limit of {number} frames. --frame-count ends it sooner",
            self.path.display()
        );
        self.count += 1;
        let path = match &mut self.form {
            Form::Png(animation) => {
                return animation.add(&frame).with_context(|| unwritable(&self.path));
            }
            Form::Gif(gif) => return gif.add(frame).with_context(|| unwritable(&self.path)),
            Form::Named(before, after) => PathBuf::from(format!("{before}{number:04}{after}")),
            Form::Folder => self.path.join(format!("{number:04}.png")),
        };
        File::create(&path)
            .and_then(|file| frame.write_png(file))
            .with_context(|| unwritable(&path))
    }

    pub(super) fn finish(self) -> Result<()> {
        let finished: io::Result<()> = match self.form {
            Form::Png(animation) => animation.finish(),
            Form::Gif(gif) => gif.finish(),
            Form::Named(..) | Form::Folder => Ok(()),
        };
        finished.with_context(|| unwritable(&self.path))
    }
}

fn unwritable(path: &Path) -> String {
    format!("cannot write {}", path.display())
}
