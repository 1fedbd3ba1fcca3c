//! The USB host's gateware, from one back end or the other.

use dotclock_signals::usb::Clock;

use crate::Options;

/// Its pins are those of [`dotclock_signals::usb`].
pub enum Controller {
    #[cfg(not(target_family = "wasm"))]
    Verilated(dotclock_verilated::UsbHost),
    Translated(dotclock_translated::UsbHost),
}

macro_rules! either {
    ($controller:expr, $inner:ident => $work:expr) => {
        match $controller {
            #[cfg(not(target_family = "wasm"))]
            Controller::Verilated($inner) => $work,
            Controller::Translated($inner) => $work,
        }
    };
}

impl Controller {
    /// The model engine has no USB host of its own, and takes the faster back end's.
    pub fn new(options: &Options) -> Self {
        match (options.engine, options.backend) {
            #[cfg(not(target_family = "wasm"))]
            (crate::Engine::Rtl, crate::Backend::Verilator) => Self::Verilated(Default::default()),
            _ => Self::Translated(Default::default()),
        }
    }

    /// Sets the inputs, and gives the outputs.
    pub fn settle(&mut self, inputs: u32) -> u32 {
        either!(self, host => host.settle(inputs))
    }

    /// Sets the inputs and makes a rising edge. Gives the outputs after it.
    #[inline]
    pub fn edge(&mut self, inputs: u32, clock: Clock) -> u32 {
        either!(self, host => host.edge(inputs, clock))
    }
}
