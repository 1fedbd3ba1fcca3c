//! What line 25 says of the terminal's state: its modes, and each way in which output or keys stop.

use dotclock_map::register::status;

use super::Machine;
use crate::{Hardware, settings};

/// Declares a bit for each condition, from the lowest up, and the list of their words.
macro_rules! conditions {
    ($($(#[$doc:meta])+ $name:ident = $word:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms, reason = "it only counts")]
        enum Place { $($name),* }
        $($(#[$doc])+ pub const $name: u32 = 1 << Place::$name as u32;)*
        pub(crate) const WORDS: &[&str] = &[$($word),*];
    };
}

conditions! {
    /// Caps Lock is on.
    CAPS_LOCK = "CAPS LOCK",
    /// Nothing is sent or received.
    OFF_LINE = "OFF LINE",
    /// Text pushes the rest of its row to the right.
    INSERT_MODE = "INSERT MODE",
    /// The host has locked the keyboard.
    KEYBOARD_LOCK = "KEYBOARD LOCK",
    /// The operator has stopped the screen.
    NO_SCROLL = "NO SCROLL",
    /// Keys act on the screen, which is sent as a whole.
    BLOCK_MODE = "BLOCK MODE",
    /// DSR is not asserted.
    NO_DSR = "NO DSR",
    /// DCD is not asserted.
    NO_CARRIER = "NO CARRIER",
    /// The screen is being sent or printed, and all else waits for that.
    SENDING = "SENDING",
    /// The host has turned the picture off.
    SCREEN_OFF = "SCREEN OFF",
    /// A programmed key repeats without end.
    KEY_LOOP = "KEY LOOP",
    /// The host's bytes vanish into a control string.
    CONTROL_STRING = "CONTROL STRING",
    /// The host's bytes go to the printer alone.
    PRINT_ONLY = "PRINT ONLY",
    /// The screen is full, and may not scroll.
    HOLD_SCREEN = "HOLD SCREEN",
    /// Bytes wait for a printer that is not ready.
    PRINTER_BUSY = "PRINTER BUSY",
    /// Bytes wait for the host's XON.
    XOFF = "XOFF",
    /// Bytes wait for CTS.
    WAITING_FOR_CTS = "WAITING FOR CTS",
    /// Bytes wait for DSR.
    WAITING_FOR_DSR = "WAITING FOR DSR",
}

/// Something waits for a person, a host or a printer. No type's own status line has words for these.
pub(crate) const HOLDS: u32 = HOLD_SCREEN | PRINTER_BUSY | XOFF | WAITING_FOR_CTS | WAITING_FOR_DSR;
/// These usually end by themselves, and are worth a word only if they last.
pub(crate) const BRIEF: u32 = SENDING | SCREEN_OFF | KEY_LOOP | CONTROL_STRING;
/// All that can make the terminal seem dead.
pub(crate) const STOPS: u32 = HOLDS | BRIEF | OFF_LINE | KEYBOARD_LOCK | NO_SCROLL | PRINT_ONLY;

/// `bit` if `is_so`.
#[inline(always)]
pub const fn when(is_so: bool, bit: u32) -> u32 {
    if is_so { bit } else { 0 }
}

impl<H: Hardware> Machine<H> {
    /// The conditions that hold now, but for Caps Lock and the running type's own.
    pub(crate) fn conditions(&mut self) -> u32 {
        let missing = !self.status();
        when(!self.settings.is_on(settings::ONLINE), OFF_LINE)
            | when(self.screen.insert, INSERT_MODE)
            | when(self.modes.keyboard_locked, KEYBOARD_LOCK)
            | when(self.paused, NO_SCROLL)
            | when(self.modes.block, BLOCK_MODE)
            | when(missing & status::DSR != 0, NO_DSR)
            | when(missing & status::DCD != 0, NO_CARRIER)
            | when(self.sender.is_active(), SENDING)
            | when(self.modes.dark, SCREEN_OFF)
            | when(self.holds_screen(), HOLD_SCREEN)
            | when(self.waits_for_printer(), PRINTER_BUSY)
            | self.what_output_waits_for()
    }

    /// Whether a scroll is due that hold screen does not allow.
    pub(crate) fn holds_screen(&self) -> bool {
        self.screen.owes_scroll()
            && self.settings.is_on(settings::HOLD_SCREEN)
            && !self.screen.may_scroll()
    }

    /// Ends each stop that can be ended from this side of the cables. No byte is dropped.
    pub(crate) fn release(&mut self) {
        (self.paused, self.modes.keyboard_locked) = (false, false);
        if self.modes.dark {
            (self.modes.dark, self.modes.cursor_hidden) = (false, false);
        }
        self.host.resume();
        self.printer.resume();
        for (setting, value) in [(settings::ONLINE, true), (settings::HOLD_SCREEN, false)] {
            if self.settings.is_on(setting) != value {
                self.switch(setting, value);
            }
        }
    }
}
