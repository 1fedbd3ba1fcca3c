//! The gateware's registers as plain software, wired straight to the devices. Sending takes no time.

use std::collections::VecDeque;

use dotclock_map::register::{self, beeper, line, received, status};
use dotclock_map::{Extension, Register};
use dotclock_terminal::Hardware;

use super::cells::{Cells, Job};
use crate::devices::{BAD_PARITY, Devices, LineFormat};
use crate::usb::Socket;
use crate::{Board, Display};

const REGISTER_COUNT: usize = Register::Blit as usize + 1;
const SPI_BYTE_CLOCKS: u64 = 16;
const USB_WRITE_CLOCKS: u64 = 4;

pub struct Registers {
    /// All that is plugged in.
    pub devices: Devices,
    /// The CPU's clocks since power-up, by estimate.
    pub now: u64,
    /// The `Frames` register.
    pub frames: u8,
    /// The receive ring, oldest first.
    pub ring: VecDeque<u16>,
    /// The port holds one byte, as the gateware's does.
    pub keyboard_byte: Option<u16>,
    /// The one byte that the auxiliary port holds.
    pub aux_byte: Option<u16>,
    /// The USB host is the gateware's own.
    pub usb: Option<Socket>,
    usb_answer: u16,
    /// Display RAM, and what goes with it.
    pub cells: Cells,
    clock_hz: u32,
    settings_address: u32,
    defaults: Vec<u8>,
    written: [u16; REGISTER_COUNT],
    ring_high: bool,
    overrun: bool,
    spi_byte: u8,
}

impl Registers {
    /// As after a reset, with these factory defaults.
    pub fn new(devices: Devices, board: &Board, defaults: &[u8]) -> Self {
        Self {
            devices,
            now: 0,
            frames: 0,
            ring: VecDeque::new(),
            keyboard_byte: None,
            aux_byte: None,
            usb: None,
            usb_answer: 0,
            clock_hz: board.clock_hz,
            settings_address: board.settings_address,
            defaults: defaults.to_vec(),
            cells: Cells::default(),
            written: [0; REGISTER_COUNT],
            ring_high: false,
            overrun: false,
            spi_byte: 0,
        }
    }

    /// What was last written to a register.
    pub fn get(&self, register: Register) -> u16 {
        self.written[register as usize]
    }

    /// All that decides the picture now.
    pub fn display(&self) -> Display {
        Display {
            cells: self.cells.cells(),
            video: self.get(Register::Video),
            cursor: self.get(Register::Cursor),
            window: self.get(Register::Window),
            line_25: self.get(Register::Line25),
            smooth: self.get(Register::Smooth),
            frames: self.frames,
        }
    }

    /// Whether a keyboard of either kind has something to say.
    pub fn keyboard_is_busy(&self) -> bool {
        let keyboard = &self.devices.keyboard;
        keyboard.is_busy() || self.usb.as_ref().is_some_and(|usb| usb.is_busy(keyboard))
    }

    /// The connector that the host's UART is on.
    pub fn host_connector(&self) -> usize {
        usize::from(self.get(Register::Line) & line::SWAP_PORTS != 0)
    }

    /// What the host port is set to.
    pub fn host_format(&self) -> LineFormat {
        LineFormat::of_registers(self.get(Register::Baud), self.get(Register::Line), self.clock_hz)
    }

    /// Lets up to `most` bytes come from the host, and one each from the printer and the keyboard.
    pub fn take_input(&mut self, most: usize) {
        let (host, mask) = (self.host_connector(), symbol_mask(self.get(Register::Line)));
        let room = usize::from(register::RING_BYTES) - self.ring.len();
        let (first, peer) = (self.ring.len(), &mut self.devices.peers[host]);
        self.ring.extend(peer.take_outgoing(most.min(room)).map(|symbol| symbol & mask));
        if let Some(entry) = self.ring.get_mut(first).filter(|_| self.overrun) {
            (*entry, self.overrun) = (*entry | received::OVERRUN, false);
        }
        let lost = peer.take_outgoing(most.saturating_sub(room)).count();
        self.overrun |= lost > 0;
        self.devices.lost += lost as u64;

        if self.aux_byte.is_none() {
            let mask = symbol_mask(self.get(Register::AuxLine));
            self.aux_byte =
                self.devices.peers[host ^ 1].take_outgoing(1).next().map(|symbol| symbol & mask);
        }
        let keyboard = &mut self.devices.keyboard;
        self.usb.iter_mut().for_each(|usb| usb.catch_up(self.now, keyboard));
        keyboard.advance(self.now);
        if let (None, Some(byte)) = (self.keyboard_byte, keyboard.next_byte()) {
            let flags = if keyboard.bad_parity > 0 { received::PARITY_ERROR } else { 0 };
            self.keyboard_byte = Some(u16::from(byte) | flags);
            keyboard.sent();
        }
        self.update_modem_lines();
    }

    /// Shows the devices RTS and DTR, as the `Line` register and the ring's level make them.
    pub fn update_modem_lines(&mut self) {
        let limit =
            if self.ring_high { register::RING_RESUME_LEVEL } else { register::RING_STOP_LEVEL };
        self.ring_high = self.ring.len() >= limit.into();
        let has = |bit| self.get(Register::Line) & bit != 0;
        let rts = has(line::RTS) && !(has(line::RTS_HANDSHAKE) && self.ring_high);
        let dtr = has(line::DTR) && !(has(line::DTR_HANDSHAKE) && self.ring_high);
        let host = self.host_connector();
        self.devices.peers[host].see_modem_lines(rts, dtr);
    }

