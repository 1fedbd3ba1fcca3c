//! How long a byte or a key waits for an idle terminal, whatever its firmware is just doing.
//!
//! The longest piece of housekeeping is a new status line. A change of DCD asks for one, at every
//! distance from the byte or the key. Ticks, frames and the row DMA fall where they may.

use dotclock_map::cell::GLYPH;
use dotclock_map::row::TABLE_ENTRIES;
use dotclock_sim::keys::Key;
use dotclock_sim::{Input, Memory, Output, Personality, Simulator};

use crate::bench::{Bench, start};

const STEP: u64 = 8;
/// The status line is asked for so many clocks before the event.
const LEADS: std::ops::Range<u64> = 0..2000;
const LEAD_STEP: usize = if cfg!(feature = "full") { 7 } else { 67 };
const KEY_K: Key = Key(0x42);
/// From a scan code's queueing to its last falling clock edge: 715 microseconds.
const SCAN_CODE_CLOCKS: u64 = 10_570;
const BIT_CLOCKS: u64 = 16;

/// The worst that `trial` gives on each type, in microseconds, must be within `limit`.
fn check(limit: f64, trial: fn(&mut Simulator, u64, bool) -> u64) {
    let mut too_slow = Vec::new();
    for name in Personality::all().map(Personality::name) {
        let mut terminal = start(&format!("terminal={name} baud=921600"));
        terminal.pins().force(Input::DsrN, Some(true));
        let leads = LEADS.step_by(LEAD_STEP).zip([true, false].into_iter().cycle());
        let worst = leads.map(|(lead, dcd_n)| trial(&mut terminal, lead, dcd_n)).max().unwrap();
        let microseconds = 1e6 * worst as f64 / f64::from(terminal.clock_hz());
        println!("{name}: {microseconds:.0} of {limit} microseconds");
        too_slow.extend((microseconds > limit).then_some(name));
    }
    assert_eq!(too_slow, [""; 0]);
}

/// A wait that shifts a trial against the firmware's idle loop.
fn any_phase(seed: u64) -> u64 {
    fastrand::Rng::with_seed(seed).u64(..1000)
}

/// Runs until `happened`, and returns the time.
fn time_of(terminal: &mut Simulator, mut happened: impl FnMut(&mut Simulator) -> bool) -> u64 {
    for _ in 0..10_000 {
        if happened(terminal) {
            return terminal.cycles();
        }
        terminal.step(STEP);
    }
    panic!("it does not happen");
}

fn cells_with(terminal: &mut Simulator, character: u8) -> usize {
    let cells = terminal.pins().memory(Memory::Display).as_chunks().0;
    let cells = cells[TABLE_ENTRIES.into()..].iter().map(|&cell| u16::from_ne_bytes(cell));
    cells.filter(|cell| cell & GLYPH == character.into()).count()
}

#[test]
fn a_character_is_in_display_ram_within_100_microseconds_of_its_stop_bit() {
    check(100.0, |terminal, lead, dcd_n| {
        // It is the first on its row, which must be filled for it. In time the screen scrolls.
        terminal.send(b"\r\n").unwrap();
        let character = (b'!'..b'~').find(|&code| cells_with(terminal, code) == 0).unwrap();
        let stop_bit = terminal.cycles() + LEADS.end + any_phase(lead);
        let mut events = [(stop_bit - lead, true), (stop_bit - 9 * BIT_CLOCKS, false)];
        events.sort();
        for (time, is_dcd) in events {
            terminal.step(time - terminal.cycles());
            match is_dcd {
                true => terminal.pins().force(Input::DcdN, Some(dcd_n)),
                false => terminal.host().queue(&[character]),
            }
        }
        time_of(terminal, |terminal| cells_with(terminal, character) > 0) - stop_bit
    });
}

#[test]
fn a_key_is_on_the_line_within_a_millisecond_of_its_last_scan_code() {
    check(1000.0, |terminal, lead, dcd_n| {
        terminal.step(any_phase(lead));
        terminal.pins().edges(Output::Txd);
        terminal.keyboard().queue(&KEY_K.press());
        terminal.step(SCAN_CODE_CLOCKS - STEP - lead);
        terminal.pins().force(Input::DcdN, Some(dcd_n));
        assert_eq!(terminal.keyboard().queued(), 1);
        let last_edge = time_of(terminal, |terminal| terminal.keyboard().queued() == 0) - STEP;
        terminal.keyboard().queue(&KEY_K.release());
        terminal.settle().unwrap();
        assert!(terminal.host().take_received().eq_ignore_ascii_case(b"k"));
        terminal.pins().edges(Output::Txd)[0].0 - last_edge
    });
}
