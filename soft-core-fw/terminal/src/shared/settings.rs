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
    /// Keys act on the screen, which goes to the host by a send.
    BLOCK_MODE = 100, "block-mode", switch("BLOCK MODE");
    /// The editing keys (on the ADM 12, those that cannot be programmed) follow duplex and block
    /// mode, or always act locally.
    EDIT_KEYS = 119, "edit-keys", choice("EDITS", "duplex|local").default(1);
    /// Whether the host's colours are shown. With `contrast`, and on the native raster, a cell
    /// that is lighter than its text is shown in reverse.
    COLOUR = 56, "colour", choice("COLOUR", "off|contrast|on").shown("off|contr|on");
    /// What bytes from 128 up mean, as received, typed and printed. `ascii` drops bit 7.
    HOST_ENCODING = 57, "host-encoding", choice("CODING", "utf-8|latin1|cp437|ascii");
}
