//! The display on Linux and the BSDs: Wayland or X11.

use anyhow::{Result, ensure};
use arboard::{Clipboard, GetExtLinux, LinuxClipboardKind, SetExtLinux};
use winit::event_loop::EventLoop;
use winit::platform::x11::{EventLoopBuilderExtX11, WindowAttributesExtX11};
use winit::raw_window_handle::{HasWindowHandle, RawWindowHandle};
use winit::window::{Window, WindowAttributes};
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{ConnectionExt, EventMask, InputFocus};
use x11rb::rust_connection::RustConnection;

/// Connects to Wayland if there is any, and otherwise to X11.
pub fn event_loop() -> Result<EventLoop<()>> {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let is_wayland = is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET");
    ensure!(is_wayland || is_set("DISPLAY"), "neither WAYLAND_DISPLAY nor DISPLAY is set");
    // Without these, winit would panic.
    ensure!(
        xkbcommon_dl::xkbcommon_option().is_some()
            && (is_wayland || xkbcommon_dl::x11::xkbcommon_x11_option().is_some()),
        "libxkbcommon is missing: install the package libxkbcommon-x11-0"
    );
    Ok(EventLoop::builder().with_any_thread(true).build()?)
}

/// What every window of ours starts from: X11's class, which is also Wayland's application id.
pub fn attributes() -> WindowAttributes {
    WindowAttributes::default().with_name("dotclock", "dotclock")
}

/// The text that is selected, in any window.
pub fn selection(clipboard: &mut Clipboard) -> Result<String, arboard::Error> {
    clipboard.get().clipboard(LinuxClipboardKind::Primary).text()
}

/// Offers `text` as that. Some compositors have no selection, which is no fault.
pub fn set_selection(clipboard: &mut Clipboard, text: &str) {
    clipboard.set().clipboard(LinuxClipboardKind::Primary).text(text).ok();
}

/// What winit does not do for a window on X11. It all goes over a connection of its own.
pub struct Extras(Option<(RustConnection, u32)>);

impl Extras {
    /// For a window that has just been made.
    pub fn new(window: &Window) -> Self {
        let connect = || match window.window_handle().ok()?.as_raw() {
            RawWindowHandle::Xlib(handle) => {
                Some((x11rb::connect(None).ok()?.0, handle.window as u32))
            }
            _ => None,
        };
        Self(connect())
    }

    /// winit takes keys only with the focus, which nothing gives it if there is no window manager.
    pub fn offer_focus(&self) {
        let attempt = |(server, window): &(RustConnection, u32)| -> Result<()> {
            let root = server.query_tree(*window)?.reply()?.root;
            let listeners = server.get_window_attributes(root)?.reply()?.all_event_masks;
            if !listeners.contains(EventMask::SUBSTRUCTURE_REDIRECT) {
                server
                    .set_input_focus(InputFocus::POINTER_ROOT, *window, x11rb::CURRENT_TIME)?
                    .check()?;
            }
            Ok(())
        };
        self.0.as_ref().map(attempt);
    }

    /// Rings the display's bell.
    pub fn ring(&self) {
        if let Some((server, _)) = &self.0 {
            server.bell(0).and_then(|_| server.flush()).ok();
        }
    }
}
