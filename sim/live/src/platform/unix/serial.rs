//! A serial port. The kernel's driver does the handshake, since it alone can do so in time.

use std::fs::File;
use std::io;
use std::os::fd::AsFd;
use std::path::Path;
use std::thread;

use anyhow::{Context, Result, bail, ensure};
use dotclock_map::register::line;
use dotclock_sim::LineFormat;
use dotclock_sim::settings::{self, Settings, handshake};
use rustix::fs::{FlockOperation, Mode, OFlags};
use rustix::io::Errno;
use rustix::termios::{self, ControlModes, InputModes, OptionalActions, SpecialCodeIndex, Termios};

use crate::line::{Ending, FarEnd, Line};

/// Opens and locks a port, and sets it up as the terminal is.
pub fn open(path: &Path, settings: &Settings) -> Result<Line> {
    let name = path.display().to_string();
    let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::NONBLOCK | OFlags::CLOEXEC;
    let port = match rustix::fs::open(path, flags, Mode::empty()) {
        Err(Errno::ACCESS) => {
            bail!("no permission to open {name}. Join the group that owns it, usually dialout")
        }
        opened => opened.with_context(|| format!("cannot open {name}"))?,
    };
    ensure!(termios::isatty(&port), "{name} is not a serial port");
    let lock = rustix::fs::flock(&port, FlockOperation::NonBlockingLockExclusive);
    ensure!(lock != Err(Errno::WOULDBLOCK), "another program is using {name}");
    let format = LineFormat { baud: settings.baud().into(), frame: settings.frame_format() };
    set_up(&port, format, settings).with_context(|| format!("cannot set up {name}"))?;
    let port = File::from(port);
    Ok(Line::new(name, port.try_clone()?, Serial(port)))
}

fn set_up(port: impl AsFd, format: LineFormat, settings: &Settings) -> Result<()> {
    let mut modes = termios::tcgetattr(&port)?;
    describe(&mut modes, format, settings)?;
    Ok(termios::tcsetattr(&port, OptionalActions::Now, &modes)?)
}

fn describe(modes: &mut Termios, format: LineFormat, settings: &Settings) -> Result<()> {
    let handshake = settings.get(settings::HANDSHAKE);
    ensure!(
        handshake != handshake::DTR,
        "this system has no DTR handshake. Set handshake to hardware, software or none"
    );
    modes.make_raw();
    modes.set_speed(format.baud as u32)?;
    // IXON stays off: only the terminal's parser can tell an XOFF from a part of a command.
    modes.input_modes = InputModes::IGNBRK;
    modes.input_modes.set(InputModes::IXOFF, handshake == handshake::SOFTWARE);
    modes.special_codes[SpecialCodeIndex::VSTART] = settings.get(settings::XON);
    modes.special_codes[SpecialCodeIndex::VSTOP] = settings.get(settings::XOFF);

    let has = |bit| format.frame & bit != 0;
    let control = &mut modes.control_modes;
    *control -= ControlModes::CSIZE;
    *control |= if has(line::SEVEN_BITS) { ControlModes::CS7 } else { ControlModes::CS8 };
    *control |= ControlModes::CREAD | ControlModes::CLOCAL;
    control.set(ControlModes::CSTOPB, has(line::TWO_STOP_BITS));
    control.set(ControlModes::PARENB, has(line::PARITY));
    control.set(ControlModes::PARODD, has(line::PARITY_ODD));
    #[cfg(target_os = "linux")]
    control.set(ControlModes::CMSPAR, has(line::PARITY_FIXED));
    #[cfg(not(target_os = "linux"))]
    ensure!(!has(line::PARITY_FIXED), "only Linux has mark and space parity");
    control.set(ControlModes::CRTSCTS, handshake == handshake::HARDWARE);
    Ok(())
}

struct Serial(File);

impl FarEnd for Serial {
    fn ending(&mut self, name: &str, _: Option<io::Error>) -> Option<Ending> {
        Some(Ending::Failed(format!("the line has closed: {name} was unplugged or hung up")))
    }

    fn send_break(&mut self, _: &mut Vec<u8>) {
        // The call lasts as long as the break, and first waits for all output to leave.
        if let Ok(port) = self.0.try_clone() {
            thread::spawn(move || termios::tcsendbreak(port));
        }
    }

    fn follow(&mut self, format: LineFormat, settings: &Settings) -> Result<()> {
        set_up(&self.0, format, settings).context("the serial port keeps its old settings")
    }
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use dotclock_sim::Options;

    use super::*;

    /// A pty drops these bits, so they cannot be read back from one.
    #[test]
    fn parity_and_seven_bits_become_the_flags_of_termios() {
        use ControlModes as Flag;
        let frame_flags = Flag::CSIZE | Flag::PARENB | Flag::PARODD | Flag::CMSPAR;
        let (pty, _pts) = pty_process::blocking::open().unwrap();
        let mut modes = termios::tcgetattr(&pty).unwrap();
        for (parity, flags) in [
            ("mark", Flag::CS7 | Flag::PARENB | Flag::CMSPAR | Flag::PARODD),
            ("space", Flag::CS7 | Flag::PARENB | Flag::CMSPAR),
            ("odd", Flag::CS7 | Flag::PARENB | Flag::PARODD),
            ("even", Flag::CS7 | Flag::PARENB),
            ("none", Flag::CS8),
        ] {
            let settings = Options::default().set("parity", parity).unwrap().settings().unwrap();
            let format = LineFormat { baud: 9600.0, frame: settings.frame_format() };
            describe(&mut modes, format, &settings).unwrap();
            assert_eq!(modes.control_modes & frame_flags, flags, "{parity}");
        }
    }
}
