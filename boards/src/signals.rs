//! The ports that a constraint file may name, and a build's check that it has what it needs.

use std::collections::HashMap;

use crate::constraints::Pin;
use crate::{Family, Keyboard, Picture};

/// Which way a signal goes, seen from the FPGA.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    In,
    Out,
    OpenDrain,
    Both,
}

/// When a port must be there.
#[derive(Clone, Copy)]
enum Need {
    Always,
    Optional,
    /// With these pictures. With others there is no such signal.
    With(&'static [Picture]),
    /// Likewise, with this kind of keyboard.
    For(Keyboard),
}

/// Something that a board can put on its pins.
pub struct Signal {
    /// Its name in a constraint file.
    pub name: &'static str,
    /// Which way it goes.
    pub direction: Direction,
    /// Zero for any number of pins.
    width: usize,
    need: Need,
    /// What the wiring sheet says of it.
    pub meaning: &'static str,
}

use Direction::{Both, In, OpenDrain, Out};
use Need::{Always, For, Optional, With};

const NATIVE: Need = With(&[Picture::Native]);
const VGA: Need = With(&[Picture::Vga]);
const SYNCED: Need = With(&[Picture::Native, Picture::Vga]);
const DVI: Need = With(&[Picture::Dvi]);

const fn signal(
    name: &'static str,
    direction: Direction,
    width: usize,
    need: Need,
    meaning: &'static str,
) -> Signal {
    Signal { name, direction, width, need, meaning }
}

#[rustfmt::skip]
static SIGNALS: &[Signal] = &[
    signal("oscillator", In, 1, Always, "clock"),
    signal("button", In, 1, Optional, "reset; held for 3 s, factory defaults"),
    signal("setup_lock", In, 1, Optional, "jumper that locks Setup"),
    signal("rxd", In, 1, Always, "main port: received data"),
    signal("txd", Out, 1, Always, "main port: transmitted data"),
    signal("cts_n", In, 1, Optional, "main port: clear to send"),
    signal("rts_n", Out, 1, Optional, "main port: request to send"),
    signal("dtr_n", Out, 1, Optional, "main port: data terminal ready"),
    signal("dsr_n", In, 1, Optional, "main port: data set ready"),
    signal("dcd_n", In, 1, Optional, "main port: carrier detect"),
    signal("aux_rxd", In, 1, Optional, "second port: received data"),
    signal("aux_txd", Out, 1, Optional, "second port: transmitted data"),
    signal("aux_cts_n", In, 1, Optional, "second port: device is ready"),
    signal("aux_rts_n", Out, 1, Optional, "second port: request to send"),
    signal("usb_rxd", In, 1, Optional, "data from the USB bridge"),
    signal("usb_txd", Out, 1, Optional, "data to the USB bridge"),
    signal("ps2_clock", OpenDrain, 1, For(Keyboard::Ps2), "keyboard clock"),
    signal("ps2_data", OpenDrain, 1, For(Keyboard::Ps2), "keyboard data"),
    signal("keyboard_dp", Both, 1, For(Keyboard::Usb), "USB keyboard: D+"),
    signal("keyboard_dm", Both, 1, For(Keyboard::Usb), "USB keyboard: D-"),
    signal("usb_oscillator", In, 1, Optional, "12 MHz, for the USB host"),
    signal("flash_cs_n", Out, 1, Always, "flash select"),
    signal("flash_sck", Out, 1, Always, "flash clock"),
    signal("flash_mosi", Out, 1, Always, "data to the flash"),
    signal("flash_miso", In, 1, Always, "data from the flash"),
    signal("beeper", Out, 1, Optional, "1 kHz square wave"),
    signal("audio_left", Out, 4, Optional, "beeper, to a 4-bit DAC"),
    signal("audio_right", Out, 4, Optional, "beeper, to a 4-bit DAC"),
    signal("i2s_clock", Out, 1, Optional, "beeper: I2S bit clock"),
    signal("i2s_word", Out, 1, Optional, "beeper: I2S word select"),
    signal("i2s_data", Out, 1, Optional, "beeper: I2S data"),
    signal("led_alive", Out, 1, Optional, "blinks while the firmware runs"),
    signal("led_picture", Out, 1, Optional, "frames are going out"),
    signal("led_receive", Out, 1, Optional, "data from the host"),
    signal("led_transmit", Out, 1, Optional, "data to the host"),
    signal("led_keyboard", Out, 1, Optional, "the keyboard is talking"),
    signal("led_traffic", Out, 1, Optional, "data from the host or the keyboard"),
    signal("led_lost", Out, 1, Optional, "a received byte was lost"),
    signal("held_high", Out, 0, Optional, "driven high"),
    signal("held_low", Out, 0, Optional, "driven low"),
    signal("pulled_up", In, 0, Optional, "only pulled up"),
    signal("video", Out, 1, NATIVE, "the dot"),
    signal("half", Out, 1, NATIVE, "half intensity"),
    signal("hsync", Out, 1, SYNCED, "horizontal sync"),
    signal("vsync", Out, 1, SYNCED, "vertical sync"),
    signal("red", Out, 4, VGA, "red"),
    signal("green", Out, 4, VGA, "green"),
    signal("blue", Out, 4, VGA, "blue"),
    signal("tmds_p", Out, 4, DVI, "blue, green, red and clock lanes, +"),
    signal("tmds_n", Out, 4, DVI, "blue, green, red and clock lanes, -"),
];

impl Signal {
    /// The signal behind a port, and whether the port has it inverted by an added `_n`.
    pub fn behind(port: &str) -> Option<(&'static Self, bool)> {
        let find = |name: &str| SIGNALS.iter().find(|signal| signal.name == name);
        let inverted = || {
            let signal = find(port.strip_suffix("_n")?)?;
            let is_plain = matches!(signal.direction, In | Out)
                && signal.width == 1
                && !signal.name.ends_with("oscillator");
            is_plain.then_some((signal, true))
        };
        find(port).map(|signal| (signal, false)).or_else(inverted)
    }

