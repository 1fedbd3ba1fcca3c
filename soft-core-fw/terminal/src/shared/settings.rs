//! The settings that the shared parsers and ports obey.

use super::national;
use crate::settings::spec::{choice, settings, switch};

settings! {
    /// The national variant of ASCII that is shown.
    NATIONAL_SET = 84, "national-set", choice("NATION", national::NAMES);
    /// The keyboard is locked by ESC 5 and freed by ESC 6, or by EOT and STX as on a Consul 580.
    KEYBOARD_LOCK = 87, "keyboard-lock", choice("LOCK", "esc|consul");
    /// In half duplex, sending waits for CTS if the modem asserts DSR.
    WAIT_FOR_CTS = 90, "wait-for-cts", switch("CTS WAIT");
}
