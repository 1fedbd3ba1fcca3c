//! The display on macOS and Windows. This has never been run.

use anyhow::Result;
use arboard::Clipboard;
use winit::event_loop::EventLoop;
use winit::window::{Window, WindowAttributes};

/// Connects to the display. On macOS, only the main thread may.
pub fn event_loop() -> Result<EventLoop<()>> {
    Ok(EventLoop::new()?)
}

/// What every window of ours starts from.
pub fn attributes() -> WindowAttributes {
    WindowAttributes::default()
}

/// There is no selection apart from the clipboard.
pub fn selection(clipboard: &mut Clipboard) -> Result<String, arboard::Error> {
    clipboard.get_text()
}

/// See [`selection`].
pub fn set_selection(_: &mut Clipboard, _: &str) {}

/// What winit does not do for a window.
pub struct Extras;

impl Extras {
    /// For a window that has just been made.
    pub fn new(_: &Window) -> Self {
        Self
    }

    /// The system gives a window the keyboard by itself.
    pub fn offer_focus(&self) {}

    /// winit has no bell.
    pub fn ring(&self) {}
}
