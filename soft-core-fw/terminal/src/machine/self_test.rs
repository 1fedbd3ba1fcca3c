//! The tests of ROM and RAM.

use dotclock_map::Register;
use dotclock_map::memory::DISPLAY_CELLS;
use dotclock_map::register::blit;

use super::notice;
use crate::Hardware;

const PATTERN: u16 = 0xaaaa;
/// The cells that one fill covers, and that [`cells_work`] tests.
pub const BLOCK: u16 = 128;

/// Tests program and data memory, and gives the [`notice`] bits of what failed.
pub fn processor_faults(hardware: &mut impl Hardware) -> u16 {
    let rom = if hardware.program_is_whole() { 0 } else { notice::ROM_CHECKSUM };
    rom | if hardware.data_memory_works() { 0 } else { notice::RAM_FAULT }
}

/// A march through display RAM, which finds stuck bits and addresses that share a cell. It
/// leaves rubbish there.
pub fn display_memory_works(hardware: &mut impl Hardware) -> bool {
    hardware.write(Register::BlitCell, PATTERN);
    for block in 0..DISPLAY_CELLS / BLOCK {
        hardware.write(Register::BlitTo, block * BLOCK);
        hardware.write(Register::Blit, blit::FILL | BLOCK);
    }
    let mut wrong = 0;
    for expected in [PATTERN, !PATTERN] {
        for address in 0..DISPLAY_CELLS as usize {
            wrong |= hardware.cell(address) ^ expected;
            hardware.set_cell(address, !expected);
        }
    }
    wrong == 0
}

/// Whether each bit of a block of display RAM can be turned round and back. Its contents survive.
pub fn cells_work(hardware: &mut impl Hardware, first: u16) -> bool {
    (first as usize..(first + BLOCK) as usize).all(|address| {
        let cell = hardware.cell(address);
        hardware.set_cell(address, !cell);
        let turned = hardware.cell(address);
        hardware.set_cell(address, cell);
        turned == !cell && hardware.cell(address) == cell
    })
}
