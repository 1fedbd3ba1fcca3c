//! One frame's signals, with a sample after each edge of the picture's clock.

use dotclock_map::ROWS;
use dotclock_sim::{Dot, Frame, Memory, Phosphor, Probe, Raster, Rtl, Screen, Simulator};

use crate::Error;
use crate::signal::Signal;

/// The first row is fetched this many lines before the picture, so the recording starts there.
const LEAD_LINES: usize = 2;
/// Enough for the frame's last dot to reach the pins, and for the timing diagram to look past it.
const TAIL_DOTS: usize = 32;
/// The frame after a lit one may be the first of a blink's dark phase.
const ATTEMPTS: usize = 4;

/// Every signal of the pipeline through one frame. A sample's number is called a clock.
pub struct Recording {
    samples: Vec<Vec<u16>>,
    /// The rate of the samples.
    pub dot_clock_hz: u32,
    /// Retrace included, as counted.
    pub dots_per_line: usize,
    /// Retrace included, as counted.
    pub lines: usize,
    /// The clocks counted from the addressing of a cell to its first dot on the pin.
    pub delay: usize,
    /// The clock at which the CRT controller starts line 0.
    pub(crate) origin: usize,
    pub(crate) lines_per_row: usize,
    pub(crate) character_rom: Vec<u8>,
    pub(crate) phosphor: Phosphor,
    pub(crate) screen: Screen,
}

impl Recording {
    /// Records a frame in which the cursor and blinking text are lit.
    pub fn take(simulator: &mut Simulator) -> Result<Self, Error> {
        let mut attempts = 0;
        loop {
            let (lit, screen) = (simulator.frame()?, simulator.screen());
            // At the fastest blink, the frame after a lit one is always dark.
            if attempts % 2 == 1 {
                simulator.next_frame()?;
            }
            let rtl = simulator.rtl().ok_or(Error::NoGateware)?;
            let recording = Self::of_next_frame(rtl, screen, lit.phosphor)
                .ok_or(dotclock_sim::Error::NoPicture)?;
            attempts += 1;
            if recording.shows(&lit) || attempts == ATTEMPTS {
                return Ok(recording);
            }
        }
    }

    fn of_next_frame(rtl: &mut Rtl, screen: Screen, phosphor: Phosphor) -> Option<Self> {
        let raster = rtl.raster();
        run_to_line(rtl, raster.lines_per_frame() - LEAD_LINES as u32, |_| {})?;
        let mut samples = vec![Vec::new(); Signal::ALL.len()];
        let mut sample = |rtl: &Rtl| {
            for (values, signal) in samples.iter_mut().zip(Signal::ALL) {
                values.push(signal.read(rtl));
            }
        };
        let origin = run_to_line(rtl, 0, &mut sample)?;
        let dots_per_line = run_to_line(rtl, 1, &mut sample)?;
        let lines = 1 + run_to_line(rtl, 0, &mut sample)? / dots_per_line;
        for _ in 0..TAIL_DOTS {
            sample(rtl);
            rtl.step_dot();
        }
        Some(Self {
            delay: samples[Signal::Active as usize][origin..].iter().position(|&pin| pin == 1)?,
            samples,
            dot_clock_hz: rtl.dot_clock_hz(),
            dots_per_line,
            lines,
            origin,
            lines_per_row: raster.text_lines() as usize / ROWS,
            character_rom: rtl.memory(Memory::CharacterRom).to_vec(),
            phosphor,
            screen,
        })
    }

    pub(crate) fn values(&self, signal: Signal) -> &[u16] {
        &self.samples[signal as usize]
    }

    /// The clock at which the CRT controller is at this dot of this line.
    pub(crate) fn clock_at(&self, x: usize, y: usize) -> usize {
        self.origin + y * self.dots_per_line + x
    }

    /// What a pin carries as the beam passes this place.
    pub(crate) fn pin(&self, signal: Signal, x: usize, y: usize) -> bool {
        self.values(signal)[self.clock_at(x, y) + self.delay] == 1
    }

    pub(crate) fn dot(&self, x: usize, y: usize) -> Dot {
        match (self.pin(Signal::Video, x, y), self.pin(Signal::Half, x, y)) {
            (false, _) => Dot::Dark,
            (true, true) => Dot::Half,
            (true, false) => Dot::Full,
        }
    }

    fn shows(&self, frame: &Frame) -> bool {
        let (width, height) = frame.size();
        (0..height).all(|y| (0..width).all(|x| self.dot(x, y) == frame.line(y)[x]))
    }
}

/// Runs until `line` starts, looking before each clock. Gives the clocks, unless it never does.
fn run_to_line(rtl: &mut Rtl, line: u32, mut look: impl FnMut(&Rtl)) -> Option<usize> {
    (1..2 * Raster::VGA.dots_per_frame() as usize).find(|_| {
        look(rtl);
        rtl.step_dot();
        [Probe::ScanLine, Probe::Column, Probe::DotCount].map(|probe| rtl.probe(probe))
            == [line, 0, 0]
    })
}
