//! The desktop: its keyboard, mouse and clipboard, as events for the main loop.

use std::cell::Cell;
use std::time::Duration;

use anyhow::{Context, Result, anyhow, ensure};
use arboard::Clipboard;
use dotclock_sim::{Frame, Position, Stroke};
use winit::application::ApplicationHandler;
use winit::event::{ElementState, Ime, KeyEvent, MouseButton, WindowEvent};
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::keyboard::{ModifiersState, PhysicalKey};
use winit::platform::pump_events::{EventLoopExtPumpEvents, PumpStatus};
use winit::window::WindowId;

use super::keymap::{self, Action};
use super::selection::Selection;
use super::view::View;
use crate::platform::display;

thread_local! {
    /// winit makes only one event loop in a process, so it is kept for the next window.
    static SPARE_LOOP: Cell<Option<EventLoop<()>>> = const { Cell::new(None) };
}

/// What the user has done.
pub enum Event {
    /// A key has gone down.
    Press(Stroke),
    /// The key last pressed is still down.
    Repeat,
    /// It has come up.
    Release,
    /// Text from an input method or a compose sequence.
    Text(String),
    /// Text from a clipboard.
    Paste(String),
    /// The mouse has let go of these cells.
    Selected(Selection),
    /// The frame is wanted as a file.
    Screenshot,
    /// Something has failed that the window can do without.
    Warning(anyhow::Error),
    /// The window is to close.
    Close,
}

/// The connection to the display, and the window on it.
pub struct Desktop {
    /// Absent only as it is dropped.
    event_loop: Option<EventLoop<()>>,
    state: State,
}

#[derive(Default)]
struct State {
    view: Option<View>,
    title: String,
    frame: Option<Frame>,
    modifiers: ModifiersState,
    /// The key last pressed, while it is down.
    held: Option<PhysicalKey>,
    /// An input method has given text, and no key has been pressed since.
    has_composed: bool,
    /// What an input method has so far.
    composition: String,
    pointer: Position,
    /// Where the left button went down, while it is.
    anchor: Option<Position>,
    selection: Option<Selection>,
    /// Opened on first use. On X11, what was copied lasts only as long as this.
    clipboard: Option<Clipboard>,
    has_been_drawn: bool,
    is_closed: bool,
    events: Vec<Event>,
    failure: Option<anyhow::Error>,
}

impl Desktop {
    /// Connects to the display. The window appears when it has a title.
    pub fn connect() -> Result<Self> {
        let event_loop =
            SPARE_LOOP.take().map_or_else(display::event_loop, Ok).map_err(no_display)?;
        Ok(Self { event_loop: Some(event_loop), state: State::default() })
    }

    /// The events that have come, after waiting for them for at most `patience`.
    pub fn events(&mut self, patience: Duration) -> Result<Vec<Event>> {
        if let Some(event_loop) = &mut self.event_loop {
            let status = event_loop.pump_app_events(Some(patience), &mut self.state);
            ensure!(
                matches!(status, PumpStatus::Continue),
                "the connection to the display is lost"
            );
        }
        // Drawing fails in a window that another program has just destroyed.
        let failure = self.state.failure.take().filter(|_| !self.state.is_closed);
        failure.map_or_else(|| Ok(std::mem::take(&mut self.state.events)), Err)
    }

    /// Gives the window this title.
    pub fn set_title(&mut self, title: String) {
        if let Some(view) = self.state.view.as_ref().filter(|_| title != self.state.title) {
            view.window.set_title(&title);
        }
        self.state.title = title;
    }

    /// The text that an input method is still working on, if any.
    pub fn composition(&self) -> &str {
        &self.state.composition
    }

    /// Rings the bell.
    pub fn ring(&mut self) {
        self.state.view.iter_mut().for_each(View::ring);
    }

    /// Brings the window up to date, with a new frame if there is one.
    pub fn show(&mut self, new: Option<&Frame>) {
        self.state.view.iter_mut().for_each(View::end_flash);
        if let Some(frame) = new {
            self.state.frame = Some(frame.clone());
            self.state.redraw();
        }
    }

    /// Puts `text` on the clipboard, and makes it the selection.
    pub fn copy(&mut self, text: &str) -> Result<()> {
        let clipboard = self.state.clipboard()?;
        display::set_selection(clipboard, text);
        clipboard.set_text(text).context("cannot copy")
    }
}

fn no_display(error: anyhow::Error) -> anyhow::Error {
    // winit's errors start with a place in its own source.
    let error = error.to_string();
    let cause = error.split_once(".rs:").and_then(|(_, rest)| rest.split_once(": "));
    let cause = cause.map_or(error.as_str(), |(_, cause)| cause);
    anyhow!(
        "there is no display for the window ({cause}). `dotclock sim` needs none: \
         it prints the screen, or writes it as a PNG"
    )
}

