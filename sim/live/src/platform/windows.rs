//! Windows, which has serial ports but no ptys. This has never been run.

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use dotclock_map::register::line;
use dotclock_sim::LineFormat;
use dotclock_sim::settings::{self, Settings, handshake};
use serialport::{DataBits, FlowControl, Parity, SerialPort, StopBits};

use crate::line::{Ending, FarEnd, Line};

/// Always fails: Windows' console would send what only an xterm can show.
pub fn start_program(_: &[OsString], _: &Settings, _: &dyn Fn(&str)) -> Result<Line> {
    bail!("a program needs a Unix pty. On Windows, use --serial or --connect")
}

/// Opens a port such as COM3, and sets it up as the terminal is.
pub fn open_serial(path: &Path, settings: &Settings) -> Result<Line> {
    let name = path.display().to_string();
    let port = serialport::new(&name, settings.baud()).timeout(Duration::from_millis(1)).open();
    let port = port.with_context(|| format!("cannot open {name}"))?;
    let mut serial = Serial(port.try_clone()?);
    let format = LineFormat { baud: settings.baud().into(), frame: settings.frame_format() };
    serial.follow(format, settings).with_context(|| format!("cannot set up {name}"))?;
    Ok(Line::new(name, port, serial))
}

struct Serial(Box<dyn SerialPort>);

impl FarEnd for Serial {
    fn ending(&mut self, name: &str, _: Option<io::Error>) -> Option<Ending> {
        Some(Ending::Failed(format!("the line has closed: {name} was unplugged")))
    }

    fn send_break(&mut self, _: &mut Vec<u8>) {
        if self.0.set_break().is_ok() {
            std::thread::sleep(Duration::from_millis(250));
            self.0.clear_break().ok();
        }
    }

    fn follow(&mut self, format: LineFormat, settings: &Settings) -> Result<()> {
        let has = |bit| format.frame & bit != 0;
        ensure!(!has(line::PARITY_FIXED), "only Linux has mark and space parity");
        let port = &mut self.0;
        port.set_flow_control(match settings.get(settings::HANDSHAKE) {
            handshake::SOFTWARE => FlowControl::Software,
            handshake::HARDWARE => FlowControl::Hardware,
            handshake::DTR => bail!("this system has no DTR handshake"),
            _ => FlowControl::None,
        })?;
        port.set_baud_rate(format.baud as u32)?;
        port.set_data_bits(if has(line::SEVEN_BITS) { DataBits::Seven } else { DataBits::Eight })?;
        port.set_stop_bits(if has(line::TWO_STOP_BITS) { StopBits::Two } else { StopBits::One })?;
        Ok(port.set_parity(match (has(line::PARITY), has(line::PARITY_ODD)) {
            (false, _) => Parity::None,
            (true, true) => Parity::Odd,
            (true, false) => Parity::Even,
        })?)
    }
}
