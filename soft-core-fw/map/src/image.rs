//! The firmware image: the resident code, and after it each family of terminal types.
//!
//! All families are linked to run in the *window*, which starts where the resident code ends. The
//! factory type's family comes first in the image, and so lies there from the start. Setup's
//! full pages run in the window too.

/// The resident code and each family are padded to whole pages of this size.
pub const PAGE_BYTES: u32 = 512;
/// The longest image. The bare core's program memory is this long unless it is told less.
pub const MOST_BYTES: u32 = 192 * 1024;

/// The room behind the code of Setup's full pages, in which they keep the host's screen.
pub const KEEPING_BYTES: u32 = 4096;

/// The directory, which follows the factory block. Its fields are little-endian words, and their
/// offsets are from the start of the image.
pub mod directory {
    use crate::memory::factory;

    /// The length of the resident code, which is the window's address.
    pub const RESIDENT_BYTES: usize = factory::DEFAULTS + factory::DEFAULTS_BYTES;
    /// Where the image starts in flash.
    pub const FLASH_ADDRESS: usize = RESIDENT_BYTES + 4;
    /// For each family: its offset in the image, its length and its [`super::checksum`]. One that
    /// was left out has the length 0.
    pub const FAMILIES: usize = FLASH_ADDRESS + 4;
    /// The size of those three words.
    pub const ENTRY_BYTES: usize = 12;
    /// How many families the directory has room for.
    pub const MOST_FAMILIES: usize = 15;
    /// The index of one more such entry, for Setup's full pages.
    pub const SETUP_PAGES: usize = MOST_FAMILIES;
    /// The index of the last: the font, on a chip that cannot preload its character memory.
    pub const FONT: usize = SETUP_PAGES + 1;
    /// Where the code starts.
    pub const END: usize = FAMILIES + (FONT + 1) * ENTRY_BYTES;
}

/// Takes one more word into a family's checksum, which starts as 0.
///
/// This is the mixing step of Jenkins's one-at-a-time hash. It catches any change within one word,
/// and the CPU does it in a sixth of the time of a CRC.
pub const fn checksum(so_far: u32, word: u32) -> u32 {
    let sum = so_far.wrapping_add(word);
    let spread = sum.wrapping_add(sum << 10);
    spread ^ spread >> 6
}
