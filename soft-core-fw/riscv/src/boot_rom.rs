//! Where the CPU starts. If program memory cannot be preloaded, this copies the resident code
//! from flash. It tries until that is whole: the right magic number, and words that sum to zero.
//!
//! It is also the only code whose stores reach program memory.

use core::arch::asm;

use dotclock_map::Register;
use dotclock_map::image::{PAGE_BYTES, directory};
use dotclock_map::memory::{BOOT_ROM, BOOT_ROM_BYTES, FLASH_PROGRAM, PROGRAM_BYTES, factory};
use dotclock_map::register::status;

use crate::gateware::register_address;

const RELEASE_POWER_DOWN: u8 = 0xab;
const READ_STATUS: u8 = 0x05;
const READ: u8 = 0x03;
/// At three clocks a turn, over 100 microseconds. The chip needs 3, some others 30.
const WAKE_TURNS: u32 = 600;
/// The ROM's last two instructions store a1 at a0, and return.
const STORE: u32 = BOOT_ROM + BOOT_ROM_BYTES - 8;
const _: () = assert!(directory::RESIDENT_BYTES < PAGE_BYTES as usize);

/// Writes a word of program memory.
///
/// # Safety
///
/// No code or constant that is in use may lie at `address`.
#[inline(always)]
pub unsafe fn store_program_word(address: u32, word: u32) {
    // SAFETY: the routine changes that word and nothing else.
    unsafe {
        asm!("jalr t1, {}", in(reg) STORE, in("a0") address, in("a1") word, out("t1") _, options(nostack))
    }
}

core::arch::global_asm!(
    ".section .boot_rom, \"ax\"",
    ".option push",
    // The boot ROM is read in whole words.
    ".option norvc",
    ".option norelax",
    "    lhu a0, {status}(zero)",
    "    li a1, {from_flash}",
    "    and a0, a0, a1",
    "    bnez a0, 1f",
    "    jr zero",
    // The FPGA leaves the chip asleep.
    "1:  sh zero, {select}(zero)",
    "    sh zero, {watchdog}(zero)",
    "    li s0, 1",
    "    sh s0, {select}(zero)",
    "    li a0, {wake}",
    "    sh a0, {spi}(zero)",
    "    sh zero, {select}(zero)",
    "    li a0, {wake_turns}",
    "2:  addi a0, a0, -1",
    "    bnez a0, 2b",
    // An erase goes on through a reset, and until it ends the chip ignores READ.
    "    sh s0, {select}(zero)",
    "    li a0, {read_status}",
    "    sh a0, {spi}(zero)",
    "    sh zero, {spi}(zero)",
    "    lhu a0, {spi}(zero)",
    "    sh zero, {select}(zero)",
    "    andi a0, a0, 1",
    "    bnez a0, 1b",
    "    sh s0, {select}(zero)",
    "    li a0, {read}",
    "    sh a0, {spi}(zero)",
    "    li a0, {address} >> 16",
    "    sh a0, {spi}(zero)",
    "    li a0, {address} >> 8 & 0xff",
    "    sh a0, {spi}(zero)",
    "    sh zero, {spi}(zero)",
    // The first page has the magic number, and the length of the rest.
    "    li a1, 0",
    "    li a3, 0",
    "    li a4, {page_bytes}",
    "    sh zero, {spi}(zero)",
    "    jal 3f",
    "    lw a0, {magic}(zero)",
    "    li a4, {magic_value}",
    "    bne a0, a4, 1b",
    "    lw a4, {resident_bytes}(zero)",
    "    li a0, {program_bytes}",
    "    bltu a0, a4, 1b",
    "    jal 3f",
    "    sh zero, {select}(zero)",
    "    bnez a3, 1b",
    "    jr zero",
    // Copies from address a1 up to a4, with the word so far in a2 and the sum in a3. Each byte is
    // on its way while the one before is placed.
    "3:  lhu a0, {spi}(zero)",
    "    sh zero, {spi}(zero)",
    "    slli a0, a0, 24",
    "    srli a2, a2, 8",
    "    or a2, a2, a0",
    "    addi a1, a1, 1",
    "    andi a0, a1, 3",
    "    bnez a0, 3b",
    "    sw a2, -4(a1)",
    "    add a3, a3, a2",
    "    bltu a1, a4, 3b",
    "    ret",
    ".org {store}",
    "    sw a1, 0(a0)",
    "    jr t1",
    ".option pop",
    status = const register_address(Register::Status) as i32,
    watchdog = const register_address(Register::Watchdog) as i32,
    select = const register_address(Register::SpiSelect) as i32,
    spi = const register_address(Register::Spi) as i32,
    from_flash = const status::BOOT_FROM_FLASH,
    wake = const RELEASE_POWER_DOWN,
    wake_turns = const WAKE_TURNS,
    read_status = const READ_STATUS,
    read = const READ,
    address = const FLASH_PROGRAM,
    page_bytes = const PAGE_BYTES,
    program_bytes = const PROGRAM_BYTES,
    resident_bytes = const directory::RESIDENT_BYTES,
    magic = const factory::MAGIC,
    magic_value = const factory::MAGIC_VALUE,
    store = const STORE - BOOT_ROM,
);
