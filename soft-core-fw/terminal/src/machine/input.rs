//! The inner loop: bytes from the host or from keys, to the running type's parser.

use dotclock_map::Register;
use dotclock_map::register::{RING_BYTES, Waiting, received};

use super::typing::Local;
use super::{Emulation, Machine, Source};
use crate::{Hardware, settings};

/// A batch ends at the next tick, and where time stands still, after this many calls of the parser.
const BATCH: usize = 256;

impl<H: Hardware> Machine<H> {
    /// Lets the running type go on with what takes time, and says what it then waits for.
    pub(crate) fn let_type_work(&mut self, emulation: &mut dyn Emulation<H>) -> Waiting {
        (self.source, self.interrupted) = (Source::Local, false);
        match emulation.work(self) {
            Waiting::Idle if self.interrupted => Waiting::Working,
            waiting => waiting,
        }
    }

    /// Handles a batch of the host's bytes. Off line, they are dropped.
    pub(crate) fn take_host_input(&mut self, emulation: &mut dyn Emulation<H>) {
        self.clock.note_activity();
        self.host.forget_look_ahead();
        (self.source, self.interrupted, self.in_text) = (Source::Host, false, false);
        if !self.settings.is_on(settings::ONLINE) {
            self.drop_received(BATCH);
        } else if self.settings.is_on(settings::MONITOR) {
            let word = self.read(Register::Receive);
            self.take_any_word(emulation, word);
        } else {
            self.take_batch(emulation);
        }
    }

    /// Handles the next thing that a key, or the type itself, has left for the parser.
    pub(crate) fn take_local_input(&mut self, emulation: &mut dyn Emulation<H>) {
        self.source = Source::Local;
        match self.local.pop() {
            Some(Local::Byte(byte)) => self.take_any_word(emulation, byte.into()),
            Some(Local::Resume) => emulation.resume(self),
            None => {}
        }
    }

    /// Drops all that the host has sent.
    pub(crate) fn empty_ring(&mut self) {
        self.drop_received(RING_BYTES.into());
        self.host.forget_look_ahead();
    }

    fn drop_received(&mut self, count: usize) {
        for _ in 0..count {
            self.read(Register::Receive);
        }
    }

    // Apart from its caller, the loop keeps all that it needs in registers.
    #[inline(never)]
    fn take_batch(&mut self, emulation: &mut dyn Emulation<H>) {
        let (now, mask) = (self.clock.now, self.byte_mask());
        let mut word = self.read(Register::Receive) as usize;
        for left in (0..BATCH).rev() {
            if word > 0xff {
                return self.take_any_word(emulation, word as u16);
            }
            emulation.receive(self, word as u8 & mask);
            if self.interrupted | self.screen.owes_scroll()
                || left == 0
                || self.read(Register::Ticks) != now
            {
                return;
            }
            word = if self.in_text {
                self.in_text = false;
                self.screen.put_received_text()
            } else {
                self.read(Register::Receive) as usize
            };
        }
    }

    /// Handles a word that may be empty or damaged, or be meant for monitor mode.
    #[inline(never)]
    fn take_any_word(&mut self, emulation: &mut dyn Emulation<H>, word: u16) {
        let byte = word as u8 & self.byte_mask();
        if word & (received::EMPTY | received::BREAK) != 0 {
        } else if word & received::FRAMING_ERROR != 0 {
            emulation.framing_error(self);
        } else if self.settings.is_on(settings::MONITOR) {
            emulation.monitor(self, byte);
        } else if word & received::PARITY_ERROR != 0 {
            emulation.parity_error(self, byte);
        } else {
            emulation.receive(self, byte);
        }
    }

    pub(super) fn byte_mask(&self) -> u8 {
        if self.modes.eight_bit { 0xff } else { 0x7f }
    }
}
