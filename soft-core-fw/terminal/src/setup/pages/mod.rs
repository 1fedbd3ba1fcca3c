//! Setup's full pages: one of all settings, and one of keys.
//!
//! Their code and text are not resident. The rest of Setup reaches them only through [`Pages`], and
//! keeps their state.

mod key_page;
mod list;
mod setting_page;
mod sheet;
mod ways_out;

use super::{Exit, is_help};
use crate::Hardware;
use crate::catalogue::MenuItem;
use crate::keyboard::{Key, KeyPress};
use crate::machine::Machine;

/// The code of Setup's full pages.
pub struct Pages<H> {
    pub(super) key: fn(&mut Place, &mut Machine<H>, KeyPress) -> Option<Request>,
    pub(super) draw: fn(&Place, &mut Machine<H>),
}

impl<H: Hardware> Pages<H> {
    /// A program that names this has all of that code linked in.
    pub const CODE: Self = Self { key, draw };
}

/// Where the operator is in the pages.
pub(super) struct Place {
    /// The [`crate::machine::condition`]s that had stopped the terminal when Setup was opened.
    stops: u32,
    /// The chosen setting, counted through all groups.
    chosen: u8,
    shows_keys: bool,
}

impl Place {
    pub const fn first(stops: u32) -> Self {
        Self { stops, chosen: 0, shows_keys: false }
    }
}

/// What a key asks of the rest of Setup.
pub(super) enum Request {
    /// Step the item on or back, or ask for its value.
    Change {
        item: MenuItem,
        forward: bool,
    },
    Menus,
    Exit(Exit),
}

fn key<H: Hardware>(
    place: &mut Place,
    machine: &mut Machine<H>,
    press: KeyPress,
) -> Option<Request> {
    let letter = if let Key::Char(code) = press.key { code.to_ascii_uppercase() } else { 0 };
    match letter {
        b'S' => return Some(Request::Exit(Exit::Save)),
        b'R' if place.stops != 0 => return Some(Request::Exit(Exit::Release)),
        b'M' => return Some(Request::Menus),
        _ if letter == b'K' || is_help(press) => place.shows_keys = !place.shows_keys,
        _ if place.shows_keys => {}
        b'D' => {
            machine.restore_defaults();
            place.chosen = 0;
        }
        _ => return setting_page::key(&mut place.chosen, machine, press),
    }
    None
}

fn draw<H: Hardware>(place: &Place, machine: &mut Machine<H>) {
    if place.shows_keys {
        key_page::draw(machine);
    } else {
        setting_page::draw(place.chosen, machine);
    }
    ways_out::draw(place.stops, &mut machine.screen);
}
