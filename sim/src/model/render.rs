//! The software renderer: the second opinion on every dot. It shares only the font with the gateware.

use dotclock_font::Font;
use dotclock_hdl::Video;
use dotclock_map::font::TALL_LINES;
use dotclock_map::register::{smooth, video};
use dotclock_map::{CELL_DOTS, CELL_LINES, COLUMNS, ROWS, cell, ink, row, upper};

use crate::display::Row;
use crate::scene::Shown;
use crate::{Display, Dot, Frame, Phosphor, Scene};

/// The band of a mosaic that each line lies in.
const MOSAIC_BANDS: [u16; CELL_LINES] = [0, 0, 0, 1, 1, 2, 2, 3, 3, 3];
/// The scan line of a tall font that is underlined.
const TALL_UNDERLINE: usize = TALL_LINES - 2;

/// The frame that `display` should give, in the classic font and with no colours.
pub fn render(display: &Display, mode: Video) -> Frame {
    Scene::plain(display.clone(), mode).render(&Font::classic())
}

/// A row, ready to be drawn.
type Cells = (Row, [Shown; COLUMNS]);

impl Scene {
    /// The frame that it should give. The native raster cannot show a tall font, and takes the
    /// classic one.
    pub fn render(&self, font: &Font) -> Frame {
        let (display, raster) = (&self.display, self.video.raster(false));
        let font = if font.is_tall() && !raster.doubles_lines { &Font::classic() } else { font };
        let phosphor = Phosphor::of(display.video);
        let mut frame = Frame::dark(raster);
        frame.phosphor = phosphor;
        if !display.has(video::ON) {
            return frame;
        }
        let prepare = |row: Row| {
            let cells = self.cells(&row);
            (row, cells)
        };
        let (rows, leaving) = display.rows();
        let rows: Vec<Cells> = rows.into_iter().map(prepare).collect();
        let leaving = leaving.map(prepare);
        let lag = usize::from(display.smooth & smooth::LINES);
        let downwards = display.smooth & smooth::DOWN != 0;
        let region = display.smooth_region();
        let region = region.start * CELL_LINES..region.end * CELL_LINES;

        let mut colours = Vec::new();
        let mut scan_lines = frame.dots.chunks_mut(Frame::WIDTH);
        for y in 0..ROWS * CELL_LINES {
            let line_at = |y: usize| (&rows[y / CELL_LINES], y % CELL_LINES);
            let (row, line) = match leaving.as_ref().filter(|_| region.contains(&y)) {
                None => line_at(y),
                Some(leaving) if downwards && y + lag >= region.end => {
                    (leaving, y + lag - region.end)
                }
                Some(_) if downwards => line_at(y + lag),
                Some(leaving) if y < region.start + lag => {
                    (leaving, (y + CELL_LINES - lag) % CELL_LINES)
                }
                Some(_) => line_at(y - lag),
            };
            let copies = if raster.doubles_lines && line > 0 { 2 } else { 1 };
            for (copy, dots) in scan_lines.by_ref().take(copies).enumerate() {
                let line = if font.is_tall() { 2 * line + copy + 1 - copies } else { line };
                self.draw(font, row, line, dots);
                if self.shows_colours() {
                    paint(row, dots, phosphor, &mut colours);
                }
            }
        }
        if self.shows_colours() {
            colours.resize(frame.dots.len(), [0; 3]);
            frame.set_colours(&colours);
        }
        frame
    }

    /// `line` counts the font's lines down the row.
    fn draw(&self, font: &Font, (row, cells): &Cells, line: usize, dots: &mut [Dot]) {
        let (display, tall) = (&self.display, font.is_tall());
        let line = match row.size {
            row::DOUBLE_TOP => line / 2,
            row::DOUBLE_BOTTOM => (if tall { TALL_LINES } else { CELL_LINES } + line) / 2,
            _ => line,
        };
        let line_of_ten = if tall { line.div_ceil(2) } else { line };
        let tenth = line_of_ten == CELL_LINES - 1;
        let stretch = stretch(row);
        for (column, (dots, shown)) in dots.chunks_mut(CELL_DOTS * stretch).zip(cells).enumerate() {
            let mut pattern = match shown.glyph {
                upper::MOSAICS.. => {
                    let blocks = (shown.glyph - upper::MOSAICS) >> (2 * MOSAIC_BANDS[line_of_ten]);
                    [0x00, 0x0f, 0xf0, 0xff][usize::from(blocks % 4)]
                }
                upper::SOFT..upper::LETTERS => {
                    let soft = self.soft_glyphs.get(usize::from(shown.glyph - upper::SOFT));
                    soft.map_or(0, |picture| picture[line_of_ten])
                }
                glyph => font.picture(glyph)[line],
            };
            if shown.has(cell::BOLD) {
                let before_a_dot_or_the_edge = if tall { pattern << 1 | 1 } else { 0 };
                pattern |= pattern >> 1 & !before_a_dot_or_the_edge;
            }
            if shown.has(cell::UNDERLINE) && if tall { line == TALL_UNDERLINE } else { tenth } {
                pattern = 0xff;
            }
            if shown.has(cell::BLANK) || shown.has(cell::BLINK) && display.has(video::BLINK_HIDDEN)
            {
                pattern = 0;
            }
            if row.cursor == Some(column)
                && display.cursor_is_lit()
                && (tenth || display.has(video::CURSOR_BLOCK))
            {
                pattern = !pattern;
            }
            if shown.has(cell::REVERSE) != display.has(video::REVERSE_SCREEN) {
                pattern = !pattern;
            }
            for (x, dot) in dots.iter_mut().enumerate() {
                *dot = Dot::new(pattern << (x / stretch) & 0x80 != 0, shown.has(cell::HALF));
            }
        }
    }
}

fn stretch(row: &Row) -> usize {
    if row.size == 0 { 1 } else { 2 }
}

/// Adds the colours of a scan line's dots.
fn paint((row, cells): &Cells, dots: &[Dot], phosphor: Phosphor, colours: &mut Vec<[u8; 3]>) {
    let mix = |colour: u8| ink::PALETTE[usize::from(colour)].map(|thirds| thirds * ink::THIRD);
    for (dots, shown) in dots.chunks(CELL_DOTS * stretch(row)).zip(cells) {
        let (text, ground) = (shown.text_colour().map(mix), mix(shown.background.unwrap_or(0)));
        colours.extend(dots.iter().map(|&dot| match (dot, text) {
            (Dot::Dark, _) => ground,
            (_, None) => phosphor.colour(dot),
            (Dot::Half, Some(text)) => text.map(|level| level / 2),
            (Dot::Full, Some(text)) => text,
        }));
    }
}
