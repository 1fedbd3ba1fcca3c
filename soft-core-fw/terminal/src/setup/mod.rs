//! Setup: the H-29's menus on line 25, all drawn from the settings table.

use dotclock_map::memory::DISPLAY_CELLS;
use dotclock_map::register::Waiting;
use dotclock_map::{COLUMNS, cell, glyph};

use crate::catalogue::{MenuItem, SHARED_ITEMS};
use crate::keyboard::{Key, KeyPress};
use crate::machine::{MILLISECOND, Machine, notice, self_test};
use crate::screen::Line;
use crate::settings::spec::Kind;
use crate::settings::{self, Settings};
use crate::{Hardware, ascii};

const ITEMS_IN_A_MENU: usize = 4;
const TAB_MENU: u8 = b'T' - b'A';
const TEST_PERIOD: u16 = 1000 * MILLISECOND;
const TITLE: &str = concat!(
    "**SETUP MENU A** (Ver ",
    env!("CARGO_PKG_VERSION_MAJOR"),
    ".",
    env!("CARGO_PKG_VERSION_MINOR"),
    ")"
);

/// What the keys do.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Closed,
    Menu,
    Hours,
    Minutes,
    /// Typing the item's number or text.
    Number,
    Text,
    Fill,
    Test,
}

pub struct Setup {
    /// The chosen type's items. They lie in its family's code, so each key is followed by new ones.
    own_items: Option<&'static [MenuItem]>,
    /// The menu's letter, counted from A.
    menu: usize,
    /// The item last chosen, counted from 0.
    item: usize,
    /// The tab menu's marker.
    column: usize,
    /// The number being typed, and how many digits it has.
    number: usize,
    digits: usize,
    hours: usize,
    /// The attribute bits that the attribute display has turned round.
    attributes: u16,
    /// How much of display RAM this round of the test has covered, and when the round began.
    tested: u16,
    test_began: u16,
    mode: Mode,
}

impl Setup {
    pub const fn new() -> Self {
        Self {
            own_items: None,
            menu: 0,
            item: 0,
            column: 0,
            number: 0,
            digits: 0,
            hours: 0,
            attributes: 0,
            tested: 0,
            test_began: 0,
            mode: Mode::Closed,
        }
    }

    pub fn is_open(&self) -> bool {
        self.mode != Mode::Closed
    }

