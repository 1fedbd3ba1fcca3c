//! The X Window System's Bitmap Distribution Format.

use bdf_parser::{BdfFont, BoundingBox, Glyph};

use super::{FileError, check_size, in_pc_order};
use crate::typeface::{Lines, Typeface};

/// The lines that matter. The parser knows comments in only some places, and no blank lines.
fn statements(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    let lines = bytes.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    lines.filter(|line| !line.is_empty() && !line.starts_with(b"COMMENT"))
}

pub fn is_one(bytes: &[u8]) -> bool {
    statements(bytes).next().is_some_and(|line| line.starts_with(b"STARTFONT"))
}

pub fn read(bytes: &[u8]) -> Result<Typeface, FileError> {
    let damaged = |fault: String| FileError::Damaged("BDF", fault);
    if !statements(bytes).any(|line| line == b"ENDFONT") {
        return Err(damaged("it is cut short".to_owned()));
    }
    let text: Vec<u8> =
        statements(bytes).flat_map(|line| [line, b"\n"]).flatten().copied().collect();
    let font = BdfFont::parse(&text).map_err(|error| damaged(error.to_string()))?;
    let cell = font.metadata.bounding_box;
    let [width, height] = [cell.size.x, cell.size.y].map(|size| size.max(0) as usize);
    check_size(width, height)?;

    let property = |name| font.properties.try_get_by_name::<String>(name).unwrap_or_default();
    let set = format!("{}-{}", property("CHARSET_REGISTRY"), property("CHARSET_ENCODING"));
    let decode = |code: char| match set.to_uppercase().as_str() {
        "-" | "ISO10646-1" | "ISO8859-1" => Some(code),
        other if other.ends_with("437") => in_pc_order(code as usize),
        _ => Some(code).filter(char::is_ascii),
    };
    let mut face = Typeface::new(width, height);
    for glyph in font.glyphs.iter() {
        if let Some(character) = glyph.encoding.and_then(decode) {
            let fault = || damaged(format!("the bitmap of {:?} is cut short", glyph.name));
            face.by_character.insert(character, lines(glyph, cell).ok_or_else(fault)?);
        }
    }
    Ok(face)
}

/// The part of a glyph that lies in the font's bounding box. Offsets count upwards.
fn lines(glyph: &Glyph, cell: BoundingBox) -> Option<Lines> {
    let top = |of: BoundingBox| i64::from(of.offset.y) + i64::from(of.size.y);
    let own = glyph.bounding_box;
    let (width, height) = (i64::from(own.size.x), i64::from(own.size.y));
    let dot = |x: i32, y: i32| {
        let x = i64::from(x) + i64::from(cell.offset.x) - i64::from(own.offset.x);
        let y = i64::from(y) + top(own) - top(cell);
        if !(0..width).contains(&x) || !(0..height).contains(&y) {
            return Some(0);
        }
        let byte = glyph.bitmap.get(usize::try_from(y * ((width + 7) / 8) + x / 8).ok()?)?;
        Some(byte << (x % 8) & 0x80)
    };
    let line = |y| (0..cell.size.x).try_fold(0, |byte, x| Some(byte | dot(x, y)? >> x));
    (0..cell.size.y).map(line).collect()
}
