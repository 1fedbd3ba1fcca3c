//! `dotclock settings` and `dotclock terminals`.

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use dotclock_image::{Family, STACK_BYTES};
use dotclock_map::memory::{DATA_BYTES, PROGRAM_BYTES};
use dotclock_sim::settings::{Record, Setting, Settings};
use dotclock_sim::{Personality, set_by_name};
use serde_json::{Value, json};

use crate::files;

/// List the terminal types
#[derive(Args)]
pub struct TerminalsArguments {
    /// Write each type's family and what it takes of the memories, in bytes; - is standard output
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
}

fn figures(terminal: Personality) -> Value {
    let family = Family::of(terminal);
    json!({
        "name": terminal.name(),
        "family": family.name(),
        "program_bytes": family.program_bytes(),
        "program_room": PROGRAM_BYTES,
        "static_bytes": family.static_bytes(),
        "static_room": DATA_BYTES as usize - STACK_BYTES,
        "stack_bytes": family.deepest_stack().map(|(bytes, _)| bytes),
        "stack_room": STACK_BYTES,
    })
}

/// Prints the types, or writes their figures.
pub fn terminals(arguments: TerminalsArguments) -> Result<()> {
    if let Some(path) = &arguments.json {
        files::write_json(path, &Personality::all().map(figures).collect())?;
        if files::is_dash(path) {
            return Ok(());
        }
    }
    let mut text = String::new();
    for terminal in Personality::all() {
        let aliases = terminal.aliases().join(", ");
        let aliases = if aliases.is_empty() { aliases } else { format!(" (also {aliases})") };
        writeln!(text, "{:<9} {}{aliases}", terminal.name(), terminal.description())?;
    }
    files::print(text)
}

/// Lists the settings.
pub fn settings() -> Result<()> {
    let mut defaults = Vec::new();
    for terminal in Personality::all() {
        let mut record = Record::default();
        set_by_name(&mut record, "terminal", terminal.name())?;
        defaults.push((terminal.name(), Settings::resolve(record.as_bytes(), None)));
    }
    let mut text = String::new();
    for setting in Setting::all() {
        let usual = defaults[0].1.text(setting).to_string();
        write!(
            text,
            "{}={}\n    {}\n    Default: {usual:?}",
            setting.key(),
            setting.choices(),
            setting.help().trim()
        )?;
        for (terminal, settings) in defaults.iter().filter(|_| setting.key() != "terminal") {
            let own = settings.text(setting).to_string();
            if own != usual {
                write!(text, "; {own:?} for {terminal}")?;
            }
        }
        text.push('\n');
        let types = Personality::all().filter(|&each| setting.label_in(each).is_some());
        let types: Vec<_> = types.map(Personality::name).collect();
        if (1..Personality::all().len()).contains(&types.len()) {
            writeln!(text, "    In the Setup of: {}", types.join(", "))?;
        }
    }
    files::print(text)
}
