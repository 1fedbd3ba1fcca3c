//! The dump of a character ROM, which says nothing of its own layout.

use std::str::FromStr;

use dotclock_map::glyph::{COUNT, HEATH_GRAPHICS};

use super::{FileError, check_size, in_pc_order};
use crate::WIDTH;
use crate::typeface::Typeface;

/// The Heath H-19's and H-29's. The order of the graphics is inferred.
const HEATH: &str = "8x10,bytes=16,order=heath";
const HELP: &str = "write h19, h29, or a size such as 8x10 and then, after commas, any of bytes=N, \
    first=N, by-line, right, mirrored, inverted and order=ascii|cp437|heath|dotclock";

/// Which character each place in the ROM holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Order {
    Ascii,
    Cp437,
    /// ASCII, with the graphics in place of the control codes and DEL.
    Heath,
    /// Our own glyph numbers.
    Dotclock,
}

/// How a character ROM is laid out. It is parsed from words such as `5x7,bytes=8,right`, which
/// `docs/font.md` lists.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout {
    width: usize,
    height: usize,
    /// The room that a glyph takes, which may be more than its lines.
    bytes: usize,
    /// The code of the first glyph.
    first: usize,
    /// Line 0 of every glyph comes first, then line 1.
    by_line: bool,
    /// A narrow glyph lies in the low bits.
    right: bool,
    /// The leftmost dot is the lowest bit.
    mirrored: bool,
    /// A lit dot is a zero.
    inverted: bool,
    order: Order,
}

impl FromStr for Layout {
    type Err = FileError;

    fn from_str(text: &str) -> Result<Self, FileError> {
        let text = text.to_lowercase();
        let (head, more) = text.split_once(',').unwrap_or((&text, ""));
        let head = if matches!(head, "h19" | "h29") { HEATH } else { head };
        let mut words = head.split(',').chain(more.split_terminator(',')).map(str::trim);
        let unknown = |word: &str| FileError::Layout(format!("{word:?} is not understood: {HELP}"));
        let number = |text: &str| text.parse::<u16>().map(usize::from).map_err(|_| unknown(text));

        let size = words.next().unwrap_or_default();
        let (width, height) = size.split_once('x').ok_or_else(|| unknown(size))?;
        let (width, height) = (number(width)?, number(height)?);
        check_size(width, height)?;
        let mut layout = Self {
            width,
            height,
            bytes: height,
            first: 0,
            by_line: false,
            right: false,
            mirrored: false,
            inverted: false,
            order: Order::Ascii,
        };
        for word in words {
            match word.split_once('=').unwrap_or((word, "")) {
                ("bytes", count) => layout.bytes = number(count)?,
                ("first", code) => layout.first = number(code)?,
                ("by-line", "") => layout.by_line = true,
                ("right", "") => layout.right = true,
                ("mirrored", "") => layout.mirrored = true,
                ("inverted", "") => layout.inverted = true,
                ("order", "ascii") => layout.order = Order::Ascii,
                ("order", "cp437") => layout.order = Order::Cp437,
                ("order", "heath") => layout.order = Order::Heath,
                ("order", "dotclock") => layout.order = Order::Dotclock,
                _ => return Err(unknown(word)),
            }
        }
        if layout.bytes < height {
            let bytes = layout.bytes;
            return Err(FileError::Layout(format!("{height} lines do not fit into {bytes} bytes")));
        }
        Ok(layout)
    }
}

impl Layout {
    pub(super) fn read(&self, dump: &[u8]) -> Result<Typeface, FileError> {
        let (length, each) = (dump.len(), self.bytes);
        if length == 0 || !length.is_multiple_of(each) {
            return Err(FileError::Layout(format!(
                "its {length} bytes are no whole number of glyphs of {each}: see bytes= in --font-layout"
            )));
        }
        let count = length / each;
        let mut face = Typeface { tall_dots: true, ..Typeface::new(self.width, self.height) };
        for (place, code) in (0..count).zip(self.first..COUNT) {
            let at = |line| if self.by_line { line * count + place } else { place * each + line };
            let lines = (0..self.height).map(|line| self.dots(dump[at(line)])).collect();
            if let Some(glyph) = self.glyph(code) {
                face.add_numbered(glyph, lines);
            } else if let (Order::Cp437, Some(character)) = (self.order, in_pc_order(code)) {
                face.by_character.insert(character, lines);
            }
        }
        Ok(face)
    }

    fn dots(&self, byte: u8) -> u8 {
        let byte = if self.inverted { !byte } else { byte };
        let spare = WIDTH - self.width;
        match (self.mirrored, self.right) {
            (false, false) => byte,
            (false, true) => byte << spare,
            (true, false) => byte.reverse_bits() << spare,
            (true, true) => byte.reverse_bits(),
        }
    }

    fn glyph(&self, code: usize) -> Option<u16> {
        let graphic = |key: u16| HEATH_GRAPHICS + key - u16::from(b'^');
        match (self.order, code as u16) {
            (Order::Dotclock, code) | (_, code @ 0x20..0x7f) => Some(code),
            (Order::Heath, 0x7f) => Some(graphic(b'^'.into())),
            (Order::Heath, 0x1f) => Some(graphic(b'_'.into())),
            (Order::Heath, code @ ..0x1f) => Some(graphic(0x60 + code)),
            _ => None,
        }
    }
}
