//! The modes that a terminal type switches, and how they and the settings reach the picture.

use dotclock_map::Register;
use dotclock_map::register::video;

use super::{MILLISECOND, Machine};
use crate::Hardware;
use crate::screen::Line;
use crate::settings::{self, cursor};

/// The modes that are not settings. A reset or a change of type ends them.
// Aligned, so that a reset sets them by the word.
#[derive(Clone, Copy)]
#[repr(align(4))]
pub struct Modes {
    /// How long Break holds the line, in ticks.
    pub break_ticks: u16,
    /// Blinking text shows for this many frames, and hides for as many. 0 shows it for good,
    /// and 255 hides it.
    pub blink_frames: u8,
    /// What line 25 shows.
    pub line_25: Line,
    /// Bit 7 of what is received is kept.
    pub eight_bit: bool,
    /// Keys act on the screen and are not sent.
    pub block: bool,
    /// Only Setup, No Scroll and Reset work.
    pub keyboard_locked: bool,
    /// The cursor is not shown.
    pub cursor_hidden: bool,
    /// The picture is off.
    pub dark: bool,
    /// RTS is down, as between turns on a half-duplex modem.
    pub rts_dropped: bool,
    /// While a modem asserts DSR, nothing is sent without CTS.
    pub waits_for_cts: bool,
    /// The printer's ready line means the opposite.
    pub printer_busy_high: bool,
    /// What the auxiliary port receives goes on to the host.
    pub aux_to_host: bool,
    /// One command may take milliseconds, in which no XOFF can leave. So it is sent sooner.
    pub slow_commands: bool,
}

impl Modes {
    pub(super) const ZERO: Self = Self {
        break_ticks: 0,
        blink_frames: 0,
        line_25: Line::Host,
        eight_bit: false,
        block: false,
        keyboard_locked: false,
        cursor_hidden: false,
        dark: false,
        rts_dropped: false,
        waits_for_cts: false,
        printer_busy_high: false,
        aux_to_host: false,
        slow_commands: false,
    };

    pub(super) const POWER_UP: Self = Self {
        break_ticks: 250 * MILLISECOND,
        blink_frames: 32,
        line_25: Line::Status,
        ..Self::ZERO
    };
}

impl<H: Hardware> Machine<H> {
    /// Writes [`Register::Video`]. While `has_words`, the host cannot turn the picture off.
    pub(crate) fn show_picture(&mut self, has_words: bool) {
        let bit = |on: bool, bit: u16| if on { bit } else { 0 };
        let value = |setting| self.settings.get(setting) as u16;
        let saving = value(settings::SCREEN_SAVER) != 0 && self.clock.has_been_quiet();
        let hidden = match self.modes.blink_frames {
            0 => false,
            u8::MAX => true,
            _ => self.clock.blink_hidden,
        };
        let form = self.settings.get(settings::CURSOR);
        let mut shown = !self.modes.cursor_hidden;
        let mut blinks = shown && form & cursor::BLINKING != 0;
        if blinks && self.cursor_at_2_hz {
            (shown, blinks) = (!self.clock.is_off_beat, self.clock.is_off_beat);
        }
        let picture = bit(!saving && (has_words || !self.modes.dark), video::ON)
            | bit(hidden, video::BLINK_HIDDEN)
            | bit(form & cursor::UNDERLINE == 0, video::CURSOR_BLOCK)
            | bit(blinks, video::CURSOR_BLINKS)
            | bit(shown, video::CURSOR_ON)
            | (value(settings::REVERSE_SCREEN) * video::REVERSE_SCREEN)
            | (value(settings::REFRESH) * video::FIFTY_HZ)
            | (value(settings::HSYNC) * video::INVERT_HSYNC)
            | (value(settings::VSYNC) * video::INVERT_VSYNC)
            | value(settings::PHOSPHOR) << video::PHOSPHOR_SHIFT;
        self.write(Register::Video, picture);
    }
}