    fn write_usb(&mut self, register: Extension, value: u16) {
        if let Some(usb) = &mut self.usb {
            self.now += USB_WRITE_CLOCKS;
            self.usb_answer =
                usb.write(self.now, register as u8, value, &mut self.devices.keyboard);
        }
    }

    fn status(&mut self) -> u16 {
        self.update_modem_lines();
        let host = self.host_connector();
        let flags = [
            (status::RING_HIGH, self.ring_high),
            (status::CTS, self.devices.peers[host].ready),
            (status::AUX_CTS, self.devices.peers[host ^ 1].ready),
            (status::DSR | status::DCD, true),
            (status::KEYBOARD_BYTE, self.keyboard_byte.is_some()),
            (status::AUX_BYTE, self.aux_byte.is_some()),
        ];
        flags.iter().filter(|(_, set)| *set).fold(0, |all, (bit, _)| all | bit)
    }

    #[inline(always)]
    fn taken(&mut self, byte: Option<u16>) -> u16 {
        let Some(byte) = byte else { return received::EMPTY };
        self.written[Register::Waiting as usize] = 0;
        byte
    }

    fn transmit(&mut self, connector: usize, format: Register, byte: u16) {
        let mask = symbol_mask(self.get(format));
        self.devices.peers[connector].receive((byte & mask) as u8);
    }

    fn blit(&mut self, command: u16) {
        let [from, to] =
            [Register::BlitFrom, Register::BlitTo].map(|address| usize::from(self.get(address)));
        let (fill, spare) = (self.get(Register::BlitCell), self.get(Register::BlitSpare));
        self.cells.blit(Job { from, to, fill, spare, command });
    }
}

/// What a receiver in this format keeps of a byte and its bad parity.
fn symbol_mask(frame: u16) -> u16 {
    let checks_parity = frame & (line::PARITY | line::PARITY_FIXED) == line::PARITY;
    LineFormat { baud: 0.0, frame }.data_mask() | if checks_parity { BAD_PARITY } else { 0 }
}

impl Hardware for Registers {
    #[inline(always)]
    fn read(&mut self, register: Register) -> u16 {
        let byte = match register {
            Register::Receive => self.ring.pop_front(),
            Register::AuxReceive => self.aux_byte.take(),
            Register::Keyboard => self.keyboard_byte.take(),
            Register::Peek => {
                return *self
                    .ring
                    .get(self.get(Register::PeekOffset).into())
                    .unwrap_or(&received::EMPTY);
            }
            Register::ReceiveLevel => return self.ring.len() as u16,
            Register::Lost => return (self.devices.lost & 0xff) as u16,
            Register::Status => return self.status(),
            Register::Ticks => {
                return (self.now / (u64::from(self.get(Register::TickPeriod)) + 1)) as u16;
            }
            Register::Frames => return self.frames.into(),
            _ => return self.spi_byte.into(),
        };
        self.taken(byte)
    }

    #[inline(always)]
    fn write(&mut self, register: Register, value: u16) {
        let before = std::mem::replace(&mut self.written[register as usize], value);
        match register {
            Register::Transmit => self.transmit(self.host_connector(), Register::Line, value),
            Register::AuxTransmit => {
                self.transmit(self.host_connector() ^ 1, Register::AuxLine, value)
            }
            Register::Line => {
                let host = self.host_connector();
                self.devices.peers[host].breaks += usize::from(value & !before & line::BREAK != 0);
            }
            Register::Keyboard if self.devices.keyboard.is_plugged() => {
                self.devices.keyboard.receive(value as u8, true)
            }
            Register::Spi => {
                self.now += SPI_BYTE_CLOCKS;
                self.spi_byte = self.devices.flash.output(self.now);
                if self.get(Register::SpiSelect) != 0 {
                    self.devices.flash.input(value as u8, self.now);
                }
            }
            Register::SpiSelect if value == 0 => self.devices.flash.release(self.now),
            Register::Beeper => self.devices.bells += u64::from(value & beeper::BELL != 0),
            Register::Blit => self.blit(value),
            _ => {}
        }
    }

    fn read_extension(&mut self, register: Extension) -> u16 {
        match register {
            Extension::UsbAnswer => self.usb_answer,
            Extension::Ink => self.cells.last_ink(),
            _ => 0,
        }
    }

    fn write_extension(&mut self, register: Extension, value: u16) {
        match register {
            Extension::UsbPort
            | Extension::UsbToken
            | Extension::UsbPayload
            | Extension::UsbAnswer => self.write_usb(register, value),
            _ => self.cells.write_extension(register, value),
        }
    }

    #[inline(always)]
    fn cell(&mut self, address: usize) -> u16 {
        self.cells.load(address)
    }

    #[inline(always)]
    fn set_cell(&mut self, address: usize, value: u16) {
        self.cells.store(address, value);
    }

    fn clock_hz(&self) -> u32 {
        self.clock_hz
    }

    fn settings_address(&self) -> u32 {
        self.settings_address
    }

    fn factory_defaults(&self) -> &[u8] {
        &self.defaults
    }

    fn program_is_whole(&mut self) -> bool {
        true
    }

    fn data_memory_works(&mut self) -> bool {
        true
    }
}
