//! The host sends back to back, with no handshake.

use dotclock_sim::Personality;
use dotclock_sim::{Engine, Options, Video};
use dotclock_test_support::firmware::Profile;
use dotclock_test_support::loads::{self, Load, ORDINARY_BAUD, State, WORST_BAUD};
use dotclock_test_support::types::*;

use crate::{assert_steady, watch_raster};

/// Whether the terminal catches up with the host in the last quarter of a stream. One that is
/// too slow by a hundredth is several bytes behind by then, and never does.
fn keeps_up(load: &Load, baud: u32, options: Options) -> bool {
    // A little over two frames, so that one is seen whole. Edits that are merged empty the ring
    // only now and then, which a longer stream shows. One that is too slow just falls further behind.
    let bytes = baud as usize / 10 / 28;
    [bytes, 4 * bytes].into_iter().any(|bytes| keeps_up_for(bytes, load, baud, options.clone()))
}

fn keeps_up_for(bytes: usize, load: &Load, baud: u32, options: Options) -> bool {
    let name = format!("{}, {}", load.terminal.name(), load.name);
    let mut terminal = load.start(options, baud, "none");
    let stream = load.stream(bytes);
    watch_raster(&mut terminal);
    terminal.host().queue(&stream);
    let mut caught_up = false;
    while terminal.host().queued() > 0 {
        terminal.step(97);
        caught_up |= terminal.unread() == 0 && terminal.host().queued() < stream.len() / 4;
    }
    terminal.settle().unwrap();
    assert_steady(&mut terminal, &name);
    if caught_up {
        assert_eq!(terminal.lost(), 0, "{name}");
        let mut model = load.start(Options::default().engine(Engine::Model), baud, "none");
        model.send(&stream).unwrap();
        assert_eq!(terminal.screen().rows[..24], model.screen().rows[..24], "{name}");
    }
    caught_up
}

#[track_caller]
fn assert_sustained(loads: impl IntoIterator<Item = Load>, baud: u32, video: Video) {
    let too_slow =
        loads.into_iter().filter(|load| !keeps_up(load, baud, Options::default().video(video)));
    let names: Vec<_> = too_slow.map(|load| (load.terminal, load.name)).collect();
    assert!(names.is_empty(), "the ring fills at {baud} baud: {names:#?}");
}

fn of_all_types(loads: fn(Personality) -> Vec<Load>) -> impl Iterator<Item = Load> {
    Personality::all().flat_map(loads)
}

#[test]
fn ordinary_loads_are_sustained_at_921600_baud() {
    assert_sustained(of_all_types(loads::ordinary), ORDINARY_BAUD, Video::Native);
}

#[test]
fn plain_text_is_sustained_at_3000000_baud_and_full_screen_programs_at_1500000() {
    let named = |names: &'static [&str]| {
        of_all_types(loads::ordinary).filter(|load| names.contains(&load.name.as_str()))
    };
    assert_eq!(named(&["plain text"]).count(), Personality::all().len());
    assert!(named(&["ncurses", "vim"]).count() > Personality::all().len());
    assert_sustained(named(&["plain text"]), 3_000_000, Video::Native);
    assert_sustained(named(&["ncurses", "vim"]), 1_500_000, Video::Native);
}

#[test]
fn the_worst_streams_are_sustained_at_115200_baud() {
    assert_sustained(of_all_types(loads::worst), WORST_BAUD, Video::Native);
}

#[test]
fn vga_fetches_its_rows_in_time_under_both() {
    assert_sustained([Z29, VT102].into_iter().flat_map(loads::ordinary), ORDINARY_BAUD, Video::Vga);
    assert_sustained(loads::worst(VT102), WORST_BAUD, Video::Vga);
}

#[test]
fn the_raster_holds_while_the_engine_never_rests_and_the_ring_fills() {
    for video in [Video::Native, Video::Vga] {
        let load = State::Inserting.load(Z29, b"x\r");
        assert!(!keeps_up(&load, ORDINARY_BAUD, Options::default().video(video)));
    }
}

#[test]
fn resets_are_sustained_when_they_have_long_settings_to_copy() {
    let options = Options::default().set("answerback", "here").unwrap();
    assert!(keeps_up(&State::Fresh.load(VT102, b"\x1bc"), WORST_BAUD, options));
}

#[test]
fn an_instruction_takes_at_most_1_6_clocks() {
    for mut load in [Z29, ADM_12, VT102].into_iter().flat_map(loads::ordinary) {
        load.unit.truncate(1000);
        let clocks = Profile::of(&load, 900).clocks_per_instruction();
        assert!((1.0..=1.6).contains(&clocks), "{clocks} on {}", load.name);
    }
}
