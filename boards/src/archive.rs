//! A build as `scripts/package-bitstream` packs it: a tar archive, which may be gzipped.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use flate2::read::MultiGzDecoder;

use crate::Error;
use crate::cache::Entry;

/// The largest bitstream, which is text, has under 8 MiB.
const LARGEST_MIB: u64 = 32;
const GZIP_MAGIC: &[u8] = b"\x1f\x8b";

/// Takes the files with these names out of `archive`, wherever they lie in it, and returns the
/// folder in the cache that then holds them. No path in the archive is ever written to.
pub fn unpack(archive: &Path, names: &[&str]) -> Result<PathBuf, Error> {
    let files = read(archive, names).map_err(|cause| Error::NotABuild {
        folder: archive.to_owned(),
        problem: cause.to_string(),
    })?;
    let inputs = files.iter().flat_map(|(name, bytes)| [name.as_bytes(), bytes]);
    let entry = Entry::open("archives", inputs)?;
    entry.evict_old_neighbours();
    for (name, bytes) in &files {
        let path = entry.folder.join(name);
        // Another run may be writing a board from this very file.
        if !fs::read(&path).is_ok_and(|there| there == *bytes) {
            fs::write(&path, bytes).map_err(Error::file("write", &path))?;
        }
    }
    Ok(entry.folder.clone())
}

fn read<'a>(archive: &Path, names: &[&'a str]) -> io::Result<BTreeMap<&'a str, Vec<u8>>> {
    let mut bytes = within_limit(File::open(archive)?)?;
    if bytes.starts_with(GZIP_MAGIC) {
        bytes = within_limit(MultiGzDecoder::new(bytes.as_slice())).map_err(damaged)?;
    }
    let mut files = BTreeMap::new();
    for member in tar::Archive::new(bytes.as_slice()).entries()? {
        let member = member.map_err(damaged)?;
        let path = member.path().map_err(damaged)?.into_owned();
        if let Some(&name) = names.iter().find(|name| path.ends_with(name))
            && files.insert(name, within_limit(member).map_err(damaged)?).is_some()
        {
            return Err(io::Error::other(format!("it has more than one {name}")));
        }
    }
    Ok(files)
}

fn within_limit(input: impl Read) -> io::Result<Vec<u8>> {
    crate::input::read_at_most(input, LARGEST_MIB)
}

/// What tar says of a file of another kind may quote its bytes, so it is left out.
fn damaged(cause: io::Error) -> io::Error {
    match cause.kind() {
        io::ErrorKind::FileTooLarge => cause,
        _ => io::Error::other(
            "it is neither a folder nor a whole .tar.gz archive. If it was downloaded, try again",
        ),
    }
}
