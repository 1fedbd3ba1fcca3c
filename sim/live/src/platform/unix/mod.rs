//! Ptys and termios.

mod entry;
mod program;
mod serial;

pub use program::start as start_program;
pub use serial::open as open_serial;
