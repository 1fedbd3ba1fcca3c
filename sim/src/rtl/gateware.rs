//! The gateware behind the pins, from one back end or the other.

use std::num::NonZeroU32;

use crate::Backend;

/// One powered-up FPGA. `dotclock_translated::Gateware` describes the methods.
pub enum Gateware {
    /// Compiled by Verilator.
    #[cfg(not(target_family = "wasm"))]
    Verilated(dotclock_verilated::Gateware),
    /// Written by the Rust back end.
    Translated(dotclock_translated::Gateware),
}

macro_rules! either {
    ($gateware:expr, $inner:ident => $work:expr) => {
        match $gateware {
            #[cfg(not(target_family = "wasm"))]
            Gateware::Verilated($inner) => $work,
            Gateware::Translated($inner) => $work,
        }
    };
}

impl Gateware {
    /// The native build or, given a pixel clock, the VGA build.
    pub fn new(backend: Backend, cpu_hz: NonZeroU32, pixel_hz: Option<NonZeroU32>) -> Self {
        match backend {
            #[cfg(not(target_family = "wasm"))]
            Backend::Verilator => {
                Self::Verilated(dotclock_verilated::Gateware::new(cpu_hz, pixel_hz))
            }
            _ => Self::Translated(dotclock_translated::Gateware::new(cpu_hz, pixel_hz)),
        }
    }

    /// Runs up to `clocks`, until one of the `watched` outputs changes. Gives how many they were.
    pub fn run_wide(
        &mut self,
        inputs: u32,
        watched: u32,
        clocks: u32,
        samples: Option<&mut Vec<u32>>,
    ) -> u32 {
        either!(self, inner => inner.run_wide(inputs, watched, clocks, samples))
    }

    /// In the VGA build, runs the next dot alone, unless the CPU's clock comes first.
    pub fn run_dot_wide(&mut self) -> Option<u32> {
        either!(self, inner => inner.run_dot_wide())
    }

    /// The output pins after the last clock.
    pub fn outputs(&self) -> u32 {
        either!(self, inner => inner.outputs())
    }

    /// The flip-flop at this place in [`dotclock_signals::PROBES`].
    pub fn flip_flop(&self, number: usize) -> u32 {
        either!(self, inner => inner.flip_flop(number))
    }

    /// The memory at this place in [`dotclock_signals::MEMORIES`].
    pub fn words(&self, number: usize) -> &[u8] {
        either!(self, inner => inner.words(number))
    }

    /// The same, to be changed.
    pub fn words_mut(&mut self, number: usize) -> &mut [u8] {
        either!(self, inner => inner.words_mut(number))
    }
}
