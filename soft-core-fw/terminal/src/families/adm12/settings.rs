//! The ADM 12's set-up items.

use crate::ascii::{BS, CR, FS};
use crate::settings::Setting;
use crate::settings::spec::{Spec, bytes, choice, number, settings, switch};
pub use crate::shared::settings::{BLOCK_MODE, EDIT_KEYS};

/// Five bytes for each programmable key.
const KEY_BYTES: usize = 5 * super::programmed::KEYS as usize;

/// Its rows in Setup. The two shared ones stand before `embedded-attributes` and `backspace-code`.
pub(super) const ROWS: [&[Setting]; 5] = {
    let (pages, rest) = IN_SETUP.split_at(4);
    let (modes, characters) = rest.split_at(18);
    assert!(modes[0].0 == EMBEDDED.0 && characters[0].0 == BACKSPACE_CODE.0);
    [pages, &[BLOCK_MODE], modes, &[EDIT_KEYS], characters]
};

const fn character(label: &'static str, default: u8) -> Spec {
    number(label, 0, 255).default(default)
}

settings! {
    /// The ADM 12's memory: two pages of 24 x 80, one of 48 x 80 or one of 24 x 158.
    PAGES = 96, "pages", choice("PAGES", "two|long|wide");
    /// The last column that the ADM 12 writes, sends and prints.
    RIGHT_MARGIN = 97, "right-margin", number("MARGIN", 1, 158).default(158);
    /// The wide page moves sideways by a column at a time, or all the way.
    HORIZONTAL_SCROLL = 98, "horizontal-scroll", choice("HORZ SCRL", "line|page").default(1);
    /// A line feed on the last row scrolls. If not, the cursor goes to the top.
    SCROLLING = 99, "scrolling", switch("SCROLLING").default(1);

    /// An attribute takes a cell, and holds from there to the next or to the end of the row.
    EMBEDDED = 101, "embedded-attributes", switch("EMBEDDED");
    /// What the embedded attribute ESC G 1 is.
    EMBEDDED_G1 = 102, "embedded-g1", choice("G1", "blank|underline").default(1);
    /// How the ADM 12's status line looks.
    STATUS_LOOK = 103, "status-attribute",
        choice("STATUS", "normal|blank|blink|reverse|reduced|reduced-reverse")
            .shown("normal|blank|blink|reverse|reduced|red-rev").default(3);

    /// Addressing a protected cell puts the cursor on the next unprotected one.
    ADDRESS_SKIPS = 104, "address-skips", switch("LOAD SKIP").default(1);
    /// Setting protect mode homes the cursor.
    PROTECT_HOMES = 105, "protect-homes", switch("PROT HOME").default(1);
    /// In protect mode, a line feed also returns the carriage.
    PROTECTED_NEW_LINE = 106, "protected-new-line", switch("PROT NEWLN");
    /// A carriage return first erases the rest of the line.
    RETURN_ERASES = 107, "return-erases", switch("CR ERASES");

    /// Erase line ends write protect.
    ERASE_LINE_UNPROTECTS = 108, "erase-line-ends-write-protect", switch("LINE WPT");
    /// Erase page ends write protect.
    ERASE_PAGE_UNPROTECTS = 109, "erase-page-ends-write-protect", switch("PAGE WPT");
    /// ETX ends write protect.
    ETX_UNPROTECTS = 110, "etx-ends-write-protect", switch("ETX WPT");
    /// With two, ESC ; and ESC : clear protected cells too.
    CLEAR_COMMANDS = 111, "clear-commands", choice("CLEARS", "2|4").default(1);

    /// A send has the new-line characters between its rows.
    SEND_NEW_LINES = 112, "send-new-lines", switch("SEND NEWLN").default(1);
    /// The end of a protected field at which its separator is sent.
    SEPARATOR_PLACE = 113, "separator-place", choice("FS", "before|after");
    /// In protect mode, the cursor goes to the next line after a send.
    NEW_LINE_AFTER_SEND = 114, "new-line-after-send", switch("SEND MOVES");
    /// The digit of the first page in a cursor address.
    FIRST_PAGE = 115, "first-page", choice("FIRST PAGE", "0|1");

    /// The ADM 12's print commands work.
    PRINTING = 116, "printing", switch("PRINTING").default(1);
    /// What is printed for an embedded attribute.
    PRINTED_ATTRIBUTE = 117, "printed-attribute", choice("PRT ATTR", "code|space").default(1);
    /// The host may set program mode.
    HOST_PROGRAM_MODE = 118, "host-program-mode", switch("HOST PRG").default(1);

    /// What the ADM 12's Backspace sends. At 8, `backspace` decides.
    BACKSPACE_CODE = 128, "backspace-code", character("BS", BS);
    /// What most clears and erases leave.
    FILL_1 = 129, "fill-1", character("FL1", b' ');
    /// What the others leave.
    FILL_2 = 130, "fill-2", character("FL2", 0);
    /// Sent for a protected field, unless it is 0.
    FIELD_SEPARATOR = 131, "field-separator", character("FS", FS);

    /// Sent between rows, unless it is 0.
    NEW_LINE_1 = 132, "new-line-1", character("NL1", CR);
    /// Sent after `new-line-1`, unless it is 0.
    NEW_LINE_2 = 133, "new-line-2", character("NL2", 0);
    /// Ends a send, unless it is 0.
    END_OF_BLOCK_1 = 134, "end-of-block-1", character("EOB1", CR);
    /// Sent after `end-of-block-1`, unless it is 0.
    END_OF_BLOCK_2 = 135, "end-of-block-2", character("EOB2", 0);

    /// How write-protected text looks: 1 blank, 2 blink, 4 reverse, 8 underline, 16 reduced.
    PROTECTED_ATTRIBUTE = 136, "protected-attribute", character("PRTATT", 16);
    /// What the keypad's Enter sends, unless it is 0.
    ENTER_1 = 137, "keypad-enter-1", character("ENT1", CR);
    /// Sent after `keypad-enter-1`, unless it is 0.
    ENTER_2 = 138, "keypad-enter-2", character("ENT2", 0);
    /// The level of the printer's ready line that means busy.
    PRINTER_BUSY = 120, "printer-busy", choice("AUX BUSY", "low|high");

    /// The ADM 12's 44 programmable keys: for each, H or K and four codes. Zeros are the default.
    PROGRAMMED_KEYS = 162, "programmed-keys", bytes(KEY_BYTES as u8);
}
