//! Memories, in the few lines of plain Verilog from which every synthesizer infers its own.
//!
//! Two macros adapt them. `DOTCLOCK_SPRAM` is for a chip whose large memories cannot be preloaded,
//! and `DOTCLOCK_NO_IMAGES` is for a simulator that loads the images by itself.

mod data;
mod display;
mod dual_port;
mod mapper;
mod program;
mod rom;
mod single_port;

pub use data::DataMemory;
pub use display::DisplayMemory;
pub use dual_port::DualPortRam;
pub use program::ProgramMemory;
pub use rom::Rom;
pub use single_port::SinglePortRam;

/// The files that the Verilog reads with `$readmemh`, one word to a line.
pub mod image {
    /// The program's even halfwords.
    pub const PROGRAM_EVEN: &str = "program_even.hex";
    /// The program's odd halfwords.
    pub const PROGRAM_ODD: &str = "program_odd.hex";
    /// The boot ROM, in words.
    pub const BOOT_ROM: &str = "boot_rom.hex";
    /// The character ROM, in bytes, as [`dotclock_map::font`] lays it out.
    pub const CHARACTER_ROM: &str = "character_rom.hex";
}

fn load(image: &str) -> String {
    format!("`ifndef DOTCLOCK_NO_IMAGES\n  initial $readmemh(\"{image}\", words);\n`endif\n")
}

/// In short loops: Gowin's synthesizer gives up on one after 2,000 turns, and Quartus after 5,000.
fn clear(words: usize) -> String {
    const TURNS: usize = 1024;
    let part = |start: usize| {
        let (at, end) = (format!("at_{start}"), words.min(start + TURNS));
        let header = format!("{at} = {start}; {at} < {end}; {at} = {at} + 1");
        format!("  integer {at};\n  initial for ({header}) words[{at}] = 0;\n")
    };
    (0..words).step_by(TURNS).map(part).collect()
}
