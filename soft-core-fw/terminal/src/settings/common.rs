//! The settings that all types share.
//!
//! The order is Setup's: one row for menu A, and then four to a menu.

use super::spec::{action, choice, columns, number, settings, switch, text};

/// A bit for each column of the widest page.
pub(super) const TAB_BYTES: usize = 158_usize.div_ceil(8);

settings! {
    /// Off line, keys act on the screen and nothing is sent or received.
    ONLINE = 1, "online", switch("").shown("off line|on line").default(1);

    /// The speed of the host line. Set the host to the same.
    BAUD = 2, "baud", choice("BAUD", concat!(
        "75|110|150|300|600|1200|1800|2400|4800|9600|19200|",
        "38400|57600|115200|230400|460800|921600|1000000|1500000|2000000|3000000"
    )).default(9);
    /// The parity bit that is sent.
    PARITY = 3, "parity", choice("PARITY", "none|odd|even|mark|space");
    /// In half duplex, keys also act on the screen.
    DUPLEX = 4, "duplex", choice("DUPLEX", "full|half");
    /// How each end stops the other: XON and XOFF, RTS and CTS, or DTR and DSR.
    HANDSHAKE = 5, "handshake", choice("HANDSHAKE", "none|software|hardware|dtr").default(1);

    /// The connector that the host is on. The printer has the other.
    PORT = 6, "port", choice("PORT", "normal|auxiliary").shown("normal|auxil");
    /// The terminal type: its command set and its keys. Today's Unix hosts want vt102.
    TERMINAL = 7, "terminal", choice("MODE", ""); // The table of families adds the choices.
    /// A full screen scrolls only as No Scroll is pressed.
    HOLD_SCREEN = 8, "hold-screen", switch("HOLD SCRN");
    /// Control codes are shown and not obeyed.
    MONITOR = 9, "monitor", switch("MONITOR");

    /// Asks for the time of day.
    SET_CLOCK = 52, "", action("SET CLOCK");
    /// Line 25 shows the clock and the modes.
    STATUS_LINE = 10, "status-line", switch("STATUS LINE").default(1);
    /// Text goes on from the last column to the next line.
    WRAP = 11, "wrap", switch("WRAP").default(1);
    /// The screen goes dark after 15 minutes without a key or a byte.
    SCREEN_SAVER = 12, "screen-saver", switch("SCRN SAVER").default(1);

    /// The keypad edits without Shift, and gives digits with it.
    KEYPAD_SHIFTED = 13, "keypad-shifted", switch("KEYPAD SHFT");
    /// The keypad sends escape sequences.
    KEYPAD_ALTERNATE = 14, "keypad-alternate", switch("KEYPAD ALT");
    /// A key that is held repeats.
    KEY_REPEAT = 15, "key-repeat", switch("REPEAT").default(1);
    /// Each key clicks.
    KEY_CLICK = 16, "key-click", switch("CLICK").default(1);

    /// A received line feed also returns the carriage.
    AUTO_CR = 17, "auto-cr", switch("AUTO CR");
    /// A received carriage return also feeds a line.
    AUTO_LF = 18, "auto-lf", switch("AUTO LF");
    /// The cursor's form.
    CURSOR = 19, "cursor", choice("CURSOR", "block|underline|blinking-block|blinking-underline")
        .shown("block|underline|blk blk|blink line").default(3);
    /// Frames a second on the native raster.
    REFRESH = 20, "refresh", choice("FREQ", "60|50").shown("60 Hz|50 Hz");

    /// The H-29's character set for new text.
    CHARACTER_SET = 21, "character-set", choice("CHAR SET", "normal|alternate");
    /// Fills the screen with one character.
    FILL_SCREEN = 53, "", action("FILL SCREEN");
    /// Steps the screen through the sixteen attributes.
    SHOW_ATTRIBUTES = 54, "", action("ATTRIBUTES");
    /// Repeats the self test.
    TEST = 55, "", action("TEST");

    /// Data bits in a frame. `auto` is 7 with a parity bit and 8 without.
    DATA_BITS = 22, "data-bits", choice("DATA BITS", "auto|7|8");
    /// Stop bits that are sent. `auto` is 2 at 75 and 110 baud, and otherwise 1.
    STOP_BITS = 23, "stop-bits", choice("STOP BITS", "auto|1|2");
    /// Milliseconds to wait after each byte that is sent.
    CHARACTER_DELAY = 24, "character-delay", number("CHAR ms", 0, 255);
    /// Further milliseconds to wait after each line that is sent.
    LINE_DELAY = 25, "line-delay", number("LINE ms", 0, 255);

    /// The keyboard's layout.
    KEYBOARD = 26, "keyboard", choice("KEYBOARD", "us|uk|de|fr");
    /// What Backspace sends. With Ctrl it sends the other.
    BACKSPACE = 27, "backspace", choice("BACKSPACE", "bs|del");
    /// What Enter sends.
    ENTER = 28, "enter", choice("ENTER", "cr|lf|crlf");
    /// The host may have the screen or the answerback sent, and may program keys.
    REMOTE_TRANSMIT = 29, "remote-transmit", switch("REMOTE XMIT").default(1);

    /// The printer's speed. `host` is that of the host line.
    AUX_BAUD = 30, "aux-baud", choice("AUX BAUD", concat!(
        "host|75|110|150|300|600|1200|1800|2400|4800|9600|19200|",
        "38400|57600|115200"
    ));
    /// How the printer stops us: with XOFF, with its ready line, or with either.
    AUX_HANDSHAKE = 31, "aux-handshake", choice("AUX HSHK", "none|software|hardware|both")
        .default(3);
    /// The code that lets the other end send.
    XON = 32, "xon", number("XON", 1, 127).default(0x11);
    /// The code that stops it.
    XOFF = 33, "xoff", number("XOFF", 1, 127).default(0x13);

    /// The colour of a VGA or DVI picture, and of a PNG or the window.
    PHOSPHOR = 34, "phosphor", choice("PHOSPHOR", "green|amber|white");
    /// Dark characters on a light screen.
    REVERSE_SCREEN = 35, "reverse-screen", switch("REVERSE");
    /// The native `hsync` pin's level during retrace.
    HSYNC = 36, "hsync", choice("HSYNC", "high|low");
    /// The native `vsync` pin's level during retrace.
    VSYNC = 37, "vsync", choice("VSYNC", "high|low");

    /// The screen scrolls by one scan line a frame.
    SMOOTH_SCROLL = 38, "smooth-scroll", switch("SMOOTH");
    /// Goes back to the factory defaults.
    RESTORE_DEFAULTS = 51, "", action("DEFAULTS");
    /// The reply to ENQ, on the types that have one.
    ANSWERBACK = 161, "answerback", text("ANSWERBACK", 32).hidden();
    /// The Setup key does nothing, as with the original's jumper.
    SETUP_LOCK = 39, "setup-lock", switch("").hidden();
    /// The columns that have a tab stop.
    TABS = 160, "tabs", columns(158);
}

