//! The options that attach the terminal to a live host, for `run` and `sim --script`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use dotclock_live::{Protocol, Target};

/// At most one host.
#[derive(Args)]
pub struct LineArgs {
    /// The program to run on a pty, and its arguments
    #[arg(last = true, group = "line")]
    command: Vec<OsString>,
    /// Attach to a serial port
    #[arg(long, value_name = "DEVICE", group = "line")]
    serial: Option<PathBuf>,
    /// Attach to a TCP address
    #[arg(long, value_name = "HOST:PORT", group = "line", value_parser = host_and_port)]
    connect: Option<String>,
    /// What the TCP connection carries
    #[arg(long, value_enum, default_value_t, requires = "connect")]
    protocol: ProtocolArg,
}

impl LineArgs {
    /// The first word after `--`.
    pub fn first_word(&self) -> Option<&Path> {
        self.command.first().map(Path::new)
    }

    /// The host that is named, if any.
    pub fn target(&self) -> Option<Target> {
        let protocol = match self.protocol {
            ProtocolArg::Auto => Protocol::Auto,
            ProtocolArg::Raw => Protocol::Raw,
            ProtocolArg::Telnet => Protocol::Telnet,
        };
        match (&self.serial, &self.connect, &self.command[..]) {
            (Some(port), ..) => Some(Target::Serial(port.clone())),
            (_, Some(address), _) => Some(Target::Network(address.clone(), protocol)),
            (.., []) => None,
            (.., command) => Some(Target::program(command)),
        }
    }
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum ProtocolArg {
    /// Telnet if the host begins with a telnet command, and otherwise raw
    #[default]
    Auto,
    /// Every byte is data
    Raw,
    /// Telnet, whatever the host begins with
    Telnet,
}

fn host_and_port(text: &str) -> Result<String, &'static str> {
    let is_whole = |(host, port): (&str, &str)| !host.is_empty() && port.parse::<u16>().is_ok();
    let address = text.rsplit_once(':').is_some_and(is_whole).then(|| text.to_owned());
    address.ok_or("write it as HOST:PORT, such as localhost:2323")
}