    pub fn open<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        (self.mode, self.menu, self.column) = (Mode::Menu, 0, 0);
        machine.forget_news();
    }

    /// Draws the line. Call it after [`Self::open`] and after each key.
    pub fn show<H: Hardware>(&mut self, machine: &mut Machine<H>, own_items: &'static [MenuItem]) {
        self.own_items = Some(own_items);
        self.draw(machine);
    }

    pub fn close<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        self.mode = Mode::Closed;
        machine.screen.toggle_attributes(core::mem::take(&mut self.attributes));
        machine.screen.hide_pattern();
    }

    pub fn key<H: Hardware>(&mut self, machine: &mut Machine<H>, press: KeyPress) {
        let enter = matches!(press.key, Key::Enter | Key::Keypad(ascii::CR));
        match self.mode {
            Mode::Closed | Mode::Menu => self.menu_key(machine, press),
            Mode::Hours | Mode::Minutes | Mode::Number => self.number_key(machine, press, enter),
            Mode::Text | Mode::Fill if !enter => self.text_key(machine, press),
            Mode::Text | Mode::Fill | Mode::Test => self.mode = Mode::Menu,
        }
    }

    fn menu_key<H: Hardware>(&mut self, machine: &mut Machine<H>, press: KeyPress) {
        let in_tabs = self.menu == TAB_MENU as usize;
        match press.key {
            Key::Char(digit @ b'1'..=b'4') | Key::Keypad(digit @ b'1'..=b'4') => {
                self.item = (digit - b'1') as usize;
                if let Some(row) = self.row_at(&machine.settings, self.menu, self.item) {
                    self.choose(machine, row);
                }
            }
            Key::Char(letter) if letter.is_ascii_alphabetic() => {
                let menu = (letter & 0x1f) as usize - 1;
                if menu == TAB_MENU as usize || self.row_at(&machine.settings, menu, 0).is_some() {
                    self.menu = menu;
                }
            }
            Key::Left if in_tabs => self.column = self.column.saturating_sub(1),
            Key::Right if in_tabs => {
                self.column = (self.column + 1).min(machine.screen.columns() - 1)
            }
            Key::Up if in_tabs => machine.settings.set_tab(self.column, true),
            Key::Down if in_tabs => machine.settings.set_tab(self.column, false),
            _ => {}
        }
    }

    fn choose<H: Hardware>(&mut self, machine: &mut Machine<H>, row: &MenuItem) {
        (self.number, self.digits) = (0, 0);
        match (row.kind, row.setting) {
            (Kind::Choice, setting) => {
                let value = machine.settings.get(setting);
                machine.set(setting, if value < row.limit { value + 1 } else { 0 });
            }
            (Kind::Number(_), _) => self.mode = Mode::Number,
            (Kind::Text, _) => self.mode = Mode::Text,
            (_, settings::SET_CLOCK) => self.mode = Mode::Hours,
            (_, settings::FILL_SCREEN) => {
                self.mode = Mode::Fill;
                self.fill(machine, b'E');
            }
            (_, settings::SHOW_ATTRIBUTES) => {
                // The manual's order is that of counting in the cell's first four attribute bits.
                let next = (self.attributes + cell::REVERSE) & (2 * cell::HALF - 1);
                machine.screen.toggle_attributes(self.attributes ^ next);
                self.attributes = next;
            }
            (_, settings::TEST) => {
                (self.mode, self.tested) = (Mode::Test, 0);
                machine.withdraw(u16::MAX);
                machine.screen.show_glyphs(self.attributes);
            }
            (_, settings::RESTORE_DEFAULTS) => machine.restore_defaults(),
            _ => {}
        }
    }

    /// Any illegal entry returns to the menu and changes nothing.
    fn number_key<H: Hardware>(&mut self, machine: &mut Machine<H>, press: KeyPress, enter: bool) {
        let mode = core::mem::replace(&mut self.mode, Mode::Menu);
        let most_digits = if mode == Mode::Number { 3 } else { 2 };
        if let Some(digit @ b'0'..=b'9') = press.ascii()
            && self.digits < most_digits
        {
            self.number = self.number * 10 + (digit - b'0') as usize;
            (self.mode, self.digits) = (mode, self.digits + 1);
        } else if enter && self.digits > 0 {
            let number = self.number;
            (self.number, self.digits) = (0, 0);
            match mode {
                Mode::Hours if number < 24 => (self.mode, self.hours) = (Mode::Minutes, number),
                Mode::Minutes => machine.clock.set(self.hours, number, 0),
                _ => {
                    if let (Some(row), Ok(value)) =
                        (self.row(&machine.settings), u8::try_from(number))
                        && machine.settings.accepts(row.setting, &[value])
                    {
                        machine.set(row.setting, value);
                    }
                }
            }
        }
    }

    fn text_key<H: Hardware>(&mut self, machine: &mut Machine<H>, press: KeyPress) {
        if self.mode == Mode::Fill {
            if let Some(byte) = press.ascii() {
                self.fill(machine, byte);
            }
        } else if let Some(row) = self.row(&machine.settings) {
            let text = machine.settings.bytes_mut(row.setting);
            let length = text_length(text);
            let (at, byte) = match press.key {
                Key::Backspace => (length.wrapping_sub(1), 0),
                _ => (length, press.ascii().unwrap_or(0)),
            };
            if let Some(place) = text.get_mut(at) {
                *place = byte;
            }
        }
    }

    fn fill<H: Hardware>(&self, machine: &mut Machine<H>, byte: u8) {
        let set = machine.settings.get(settings::CHARACTER_SET) as u16 * glyph::ALTERNATE;
        machine.screen.show_filled(byte as u16 | set | self.attributes);
    }

    /// Takes the repeating test a step further. It beeps after each round, and stops at a fault.
    pub fn work<H: Hardware>(&mut self, machine: &mut Machine<H>) -> Waiting {
        if self.mode != Mode::Test {
            return Waiting::Setup;
        }
        if self.tested == 0 {
            self.test_began = machine.clock.now;
            let faults = self_test::processor_faults(machine.hardware());
            machine.report(faults);
        }
        if self.tested < DISPLAY_CELLS {
            if !self_test::cells_work(machine.hardware(), self.tested) {
                machine.report(notice::RAM_FAULT);
            }
            self.tested += self_test::BLOCK;
            if machine.notices() & (notice::RAM_FAULT | notice::ROM_CHECKSUM) != 0 {
                self.mode = Mode::Menu;
            } else if self.tested == DISPLAY_CELLS {
                machine.bell();
            }
            return Waiting::Working;
        }
        if machine.clock.since(self.test_began) >= TEST_PERIOD {
            self.tested = 0;
        }
        Waiting::Operator
    }

    fn row(&self, settings: &Settings) -> Option<&'static MenuItem> {
        self.row_at(settings, self.menu, self.item)
    }

    /// Menu A has the first item, and the other letters but T share out the rest.
    fn row_at(&self, settings: &Settings, menu: usize, item: usize) -> Option<&'static MenuItem> {
        let index = match menu.cmp(&(TAB_MENU as usize)) {
            _ if menu == 0 => return SHARED_ITEMS.first().filter(|_| item == 0),
            core::cmp::Ordering::Less => menu - 1,
            core::cmp::Ordering::Equal => return None,
            core::cmp::Ordering::Greater => menu - 2,
        };
        let is_ours = |item: &&MenuItem| item.only_for == Some(settings.personality());
        let own = self.own_items.unwrap_or_default().iter().filter(is_ours);
        SHARED_ITEMS.iter().chain(own).nth(1 + index * ITEMS_IN_A_MENU + item)
    }

    fn draw<H: Hardware>(&self, machine: &mut Machine<H>) {
        machine.screen.begin_writing(Line::Setup, 0, cell::REVERSE);
        match self.mode {
            Mode::Hours | Mode::Minutes | Mode::Number | Mode::Text => self.draw_prompt(machine),
            _ if self.menu == TAB_MENU as usize => self.draw_tabs(machine),
            _ => self.draw_menu(machine),
        }
        machine.screen.write_spaces_to(COLUMNS);
    }

    fn draw_menu<H: Hardware>(&self, machine: &mut Machine<H>) {
        let Machine { screen, settings, .. } = machine;
        if self.menu == 0 {
            screen.write(TITLE.as_bytes());
        } else {
            screen.write(b"*MENU ");
            screen.write(&[b'A' + self.menu as u8, b'*']);
        }
        for item in 0..ITEMS_IN_A_MENU {
            let Some(row) = self.row_at(settings, self.menu, item) else { break };
            screen.write(&[b' ', b'1' + item as u8, b'.', b' ']);
            screen.write(row.label.as_bytes());
            if matches!(row.kind, Kind::Choice | Kind::Number(_)) {
                let value = settings.get(row.setting);
                screen.write(&b" "[..row.label.len().min(1)]);
                match row.kind {
                    Kind::Choice => screen.write(choice(row, value)),
                    _ => screen.write_number(value as usize, 1),
                }
            }
        }
        if self.menu == 0 {
            screen.write(b" Menus -A- to -G- or -T- for TABS -H- more");
        }
    }

    fn draw_prompt<H: Hardware>(&self, machine: &mut Machine<H>) {
        let Some(row) = self.row(&machine.settings) else { return };
        let screen = &mut machine.screen;
        screen.write(b"Enter ");
        screen.write(match self.mode {
            Mode::Hours => b"hours",
            Mode::Minutes => b"minutes",
            _ => row.label.as_bytes(),
        });
        screen.write(b" > ");
        if self.mode == Mode::Text {
            let text = machine.settings.bytes(row.setting);
            screen.write(&text[..text_length(text)]);
        } else if self.digits > 0 {
            screen.write_number(self.number, self.digits);
        }
    }

    /// A ruler with a bar at each stop. The marker's cell stands out by not being reversed.
    fn draw_tabs<H: Hardware>(&self, machine: &mut Machine<H>) {
        let first = if self.column < COLUMNS { 0 } else { COLUMNS };
        let mut digit = b'0';
        for column in first..machine.screen.columns().min(first + COLUMNS) {
            digit = if digit == b'9' { b'0' } else { digit + 1 };
            let (marked, stop) = (column == self.column, machine.settings.is_tab(column));
            machine.screen.write_pen = if marked { 0 } else { cell::REVERSE };
            machine.screen.write(&[match (stop, marked) {
                (true, _) => b'|',
                (false, true) => b'#',
                (false, false) => digit,
            }]);
        }
        machine.screen.write_pen = cell::REVERSE;
    }
}

fn choice(item: &MenuItem, value: u8) -> &'static [u8] {
    item.choices.as_bytes().split(|&byte| byte == b'|').nth(value as usize).unwrap_or_default()
}

fn text_length(text: &[u8]) -> usize {
    text.iter().take_while(|&&byte| byte != 0).count()
}
