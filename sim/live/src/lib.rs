//! The simulated terminal at work, attached to a program, a serial port or a TCP address.
//!
//! A [`Dialogue`] needs no display, and is for tests. It takes its steps from Rust, from a
//! [`Script`] or from a recording, a [`Cast`]. [`run`] shows the terminal in a window.
//!
//! ```
//! use dotclock_live::{Dialogue, Target};
//! use dotclock_sim::Options;
//!
//! let options = Options::default().set("terminal", "vt102")?;
//! let mut dialogue = Dialogue::attach(&options, &Target::program(["tr", "a-z", "A-Z"]))?;
//! dialogue.keys("hello<Enter>")?;
//! dialogue.wait("HELLO")?;
//! # anyhow::Ok(())
//! ```

#![cfg_attr(not(feature = "window"), allow(dead_code))]
#![deny(unsafe_code)]
#![warn(missing_docs)]

mod config;
mod dialogue;
mod line;
mod link;
mod platform;
pub mod terminfo;
#[cfg(feature = "window")]
mod window;

pub use dialogue::{Cast, Dialogue, Film, Mistake, Reference, Script, read_at_most};
pub use line::{Ending, Protocol, Target};
#[cfg(feature = "window")]
pub use window::{Plan, run};
