//! The requests that take a device from its reset to its work (USB 2.0, 9.1.2; HID 1.11, F.3).

use super::control::Pipe;
use super::descriptors::{Descriptors, Interface};
use super::request::{Request, descriptor};
use super::timer::Timer;

const HUB_CLASS: u8 = 9;
const CONFIGURATION_HEAD_BYTES: u16 = 9;
/// No more is asked of any descriptor, whatever length the device claims.
const LONGEST_DESCRIPTOR: u16 = 1024;
/// The specification gives a device 2 to take on its address.
const ADDRESS_RECOVERY_MS: u16 = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    Device,
    Address,
    ConfigurationHead,
    Configuration,
    Configure,
    // These go to each HID interface in turn, and may fail. Some keyboards stay mute without them,
    // even those to a mouse beside them, and some refuse them or never answer.
    Idle,
    Protocol,
    ReportDescriptor,
}

/// What a device has turned out to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Found {
    /// One with [`Enumeration::keyboards`].
    Keyboard,
    Hub,
    SomethingElse,
    /// It does not answer, or makes no sense.
    Faulty,
}

pub struct Enumeration {
    pipe: Pipe,
    configuration_bytes: u16,
    descriptors: Descriptors,
    step: Step,
    address: u8,
    configuration: u8,
    is_hub: bool,
    /// Which of the descriptors' interfaces is being set up.
    interface: u8,
}

impl Enumeration {
    pub const NONE: Self = Self {
        pipe: Pipe { device: 0, packet_bytes: 0 },
        configuration_bytes: 0,
        descriptors: Descriptors::NONE,
        step: Step::Device,
        address: 0,
        configuration: 0,
        is_hub: false,
        interface: 0,
    };

    /// Starts on the device that listens at address 0, and will be given `address`. `route` is
    /// what else its tokens need.
    pub fn begin(&mut self, address: u8, route: u16) {
        *self = Self::NONE;
        (self.pipe, self.address) = (Pipe::to(route), address);
    }

    pub fn address(&self) -> u8 {
        self.address
    }

    pub fn pipe(&self) -> Pipe {
        self.pipe
    }

    pub fn keyboards(&self) -> impl Iterator<Item = &Interface> {
        self.descriptors.interfaces().iter().filter(|interface| interface.endpoint != 0)
    }

    pub fn request(&self) -> Request {
        let (number, report_bytes) =
            self.current().map_or((0, 0), |it| (it.number, it.report_bytes));
        match self.step {
            Step::Device => Request::descriptor(descriptor::DEVICE, 8),
            Step::Address => Request::set_address(self.address),
            Step::ConfigurationHead => {
                Request::descriptor(descriptor::CONFIGURATION, CONFIGURATION_HEAD_BYTES)
            }
            Step::Configuration => {
                Request::descriptor(descriptor::CONFIGURATION, self.configuration_bytes)
            }
            Step::Configure => Request::set_configuration(self.configuration),
            Step::Idle => Request::set_idle(number),
            Step::Protocol => Request::set_boot_protocol(number),
            Step::ReportDescriptor => {
                Request::report_descriptor(number, report_bytes.clamp(1, LONGEST_DESCRIPTOR))
            }
        }
    }

    /// Takes each byte of the reply to that request.
    pub fn read(&mut self, byte: u8) {
        if self.step == Step::Configuration {
            self.descriptors.take(byte);
        }
    }

    /// Takes the start of the reply, or `None` if the request has failed.
    pub fn go_on(&mut self, reply: Option<&[u8; 8]>, timer: &mut Timer) -> Option<Found> {
        let at_keyboard = self.current().is_some_and(|interface| interface.endpoint != 0);
        self.step = match (self.step, reply) {
            (Step::Device, Some(&[_, descriptor::DEVICE, _, _, class, _, _, packet_bytes]))
                if matches!(packet_bytes, 8 | 16 | 32 | 64) =>
            {
                (self.is_hub, self.pipe.packet_bytes) = (class == HUB_CLASS, packet_bytes);
                Step::Address
            }
            (Step::Address, Some(_)) => {
                self.pipe.device |= self.address as u16;
                timer.start(ADDRESS_RECOVERY_MS);
                Step::ConfigurationHead
            }
            (
                Step::ConfigurationHead,
                Some(&[_, descriptor::CONFIGURATION, low, high, _, value, ..]),
            ) => {
                let claimed = u16::from_le_bytes([low, high]);
                self.configuration_bytes =
                    claimed.clamp(CONFIGURATION_HEAD_BYTES, LONGEST_DESCRIPTOR);
                self.configuration = value;
                Step::Configuration
            }
            (Step::Configuration, Some(_)) if self.is_hub || self.keyboards().next().is_some() => {
                Step::Configure
            }
            (Step::Configuration, Some(_)) if self.descriptors.is_whole() => {
                return Some(Found::SomethingElse);
            }
            (Step::Configure, Some(_)) if self.is_hub => return Some(Found::Hub),
            (Step::Configure, Some(_)) => Step::Idle,
            (Step::Idle, _) if at_keyboard => Step::Protocol,
            (Step::Idle | Step::Protocol, _) => Step::ReportDescriptor,
            (Step::ReportDescriptor, _) => {
                self.interface += 1;
                if self.current().is_none() {
                    return Some(Found::Keyboard);
                }
                Step::Idle
            }
            _ => return Some(Found::Faulty),
        };
        None
    }

    fn current(&self) -> Option<&Interface> {
        self.descriptors.interfaces().get(self.interface as usize)
    }
}
