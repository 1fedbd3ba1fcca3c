//! The H-29's menus on line 25: a letter chooses a menu, and a digit one of its four items.

use dotclock_map::{COLUMNS, cell};

use super::values;
use crate::Hardware;
use crate::catalogue::{MenuItem, MenuItems, SHARED_ITEMS};
use crate::keyboard::{self, Key, KeyPress};
use crate::machine::Machine;
use crate::settings::spec::Kind;
use crate::settings::{self, Settings};

const ITEMS_IN_A_MENU: usize = 4;
const TAB_MENU: u8 = b'T';
const TITLE: &str = concat!(
    "**SETUP MENU A** (Ver ",
    env!("CARGO_PKG_VERSION_MAJOR"),
    ".",
    env!("CARGO_PKG_VERSION_MINOR"),
    ")"
);

/// The menu and the digit of the item at `index` in a type's Setup. Menu A has the first item, and
/// the other letters but T share out the rest.
pub fn place_of(index: usize) -> (u8, u8) {
    let Some(index) = index.checked_sub(1) else { return (b'A', b'1') };
    let letter = b'B' + (index / ITEMS_IN_A_MENU) as u8;
    (letter + (letter >= TAB_MENU) as u8, b'1' + (index % ITEMS_IN_A_MENU) as u8)
}

fn index_at(letter: u8, digit: u8) -> Option<usize> {
    (0..26 * ITEMS_IN_A_MENU).find(|&index| place_of(index) == (letter, digit))
}

pub struct Menus {
    /// The chosen type's items. They lie in its family's code, so each key is followed by new ones.
    own_items: Option<&'static MenuItems>,
    /// The menu's letter, counted from A.
    menu: u8,
    /// The ruler's marker.
    column: u8,
}

impl Menus {
    pub const FIRST: Self = Self { own_items: None, menu: 0, column: 0 };

    pub fn offer(&mut self, own_items: Option<&'static MenuItems>) {
        self.own_items = own_items;
    }

    fn letter(&self) -> u8 {
        b'A' + self.menu
    }

    /// Gives the item that the key chooses, if any, and whether it is to step forward.
    pub fn key<H: Hardware>(
        &mut self,
        machine: &mut Machine<H>,
        press: KeyPress,
    ) -> Option<(MenuItem, bool)> {
        let settings = &machine.settings;
        let (digit, forward) = match press.key {
            Key::Keypad(digit @ b'1'..=b'4') => (digit, !press.shift()),
            Key::Char(letter) if letter.is_ascii_alphabetic() => {
                let letter = letter.to_ascii_uppercase();
                if letter == TAB_MENU || self.item(settings, letter, b'1').is_some() {
                    self.menu = letter - b'A';
                }
                return None;
            }
            // On a French keyboard it is the digit that needs Shift, and the other legend steps back.
            Key::Char(digit @ b'1'..=b'4') => (digit, true),
            Key::Char(other) => {
                (keyboard::digit_beside(other, settings.get(settings::KEYBOARD))?, false)
            }
            _ => {
                if self.letter() == TAB_MENU {
                    self.ruler_key(machine, press);
                }
                return None;
            }
        };
        Some((self.item(settings, self.letter(), digit)?, forward))
    }

    pub fn ruler_key<H: Hardware>(&mut self, machine: &mut Machine<H>, press: KeyPress) {
        match press.key {
            Key::Left => self.column = self.column.saturating_sub(1),
            Key::Right => self.column = (self.column + 1).min(machine.screen.columns() as u8 - 1),
            Key::Up | Key::Down => {
                machine.settings.set_tab(self.column.into(), press.key == Key::Up)
            }
            _ => {}
        }
    }

    fn item(&self, settings: &Settings, letter: u8, digit: u8) -> Option<MenuItem> {
        let (terminal, index) = (settings.personality(), &mut index_at(letter, digit)?);
        SHARED_ITEMS.get(terminal, index).or_else(|| self.own_items?.get(terminal, index))
    }

    pub fn draw<H: Hardware>(&self, machine: &mut Machine<H>) {
        let Machine { screen, settings, .. } = machine;
        match self.letter() {
            TAB_MENU => return self.draw_ruler(machine),
            b'A' => screen.write(TITLE.as_bytes()),
            letter => {
                screen.write(b"*MENU ");
                screen.write(&[letter, b'*']);
            }
        }
        for digit in b'1'..b'1' + ITEMS_IN_A_MENU as u8 {
            let Some(item) = self.item(settings, self.letter(), digit) else { break };
            screen.write(&[b' ', digit, b'.', b' ']);
            screen.write(item.label);
            if matches!(item.kind, Kind::Choice | Kind::Number(_)) {
                let value = settings.get(item.setting);
                screen.write(&b" "[..item.label.len().min(1)]);
                match item.kind {
                    Kind::Choice => screen.write(values::name(item.choices, value)),
                    _ => screen.write_number(value as usize, 1),
                }
            }
        }
        if self.letter() == b'A' {
            screen.write(b" Menus -A- to -G- or -T- for TABS -?- help");
        }
    }

    /// A ruler with a bar at each stop. The marker's cell stands out by not being reversed.
    pub fn draw_ruler<H: Hardware>(&self, machine: &mut Machine<H>) {
        let first = if (self.column as usize) < COLUMNS { 0 } else { COLUMNS };
        let mut digit = b'0';
        for column in first..machine.screen.columns().min(first + COLUMNS) {
            digit = if digit == b'9' { b'0' } else { digit + 1 };
            let (marked, stop) = (column == self.column as usize, machine.settings.is_tab(column));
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
