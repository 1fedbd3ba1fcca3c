//! Commands that must wait hold back a host that goes on for 256 bytes after it is told to stop.

use dotclock_sim::Personality;
use dotclock_sim::{Engine, Error, Options, Simulator, Waiting};
use dotclock_test_support::loads::{self, Load, ORDINARY_BAUD, State, plain_text};
use dotclock_test_support::types::*;

use crate::{assert_steady, watch_raster};

/// More than the ring holds, with the overrun.
const FLOOD_BYTES: usize = 1600;

/// Runs `scene` with each handshake. The host must have been stopped and let go again, and the
/// outcome be that of a model terminal.
#[track_caller]
fn assert_held_back(load: &Load, scene: impl Fn(&mut Simulator)) {
    for handshake in ["software", "hardware"] {
        let name = format!("{}, {}, {handshake}", load.terminal.name(), load.name);
        let mut terminal = load.start(Options::default(), ORDINARY_BAUD, handshake);
        terminal.host().overrun = 256;
        watch_raster(&mut terminal);
        scene(&mut terminal);
        terminal.step_ms(35);
        assert_steady(&mut terminal, &name);
        assert_eq!(terminal.lost(), 0, "{name}");
        let host = terminal.host();
        assert!(host.stops > 0, "{name}: the host was never stopped");
        assert!(!host.is_stopped() && host.queued() == 0, "{name}: the host was left stopped");

        let mut model = load.start(Options::default().engine(Engine::Model), 115_200, handshake);
        scene(&mut model);
        assert_eq!(terminal.screen().rows[..24], model.screen().rows[..24], "{name}");
        assert_eq!(terminal.host().received(), model.host().received(), "{name}");
        assert_eq!(terminal.printer().received(), model.printer().received(), "{name}");
    }
}

fn after(terminal: Personality, name: &str, prelude: &[u8]) -> Load {
    Load {
        terminal,
        name: name.to_owned(),
        settings: &[],
        prelude: prelude.to_vec(),
        unit: Vec::new(),
    }
}

/// Text that stays on the screen whole, so that any missing byte shows.
fn flood() -> Vec<u8> {
    (0..FLOOD_BYTES).map(|at| b'!' + (at % 89) as u8).collect()
}

#[test]
fn smooth_scroll() {
    assert_held_back(&after(VT102, "smooth scroll", b"\x1b[?4h\x1b[24H"), |terminal| {
        terminal.send(&[b"a\r\nb\r\n\x1b[H", &flood()[..]].concat()).unwrap();
    });
}

#[test]
fn hold_screen() {
    assert_held_back(&after(Z29, "hold screen", b"\x1b[\x1bY7 "), |terminal| {
        let held = terminal.send(&[b"\n", &flood()[..]].concat());
        assert_eq!(held, Err(Error::Blocked(Waiting::HoldScreen)));
        terminal.type_keys("<Shift-NoScroll>").unwrap();
    });
}

#[test]
fn printing_on_a_printer_that_is_not_ready() {
    assert_held_back(&after(VT102, "printing", b"\x1b[5i"), |terminal| {
        terminal.printer().ready = false;
        assert_eq!(terminal.send(&flood()), Err(Error::Blocked(Waiting::Printer)));
        terminal.printer().ready = true;
        terminal.settle().unwrap();
        assert_eq!(terminal.printer().received(), flood());
    });
}

#[test]
fn sending_the_page() {
    assert_held_back(&after(Z29, "send page", &flood()), |terminal| {
        terminal.send(&[b"\x1b#\x1bE", &flood()[..]].concat()).unwrap();
        assert!(terminal.host().received().len() > FLOOD_BYTES);
    });
}

#[test]
fn replies_that_are_longer_than_their_requests() {
    assert_held_back(&after(VT102, "reports", b""), |terminal| {
        terminal.send(&b"\x1bZ".repeat(FLOOD_BYTES / 2)).unwrap();
        assert_eq!(terminal.host().received(), b"\x1b[?6c".repeat(FLOOD_BYTES / 2));
    });
}

#[test]
fn a_save_to_flash() {
    assert_held_back(&after(Z29, "save", b""), |terminal| {
        terminal.type_keys("<Setup>").unwrap();
        let save = terminal.scan_codes("<Shift-Setup>").unwrap();
        terminal.keyboard().queue(&save);
        terminal.send(&flood()).unwrap();
        assert!(terminal.flash().writes > 0);
    });
}

#[test]
fn commands_that_go_through_a_whole_page() {
    for load in Personality::all().flat_map(loads::waiting) {
        // NULs pile up behind the commands, even behind the quickest.
        let stream = [load.unit.repeat(100), vec![0; FLOOD_BYTES], load.unit.clone()].concat();
        assert_held_back(&load, |terminal| terminal.send(&stream).unwrap());
    }
}

#[test]
fn the_slowest_command_may_begin_just_below_the_level_that_stops_the_host() {
    let load = State::LongField.load(ADM_12, b"\x1bQ");
    for level in [127, 511] {
        let mut terminal = load.start(Options::default(), ORDINARY_BAUD, "software");
        terminal.host().overrun = 256;
        terminal.type_keys("<NoScroll>").unwrap();
        terminal.send(&[&load.unit[..], &vec![0; level - 2]].concat()).unwrap_err();
        let key = terminal.scan_codes("<NoScroll>").unwrap();
        terminal.keyboard().queue(&key);
        let waiting = terminal.unread();
        while terminal.unread() == waiting {
            terminal.step(16);
        }
        terminal.send(&[0; FLOOD_BYTES]).unwrap();
        assert_eq!(terminal.lost(), 0, "at {level}");
    }
}

#[test]
fn without_a_handshake_the_loss_is_counted_on_the_status_line() {
    let mut terminal = State::Fresh.load(Z29, b"").start(Options::default(), ORDINARY_BAUD, "none");
    terminal.type_keys("<NoScroll>").unwrap();
    terminal.send(&plain_text(1324)[..1324]).unwrap_err();
    assert_eq!(terminal.lost(), 1324 - 1024);
    assert!(terminal.screen().rows[24].contains("LOST 300"), "{}", terminal.screen());
}
