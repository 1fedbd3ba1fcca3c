//! The window's pixels: a frame, stretched to the tube's 4:3.
//!
//! A dot is seldom a whole number of pixels wide. Each pixel gets the mean light of the dots that
//! it covers, so that all strokes keep the same weight.

use std::ops::Range;

use dotclock_map::{CELL_DOTS, COLUMNS, ROWS};
use dotclock_sim::{Dot, Frame, Position};

use super::selection::Selection;

/// The picture's share of the window, in 128ths. The rest is margin.
const PICTURE_SHARE: usize = 125;
/// Red, green and blue.
const COLOURS: usize = 3;
const LINE_BYTES: usize = COLOURS * Frame::WIDTH;

/// The dots that one pixel covers along an axis, and how much of the pixel each fills.
#[derive(PartialEq)]
struct Cover {
    first: usize,
    /// They add up to the number of dots on the axis.
    shares: Vec<u32>,
}

impl Cover {
    fn dots(&self) -> Range<usize> {
        self.first..self.first + self.shares.len()
    }
}

fn covers(dots: usize, pixels: usize) -> Vec<Cover> {
    let cover = |pixel: usize| {
        let (start, end) = (pixel * dots, (pixel + 1) * dots);
        let overlap = |dot: usize| (end.min((dot + 1) * pixels) - start.max(dot * pixels)) as u32;
        let first = start / pixels;
        Cover { first, shares: (first..end.div_ceil(pixels)).map(overlap).collect() }
    };
    (0..pixels).map(cover).collect()
}

/// Redraws only the scan lines that have changed.
#[derive(Default)]
pub struct Canvas {
    /// Row by row, with red in bits 16 to 23 and blue in the lowest.
    pub pixels: Vec<u32>,
    size: (usize, usize),
    across: Vec<Cover>,
    down: Vec<Cover>,
    /// The dots that the pixels show.
    drawn: Vec<u8>,
}

impl Canvas {
    /// Shows `frame` in a window of this size, with the selected cells in reverse.
    pub fn draw(&mut self, frame: &Frame, selection: Option<Selection>, size: (usize, usize)) {
        let (mut dots, lines) = (frame.rgb(), frame.size().1);
        let full = frame.phosphor.colour(Dot::Full);
        for (row, columns) in selection.into_iter().flat_map(Selection::rows) {
            let bytes = COLOURS * CELL_DOTS * columns.start..COLOURS * CELL_DOTS * columns.end;
            for line in dots.chunks_mut(LINE_BYTES).skip(row * (lines / ROWS)).take(lines / ROWS) {
                let levels = line[bytes.clone()].iter_mut().zip(full.iter().cycle());
                levels.for_each(|(level, full)| *level = full.abs_diff(*level));
            }
        }
        if (size, dots.len()) != (self.size, self.drawn.len()) {
            self.fit(size, lines);
        }

        let pairs = dots.chunks(LINE_BYTES).zip(self.drawn.chunks(LINE_BYTES));
        let changed: Vec<bool> = pairs.map(|(new, old)| new != old).collect();
        let (left, top) = self.corner();
        let (mut above, mut pixels): (Option<&Cover>, _) = (None, Vec::new());
        for (row, cover) in self.down.iter().enumerate() {
            if changed[cover.dots()].contains(&true) {
                // Most rows lie within the same scan line as the row above.
                if above.replace(cover) != Some(cover) {
                    pixels = row_of_pixels(&dots, cover, &self.across);
                }
                self.pixels[(top + row) * size.0 + left..][..pixels.len()].copy_from_slice(&pixels);
            }
        }
        self.drawn = dots;
    }

    /// The cell nearest to a point of the window, once there is a picture.
    pub fn cell_at(&self, x: f64, y: f64) -> Option<Position> {
        let (left, top) = self.corner();
        let dot = |covers: &[Cover], pixel: f64| {
            Some(covers.get(pixel as usize).or(covers.last())?.first)
        };
        let (x, y) = (dot(&self.across, x - left as f64)?, dot(&self.down, y - top as f64)?);
        let row_lines = self.drawn.len() / LINE_BYTES / ROWS;
        Some(Position {
            row: (y / row_lines).min(ROWS - 1),
            column: (x / CELL_DOTS).min(COLUMNS - 1),
        })
    }

    /// Starts afresh with a dark picture of so many scan lines.
    fn fit(&mut self, size @ (width, height): (usize, usize), lines: usize) {
        let rows = (height.min(width * 3 / 4) * PICTURE_SHARE / 128).max(1);
        *self = Self {
            pixels: vec![0; width * height],
            size,
            across: covers(Frame::WIDTH, rows * 4 / 3),
            down: covers(lines, rows),
            drawn: vec![0; lines * LINE_BYTES],
        };
    }

    /// Where the picture starts in the window.
    fn corner(&self) -> (usize, usize) {
        ((self.size.0 - self.across.len()) / 2, (self.size.1 - self.down.len()) / 2)
    }
}

/// Light is taken to be the square of a colour's level.
fn row_of_pixels(dots: &[u8], down: &Cover, across: &[Cover]) -> Vec<u32> {
    let mut light = [0; LINE_BYTES];
    for (line, share) in dots.chunks(LINE_BYTES).skip(down.first).zip(&down.shares) {
        light
            .iter_mut()
            .zip(line)
            .for_each(|(sum, &level)| *sum += share * u32::from(level).pow(2));
    }
    let lines = (dots.len() / LINE_BYTES) as u32;
    let light = light.map(|sum| sum / lines);
    let pixel = |cover: &Cover| {
        (0..COLOURS).fold(0, |pixel, colour| {
            let dots = cover.dots().zip(&cover.shares);
            let sum: u32 = dots.map(|(dot, share)| light[COLOURS * dot + colour] * share).sum();
            pixel << 8 | ((sum / Frame::WIDTH as u32) as f32).sqrt() as u32
        })
    };
    across.iter().map(pixel).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_dot_gets_the_same_area_at_any_size() {
        for pixels in [1, 333, 640, 1000, 2777] {
            let mut areas = [0; 640];
            for cover in covers(640, pixels) {
                assert_eq!(cover.shares.iter().sum::<u32>(), 640);
                cover.dots().zip(&cover.shares).for_each(|(dot, share)| areas[dot] += share);
            }
            assert_eq!(areas, [pixels as u32; 640]);
        }
    }
}
