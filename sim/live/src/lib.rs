//! The simulated terminal in a window, attached to a program, a serial port or a TCP address.
//!
//! `Station` is the terminal with its line and its typist, and knows nothing of windows or of real
//! time. [`run`] adds both. `docs/run.md` describes what the user sees.

#![deny(unsafe_code)]
#![warn(missing_docs)]

mod config;
mod keymap;
mod line;
mod pace;
mod picture;
mod session;
mod station;
pub mod terminfo;
mod typist;
mod window;

pub use line::{Ending, Protocol, Target};
pub use session::{Plan, run};
