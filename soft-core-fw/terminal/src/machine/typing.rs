//! What becomes of a key's bytes: they go to the host, to the type's own parser, or to both.

use super::{Bytes, MAX_REPLY, Machine};
use crate::Hardware;
use crate::ascii::{BS, CR, DEL, LF};
use crate::keyboard::{Key, KeyPress};
use crate::queue::Queue;
use crate::settings;

/// What waits for the type's parser, ahead of the host's bytes and of further keys.
#[repr(C)]
pub(super) struct LocalInput {
    /// While `resuming`: how many of the bytes come before [`super::Emulation::resume`].
    before_resume: usize,
    resuming: bool,
    bytes: Bytes,
}

/// The next thing in a [`LocalInput`].
pub(super) enum Local {
    Byte(u8),
    Resume,
}

impl LocalInput {
    pub const EMPTY: Self = Self { before_resume: 0, resuming: false, bytes: Queue::new(0) };

    pub fn clear(&mut self) {
        self.resuming = false;
        self.bytes.clear();
    }

    pub fn pop(&mut self) -> Option<Local> {
        if self.resuming && self.before_resume == 0 {
            self.resuming = false;
            return Some(Local::Resume);
        }
        self.before_resume = self.before_resume.saturating_sub(1);
        self.bytes.pop().map(Local::Byte)
    }
}

impl<H: Hardware> Machine<H> {
    /// Hands bytes to this type's own parser, as [`super::Source::Local`], before the next key.
    pub fn act_locally(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.local.bytes.push(byte));
        self.interrupted = true;
    }

    /// Asks for one call of [`super::Emulation::resume`], after the local bytes that now wait. The
    /// host's bytes wait for it too, while the ports are served.
    pub(crate) fn resume_later(&mut self) {
        if !self.local.resuming {
            (self.local.resuming, self.local.before_resume) = (true, self.local.bytes.len());
            self.interrupted = true;
        }
    }

    /// Whether that call is still to come.
    pub(crate) fn will_resume(&self) -> bool {
        self.local.resuming
    }

    pub(crate) fn has_local_input(&self) -> bool {
        self.local.resuming || !self.local.bytes.is_empty()
    }

    /// Whether the queues could take the most that one key puts in them.
    pub(crate) fn has_room_for_key(&self) -> bool {
        self.has_room_for_host() && self.local.bytes.room() >= MAX_REPLY
    }

    /// What a key does with its bytes: sends them, acts on them or both, as off line, block mode
    /// and half duplex have it.
    pub fn type_bytes(&mut self, bytes: &[u8]) {
        let local_only = self.modes.block || !self.settings.is_on(settings::ONLINE);
        if !local_only {
            self.send(bytes);
        }
        if local_only || self.settings.is_on(settings::DUPLEX) {
            self.act_locally(bytes);
        }
    }

    /// Types a key that is the same on every terminal: an ASCII character, a control code, the
    /// keypad's legends, Enter or Backspace. Other keys do nothing.
    pub fn type_plain(&mut self, press: KeyPress) {
        match press.key {
            Key::Enter | Key::Keypad(CR) => {
                self.type_bytes(match self.settings.get(settings::ENTER) {
                    0 => &[CR],
                    1 => &[LF],
                    _ => &[CR, LF],
                })
            }
            Key::Backspace => {
                let delete = self.settings.is_on(settings::BACKSPACE) != press.ctrl();
                self.type_bytes(&[if delete { DEL } else { BS }]);
            }
            _ => self.type_bytes(press.ascii().as_slice()),
        }
    }
}
