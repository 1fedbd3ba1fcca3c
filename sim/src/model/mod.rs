//! The `model` engine: the terminal library on the host, with time passing in coarse steps.

mod cells;
mod registers;
mod render;

use dotclock_font::Font;
use dotclock_hdl::Video;
use dotclock_map::Register;
use dotclock_map::register::{TICK_HZ, Waiting, video};
use dotclock_terminal::{Hardware, Terminal};

pub use render::render;

use crate::devices::Devices;
use crate::machine::{Machine, waiting_from};
use crate::usb::Socket;
use crate::{Display, Error, Frame, LineFormat, Options, Scene};
use registers::Registers;

/// So few that a terminal which stops the host after a step still has room for the next.
const MOST_BYTES_A_STEP: f64 = 240.0;
/// So short that the firmware's counters cannot wrap unseen.
const MOST_TICKS_A_STEP: u64 = 200;
/// How often the firmware may go round without taking a byte before time must pass.
const FRUITLESS_POLLS: u32 = 8;

/// The terminal library, running on this computer against a model of the registers.
pub struct Model {
    terminal: Box<Terminal<Registers>>,
    video: Video,
    font: Font,
    pixel_hz: u32,
    next_frame_at: u64,
    /// The part of a byte's time that the last step left over.
    line_time: f64,
}

impl Model {
    /// A terminal that has just been switched on.
    pub fn new(options: &Options) -> Result<Self, Error> {
        let mut registers =
            Registers::new(Devices::new(options)?, &options.board, options.factory.as_bytes());
        registers.usb = Socket::new(options);
        let mut terminal = Box::new(Terminal::new(registers));
        terminal.start();
        let mut model = Self {
            terminal,
            video: options.video,
            font: options.font.clone(),
            pixel_hz: options.board.pixel_hz,
            next_frame_at: 0,
            line_time: 0.0,
        };
        model.next_frame_at = model.frame_clocks();
        Ok(model)
    }

    fn frame_clocks(&self) -> u64 {
        let hardware = self.terminal.hardware();
        let dots = self
            .video
            .raster(hardware.get(Register::Video) & video::FIFTY_HZ != 0)
            .dots_per_frame();
        let dot_hz = if self.video == Video::Native { hardware.clock_hz() } else { self.pixel_hz };
        u64::from(dots) * u64::from(hardware.clock_hz()) / u64::from(dot_hz.max(1))
    }

    /// One tick passes or, while the terminal keeps up with the host, the time of many bytes.
    fn step(&mut self, most_clocks: u64) {
        let frame_clocks = self.frame_clocks().max(1);
        let hardware = self.terminal.hardware_mut();
        let tick = u64::from(hardware.clock_hz() / TICK_HZ);
        let offered = hardware.devices.peers[hardware.host_connector()].sendable() as f64;
        let (mut clocks, mut bytes) = (tick.min(most_clocks), 0.0);
        if offered > 0.0 {
            let format = hardware.host_format();
            let byte_clocks = f64::from(hardware.clock_hz() * format.frame_bits()) / format.baud;
            if hardware.ring.is_empty() && !hardware.keyboard_is_busy() {
                let burst = (offered.min(MOST_BYTES_A_STEP) * byte_clocks).ceil() as u64;
                clocks = burst.min(MOST_TICKS_A_STEP * tick).min(most_clocks);
            }
            bytes = self.line_time + clocks as f64 / byte_clocks;
        }
        self.line_time = bytes.fract();
        hardware.now += clocks;
        while hardware.now >= self.next_frame_at {
            hardware.frames = hardware.frames.wrapping_add(1);
            self.next_frame_at += frame_clocks;
        }
        hardware.take_input(bytes as usize);

        let mut fruitless = 0;
        while fruitless < FRUITLESS_POLLS {
            let unread = self.unread();
            self.terminal.poll();
            fruitless = if self.unread() < unread { 0 } else { fruitless + 1 };
            if self.firmware_waiting() != Waiting::Working {
                break;
            }
        }
        self.terminal.hardware_mut().update_modem_lines();
    }

    fn firmware_waiting(&self) -> Waiting {
        let hardware = self.terminal.hardware();
        match waiting_from(hardware.get(Register::Waiting).into()) {
            _ if hardware.keyboard_byte.is_some() || hardware.aux_byte.is_some() => {
                Waiting::Working
            }
            Waiting::Idle if !hardware.ring.is_empty() => Waiting::Working,
            reason => reason,
        }
    }
}

impl Machine for Model {
    fn devices(&self) -> &Devices {
        &self.terminal.hardware().devices
    }

    fn devices_mut(&mut self) -> &mut Devices {
        &mut self.terminal.hardware_mut().devices
    }

    fn usb(&mut self) -> Option<&mut Socket> {
        self.terminal.hardware_mut().usb.as_mut()
    }

    fn now(&self) -> u64 {
        self.terminal.hardware().now
    }

    fn run(&mut self, clocks: u64, until_quiet: bool) {
        let end = self.now() + clocks;
        while self.now() < end && !(until_quiet && self.waiting() != Waiting::Working) {
            self.step(end - self.now());
        }
    }

    fn waiting(&self) -> Waiting {
        let devices = self.devices();
        let busy = self.terminal.hardware().keyboard_is_busy()
            || devices.peers.iter().any(|peer| peer.sendable() > 0);
        if busy { Waiting::Working } else { self.firmware_waiting() }
    }

    fn unread(&self) -> usize {
        self.terminal.hardware().ring.len()
    }

    fn host_format(&self) -> LineFormat {
        self.terminal.hardware().host_format()
    }

    fn display(&self) -> Display {
        self.terminal.hardware().display()
    }

    fn scene(&self) -> Scene {
        let cells = &self.terminal.hardware().cells;
        Scene {
            ink: cells.ink(),
            colour: cells.colour,
            soft_glyphs: Scene::soft_glyphs_in(&cells.characters),
            ..Scene::plain(self.display(), self.video)
        }
    }

    fn next_frame(&mut self) -> Result<(Frame, Scene), Error> {
        self.run(self.next_frame_at.saturating_sub(self.now()).max(1), false);
        let scene = self.scene();
        Ok((scene.render(&self.font), scene))
    }
}
