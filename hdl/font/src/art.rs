//! Reads text art: strips of glyphs side by side, each a header line and its lines of dots.

use std::collections::BTreeMap;

use dotclock_map::glyph::{CHARACTERS, COUNT};
use dotclock_map::upper;

use crate::typeface::{Lines, Typeface};
use crate::{Error, HEIGHT, Rom, WIDTH};

/// One file of art.
#[derive(Clone, Copy, Debug)]
pub struct Sheet<'a> {
    /// The name that errors give.
    pub file: &'a str,
    /// The file's contents.
    pub text: &'a str,
}

impl Sheet<'_> {
    fn error(&self, line: usize, problem: String) -> Error {
        Error::Line { file: self.file.to_owned(), line, problem }
    }
}

/// A picture, and the header that names it.
struct Drawing<'a> {
    lines: Lines,
    file: &'a str,
    line: usize,
}

/// The drawings in some sheets, by glyph number.
struct Reader<'a> {
    height: usize,
    takes_upper_glyphs: bool,
    drawings: BTreeMap<u16, Drawing<'a>>,
}

/// Builds a ROM. A glyph that no sheet draws takes the first picture of the same character.
pub fn parse(sheets: &[Sheet]) -> Result<Rom, Error> {
    let drawings = Reader::read(sheets, HEIGHT, false)?;
    let mut rom = [[0; HEIGHT]; COUNT];
    for glyph in 0..COUNT {
        let earlier = CHARACTERS[..glyph].iter().position(|&other| other == CHARACTERS[glyph]);
        match (drawings.get(&(glyph as u16)), earlier) {
            (Some(drawing), _) => rom[glyph].copy_from_slice(&drawing.lines),
            (None, Some(earlier)) => rom[glyph] = rom[earlier],
            (None, None) => return Err(Error::NotDrawn { glyph }),
        }
    }
    Ok(rom)
}

/// Any glyphs that the sheets draw. All are as tall as the first.
pub(crate) fn typeface(sheets: &[Sheet]) -> Result<Typeface, Error> {
    let lines = sheets.iter().flat_map(|sheet| sheet.text.lines());
    let dots = lines.skip_while(|line| !is_dots(line)).take_while(|line| is_dots(line));
    let mut face = Typeface { tall_dots: true, ..Typeface::new(WIDTH, dots.count()) };
    for (glyph, drawing) in Reader::read(sheets, face.height, true)? {
        face.add_numbered(glyph, drawing.lines);
    }
    Ok(face)
}

/// Whether a text is meant as art, slips or no slips.
pub(crate) fn is_art(text: &str) -> bool {
    let is_all_dots = |line: &str| line.chars().all(|dot| matches!(dot, '#' | '.' | ' '));
    text.lines().any(|line| is_dots(line) && is_all_dots(line) && line.len() > WIDTH / 2)
}

fn is_dots(line: &str) -> bool {
    line.trim_start().starts_with(['#', '.'])
}

impl<'a> Reader<'a> {
    fn read(
        sheets: &[Sheet<'a>],
        height: usize,
        takes_upper_glyphs: bool,
    ) -> Result<BTreeMap<u16, Drawing<'a>>, Error> {
        let mut reader = Self { height, takes_upper_glyphs, drawings: BTreeMap::new() };
        sheets.iter().try_for_each(|sheet| reader.read_sheet(sheet))?;
        Ok(reader.drawings)
    }

    fn read_sheet(&mut self, sheet: &Sheet<'a>) -> Result<(), Error> {
        let height = self.height;
        let mut lines = (1..).zip(sheet.text.lines().map(str::trim));
        while let Some((line, header)) = lines.next() {
            if header.is_empty() || header.starts_with("//") {
                continue;
            }
            let glyphs: Result<Vec<_>, _> =
                header.split_whitespace().map(|name| self.glyph_named(name)).collect();
            let glyphs = glyphs.map_err(|problem| sheet.error(line, problem))?;

            let mut pictures = vec![Lines::new(); glyphs.len()];
            for scan_line in 0..height {
                let Some((line, text)) = lines.next().filter(|(_, text)| !text.is_empty()) else {
                    let problem = format!("this strip has {scan_line} scan lines, not {height}");
                    return Err(sheet.error(line, problem));
                };
                read_scan_line(text, &mut pictures)
                    .map_err(|problem| sheet.error(line, problem))?;
            }

            for (glyph, lines) in glyphs.into_iter().zip(pictures) {
                let drawing = Drawing { lines, file: sheet.file, line };
                if let Some(Drawing { file, line: first, .. }) =
                    self.drawings.insert(glyph, drawing)
                {
                    let problem = format!("glyph {glyph:03X} is already drawn at {file}:{first}");
                    return Err(sheet.error(line, problem));
                }
            }
        }
        Ok(())
    }

    /// The glyph that `041=A` or `041` names. The character guards against a mistyped number.
    fn glyph_named(&self, name: &str) -> Result<u16, String> {
        let (number, label) = name.split_once('=').unzip();
        let glyph = usize::from_str_radix(number.unwrap_or(name), 16)
            .map_err(|_| format!("expected a glyph's name, such as 041=A, but found {name:?}"))?;
        let is_upper = (upper::LETTERS.into()..upper::MOSAICS.into()).contains(&glyph);
        if glyph >= COUNT && !(is_upper && self.takes_upper_glyphs) {
            let mut problem =
                format!("there is no glyph {glyph:03X}: the last is {:03X}", COUNT - 1);
            if self.takes_upper_glyphs {
                problem +=
                    &format!(", but for {:03X} to {:03X}", upper::LETTERS, upper::MOSAICS - 1);
            }
            return Err(problem);
        }
        let character = upper::character(glyph as u16);
        match label {
            Some(label) if !label.chars().eq([character]) => {
                Err(format!("glyph {glyph:03X} is {character:?}, not {label:?}"))
            }
            _ => Ok(glyph as u16),
        }
    }
}

fn read_scan_line(text: &str, pictures: &mut [Lines]) -> Result<(), String> {
    let (named, found) = (pictures.len(), text.split_whitespace().count());
    if found != named {
        return Err(format!("expected {named} groups of dots, one for each name, not {found}"));
    }
    for (picture, dots) in pictures.iter_mut().zip(text.split_whitespace()) {
        picture.push(byte_of(dots)?);
    }
    Ok(())
}

fn byte_of(dots: &str) -> Result<u8, String> {
    if let Some(stray) = dots.chars().find(|dot| !matches!(dot, '#' | '.')) {
        return Err(format!("{stray:?} is not a dot: use '#' for lit and '.' for dark"));
    }
    if dots.len() != WIDTH {
        return Err(format!("{dots:?} is {} dots wide, not {WIDTH}", dots.len()));
    }
    Ok(dots.chars().fold(0, |byte, dot| byte << 1 | u8::from(dot == '#')))
}
