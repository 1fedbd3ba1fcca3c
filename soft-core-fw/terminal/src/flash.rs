//! The SPI flash chip. The sections are those of Winbond's W25Q128JV data sheet; the boards' other
//! chips have the same commands.
//!
//! While it erases or programs, the chip ignores every command but the one for its status (7.1.1),
//! and what is then read looks like blank flash. It goes on through a reset of the FPGA.

use dotclock_map::Register;

use crate::Hardware;

const PROGRAM_PAGE: u8 = 0x02;
const READ: u8 = 0x03;
const READ_STATUS: u8 = 0x05;
const WRITE_ENABLE: u8 = 0x06;
const ERASE_SECTOR: u8 = 0x20;
const RELEASE_POWER_DOWN: u8 = 0xab;

/// One program command stays within an aligned page of this size.
pub const PAGE_BYTES: usize = 256;
/// A byte takes 16 clocks, so these take 32 microseconds or more on any clock up to 32 MHz. The
/// W25Q128JV wakes in 3 (tRES1), and some others in 30.
const WAKING_BYTES: usize = 64;

/// The first status register (7.1).
#[derive(Clone, Copy)]
pub struct Status(u8);

impl Status {
    /// Nothing drives the line, and its pull-up gives all ones.
    pub fn is_absent(self) -> bool {
        self.0 == 0xff
    }

    /// An erase or a program is under way.
    pub fn is_busy(self) -> bool {
        self.0 & 0x01 != 0 && !self.is_absent()
    }

    /// A block protect bit is set (7.1.3). The chip then ignores writes to a part of itself, or all.
    pub fn is_protected(self) -> bool {
        self.0 & 0x1c != 0 && !self.is_absent()
    }
}

/// The chip, on a borrowed bus.
pub struct Flash<'a, H>(pub &'a mut H);

impl<H: Hardware> Flash<'_, H> {
    /// The FPGA leaves the chip asleep. It takes commands once this returns.
    pub fn wake(&mut self) {
        self.begin(RELEASE_POWER_DOWN);
        self.end();
        for _ in 0..WAKING_BYTES {
            self.exchange(0);
        }
    }

    pub fn status(&mut self) -> Status {
        self.begin(READ_STATUS);
        let status = self.exchange(0);
        self.end();
        Status(status)
    }

    /// The chip must not be busy.
    pub fn read(&mut self, address: u32, buffer: &mut [u8]) {
        self.begin_at(READ, address);
        // Each byte is on its way while the one before is stored.
        self.0.write(Register::Spi, 0);
        for byte in buffer {
            let received = self.0.read(Register::Spi);
            self.0.write(Register::Spi, 0);
            *byte = received as u8;
        }
        self.end();
    }

    /// Starts to set a sector to all ones. The chip must not be busy, and then is.
    pub fn erase(&mut self, address: u32) {
        self.write(ERASE_SECTOR, address, &[]);
    }

    /// Starts to clear bits within one page. The chip must not be busy, and then is.
    pub fn program(&mut self, address: u32, bytes: &[u8]) {
        self.write(PROGRAM_PAGE, address, bytes);
    }

    fn write(&mut self, command: u8, address: u32, bytes: &[u8]) {
        self.begin(WRITE_ENABLE);
        self.end();
        self.begin_at(command, address);
        for &byte in bytes {
            self.exchange(byte);
        }
        self.end();
    }

    fn begin_at(&mut self, command: u8, address: u32) {
        self.begin(command);
        for shift in [16, 8, 0] {
            self.exchange((address >> shift) as u8);
        }
    }

    fn begin(&mut self, command: u8) {
        self.0.write(Register::SpiSelect, 1);
        self.exchange(command);
    }

    fn exchange(&mut self, byte: u8) -> u8 {
        self.0.write(Register::Spi, byte as u16);
        self.0.read(Register::Spi) as u8
    }

    fn end(&mut self) {
        self.0.write(Register::SpiSelect, 0);
    }
}
