//! The gateware as Verilator compiles it: pins, clocks, and a look at a few signals inside.
//!
//! This is all of the simulator's `unsafe` code.

#![warn(missing_docs)]

mod usb;

use std::ffi::c_void;
use std::num::NonZeroU32;
use std::ptr;
use std::sync::{Mutex, PoisonError};

// These were released as this crate's own, and cargo-semver-checks, which reads the documentation,
// does not follow a re-export into another crate.
#[cfg(doc)]
#[path = "../../signals/src/lib.rs"]
mod dotclock_signals;
pub use dotclock_signals::{Input, Memory, Output, Probe, sample};
pub use usb::UsbHost;

/// What the Verilator that compiled the gateware says to `--version`.
pub const VERILATOR_VERSION: &str = env!("VERILATOR_VERSION");

#[repr(C)]
struct Run {
    inputs: u32,
    watched: u32,
    outputs: u32,
    clocks: u64,
    samples: *mut u32,
    sample_count: usize,
}

#[repr(C)]
struct Words {
    first: *mut c_void,
    bytes_each: usize,
    count: usize,
}

unsafe extern "C" {
    safe fn dotclock_new(cpu_hz: u32, pixel_hz: u32) -> *mut c_void;
    fn dotclock_delete(model: *mut c_void);
    fn dotclock_run(model: *mut c_void, run: *mut Run);
    fn dotclock_run_dot(model: *mut c_void) -> i64;
    fn dotclock_memory(model: *mut c_void, which: u32) -> Words;
    fn dotclock_probe(model: *mut c_void, which: u32) -> u32;
}

/// Verilator keeps a global list of its models.
static MAKING_OR_DELETING: Mutex<()> = Mutex::new(());

/// One powered-up FPGA, with its memories still empty.
pub struct Gateware {
    model: *mut c_void,
    outputs: u32,
    dots_per_clock: usize,
}

impl Gateware {
    /// The native build or, given a pixel clock, the VGA build. Only the clocks' ratio matters.
    pub fn new(cpu_hz: NonZeroU32, pixel_hz: Option<NonZeroU32>) -> Self {
        let _only_one = MAKING_OR_DELETING.lock().unwrap_or_else(PoisonError::into_inner);
        let pixel_hz = pixel_hz.map_or(0, NonZeroU32::get);
        let model = dotclock_new(cpu_hz.get(), pixel_hz);
        Self { model, outputs: 0, dots_per_clock: (pixel_hz / cpu_hz) as usize + 1 }
    }

    /// Runs up to `clocks` with these `inputs`, until one of the `watched` outputs changes, and
    /// returns how many that were. It adds a [`sample`] for each dot to `samples`.
    pub fn run(
        &mut self,
        inputs: u32,
        watched: u32,
        clocks: u32,
        samples: Option<&mut Vec<u8>>,
    ) -> u32 {
        let mut wide = Vec::new();
        let clocks = self.run_wide(inputs, watched, clocks, samples.is_some().then_some(&mut wide));
        if let Some(samples) = samples {
            samples.extend(wide.iter().map(|&sample| sample as u8));
        }
        clocks
    }

    /// The same, with all of [`sample::PINS`] in each sample.
    pub fn run_wide(
        &mut self,
        inputs: u32,
        watched: u32,
        clocks: u32,
        mut samples: Option<&mut Vec<u32>>,
    ) -> u32 {
        let room = samples.as_mut().map_or(ptr::null_mut(), |samples| {
            samples.reserve(clocks as usize * self.dots_per_clock);
            samples.spare_capacity_mut().as_mut_ptr().cast()
        });
        let outputs = self.outputs;
        let mut run =
            Run { inputs, watched, outputs, clocks: clocks.into(), samples: room, sample_count: 0 };
        // SAFETY: the model is alive, and there is room for every dot that can fall due.
        unsafe { dotclock_run(self.model, &mut run) };
        if let Some(samples) = samples {
            // SAFETY: the shim has written that many.
            unsafe { samples.set_len(samples.len() + run.sample_count) };
        }
        self.outputs = run.outputs;
        run.clocks as u32
    }

    /// In the VGA build, runs the next dot alone and returns its [`sample`], unless the CPU's
    /// clock comes first.
    pub fn run_dot(&mut self) -> Option<u8> {
        self.run_dot_wide().map(|sample| sample as u8)
    }

    /// The same, with all of [`sample::PINS`].
    pub fn run_dot_wide(&mut self) -> Option<u32> {
        // SAFETY: the model is alive.
        u32::try_from(unsafe { dotclock_run_dot(self.model) }).ok()
    }

    /// The output pins after the last clock.
    pub fn outputs(&self) -> u32 {
        self.outputs
    }

    /// The value of a flip-flop.
    pub fn probe(&self, probe: Probe) -> u32 {
        self.flip_flop(probe as usize)
    }

    /// A memory's words, in the host's byte order.
    pub fn memory(&self, memory: Memory) -> &[u8] {
        let words = self.words(memory as usize);
        &words[..memory.length_within(words.len())]
    }

    /// The same, to load an image or to plant a fault.
    pub fn memory_mut(&mut self, memory: Memory) -> &mut [u8] {
        let words = self.words_mut(memory as usize);
        let length = memory.length_within(words.len());
        &mut words[..length]
    }

    /// As [`Self::probe`], for any place in [`dotclock_signals::PROBES`].
    pub fn flip_flop(&self, number: usize) -> u32 {
        // SAFETY: the model is alive.
        unsafe { dotclock_probe(self.model, number as u32) }
    }

    /// As [`Self::memory`], for any place in [`dotclock_signals::MEMORIES`].
    pub fn words(&self, number: usize) -> &[u8] {
        // SAFETY: the words are integers in the model, which changes only through `&mut self`.
        unsafe { &*self.find_words(number) }
    }

    /// The same, to be changed.
    pub fn words_mut(&mut self, number: usize) -> &mut [u8] {
        // SAFETY: as above, and every word fills its integer, so any bytes are valid.
        unsafe { &mut *self.find_words(number) }
    }

    fn find_words(&self, number: usize) -> *mut [u8] {
        assert!(number < dotclock_signals::MEMORIES.len(), "there is no memory {number}");
        // SAFETY: the model is alive.
        let words = unsafe { dotclock_memory(self.model, number as u32) };
        ptr::slice_from_raw_parts_mut(words.first.cast(), words.bytes_each * words.count)
    }
}

impl Drop for Gateware {
    fn drop(&mut self) {
        let _only_one = MAKING_OR_DELETING.lock().unwrap_or_else(PoisonError::into_inner);
        // SAFETY: the model is alive, and is not used again.
        unsafe { dotclock_delete(self.model) }
    }
}
