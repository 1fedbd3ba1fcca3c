//! The options of `sim` that choose its keyboard.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use dotclock_sim::usb::Plugged;
use dotclock_sim::{Options, Simulator};

use crate::arguments::Usage;
use crate::files;

/// What is plugged in, and whether its lines are recorded.
#[derive(Args)]
pub struct KeyboardArgs {
    /// The keyboard that types the keys
    #[arg(long, value_enum, default_value_t)]
    keyboard: Kind,
    /// Write the USB keyboard's two lines as a VCD, with the signals dp and dm
    #[arg(long, value_name = "FILE")]
    usb_capture: Option<PathBuf>,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Kind {
    /// PS/2
    #[default]
    Ps2,
    /// USB, at low speed
    UsbLow,
    /// USB, at full speed
    UsbFull,
    /// USB, at low speed behind a full-speed hub
    UsbHub,
}

impl KeyboardArgs {
    /// Plugs it in.
    pub fn apply(&self, options: &mut Options) -> Result<()> {
        options.usb = match self.keyboard {
            Kind::Ps2 => None,
            Kind::UsbLow => Some(Plugged::LowSpeed),
            Kind::UsbFull => Some(Plugged::FullSpeed),
            Kind::UsbHub => Some(Plugged::BehindHub),
        };
        options.usb_capture = self.usb_capture.is_some();
        let usage = |message: &str| Usage(message.to_owned());
        ensure!(
            options.usb.is_some() || !options.usb_capture,
            usage("--usb-capture needs --keyboard usb-low, usb-full or usb-hub")
        );
        ensure!(
            !self.usb_capture.as_deref().is_some_and(files::is_dash),
            usage("--usb-capture needs a file, since standard output has the screen")
        );
        Ok(())
    }

    /// Writes the recording, if one was asked for.
    pub fn write_capture(&self, simulator: &mut Simulator) -> Result<()> {
        match (&self.usb_capture, simulator.usb().and_then(|socket| socket.capture())) {
            (Some(path), Some(capture)) => files::write(path, capture.to_vcd().as_bytes()),
            _ => Ok(()),
        }
    }
}
