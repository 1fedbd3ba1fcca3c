//! Setup: the H-29's menus on line 25, and the full pages that explain themselves.

mod menus;
mod pages;
mod prompt;
mod service;
mod values;

use dotclock_map::register::Waiting;
use dotclock_map::{COLUMNS, cell};

use menus::Menus;
pub use pages::Pages;
use pages::{Place, Request};
use prompt::Prompt;
use service::Service;

use crate::catalogue::{MenuItem, MenuItems};
use crate::keyboard::{Key, KeyPress};
use crate::machine::Machine;
use crate::screen::{Line, SHEET_CELLS};
use crate::settings;
use crate::settings::spec::Kind;
use crate::{Hardware, ascii};

const NO_PAGES: &[u8] =
    b"No help pages are loaded. In a menu, letters turn to another. Press any key.";

/// How many words a [`PageStore`] must keep.
pub const KEPT_WORDS: usize = SHEET_CELLS / 2;
const _: () = assert!(4 * KEPT_WORDS <= dotclock_map::image::KEEPING_BYTES as usize);

/// Where Setup gets its full pages, which are too large to be always in memory.
pub trait PageStore<H: Hardware> {
    /// Brings their code to hand, which may displace a family's.
    fn load_pages(&mut self, machine: &mut Machine<H>) -> Option<Pages<H>>;

    /// Keeps a word of the host's screen for as long as that code is at hand.
    fn keep(&mut self, index: usize, word: u32);

    /// That word.
    fn kept(&self, index: usize) -> u32;
}

/// How Setup is left.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    /// The changes hold until the next reset.
    Leave,
    Save,
    /// And whatever has stopped the terminal is ended.
    Release,
}

/// What the keys do.
#[derive(Clone, Copy)]
#[repr(u8)]
enum Mode {
    Closed,
    /// They choose from a menu, or from a page.
    Choosing,
    Typing(Prompt),
    /// They set tab stops, below a page.
    Ruler,
    Filling,
    Testing,
    /// Line 25 says that the pages cannot be had.
    Apologising,
}

pub struct Setup {
    mode: Mode,
    menus: Menus,
    service: Service,
    place: Place,
    shows_pages: bool,
}

impl Setup {
    pub const fn new() -> Self {
        Self {
            mode: Mode::Closed,
            menus: Menus::FIRST,
            service: Service::IDLE,
            place: Place::first(0),
            shows_pages: false,
        }
    }

    pub fn is_open(&self) -> bool {
        !matches!(self.mode, Mode::Closed)
    }

    pub fn shows_pages(&self) -> bool {
        self.shows_pages
    }

    /// `stops` are the [`crate::machine::condition`]s that the pages offer to end.
    pub fn open<H: Hardware>(&mut self, machine: &mut Machine<H>, stops: u32) {
        (self.mode, self.menus, self.place) = (Mode::Choosing, Menus::FIRST, Place::first(stops));
        machine.forget_news();
    }

    pub fn close<H: Hardware>(&mut self, machine: &mut Machine<H>, store: &impl PageStore<H>) {
        self.mode = Mode::Closed;
        self.hide_pages(machine, store);
        self.service.end(machine);
    }

    /// Obeys a key. Unless it ends Setup, call [`Self::draw_page`] or [`Self::draw_menu`] next.
    #[inline(never)]
    pub fn key<H: Hardware>(
        &mut self,
        machine: &mut Machine<H>,
        store: &mut impl PageStore<H>,
        press: KeyPress,
    ) -> Option<Exit> {
        match (&mut self.mode, press.key) {
            (Mode::Typing(prompt), _) => {
                if !prompt.key(machine, press) {
                    self.mode = Mode::Choosing;
                }
            }
            (Mode::Filling, _) if !is_enter(press) => self.service.fill_with_key(machine, press),
            (Mode::Ruler, key) if !is_enter(press) && key != Key::Escape => {
                self.menus.ruler_key(machine, press)
            }
            (Mode::Choosing, Key::Escape) => return Some(Exit::Leave),
            (Mode::Choosing, _) if self.shows_pages => return self.page_key(machine, store, press),
            (Mode::Choosing, _) if is_help(press) => self.show_pages(machine, store),
            (Mode::Choosing, _) => {
                if let Some((item, forward)) = self.menus.key(machine, press) {
                    self.choose(machine, item, forward);
                }
            }
            _ => self.mode = Mode::Choosing,
        }
        None
    }

