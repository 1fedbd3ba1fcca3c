//! A monitor: it knows only the video and sync pins, and makes frames and measurements of them.

use dotclock_hdl::Raster;
use dotclock_map::CELL_DOTS;
use dotclock_signals::sample::{HALF, HSYNC, VIDEO, VSYNC};

use crate::{Dot, Frame, Phosphor, Timing};

/// Finds the picture a back porch after each sync pulse.
pub struct Monitor {
    raster: Raster,
    /// The sync pins whose pulses are low.
    inverted: u8,
    syncs: Option<u8>,
    now: u64,
    hsync_start: Option<u64>,
    vsync_start: Option<u64>,
    lines: u64,
    /// The beam, once a vertical retrace has ended.
    beam: Option<(i64, i64)>,
    /// What the terminal is set to, if the colour pins are plugged in.
    pub(crate) phosphor: Option<Phosphor>,
    drawing: Frame,
    colours: Vec<[u8; 3]>,
    finished: Option<Frame>,
    timing: Timing,
}

impl Monitor {
    /// For this raster's picture size, back porches and polarity. Its periods are not used.
    pub fn new(raster: Raster, dot_clock_hz: u32) -> Self {
        Self {
            raster,
            inverted: if raster.negative_sync { HSYNC | VSYNC } else { 0 },
            syncs: None,
            now: 0,
            hsync_start: None,
            vsync_start: None,
            lines: 0,
            beam: None,
            phosphor: None,
            drawing: Frame::dark(raster),
            colours: vec![[0; 3]; Frame::WIDTH * raster.down.active as usize],
            finished: None,
            timing: Timing { dot_clock_hz, ..Timing::default() },
        }
    }

    /// Expects low pulses on these pins as well.
    pub(crate) fn invert(mut self, hsync: bool, vsync: bool) -> Self {
        self.inverted |= (u8::from(hsync) * HSYNC) | (u8::from(vsync) * VSYNC);
        self
    }

    /// Takes one byte for each dot clock: 1 `video`, 2 `half`, 4 `hsync`, 8 `vsync`.
    pub fn watch(&mut self, samples: &[u8]) {
        self.watch_wide(&samples.iter().map(|&sample| sample.into()).collect::<Vec<_>>());
    }

    /// The same, with all of [`dotclock_signals::sample::PINS`].
    pub(crate) fn watch_wide(&mut self, samples: &[u32]) {
        let (width, height) = (Frame::WIDTH as i64, i64::from(self.raster.down.active));
        for &pins in samples {
            let [red, green, blue, sample] = pins.to_be_bytes();
            let syncs = (sample ^ self.inverted) & (HSYNC | VSYNC);
            if let Some(before) = self.syncs.replace(syncs).filter(|&before| before != syncs) {
                self.edges(syncs & !before, before & !syncs);
            }
            self.now += 1;
            let Some((x, y)) = &mut self.beam else { continue };
            if (0..width).contains(x) && (0..height).contains(y) && syncs == 0 {
                let at = (*y * width + *x) as usize;
                self.drawing.dots[at] = Dot::new(sample & VIDEO != 0, sample & HALF != 0);
                self.colours[at] = [red, green, blue];
                if (*x, *y) == (width - 1, height - 1) {
                    let frame = self.finished.insert(self.drawing.clone());
                    if let Some(phosphor) = self.phosphor {
                        frame.phosphor = phosphor;
                        frame.set_colours(&self.colours);
                    }
                }
            } else {
                self.timing.stray_dots += u64::from(sample & VIDEO | red | green | blue != 0);
            }
            *x += 1;
        }
    }

    /// What it has measured so far.
    pub fn timing(&self) -> &Timing {
        &self.timing
    }

    /// The last whole frame, once.
    pub fn take_frame(&mut self) -> Option<Frame> {
        self.finished.take()
    }

    /// Whether it is drawing a frame that it saw begin.
    pub(crate) fn is_in_picture(&self) -> bool {
        self.beam.is_some_and(|(_, y)| (0..i64::from(self.raster.down.active)).contains(&y))
    }

    fn edges(&mut self, starting: u8, ending: u8) {
        let now = self.now;
        if starting & VSYNC != 0 {
            if let Some(last) = self.vsync_start.replace(now) {
                self.timing.dots_per_frame.add(now - last);
                self.timing.lines_per_frame.add(self.lines);
            }
            self.lines = 0;
        }
        if starting & HSYNC != 0 {
            if let Some(last) = self.hsync_start.replace(now) {
                self.timing.dots_per_line.add(now - last);
            }
            if let (0, Some(vsync)) = (self.lines, self.vsync_start) {
                self.timing.vsync_to_hsync.add(now - vsync);
            }
            self.lines += 1;
        }
        if ending & HSYNC != 0 {
            if let Some(start) = self.hsync_start {
                self.timing.hsync_dots.add(now - start);
            }
            let porch = i64::from(self.raster.across.back_porch) * CELL_DOTS as i64;
            self.beam = self.beam.map(|(_, y)| (-porch, y + 1));
        }
        if ending & VSYNC != 0 {
            if let Some(start) = self.vsync_start {
                self.timing.vsync_dots.add(now - start);
            }
            self.beam = Some((0, -i64::from(self.raster.down.back_porch)));
        }
    }
}
