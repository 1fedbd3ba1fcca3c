//! The user's configuration folder, and the file there that stands for the flash chip.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, bail};
use dotclock_map::memory::FLASH_SETTINGS_BYTES;

/// As the XDG Base Directory Specification has it, under which a relative path does not count.
pub fn folder() -> Result<PathBuf> {
    let absolute = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let base = absolute("XDG_CONFIG_HOME").or_else(|| Some(absolute("HOME")?.join(".config")));
    let base = base.or_else(|| absolute("APPDATA"));
    let base = base.context("there is no configuration folder: set HOME or XDG_CONFIG_HOME")?;
    Ok(base.join("dotclock"))
}

/// The settings area that `path` holds, unless nothing was ever saved there.
pub fn load(path: &Path) -> Result<Option<Vec<u8>>> {
    let unreadable = || format!("cannot read the settings in {}", path.display());
    match fs::metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        found => {
            if found.with_context(unreadable)?.len() != u64::from(FLASH_SETTINGS_BYTES) {
                bail!(
                    "{} is not a settings file, which has {FLASH_SETTINGS_BYTES} bytes. \
                     Move it away to start on the defaults",
                    path.display()
                );
            }
        }
    }
    fs::read(path).map(Some).with_context(unreadable)
}

/// Leaves the old file or the new one, whatever happens meanwhile.
pub fn store(path: &Path, area: &[u8]) -> Result<()> {
    let attempt = || -> Result<()> {
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let folder = target.parent().unwrap_or(&target);
        fs::create_dir_all(folder)?;
        let mut file = tempfile::NamedTempFile::new_in(folder)?;
        file.write_all(area)?;
        file.as_file().sync_all()?;
        file.persist(&target)?;
        Ok(())
    };
    attempt().with_context(|| format!("cannot save the settings in {}", path.display()))
}
