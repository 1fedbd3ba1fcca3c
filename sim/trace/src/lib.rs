//! Records the simulated gateware's video pipeline for one frame, dot by dot.
//!
//! A [`Recording`] holds the signals, and a [`Selection`] says which stretch of it is of interest.
//! From the two come a [`waveform`], its [`gtkwave_layout`] and a [`page`] to step through.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod gtkwave;
mod page;
mod recording;
mod selection;
mod signal;
mod waveform;

pub use gtkwave::gtkwave_layout;
pub use page::page;
pub use recording::Recording;
pub use selection::{Choice, OutOfRange, Selection};
pub use waveform::waveform;

/// Why nothing was recorded.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The simulation failed.
    #[error(transparent)]
    Simulation(#[from] dotclock_sim::Error),
    /// The simulator was not running the gateware.
    #[error("the model engine has no signals to trace: use the rtl engine")]
    NoGateware,
}
