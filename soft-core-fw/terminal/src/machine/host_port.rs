//! The host's serial port: its queue, its speed, and the handshake in both directions.

use dotclock_map::Register;
use dotclock_map::register::{RING_BYTES, Waiting, baud, line, status};

use super::{Bytes, MAX_REPLY, MILLISECOND, Machine, Source, condition, decimal};
use crate::Hardware;
use crate::ascii::{BEL, BS, CR, DC1, DC3, HT, LF, NUL};
use crate::queue::Queue;
use crate::screen::KEPT_CELL;
use crate::settings::{self, handshake};

/// How many bytes one poll looks at in the ring.
const LOOK_AHEAD_STEP: usize = 64;
/// It leaves room for the slowest command at 921,600 baud, and for a host that overruns by 256.
const EARLY_STOP_LEVEL: u16 = 128;
/// In [`KEPT_CELL`] while the host is stopped by our XOFF. Any word that RAM seldom wakes with will do.
const XON_OWED: u16 = 0x13ec;

#[repr(C)]
pub(super) struct HostPort {
    /// Ticks of an idle line before the next byte may go.
    delay: usize,
    /// Ticks that a break has left.
    break_left: usize,
    /// How far into the ring we have looked for XON and XOFF.
    looked_at: usize,
    /// Received bytes that found the ring full.
    pub(super) lost: usize,
    /// The speeds that the ports are set to.
    speeds: [u32; 2],
    /// The format, swap and handshake bits of [`Register::Line`].
    line: u16,
    lost_register: u8,
    /// Something that could start a command lies in the part that we have looked at.
    command_ahead: bool,
    /// So does an XOFF. It holds only until the parser goes on, since that has the last word.
    xoff_ahead: bool,
    /// The host has sent XOFF.
    stopped: bool,
    /// An XOFF in the ring may never be followed by its XON: the ring has been full, or a key has
    /// overruled it.
    xon_may_be_lost: bool,
    /// We have sent XOFF.
    told_to_stop: bool,
    pub(super) settings_changed: bool,
    queue: Bytes,
}

impl HostPort {
    /// Call it whenever bytes are taken from the ring.
    pub(super) fn forget_look_ahead(&mut self) {
        (self.looked_at, self.command_ahead, self.xoff_ahead) = (0, false, false);
    }

    fn has_xoff(&self) -> bool {
        self.stopped | self.xoff_ahead
    }

    /// Forgets the host's XOFF.
    pub(super) fn resume(&mut self) {
        (self.stopped, self.xoff_ahead) = (false, false);
    }

    pub(super) const fn new() -> Self {
        Self {
            delay: 0,
            break_left: 0,
            looked_at: 0,
            lost: 0,
            speeds: [0; 2],
            line: 0,
            lost_register: 0,
            command_ahead: false,
            xoff_ahead: false,
            stopped: false,
            xon_may_be_lost: false,
            told_to_stop: false,
            settings_changed: false,
            queue: Queue::new(0),
        }
    }
}

impl<H: Hardware> Machine<H> {
    /// Queues bytes for the host, unless the terminal is off line. See [`MAX_REPLY`].
    pub fn send(&mut self, bytes: &[u8]) {
        if self.settings.is_on(settings::ONLINE) {
            bytes.iter().for_each(|&byte| self.host.queue.push(byte));
            self.interrupted = true;
        }
    }

    /// Sends a number in decimal.
    pub fn send_number(&mut self, number: usize) {
        self.send(decimal(number, 1, &mut [0; 5]));
    }

    /// Sends the answerback message without its NULs, if [`Self::is_trusted`].
    pub fn send_answerback(&mut self) {
        if self.is_trusted() && self.settings.is_on(settings::ONLINE) {
            let message = self.settings.bytes(settings::ANSWERBACK).iter();
            message.filter(|&&byte| byte != NUL).for_each(|&byte| self.host.queue.push(byte));
            self.interrupted = true;
        }
    }

    /// Whether anything for the host has yet to leave the line.
    pub fn is_sending(&mut self) -> bool {
        !self.host.queue.is_empty() || self.status() & status::TRANSMITTING != 0
    }

    /// Obeys XON and XOFF, and ignores anything else. A parser calls it with each control code
    /// that is neither a command of its own nor a part of one.
    #[inline(never)]
    pub fn flow_control(&mut self, byte: u8) {
        if self.source == Source::Host && self.uses_xon() {
            if byte == self.settings.get(settings::XON) {
                self.host.stopped = false;
            } else if byte == self.settings.get(settings::XOFF) {
                self.host.stopped = !self.host.xon_may_be_lost;
            }
        }
    }

