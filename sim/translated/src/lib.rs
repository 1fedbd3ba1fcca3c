//! The gateware as the Rust back end writes it: pins, clocks, and a look at a few signals inside.
//!
//! [`Gateware`] has the methods of its namesake in `dotclock-verilated`, and gives the same pins
//! on every clock. It needs no C++, so it also runs as WebAssembly.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod usb;

use std::num::NonZeroU32;

pub use usb::UsbHost;

#[allow(clippy::all, non_snake_case, unused)]
mod native {
    include!(concat!(env!("OUT_DIR"), "/native.rs"));
}

#[allow(clippy::all, non_snake_case, unused)]
mod vga {
    include!(concat!(env!("OUT_DIR"), "/vga.rs"));
}

/// What the back end wrote for the native raster.
pub const NATIVE_SOURCE: &str = include_str!(concat!(env!("OUT_DIR"), "/native.rs"));

enum Build {
    Native(Box<native::Circuit>),
    Vga(Box<vga::Circuit>),
}

/// Both builds have the same methods.
macro_rules! either {
    ($build:expr, $circuit:ident => $work:expr) => {
        match $build {
            Build::Native($circuit) => $work,
            Build::Vga($circuit) => $work,
        }
    };
}

/// One powered-up FPGA, with its memories still empty.
pub struct Gateware {
    build: Build,
    outputs: u32,
    cpu_hz: i64,
    pixel_hz: i64,
    /// The two clocks keep their true ratio: a pixel is due whenever this passes the CPU's rate.
    phase: i64,
}

impl Gateware {
    /// The native build or, given a pixel clock, the VGA build. Only the clocks' ratio matters.
    pub fn new(cpu_hz: NonZeroU32, pixel_hz: Option<NonZeroU32>) -> Self {
        let build = match pixel_hz {
            Some(_) => Build::Vga(vga::Circuit::new()),
            None => Build::Native(native::Circuit::new()),
        };
        let pixel_hz = pixel_hz.map_or(0, NonZeroU32::get).into();
        Self { build, outputs: 0, cpu_hz: cpu_hz.get().into(), pixel_hz, phase: 0 }
    }

    /// Runs up to `clocks` with these `inputs`, until one of the `watched` outputs changes, and
    /// returns how many that were. It adds a sample for each dot to `samples`.
    pub fn run_wide(
        &mut self,
        inputs: u32,
        watched: u32,
        clocks: u32,
        mut samples: Option<&mut Vec<u32>>,
    ) -> u32 {
        let (has_pixel_clock, mut left) = (self.pixel_hz > 0, clocks);
        either!(&mut self.build, circuit => {
            let circuit = &mut **circuit;
            circuit.set_inputs(inputs);
            let before = circuit.outputs();
            while left > 0 && (circuit.outputs() ^ before) & watched == 0 {
                if has_pixel_clock {
                    self.phase += self.pixel_hz;
                    while self.phase >= self.cpu_hz {
                        self.phase -= self.cpu_hz;
                        circuit.pixel_clock();
                        if let Some(samples) = &mut samples {
                            samples.push(circuit.picture());
                        }
                    }
                }
                circuit.dot_clock();
                if !has_pixel_clock && let Some(samples) = &mut samples {
                    samples.push(circuit.picture());
                }
                left -= 1;
            }
            self.outputs = circuit.outputs();
        });
        clocks - left
    }

    /// In the VGA build, runs the next dot alone and returns its sample, unless the CPU's clock
    /// comes first.
    pub fn run_dot_wide(&mut self) -> Option<u32> {
        let Build::Vga(circuit) = &mut self.build else { return None };
        (self.phase + self.pixel_hz >= self.cpu_hz).then(|| {
            self.phase -= self.cpu_hz;
            circuit.pixel_clock();
            circuit.picture()
        })
    }

    /// The output pins after the last clock.
    pub fn outputs(&self) -> u32 {
        self.outputs
    }

    /// The value of the flip-flop at this place in `dotclock_signals::PROBES`.
    pub fn flip_flop(&self, number: usize) -> u32 {
        either!(&self.build, circuit => circuit.probe(number))
    }

    /// The words of the memory at this place in `dotclock_signals::MEMORIES`, in the host's byte
    /// order.
    pub fn words(&self, number: usize) -> &[u8] {
        either!(&self.build, circuit => circuit.memory(number))
    }

    /// The same, to be changed.
    pub fn words_mut(&mut self, number: usize) -> &mut [u8] {
        either!(&mut self.build, circuit => circuit.memory_mut(number))
    }

    /// On how many edges the flip-flops that mostly rest had to be evaluated.
    pub fn wakings(&self) -> u64 {
        either!(&self.build, circuit => circuit.wakings)
    }
}
