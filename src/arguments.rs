//! Options that several commands share.

use std::fmt;

use clap::{Args, ValueEnum};
use dotclock_sim::settings::Record;
use dotclock_sim::{Backend, Engine, Error, Options, Video, set_by_name};

/// Wrong usage that only shows after parsing. The exit status is then 2.
#[derive(Debug)]
pub struct Usage(pub String);

impl fmt::Display for Usage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Usage {}

/// The options that give settings.
#[derive(Args)]
#[command(next_help_heading = "Settings")]
pub struct SettingArgs {
    /// The terminal type; `dotclock terminals` lists them
    #[arg(long, value_name = "TYPE")]
    pub terminal: Option<String>,
    /// The line's speed, from 75 to 3000000
    #[arg(long, value_name = "N")]
    pub baud: Option<String>,
    /// Any setting; `dotclock settings` lists them. May be repeated
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_and_value)]
    pub set: Vec<(String, String)>,
}

impl SettingArgs {
    fn pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        let named = [("terminal", &self.terminal), ("baud", &self.baud)];
        let named = named.into_iter().filter_map(|(key, value)| Some((key, value.as_deref()?)));
        self.set.iter().map(|(key, value)| (key.as_str(), value.as_str())).chain(named)
    }

    /// As factory defaults.
    pub fn record(&self) -> Result<Record, Error> {
        let mut record = Record::default();
        self.pairs().try_for_each(|(key, value)| set_by_name(&mut record, key, value))?;
        Ok(record)
    }

    /// As overrides of what a simulated terminal has saved.
    pub fn apply(&self, options: Options) -> Result<Options, Error> {
        self.record()?;
        self.pairs().try_fold(options, |options, (key, value)| options.set(key, value))
    }
}

fn key_and_value(text: &str) -> Result<(String, String), &'static str> {
    let (key, value) = text.split_once('=').ok_or("write it as KEY=VALUE, such as wrap=off")?;
    Ok((key.to_owned(), value.to_owned()))
}

/// The values of `--engine`.
#[derive(Clone, Copy, Default, ValueEnum)]
pub enum EngineArg {
    /// The Verilated gateware, running the real firmware
    #[default]
    Rtl,
    /// The same gateware, translated into Rust: the same pins, about real time
    RtlRust,
    /// The firmware compiled for this computer: much faster
    Model,
}

impl EngineArg {
    /// The default options, with this engine.
    pub fn options(self) -> Options {
        match self {
            Self::Rtl => Options::default(),
            Self::RtlRust => Options::default().backend(Backend::Rust),
            Self::Model => Options::default().engine(Engine::Model),
        }
    }
}

/// The values of `--video`, for a simulation.
#[derive(Clone, Copy, Default, ValueEnum)]
pub enum VideoArg {
    /// The H-29's raster: 640x250
    #[default]
    Native,
    /// 640x480, which DVI carries too
    #[value(alias = "dvi")]
    Vga,
}

impl From<VideoArg> for Video {
    fn from(video: VideoArg) -> Self {
        match video {
            VideoArg::Native => Self::Native,
            VideoArg::Vga => Self::Vga,
        }
    }
}