    /// Goes on sending as if XON had come.
    pub(crate) fn overrule_xoff(&mut self) {
        // An XOFF that was seen ahead has yet to reach the parser.
        self.host.xon_may_be_lost |= self.host.xoff_ahead;
        self.host.resume();
    }

    pub(crate) fn uses_xon(&self) -> bool {
        self.settings.get(settings::HANDSHAKE) == handshake::SOFTWARE
    }

    /// Whether each queue could take the most that one command puts in it.
    pub(crate) fn has_room(&self) -> bool {
        self.has_room_for_host() && self.printer.has_room()
    }

    pub(crate) fn has_room_for_host(&self) -> bool {
        self.host.queue.room() >= MAX_REPLY
    }

    /// Drops all that waits to be sent or printed, and forgets who asked us to stop.
    pub(crate) fn abort_output(&mut self) {
        self.sender.stop();
        self.host.queue.clear();
        self.printer.abort();
        self.local.clear();
        self.host.resume();
    }

    pub(crate) fn start_break(&mut self) {
        if self.settings.is_on(settings::ONLINE) {
            self.host.break_left = self.modes.break_ticks as usize;
        }
    }

    /// Delays and breaks count only while no byte is on the line.
    pub(super) fn pass_line_time(&mut self, ticks: usize) {
        if self.status() & status::TRANSMITTING == 0 {
            self.host.delay = self.host.delay.saturating_sub(ticks);
            self.host.break_left = self.host.break_left.saturating_sub(ticks);
        }
    }

    /// Sets both ports as the settings have them, once the replies at the old speed have gone.
    pub(crate) fn set_up_ports(&mut self) {
        if !self.host.settings_changed || !self.host.queue.is_empty() && !self.host_holds_us() {
            return;
        }
        self.host.settings_changed = false;
        let (speeds, clock_hz) =
            ([self.settings.baud(), self.settings.aux_baud()], self.hardware().clock_hz());
        if speeds[0] != self.host.speeds[0] || speeds[1] != self.host.speeds[1] {
            self.host.speeds = speeds;
            self.write(Register::Baud, baud::encode(speeds[0], clock_hz));
            self.write(Register::AuxBaud, baud::encode(speeds[1], clock_hz));
        }
        let format = self.settings.frame_format();
        self.write(Register::AuxLine, format | line::RTS);
        self.host.line = format
            | (self.settings.get(settings::PORT) as u16 * line::SWAP_PORTS)
            | match self.settings.get(settings::HANDSHAKE) {
                handshake::HARDWARE => line::RTS_HANDSHAKE,
                handshake::DTR => line::DTR_HANDSHAKE,
                _ => 0,
            };
    }

    /// Whether a reset has come between an XOFF and its XON. Ask before display RAM is tested.
    pub(crate) fn has_left_host_stopped(&mut self) -> bool {
        self.screen.peek(KEPT_CELL) == XON_OWED
    }

    /// Has an XON sent, as soon as there is room.
    pub(crate) fn owe_xon(&mut self) {
        self.host.told_to_stop |= self.uses_xon();
    }

    /// How many received bytes found the ring full.
    pub(crate) fn lost_bytes(&self) -> usize {
        self.host.lost
    }

    /// Sets both ports at once. If they `were_closed`, the host port then receives, with its modem
    /// lines still down.
    pub(crate) fn open_ports(&mut self, were_closed: bool) {
        self.host.settings_changed = true;
        self.set_up_ports();
        if were_closed {
            self.write(Register::Line, self.host.line);
        }
    }

    fn host_holds_us(&mut self) -> bool {
        self.what_holds_us() != 0
    }

    /// The [`condition`] under which nothing may be sent, or 0.
    fn what_holds_us(&mut self) -> u32 {
        use condition::{WAITING_FOR_CTS, WAITING_FOR_DSR, XOFF, when};
        if self.modes.waits_for_cts && self.status() & (status::DSR | status::CTS) == status::DSR {
            return WAITING_FOR_CTS;
        }
        match self.settings.get(settings::HANDSHAKE) {
            handshake::SOFTWARE => when(self.host.has_xoff(), XOFF),
            handshake::HARDWARE => when(self.status() & status::CTS == 0, WAITING_FOR_CTS),
            handshake::DTR => when(self.status() & status::DSR == 0, WAITING_FOR_DSR),
            _ => 0,
        }
    }

    /// The same, if there is something to send.
    pub(super) fn what_output_waits_for(&mut self) -> u32 {
        if self.host.queue.is_empty() { 0 } else { self.what_holds_us() }
    }

