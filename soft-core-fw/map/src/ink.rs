//! A cell's ink: its two colours, and the tenth bit of its glyph. It lies in a plane beside display
//! RAM, at the cell's address. Zero is the default colours, and all that a cell outside the plane has.

use core::ops::Range;

/// The cells that have ink.
pub const CELLS: Range<usize> = 4..4100;

/// The text's colour: 0 for the default, or [`CHOSEN`] plus a number of [`PALETTE`].
pub const FOREGROUND: u16 = 0x1f;
/// The lowest bit of [`BACKGROUND`].
pub const BACKGROUND_SHIFT: u32 = 5;
/// The background's colour, in the same form.
pub const BACKGROUND: u16 = FOREGROUND << BACKGROUND_SHIFT;
/// See [`FOREGROUND`].
pub const CHOSEN: u16 = 0x10;
/// Eight colours further on is the bright one. Bold text takes it too.
pub const BRIGHT: u16 = 0x08;
/// See [`crate::upper`].
pub const UPPER: u16 = 1 << 10;
/// Only in the `Ink` register: puts the plane aside. It keeps what it holds, and reads and shows as
/// zeros. Change this bit only while the fill/move engine rests.
pub const KEEP: u16 = 1 << 11;

/// The ten bits in which the plane keeps an ink. Bit 9 is [`UPPER`]. With bit 8 set, the bits below
/// it are the background's number and the text's. Otherwise bits 0 to 3 are the text's if bit 4 is
/// set, and the background's if bit 5 is.
pub const fn packed(ink: u16) -> u16 {
    let (text, ground) = (ink & FOREGROUND, (ink & BACKGROUND) >> BACKGROUND_SHIFT);
    let colours = match (text & CHOSEN != 0, ground & CHOSEN != 0) {
        (_, false) => text,
        (true, true) => 0x100 | (ground % 16) << 4 | (text % 16),
        (false, true) => 0x20 | (ground % 16),
    };
    (ink & UPPER) >> 1 | colours
}

/// The ink of a word of the plane.
pub const fn unpacked(word: u16) -> u16 {
    let (low, high) = (CHOSEN | (word % 16), CHOSEN | (word / 16 % 16));
    let colours = match word & 0x1ff {
        0x100.. => high << BACKGROUND_SHIFT | low,
        0x20.. => low << BACKGROUND_SHIFT,
        text => text,
    };
    word << 1 & UPPER | colours
}

/// The 16 colours in SGR's order, as thirds of full red, green and blue. They are a PC's.
pub const PALETTE: [[u8; 3]; 16] = [
    [0, 0, 0],
    [2, 0, 0],
    [0, 2, 0],
    [2, 1, 0],
    [0, 0, 2],
    [2, 0, 2],
    [0, 2, 2],
    [2, 2, 2],
    [1, 1, 1],
    [3, 1, 1],
    [1, 3, 1],
    [3, 3, 1],
    [1, 1, 3],
    [3, 1, 3],
    [1, 3, 3],
    [3, 3, 3],
];
/// A third of a full level of 255.
pub const THIRD: u8 = 0x55;

/// The values of the `Colour` register, which are those of the `colour` setting.
pub mod mode {
    /// Colours are not shown.
    pub const OFF: u16 = 0;
    /// A cell whose background is lighter than its text is shown in reverse.
    pub const CONTRAST: u16 = 1;
    /// Colours are shown. The native build takes this as [`CONTRAST`].
    pub const ON: u16 = 2;
}
