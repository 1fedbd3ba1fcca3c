//! `dotclock generate`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::Args;
use dotclock_boards::{Core, Picture, Sources};
use dotclock_image::Family;
use dotclock_sim::settings::{Record, Settings, TERMINAL};
use dotclock_sim::{Personality, set_by_name};

use super::boards::{self, CORE, TargetArgs};
use crate::arguments::{SettingArgs, Usage};
use crate::files;

/// Write the Verilog and its memory images; for a board, all that a synthesis flow needs
#[derive(Args)]
pub struct Arguments {
    /// `dotclock boards` lists them
    #[arg(long, default_value = CORE)]
    board: String,
    /// The folder to write to
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// For a smaller core: only these families of terminal types, with commas between
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = family)]
    families: Vec<&'static Family>,
    /// For a smaller core: Setup has only its menus on line 25
    #[arg(long)]
    no_setup_pages: bool,
    #[command(flatten)]
    target: TargetArgs,
    #[command(flatten)]
    settings: SettingArgs,
}

/// Writes the Verilog and the files that go with it.
pub fn run(arguments: Arguments) -> Result<()> {
    let Arguments { board, out, families, no_setup_pages, target, settings } = arguments;
    let mut defaults = settings.record()?;
    let sources = if board.eq_ignore_ascii_case(CORE) {
        ensure!(
            !target.need_a_board(),
            Usage(
                "--fpga, --host, --external-oscillator and --constraints need a real --board"
                    .to_owned()
            )
        );
        let mut core = Core::new(target.picture().unwrap_or(Picture::Native).video());
        core.setup_pages = !no_setup_pages;
        core.font = target.font.font(core.video)?;
        core.keyboard = target.keyboard();
        if !families.is_empty() {
            start_within(&families, &mut defaults)?;
            core.families = families;
        }
        Sources::of_core(&core, defaults.as_bytes())?
    } else {
        let message =
            "leaving out firmware is for the core: a board keeps it all in its flash chip";
        ensure!(families.is_empty() && !no_setup_pages, Usage(message.to_owned()));
        target.sources(boards::find(&board)?, &defaults)?.1
    };
    sources.write(&out)?;
    files::tell(format_args!(
        "wrote {} to {}",
        sources.names().collect::<Vec<_>>().join(", "),
        out.display()
    ));
    Ok(())
}

/// The family of this name, or of the type that has it.
fn family(name: &str) -> Result<&'static Family, String> {
    let named = Family::all().iter().find(|family| family.name().eq_ignore_ascii_case(name));
    named.or_else(|| Personality::find(name).map(Family::of)).ok_or_else(|| {
        let names: Vec<_> = Family::all().iter().map(Family::name).collect();
        format!("the families are {}", names.join(", "))
    })
}

/// Makes the factory type one of `families`, unless another was asked for, which is an error.
fn start_within(families: &[&Family], defaults: &mut Record) -> Result<()> {
    let terminal = Settings::resolve(defaults.as_bytes(), None).personality();
    if !families.contains(&Family::of(terminal)) {
        let (name, family) = (terminal.name(), terminal.family());
        let message = format!("--terminal {name} needs {family} among the --families");
        ensure!(!defaults.contains(TERMINAL), Usage(message));
        let first = families.iter().flat_map(|family| family.types()).next().unwrap_or(terminal);
        set_by_name(defaults, "terminal", first.name())?;
    }
    Ok(())
}
