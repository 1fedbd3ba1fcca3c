//! All that the terminal logic knows of the machine under it.

use dotclock_map::{Extension, Register};

/// The gateware's registers and display RAM, or a model of them.
pub trait Hardware {
    /// Reads a register.
    fn read(&mut self, register: Register) -> u16;
    /// Writes a register.
    fn write(&mut self, register: Register, value: u16);
    /// Reads a register of the second bank. Hardware that lacks it gives 0.
    fn read_extension(&mut self, _register: Extension) -> u16 {
        0
    }
    /// Writes a register of the second bank. Hardware that lacks it does nothing.
    fn write_extension(&mut self, _register: Extension, _value: u16) {}
    /// Reads display RAM, at an address in cells.
    fn cell(&mut self, address: usize) -> u16;
    /// Writes display RAM.
    fn set_cell(&mut self, address: usize, value: u16);

    /// The CPU's real clock.
    fn clock_hz(&self) -> u32;
    /// Where the settings area starts in flash.
    fn settings_address(&self) -> u32;
    /// The factory defaults: a settings record padded with 0xFF, or only the padding.
    fn factory_defaults(&self) -> &[u8];

    /// Whether program memory matches its checksum. It takes about 6 ms.
    fn program_is_whole(&mut self) -> bool;
    /// Whether all of data memory holds test patterns. Its contents survive. About 2 ms.
    fn data_memory_works(&mut self) -> bool;
}
