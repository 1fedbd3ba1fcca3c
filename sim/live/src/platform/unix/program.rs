//! A program on a pty. Closing the pty hangs it up, as a dropped line would.

use std::env;
use std::ffi::OsString;
use std::io;
use std::process::Child;

use anyhow::{Context, Result};
use dotclock_map::{COLUMNS, ROWS};
use dotclock_sim::settings::{self, Settings};
use dotclock_sim::text;
use pty_process::Size;
use pty_process::blocking::{Command, Pts};
use rustix::termios::{self, InputModes, OptionalActions, OutputModes, SpecialCodeIndex};

use super::entry;
use crate::line::{Ending, FarEnd, Line};
use crate::{config, terminfo};

/// These describe the terminal that dotclock itself was started from.
const STALE_VARIABLES: [&str; 7] =
    ["COLUMNS", "LINES", "TERMCAP", "COLORTERM", "TERM_PROGRAM", "VTE_VERSION", "WINDOWID"];

/// Starts `command` or, if that is empty, the user's shell. `tell` gets any warning.
pub fn start(command: &[OsString], settings: &Settings, tell: &dyn Fn(&str)) -> Result<Line> {
    let shell = env::var_os("SHELL").filter(|shell| !shell.is_empty());
    let shell = shell.unwrap_or_else(|| "/bin/sh".into());
    let (program, arguments) = command.split_first().unwrap_or((&shell, &[]));
    let name = program.to_string_lossy().into_owned();

    let (pty, pts) = pty_process::blocking::open().context("cannot open a pty")?;
    pty.resize(Size::new(ROWS as u16 - 1, COLUMNS as u16))?;
    describe_terminal(&pts, settings)?;

    let command = Command::new(program).args(arguments);
    let command = STALE_VARIABLES.iter().fold(command, Command::env_remove);
    let terminal = settings.personality();
    let folder = config::folder().map(|folder| folder.join("terminfo"));
    let command = match folder.and_then(|folder| terminfo::install(&folder).map(|()| folder)) {
        Ok(folder) => command.env("TERM", entry::name_under(settings)).env("TERMINFO", folder),
        Err(error) => {
            let stock = terminal.stock_terminfo();
            tell(&format!("warning: {error:#}. TERM is {stock} instead"));
            command.env("TERM", stock)
        }
    };
    let child = heeding_the_terminal(command).spawn(pts);
    let child = child.map_err(|error| anyhow::anyhow!("cannot run {name}: {error}"))?;
    rustix::io::ioctl_fionbio(&pty, true)?;
    Ok(Line::new(name, pty, Program(child)))
}

/// `nohup` and a script's `&` have signals ignored, and the program would inherit that.
#[allow(unsafe_code)]
fn heeding_the_terminal(command: Command) -> Command {
    // SAFETY: `signal` is among the functions that may be called between fork and exec.
    unsafe {
        command.pre_exec(|| {
            for signal in [libc::SIGHUP, libc::SIGINT, libc::SIGQUIT] {
                libc::signal(signal, libc::SIG_DFL);
            }
            Ok(())
        })
    }
}

/// What `stty` would be told on a real line.
fn describe_terminal(pts: &Pts, settings: &Settings) -> Result<()> {
    let mut modes = termios::tcgetattr(pts)?;
    modes.set_speed(settings.baud())?;
    modes.input_modes.set(InputModes::IUTF8, text::takes_utf8(settings));
    if !entry::has_tab_stops(settings.personality()) {
        // The driver then sends spaces.
        modes.output_modes |= OutputModes::TAB3;
    }
    let sends_delete = settings.is_on(settings::BACKSPACE);
    modes.special_codes[SpecialCodeIndex::VERASE] = if sends_delete { 0x7f } else { 0x08 };
    Ok(termios::tcsetattr(pts, OptionalActions::Now, &modes)?)
}

struct Program(Child);

impl FarEnd for Program {
    /// A program may close its terminal and go on, so only its exit ends the line.
    fn ending(&mut self, name: &str, _: Option<io::Error>) -> Option<Ending> {
        Some(match self.0.try_wait().transpose()? {
            Ok(status) if status.success() => Ending::Clean(format!("{name} has ended")),
            Ok(status) => Ending::Failed(format!("{name} has ended with {status}")),
            Err(error) => Ending::Failed(format!("{name} is lost: {error}")),
        })
    }

    /// What it leaves in the background may hold the pty open.
    fn has_left(&mut self) -> bool {
        !matches!(self.0.try_wait(), Ok(None))
    }
}
