//! What to simulate.

use dotclock_font::Font;
use dotclock_hdl::{Raster, Video};
use dotclock_map::DOT_CLOCK_HZ;
use dotclock_map::memory::{FLASH_PROGRAM, FLASH_SETTINGS_BYTES};
use dotclock_terminal::settings::{Record, Setting, Settings};

use crate::Error;
use crate::usb::Plugged;

/// The size of the flash chip's settings area.
pub const SETTINGS_AREA_BYTES: usize = FLASH_SETTINGS_BYTES as usize;

/// What stands in for the FPGA.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// The gateware, running the real firmware image.
    #[default]
    Rtl,
    /// The terminal library compiled for the host. Much faster, and not exact in time.
    Model,
}

/// What runs the gateware for [`Engine::Rtl`]. Both give the same pins on every clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// Verilator, from the Verilog that is synthesized. WebAssembly has none, and takes `Rust`.
    #[default]
    Verilator,
    /// The same rust-hdl design, translated into Rust. It is faster.
    Rust,
}

/// What differs from one board to another.
#[derive(Clone, Debug)]
pub struct Board {
    /// The CPU's clock, which is also the native picture's.
    pub clock_hz: u32,
    /// The VGA picture's clock.
    pub pixel_hz: u32,
    /// Where the settings area starts in flash.
    pub settings_address: u32,
    /// The flash chip's contents, for a board whose boot ROM must fetch the program from there.
    /// Program memory and display RAM then start as noise.
    pub boot_flash: Option<Vec<u8>>,
}

impl Default for Board {
    fn default() -> Self {
        Self {
            clock_hz: DOT_CLOCK_HZ,
            pixel_hz: Raster::VGA.dot_clock_hz,
            settings_address: FLASH_PROGRAM + dotclock_map::image::MOST_BYTES,
            boot_flash: None,
        }
    }
}

/// A terminal and its surroundings, before the power is on.
#[derive(Clone)]
#[non_exhaustive]
pub struct Options {
    /// The gateware or the model.
    pub engine: Engine,
    /// What runs the gateware.
    pub backend: Backend,
    /// The picture that the gateware is built for.
    pub video: Video,
    /// What the character memory holds at power-up.
    pub font: Font,
    /// Clocks and flash layout.
    pub board: Board,
    /// The factory defaults in the firmware image. They start as 115,200 baud.
    pub factory: Record,
    /// The flash chip's settings area. Blank if absent.
    pub saved: Option<Vec<u8>>,
    /// Whether a keyboard is plugged in at power-up.
    pub keyboard: bool,
    /// With this, the terminal has a USB host, and its keyboard is no PS/2 one.
    pub usb: Option<Plugged>,
    /// Whether the USB host's lines are recorded.
    pub usb_capture: bool,
    /// Whether there is a working flash chip.
    pub flash_chip: bool,
    overrides: Vec<(String, String)>,
}

impl Default for Options {
    fn default() -> Self {
        let mut factory = Record::default();
        set_by_name(&mut factory, "baud", "115200").expect("115200 is one of the speeds");
        Self {
            engine: Engine::default(),
            backend: Backend::default(),
            video: Video::default(),
            font: Font::default(),
            board: Board::default(),
            factory,
            saved: None,
            keyboard: true,
            usb: None,
            usb_capture: false,
            flash_chip: true,
            overrides: Vec::new(),
        }
    }
}

impl Options {
    /// With this engine.
    pub fn engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// With the gateware, run by this back end.
    pub fn backend(self, backend: Backend) -> Self {
        Self { engine: Engine::Rtl, backend, ..self }
    }

    /// What `--engine` calls the engine and back end.
    pub fn engine_name(&self) -> &'static str {
        match (self.engine, self.backend) {
            (Engine::Rtl, Backend::Verilator) => "rtl",
            (Engine::Rtl, Backend::Rust) => "rtl-rust",
            (Engine::Model, _) => "model",
        }
    }

    /// With this picture.
    pub fn video(self, video: Video) -> Self {
        Self { video, ..self }
    }

    /// With a USB host, and this in its socket.
    pub fn usb(self, plugged: Plugged) -> Self {
        Self { usb: Some(plugged), ..self }
    }

    /// With this font.
    pub fn font(self, font: Font) -> Self {
        Self { font, ..self }
    }

    /// With a setting that overrides what is saved. It reaches the terminal in the flash chip.
    pub fn set(mut self, key: &str, value: &str) -> Result<Self, Error> {
        set_by_name(&mut Record::default(), key, value)?;
        self.overrides.push((key.to_owned(), value.to_owned()));
        Ok(self)
    }

    /// The settings that the terminal will start with.
    pub fn settings(&self) -> Result<Settings, Error> {
        let saved = Record::newest(&self.settings_area()?).filter(|_| self.flash_chip);
        Ok(Settings::resolve(self.factory.as_bytes(), saved.as_ref()))
    }

    /// The same terminal with this in its flash chip, and no overrides.
    pub(crate) fn with_only_saved(&self, area: Vec<u8>) -> Self {
        Self { saved: Some(area), overrides: Vec::new(), ..self.clone() }
    }

    /// What is saved, with the overrides saved on top.
    pub(crate) fn settings_area(&self) -> Result<Vec<u8>, Error> {
        let mut area = self.saved.clone().unwrap_or_else(|| vec![0xff; SETTINGS_AREA_BYTES]);
        if area.len() != SETTINGS_AREA_BYTES {
            return Err(Error::FlashSize(area.len()));
        }
        if !self.overrides.is_empty() {
            let mut record = Record::newest(&area).unwrap_or_default();
            for (key, value) in &self.overrides {
                set_by_name(&mut record, key, value)?;
            }
            record.store(&mut area);
        }
        Ok(area)
    }
}

/// Sets a setting in `record`, with an error that helps whoever mistyped its key or value.
pub fn set_by_name(record: &mut Record, key: &str, value: &str) -> Result<(), Error> {
    let Some(setting) = Setting::find(key) else {
        let hint = suggestion(key, Setting::all().map(Setting::key));
        return Err(Error::Setting(format!(
            "there is no setting {key:?}{hint}. `dotclock settings` lists them"
        )));
    };
    record.set(setting, value).map_err(|wrong| {
        let is_number = value.bytes().all(|byte| byte.is_ascii_digit());
        let hint = if is_number { String::new() } else { suggestion(value, setting.choices()) };
        Error::Setting(format!("{wrong}, not {value:?}{hint}"))
    })
}

/// ` (did you mean "…"?)`, or nothing if no name is near.
pub(crate) fn suggestion<'a>(typed: &str, names: impl Iterator<Item = &'a str>) -> String {
    let typed = typed.to_lowercase();
    let scored = names.map(|name| (strsim::jaro_winkler(&typed, &name.to_lowercase()), name));
    let nearest = scored.filter(|(score, _)| *score > 0.8).max_by(|a, b| a.0.total_cmp(&b.0));
    nearest.map_or(String::new(), |(_, name)| format!(" (did you mean {name:?}?)"))
}
