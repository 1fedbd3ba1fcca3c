//! The real hardware, reached through loads and stores.

use core::arch::asm;
use core::ops::Range;
use core::ptr::{with_exposed_provenance, with_exposed_provenance_mut};

use dotclock_map::image::directory;
use dotclock_map::memory::{DATA, DATA_BYTES, DISPLAY, EXTENSIONS, REGISTERS, factory};
use dotclock_map::{Extension, Register};
use dotclock_terminal::Hardware;

pub struct Gateware;

pub const fn register_address(register: Register) -> usize {
    REGISTERS as usize + 4 * register as usize
}

const fn extension_address(register: Extension) -> usize {
    EXTENSIONS as usize + 4 * register as usize
}

const fn cell_address(cell: usize) -> usize {
    DISPLAY as usize + 2 * cell
}

/// The word at an aligned address in program memory.
#[inline(always)]
pub fn program_word(address: usize) -> u32 {
    let word;
    // SAFETY: it only reads. In assembly, since program memory starts at the null address.
    unsafe { asm!("lw {}, 0({})", out(reg) word, in(reg) address, options(readonly, nostack)) };
    word
}

/// All words in an aligned part of program memory.
pub fn program_words(addresses: Range<usize>) -> impl Iterator<Item = u32> {
    addresses.step_by(4).map(program_word)
}

impl Hardware for Gateware {
    #[inline(always)]
    fn read(&mut self, register: Register) -> u16 {
        // SAFETY: a register is no Rust object, and the bus answers for each.
        unsafe { with_exposed_provenance::<u16>(register_address(register)).read_volatile() }
    }

    #[inline(always)]
    fn write(&mut self, register: Register, value: u16) {
        // SAFETY: as for `read`.
        unsafe {
            with_exposed_provenance_mut::<u16>(register_address(register)).write_volatile(value)
        }
    }

    #[inline(always)]
    fn read_extension(&mut self, register: Extension) -> u16 {
        // SAFETY: as for `read`.
        unsafe { with_exposed_provenance::<u16>(extension_address(register)).read_volatile() }
    }

    #[inline(always)]
    fn write_extension(&mut self, register: Extension, value: u16) {
        // SAFETY: as for `read`.
        unsafe {
            with_exposed_provenance_mut::<u16>(extension_address(register)).write_volatile(value)
        }
    }

    #[inline(always)]
    fn cell(&mut self, address: usize) -> u16 {
        // SAFETY: the library passes only addresses within display RAM, as the model engine checks.
        unsafe { with_exposed_provenance::<u16>(cell_address(address)).read_volatile() }
    }

    #[inline(always)]
    fn set_cell(&mut self, address: usize, value: u16) {
        // SAFETY: as for `cell`.
        unsafe { with_exposed_provenance_mut::<u16>(cell_address(address)).write_volatile(value) }
    }

    fn clock_hz(&self) -> u32 {
        program_word(factory::CLOCK_HZ)
    }

    fn settings_address(&self) -> u32 {
        program_word(factory::SETTINGS_ADDRESS)
    }

    fn factory_defaults(&self) -> &[u8] {
        let start = with_exposed_provenance(factory::DEFAULTS);
        // SAFETY: the factory block lies in program memory and never changes.
        unsafe { core::slice::from_raw_parts(start, factory::DEFAULTS_BYTES) }
    }

    fn program_is_whole(&mut self) -> bool {
        let resident = program_words(0..program_word(directory::RESIDENT_BYTES) as usize);
        resident.fold(0, u32::wrapping_add) == 0 && crate::window::is_whole()
    }

    fn data_memory_works(&mut self) -> bool {
        let good: u32;
        // SAFETY: each word is put back before the next is touched, and no stack is used meanwhile.
        unsafe {
            asm!(
                "2: lw {word}, 0({at})",
                "   not {word}, {word}",
                "   sw {word}, 0({at})",
                "   lw {found}, 0({at})",
                "   xor {found}, {found}, {word}",
                "   not {word}, {word}",
                "   sw {word}, 0({at})",
                "   bnez {found}, 3f",
                "   addi {at}, {at}, 4",
                "   bne {at}, {end}, 2b",
                "3:",
                at = inout(reg) DATA => good,
                end = in(reg) DATA + DATA_BYTES,
                word = out(reg) _,
                found = out(reg) _,
                options(nostack),
            );
        }
        good == DATA + DATA_BYTES
    }
}
