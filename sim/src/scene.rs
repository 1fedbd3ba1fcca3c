//! A [`Display`] with what the H-29 never had: colours, and glyphs that the firmware has drawn.

use dotclock_hdl::Video;
use dotclock_map::ink::{self, mode};
use dotclock_map::{CELL_LINES, COLUMNS, cell, font, upper};

use crate::Display;
use crate::display::Row;

/// The weights of red, green and blue in ITU-R BT.601's luma.
const LUMA: [u32; 3] = [299, 587, 114];
/// The colour that a phosphor counts as when it is compared with a background.
const AS_LIGHT_AS_PHOSPHOR: u8 = 7;

/// All that decides a frame, but for the font.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Scene {
    /// Display RAM and the picture's first registers.
    pub display: Display,
    /// The picture that the gateware is built for.
    pub video: Video,
    /// The [`dotclock_map::ink`] of each cell of display RAM.
    pub ink: Vec<u16>,
    /// The `Colour` register.
    pub colour: u16,
    /// The pictures of the glyphs from [`upper::SOFT`] on.
    pub soft_glyphs: Vec<[u8; CELL_LINES]>,
}

/// A cell as it is shown.
#[derive(Clone, Copy)]
pub(crate) struct Shown {
    /// All ten bits.
    pub glyph: u16,
    /// The attribute bits of a cell. Contrast has had its say in reverse.
    pub attributes: u16,
    /// `None` is the default.
    pub foreground: Option<u8>,
    pub background: Option<u8>,
}

impl Shown {
    pub fn has(self, attribute: u16) -> bool {
        self.attributes & attribute != 0
    }

    /// The foreground, made bright by bold.
    pub fn text_colour(self) -> Option<u8> {
        self.foreground.map(|colour| colour | if self.has(cell::BOLD) { 8 } else { 0 })
    }

    fn is_lighter_than_its_text(self) -> bool {
        let luma = |colour: u8| -> u32 {
            let guns = ink::PALETTE[usize::from(colour)].into_iter().zip(LUMA);
            guns.map(|(level, weight)| u32::from(level) * weight).sum()
        };
        let text = self.text_colour().unwrap_or(AS_LIGHT_AS_PHOSPHOR);
        self.background.is_some_and(|background| luma(background) > luma(text))
    }
}

impl Scene {
    /// With no colours and no soft glyphs.
    pub fn plain(display: Display, video: Video) -> Self {
        Self { display, video, ..Self::default() }
    }

    /// The soft glyphs in a character memory.
    pub(crate) fn soft_glyphs_in(memory: &[u8]) -> Vec<[u8; CELL_LINES]> {
        let picture = |glyph| std::array::from_fn(|line| memory[font::address(glyph, line)]);
        (upper::SOFT..upper::LETTERS).map(picture).collect()
    }

    pub(crate) fn shows_colours(&self) -> bool {
        self.colour == mode::ON && self.video != Video::Native
    }

    pub(crate) fn cells(&self, row: &Row) -> [Shown; COLUMNS] {
        let has_contrast = self.colour != mode::OFF && !self.shows_colours();
        std::array::from_fn(|column| {
            let ink = self.ink.get(row.addresses[column]).copied().unwrap_or(0);
            let colour = |field: u16| {
                (field & ink::CHOSEN != 0 && self.colour != mode::OFF).then_some(field as u8 % 16)
            };
            let mut shown = Shown {
                glyph: upper::glyph_of(row.cells[column], ink),
                attributes: row.cells[column] & !cell::GLYPH,
                foreground: colour(ink),
                background: colour(ink >> ink::BACKGROUND_SHIFT),
            };
            if has_contrast && shown.is_lighter_than_its_text() {
                shown.attributes ^= cell::REVERSE;
            }
            shown
        })
    }
}
