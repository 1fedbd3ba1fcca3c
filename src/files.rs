//! Reading and writing, with errors that name the file and never a panic.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use dotclock_sim::Frame;

/// Whether `path` stands for standard input or output.
pub fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

/// Writes to standard output. Unlike `print!`, it survives a closed pipe.
pub fn print(text: impl Display) -> Result<()> {
    write(Path::new("-"), text.to_string().as_bytes())
}

/// Writes a line to standard error, if that can be done.
pub fn tell(message: impl Display) {
    writeln!(io::stderr(), "{message}").ok();
}

/// Writes a file, or standard output for `-`.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    if is_dash(path) {
        let mut output = io::stdout().lock();
        return output
            .write_all(bytes)
            .and_then(|()| output.flush())
            .context("cannot write to standard output");
    }
    fs::write(path, bytes).with_context(|| format!("cannot write {}", path.display()))
}

/// Writes a file so that it is the old one or the new one, whatever happens meanwhile.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    let attempt = || -> Result<()> {
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let mut file = tempfile::NamedTempFile::new_in(target.parent().unwrap_or(&target))?;
        if let Ok(old) = target.metadata() {
            ensure!(old.is_file() && !old.permissions().readonly(), "it is not a writable file");
            file.as_file().set_permissions(old.permissions())?;
        }
        file.write_all(bytes)?;
        file.as_file().sync_all()?;
        file.persist(target)?;
        Ok(())
    };
    attempt().with_context(|| format!("cannot write {}", path.display()))
}

/// Writes a frame, one pixel to a dot.
pub fn write_png(path: &Path, frame: &Frame) -> Result<()> {
    let mut png = Vec::new();
    frame.write_png(&mut png)?;
    write(path, &png)
}

/// Writes a value as one line.
pub fn write_json(path: &Path, value: &serde_json::Value) -> Result<()> {
    write(path, format!("{value}\n").as_bytes())
}

/// What messages call an input.
pub fn name(path: &Path) -> String {
    if is_dash(path) { "standard input".to_owned() } else { path.display().to_string() }
}

/// Opens a file, or standard input for `-`. Gives its length too, if it has one.
pub fn open(path: &Path) -> Result<(Box<dyn Read>, Option<u64>)> {
    if is_dash(path) {
        return Ok((Box::new(io::stdin()), None));
    }
    let file = File::open(path).with_context(|| format!("cannot read {}", path.display()))?;
    let length = file.metadata().ok().filter(fs::Metadata::is_file).map(|metadata| metadata.len());
    Ok((Box::new(file), length))
}

/// The whole of a file, or of standard input for `-`, unless it is longer than `mebibytes`.
pub fn read_at_most(path: &Path, mebibytes: u64) -> Result<Vec<u8>> {
    let bytes = dotclock_live::read_at_most(open(path)?.0, mebibytes);
    bytes.with_context(|| format!("cannot read {}", name(path)))
}
