//! The window, on an X server: Xorg, or Xwayland under Wayland.

mod clipboard;
mod keyboard;
mod scaler;

use std::os::fd::{AsFd, BorrowedFd};
use std::time::{Duration, Instant};

use anyhow::{Context as _, Result, anyhow, ensure};
use dotclock_sim::{Dot, Frame};
use x11rb::connection::{Connection, RequestConnection};
use x11rb::properties::{AspectRatio, WmSizeHints};
use x11rb::protocol::Event as XEvent;
use x11rb::protocol::xproto::{
    AtomEnum, ChangeGCAux, ConnectionExt as _, CreateGCAux, CreateWindowAux, EventMask,
    ImageFormat, ImageOrder, KeyPressEvent, PropMode, Rectangle, Screen, Setup, WindowClass,
};
use x11rb::rust_connection::RustConnection;
use x11rb::wrapper::ConnectionExt as _;

use crate::keymap::{self, Action, Stroke};
use clipboard::Clipboard;
use scaler::Scaler;

/// The first that fits the screen. Within its margin, each gives a scan line whole pixels.
const SIZES: [(u16, u16); 3] = [(1024, 768), (683, 512), (341, 256)];
const MIDDLE_BUTTON: u8 = 2;
/// Many desktops have no sound for X's bell, so the window's edge lights up as well.
const FLASH_TIME: Duration = Duration::from_millis(150);
const LOST: &str = "the connection to the display is lost";

x11rb::atom_manager! {
    Atoms: AtomsCookie {
        WM_PROTOCOLS, WM_DELETE_WINDOW, _NET_WM_NAME, UTF8_STRING, CLIPBOARD, INCR,
    }
}

pub enum Event {
    Press(Stroke),
    /// The key last pressed is still down.
    Repeat,
    Release,
    Paste(String),
    Screenshot,
    Close,
}

pub struct Window {
    server: RustConnection,
    atoms: Atoms,
    id: u32,
    pen: u32,
    depth: u8,
    size: (u16, u16),
    /// Empty until the window is first shown.
    title: String,
    /// The keycode last pressed, while it is down.
    held: Option<u8>,
    clipboard: Clipboard,
    scaler: Scaler,
    frame: Option<Frame>,
    /// Whether the window has lost what was drawn in it.
    exposed: bool,
    flash_ends: Option<Instant>,
}

impl Window {
    /// Makes the window, which appears when it gets its title.
    pub fn open() -> Result<Self> {
        let (server, screen) = x11rb::connect(None).map_err(|error| {
            anyhow!(
                "there is no display for the window ({error}). `dotclock sim` needs none: \
                 it prints the screen, or writes it as a PNG"
            )
        })?;
        let screen = server.setup().roots[screen].clone();
        ensure!(has_plain_pixels(server.setup(), &screen), "the display must have 24-bit colour");
        keyboard::set_up(&server).context("the display lacks the XKEYBOARD extension")?;
        let atoms = Atoms::new(&server)?.reply()?;

        let fits = |&(width, height): &(u16, u16)| {
            width <= screen.width_in_pixels && height <= screen.height_in_pixels
        };
        let size @ (width, height) = SIZES.into_iter().find(fits).unwrap_or(SIZES[2]);
        let events = EventMask::KEY_PRESS
            | EventMask::KEY_RELEASE
            | EventMask::BUTTON_PRESS
            | EventMask::FOCUS_CHANGE
            | EventMask::EXPOSURE
            | EventMask::STRUCTURE_NOTIFY
            | EventMask::PROPERTY_CHANGE;
        let details = CreateWindowAux::new().background_pixel(0).event_mask(events);
        let (id, pen, depth) = (server.generate_id()?, server.generate_id()?, screen.root_depth);
        let class = WindowClass::INPUT_OUTPUT;
        server.create_window(depth, id, screen.root, 0, 0, width, height, 0, class, 0, &details)?;
        server.create_gc(pen, id, &CreateGCAux::new().line_width(6))?;

        let (replace, names) = (PropMode::REPLACE, b"dotclock\0dotclock\0");
        server.change_property8(replace, id, AtomEnum::WM_CLASS, AtomEnum::STRING, names)?;
        let protocols = [atoms.WM_DELETE_WINDOW];
        server.change_property32(replace, id, atoms.WM_PROTOCOLS, AtomEnum::ATOM, &protocols)?;
        let shape = AspectRatio::new(4, 3);
        WmSizeHints { aspect: Some((shape, shape)), ..WmSizeHints::new() }
            .set_normal_hints(&server, id)?;
        Ok(Self {
            server,
            atoms,
            id,
            pen,
            depth,
            size,
            title: String::new(),
            held: None,
            clipboard: Clipboard::new(id, atoms),
            scaler: Scaler::default(),
            frame: None,
            exposed: true,
            flash_ends: None,
        })
    }