    fn page_key<H: Hardware>(
        &mut self,
        machine: &mut Machine<H>,
        store: &mut impl PageStore<H>,
        press: KeyPress,
    ) -> Option<Exit> {
        match (store.load_pages(machine)?.key)(&mut self.place, machine, press)? {
            Request::Change { item, forward } => self.choose(machine, item, forward),
            Request::Menus => self.hide_pages(machine, store),
            Request::Exit(exit) => return Some(exit),
        }
        None
    }

    fn choose<H: Hardware>(&mut self, machine: &mut Machine<H>, item: MenuItem, forward: bool) {
        match (item.kind, item.setting) {
            (Kind::Choice, _) => values::step(machine, &item, forward),
            (Kind::Number(_) | Kind::Text, _) | (_, settings::SET_CLOCK) => {
                self.mode = Mode::Typing(Prompt::new(item))
            }
            (Kind::Columns, _) => self.mode = Mode::Ruler,
            (_, settings::FILL_SCREEN) => {
                self.mode = Mode::Filling;
                self.service.fill(machine, b'E');
            }
            (_, settings::SHOW_ATTRIBUTES) => self.service.step_attributes(machine, forward),
            (_, settings::TEST) => {
                self.mode = Mode::Testing;
                self.service.start_test(machine);
            }
            (_, settings::RESTORE_DEFAULTS) => machine.restore_defaults(),
            _ => {}
        }
    }

    fn show_pages<H: Hardware>(&mut self, machine: &mut Machine<H>, store: &mut impl PageStore<H>) {
        if store.load_pages(machine).is_some() {
            self.shows_pages = true;
            machine.screen.show_sheet(|index, word| store.keep(index, word));
        } else {
            self.mode = Mode::Apologising;
        }
    }

    fn hide_pages<H: Hardware>(&mut self, machine: &mut Machine<H>, store: &impl PageStore<H>) {
        if core::mem::take(&mut self.shows_pages) {
            machine.screen.remove_sheet(|index| store.kept(index));
        }
    }

    /// Draws the page and, over its last line, any question that is being asked.
    pub fn draw_page<H: Hardware>(&self, machine: &mut Machine<H>, store: &mut impl PageStore<H>) {
        if let Some(pages) = store.load_pages(machine) {
            (pages.draw)(&self.place, machine);
        }
        if !matches!(self.mode, Mode::Choosing) {
            self.draw_line(machine);
        }
    }

    /// Draws line 25. `own_items` are those of the chosen type's family, if it is at hand.
    pub fn draw_menu<H: Hardware>(
        &mut self,
        machine: &mut Machine<H>,
        own_items: Option<&'static MenuItems>,
    ) {
        self.menus.offer(own_items);
        self.draw_line(machine);
    }

    #[inline(never)]
    fn draw_line<H: Hardware>(&self, machine: &mut Machine<H>) {
        machine.screen.begin_writing(Line::Setup, 0, cell::REVERSE);
        match &self.mode {
            Mode::Typing(prompt) => prompt.draw(machine),
            Mode::Ruler => self.menus.draw_ruler(machine),
            Mode::Apologising => machine.screen.write(NO_PAGES),
            _ => self.menus.draw(machine),
        }
        machine.screen.write_spaces_to(COLUMNS);
    }

    /// Goes on with the repeating test, if that is running.
    pub fn work<H: Hardware>(&mut self, machine: &mut Machine<H>) -> Waiting {
        if !matches!(self.mode, Mode::Testing) {
            return Waiting::Setup;
        }
        self.service.test(machine).unwrap_or_else(|| {
            self.mode = Mode::Choosing;
            Waiting::Working
        })
    }
}

fn is_enter(press: KeyPress) -> bool {
    matches!(press.key, Key::Enter | Key::Keypad(ascii::CR))
}

fn is_help(press: KeyPress) -> bool {
    matches!(press.key, Key::Char(b'?') | Key::Function(1))
}
