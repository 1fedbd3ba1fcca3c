//! The Hazeltines' switches.

use crate::settings::spec::{choice, settings, switch};

settings! {
    /// The character that starts a Hazeltine command.
    LEAD_IN = 64, "lead-in", choice("LEAD-IN", "tilde|esc");
    /// Small letters are sent and shown as capitals.
    UPPER_CASE = 65, "upper-case", switch("UPPER CASE");
    /// The command set that the Esprit obeys.
    EMULATION = 66, "emulation", choice("EMUL", "hazeltine|adm3a|regent25");
    /// The character that ends the Esprit's replies and transmissions.
    END_OF_MESSAGE = 67, "end-of-message", choice("EOM", "cr|etx|eot|nul");
    /// The auxiliary port starts out copying the host. `auto`: if it is ready, with a handshake.
    AUX_COPY = 71, "aux-copy", choice("AUX COPY", "off|on|auto");
    /// Foreground is shown at full intensity.
    FOREGROUND_BRIGHT = 68, "foreground-bright", switch("FG BRIGHT").default(1);
    /// Foreground is underlined.
    FOREGROUND_UNDERLINE = 69, "foreground-underline", switch("FG UNDERLN");
    /// Foreground is shown dark on light.
    FOREGROUND_REVERSE = 70, "foreground-reverse", switch("FG REVERSE");
}

/// The values of [`AUX_COPY`] beside off.
pub mod aux_copy {
    /// Always.
    pub const ON: u8 = 1;
    /// Only if the printer is ready and the host can be stopped.
    pub const AUTO: u8 = 2;
}

/// The values of [`EMULATION`].
pub mod emulation {
    /// The Esprit's own commands.
    pub const HAZELTINE: u8 = 0;
    /// The Lear Siegler ADM 3A's.
    pub const ADM_3A: u8 = 1;
    /// The ADDS Regent 25's.
    pub const REGENT_25: u8 = 2;
}
