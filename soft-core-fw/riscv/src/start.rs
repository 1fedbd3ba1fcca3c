//! The first bytes of the program: a jump, the factory block, the directory, and the set-up of data memory.

use dotclock_map::image::directory;
use dotclock_map::memory::factory;

core::arch::global_asm!(
    ".section .start, \"ax\"",
    ".global start",
    "start:",
    ".option push",
    ".option norvc",
    ".option norelax",
    "    j 1f",
    ".option pop",
    // The host tool fills this in.
    "    .fill {block_bytes}, 1, 0xff",
    "1:  la sp, stack_top",
    "    la a0, bss_start",
    "    la a1, bss_end",
    "2:  sw zero, 0(a0)",
    "    addi a0, a0, 4",
    "    bltu a0, a1, 2b",
    "    tail {main}",
    block_bytes = const directory::END - factory::MAGIC,
    main = sym crate::main,
);
