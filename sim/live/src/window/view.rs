//! The window itself, and what is drawn in it.

use std::num::NonZeroU32;
use std::rc::Rc;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};
use dotclock_sim::{Dot, Frame};
use softbuffer::{Context, SoftBufferError, Surface};
use winit::dpi::PhysicalSize;
use winit::event_loop::ActiveEventLoop;
use winit::window::{CursorIcon, Window};

use super::canvas::Canvas;
use super::selection::Selection;
use crate::platform::display::{self, Extras};

/// The first that fits the screen. Within its margin, each gives a scan line whole pixels.
const SIZES: [(u32, u32); 4] = [(2048, 1536), (1024, 768), (683, 512), (341, 256)];
/// Many desktops have no sound for the bell, so the window's edge lights up as well.
const FLASH_TIME: Duration = Duration::from_millis(150);
const EDGE_PIXELS: usize = 3;

/// An open window.
pub struct View {
    /// Its title is set here, and its redrawing asked for.
    pub window: Rc<Window>,
    /// Its size, as last reported.
    pub size: PhysicalSize<u32>,
    /// Its pixels.
    pub canvas: Canvas,
    /// What winit does not do.
    pub extras: Extras,
    surface: Surface<Rc<Window>, Rc<Window>>,
    flash_ends: Option<Instant>,
}

impl View {
    /// Opens it.
    pub fn open(event_loop: &ActiveEventLoop, title: &str) -> Result<Self> {
        let monitor =
            event_loop.primary_monitor().or_else(|| event_loop.available_monitors().next());
        let (room, scale) = monitor
            .map_or((SIZES[1].into(), 1.0), |monitor| (monitor.size(), monitor.scale_factor()));
        // The largest is only for screens whose pixels are small.
        let mut sizes = SIZES.into_iter().skip(usize::from(scale < 1.5));
        let size = sizes.find(|&(width, height)| width <= room.width && height <= room.height);
        let size = PhysicalSize::from(size.unwrap_or(SIZES[3]));
        let attributes = display::attributes().with_title(title).with_inner_size(size);
        let window = Rc::new(event_loop.create_window(attributes.with_cursor(CursorIcon::Text))?);
        window.set_ime_allowed(true);
        let context = Context::new(window.clone()).map_err(cannot_draw)?;
        Ok(Self {
            surface: Surface::new(&context, window.clone()).map_err(cannot_draw)?,
            extras: Extras::new(&window),
            canvas: Canvas::default(),
            flash_ends: None,
            size,
            window,
        })
    }

    /// Rings the bell, unless it is ringing.
    pub fn ring(&mut self) {
        if self.flash_ends.is_none() {
            self.flash_ends = Some(Instant::now() + FLASH_TIME);
            self.extras.ring();
            self.window.request_redraw();
        }
    }

    /// Puts out the bell's light, if its time is up.
    pub fn end_flash(&mut self) {
        if self.flash_ends.take_if(|end| *end <= Instant::now()).is_some() {
            self.window.request_redraw();
        }
    }

    /// Draws all of it.
    pub fn draw(&mut self, frame: &Frame, selection: Option<Selection>) -> Result<()> {
        let PhysicalSize { width, height } = self.size;
        let Some(size) = NonZeroU32::new(width).zip(NonZeroU32::new(height)) else { return Ok(()) };
        let (width, height) = (width as usize, height as usize);
        self.canvas.draw(frame, selection, (width, height));
        self.surface.resize(size.0, size.1).map_err(cannot_draw)?;
        let mut buffer = self.surface.buffer_mut().map_err(cannot_draw)?;
        buffer.copy_from_slice(&self.canvas.pixels);
        if self.flash_ends.is_some() {
            let [red, green, blue] = frame.phosphor.colour(Dot::Full);
            let is_inside =
                |at: usize, length: usize| at >= EDGE_PIXELS && at + EDGE_PIXELS < length;
            for (at, pixel) in buffer.iter_mut().enumerate() {
                if !(is_inside(at % width, width) && is_inside(at / width, height)) {
                    *pixel = u32::from_be_bytes([0, red, green, blue]);
                }
            }
        }
        self.window.pre_present_notify();
        buffer.present().map_err(cannot_draw)
    }
}

fn cannot_draw(error: SoftBufferError) -> anyhow::Error {
    anyhow!("cannot draw in the window: {error}")
}
