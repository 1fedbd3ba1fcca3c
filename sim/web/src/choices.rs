//! What the page lets its user choose.

use std::collections::BTreeMap;

use anyhow::{Result, bail};
use dotclock_sim::settings::{Setting, Settings};
use dotclock_sim::{Backend, Engine, Font, Options, Personality, SETTINGS_AREA_BYTES, Video};
use serde_json::{Value, json};

/// A value for each choice, by its name.
pub type Choices = BTreeMap<String, String>;

/// The choices that are settings of the terminal: the key, a label, and the page's default.
const SETTINGS: [(&str, &str, &str); 4] = [
    ("terminal", "Type", "z29"),
    ("phosphor", "Phosphor", "green"),
    ("colour", "Colour", "on"),
    ("baud", "Baud", "115200"),
];

/// A value, and its label.
type Offer = (&'static str, &'static str);

/// The other choices: the name, a label, and the options. The first is the default.
const OTHERS: [(&str, &str, [Offer; 2]); 3] = [
    ("video", "Raster", [("native", "The H-29's, 640x250"), ("vga", "VGA, 640x480")]),
    ("font", "Font", [("classic", "Classic"), ("tall", "Tall, on VGA")]),
    ("engine", "Engine", [("rtl-rust", "The gateware"), ("model", "The model: faster")]),
];

/// Every choice, with its options and its default. A setting's come from the firmware's table.
pub fn catalogue() -> Value {
    let choice = |name, label, default, options: Vec<(&str, String)>| {
        let option = |(value, label): &(&str, String)| json!({ "value": value, "label": label });
        let options: Value = options.iter().map(option).collect();
        json!({ "name": name, "label": label, "default": default, "options": options })
    };
    let settings = SETTINGS.map(|(key, label, default)| {
        let values = Setting::find(key).into_iter().flat_map(Setting::choices);
        let described = |value| match Personality::find(value) {
            Some(terminal) => (value, format!("{value}: {}", terminal.description())),
            None => (value, value.to_owned()),
        };
        choice(key, label, default, values.map(described).collect())
    });
    let others = OTHERS.map(|(name, label, options)| {
        choice(name, label, options[0].0, options.map(|(value, text)| (value, text.into())).into())
    });
    settings.into_iter().chain(others).collect()
}

/// The terminal that has been chosen. Saved settings of the wrong size count as none.
pub fn options(choices: &Choices, saved: &[u8]) -> Result<Options> {
    let mut options = Options::default().backend(Backend::Rust);
    options.saved = (saved.len() == SETTINGS_AREA_BYTES).then(|| saved.to_vec());
    for (name, value) in choices {
        options = match (name.as_str(), value.as_str()) {
            ("engine", "rtl-rust") | ("video", "native") | ("font", "classic") => options,
            ("engine", "model") => options.engine(Engine::Model),
            ("font", "tall") => options.font(Font::tall()),
            ("video", "vga") => options.video(Video::Vga),
            (key, value) if SETTINGS.iter().any(|setting| setting.0 == key) => {
                options.set(key, value)?
            }
            _ => bail!("{name}={value} is not on offer"),
        };
    }
    Ok(options)
}

/// The choices that these settings make.
pub fn of_settings(settings: &Settings) -> Choices {
    let chosen = SETTINGS.iter().filter_map(|(key, ..)| Setting::find(key));
    chosen.map(|setting| (setting.key().to_owned(), settings.text(setting).to_string())).collect()
}
