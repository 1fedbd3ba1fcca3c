//! The fields of the USB host's registers.
//!
//! The host does one transaction at a time, and keeps the bus alive in between. Everything else,
//! from the bus reset to the meaning of a report, is the firmware's job.

/// The clock that times the bits on the wire. It must be within 500 ppm of this.
pub const BIT_CLOCK_HZ: u32 = 12_000_000;
/// The clock that samples the lines. It must be within 0.25% of this.
pub const SAMPLE_CLOCK_HZ: u32 = 48_000_000;
/// The most data in a packet that is received.
pub const PACKET_BYTES: usize = 64;

/// The bits of [`crate::Extension::UsbPort`].
pub mod port {
    /// Holds both lines low: a bus reset.
    pub const RESET: u16 = 1 << 0;
    /// Marks the start of a frame every millisecond, without which a device goes to sleep.
    pub const FRAMES: u16 = 1 << 1;
    /// What is plugged in is a low-speed device.
    pub const LOW_SPEED: u16 = 1 << 2;
    /// What is plugged in is a PS/2 keyboard, so the lines are lent to the PS/2 port.
    pub const PS2: u16 = 1 << 3;
}

/// The fields of [`crate::Extension::UsbToken`].
pub mod token {
    /// The device's address.
    pub const ADDRESS: u16 = 0x007f;
    /// The endpoint's number, four bits.
    pub const ENDPOINT_SHIFT: u32 = 7;
    /// One of the next four.
    pub const KIND: u16 = 3 << 11;
    /// Asks for a packet, and acknowledges it if it comes whole.
    pub const IN: u16 = 0 << 11;
    /// Sends the payload's eight bytes as a request.
    pub const SETUP: u16 = 1 << 11;
    /// Sends an empty DATA1 packet.
    pub const OUT_EMPTY: u16 = 2 << 11;
    /// Sends a DATA1 packet with the payload's first byte.
    pub const OUT_BYTE: u16 = 3 << 11;
    /// The device is a low-speed one behind a hub.
    pub const THROUGH_HUB: u16 = 1 << 13;
}

/// What can be written to [`crate::Extension::UsbAnswer`].
pub mod ask {
    /// For the [`super::status`].
    pub const STATUS: u16 = 0;
    /// For the next byte of the packet that the last transaction received.
    pub const BYTE: u16 = 1;
}

/// The fields of the host's status.
pub mod status {
    /// How many bytes followed the [`ANSWER`]. In a data packet, the last two are its CRC.
    pub const LENGTH: u16 = 0x007f;
    /// The transaction is not over, and [`LENGTH`] and [`ANSWER`] mean nothing yet.
    pub const BUSY: u16 = 1 << 7;
    /// The [`super::pid`] that the device answered with. Zero if it was silent or garbled.
    pub const ANSWER: u16 = 0x0f00;
    /// The level of D+.
    pub const D_PLUS: u16 = 1 << 12;
    /// The level of D-.
    pub const D_MINUS: u16 = 1 << 13;
    /// The device has let go of the lines at some time since [`super::port::FRAMES`] was set.
    pub const DETACHED: u16 = 1 << 14;
    /// Set in every answer of a USB host. A design without one answers zero.
    pub const PRESENT: u16 = 1 << 15;
}

/// The kinds of packet (USB 2.0, table 8-1).
pub mod pid {
    /// A token: data for the device follows.
    pub const OUT: u8 = 0x1;
    /// A token: the device may send data.
    pub const IN: u8 = 0x9;
    /// A token: a frame starts.
    pub const SOF: u8 = 0x5;
    /// A token: a request follows.
    pub const SETUP: u8 = 0xd;
    /// Data. It takes turns with [`DATA1`], so that a repeated packet can be told from a new one.
    pub const DATA0: u8 = 0x3;
    /// See [`DATA0`].
    pub const DATA1: u8 = 0xb;
    /// A handshake: the data has come whole.
    pub const ACK: u8 = 0x2;
    /// A handshake: not now.
    pub const NAK: u8 = 0xa;
    /// A handshake: never.
    pub const STALL: u8 = 0xe;
    /// Tells a hub to pass the next packet on at low speed.
    pub const PRE: u8 = 0xc;
}
