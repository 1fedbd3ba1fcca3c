//! The firmware, compiled for the RISC-V CPU, and the block in it that adapts it to a board.
//!
//! An image is the resident code and then each family of terminal types: see [`dotclock_map::image`].

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod family;

use std::fmt;

use dotclock_map::image::{KEEPING_BYTES, checksum, directory};
use dotclock_map::memory::{BOOT_ROM_BYTES, FLASH_PROGRAM, factory};
use dotclock_map::register::baud;
use dotclock_terminal::Personality;
use dotclock_terminal::settings::Settings;

use family::FAMILIES;
pub use family::Family;

/// The firmware with its symbols, as it is while an H-29 runs. [`Family::elf`] has the others.
pub const ELF: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/h29.elf"));
/// How much of program memory is used, with the family that takes most.
pub const USED_PROGRAM_BYTES: usize = family::most_bytes().0;
/// How much of data memory the statics take, with the family that takes most.
pub const STATIC_BYTES: usize = family::most_bytes().1;
/// The stack's room, at the start of data memory.
pub const STACK_BYTES: usize = include!(concat!(env!("OUT_DIR"), "/stack_bytes.rs"));

const RESIDENT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/resident.bin"));
const SETUP_PAGES: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/setup_pages.bin"));
const BOOT_ROM: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/boot_rom.bin"));

/// What the firmware is told about the machine that it is in.
#[derive(Clone, Copy, Debug)]
pub struct Factory<'a> {
    /// The CPU's real clock.
    pub clock_hz: u32,
    /// Where the settings area starts in flash.
    pub settings_address: u32,
    /// The factory defaults, as a settings record. It may be empty.
    pub defaults: &'a [u8],
}

/// The factory defaults take this many bytes, which is more than their block has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DefaultsTooLong(pub usize);

impl fmt::Display for DefaultsTooLong {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (size, room) = (self.0, factory::DEFAULTS_BYTES);
        write!(
            f,
            "the factory defaults take {size} bytes and there is room for {room}: set fewer, and save the rest from Setup"
        )
    }
}

impl std::error::Error for DefaultsTooLong {}

/// A line speed that the CPU's clock is too slow for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TooFast {
    /// The speed.
    pub baud: u32,
    /// The clock.
    pub clock_hz: u32,
}

impl fmt::Display for TooFast {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { baud, clock_hz } = self;
        write!(
            f,
            "{baud} baud needs more than four clocks to a bit, and this CPU's clock is {clock_hz} Hz: choose a lower speed"
        )
    }
}

impl std::error::Error for TooFast {}

impl Factory<'_> {
    /// Checks that the factory's line speed can be kept on its clock.
    pub fn check_speed(&self) -> Result<(), TooFast> {
        check_speed(Settings::resolve(self.defaults, None).baud(), self.clock_hz)
    }
}

/// Checks that a CPU on this clock can keep this line speed.
pub fn check_speed(baud: u32, clock_hz: u32) -> Result<(), TooFast> {
    if baud::is_possible(baud, clock_hz) { Ok(()) } else { Err(TooFast { baud, clock_hz }) }
}

/// What goes into an image, and where it is kept.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Contents {
    /// Where the image will lie in flash.
    pub flash_address: u32,
    /// The families that it has beside the factory type's.
    pub families: Vec<&'static Family>,
    /// It has Setup's full pages. Without them, Setup has its menus on line 25.
    pub setup_pages: bool,
    /// What the firmware copies into the character memory at power-up, in whole pages. It is empty
    /// where that memory is preloaded.
    pub font: Vec<u8>,
}

impl Default for Contents {
    fn default() -> Self {
        Self {
            flash_address: FLASH_PROGRAM,
            families: FAMILIES.iter().collect(),
            setup_pages: true,
            font: Vec::new(),
        }
    }
}

/// The image with every family, for the bare core's program memory or for a boot from flash.
pub fn program(facts: &Factory) -> Result<Vec<u8>, DefaultsTooLong> {
    image(facts, &Contents::default())
}

/// An image, with its factory block, its directory and its checksums filled in.
pub fn image(facts: &Factory, contents: &Contents) -> Result<Vec<u8>, DefaultsTooLong> {
    if facts.defaults.len() > factory::DEFAULTS_BYTES {
        return Err(DefaultsTooLong(facts.defaults.len()));
    }
    let first = Family::of(Settings::resolve(facts.defaults, None).personality());
    let others = FAMILIES.iter().filter(|&each| each != first && contents.families.contains(&each));

    let mut image = RESIDENT.to_vec();
    image[factory::DEFAULTS..][..facts.defaults.len()].copy_from_slice(facts.defaults);
    image[directory::FAMILIES..directory::END].fill(0);
    for family in [first].into_iter().chain(others) {
        let index = family.types().next().map_or(0, Personality::family_index);
        append_part(&mut image, index, family.code);
    }
    if contents.setup_pages {
        append_part(&mut image, directory::SETUP_PAGES, SETUP_PAGES);
        image.extend([0; KEEPING_BYTES as usize]);
    }
    append_part(&mut image, directory::FONT, &contents.font);
    for (at, word) in [
        (factory::MAGIC, factory::MAGIC_VALUE),
        (factory::CHECKSUM, 0),
        (factory::CLOCK_HZ, facts.clock_hz),
        (factory::SETTINGS_ADDRESS, facts.settings_address),
        (directory::RESIDENT_BYTES, RESIDENT.len() as u32),
        (directory::FLASH_ADDRESS, contents.flash_address),
    ] {
        put(&mut image, at, &[word]);
    }
    let balance = words(&image[..RESIDENT.len()]).fold(0, u32::wrapping_sub);
    put(&mut image, factory::CHECKSUM, &[balance]);
    Ok(image)
}

/// Adds code for the window or the font, and its entry in the directory.
fn append_part(image: &mut Vec<u8>, index: usize, code: &[u8]) {
    let entry = [image.len() as u32, code.len() as u32, words(code).fold(0, checksum)];
    put(image, directory::FAMILIES + index * directory::ENTRY_BYTES, &entry);
    image.extend(code);
}

fn words(bytes: &[u8]) -> impl Iterator<Item = u32> {
    bytes.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word))
}

fn put(image: &mut [u8], at: usize, words: &[u32]) {
    for (place, word) in image[at..].as_chunks_mut().0.iter_mut().zip(words) {
        *place = word.to_le_bytes();
    }
}

/// All of the boot ROM.
pub fn boot_rom() -> Vec<u8> {
    let mut image = BOOT_ROM.to_vec();
    image.resize(BOOT_ROM_BYTES as usize, 0);
    image
}
