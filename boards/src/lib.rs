//! Fits the terminal to a board: its top module, its bitstream, and the way into its flash chip.
//!
//! A [`Board`] is a description and a constraint file. With [`Choices`] it becomes a [`Target`],
//! which gives [`Sources`]; [`build`] turns those into a bitstream and a [`Report`], and a
//! [`Loader`] writes that to the board.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod archive;
mod board;
mod boards;
mod cache;
mod clocks;
mod constraints;
mod error;
mod families;
mod flow;
mod input;
mod loader;
mod report;
mod signals;
mod sources;
mod target;
mod tools;
mod top;
mod wiring;

pub use board::{Board, Chip, Picture, Variant};
pub use boards::BOARDS;
pub use cache::cache_folder;
pub use clocks::{Clock, Oscillator, Step};
pub use error::Error;
pub use families::Family;
pub use flow::{NETLIST, Progress, build};
pub use loader::Loader;
pub use report::{ClockReport, Report, Usage};
pub use sources::{Core, Sources};
pub use target::{Choices, Host, Keyboard, Target};
pub use tools::{Tool, ToolChoice, Tools};
pub use wiring::wiring;
