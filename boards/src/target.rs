//! A board with every choice made.

use std::path::PathBuf;

use dotclock_font::Font;

use crate::boards::usb_stages;
use crate::clocks::{Plan, Stage};
use crate::signals::{self, Port};
use crate::{Board, Chip, Clock, Error, Oscillator, Picture, Variant, input};

/// Where the host computer is plugged in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Host {
    /// The main RS-232 port. Without pins of its own, the second port is the USB bridge.
    #[default]
    Rs232,
    /// The board's USB serial bridge. Without pins of its own, the second port is the main one.
    Usb,
}

impl Host {
    /// As `--host` takes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Rs232 => "rs232",
            Self::Usb => "usb",
        }
    }
}

/// The kind of keyboard that a build takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Keyboard {
    /// PS/2.
    #[default]
    Ps2,
    /// USB, or PS/2 on the same two lines.
    Usb,
}

impl Keyboard {
    /// As `--keyboard` takes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ps2 => "ps2",
            Self::Usb => "usb",
        }
    }
}

/// What a user may choose. Whatever is absent is the board's default.
#[derive(Clone, Debug, Default)]
pub struct Choices {
    /// What the monitor is given.
    pub picture: Option<Picture>,
    /// The name of one of the board's chips.
    pub fpga: Option<String>,
    /// Where the host is.
    pub host: Host,
    /// Runs from an added oscillator.
    pub external_oscillator: bool,
    /// A constraint file to use in place of the board's.
    pub constraints: Option<PathBuf>,
}

/// One build for one board.
pub struct Target {
    /// The board.
    pub board: &'static Board,
    /// Its FPGA.
    pub chip: &'static Chip,
    /// Its picture and clocks.
    pub variant: &'static Variant,
    /// Where the host is.
    pub host: Host,
    /// The font. It starts as the classic one.
    pub font: Font,
    pub(crate) keyboard: Keyboard,
    pub(crate) plan: Plan,
    pub(crate) ports: Vec<Port>,
    /// The lines of the constraint file that concern this build.
    pub(crate) constraints: String,
}

impl Target {
    /// Checks the choices against the board, and the constraint file against the build.
    pub fn new(board: &'static Board, choices: &Choices) -> Result<Self, Error> {
        Self::with_keyboard(board, choices, Keyboard::Ps2)
    }

    /// The same, for either kind of keyboard.
    pub fn with_keyboard(
        board: &'static Board,
        choices: &Choices,
        keyboard: Keyboard,
    ) -> Result<Self, Error> {
        let (variant, chip) = (variant(board, choices)?, chip(board, choices)?);
        let mut plan = variant.plan();
        if keyboard == Keyboard::Usb {
            let missing =
                || Error::Choice(format!("{} has no build for a USB keyboard", board.name));
            plan.stages = usb_stages(board, variant).ok_or_else(missing)?;
        }
        let syntax = board.family.syntax;
        let (file, text) = match &choices.constraints {
            Some(path) => (
                path.display().to_string(),
                input::read_text(path).map_err(Error::file("read", path))?,
            ),
            None => (
                format!("constraints/{}.{}", board.name, syntax.extension()),
                board.constraints.to_owned(),
            ),
        };
        let in_file = |problem| Error::Constraints { file: file.clone(), problem };
        let oscillator =
            if choices.external_oscillator { "external-oscillator" } else { "own-oscillator" };
        let mut sections = syntax.parse(&text).map_err(in_file)?;
        let tags = [variant.picture.name(), oscillator, &format!("{}-keyboard", keyboard.name())];
        sections.retain(|section| section.is_for(&tags));
        let pins: Vec<_> = sections.iter().flat_map(|section| section.pins.clone()).collect();
        let ports =
            signals::ports(&pins, board.family, variant.picture, keyboard).map_err(in_file)?;
        let constraints = sections.iter().map(|section| section.text.as_str()).collect();
        let (host, font) = (choices.host, Font::classic());
        let target = Self { board, chip, variant, host, font, keyboard, plan, ports, constraints };
        if target.host == Host::Usb && !(target.has("usb_rxd") && target.has("usb_txd")) {
            return Err(in_file("--host usb needs pins for usb_rxd and usb_txd".to_owned()));
        }
        let has_second = target.plan.stages.iter().any(|it| matches!(it, Stage::Oscillator(_)));
        if has_second && !target.has("usb_oscillator") {
            return Err(in_file("usb_oscillator is unconstrained: give it a pin".to_owned()));
        }
        Ok(target)
    }

    /// Every clock, from the oscillator on. With a USB host they are more than the variant's.
    pub fn clocks(&self) -> Vec<Clock> {
        self.plan.clocks()
    }

    pub(crate) fn port(&self, signal: &str) -> Option<&Port> {
        self.ports.iter().find(|port| port.signal.name == signal)
    }

    pub(crate) fn has(&self, signal: &str) -> bool {
        self.port(signal).is_some()
    }
}

fn variant(board: &'static Board, choices: &Choices) -> Result<&'static Variant, Error> {
    let pictures = board.pictures();
    let is_external = |variant: &Variant| matches!(variant.oscillator, Oscillator::External(_));
    let fitting = board.variants.iter().find(|variant| {
        choices.picture.is_none_or(|picture| picture == variant.picture)
            && is_external(variant) == choices.external_oscillator
    });
    fitting.ok_or_else(|| {
        let name = board.name;
        Error::Choice(
            match (choices.picture, board.variants.iter().find(|variant| is_external(variant))) {
                (Some(picture), _) if !pictures.contains(&picture) => {
                    let names: Vec<_> = pictures.iter().map(|picture| picture.name()).collect();
                    format!("{name} has no {picture} output: choose --video {}", names.join(" or "))
                }
                (_, Some(other)) => {
                    format!("on {name}, --external-oscillator goes with --video {}", other.picture)
                }
                (_, None) => format!("{name} has no build with an external oscillator"),
            },
        )
    })
}

fn chip(board: &'static Board, choices: &Choices) -> Result<&'static Chip, Error> {
    let wanted = choices.fpga.as_deref().unwrap_or(board.chips[0].name);
    board.chips.iter().find(|chip| chip.name.eq_ignore_ascii_case(wanted)).ok_or_else(|| {
        let names: Vec<_> = board.chips.iter().map(|chip| chip.name).collect();
        Error::Choice(format!(
            "{} has no FPGA {wanted:?}: choose --fpga {}",
            board.name,
            names.join(", ")
        ))
    })
}
