use std::fs;
use std::io::{ErrorKind, Read};
use std::path::Path;

use anyhow::{Context, Result};
use dotclock_sim::{Error, SETTINGS_AREA_BYTES};

use crate::files;

/// The file behind `--flash`. One of another size is cut or padded to make the area.
pub struct FlashFile<'a> {
    path: &'a Path,
    /// As they were read.
    bytes: Vec<u8>,
}

impl<'a> FlashFile<'a> {
    /// No flash chip that a board has is larger.
    const MOST_BYTES: u64 = 16 << 20;

    /// Reads the file, or makes a blank one.
    pub fn open(path: &'a Path) -> Result<Self> {
        let mut bytes = Vec::new();
        match fs::File::open(path)
            .and_then(|file| file.take(Self::MOST_BYTES + 1).read_to_end(&mut bytes))
        {
            Err(error) if error.kind() == ErrorKind::NotFound => {
                files::replace(path, &[0xff; SETTINGS_AREA_BYTES])?
            }
            Err(error) => {
                return Err(error).with_context(|| format!("cannot read {}", path.display()));
            }
            Ok(0 | SETTINGS_AREA_BYTES) => {}
            Ok(length) if length as u64 > Self::MOST_BYTES => {
                return Err(Error::FlashSize(length).into());
            }
            Ok(length) => files::tell(format_args!(
                "warning: {}: {}",
                path.display(),
                Error::FlashSize(length)
            )),
        }
        Ok(Self { path, bytes })
    }

    /// The settings area that it stands for.
    pub fn area(&self) -> Vec<u8> {
        let mut area = self.bytes.clone();
        area.resize(SETTINGS_AREA_BYTES, 0xff);
        area
    }

    /// Replaces the file with `area`.
    pub fn write_back(self, area: &[u8]) -> Result<()> {
        if !matches!(self.bytes.len(), 0 | SETTINGS_AREA_BYTES) {
            self.keep_a_copy()?;
        }
        files::replace(self.path, area)
    }

    /// A file of the wrong size may have been named by mistake.
    fn keep_a_copy(&self) -> Result<()> {
        let mut copy = self.path.as_os_str().to_owned();
        while Path::new(&copy).symlink_metadata().is_ok() {
            copy.push(".old");
        }
        let copy = Path::new(&copy);
        fs::copy(self.path, copy).with_context(|| format!("cannot write {}", copy.display()))?;
        files::tell(format_args!("note: what it held is now in {}", copy.display()));
        Ok(())
    }
}
