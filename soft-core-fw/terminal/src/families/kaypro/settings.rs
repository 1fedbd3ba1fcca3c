//! What differs between the Kaypro's models, and what its owner could configure.

use crate::settings::spec::{choice, settings};

settings! {
    /// What bit 7 means on a Kaypro: a mosaic as from 1984, blinking as on the II, or nothing.
    HIGH_BIT = 340, "high-bit", choice("BIT 7", "mosaic|blink|dropped");
    /// What the Kaypro's arrows send: its own cursor codes, or WordStar's.
    ARROW_KEYS = 341, "arrow-keys", choice("ARROW", "kaypro|wordstar");
}

// Values of `high-bit`.
pub(super) const BLINK: u8 = 1;
pub(super) const DROPPED: u8 = 2;
