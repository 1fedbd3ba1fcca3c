//! The terminfo entries, one for each terminal type.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use dotclock_sim::settings::{Setting, Settings};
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

/// The entry for these settings: the type's own, or the one with colours if those are on.
pub(crate) fn name_under(settings: &Settings) -> String {
    let plain = name_of(settings.personality());
    let coloured = format!("{plain}-colour");
    let is_wanted = Setting::find("colour").is_some_and(|colour| settings.get(colour) != 0);
    if is_wanted && SOURCE.contains(&format!("\n{coloured}|")) { coloured } else { plain }
}

/// The nearest entry in ncurses' own database, for a host that lacks ours.
pub fn stock_name(terminal: TerminalType) -> &'static str {
    Personality::from(terminal).stock_terminfo()
}

/// Whether a type starts with tab stops, as its entry's `it` says.
#[cfg(unix)]
pub(crate) fn has_tab_stops(terminal: Personality) -> bool {
    has_number(&name_of(terminal), "it")
}

#[cfg(unix)]
fn has_number(entry: &str, capability: &str) -> bool {
    let lines = SOURCE.lines().skip_while(|line| line.split('|').next() != Some(entry)).skip(1);
    let lines = lines.take_while(|line| line.starts_with(char::is_whitespace));
    lines.flat_map(|line| line.split(',')).map(str::trim).any(|field| {
        field.split_once('#').is_some_and(|(name, _)| name == capability)
            || field.strip_prefix("use=").is_some_and(|other| has_number(other, capability))
    })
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

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn tab_stops_are_read_from_an_entry_or_from_the_one_that_it_uses() {
        for (name, has) in [("z29", true), ("vt52", true), ("hz1500", false), ("regent25", false)] {
            assert_eq!(has_tab_stops(Personality::find(name).unwrap()), has, "{name}");
        }
    }
}
