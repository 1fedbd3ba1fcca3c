//! What stands between the terminal's pins and a board's, and belongs to no one make of FPGA.

mod activity;
mod counter;
mod fraction;
mod i2s;
mod lamps;
mod palette;
mod panel;
mod reset_button;

pub use counter::ClockCounter;
pub use fraction::FractionalDivider;
pub use i2s::I2sBeeper;
pub use palette::Palette;
pub use panel::Panel;
