//! The USB host, which stands beside the terminal.

use dotclock_signals::usb::Clock;

#[allow(clippy::all, non_snake_case, unused)]
mod written {
    include!(concat!(env!("OUT_DIR"), "/usb.rs"));
}

/// One powered-up USB host. Its pins are those of [`dotclock_signals::usb`].
pub struct UsbHost(Box<written::Circuit>);

impl Default for UsbHost {
    fn default() -> Self {
        Self(written::Circuit::new())
    }
}

impl UsbHost {
    /// Sets the inputs, and gives the outputs.
    pub fn settle(&mut self, inputs: u32) -> u32 {
        self.0.set_inputs(inputs);
        self.0.outputs()
    }

    /// Sets the inputs and makes a rising edge. Gives the outputs after it.
    pub fn edge(&mut self, inputs: u32, clock: Clock) -> u32 {
        self.0.set_inputs(inputs);
        match clock {
            Clock::Bit => self.0.usb_clock(),
            Clock::Sample => self.0.usb_sample_clock(),
            _ => self.0.dot_clock(),
        }
        self.0.outputs()
    }
}
