//! The VT220's own settings.

use crate::settings::spec::{choice, settings};

settings! {
    /// Whether the host may define the VT220's keys. It can lock them, and only Setup frees them.
    USER_KEYS = 360, "user-keys", choice("UDK", "unlocked|locked");
    /// The VT220's upper half under `host-encoding=latin1`: that, or DEC's own as VMS has it.
    SUPPLEMENTAL = 58, "supplemental", choice("UPPER", "latin1|dec");
}