impl Drop for Desktop {
    fn drop(&mut self) {
        // The window goes only when the loop next runs.
        (self.state.view, self.state.is_closed) = (None, true);
        self.events(Duration::ZERO).ok();
        SPARE_LOOP.set(self.event_loop.take());
    }
}

impl ApplicationHandler for State {
    fn resumed(&mut self, _: &ActiveEventLoop) {}

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        if self.view.is_none() && !self.title.is_empty() && !self.is_closed {
            match View::open(event_loop, &self.title) {
                Ok(view) => self.view = Some(view),
                Err(error) => self.failure = Some(error.context("cannot open the window")),
            }
        }
    }

    fn window_event(&mut self, _: &ActiveEventLoop, id: WindowId, event: WindowEvent) {
        let Some(view) = self.view.as_mut().filter(|view| view.window.id() == id) else { return };
        match event {
            WindowEvent::RedrawRequested => {
                if !std::mem::replace(&mut self.has_been_drawn, true) {
                    view.extras.offer_focus();
                }
                if let Some(frame) = &self.frame {
                    self.failure = view.draw(frame, self.selection).err();
                }
            }
            WindowEvent::Resized(size) => {
                view.size = size;
                self.redraw();
            }
            WindowEvent::CursorMoved { position, .. } => {
                self.pointer = view.canvas.cell_at(position.x, position.y).unwrap_or_default();
                // A click that stays within one cell selects nothing.
                let has_left =
                    |anchor: &Position| *anchor != self.pointer || self.selection.is_some();
                if let Some(anchor) = self.anchor.filter(has_left) {
                    self.select(Some(Selection { anchor, end: self.pointer }));
                }
            }
            WindowEvent::MouseInput { state, button, .. } => self.button(button, state),
            WindowEvent::ModifiersChanged(modifiers) => self.modifiers = modifiers.state(),
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. } => self.key(&event),
            WindowEvent::Ime(Ime::Preedit(text, _)) => self.composition = text,
            WindowEvent::Ime(Ime::Disabled) => self.composition.clear(),
            WindowEvent::Ime(Ime::Commit(text)) => {
                self.has_composed = true;
                self.act(Action::TypeText(text));
            }
            WindowEvent::Focused(false) => self.release(),
            WindowEvent::CloseRequested | WindowEvent::Destroyed => {
                self.is_closed = true;
                self.events.push(Event::Close);
            }
            _ => {}
        }
    }
}

impl State {
    fn key(&mut self, key: &KeyEvent) {
        match (key.state, self.held == Some(key.physical_key)) {
            (ElementState::Pressed, true) => self.events.push(Event::Repeat),
            (ElementState::Released, true) => self.release(),
            (ElementState::Released, false) => {}
            (ElementState::Pressed, false) => {
                let Some(action) = keymap::action(key, self.modifiers) else { return };
                self.release();
                self.held = Some(key.physical_key);
                self.act(action);
                // The release of a key that ends a composition may never arrive.
                if std::mem::take(&mut self.has_composed) {
                    self.release();
                }
            }
        }
    }

    fn release(&mut self) {
        self.events.extend(self.held.take().map(|_| Event::Release));
    }

    fn act(&mut self, action: Action) {
        let event = match action {
            Action::Type(stroke) => {
                self.select(None);
                Event::Press(stroke)
            }
            Action::TypeText(text) => Event::Text(text),
            Action::PasteClipboard => self.paste(Clipboard::get_text),
            Action::PasteSelection => self.paste(display::selection),
            Action::Screenshot => Event::Screenshot,
            Action::Quit => Event::Close,
        };
        self.events.push(event);
    }

    fn button(&mut self, button: MouseButton, state: ElementState) {
        match (button, state) {
            (MouseButton::Middle, ElementState::Pressed) => self.act(Action::PasteSelection),
            (MouseButton::Left, ElementState::Pressed) => {
                self.anchor = Some(self.pointer);
                self.select(None);
            }
            (MouseButton::Left, ElementState::Released) => {
                self.anchor = None;
                self.events.extend(self.selection.map(Event::Selected));
            }
            _ => {}
        }
    }

    fn select(&mut self, selection: Option<Selection>) {
        if std::mem::replace(&mut self.selection, selection) != selection {
            self.redraw();
        }
    }

    fn paste(&mut self, get: fn(&mut Clipboard) -> Result<String, arboard::Error>) -> Event {
        let text = self.clipboard().and_then(|clipboard| match get(clipboard) {
            Err(arboard::Error::ContentNotAvailable) => Ok(String::new()),
            text => text.context("cannot paste"),
        });
        text.map_or_else(Event::Warning, Event::Paste)
    }

    fn clipboard(&mut self) -> Result<&mut Clipboard> {
        let clipboard = self.clipboard.take().map_or_else(Clipboard::new, Ok);
        Ok(self.clipboard.insert(clipboard.context("the clipboard cannot be reached")?))
    }

    fn redraw(&self) {
        self.view.iter().for_each(|view| view.window.request_redraw());
    }
}
