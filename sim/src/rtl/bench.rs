//! The instruments: forcing and recording pins, looking inside, and planting faults.

use dotclock_signals::{ExtraMemory, ExtraProbe, Input, Memory, Output, Probe};

use super::Rtl;
use super::gateware::Gateware;

/// The faults that a test has planted, and the pins that it records.
#[derive(Default)]
pub struct Bench {
    forced_pins: u32,
    forced_levels: u32,
    recordings: Vec<(Output, Vec<(u64, bool)>)>,
    stuck_bits: Vec<(Memory, usize, u8)>,
}

impl Bench {
    /// `inputs`, with the forced pins at their forced levels.
    pub fn forced(&self, inputs: u32) -> u32 {
        inputs & !self.forced_pins | self.forced_levels & self.forced_pins
    }

    /// A stuck bit must be put back after every clock.
    pub fn longest_batch(&self) -> Option<u64> {
        (!self.stuck_bits.is_empty()).then_some(1)
    }

    /// Records the edges that a batch of clocks ended with, and puts the stuck bits back.
    pub fn after_batch(&mut self, gateware: &mut Gateware, outputs_before: u32, now: u64) {
        for (pin, edges) in &mut self.recordings {
            if (gateware.outputs() ^ outputs_before) & pin.mask() != 0 {
                edges.push((now, gateware.outputs() & pin.mask() != 0));
            }
        }
        for &(memory, byte, bits) in &self.stuck_bits {
            gateware.words_mut(memory as usize)[byte] |= bits;
        }
    }
}

impl Rtl {
    /// Holds an input at a level whatever is plugged into it, or with `None` lets it go.
    pub fn force(&mut self, pin: Input, level: Option<bool>) {
        let set = |bits: u32, on: bool| if on { bits | pin.mask() } else { bits & !pin.mask() };
        self.bench.forced_pins = set(self.bench.forced_pins, level.is_some());
        self.bench.forced_levels = set(self.bench.forced_levels, level == Some(true));
    }

    /// An output's level.
    pub fn output(&self, pin: Output) -> bool {
        self.gateware.outputs() & pin.mask() != 0
    }

    /// The clock and the new level of each edge of `pin` since the last call for it. The first
    /// call starts the recording.
    pub fn edges(&mut self, pin: Output) -> Vec<(u64, bool)> {
        match self.bench.recordings.iter_mut().find(|(recorded, _)| *recorded == pin) {
            Some((_, edges)) => std::mem::take(edges),
            None => {
                self.bench.recordings.push((pin, Vec::new()));
                Vec::new()
            }
        }
    }

    /// The value of a flip-flop inside.
    pub fn probe(&self, probe: Probe) -> u32 {
        self.gateware.flip_flop(probe as usize)
    }

    /// A memory's words, in the host's byte order.
    pub fn memory(&self, memory: Memory) -> &[u8] {
        let words = self.gateware.words(memory as usize);
        &words[..memory.length_within(words.len())]
    }

    /// The same, to be changed.
    pub fn memory_mut(&mut self, memory: Memory) -> &mut [u8] {
        let words = self.gateware.words_mut(memory as usize);
        let length = memory.length_within(words.len());
        &mut words[..length]
    }

    /// As [`Self::probe`], for the rest of the flip-flops.
    pub fn extra_probe(&self, probe: ExtraProbe) -> u32 {
        self.gateware.flip_flop(probe.number())
    }

    /// As [`Self::memory`], for the rest of the memories.
    pub fn extra_memory(&self, memory: ExtraMemory) -> &[u8] {
        self.gateware.words(memory.number())
    }

    /// The same, to be changed.
    pub fn extra_memory_mut(&mut self, memory: ExtraMemory) -> &mut [u8] {
        self.gateware.words_mut(memory.number())
    }

    /// Breaks a memory: these `bits` of this `byte` stay set from now on.
    pub fn stick_bits(&mut self, memory: Memory, byte: usize, bits: u8) {
        assert!(byte < self.memory(memory).len(), "{memory:?} has no byte {byte}");
        self.bench.stuck_bits.push((memory, byte, bits));
    }

    /// Puts a program at the start of program memory, as a bitstream would.
    pub fn load_program(&mut self, program: &[u8]) {
        for (memory, first) in [(Memory::ProgramEven, 0), (Memory::ProgramOdd, 1)] {
            let halfwords = program.as_chunks().0.iter().skip(first).step_by(2);
            for (word, &halfword) in
                self.memory_mut(memory).as_chunks_mut().0.iter_mut().zip(halfwords)
            {
                *word = u16::from_le_bytes(halfword).to_ne_bytes();
            }
        }
    }
}
