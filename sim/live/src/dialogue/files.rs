//! Files that are read whole, and the reference picture among them.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use dotclock_sim::Frame;

/// Far more than any frame takes, even uncompressed and at 16 bits a colour.
const LARGEST_PNG_MIB: u64 = 16;

/// All of `input`, unless it is longer than `mebibytes`: it may have no end.
pub fn read_at_most(input: impl Read, mebibytes: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    input.take((mebibytes << 20) + 1).read_to_end(&mut bytes)?;
    ensure!(bytes.len() as u64 <= mebibytes << 20, "it is over the limit of {mebibytes} MiB");
    Ok(bytes)
}

/// A PNG file that a frame should equal.
pub struct Reference {
    path: PathBuf,
    png: Vec<u8>,
}

impl Reference {
    /// Reads it now, so that the file may be written over before the check.
    pub fn read(path: &Path) -> Result<Self> {
        let unreadable = || format!("cannot read {}", path.display());
        let file = File::open(path)
            .with_context(|| format!("{} (--png makes such a file)", unreadable()))?;
        let png = read_at_most(file, LARGEST_PNG_MIB).with_context(unreadable)?;
        Ok(Self { path: path.to_owned(), png })
    }

    /// Fails unless `frame` equals it dot for dot. The error names the cells that differ. A picture
    /// of them goes to `picture`, or else to NAME.diff.png beside the reference.
    pub fn check(&self, frame: &Frame, picture: Option<&Path>) -> Result<()> {
        let name = self.path.display();
        let compared = frame.compare(&self.png);
        let Some(difference) = compared.with_context(|| format!("cannot compare with {name}"))?
        else {
            return Ok(());
        };
        let picture = picture.map_or_else(|| self.path.with_extension("diff.png"), Path::to_owned);
        let mut png = Vec::new();
        difference.write_png(&mut png)?;
        let written = match picture.to_str() {
            Some("-") => std::io::Write::write_all(&mut std::io::stdout(), &png),
            _ => fs::write(&picture, png),
        };
        let shown = match written {
            Ok(()) => format!(
                "{} shows them: red is missing, cyan is extra, yellow has another brightness",
                picture.display()
            ),
            Err(error) => format!("cannot write {}: {error}", picture.display()),
        };
        bail!("the frame is not {name}. {difference}\n{shown}")
    }
}