    /// Readable when an event may have come.
    pub fn file(&self) -> BorrowedFd<'_> {
        self.server.stream().as_fd()
    }

    /// The next event that has come, without waiting for one.
    pub fn next_event(&mut self) -> Result<Option<Event>> {
        while let Some(event) = self.server.poll_for_event().context(LOST)? {
            if let Some(event) = self.interpret(event)? {
                return Ok(Some(event));
            }
        }
        self.server.flush().context(LOST)?;
        Ok(None)
    }

    fn interpret(&mut self, event: XEvent) -> Result<Option<Event>> {
        match event {
            XEvent::KeyPress(key) if self.held == Some(key.detail) => {
                return Ok(Some(Event::Repeat));
            }
            XEvent::KeyPress(key) => return self.key_pressed(&key),
            XEvent::KeyRelease(key) if self.held != Some(key.detail) => {}
            XEvent::KeyRelease(_) | XEvent::FocusOut(_) => {
                return Ok(self.held.take().map(|_| Event::Release));
            }
            XEvent::ButtonPress(button) if button.detail == MIDDLE_BUTTON => {
                self.clipboard.ask(&self.server, AtomEnum::PRIMARY.into())?;
            }
            XEvent::SelectionNotify(_) | XEvent::PropertyNotify(_) => {
                return Ok(self.clipboard.receive(&self.server, &event)?.map(Event::Paste));
            }
            XEvent::Expose(_) => self.exposed = true,
            XEvent::ConfigureNotify(new) => self.size = (new.width, new.height),
            XEvent::ClientMessage(message)
                if message.data.as_data32()[0] == self.atoms.WM_DELETE_WINDOW =>
            {
                return Ok(Some(Event::Close));
            }
            XEvent::DestroyNotify(_) => return Ok(Some(Event::Close)),
            _ => {}
        }
        Ok(None)
    }

    fn key_pressed(&mut self, key: &KeyPressEvent) -> Result<Option<Event>> {
        let keysym = keyboard::keysym(&self.server, key)?;
        let Some(action) = keysym.and_then(|sym| keymap::action(sym, keyboard::modifiers(key)))
        else {
            return Ok(None);
        };
        let was_held = self.held.replace(key.detail).is_some();
        let selection = match action {
            Action::Type(stroke) => return Ok(Some(Event::Press(stroke))),
            Action::Screenshot => return Ok(Some(Event::Screenshot)),
            Action::Quit => return Ok(Some(Event::Close)),
            Action::PasteClipboard => self.atoms.CLIPBOARD,
            Action::PasteSelection => AtomEnum::PRIMARY.into(),
        };
        self.clipboard.ask(&self.server, selection)?;
        Ok(was_held.then_some(Event::Release))
    }

    pub fn set_title(&mut self, title: String) -> Result<()> {
        if title == self.title {
            return Ok(());
        }
        let plain: Vec<u8> = title.chars().map(|each| each.try_into().unwrap_or(b'?')).collect();
        for (property, kind, bytes) in [
            (self.atoms._NET_WM_NAME, self.atoms.UTF8_STRING, title.as_bytes()),
            (AtomEnum::WM_NAME.into(), AtomEnum::STRING.into(), &plain),
        ] {
            self.server.change_property8(PropMode::REPLACE, self.id, property, kind, bytes)?;
        }
        if std::mem::replace(&mut self.title, title).is_empty() {
            self.server.map_window(self.id)?;
        }
        Ok(())
    }

    pub fn ring(&mut self) -> Result<()> {
        if self.flash_ends.is_none() {
            self.flash_ends = Some(Instant::now() + FLASH_TIME);
            self.server.bell(0)?;
            let phosphor = self.frame.as_ref().map(|frame| frame.phosphor).unwrap_or_default();
            self.draw_edge(phosphor.colour(Dot::Full))?;
        }
        Ok(())
    }

    /// Brings the window up to date, with a new frame if there is one.
    pub fn show(&mut self, new: Option<&Frame>) -> Result<()> {
        if self.flash_ends.take_if(|end| *end <= Instant::now()).is_some() {
            self.draw_edge([0; 3])?;
            self.exposed = true;
        }
        let old = new.and_then(|new| self.frame.replace(new.clone()));
        if let Some(frame) = self.frame.as_ref().filter(|_| new.is_some() || self.exposed) {
            let resized = self.scaler.fit(frame, self.size);
            let old = old.filter(|_| !resized && !self.exposed);
            self.exposed = false;
            let (left, top) = self.scaler.corner();
            let width = self.scaler.width();
            let most_rows = (self.server.maximum_request_bytes() - 64) / (4 * width);
            for band in self.scaler.changed_rows(old.as_ref(), frame, most_rows.max(1)) {
                self.server.put_image(
                    ImageFormat::Z_PIXMAP,
                    self.id,
                    self.pen,
                    width as u16,
                    band.len() as u16,
                    left as i16,
                    (top + band.start) as i16,
                    0,
                    self.depth,
                    &self.scaler.pixels(frame, band),
                )?;
            }
        }
        self.server.flush().context(LOST)
    }

    fn draw_edge(&self, [red, green, blue]: [u8; 3]) -> Result<()> {
        let colour = ChangeGCAux::new().foreground(u32::from_be_bytes([0, red, green, blue]));
        self.server.change_gc(self.pen, &colour)?;
        let (width, height) = self.size;
        self.server.poly_rectangle(
            self.id,
            self.pen,
            &[Rectangle { x: 0, y: 0, width, height }],
        )?;
        Ok(())
    }
}

/// Whether a pixel is four bytes: blue, green, red and one more.
fn has_plain_pixels(setup: &Setup, screen: &Screen) -> bool {
    let mut visuals = screen.allowed_depths.iter().flat_map(|depth| &depth.visuals);
    let mut formats = setup.pixmap_formats.iter();
    setup.image_byte_order == ImageOrder::LSB_FIRST
        && visuals.any(|each| each.visual_id == screen.root_visual && each.red_mask == 0xff_0000)
        && formats.any(|each| each.depth == screen.root_depth && each.bits_per_pixel == 32)
}
