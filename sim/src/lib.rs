//! Simulates the dotclock terminal, with a host, a printer, a keyboard, a monitor and a flash chip.
//!
//! ```
//! use dotclock_sim::{Options, Simulator};
//!
//! let mut terminal = Simulator::start(&Options::default().set("terminal", "z29")?)?;
//! terminal.send(b"Hello\x1bn")?;
//! assert_eq!(terminal.screen().rows[0].trim_end(), "Hello");
//! assert_eq!(terminal.host().take_received(), b"\x1bY %");
//! terminal.type_keys("ok<Enter>")?;
//! assert_eq!(terminal.host().take_received(), b"ok\r");
//! assert_eq!(terminal.frame()?.size(), (640, 250));
//! # Ok::<(), dotclock_sim::Error>(())
//! ```
//!
//! There are two engines. [`Engine::Rtl`] is the gateware running the real firmware image,
//! reached through its pins, from either [`Backend`].
//! [`Engine::Model`] is the same terminal library compiled for
//! the host, with a renderer written apart from the gateware.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod animation;
pub mod demo;
mod devices;
mod difference;
mod display;
mod error;
mod frame;
pub mod keys;
mod machine;
mod model;
mod options;
mod picture;
mod playback;
mod rtl;
mod scene;
mod screen;
mod simulator;
mod specimen;
pub mod text;
mod timing;
mod typist;
pub mod usb;

pub use animation::Animation;
pub use devices::{FlashChip, Handshake, Keyboard, LineFormat, Peer};
pub use difference::Difference;
pub use display::Display;
pub use dotclock_font::Font;
pub use dotclock_hdl::{Raster, Video};
pub use dotclock_map::register::Waiting;
pub use dotclock_signals::{ExtraInput, ExtraMemory, ExtraOutput, ExtraProbe};
pub use dotclock_signals::{Input, Memory, Output, Probe};
pub use dotclock_terminal::{Personality, TERMINFO, TerminalType, settings};
pub use error::Error;
pub use frame::{Dot, Frame, Phosphor};
pub use model::render;
pub use options::{Backend, Board, Engine, Options, SETTINGS_AREA_BYTES, set_by_name};
pub use picture::Picture;
pub use playback::Playback;
pub use rtl::{Monitor, Rtl};
pub use scene::Scene;
pub use screen::{Position, Screen};
pub use simulator::{REPLY_LIMIT, Simulator};
pub use specimen::specimen;
pub use timing::{Measure, Timing};
pub use typist::{Stroke, Typist};
