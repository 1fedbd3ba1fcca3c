//! A mouse for a compositor that has no input devices, by wlroots' virtual pointer protocol.

use std::os::unix::net::UnixStream;
use std::path::Path;

use wayland_client::globals::{GlobalListContents, registry_queue_init};
use wayland_client::protocol::wl_pointer::ButtonState;
use wayland_client::protocol::wl_registry::{Event, WlRegistry};
use wayland_client::{Connection, Dispatch, EventQueue, QueueHandle, delegate_noop};
use wayland_protocols_wlr::virtual_pointer::v1::client::zwlr_virtual_pointer_manager_v1::ZwlrVirtualPointerManagerV1 as Manager;
use wayland_protocols_wlr::virtual_pointer::v1::client::zwlr_virtual_pointer_v1::ZwlrVirtualPointerV1 as Pointer;

/// Linux's BTN_LEFT.
const LEFT_BUTTON: u32 = 0x110;

pub struct Mouse {
    pointer: Pointer,
    queue: EventQueue<Deaf>,
}

impl Mouse {
    pub fn plug_in(socket: &Path) -> Self {
        let connection = Connection::from_socket(UnixStream::connect(socket).unwrap()).unwrap();
        let (globals, queue) = registry_queue_init(&connection).unwrap();
        let manager: Manager = globals.bind(&queue.handle(), 1..=1, ()).unwrap();
        Self { pointer: manager.create_virtual_pointer(None, &queue.handle(), ()), queue }
    }

    /// In the pixels of a screen of 1024 by 768.
    pub fn drag(&mut self, from: (u32, u32), to: (u32, u32)) {
        for ((x, y), state) in [(from, ButtonState::Pressed), (to, ButtonState::Released)] {
            self.pointer.motion_absolute(0, x, y, 1024, 768);
            self.pointer.frame();
            self.pointer.button(0, LEFT_BUTTON, state);
            self.pointer.frame();
        }
        self.queue.roundtrip(&mut Deaf).unwrap();
    }
}

/// Nothing that the compositor says matters to a mouse.
struct Deaf;

delegate_noop!(Deaf: Manager);
delegate_noop!(Deaf: Pointer);

impl Dispatch<WlRegistry, GlobalListContents> for Deaf {
    fn event(
        _: &mut Self,
        _: &WlRegistry,
        _: Event,
        _: &GlobalListContents,
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
    }
}