/// The values of [`BAUD`].
pub const SPEEDS: &[u32] = &[
    75, 110, 150, 300, 600, 1200, 1800, 2400, 4800, 9600, 19200, 38400, 57600, 115_200, 230_400,
    460_800, 921_600, 1_000_000, 1_500_000, 2_000_000, 3_000_000,
];
/// The first seventeen of [`SPEEDS`].
pub const BAUD_RATES: [u32; 17] = *SPEEDS.first_chunk().unwrap();

/// The values of [`HANDSHAKE`]. [`AUX_HANDSHAKE`] has `SOFTWARE` and `HARDWARE` as bits.
pub mod handshake {
    /// Neither end can stop the other.
    pub const NONE: u8 = 0;
    /// XON and XOFF.
    pub const SOFTWARE: u8 = 1;
    /// RTS and CTS.
    pub const HARDWARE: u8 = 2;
    /// DTR and DSR.
    pub const DTR: u8 = 3;
}

/// The values of [`PARITY`].
pub mod parity {
    /// No parity bit.
    pub const NONE: u8 = 0;
    /// The ones add up to an odd number.
    pub const ODD: u8 = 1;
    /// They add up to an even number.
    pub const EVEN: u8 = 2;
    /// The bit is always 1.
    pub const MARK: u8 = 3;
    /// The bit is always 0.
    pub const SPACE: u8 = 4;
}

/// The bits of [`CURSOR`].
pub mod cursor {
    /// An underline, and not a block.
    pub const UNDERLINE: u8 = 1;
    /// It blinks.
    pub const BLINKING: u8 = 2;
}
