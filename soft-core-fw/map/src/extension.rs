//! The second bank of 32 registers, which follows [`crate::Register`]'s in the address space.

/// A register's number. Its address is [`crate::memory::EXTENSIONS`] plus four times that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[repr(u8)]
pub enum Extension {
    /// Write: which part of a long program memory the CPU sees. See [`mapping`].
    Mapping = 0,
    /// Write: what the USB host does with the lines between transactions. See [`crate::usb::port`].
    UsbPort = 4,
    /// Write: starts a transaction, unless one is under way. See [`crate::usb::token`].
    UsbToken = 5,
    /// Write: two more bytes, the low one first. The last eight are what a transaction sends.
    UsbPayload = 6,
    /// Write: one of [`crate::usb::ask`]. Read: the answer, or zero if there is no USB host.
    UsbAnswer = 7,

    /// Write: the [`crate::ink`] of every cell that is stored or filled from now on.
    /// Read: the ink of the cell that was last read, unless the engine has been started since.
    Ink = 16,
    /// Write: one of [`crate::ink::mode`].
    Colour = 17,
    /// Write: the address in the character memory, [`crate::font::address`], for the next.
    GlyphAddress = 18,
    /// Write: stores eight dots there. The CPU's next access to a register waits for that.
    GlyphDots = 19,
}

/// The fields of [`Extension::Mapping`], both in units of [`crate::image::PAGE_BYTES`].
///
/// Only the bare core has this register, and only while `boot_from_flash` is low.
pub mod mapping {
    /// The first page of the window. Addresses below it are never moved.
    pub const FIRST_PAGE: u16 = 0x007f;
    /// The lowest of nine bits that are added to the page of each address in the window.
    pub const OFFSET_SHIFT: u32 = 7;
}
