//! The row table, at the start of display RAM. An entry says where a row's cells are, so
//! scrolling moves entries and no cells.

/// Entries in the table. The firmware lays out the rest of display RAM as it likes.
pub const TABLE_ENTRIES: u16 = 128;
/// The entry of the row that a smooth scroll is pushing out.
pub const LEAVING_ENTRY: u16 = TABLE_ENTRIES - 1;

/// The address of the row's first cell.
pub const ADDRESS: u16 = 0x1fff;
/// The row shows its first cell in every column. Clearing a row is thus two writes, and its
/// other cells are filled only when something is written there.
pub const BLANK: u16 = 1 << 13;

/// The lowest bit of [`SIZE`].
pub const SIZE_SHIFT: u32 = 14;
/// Zero for the normal size. The others show the row's first 40 cells, twice as wide.
pub const SIZE: u16 = 3 << SIZE_SHIFT;
/// Double width.
pub const DOUBLE_WIDTH: u16 = 1 << SIZE_SHIFT;
/// Double width, and the upper half of double height.
pub const DOUBLE_TOP: u16 = 2 << SIZE_SHIFT;
/// Double width, and the lower half of double height.
pub const DOUBLE_BOTTOM: u16 = 3 << SIZE_SHIFT;
