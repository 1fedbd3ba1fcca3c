//! All that a terminal type has to work with: the screen, the settings, both ports and the clock.

mod clock;
pub mod condition;
mod emulation;
mod host_port;
mod input;
mod loading;
mod modes;
pub mod notice;
mod printer_port;
mod readout;
pub(crate) mod self_test;
mod typing;

use dotclock_map::register::{TICK_HZ, beeper};
use dotclock_map::{Register, cell};

pub use clock::Clock;
pub use emulation::Emulation;
pub(crate) use emulation::{Family, TypeSpec};
use host_port::HostPort;
pub(crate) use loading::FLASH_PATIENCE;
pub use modes::Modes;
use printer_port::PrinterPort;
pub use readout::{Port, Readout, Readout as Walk, Sender, Step};
use typing::LocalInput;

use crate::Hardware;
use crate::ascii::DEL;
pub use crate::decimal::decimal;
use crate::queue::Queue;
use crate::screen::Screen;
use crate::settings::{self, Setting, Settings};

/// One byte, key or step of a readout may queue this many bytes for each of host, printer and screen.
pub const MAX_REPLY: usize = 48;
/// Ticks in a millisecond.
pub const MILLISECOND: u16 = (TICK_HZ / 1000) as u16;

type Bytes = Queue<u8, 128>;

/// Where the byte being handled came from. A type keeps a parser for each, indexed by this, so
/// that a key cannot land in the middle of the host's command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// The serial line.
    Host,
    /// A key that acts on the screen.
    Local,
}

/// The part of the terminal that all types share.
// The screen comes first, so that a pointer to one is a pointer to the other.
#[repr(C)]
pub struct Machine<H> {
    /// The page, the cursor and the rows of line 25.
    pub screen: Screen<H>,
    /// Something has happened that the main loop must see before it takes another byte.
    interrupted: bool,
    /// The last byte was plain text, so the next ones may skip the parser.
    in_text: bool,
    reset_wanted: bool,
    /// No Scroll has stopped the taking of input.
    paused: bool,
    /// Where the byte being handled came from.
    pub source: Source,
    /// The running type's to switch.
    pub modes: Modes,
    /// Ticks, frames and the time of day.
    pub clock: Clock,
    /// The readout of the screen, if one is under way.
    pub sender: Sender,
    /// The bits of [`notice`].
    notices: u16,
    /// Text wraps whatever the `wrap` setting says.
    wrap_forced: bool,
    host: HostPort,
    printer: PrinterPort,
    local: LocalInput,
    /// Change a single value with [`Self::set`].
    pub settings: Settings,
    /// A blinking cursor goes by the clock, and not by the CRT controller's count of frames.
    pub(crate) cursor_at_2_hz: bool,
}

impl<H: Hardware> Machine<H> {
    pub(crate) const fn new(hardware: H) -> Self {
        Self {
            screen: Screen::new(hardware),
            interrupted: false,
            in_text: false,
            reset_wanted: false,
            paused: false,
            wrap_forced: false,
            cursor_at_2_hz: false,
            source: Source::Host,
            modes: Modes::ZERO,
            clock: Clock::new(),
            sender: Sender::new(),
            notices: 0,
            host: HostPort::new(),
            printer: PrinterPort::new(),
            local: LocalInput::EMPTY,
            settings: Settings::ZERO,
        }
    }

    /// The bus, which each driver borrows in turn. The screen keeps it, since its methods need it
    /// for every character.
    #[inline(always)]
    pub(crate) fn hardware(&mut self) -> &mut H {
        self.screen.bus_mut()
    }

    pub(crate) fn hardware_ref(&self) -> &H {
        self.screen.bus()
    }

    #[inline(always)]
    pub(crate) fn read(&mut self, register: Register) -> u16 {
        self.hardware().read(register)
    }

    #[inline(always)]
    pub(crate) fn write(&mut self, register: Register, value: u16) {
        self.hardware().write(register, value);
    }

    /// The bits of [`Register::Status`], for the modem lines.
    pub fn status(&mut self) -> u16 {
        self.read(Register::Status)
    }

    /// Changes a setting until the next reset, or for good if Setup then saves. The value must be
    /// one that the table allows.
    pub fn set(&mut self, setting: Setting, value: u8) {
        self.settings.set(setting, value);
        self.obey_settings();
    }

    /// The same, for a switch.
    pub fn switch(&mut self, setting: Setting, on: bool) {
        self.set(setting, on as u8);
    }

    /// Sets or clears bits of a setting such as [`settings::CURSOR`].
    pub fn switch_bits(&mut self, setting: Setting, bits: u8, on: bool) {
        let others = self.settings.get(setting) & !bits;
        self.set(setting, if on { others | bits } else { others });
    }

    /// Gives every setting its factory default.
    pub fn restore_defaults(&mut self) {
        self.settings.restore(self.screen.bus().factory_defaults());
        self.obey_settings();
    }

    /// The same, but a setting of several bytes keeps its value.
    pub(crate) fn restore_all_but(&mut self, kept: Setting) {
        self.settings.restore_all_but(Some(kept), self.screen.bus().factory_defaults());
        self.obey_settings();
    }

