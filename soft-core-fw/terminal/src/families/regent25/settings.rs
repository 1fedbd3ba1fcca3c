//! The Regent 25's switches.

use crate::settings::spec::{choice, settings, switch};

settings! {
    /// A line feed on the last row scrolls. Otherwise it goes to the first row.
    AUTO_SCROLL = 85, "auto-scroll", switch("AUTO SCRL").default(1);
    /// A keypad key sends its legend alone, after ESC, or between STX and CR.
    FUNCTION_PAD = 86, "function-pad", choice("FUNCT PAD", "off|esc|stx");
    /// A damaged character shows as an asterisk.
    PARITY_MARK = 88, "parity-mark", switch("PAR CHECK").default(1);
    /// The case of the letter keys. Shift gives the other.
    CASE = 89, "case", choice("CASE", "lower|upper");
}