    /// Looks in the ring for XON and XOFF while input waits. An XON always counts. An XOFF might
    /// be a part of a command, so it counts only if none can have begun. True while there is more
    /// to see.
    fn look_ahead(&mut self) -> bool {
        let level = self.read(Register::ReceiveLevel) as usize;
        let end = level.min(self.host.looked_at + LOOK_AHEAD_STEP);
        let mask = self.byte_mask();
        while self.host.looked_at < end && (self.host.has_xoff() || !self.host.command_ahead) {
            self.seek_in_ring(self.host.looked_at);
            self.host.looked_at += 1;
            let byte = self.read(Register::Peek) as u8 & mask;
            if byte == self.settings.get(settings::XON) {
                self.host.resume();
            } else if byte == self.settings.get(settings::XOFF) {
                self.host.xoff_ahead |= !self.host.command_ahead && !self.host.xon_may_be_lost;
            }
            self.host.command_ahead |= byte == b'~'
                || byte < b' ' && !matches!(byte, NUL | BEL | BS | HT | LF | CR | DC1 | DC3);
        }
        self.seek_in_ring(0);
        if self.host.looked_at >= RING_BYTES as usize {
            // No XON can get in.
            self.host.resume();
            self.host.xon_may_be_lost = true;
        }
        self.host.looked_at == end && end < level
    }

    /// The host's byte that lies `offset` places behind the next, if it has come and is whole.
    pub(crate) fn byte_ahead(&mut self, offset: usize) -> Option<u8> {
        if offset >= self.read(Register::ReceiveLevel) as usize {
            return None;
        }
        self.seek_in_ring(offset);
        let word = self.read(Register::Peek);
        self.seek_in_ring(0);
        u8::try_from(word).ok().map(|byte| byte & self.byte_mask())
    }

    /// Takes the next one, which [`Self::byte_ahead`] has shown, past the parser.
    pub(crate) fn take_byte_ahead(&mut self) -> u8 {
        self.read(Register::Receive) as u8 & self.byte_mask()
    }

    fn seek_in_ring(&mut self, offset: usize) {
        self.write(Register::PeekOffset, offset as u16);
        // The offset takes effect after one further access.
        self.status();
    }

    fn count_losses(&mut self) {
        let register = self.read(Register::Lost) as u8;
        if register != self.host.lost_register {
            let more = register.wrapping_sub(self.host.lost_register) as usize;
            self.host.lost = (self.host.lost + more).min(u16::MAX as usize);
            self.host.lost_register = register;
            self.host.resume();
            self.host.xon_may_be_lost = true;
        } else if self.host.xon_may_be_lost && self.read(Register::ReceiveLevel) == 0 {
            self.host.xon_may_be_lost = false;
        }
    }

    /// Drives the host port: modem lines, XON and XOFF, and the next byte. `input_waits` says that
    /// the parser is not taking bytes, and `stop_host` asks for XOFF whatever the ring's level.
    pub(crate) fn serve_host(&mut self, input_waits: bool, stop_host: bool) -> Waiting {
        self.count_losses();
        let status = self.status();
        let sending = status & status::TRANSMITTING != 0;
        let mut line = self.host.line;
        if self.settings.is_on(settings::ONLINE) {
            line |= if self.modes.rts_dropped { line::DTR } else { line::DTR | line::RTS };
        }
        if self.host.break_left > 0 {
            self.write(Register::Line, if sending { line } else { line | line::BREAK });
            // A receiver needs to see the line idle before the next start bit.
            self.host.delay = self.host.break_left + 20 * MILLISECOND as usize;
            return Waiting::Working;
        }
        self.write(Register::Line, line);

        let filling = status & status::RING_HIGH != 0
            || self.modes.slow_commands && self.read(Register::ReceiveLevel) >= EARLY_STOP_LEVEL;
        let stop = (stop_host || filling) && self.uses_xon();
        if stop != self.host.told_to_stop {
            if !sending {
                self.host.told_to_stop = stop;
                self.screen.poke(KEPT_CELL, if stop { XON_OWED } else { 0 });
                let code = self.settings.get(if stop { settings::XOFF } else { settings::XON });
                self.write(Register::Transmit, code as u16);
            }
            return Waiting::Working;
        }
        let Some(byte) = self.host.queue.peek() else { return Waiting::Idle };
        if input_waits && self.uses_xon() && self.look_ahead() {
            return Waiting::Working;
        }
        if self.host_holds_us() {
            return Waiting::Host;
        }
        if !sending && self.host.delay == 0 {
            self.write(Register::Transmit, byte as u16);
            self.host.queue.pop();
            self.start_delay(byte);
        }
        Waiting::Working
    }

    fn start_delay(&mut self, sent: u8) {
        let mut delay = self.settings.get(settings::CHARACTER_DELAY) as usize;
        if sent == LF || sent == CR && self.host.queue.peek() != Some(LF) {
            delay += self.settings.get(settings::LINE_DELAY) as usize;
        }
        // The first tick may come at once.
        self.host.delay = delay * MILLISECOND as usize + (delay > 0) as usize;
    }
}
