//! The CPU's address space. Only the low 18 bits of an address are decoded.

/// Code and constants start at 0: see [`crate::image`]. Only the boot ROM can write here.
pub const PROGRAM_BYTES: u32 = 60 * 1024;
/// Data and stack: a memory of its own, so that a store never delays a fetch.
pub const DATA: u32 = PROGRAM_BYTES;
/// The size of the data memory.
pub const DATA_BYTES: u32 = 4 * 1024;
/// Where the CPU starts. Data memory cannot be executed, so the two share their addresses.
pub const BOOT_ROM: u32 = DATA;
/// The size of the boot ROM.
pub const BOOT_ROM_BYTES: u32 = 512;

/// Display RAM: one 16-bit cell to each halfword.
pub const DISPLAY: u32 = 0x1_0000;
/// The size of display RAM, with the row table at its start.
pub const DISPLAY_CELLS: u16 = 5120;

/// The registers, one to each word. Within reach of `x0`, so an access is one instruction.
pub const REGISTERS: u32 = 0xffff_ff00;
/// The second bank of registers.
pub const EXTENSIONS: u32 = REGISTERS + 4 * 32;

/// Where the boot ROM finds the program in flash, just above an iCE40 UP5K bitstream.
pub const FLASH_PROGRAM: u32 = 0x2_0000;
/// The smallest piece of a flash chip that can be erased.
pub const FLASH_SECTOR_BYTES: u32 = 4096;
/// The settings area of the flash: two sectors, so that one is whole while the other is erased.
pub const FLASH_SETTINGS_BYTES: u32 = 2 * FLASH_SECTOR_BYTES;

/// The block near the start of the program that the host tool fills in. All fields are
/// little-endian, and their offsets are from the start of the program.
pub mod factory {
    /// Holds [`MAGIC_VALUE`], by which the boot ROM knows a program from blank flash.
    pub const MAGIC: usize = 4;
    /// `DOTC` in ASCII.
    pub const MAGIC_VALUE: u32 = u32::from_le_bytes(*b"DOTC");
    /// A word chosen so that all words of the resident code sum to 0.
    pub const CHECKSUM: usize = 8;
    /// The CPU's real clock, in hertz.
    pub const CLOCK_HZ: usize = 12;
    /// Where the settings area starts in flash.
    pub const SETTINGS_ADDRESS: usize = 16;
    /// The factory defaults, as a settings record padded with 0xFF.
    pub const DEFAULTS: usize = 20;
    /// The room for that record.
    pub const DEFAULTS_BYTES: usize = 300;
}
