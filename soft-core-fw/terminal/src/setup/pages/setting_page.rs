//! The page of settings. Three columns of the list show, and they move along with the choice.

use dotclock_map::{COLUMNS, cell};

use super::Request;
use super::list::{Entry, lay_out};
use super::sheet::{BODY, HEADING, HINT_ROW};
use crate::Hardware;
use crate::catalogue::{Description, MenuItem};
use crate::decimal::decimal;
use crate::keyboard::{Key, KeyPress};
use crate::machine::Machine;
use crate::screen::Screen;
use crate::settings::spec::Kind;
use crate::settings::{Personality, Settings, TERMINAL};
use crate::setup::{is_enter, menus, values};

const SHOWN_COLUMNS: usize = 3;
/// A column's text. A space lies before it and after it, to be lit with the choice.
const WIDTH: usize = 25;
const LONGEST_VALUE: usize = 18;
const LEGEND: &[u8] =
    b" Arrows: move and change   S: save   Esc: leave   D: defaults  K: keys  M: menus";

/// The chosen setting and its surroundings.
struct Survey {
    chosen: &'static Description,
    column: usize,
    columns: usize,
    settings: u8,
    /// The first settings of the group before its own and of the one after, round the ends.
    previous_group: u8,
    next_group: u8,
}

impl Survey {
    fn of(terminal: Personality, chosen: u8) -> Self {
        let (first, mut last_group) = (Description::of(TERMINAL), 0);
        let mut survey = Self {
            chosen: first,
            column: 0,
            columns: 0,
            settings: 0,
            previous_group: 0,
            next_group: 0,
        };
        lay_out(terminal, BODY.len(), &mut |column, _, entry| match entry {
            Entry::Heading(_) => {
                last_group = survey.settings;
                if last_group < chosen {
                    survey.previous_group = last_group;
                } else if last_group > chosen && survey.next_group == 0 {
                    survey.next_group = last_group;
                }
            }
            Entry::Setting(setting, index) => {
                (survey.columns, survey.settings) = (column + 1, index + 1);
                if index == chosen {
                    (survey.chosen, survey.column) = (Description::of(setting), column);
                }
            }
            Entry::Gap => {}
        });
        if chosen == 0 {
            survey.previous_group = last_group;
        }
        survey
    }
}

pub fn key<H: Hardware>(
    chosen: &mut u8,
    machine: &mut Machine<H>,
    press: KeyPress,
) -> Option<Request> {
    let survey = Survey::of(machine.settings.personality(), *chosen);
    let (&Description { setting, kind, limit, .. }, last) = (survey.chosen, survey.settings - 1);
    let (label, choices) = (survey.chosen.key(), survey.chosen.choices());
    let item = MenuItem { label, choices, setting, kind, limit };
    let forward = press.key != Key::Left;
    match (press.key, kind) {
        (Key::Down, _) => *chosen = if *chosen < last { *chosen + 1 } else { 0 },
        (Key::Up, _) => *chosen = chosen.checked_sub(1).unwrap_or(last),
        (Key::Home, _) => *chosen = 0,
        (Key::End, _) => *chosen = last,
        (Key::Tab, _) if press.shift() => *chosen = survey.previous_group,
        (Key::PageUp, _) => *chosen = survey.previous_group,
        (Key::Tab | Key::PageDown, _) => *chosen = survey.next_group,
        (Key::Left | Key::Right, Kind::Number(_)) => {
            let value = machine.settings.get(setting);
            let next = if forward { value.saturating_add(1) } else { value.saturating_sub(1) };
            if machine.settings.accepts(setting, &[next]) {
                machine.set(setting, next);
            }
        }
        (Key::Left | Key::Right | Key::Char(b' '), _) => {
            return Some(Request::Change { item, forward });
        }
        _ if is_enter(press) => return Some(Request::Change { item, forward }),
        _ => {}
    }
    None
}

pub fn draw<H: Hardware>(chosen: u8, machine: &mut Machine<H>) {
    let Machine { screen, settings, .. } = machine;
    let terminal = settings.personality();
    let survey = Survey::of(terminal, chosen);
    let first = survey.column.saturating_sub(SHOWN_COLUMNS - 1);
    let more: &[u8] =
        if first + SHOWN_COLUMNS < survey.columns { b"   (Tab: more settings)" } else { b"" };
    screen.write_sheet_row(
        0,
        cell::REVERSE,
        &[b"SETUP   ", terminal.description().as_bytes(), more],
    );
    lay_out(terminal, BODY.len(), &mut |column, row, entry| {
        if let Some(place @ ..SHOWN_COLUMNS) = column.checked_sub(first) {
            draw_entry(screen, settings, (BODY.start + row, place * (WIDTH + 2)), entry, chosen);
        }
    });
    screen.write_note(survey.chosen.help());
    draw_hint(screen, terminal, survey.chosen);
    screen.write_legend(LEGEND);
}

fn draw_entry<H: Hardware>(
    screen: &mut Screen<H>,
    settings: &Settings,
    (row, column): (usize, usize),
    entry: Entry,
    chosen: u8,
) {
    let is_chosen = matches!(entry, Entry::Setting(_, index) if index == chosen);
    screen.begin_on_sheet(row, column, if is_chosen { cell::REVERSE } else { 0 });
    screen.write(b" ");
    let end = column + 1 + WIDTH;
    match entry {
        Entry::Gap => {}
        Entry::Heading(name) => {
            screen.write_pen = HEADING;
            screen.write(name.as_bytes());
            screen.write_spaces_to(end);
            screen.write_pen = 0;
        }
        Entry::Setting(setting, _) => {
            let (description, digits) = (Description::of(setting), &mut [0; 5]);
            let value = match description.kind {
                Kind::Choice => values::name(description.choices(), settings.get(setting)),
                Kind::Number(_) => decimal(settings.get(setting).into(), 1, digits),
                Kind::Text => values::unpadded(settings.bytes(setting)),
                _ => b"...",
            };
            let value = &value[..value.len().min(LONGEST_VALUE)];
            let (key, room) = (description.key(), WIDTH - 1 - value.len());
            if key.len() <= room {
                screen.write(key);
            } else {
                screen.write(&key[..room - 2]);
                screen.write(b"..");
            }
            screen.write_spaces_to(end - value.len());
            screen.write(value);
        }
    }
    screen.write_spaces_to((end + 1).min(COLUMNS));
}

/// How the chosen setting is changed, here and on line 25.
fn draw_hint<H: Hardware>(screen: &mut Screen<H>, terminal: Personality, chosen: &Description) {
    let how: &[u8] = match chosen.kind {
        Kind::Choice => b"Left and Right change it.",
        Kind::Number(_) => b"Left and Right change it, and Enter asks for a number.",
        Kind::Text => b"Enter starts the typing, and ends it.",
        _ => b"Enter shows a ruler, and hides it. There, Up sets a stop and Down clears one.",
    };
    screen.write_sheet_row(HINT_ROW, 0, &[how]);
    if let Some(index) = terminal.setup_order().position(|each| each == chosen.setting) {
        let (letter, digit) = menus::place_of(index);
        screen.begin_on_sheet(HINT_ROW, COLUMNS - "Menu B, item 1 ".len(), cell::HALF);
        for piece in [b"Menu ", &[letter][..], b", item ", &[digit]] {
            screen.write(piece);
        }
    }
}
