//! Has the Rust back end write the gateware, once for each raster.

use std::path::PathBuf;
use std::{env, fs, io};

use dotclock_hdl::Video;
use dotclock_hdl::rust::Interface;
use dotclock_signals::{CLOCKS, INPUTS, MEMORIES, OUTPUTS, PROBES, output_bit, sample, usb};

/// What changes on few clocks, and so is evaluated on few. A mistake here only costs speed.
const RESTING: &[&str] = &[
    "display",
    "display.pipeline.fifty_hz",
    "display.pipeline.invert_hsync",
    "display.pipeline.invert_vsync",
    "display.pipeline.painter.tube",
    "display.pipeline.painter.wants_colour",
    "display.pipeline.painter.wants_contrast",
    "display.pipeline.started",
    "engine",
    "flash_selected",
    "keyboard",
    "reason",
    "serial",
    "spi",
    "supervisor",
    "timers",
    "usb_answered",
];

/// Within those: what counts all the time, or copies a busy bit that is often high.
const BUSY: &[&str] = &[
    "display.pipeline",
    "display.sequencer.freed",
    "display.sequencer.wanted",
    "display.sequencer.was_freed",
    "display.sequencer.was_wanted",
    "serial.host_in.timer.phase",
    "serial.host_out.timer.phase",
    "timers.clocks_left",
];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let pins: Vec<_> = OUTPUTS.iter().copied().zip((0..).map(output_bit)).collect();
    let outputs = [("outputs", &pins[..]), ("picture", sample::PINS)];
    let mut interface = Interface::default();
    (interface.clocks, interface.inputs, interface.outputs) = (CLOCKS, INPUTS, &outputs);
    (interface.probes, interface.memories) = (PROBES, MEMORIES);
    (interface.resting, interface.busy) = (RESTING, BUSY);

    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    fs::write(out.join("usb.rs"), usb_host())?;
    fs::write(out.join("native.rs"), dotclock_hdl::rust(Video::Native, &interface))?;
    fs::write(out.join("vga.rs"), dotclock_hdl::rust(Video::Vga, &interface))
}

fn usb_host() -> String {
    let inputs: Vec<_> = usb::INPUTS.iter().map(|&(pin, _)| pin).collect();
    let mut interface = Interface::default();
    (interface.clocks, interface.inputs) = (usb::CLOCKS, &inputs);
    interface.outputs = &[("outputs", usb::OUTPUTS)];
    dotclock_hdl::usb::rust(&interface)
}
