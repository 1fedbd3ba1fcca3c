//! A USB keyboard is as quick as it can be, and costs the host's line nothing.

use dotclock_sim::keys::Key;
use dotclock_sim::usb::{Interface, Keyboard, Plugged, Speed};
use dotclock_sim::{Backend, Options, Output, Personality, Simulator};
use dotclock_test_support::loads::{self, Load, ORDINARY_BAUD};
use dotclock_test_support::types::VT220;

use crate::bench::{Bench, start};

const K: Key = Key(0x42);

#[test]
fn a_key_is_on_the_line_within_the_polling_interval_and_a_millisecond() {
    for (plugged, interval) in
        [(Plugged::LowSpeed, 10), (Plugged::FullSpeed, 1), (Plugged::BehindHub, 10)]
    {
        let mut terminal = start(plugged);
        let millisecond = u64::from(terminal.clock_hz() / 1000);
        let trial = |phase: u64| {
            // A poll has just found nothing, so the first trial is the worst.
            terminal.step(phase * interval * millisecond / 7);
            terminal.rtl().unwrap().edges(Output::Txd);
            let pressed = terminal.cycles();
            terminal.keyboard().queue(&[K.press(), K.release()].concat());
            assert_eq!(terminal.sent(), "k");
            terminal.rtl().unwrap().edges(Output::Txd)[0].0 - pressed
        };
        let worst = (0..7).map(trial).max().unwrap();
        println!("{plugged:?}: {} microseconds", 1000 * worst / millisecond);
        assert!(worst <= (interval + 1) * millisecond, "{plugged:?}");
    }
}

/// The host sends back to back and with no handshake. The terminal must catch up with it in the
/// last quarter of the time, which one that is too slow by a hundredth never does.
fn keeps_up(terminal: &mut Simulator, load: &Load, baud: u32, milliseconds: usize) -> bool {
    let stream = load.stream(baud as usize / 10 * milliseconds / 1000);
    terminal.host().queue(&stream);
    let mut caught_up = false;
    while terminal.host().queued() > 0 {
        terminal.step(97);
        caught_up |= terminal.unread() == 0 && terminal.host().queued() < stream.len() / 4;
    }
    caught_up && terminal.lost() == 0
}

/// With a backlog of 64 bytes the keyboard is polled less often, and it must then grow no more. A
/// terminal that is too slow by a hundredth would gain 100.
fn stays_level(terminal: &mut Simulator, load: &Load, baud: u32) -> bool {
    println!("{}, {}: there is a backlog at {baud} baud", load.terminal.name(), load.name);
    terminal.host().queue(&load.stream(10_000));
    let mut most = 0;
    while terminal.host().queued() > 0 {
        terminal.step(97);
        most = most.max(terminal.unread());
    }
    most < 80
}

/// The keyboard is the costliest: long packets, and two interfaces that want a poll every frame.
fn assert_sustained(loads: impl Iterator<Item = Load>, baud: u32) {
    let interfaces = [Interface::new(1, 1, 64, 1), Interface::new(1, 2, 32, 1)];
    let is_too_slow = |load: &Load| {
        let mut options = Options::default().backend(Backend::Rust).usb(Plugged::FullSpeed);
        options.keyboard = false;
        let mut terminal = load.start(options, baud, "none");
        terminal.socket().plug_in(Keyboard::with_interfaces(Speed::Full, 64, &interfaces));
        terminal.step_ms(170);
        assert!(terminal.plugged().requests().is_empty(), "enumeration is still to come");
        let kept_up =
            keeps_up(&mut terminal, load, baud, 80) || stays_level(&mut terminal, load, baud);
        terminal.settle().unwrap();
        assert_eq!(terminal.socket().complaints(), [""; 0]);
        !kept_up
    };
    let names: Vec<_> = loads.filter(is_too_slow).map(|it| (it.terminal.name(), it.name)).collect();
    assert!(names.is_empty(), "the ring fills at {baud} baud: {names:#?}");
}

/// The VT220 has the least time to spare.
fn types() -> Vec<Personality> {
    if cfg!(feature = "full") { Personality::all().collect() } else { vec![VT220] }
}

#[test]
fn ordinary_loads_are_sustained_through_enumeration_and_polling() {
    assert_sustained(types().into_iter().flat_map(loads::ordinary), ORDINARY_BAUD);
}

#[test]
fn so_are_plain_text_at_3000000_baud_and_full_screen_programs_at_1500000() {
    for (names, baud) in [(&["plain text"][..], 3_000_000), (&["ncurses", "vim"], 1_500_000)] {
        let all = types().into_iter().flat_map(loads::ordinary);
        assert_sustained(all.filter(|load| names.contains(&load.name.as_str())), baud);
    }
}

#[test]
fn keys_come_while_the_hosts_bytes_wait() {
    let mut terminal = start(Plugged::LowSpeed);
    terminal.type_keys("<NoScroll>").unwrap();
    terminal.send(&[b'x'; 80]).unwrap_err();
    terminal.type_keys("ok<NoScroll>").unwrap();
    assert_eq!((terminal.sent(), &terminal.screen().rows[0]), ("ok".into(), &"x".repeat(80)));
}

#[test]
fn so_are_the_worst_streams() {
    let all = types().into_iter().flat_map(loads::worst);
    // The selective erase is so slow that a round of polls outlasts their interval.
    let chosen: Vec<_> =
        all.filter(|it| cfg!(feature = "full") || it.name.contains("? J")).collect();
    assert!(!chosen.is_empty());
    assert_sustained(chosen.into_iter(), loads::WORST_BAUD);
}
