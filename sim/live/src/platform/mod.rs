//! All that differs from one operating system to another.

#[cfg(unix)]
mod unix;
#[cfg(unix)]
pub use unix::{open_serial, start_program};

#[cfg(windows)]
mod windows;
#[cfg(windows)]
pub use windows::{open_serial, start_program};

/// Linux and the BSDs, with X11 or Wayland.
#[cfg(all(feature = "window", unix, not(target_os = "macos")))]
#[path = "unix/display.rs"]
pub mod display;
/// macOS and Windows, for which winit and arboard need no help.
#[cfg(all(feature = "window", any(windows, target_os = "macos")))]
#[path = "plain_display.rs"]
pub mod display;
