//! Tags that take more than a byte, on a table made for the purpose.

extern crate std;

use std::vec::Vec;

use super::{Found, Record};
use crate::settings::table::{DIRECT_TAGS, Pooled, Table};
use crate::settings::{Setting, Settings, TABS};

const HIGH: Setting = Setting(0x1234);
const TAB_STOPS: Pooled =
    Pooled { setting: TABS, start: 160, length: 20, default: 0, limits: [0; 2] };
static EARLIER: Table = Table {
    defaults: [0; DIRECT_TAGS],
    limits: [[1, 0]; DIRECT_TAGS],
    pooled: &[TAB_STOPS],
    type_defaults: &[&[]],
};
static LATER: Table = Table {
    pooled: &[
        TAB_STOPS,
        Pooled { setting: HIGH, start: 180, length: 1, default: 3, limits: [2, 9] },
    ],
    ..EARLIER
};

fn loaded(table: &'static Table, mut area: &[u8]) -> Settings {
    let mut settings = Settings::ZERO;
    settings.start(table, &[]);
    Found::in_area(&mut area).load(&mut area, &mut settings);
    settings
}

fn saved(settings: &Settings, mut area: &[u8]) -> Vec<u8> {
    let mut record = Vec::new();
    Found::in_area(&mut area)
        .write_successor(&mut area, settings, &mut |bytes| record.extend(bytes));
    record
}

#[test]
fn a_tag_above_254_is_saved_in_the_long_form_and_outlives_a_version_without_it() {
    let mut settings = loaded(&LATER, &[]);
    assert_eq!(settings.get(HIGH), 3);
    settings.set(HIGH, 7);
    let first = saved(&settings, &[]);
    assert_eq!(first[6..13], [5, 0, 255, 3, 0x34, 0x12, 7]);
    let second = saved(&loaded(&EARLIER, &first), &first);
    assert_eq!(loaded(&LATER, &second).get(HIGH), 7);
}

#[test]
fn the_oldest_foreign_fields_make_room_for_our_own() {
    let mut full = Record::default();
    (200..204).for_each(|tag| full.replace(Setting(tag), &[1; 251]));
    assert_eq!(full.as_bytes().len(), 1024);
    let mut settings = loaded(&LATER, full.as_bytes());
    settings.set(HIGH, 9);
    let next = Record::newest(&saved(&settings, full.as_bytes())).unwrap();
    let kept = [200, 201, 203, HIGH.0].map(|tag| next.contains(Setting(tag)));
    assert_eq!(kept, [false, true, true, true]);
}
