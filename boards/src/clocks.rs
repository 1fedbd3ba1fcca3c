//! How a board gets from its oscillator to the terminal's clocks.

use dotclock_hdl::Raster;
use dotclock_hdl::board::FractionalDivider;
use dotclock_map::{DOT_CLOCK_HZ, usb};

use crate::Variant;

/// Where a build's clocks start, in hertz.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Oscillator {
    /// The board's own.
    Own(u32),
    /// One that the user adds.
    External(u32),
}

impl Oscillator {
    /// Its frequency.
    pub fn hz(self) -> u32 {
        let (Self::Own(hz) | Self::External(hz)) = self;
        hz
    }
}

/// Makes clocks from the one named `from`. Each waits until all PLLs before it have locked.
pub enum Step {
    /// Its VCO runs at `from * multiply / divide`, and each output is the VCO over a divisor.
    Pll {
        /// The name of the clock that it starts from.
        from: &'static str,
        /// The reference divider.
        divide: u32,
        /// The feedback divider.
        multiply: u32,
        /// Each output's name and divisor.
        outputs: &'static [(&'static str, u32)],
    },
    /// A counter in logic, and a clock buffer behind it (iCE40).
    Counter {
        /// The name of the clock that it starts from.
        from: &'static str,
        /// How many of its periods make one.
        divisor: u32,
        /// The name of the clock that it makes.
        to: &'static str,
    },
    /// The chip's own divider by five (Gowin).
    Fifth {
        /// The name of the clock that it starts from.
        from: &'static str,
        /// The name of the clock that it makes.
        to: &'static str,
    },
    /// Only a clock buffer (iCE40).
    Buffer {
        /// The name of the clock that it starts from.
        from: &'static str,
        /// The name of the clock that it makes.
        to: &'static str,
    },
}

/// A step, or what only the builds with a USB host need.
#[derive(Clone, Copy)]
pub(crate) enum Stage {
    Step(&'static Step),
    /// A fractional divider in logic, and a clock buffer behind it.
    Divider {
        from: &'static str,
        to: &'static str,
        hz: u32,
    },
    /// A second oscillator, on the port `usb_oscillator`.
    Oscillator(u32),
}

/// Both of the USB host's clocks, each from a divider.
pub(crate) const fn usb_dividers(from: &'static str) -> [Stage; 2] {
    [
        Stage::Divider { from, to: "usb_clock", hz: usb::BIT_CLOCK_HZ },
        Stage::Divider { from, to: "usb_sample_clock", hz: usb::SAMPLE_CLOCK_HZ },
    ]
}

/// All the way from a build's oscillator to its clocks.
pub(crate) struct Plan {
    pub oscillator: Oscillator,
    pub stages: Vec<Stage>,
}

/// One clock of a build.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Clock {
    /// Its net in the top module.
    pub name: &'static str,
    /// What it would ideally be. A clock that is only a means to others is wanted as it is.
    pub wanted_hz: f64,
    /// What it is, with a perfect oscillator.
    pub actual_hz: f64,
    /// Whether it clocks any logic, and must so be timed.
    pub drives_logic: bool,
}

impl Clock {
    /// How far off it is, in parts per million.
    pub fn error_ppm(&self) -> f64 {
        (self.actual_hz / self.wanted_hz - 1.0) * 1e6
    }
}

impl Step {
    pub(crate) fn input(&self) -> &'static str {
        let (Self::Pll { from, .. }
        | Self::Counter { from, .. }
        | Self::Fifth { from, .. }
        | Self::Buffer { from, .. }) = self;
        from
    }

    /// The clocks that it makes, each as a multiple of its input.
    fn ratios(&self) -> Vec<(&'static str, f64)> {
        match *self {
            Self::Pll { divide, multiply, outputs, .. } => {
                let ratio = |divisor| f64::from(multiply) / f64::from(divide * divisor);
                outputs.iter().map(|&(name, divisor)| (name, ratio(divisor))).collect()
            }
            Self::Counter { divisor, to, .. } => vec![(to, 1.0 / f64::from(divisor))],
            Self::Fifth { to, .. } => vec![(to, 0.2)],
            Self::Buffer { to, .. } => vec![(to, 1.0)],
        }
    }
}

impl Variant {
    pub(crate) fn plan(&self) -> Plan {
        Plan { oscillator: self.oscillator, stages: self.steps.iter().map(Stage::Step).collect() }
    }

    /// Every clock, from the oscillator on.
    pub fn clocks(&self) -> Vec<Clock> {
        self.plan().clocks()
    }

    /// The true frequency of the clock of this name, if there is one.
    pub fn hz(&self, name: &str) -> Option<f64> {
        self.clocks().iter().find(|clock| clock.name == name).map(|clock| clock.actual_hz)
    }

    /// The CPU's clock, to the nearest hertz.
    pub fn cpu_hz(&self) -> u32 {
        self.hz("dot_clock").expect("every variant makes a dot clock").round() as u32
    }
}

impl Plan {
    pub fn clocks(&self) -> Vec<Clock> {
        let mut clocks = vec![self.describe("oscillator", self.oscillator.hz().into())];
        for stage in &self.stages {
            let outputs = match *stage {
                Stage::Step(step) => {
                    let input_hz = hz_of(&clocks, step.input());
                    step.ratios()
                        .into_iter()
                        .map(|(name, ratio)| (name, input_hz * ratio))
                        .collect()
                }
                Stage::Divider { from, to, hz } => {
                    let input_hz = hz_of(&clocks, from);
                    vec![(to, input_hz * FractionalDivider::nearest(f64::from(hz) / input_hz))]
                }
                Stage::Oscillator(hz) => vec![("usb_oscillator", hz.into())],
            };
            clocks.extend(outputs.into_iter().map(|(name, hz)| self.describe(name, hz)));
        }
        clocks
    }

    pub fn hz(&self, name: &str) -> f64 {
        hz_of(&self.clocks(), name)
    }

    /// The rate that a clock's logic must take. A divided clock's periods are uneven, and the
    /// shortest counts.
    pub fn peak_hz(&self, clock: &Clock) -> f64 {
        let input = self.stages.iter().find_map(|stage| match *stage {
            Stage::Divider { from, to, .. } if to == clock.name => Some(self.hz(from)),
            _ => None,
        });
        input.map_or(clock.actual_hz, |input_hz| input_hz / (input_hz / clock.actual_hz).floor())
    }

    fn describe(&self, name: &'static str, actual_hz: f64) -> Clock {
        let wanted_hz = match name {
            "dot_clock" => Some(DOT_CLOCK_HZ),
            "pixel_clock" => Some(Raster::VGA.dot_clock_hz),
            "bit_clock" => Some(5 * Raster::VGA.dot_clock_hz),
            "usb_clock" => Some(usb::BIT_CLOCK_HZ),
            "usb_sample_clock" => Some(usb::SAMPLE_CLOCK_HZ),
            _ => None,
        };
        let is_counted = |stage: &Stage| matches!(stage, Stage::Step(Step::Counter { from, .. }) | Stage::Divider { from, .. } if *from == name);
        Clock {
            name,
            wanted_hz: wanted_hz.map_or(actual_hz, f64::from),
            actual_hz,
            drives_logic: wanted_hz.is_some() || self.stages.iter().any(is_counted),
        }
    }
}

fn hz_of(clocks: &[Clock], name: &str) -> f64 {
    let clock = clocks.iter().find(|clock| clock.name == name);
    clock.expect("a step takes a clock that is made before it").actual_hz
}
