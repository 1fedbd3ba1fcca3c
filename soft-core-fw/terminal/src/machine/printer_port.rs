//! The auxiliary port, which has the printer: its queue and its handshake.

use dotclock_map::Register;
use dotclock_map::register::{Waiting, received, status};

use super::{Bytes, MAX_REPLY, Machine};
use crate::Hardware;
use crate::ascii::{DC1, DC3};
use crate::queue::Queue;
use crate::settings::{self, handshake};

#[repr(C)]
pub(super) struct PrinterPort {
    /// The printer has sent XOFF.
    stopped: bool,
    queue: Bytes,
}

impl PrinterPort {
    pub const fn new() -> Self {
        Self { stopped: false, queue: Queue::new(0) }
    }

    pub fn has_room(&self) -> bool {
        self.queue.room() >= MAX_REPLY
    }

    /// Forgets an XOFF.
    pub fn resume(&mut self) {
        self.stopped = false;
    }

    /// Drops all that waits, too.
    pub fn abort(&mut self) {
        self.queue.clear();
        self.resume();
    }
}

impl<H: Hardware> Machine<H> {
    /// Queues bytes for the auxiliary port. A slow printer holds back the host.
    pub fn print(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.printer.queue.push(byte));
        self.interrupted |= !self.printer.has_room();
    }

    /// Whether there is something to print, and the printer has stopped us.
    pub(super) fn waits_for_printer(&mut self) -> bool {
        !self.printer.queue.is_empty() && self.printer_holds_us()
    }

    fn printer_holds_us(&mut self) -> bool {
        let handshake = self.settings.get(settings::AUX_HANDSHAKE);
        let busy = (self.status() & status::AUX_CTS != 0) == self.modes.printer_busy_high;
        handshake & handshake::SOFTWARE != 0 && self.printer.stopped
            || handshake & handshake::HARDWARE != 0 && busy
    }

    /// Drives the auxiliary port.
    pub(crate) fn serve_printer(&mut self) -> Waiting {
        let status = self.status();
        if status & status::AUX_BYTE != 0 {
            let uses_xon = self.settings.get(settings::AUX_HANDSHAKE) & handshake::SOFTWARE != 0;
            let word = self.read(Register::AuxReceive);
            match word as u8 & 0x7f {
                _ if word & received::FRAMING_ERROR != 0 => {}
                code @ (DC1 | DC3) if uses_xon => self.printer.stopped = code == DC3,
                _ if self.modes.aux_to_host => self.send(&[word as u8]),
                _ => {}
            }
            return Waiting::Working;
        }
        let Some(byte) = self.printer.queue.peek() else { return Waiting::Idle };
        if self.printer_holds_us() {
            return Waiting::Printer;
        }
        if status & status::AUX_TRANSMITTING == 0 {
            self.write(Register::AuxTransmit, byte as u16);
            self.printer.queue.pop();
        }
        Waiting::Working
    }
}