    /// Makes text wrap whatever the `wrap` setting says, or leaves it to that again.
    pub(crate) fn force_wrap(&mut self, forced: bool) {
        self.wrap_forced = forced;
        self.screen.wrap = forced | self.settings.is_on(settings::WRAP);
    }

    fn obey_settings(&mut self) {
        self.force_wrap(self.wrap_forced);
        let on = |setting| self.settings.is_on(setting);
        self.screen.make_scrolls_wait(on(settings::HOLD_SCREEN) | on(settings::SMOOTH_SCROLL));
        self.host.settings_changed = true;
        self.interrupted = true;
    }

    /// Returns to the power-up state as soon as this byte is handled. Input is kept.
    pub fn reset(&mut self) {
        (self.reset_wanted, self.interrupted) = (true, true);
    }

    pub(crate) fn wants_reset(&self) -> bool {
        self.reset_wanted
    }

    /// Goes back to these settings and an empty screen.
    pub(crate) fn return_to(&mut self, saved: &Settings) {
        (self.reset_wanted, self.paused) = (false, false);
        self.settings.return_to(saved);
        self.screen.reset();
    }

    /// Ends all that one terminal type has set going, before the next starts.
    pub(crate) fn end_modes(&mut self) {
        (self.modes, self.wrap_forced, self.cursor_at_2_hz) = (Modes::POWER_UP, false, false);
        self.sender.stop();
        self.local.clear();
        self.screen.reset_modes();
        self.obey_settings();
    }

    /// The [`notice`] bits, which hold the results of the self test.
    pub fn notices(&self) -> u16 {
        self.notices
    }

    /// Puts these [`notice`] bits on the status line.
    pub(crate) fn report(&mut self, notices: u16) {
        self.notices |= notices;
    }

    /// Takes them off again.
    pub(crate) fn withdraw(&mut self, notices: u16) {
        self.notices &= !notices;
    }

    /// Whether there is a notice, or a count of lost bytes, to be shown.
    pub(crate) fn has_news(&self) -> bool {
        self.notices != 0 || self.host.lost != 0
    }

    pub(crate) fn forget_news(&mut self) {
        (self.notices, self.host.lost) = (0, 0);
    }

    /// Whether No Scroll has stopped the screen.
    pub fn is_paused(&self) -> bool {
        self.paused
    }

    pub(crate) fn toggle_pause(&mut self) {
        self.paused = !self.paused;
    }

    /// Whether the command being handled may send the screen or the answerback, or program keys.
    pub fn is_trusted(&self) -> bool {
        self.source == Source::Local || self.settings.is_on(settings::REMOTE_TRANSMIT)
    }

    /// Writes an ASCII character with the pen, and lets those that follow it, up to `}`, be written
    /// likewise without a call of the parser. Where that would be wrong, as under a national set or
    /// while printing, use [`Screen::put`].
    #[inline(always)]
    pub fn text(&mut self, byte: u8) {
        self.let_text_follow(true);
        self.screen.put(byte as u16);
    }

    /// Says whether the text after this character may skip the parser, as [`Self::text`] has it.
    #[inline(always)]
    pub(crate) fn let_text_follow(&mut self, plain: bool) {
        self.in_text = plain;
    }

    /// Shows any code as monitor mode does: a control code as its letter, in reverse.
    pub fn show_code(&mut self, byte: u8) {
        match byte {
            ..b' ' | DEL => self.screen.put_cell((byte ^ 0x40) as u16 | cell::REVERSE),
            _ => self.screen.put_cell(byte as u16),
        }
    }

    /// Obeys CR, with `auto-lf`.
    pub fn carriage_return(&mut self) {
        self.screen.carriage_return();
        if self.settings.is_on(settings::AUTO_LF) {
            self.screen.line_feed();
        }
    }

    /// Obeys LF, with `auto-cr`.
    pub fn line_feed(&mut self) {
        if self.settings.is_on(settings::AUTO_CR) {
            self.screen.carriage_return();
        }
        self.screen.line_feed();
    }

    /// The first tab stop to the right of the cursor.
    pub fn next_tab(&self) -> Option<usize> {
        self.settings.next_tab(self.screen.column(), self.screen.right_margin())
    }

    /// Moves back by `count` tab stops, up to the first column.
    pub fn back_tab(&mut self, count: usize) {
        let column = self.settings.previous_tab(self.screen.column(), count);
        self.screen.go_to_column(column);
    }

    /// Sets or clears a tab stop at the cursor.
    pub fn set_tab(&mut self, stop: bool) {
        self.settings.set_tab(self.screen.column(), stop);
    }

    /// Sounds 1 kHz for 200 ms.
    pub fn bell(&mut self) {
        self.clock.until_silent = 200 * MILLISECOND as usize;
        self.write(Register::Beeper, beeper::BELL | (200 * MILLISECOND));
    }

    /// Sounds something shorter, unless that would cut a bell short.
    pub(crate) fn chirp(&mut self, ticks: u16) {
        if self.clock.until_silent == 0 {
            self.write(Register::Beeper, ticks);
        }
    }
}
