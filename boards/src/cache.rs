//! The folder that holds the installed tools and earlier builds.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

use crate::Error;

/// How many builds are kept.
const KEPT: usize = 16;
const LOCK: &str = "lock";

/// `DOTCLOCK_CACHE`, or else `dotclock` in the user's cache folder.
pub fn cache_folder() -> Result<PathBuf, Error> {
    let chosen = std::env::var_os("DOTCLOCK_CACHE").filter(|path| !path.is_empty());
    let folder = chosen.map(PathBuf::from).or_else(|| Some(dirs::cache_dir()?.join("dotclock")));
    let folder = folder.ok_or(Error::NoCache)?;
    std::path::absolute(&folder).map_err(Error::file("find", &folder))
}

/// The digest, in hexadecimal.
pub fn sha256(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

/// A folder in the cache, named for what its contents are made from. One process has it at a time.
pub struct Entry {
    /// Where it is.
    pub folder: PathBuf,
    _lock: File,
}

impl Entry {
    /// The entry for these inputs, made if it is new. It waits while another process has it.
    pub fn open<'a>(kind: &str, inputs: impl IntoIterator<Item = &'a [u8]>) -> Result<Self, Error> {
        let digests: String = inputs.into_iter().map(sha256).collect();
        let folder = cache_folder()?.join(kind).join(&sha256(digests.as_bytes())[..16]);
        fs::create_dir_all(&folder).map_err(Error::file("make the cache folder", &folder))?;
        let path = folder.join(LOCK);
        let lock = File::create(&path).and_then(|file| file.lock().map(|()| file));
        Ok(Self { _lock: lock.map_err(Error::file("lock", &path))?, folder })
    }

    /// Removes all but the most recently opened entries of this one's kind. Failing does no harm.
    pub fn evict_old_neighbours(&self) {
        let entries = self.folder.parent().and_then(|kind| fs::read_dir(kind).ok());
        let opened = |folder: PathBuf| {
            Some((fs::metadata(folder.join(LOCK)).ok()?.modified().ok()?, folder))
        };
        let mut entries: Vec<_> =
            entries.into_iter().flatten().filter_map(|entry| opened(entry.ok()?.path())).collect();
        entries.sort();
        for (_, folder) in entries.iter().rev().skip(KEPT) {
            if let Some(_unused) = try_lock(folder) {
                fs::remove_dir_all(folder).ok();
            }
        }
    }
}

fn try_lock(folder: &Path) -> Option<File> {
    File::open(folder.join(LOCK)).ok().filter(|file| file.try_lock().is_ok())
}
