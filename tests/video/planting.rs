//! Planting screens in the gateware's memories, and reading the dots that come of them.

use dotclock_map::row;
use dotclock_sim::{Dot, ExtraMemory, Frame, Memory, Options, Video};
use dotclock_test_support::Pair;

pub fn start(video: Video, settings: &[(&str, &str)]) -> Pair {
    start_with(Options::default().video(video), settings)
}

pub fn start_with(options: Options, settings: &[(&str, &str)]) -> Pair {
    let settings = [("status-line", "off"), ("baud", "921600")].iter().chain(settings);
    Pair::start(settings.fold(options, |options, (key, value)| options.set(key, value).unwrap()))
}

/// The eight dots of a cell on a scan line, the leftmost in bit 7.
pub fn dots(frame: &Frame, y: usize, column: usize) -> u8 {
    frame.line(y)[8 * column..][..8]
        .iter()
        .fold(0, |byte, &dot| byte << 1 | u8::from(dot != Dot::Dark))
}

/// Puts a screen straight into display RAM, since no one terminal type can write every cell.
pub fn fill(terminal: &mut Pair, entry: impl Fn(u16) -> u16, cell: impl Fn(u16) -> u16) {
    let words = terminal.rtl.rtl().unwrap().memory_mut(Memory::Display).as_chunks_mut::<2>().0;
    for number in 0..24 {
        words[usize::from(number)] =
            ((row::TABLE_ENTRIES + 80 * number) | entry(number)).to_ne_bytes();
    }
    for at in 0..24 * 80 {
        words[usize::from(row::TABLE_ENTRIES + at)] = cell(at).to_ne_bytes();
    }
}

/// Gives the cells of [`fill`] their ink.
pub fn fill_ink(terminal: &mut Pair, ink: impl Fn(u16) -> u16) {
    let plane = terminal.rtl.rtl().unwrap().extra_memory_mut(ExtraMemory::Ink);
    for at in 0..24 * 80 {
        plane.as_chunks_mut::<2>().0[usize::from(row::TABLE_ENTRIES + at)] =
            dotclock_map::ink::packed(ink(at)).to_ne_bytes();
    }
}
