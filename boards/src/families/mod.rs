//! What differs from one make of FPGA to the next: primitives, tools and file formats.

mod ecp5;
mod gowin;
mod ice40;

use std::ops::RangeInclusive;

pub use ecp5::ECP5;
pub use gowin::GOWIN;
pub use ice40::ICE40;

use crate::constraints::Syntax;

/// A make of FPGA. In the arguments, the file names are those that [`crate::Sources`] has.
pub struct Family {
    /// As its maker has it.
    pub name: &'static str,
    /// What a PLL's phase detector takes, in MHz.
    pub compared_mhz: RangeInclusive<f64>,
    /// What its VCO can run at, in MHz.
    pub vco_mhz: RangeInclusive<f64>,
    /// Its large memories cannot be preloaded, so the program follows the bitstream in flash.
    pub boots_from_flash: bool,
    /// The name of the file that goes to the flash chip.
    pub bitstream: &'static str,
    /// That file has a character for each bit.
    pub(crate) bitstream_is_text: bool,
    /// The Verilog that wraps its primitives.
    pub(crate) primitives: &'static str,
    /// The flash chip's clock is an ordinary pin.
    pub(crate) has_flash_clock_pin: bool,
    /// A differential output has a port for each of its two pins.
    pub(crate) names_both_pins: bool,
    pub(crate) syntax: Syntax,
    /// The Yosys command, without its top module.
    pub(crate) synthesis: &'static str,
    /// A Yosys `techmap` file that is applied after it.
    pub(crate) remap: Option<&'static str>,
    /// For a chip that is short of block RAM: Verilog that replaces the VGA build's character memory.
    pub(crate) characters: Option<&'static str>,
    /// Likewise: the modules whose memory is to be LUT RAM.
    pub(crate) lut_ram: &'static [&'static str],
    pub(crate) placer: Program,
    pub(crate) packer: Program,
    /// What nextpnr's report calls a logic cell.
    pub(crate) logic_cell: &'static str,
    /// What it calls each kind of RAM, and what we do.
    pub(crate) memories: &'static [(&'static str, &'static str)],
}

pub(crate) struct Program {
    /// Its name on PATH.
    pub native: &'static str,
    /// Its name when it comes from PyPI.
    pub wheel: &'static str,
    /// What it is always given.
    pub arguments: &'static [&'static str],
}
