//! Where frames come from: the gateware's video pins, or the model's renderer.

use dotclock_map::register::video;

use crate::{Frame, Scene, Simulator};

/// The monitor is told these when it is plugged in.
const MONITOR_SETTINGS: u16 = video::FIFTY_HZ | video::INVERT_HSYNC | video::INVERT_VSYNC;
/// The bit of the frame count that blinks the cursor. No other shows.
const CURSOR_PHASE: u8 = 8;

/// The picture of a terminal that runs live.
#[derive(Default)]
pub struct Picture {
    scene: Option<Scene>,
    frame: Option<Frame>,
}

impl Picture {
    /// The latest frame.
    pub fn frame(&self) -> Option<&Frame> {
        self.frame.as_ref()
    }

    /// The latest frame, if it is not the one that the last call saw.
    pub fn renew(&mut self, simulator: &mut Simulator) -> Option<&Frame> {
        let mut scene = simulator.scene();
        scene.display.frames &= CURSOR_PHASE;
        let before = self.scene.replace(scene);
        let scene = self.scene.as_ref()?;
        let frame = match simulator.rtl() {
            Some(rtl) => {
                let changes = |before: Scene| before.display.video ^ scene.display.video;
                if before.is_none_or(|before| changes(before) & MONITOR_SETTINGS != 0) {
                    rtl.attach_monitor();
                }
                rtl.monitor()?.take_frame()?
            }
            None if before.as_ref() == Some(scene) => return None,
            None => scene.render(&simulator.options().font),
        };
        (self.frame.as_ref() != Some(&frame)).then(|| &*self.frame.insert(frame))
    }
}
