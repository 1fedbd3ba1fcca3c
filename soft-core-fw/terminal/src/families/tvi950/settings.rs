//! The TeleVideo's own setting.

use crate::settings::spec::{choice, settings};

settings! {
    /// The TeleVideo's ESC G takes a cell, or is ignored, as ncurses supposes under the stock entries.
    ATTRIBUTE_CODES = 300, "attribute-codes", choice("ESC G", "obeyed|ignored");
}
