//! A keyboard that goes away or is cut off at the worst moment, and keys that are held.

use dotclock_sim::keys::{self, Key, Layout};
use dotclock_sim::{Backend, Input, Output, Simulator};

use crate::bench::{Bench, options, start};

/// One clock pulse of the simulated keyboard, 70 microseconds, in the CPU's clocks.
const PULSE: u64 = 1035;
const KEY_A: u8 = 0x1c;
const CAPS_LOCK_LED: u8 = 4;

#[test]
fn pulled_out_after_any_bit_of_a_frame_it_types_nothing_and_works_again() {
    let mut terminal = start("");
    for pulses in 1..11 {
        terminal.keyboard().queue(&[KEY_A]);
        terminal.step(pulses * PULSE - PULSE / 2);
        assert_eq!(terminal.keyboard().queued(), 1);
        terminal.keyboard().unplug();
        terminal.step_ms(3);
        terminal.keyboard().plug_in();
        terminal.settle().unwrap();
        terminal.type_keys("ok").unwrap();
        assert_eq!(terminal.host().take_received(), b"ok", "after {pulses} pulses");
    }
}

#[test]
fn half_a_frame_is_forgotten_within_two_milliseconds() {
    let mut terminal = start("");
    terminal.keyboard().commands.clear();
    for pulses in 1..11 {
        terminal.pins().force(Input::Ps2Data, Some(false));
        terminal.drive(Input::Ps2Clock, [(true, PULSE / 2), (false, PULSE / 2)].repeat(pulses));
        terminal.pins().force(Input::Ps2Data, None);
        terminal.step_ms(2);
        terminal.type_keys("a").unwrap();
        assert_eq!(terminal.host().take_received(), b"a", "after {pulses} pulses");
    }
    assert_eq!(terminal.keyboard().commands, [], "nothing had to be asked for again");
}

#[test]
fn pulled_out_while_it_takes_a_command_it_gets_its_leds_on_return() {
    let mut terminal = start("");
    terminal.keyboard().queue(&keys::scan_codes("<CapsLock>", Layout::Us).unwrap());
    let sending = (0..1000).any(|_| {
        terminal.step(100);
        terminal.pins().output(Output::Ps2DataLow) && !terminal.pins().output(Output::Ps2ClockLow)
    });
    assert!(sending);
    terminal.step(4 * PULSE);
    terminal.keyboard().unplug();

    terminal.send(b"text goes on").unwrap();
    assert_eq!(terminal.text(), "text goes on");
    terminal.step_ms(20);
    assert!(!terminal.pins().output(Output::Ps2DataLow));
    terminal.keyboard().plug_in();
    terminal.settle().unwrap();
    terminal.type_keys("a").unwrap();
    assert_eq!(terminal.host().received(), b"A");
    assert_eq!(terminal.keyboard().leds, CAPS_LOCK_LED);
}

/// The host frees the keyboard while a code is on its way, and the command for the LED cuts in.
#[test]
fn a_scan_code_that_is_cut_off_and_sent_again_counts_once() {
    let mut terminal = start("terminal=vt102 baud=921600");
    let up = Key::named("Up").unwrap();
    // The lock takes Up's press, so only a release that was misread would send anything.
    for (before, code, breaks) in [(vec![], Key::PAUSE.press(), 1), (up.press(), up.release(), 0)] {
        terminal.keyboard().restarts = 0;
        for bytes in 1..code.len() - breaks {
            terminal.send(b"\x1b[2h").unwrap();
            terminal.keyboard().queue(&before);
            terminal.step_ms(10);
            terminal.keyboard().queue(&code);
            while terminal.keyboard().queued() > code.len() - bytes {
                terminal.step(100);
            }
            terminal.step(2 * PULSE);
            terminal.send(b"\x1b[2l").unwrap();
            terminal.type_keys("a").unwrap();
            assert_eq!(std::mem::take(&mut terminal.host().breaks), breaks, "after {bytes}");
            assert_eq!(terminal.host().take_received(), b"a", "after {bytes} of {code:x?}");
        }
        assert_eq!(terminal.keyboard().restarts, code.len() - breaks - 1);
    }
}

#[test]
fn four_types_repeat_a_steady_15_times_a_second_after_their_manuals_delay() {
    // It takes five simulated seconds, and both back ends give the same pins.
    let backend = if cfg!(feature = "full") { Backend::Verilator } else { Backend::Rust };
    for (name, delay) in [("hz1500", 750), ("esprit", 750), ("regent25", 1000), ("adm12", 1000)] {
        let options = options(&format!("terminal={name}")).backend(backend);
        let mut terminal = Simulator::start(&options).unwrap();
        terminal.step_ms(15);
        terminal.pins().edges(Output::Txd);
        // The keyboard's own repeat shows that the key is still down.
        for milliseconds in [500, delay - 500 + 300] {
            terminal.keyboard().queue(&[KEY_A]);
            terminal.step_ms(milliseconds);
        }
        assert!(terminal.host().received().eq_ignore_ascii_case(b"aaaaaa"), "{name}");
        let (edges, millisecond) = (terminal.pins().edges(Output::Txd), terminal.clock_hz() / 1000);
        let gaps =
            edges.windows(2).map(|pair| (pair[1].0 - pair[0].0) as f64 / f64::from(millisecond));
        let expected = std::iter::once(delay as f64).chain(std::iter::repeat(1000.0 / 15.0));
        for (gap, expected) in gaps.filter(|&gap| gap > 1.0).zip(expected) {
            assert!((gap - expected).abs() < 1.0, "{name}: {gap} ms, and not {expected}");
        }
    }
}
