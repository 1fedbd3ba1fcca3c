//! All that follows from the table of families: names, help, settings, menus and terminfo.
//!
//! It is worked out by the compiler, and only what the firmware uses reaches its image.

mod descriptions;
mod menus;
mod settings;
mod types;
mod words;

pub(crate) use descriptions::Description;
pub use menus::{FamilyState, MenuItem, MenuItems, SHARED_ITEMS};
pub use settings::TABLE;
pub use types::TERMINFO;
