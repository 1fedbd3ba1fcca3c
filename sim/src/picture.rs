//! Where frames come from: the gateware's video pins, or the model's renderer.

use dotclock_map::register::video;

use crate::{Display, Frame, Simulator, render};

/// The monitor is told these when it is plugged in.
const MONITOR_SETTINGS: u16 = video::FIFTY_HZ | video::INVERT_HSYNC | video::INVERT_VSYNC;
/// The bit of the frame count that blinks the cursor. No other shows.
const CURSOR_PHASE: u8 = 8;

/// The picture of a terminal that runs live.
#[derive(Default)]
pub struct Picture {
    display: Option<Display>,
    frame: Option<Frame>,
}

impl Picture {
    /// The latest frame.
    pub fn frame(&self) -> Option<&Frame> {
        self.frame.as_ref()
    }

    /// The latest frame, if it is not the one that the last call saw.
    pub fn renew(&mut self, simulator: &mut Simulator) -> Option<&Frame> {
        let (mut display, mode) = (simulator.display(), simulator.options().video);
        display.frames &= CURSOR_PHASE;
        let before = self.display.replace(display);
        let display = self.display.as_ref()?;
        let frame = match simulator.rtl() {
            Some(rtl) => {
                if before
                    .is_none_or(|before| (before.video ^ display.video) & MONITOR_SETTINGS != 0)
                {
                    rtl.attach_monitor();
                }
                let mut frame = rtl.monitor()?.take_frame()?;
                // No pin carries the colour, so it is taken from a dark frame of the model's.
                let dark = Display { video: display.video & !video::ON, ..Display::default() };
                frame.phosphor = render(&dark, mode).phosphor;
                frame
            }
            None if before.as_ref() == Some(display) => return None,
            None => render(display, mode),
        };
        (self.frame.as_ref() != Some(&frame)).then(|| &*self.frame.insert(frame))
    }
}
