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

#![deny(unsafe_code)]
#![warn(missing_docs)]

mod config;
mod dialogue;
mod keymap;
mod line;
mod link;
mod pace;
mod picture;
mod session;
mod station;
pub mod terminfo;
mod typist;
mod window;

pub use dialogue::{Cast, Dialogue, Film, Mistake, Reference, Script, read_at_most};
pub use line::{Ending, Protocol, Target};
pub use session::{Plan, run};
