//! The VT102's settings, which it shares with the VT220.

pub use crate::shared::settings::{COLOUR, HOST_ENCODING};
