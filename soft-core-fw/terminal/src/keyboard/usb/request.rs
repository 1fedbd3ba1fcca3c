//! The requests that we make (USB 2.0, 9.4 and 11.24.2; HID 1.11, 7.1 and 7.2).

/// Its eight bytes, two at a time: its type and code, value, index and length.
#[derive(Clone, Copy)]
pub struct Request(pub [u16; 4]);

// The bits of a request's type.
const TO_HOST: u8 = 0x80;
const CLASS: u8 = 0x20;
const DEVICE: u8 = 0;
const INTERFACE: u8 = 1;
const PORT: u8 = 3;

const GET_STATUS: u8 = 0;
const CLEAR_FEATURE: u8 = 1;
const SET_FEATURE: u8 = 3;
const SET_ADDRESS: u8 = 5;
const GET_DESCRIPTOR: u8 = 6;
const SET_CONFIGURATION: u8 = 9;
const SET_REPORT: u8 = 9;
const SET_IDLE: u8 = 10;
const SET_PROTOCOL: u8 = 11;

const OUTPUT_REPORT: u16 = 2 << 8;
const BOOT_PROTOCOL: u16 = 0;

/// The kinds of descriptor.
pub mod descriptor {
    pub const DEVICE: u8 = 1;
    pub const CONFIGURATION: u8 = 2;
    pub const INTERFACE: u8 = 4;
    pub const ENDPOINT: u8 = 5;
    pub const HID: u8 = 0x21;
    pub const REPORT: u8 = 0x22;
    pub const HUB: u8 = 0x29;
}

impl Request {
    pub const NONE: Self = Self([0; 4]);
    /// As much of it as comes in one packet.
    pub const HUB_DESCRIPTOR: Self =
        Self::new(TO_HOST | CLASS | DEVICE, GET_DESCRIPTOR, (descriptor::HUB as u16) << 8, 0, 8);

    const fn new(kind: u8, code: u8, value: u16, index: u8, length: u16) -> Self {
        Self([u16::from_le_bytes([kind, code]), value, index as u16, length])
    }

    pub const fn descriptor(kind: u8, length: u16) -> Self {
        Self::new(TO_HOST | DEVICE, GET_DESCRIPTOR, (kind as u16) << 8, 0, length)
    }

    pub const fn set_address(address: u8) -> Self {
        Self::new(DEVICE, SET_ADDRESS, address as u16, 0, 0)
    }

    pub const fn set_configuration(value: u8) -> Self {
        Self::new(DEVICE, SET_CONFIGURATION, value as u16, 0, 0)
    }

    /// Asks for reports only when something changes.
    pub const fn set_idle(interface: u8) -> Self {
        Self::new(CLASS | INTERFACE, SET_IDLE, 0, interface, 0)
    }

    pub const fn set_boot_protocol(interface: u8) -> Self {
        Self::new(CLASS | INTERFACE, SET_PROTOCOL, BOOT_PROTOCOL, interface, 0)
    }

    pub const fn report_descriptor(interface: u8, length: u16) -> Self {
        let value = (descriptor::REPORT as u16) << 8;
        Self::new(TO_HOST | INTERFACE, GET_DESCRIPTOR, value, interface, length)
    }

    /// One byte goes with it.
    pub const fn set_leds(interface: u8) -> Self {
        Self::new(CLASS | INTERFACE, SET_REPORT, OUTPUT_REPORT, interface, 1)
    }

    pub const fn port_status(port: u8) -> Self {
        Self::new(TO_HOST | CLASS | PORT, GET_STATUS, 0, port, 4)
    }

    pub const fn set_port_feature(port: u8, feature: u16) -> Self {
        Self::new(CLASS | PORT, SET_FEATURE, feature, port, 0)
    }

    pub const fn clear_port_feature(port: u8, feature: u16) -> Self {
        Self::new(CLASS | PORT, CLEAR_FEATURE, feature, port, 0)
    }

    pub const fn is_to_host(self) -> bool {
        self.0[0] as u8 & TO_HOST != 0
    }

    /// The most bytes that follow it, in either direction.
    pub const fn length(self) -> u16 {
        self.0[3]
    }
}
