//! The VT102's own settings.

use crate::settings::spec::{choice, settings};

settings! {
    /// Whether the host's colours are shown. With `contrast`, and on the native raster, a cell
    /// that is lighter than its text is shown in reverse.
    COLOUR = 56, "colour", choice("COLOUR", "off|contrast|on").shown("off|contr|on");
    /// What bytes from 128 up mean, as received, typed and printed. `ascii` drops bit 7.
    HOST_ENCODING = 57, "host-encoding", choice("CODING", "utf-8|latin1|cp437|ascii");
}
