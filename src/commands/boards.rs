//! `dotclock boards`, and the options that choose a build for one.

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, ValueEnum};
use dotclock_boards::{
    BOARDS, Board, Choices, Error, Host, Keyboard, Oscillator, Picture, Sources, Target, wiring,
};
use dotclock_sim::settings::{HANDSHAKE, Record, Settings, handshake};

use crate::arguments::Usage;
use crate::files;
use crate::font::FontArgs;

/// The name of the terminal without a board around it.
pub const CORE: &str = "core";

/// List the boards and their builds, or show how one is wired
#[derive(Args)]
pub struct Arguments {
    /// The board whose wiring to show
    board: Option<String>,
}

/// Lists the boards, or prints one's wiring.
pub fn run(arguments: Arguments) -> Result<()> {
    if let Some(name) = &arguments.board {
        return files::print(wiring(find(name)?)?);
    }
    let mut text = format!(
        "{CORE:<12} Vendor-neutral Verilog, for `generate`\n  --video native\n  --video vga\n"
    );
    for board in BOARDS {
        let chips: Vec<_> = board.chips.iter().map(|chip| chip.name).collect();
        writeln!(
            text,
            "{:<12} {}: {} (--fpga {})",
            board.name,
            board.title,
            board.family.name,
            chips.join(", ")
        )?;
        for variant in board.variants {
            let options = match variant.oscillator {
                Oscillator::Own(_) => variant.picture.to_string(),
                Oscillator::External(_) => format!("{} --external-oscillator", variant.picture),
            };
            let clock =
                if variant.picture == Picture::Native { "dot_clock" } else { "pixel_clock" };
            for clock in variant.clocks().iter().filter(|each| each.name == clock) {
                let (mhz, ppm) = (clock.actual_hz / 1e6, clock.error_ppm().round() + 0.0);
                writeln!(text, "  --video {options:<29} picture at {mhz:.6} MHz ({ppm:+} ppm)")?;
            }
        }
    }
    files::print(text)
}

/// A real board.
pub fn find(name: &str) -> Result<&'static Board> {
    if name.eq_ignore_ascii_case(CORE) {
        let message = "core is only Verilog, for `dotclock generate`: `dotclock boards` lists the real boards";
        return Err(Usage(message.to_owned()).into());
    }
    Board::find(name).map_err(as_usage)
}

/// The options that choose one of a board's builds.
#[derive(Args)]
#[command(next_help_heading = "Board")]
pub struct TargetArgs {
    /// The picture [default: vga, or dvi on a board without it; native for the core]
    #[arg(long)]
    pub video: Option<PictureArg>,
    /// The board's FPGA, where it is sold with several; `dotclock boards` lists them
    #[arg(long, value_name = "CHIP")]
    pub fpga: Option<String>,
    /// Where the host computer is plugged in [default: rs232]
    #[arg(long)]
    host: Option<HostArg>,
    /// The keyboard that it takes [default: ps2]
    #[arg(long)]
    keyboard: Option<KeyboardArg>,
    /// Run from an added 14.784 MHz oscillator
    #[arg(long)]
    external_oscillator: bool,
    /// Take the pins from this edited copy of the board's constraint file
    #[arg(long, value_name = "FILE")]
    constraints: Option<PathBuf>,
    /// The font.
    #[command(flatten)]
    pub font: FontArgs,
}

impl TargetArgs {
    /// The build and its sources, with these factory defaults.
    pub fn sources(&self, board: &'static Board, defaults: &Record) -> Result<(Target, Sources)> {
        let target = self.target(board)?;
        let handshake = Settings::resolve(defaults.as_bytes(), None).get(HANDSHAKE);
        if target.host == Host::Usb && matches!(handshake, handshake::HARDWARE | handshake::DTR) {
            files::tell(
                "warning: the USB bridge has no handshake lines, so nothing will stop the host. \
                 Use --set handshake=software",
            );
        }
        let sources = Sources::board(&target, defaults.as_bytes())?;
        Ok((target, sources))
    }

    /// The build that the options choose.
    pub fn target(&self, board: &'static Board) -> Result<Target> {
        let choices = Choices {
            picture: self.picture(),
            fpga: self.fpga.clone(),
            host: if matches!(self.host, Some(HostArg::Usb)) { Host::Usb } else { Host::Rs232 },
            external_oscillator: self.external_oscillator,
            constraints: self.constraints.clone(),
        };
        let mut target =
            Target::with_keyboard(board, &choices, self.keyboard()).map_err(as_usage)?;
        target.font = self.font.font(target.variant.picture.video())?;
        Ok(target)
    }

    /// The kind of keyboard.
    pub fn keyboard(&self) -> Keyboard {
        if matches!(self.keyboard, Some(KeyboardArg::Usb)) { Keyboard::Usb } else { Keyboard::Ps2 }
    }

    /// The picture that was asked for, if any.
    pub fn picture(&self) -> Option<Picture> {
        self.video.map(|video| match video {
            PictureArg::Native => Picture::Native,
            PictureArg::Vga => Picture::Vga,
            PictureArg::Dvi => Picture::Dvi,
        })
    }

    /// Whether any is given that means nothing without a board.
    pub fn need_a_board(&self) -> bool {
        self.fpga.is_some()
            || self.host.is_some()
            || self.external_oscillator
            || self.constraints.is_some()
    }
}

/// The values of `--video`, for a board.
#[derive(Clone, Copy, ValueEnum)]
pub enum PictureArg {
    /// The H-29's raster at logic levels, for its CRT or a scaler
    Native,
    /// 640x480, analogue
    Vga,
    /// 640x480, for a DVI or HDMI input
    Dvi,
}

#[derive(Clone, Copy, ValueEnum)]
enum HostArg {
    /// The main RS-232 port
    Rs232,
    /// The board's USB serial bridge, so that no RS-232 parts are needed
    Usb,
}

#[derive(Clone, Copy, ValueEnum)]
enum KeyboardArg {
    /// PS/2
    Ps2,
    /// USB, at low or full speed, with or without a hub
    Usb,
}

fn as_usage(error: Error) -> anyhow::Error {
    match error {
        Error::Choice(message) => Usage(message).into(),
        other => other.into(),
    }
}
