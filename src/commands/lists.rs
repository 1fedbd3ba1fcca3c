//! `dotclock settings` and `dotclock terminals`.

use std::fmt::Write;

use anyhow::Result;
use dotclock_sim::settings::{Record, Setting, Settings};
use dotclock_sim::{TerminalType, set_by_name};

use crate::files;

/// Lists the terminal types.
pub fn terminals() -> Result<()> {
    let mut text = String::new();
    for terminal in TerminalType::ALL {
        let aliases = terminal.aliases().join(", ");
        let aliases = if aliases.is_empty() { aliases } else { format!(" (also {aliases})") };
        writeln!(text, "{:<9} {}{aliases}", terminal.name(), terminal.description())?;
    }
    files::print(text)
}

/// Lists the settings.
pub fn settings() -> Result<()> {
    let mut defaults = Vec::new();
    for terminal in TerminalType::ALL {
        let mut record = Record::default();
        set_by_name(&mut record, "terminal", terminal.name())?;
        defaults.push((terminal.name(), Settings::resolve(record.as_bytes(), None)));
    }
    let mut text = String::new();
    for setting in Setting::ALL {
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
        let types = TerminalType::ALL.into_iter().filter(|&each| setting.label(each).is_some());
        let types: Vec<_> = types.map(TerminalType::name).collect();
        if (1..TerminalType::ALL.len()).contains(&types.len()) {
            writeln!(text, "    In the Setup of: {}", types.join(", "))?;
        }
    }
    files::print(text)
}
