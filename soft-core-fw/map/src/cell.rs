//! A cell of display RAM: a glyph number and seven attribute bits.
//!
//! A cell whose glyph is [`crate::glyph::ATTRIBUTE_MARK`] is an embedded attribute. It shows as a
//! plain space, and its [`EMBEDDED`] bits are added to every cell to its right, up to the next
//! mark. If it has [`EMBEDDED_GRAPHICS`], glyphs 0x40 to 0x7F there show as business graphics.
//! It ends with its row, unless it has [`EMBEDDED_ONWARD`].

/// The glyph number.
pub const GLYPH: u16 = 0x01ff;
/// From here up, six attributes lie in the order of the JSON result's `attributes`.
pub const ATTRIBUTES_SHIFT: u32 = 9;
/// Dark on light.
pub const REVERSE: u16 = 1 << 9;
/// The tenth scan line is lit.
pub const UNDERLINE: u16 = 1 << 10;
/// Glyph and underline are hidden while [`crate::register::video::BLINK_HIDDEN`] is set.
pub const BLINK: u16 = 1 << 11;
/// Half intensity.
pub const HALF: u16 = 1 << 12;
/// Glyph and underline are always hidden.
pub const BLANK: u16 = 1 << 13;
/// Each dot is stretched one to the right, within the cell.
pub const BOLD: u16 = 1 << 14;
/// For the firmware and the fill engine: it has no look of its own.
pub const PROTECT: u16 = 1 << 15;

/// The attributes that a mark passes on.
pub const EMBEDDED: u16 = REVERSE | UNDERLINE | BLINK | BLANK;
/// What [`BOLD`]'s bit means in a mark.
pub const EMBEDDED_GRAPHICS: u16 = BOLD;
/// What [`HALF`]'s bit means in a mark: it holds on in the rows shown below it, but not on line 25.
pub const EMBEDDED_ONWARD: u16 = HALF;
