//! What the gateware and the firmware agree on: addresses, registers and the format of a cell.
//!
//! A `u16` constant is a mask or a value. A name that ends in `_SHIFT` is a field's lowest bit.

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

pub mod cell;
pub mod cp437;
pub mod extension;
pub mod font;
pub mod glyph;
pub mod image;
pub mod ink;
pub mod memory;
pub mod register;
pub mod row;
pub mod upper;
pub mod usb;

pub use extension::Extension;
pub use register::Register;

/// The H-29's crystal.
pub const DOT_CLOCK_HZ: u32 = 14_784_000;
/// Cells across the screen.
pub const COLUMNS: usize = 80;
/// Rows down the screen, line 25 included.
pub const ROWS: usize = 25;
/// Dots across a cell.
pub const CELL_DOTS: usize = 8;
/// Scan lines down a cell.
pub const CELL_LINES: usize = 10;
