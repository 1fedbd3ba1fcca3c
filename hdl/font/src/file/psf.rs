//! PC Screen Fonts, as the Linux console has them.
//!
//! Version 1 is read here, since `simple-psf` miscounts its glyphs and misplaces its table.

use simple_psf::Psf;

use super::{FileError, check_size, in_pc_order};
use crate::WIDTH;
use crate::typeface::Typeface;

const MAGIC_1: [u8; 2] = [0x36, 0x04];
const MAGIC_2: [u8; 4] = [0x72, 0xb5, 0x4a, 0x86];
// Version 1's mode byte.
const HAS_512_GLYPHS: u8 = 1;
const HAS_TABLE: u8 = 2 | 4;
// In its table: what ends a glyph's entry, and what begins a sequence of combining characters.
const END_OF_ENTRY: u16 = 0xffff;
const SEQUENCE: u16 = 0xfffe;

/// The characters that each glyph shows.
type Table = Vec<Vec<char>>;

pub fn is_one(bytes: &[u8]) -> bool {
    bytes.starts_with(&MAGIC_1) || bytes.starts_with(&MAGIC_2)
}

pub fn read(bytes: &[u8]) -> Result<Typeface, FileError> {
    let (mut face, glyphs, table) =
        if bytes.starts_with(&MAGIC_1) { version_1(bytes) } else { version_2(bytes) }?;
    let table = table
        .unwrap_or_else(|| (0..256).map(|code| in_pc_order(code).into_iter().collect()).collect());
    for (lines, characters) in glyphs.chunks(face.height).zip(table) {
        for character in characters {
            face.by_character.entry(character).or_insert_with(|| lines.to_vec());
        }
    }
    Ok(face)
}

fn damaged(fault: &str) -> FileError {
    FileError::Damaged("PSF", fault.to_owned())
}

fn version_1(bytes: &[u8]) -> Result<(Typeface, &[u8], Option<Table>), FileError> {
    let cut_short = || damaged("it is cut short");
    let (&[_, _, mode, height], rest) = bytes.split_first_chunk().ok_or_else(cut_short)?;
    let (height, count) = (usize::from(height), if mode & HAS_512_GLYPHS != 0 { 512 } else { 256 });
    check_size(WIDTH, height)?;
    let (glyphs, table) = rest.split_at_checked(count * height).ok_or_else(cut_short)?;
    let codes: Vec<u16> =
        table.as_chunks().0.iter().map(|&code| u16::from_le_bytes(code)).collect();
    let characters = |entry: &[u16]| {
        let alone = entry.iter().take_while(|&&code| code != SEQUENCE);
        alone.filter_map(|&code| char::from_u32(code.into())).collect()
    };
    let table = codes.split(|&code| code == END_OF_ENTRY).take(count).map(characters);
    Ok((Typeface::new(WIDTH, height), glyphs, (mode & HAS_TABLE != 0).then(|| table.collect())))
}

fn version_2(bytes: &[u8]) -> Result<(Typeface, &[u8], Option<Table>), FileError> {
    let font = Psf::parse(bytes).map_err(|error| match error {
        simple_psf::ParseError::UnknownVersion(_) => damaged("its version is unknown"),
        _ => damaged("it is cut short"),
    })?;
    check_size(font.glyph_width, font.glyph_height)?;
    if font.glyph_byte_length != font.glyph_height {
        return Err(damaged("its glyphs' length does not agree with their size"));
    }
    let table = font.iter_unicode_entries().map(|entries| {
        let mut table = Table::new();
        // A glyph's later entries are sequences.
        for (glyph, text) in entries {
            if glyph == table.len() && glyph < font.glyphs.len() {
                table.push(text.unwrap_or_default().chars().collect());
            }
        }
        table
    });
    Ok((Typeface::new(font.glyph_width, font.glyph_height), font.glyphs, table))
}
