//! Both back ends get the same levels, and must give the same on every pin and clock.

use std::num::NonZeroU32;

use dotclock_map::DOT_CLOCK_HZ;
use dotclock_signals::{MEMORIES, PROBES, sample};
use dotclock_sim::settings::Setting;
use dotclock_sim::{Output, Raster, Video};

use crate::stimulus::Stimulus;

const CLOCKS: usize = if cfg!(feature = "full") { 8_000_000 } else { 800_000 };

/// What came of a stimulus.
#[derive(Default)]
pub struct Trace {
    /// The output pins after each clock.
    pub outputs: Vec<u32>,
    /// The picture's pins after each dot.
    pub samples: Vec<u32>,
    /// Every probe whenever an input changes, and every memory at the end.
    insides: Vec<u32>,
}

impl Trace {
    /// Where the pins first differ.
    pub fn difference(&self, other: &Self) -> Option<String> {
        let first = |what, ours: &[u32], theirs: &[u32]| {
            let at =
                (0..ours.len().max(theirs.len())).find(|&at| ours.get(at) != theirs.get(at))?;
            Some(format!("on {what} {at}, {:x?} is not {:x?}", ours.get(at), theirs.get(at)))
        };
        first("clock", &self.outputs, &other.outputs).or(first(
            "dot",
            &self.samples,
            &other.samples,
        ))
    }
}

/// Each run ends when any output changes, so the outputs are known for every clock.
macro_rules! tracer {
    ($name:ident, $gateware:ty) => {
        pub fn $name(stimulus: &Stimulus) -> Trace {
            let pixel_hz = NonZeroU32::new(Raster::VGA.dot_clock_hz);
            let pixel_hz = pixel_hz.filter(|_| stimulus.video == Video::Vga);
            let mut gateware = <$gateware>::new(NonZeroU32::new(DOT_CLOCK_HZ).unwrap(), pixel_hz);
            for (number, words) in stimulus.memories.iter().enumerate() {
                gateware.words_mut(number)[..words.len()].copy_from_slice(words);
            }
            let (mut trace, mut end) = (Trace::default(), 0);
            for levels in stimulus.levels.chunk_by(u32::eq) {
                end += levels.len();
                while trace.outputs.len() < end {
                    let (before, left) = (gateware.outputs(), (end - trace.outputs.len()) as u32);
                    // Before the first clock, the outputs are not known.
                    let left = if trace.outputs.is_empty() { 1 } else { left };
                    let clocks = gateware.run_wide(levels[0], !0, left, Some(&mut trace.samples));
                    trace.outputs.extend((1..clocks).map(|_| before).chain([gateware.outputs()]));
                }
                trace.insides.extend((0..PROBES.len()).map(|number| gateware.flip_flop(number)));
            }
            let bytes = (0..MEMORIES.len()).flat_map(|number| gateware.words(number));
            trace.insides.extend(bytes.map(|&byte| u32::from(byte)));
            trace
        }
    };
}

tracer!(verilated, dotclock_verilated::Gateware);
tracer!(translated, dotclock_translated::Gateware);

fn every_type_agrees(video: Video) {
    let mut moved = 0;
    for (seed, terminal) in (0..).zip(Setting::find("terminal").unwrap().choices()) {
        let stimulus = Stimulus::random(terminal, video, CLOCKS, seed);
        let (ours, truth) = (translated(&stimulus), verilated(&stimulus));
        assert_eq!(ours.difference(&truth), None, "{terminal}");
        assert!(ours.insides == truth.insides, "{terminal} differs inside");
        let lit = truth.samples.iter().filter(|&&pins| pins as u8 & sample::VIDEO != 0).count();
        assert!(lit > 100, "{terminal} has lit only {lit} dots");
        moved = truth.outputs.windows(2).fold(moved, |moved, pair| moved | (pair[0] ^ pair[1]));
    }
    use Output::*;
    for pin in [Txd, RtsN, DtrN, Ps2ClockLow, Beeper, FlashCsN, FlashSck, Bell, Waiting] {
        assert!(moved & pin.mask() != 0, "the stimulus never moves {pin:?}");
    }
}

#[test]
fn every_type_gives_the_same_pins_on_the_native_raster() {
    every_type_agrees(Video::Native);
}

#[test]
fn every_type_gives_the_same_pins_on_vga() {
    every_type_agrees(Video::Vga);
}

/// A flip-flop that is wrongly said to rest would wake all the others on every clock.
#[test]
fn what_is_said_to_rest_sleeps_through_most_clocks_of_an_idle_terminal() {
    let stimulus = Stimulus::random("z29", Video::Native, 16, 0);
    let mut gateware =
        dotclock_translated::Gateware::new(NonZeroU32::new(DOT_CLOCK_HZ).unwrap(), None);
    for (number, words) in stimulus.memories.iter().enumerate() {
        gateware.words_mut(number)[..words.len()].copy_from_slice(words);
    }
    use dotclock_sim::Input::*;
    let idle = [Rxd, AuxRxd, Ps2Clock, Ps2Data, FlashMiso].map(|pin| pin.mask()).iter().sum();
    gateware.run_wide(idle, 0, 1_000_000, None);
    let before = gateware.wakings();
    gateware.run_wide(idle, 0, 1_000_000, None);
    let wakings = gateware.wakings() - before;
    assert!(wakings < 150_000, "{wakings} in a million clocks");
}
