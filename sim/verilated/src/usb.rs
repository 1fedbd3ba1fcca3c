//! The USB host, which stands beside the terminal.

use std::ffi::c_void;
use std::sync::PoisonError;

use dotclock_signals::usb::Clock;

use crate::MAKING_OR_DELETING;

unsafe extern "C" {
    safe fn dotclock_usb_new() -> *mut c_void;
    fn dotclock_usb_delete(model: *mut c_void);
    fn dotclock_usb_settle(model: *mut c_void, inputs: u32) -> u32;
    fn dotclock_usb_edge(model: *mut c_void, inputs: u32, clock: u32) -> u32;
}

/// One powered-up USB host. Its pins are those of `dotclock_signals::usb`.
pub struct UsbHost(*mut c_void);

impl Default for UsbHost {
    fn default() -> Self {
        let _only_one = MAKING_OR_DELETING.lock().unwrap_or_else(PoisonError::into_inner);
        Self(dotclock_usb_new())
    }
}

impl UsbHost {
    /// Sets the inputs, and gives the outputs.
    pub fn settle(&mut self, inputs: u32) -> u32 {
        // SAFETY: the model is alive.
        unsafe { dotclock_usb_settle(self.0, inputs) }
    }

    /// Sets the inputs and makes a rising edge. Gives the outputs after it.
    #[inline]
    pub fn edge(&mut self, inputs: u32, clock: Clock) -> u32 {
        // SAFETY: the model is alive, and has that clock.
        unsafe { dotclock_usb_edge(self.0, inputs, clock as u32) }
    }
}

impl Drop for UsbHost {
    fn drop(&mut self) {
        let _only_one = MAKING_OR_DELETING.lock().unwrap_or_else(PoisonError::into_inner);
        // SAFETY: the model is alive, and is not used again.
        unsafe { dotclock_usb_delete(self.0) }
    }
}
