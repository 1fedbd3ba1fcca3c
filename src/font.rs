//! The options that choose a font.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::Args;
use dotclock_font::{Font, Layout, MOST_FILE_BYTES};
use dotclock_sim::{Error, Options, Video, text};

use crate::arguments::Usage;
use crate::files;

/// `--font` and `--font-layout`.
#[derive(Args)]
#[command(next_help_heading = "Font")]
pub struct FontArgs {
    /// classic; tall, for VGA and DVI; or a file: PSF, BDF, text art or a ROM's dump [default: classic]
    #[arg(long, value_name = "classic|tall|FILE")]
    font: Option<PathBuf>,
    /// The file is the dump of a character ROM: h19, h29, or a layout such as 5x7,bytes=8,right
    #[arg(long, value_name = "LAYOUT", requires = "font")]
    font_layout: Option<Layout>,
}

impl FontArgs {
    /// The font, set for the cell of this picture.
    pub fn font(&self, video: Video) -> Result<Font> {
        let Some(path) = &self.font else { return Ok(Font::classic()) };
        let built_in = match path.to_str().map(str::to_lowercase).as_deref() {
            Some("classic") => Some(Font::classic()),
            Some("tall") => Some(Font::tall()),
            _ => None,
        };
        if let Some(font) = built_in {
            ensure!(self.font_layout.is_none(), Usage("--font-layout describes a file".to_owned()));
            ensure!(video != Video::Native || !font.is_tall(), Usage(Error::TallFont.to_string()));
            return Ok(font);
        }
        let name = files::name(path);
        let bytes = files::read_at_most(path, MOST_FILE_BYTES as u64 >> 20)
            .context("--font takes classic, tall or a file")?;
        // An editor may have saved art or a BDF with a byte order mark, or as UTF-16.
        let is_marked = text::Encoding::for_bom(&bytes).is_some() && self.font_layout.is_none();
        let bytes = if is_marked { text::decode(&bytes)?.into_bytes() } else { bytes };
        Font::read(&name, &bytes, self.font_layout.as_ref(), video != Video::Native)
            .with_context(|| format!("cannot use {name} as the font"))
    }

    /// The options of a simulation, with the font for their picture.
    pub fn apply(&self, options: Options) -> Result<Options> {
        let font = self.font(options.video)?;
        Ok(options.font(font))
    }
}
