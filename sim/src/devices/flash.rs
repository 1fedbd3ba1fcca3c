//! A serial NOR flash chip, after the W25Q128JV.

use std::ops::Range;

use dotclock_map::memory::{FLASH_SECTOR_BYTES, FLASH_SETTINGS_BYTES};

use crate::Board;

const PROGRAM: u8 = 0x02;
const READ: u8 = 0x03;
const WRITE_DISABLE: u8 = 0x04;
const READ_STATUS: u8 = 0x05;
const WRITE_ENABLE: u8 = 0x06;
const ERASE_SECTOR: u8 = 0x20;
const WAKE: u8 = 0xab;
const SLEEP: u8 = 0xb9;

/// BP0 to BP2, in the status register.
const BLOCK_PROTECT: u8 = 0x1c;

const PAGE_BYTES: usize = 256;
const WAKE_MICROSECONDS: u64 = 3;
const PROGRAM_MICROSECONDS: u64 = 400;
const ERASE_MICROSECONDS: u64 = 45_000;

/// It starts asleep, as an FPGA leaves it. Programming only clears bits and stays within a page,
/// erasing sets a whole sector, both need a write enable, and while either goes on the chip
/// answers nothing but a request for its status.
#[derive(Debug)]
#[non_exhaustive]
pub struct FlashChip {
    /// If set, the chip is dead and its output stays at this level.
    pub stuck_at: Option<bool>,
    /// How many erases and programs it has begun.
    pub writes: usize,
    /// Its block protection covers all of it: it ignores erases and programs, and says why only in
    /// its status.
    pub protected: bool,
    /// How long it takes to wake. The W25Q128JV needs 3, and some other chips 30.
    pub wake_microseconds: u64,
    bytes: Vec<u8>,
    settings: Range<usize>,
    clock_hz: u64,
    awake_at: Option<u64>,
    write_enabled: bool,
    /// What has come in since it was selected. For a read, only the first four bytes.
    command: Vec<u8>,
    count: usize,
    last_write: Option<Write>,
}

#[derive(Debug)]
struct Write {
    time: Range<u64>,
    start: usize,
    before: Vec<u8>,
}

impl FlashChip {
    pub(crate) fn new(board: &Board, settings_area: &[u8], works: bool) -> Self {
        let start = board.settings_address as usize;
        let settings = start..start + FLASH_SETTINGS_BYTES as usize;
        let mut bytes = board.boot_flash.clone().unwrap_or_default();
        bytes.resize(
            bytes.len().max(settings.end).next_multiple_of(FLASH_SECTOR_BYTES as usize),
            0xff,
        );
        bytes[settings.clone()].copy_from_slice(settings_area);
        Self {
            stuck_at: (!works).then_some(true),
            writes: 0,
            protected: false,
            wake_microseconds: WAKE_MICROSECONDS,
            bytes,
            settings,
            clock_hz: board.clock_hz.into(),
            awake_at: None,
            write_enabled: false,
            command: Vec::new(),
            count: 0,
            last_write: None,
        }
    }

    /// The settings area as it would be found if the power failed at clock `now`. An erase or a
    /// program that is under way has then changed only some of its bits.
    pub fn settings_area(&self, now: u64) -> Vec<u8> {
        let mut area = self.bytes[self.settings.clone()].to_vec();
        let Some(write) = self.last_write.as_ref().filter(|write| write.time.contains(&now)) else {
            return area;
        };
        let progress = (now - write.time.start) * 256 / (write.time.end - write.time.start);
        for (address, before) in (write.start..).zip(&write.before) {
            // Each bit has its own moment, scattered by a multiplicative hash.
            let is_late = |bit: &usize| {
                ((address * 8 + bit) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 56 >= progress
            };
            let late_bits = (0..8).filter(is_late).fold(0, |mask, bit| mask | 1 << bit);
            if self.settings.contains(&address) {
                let byte = &mut area[address - self.settings.start];
                *byte = *byte & !late_bits | before & late_bits;
            }
        }
        area
    }

    /// Writes to it from outside, as a programmer does. It grows if need be.
    pub fn overwrite(&mut self, address: usize, bytes: &[u8]) {
        self.bytes.resize(self.bytes.len().max(address + bytes.len()), 0xff);
        self.bytes[address..][..bytes.len()].copy_from_slice(bytes);
    }

    /// Its select line has gone high in the middle of a byte, which cancels the command.
    pub(crate) fn cancel(&mut self) {
        self.command.clear();
        self.count = 0;
    }

    /// The byte that it sends while it takes the next one.
    pub(crate) fn output(&self, now: u64) -> u8 {
        match (self.stuck_at, self.command.first()) {
            (Some(false), _) => 0,
            (None, Some(&READ_STATUS)) => {
                u8::from(self.is_busy(now))
                    | u8::from(self.write_enabled || self.is_busy(now)) << 1
                    | if self.protected { BLOCK_PROTECT } else { 0 }
            }
            (None, Some(&READ)) if self.count >= 4 => {
                *self.bytes.get(self.address() + self.count - 4).unwrap_or(&0xff)
            }
            _ => 0xff,
        }
    }

    pub(crate) fn input(&mut self, byte: u8, now: u64) {
        if self.count == 0 {
            let awake = self.awake_at.is_some_and(|time| now >= time);
            let listens =
                if awake { byte == READ_STATUS || !self.is_busy(now) } else { byte == WAKE };
            self.command.push(if listens && self.stuck_at.is_none() { byte } else { 0 });
        } else if self.count < 4 || self.command[0] == PROGRAM {
            self.command.push(byte);
        }
        self.count += 1;
    }

    /// Its select line has gone high, which is when a command takes effect.
    pub(crate) fn release(&mut self, now: u64) {
        match self.command[..] {
            [WAKE, ..] => {
                self.awake_at = self.awake_at.or(Some(now + self.clocks(self.wake_microseconds)))
            }
            [SLEEP] => self.awake_at = None,
            [WRITE_ENABLE] => self.write_enabled = true,
            [WRITE_DISABLE] => self.write_enabled = false,
            [ERASE_SECTOR, _, _, _] if self.count == 4 => {
                if let Some(sector) =
                    self.begin_write(FLASH_SECTOR_BYTES as usize, ERASE_MICROSECONDS, now)
                {
                    self.bytes[sector].fill(0xff);
                }
            }
            [PROGRAM, _, _, _, _, ..] => {
                if let Some(page) = self.begin_write(PAGE_BYTES, PROGRAM_MICROSECONDS, now) {
                    for (address, byte) in (self.address()..).zip(&self.command[4..]) {
                        self.bytes[page.start + address % PAGE_BYTES] &= byte;
                    }
                }
            }
            _ => {}
        }
        self.cancel();
    }

    fn begin_write(&mut self, size: usize, microseconds: u64, now: u64) -> Option<Range<usize>> {
        let start = self.address() / size * size;
        let enabled = std::mem::take(&mut self.write_enabled) && !self.protected;
        let before = self.bytes.get(start..start + size).filter(|_| enabled)?.to_vec();
        self.last_write = Some(Write { time: now..now + self.clocks(microseconds), start, before });
        self.writes += 1;
        Some(start..start + size)
    }

    fn address(&self) -> usize {
        self.command[1..4].iter().fold(0, |address, &byte| address << 8 | usize::from(byte))
    }

    fn is_busy(&self, now: u64) -> bool {
        self.last_write.as_ref().is_some_and(|write| now < write.time.end)
    }

    fn clocks(&self, microseconds: u64) -> u64 {
        (microseconds * self.clock_hz).div_ceil(1_000_000)
    }
}
