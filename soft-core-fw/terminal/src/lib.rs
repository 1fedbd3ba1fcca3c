//! dotclock's terminal logic. The same code runs on the RISC-V CPU and in the model engine.
//!
//! Each layer uses only those above it in this list. `docs/firmware.md` has more.
//!
//! | Layer | Modules |
//! |---|---|
//! | The hardware | `hardware`, and the helpers `ascii`, `decimal` and `queue` |
//! | What drives it | `flash`, [`keyboard`], [`screen`], [`settings`] |
//! | What a terminal type works with | [`machine`] |
//! | What several families use | `shared` |
//! | The terminal types | [`families`] |
//! | What follows from their table | `catalogue` |
//! | The program | `setup`, `main_loop` |

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

pub mod ascii;
mod catalogue;
mod decimal;
pub mod families;
mod flash;
mod hardware;
pub mod keyboard;
pub mod machine;
mod main_loop;
mod queue;
mod released;
pub mod screen;
pub mod settings;
mod setup;
mod shared;

pub use catalogue::{FamilyState, MenuItems, TERMINFO};
pub use hardware::Hardware;
pub use main_loop::{BuiltIn, FamilyStore, Terminal};
pub use released::{TerminalType, terminals};
pub use settings::Personality;
pub use setup::{PageStore, Pages};
pub use shared::{ecma48, national};
