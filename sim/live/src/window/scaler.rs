//! Stretches a frame to the tube's 4:3.
//!
//! A dot is seldom a whole number of pixels wide. Each pixel gets the mean light of the dots that
//! it covers, so that all strokes keep the same weight.

use std::ops::Range;

use dotclock_sim::{Dot, Frame};

/// The picture's share of the window, in 128ths. The rest is margin.
const PICTURE_SHARE: usize = 125;
/// Light is taken to be the square of a colour's value. A half-bright dot has 9/16 of the value.
const FULL_LIGHT: u32 = 256;
const HALF_LIGHT: u32 = 81;

/// The dots that one pixel covers along an axis, and how much of the pixel each fills.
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

#[derive(Default)]
pub struct Scaler {
    window: (usize, usize),
    across: Vec<Cover>,
    down: Vec<Cover>,
}

impl Scaler {
    /// Makes ready for a window of this size, and says whether that is a new one.
    pub fn fit(&mut self, frame: &Frame, (width, height): (u16, u16)) -> bool {
        let window @ (width, height) = (width.into(), height.into());
        if std::mem::replace(&mut self.window, window) == window {
            return false;
        }
        let rows = (height.min(width * 3 / 4) * PICTURE_SHARE / 128).max(1);
        self.across = covers(frame.size().0, rows * 4 / 3);
        self.down = covers(frame.size().1, rows);
        true
    }

    pub fn width(&self) -> usize {
        self.across.len()
    }

    /// Where the picture starts in the window.
    pub fn corner(&self) -> (usize, usize) {
        ((self.window.0 - self.across.len()) / 2, (self.window.1 - self.down.len()) / 2)
    }

    /// The rows of pixels that must be drawn, in bands of at most `longest`.
    pub fn changed_rows(
        &self,
        old: Option<&Frame>,
        new: &Frame,
        longest: usize,
    ) -> Vec<Range<usize>> {
        let old = old.filter(|old| old.phosphor == new.phosphor);
        let differs = |y| old.is_none_or(|old| old.line(y) != new.line(y));
        let changed: Vec<bool> = (0..new.size().1).map(differs).collect();
        let mut bands: Vec<Range<usize>> = Vec::new();
        for (row, cover) in self.down.iter().enumerate() {
            match bands.last_mut() {
                _ if !changed[cover.dots()].contains(&true) => {}
                Some(band) if band.end == row && band.len() < longest => band.end += 1,
                _ => bands.push(row..row + 1),
            }
        }
        bands
    }

    /// Those rows, with four bytes to a pixel: blue, green, red and a spare.
    pub fn pixels(&self, frame: &Frame, rows: Range<usize>) -> Vec<u8> {
        let [red, green, blue] = frame.phosphor.colour(Dot::Full);
        let palette: [[u8; 4]; FULL_LIGHT as usize + 1] = std::array::from_fn(|light| {
            let value = (light as f32 / FULL_LIGHT as f32).sqrt();
            [blue, green, red, 0].map(|full| (f32::from(full) * value) as u8)
        });
        let (row_bytes, lines) = (4 * self.width(), frame.size().1 as u32);
        let mut pixels = Vec::with_capacity(row_bytes * rows.len());
        let mut above: Option<&Cover> = None;
        for cover in &self.down[rows] {
            // Most rows lie within the same scan line as the row above.
            if above
                .replace(cover)
                .is_some_and(|above| above.first == cover.first && above.shares == cover.shares)
            {
                pixels.extend_from_within(pixels.len() - row_bytes..);
                continue;
            }
            let mut line = [0; Frame::WIDTH];
            for (y, share) in cover.dots().zip(&cover.shares) {
                line.iter_mut()
                    .zip(frame.line(y))
                    .for_each(|(sum, &dot)| *sum += share * light(dot));
            }
            for cover in &self.across {
                let dots = line[cover.dots()].iter().zip(&cover.shares);
                let sum: u32 = dots.map(|(light, share)| light * share).sum();
                pixels.extend_from_slice(&palette[(sum / (Frame::WIDTH as u32 * lines)) as usize]);
            }
        }
        pixels
    }
}

fn light(dot: Dot) -> u32 {
    match dot {
        Dot::Dark => 0,
        Dot::Half => HALF_LIGHT,
        Dot::Full => FULL_LIGHT,
    }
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
