//! The terminfo entries, one for each terminal type.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use dotclock_sim::{Personality, TerminalType};

/// Source for `tic -x`. It refers to no entry outside itself.
pub const SOURCE: &str = dotclock_sim::TERMINFO;

/// The name of a type's entry.
pub fn name(terminal: TerminalType) -> String {
    name_of(terminal.into())
}

/// The same, for any type.
pub fn name_of(terminal: Personality) -> String {
    format!("dotclock-{}", terminal.name())
}

/// The nearest entry in ncurses' own database, for a host that lacks ours.
pub fn stock_name(terminal: TerminalType) -> &'static str {
    Personality::from(terminal).stock_terminfo()
}

/// Compiles the entries into `folder`, unless they are there already.
pub fn install(folder: &Path) -> Result<()> {
    // It is put in place last, and so vouches for the rest.
    let compiled_from = folder.join("source");
    if fs::read_to_string(&compiled_from).is_ok_and(|source| source == SOURCE) {
        return Ok(());
    }
    let unwritable = || format!("cannot write the terminfo entries in {}", folder.display());
    fs::create_dir_all(folder).with_context(unwritable)?;
    let source = tempfile::NamedTempFile::new_in(folder).with_context(unwritable)?;
    fs::write(&source, SOURCE).with_context(unwritable)?;
    let tic = Command::new("tic").args(["-x", "-o"]).args([folder, source.path()]).output();
    let tic = tic.context("cannot run tic, which is in Debian's package ncurses-bin")?;
    ensure!(tic.status.success(), "tic failed: {}", String::from_utf8_lossy(&tic.stderr).trim());
    source.persist(compiled_from).with_context(unwritable)?;
    Ok(())
}