    /// Whether a build may have it and, if so, whether it must.
    fn is_needed(&self, family: &Family, picture: Picture, keyboard: Keyboard) -> Option<bool> {
        match (self.name, self.need) {
            ("flash_sck", _) if !family.has_flash_clock_pin => None,
            ("tmds_n", _) if !family.names_both_pins => None,
            (_, With(pictures)) => pictures.contains(&picture).then_some(true),
            (_, For(kind)) => (kind == keyboard).then_some(true),
            (_, need) => Some(matches!(need, Always)),
        }
    }
}

/// A port of a board's top module.
pub struct Port {
    /// As the constraint file spells it.
    pub name: String,
    /// What it carries.
    pub signal: &'static Signal,
    /// The pin has the opposite level to the signal.
    pub inverted: bool,
    /// Absent for a single pin without an index.
    pub width: Option<usize>,
}

/// The ports that `pins` make up, in the order of [`SIGNALS`].
pub fn ports(
    pins: &[Pin],
    family: &Family,
    picture: Picture,
    keyboard: Keyboard,
) -> Result<Vec<Port>, String> {
    let mut sites = HashMap::new();
    for pin in pins {
        if let Some(other) = sites.insert(&pin.site, &pin.name) {
            return Err(format!("{other} and {} are both on pin {}", pin.name, pin.site));
        }
        let signal = Signal::behind(pin.port().0);
        if let Some((Signal { need: For(kind), .. }, _)) = signal
            && *kind != keyboard
        {
            let (port, kind) = (&pin.name, kind.name());
            return Err(format!(
                "{port} is only for --keyboard {kind}: put it under `builds: {kind}-keyboard`"
            ));
        }
        if signal.and_then(|(signal, _)| signal.is_needed(family, picture, keyboard)).is_none() {
            return Err(format!(
                "a {picture} build has no port {:?}: docs/boards/adding.md lists the ports",
                pin.name
            ));
        }
    }
    let mut ports = Vec::new();
    for signal in SIGNALS {
        let is_its = |pin: &&Pin| {
            Signal::behind(pin.port().0).is_some_and(|(each, _)| each.name == signal.name)
        };
        let own: Vec<_> = pins.iter().filter(is_its).collect();
        if !own.is_empty() || signal.is_needed(family, picture, keyboard) == Some(true) {
            ports.push(port(signal, &own)?);
        }
    }
    Ok(ports)
}

fn port(signal: &'static Signal, pins: &[&Pin]) -> Result<Port, String> {
    let (name, first_index) = pins.first().map_or((signal.name, None), |pin| pin.port());
    let width = match signal.width {
        0 => first_index.map(|_| pins.len()),
        1 => None,
        width => Some(width),
    };
    let bits = |width| (0..width).map(|bit| format!("{name}[{bit}]")).collect();
    let wanted: Vec<String> = width.map_or_else(|| vec![name.to_owned()], bits);
    if let Some(missing) = wanted.iter().find(|bit| pins.iter().all(|pin| pin.name != **bit)) {
        return Err(format!("{missing} is unconstrained: give it a pin"));
    }
    if pins.len() > wanted.len() {
        return Err(format!("{name} has {} pins and takes {}", pins.len(), wanted.len()));
    }
    Ok(Port { name: name.to_owned(), signal, inverted: name != signal.name, width })
}
