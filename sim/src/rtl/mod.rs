//! The `rtl` and `rtl-rust` engines: the gateware, with wires from its pins to the devices.
//!
//! The gateware runs in batches. One ends when a wire is due to change, or when an output does.

mod bench;
mod dots;
mod gateware;
mod monitor;
mod ps2_wire;
mod serial_wire;
mod spi_wire;
mod usb_wire;

use std::num::NonZeroU32;

use dotclock_hdl::{Raster, Video};
use dotclock_map::ink;
use dotclock_map::register::{Waiting, line, video};
use dotclock_signals::{Input, Memory, Output, Probe};

pub use monitor::Monitor;

use crate::devices::{Devices, LineFormat};
use crate::machine::{Machine, waiting_from};
use crate::usb::Socket;
use crate::{Display, Error, ExtraMemory, ExtraProbe, Frame, Options, Phosphor, Scene};
use gateware::Gateware;
use ps2_wire::{Ps2Wire, Pulls};
use serial_wire::{Listener, Sender};
use spi_wire::SpiWire;

const RESET_CLOCKS: u64 = 16;
/// It bounds the buffer of samples.
const LONGEST_BATCH: u64 = 1 << 14;

/// A connector's pins.
struct Connector {
    rxd: Input,
    cts_n: Input,
    txd: Output,
    rts_n: Output,
}

const CONNECTORS: [Connector; 2] = [
    Connector { rxd: Input::Rxd, cts_n: Input::CtsN, txd: Output::Txd, rts_n: Output::RtsN },
    Connector {
        rxd: Input::AuxRxd,
        cts_n: Input::AuxCtsN,
        txd: Output::AuxTxd,
        rts_n: Output::AuxRtsN,
    },
];
/// The speed and format of the host's UART and the auxiliary one.
const RECEIVERS: [[Probe; 2]; 2] =
    [[Probe::HostInRate, Probe::HostInFormat], [Probe::AuxInRate, Probe::AuxInFormat]];
const TRANSMITTERS: [[Probe; 2]; 2] =
    [[Probe::HostOutRate, Probe::HostOutFormat], [Probe::AuxOutRate, Probe::AuxOutFormat]];

/// The gateware on a bench. [`crate::Simulator::rtl`] gives it, for work at the level of pins.
pub struct Rtl {
    gateware: Gateware,
    video: Video,
    clock_hz: u32,
    dot_clock_hz: u32,
    now: u64,
    devices: Devices,
    senders: [Sender; 2],
    listeners: [Listener; 2],
    ps2: Ps2Wire,
    spi: SpiWire,
    usb: Option<Socket>,
    monitor: Option<Monitor>,
    samples: Vec<u32>,
    bench: bench::Bench,
}

impl Rtl {
    pub(crate) fn new(options: &Options, program: &[u8]) -> Result<Self, Error> {
        let board = &options.board;
        let hertz = |rate| NonZeroU32::new(rate).ok_or(Error::Clock(rate));
        let pixel_hz = (options.video == Video::Vga).then(|| hertz(board.pixel_hz)).transpose()?;
        let mut rtl = Self {
            gateware: Gateware::new(options.backend, hertz(board.clock_hz)?, pixel_hz),
            video: options.video,
            clock_hz: board.clock_hz,
            dot_clock_hz: pixel_hz.map_or(board.clock_hz, NonZeroU32::get),
            now: 0,
            devices: Devices::new(options)?,
            senders: Default::default(),
            listeners: Default::default(),
            ps2: Ps2Wire::default(),
            spi: SpiWire::default(),
            usb: Socket::new(options),
            monitor: None,
            samples: Vec::new(),
            bench: bench::Bench::default(),
        };
        rtl.memory_mut(Memory::BootRom).copy_from_slice(&dotclock_image::boot_rom());
        rtl.extra_memory_mut(ExtraMemory::Characters)
            .copy_from_slice(&dotclock_hdl::font_image(&options.font, options.video));
        if board.boot_flash.is_some() {
            rtl.force(Input::BootFromFlash, Some(true));
            for memory in [Memory::ProgramEven, Memory::ProgramOdd, Memory::Display] {
                for (byte, at) in rtl.memory_mut(memory).iter_mut().zip(1u32..) {
                    *byte = (at.wrapping_mul(at).wrapping_mul(0x9e37_79b9) >> 24) as u8;
                }
            }
        } else {
            rtl.load_program(program);
        }
        let idle = Input::Rxd.mask()
            | Input::AuxRxd.mask()
            | Input::Ps2Clock.mask()
            | Input::Ps2Data.mask();
        rtl.now =
            rtl.gateware.run_wide(idle | Input::Reset.mask(), 0, RESET_CLOCKS as u32, None).into();
        Ok(rtl)
    }

    /// The raster that the terminal is set to.
    pub fn raster(&self) -> Raster {
        self.video.raster(self.probe(Probe::Video) as u16 & video::FIFTY_HZ != 0)
    }

    /// Plugs in a new monitor, which measures every line and frame from now on.
    pub fn attach_monitor(&mut self) {
        let has = |bit| self.video == Video::Native && self.probe(Probe::Video) as u16 & bit != 0;
        let monitor = Monitor::new(self.raster(), self.dot_clock_hz);
        self.monitor = Some(monitor.invert(has(video::INVERT_HSYNC), has(video::INVERT_VSYNC)));
    }

    /// The monitor, if one is attached.
    pub fn monitor(&mut self) -> Option<&mut Monitor> {
        self.monitor.as_mut()
    }

    /// Unplugs it. The simulation is a little faster without.
    pub fn detach_monitor(&mut self) -> Option<Monitor> {
        self.monitor.take()
    }

    /// Lets every wire act. Returns the input pins' levels, and when a wire next acts by itself.
    fn update_wires(&mut self) -> (u32, u64) {
        let (now, clock_hz, gateware) = (self.now, self.clock_hz, &self.gateware);
        let high = |pin: Output| gateware.outputs() & pin.mask() != 0;
        let (mut inputs, mut due) = (0, u64::MAX);
        let mut drive = |pin: Input, level: bool| inputs |= if level { pin.mask() } else { 0 };
        let mut wake_at = |time: Option<u64>| due = due.min(time.unwrap_or(u64::MAX));

        for (index, pins) in CONNECTORS.iter().enumerate() {
            let format = |uarts: [[Probe; 2]; 2]| {
                let swapped =
                    gateware.flip_flop(Probe::Line as usize) as u16 & line::SWAP_PORTS != 0;
                let [rate, frame] = uarts[index ^ usize::from(swapped)]
                    .map(|probe| gateware.flip_flop(probe as usize) as u16);
                LineFormat::of_registers(rate, frame, clock_hz)
            };
            let peer = &mut self.devices.peers[index];
            peer.see_modem_lines(!high(pins.rts_n), !high(Output::DtrN));
            wake_at(
                self.listeners[index]
                    .update(now, clock_hz, high(pins.txd), peer, || format(TRANSMITTERS)),
            );
            let (level, change) =
                self.senders[index].update(now, clock_hz, peer, || format(RECEIVERS));
            wake_at(change);
            drive(pins.rxd, level);
            drive(pins.cts_n, !peer.ready);
        }

        let host = Pulls { clock: high(Output::Ps2ClockLow), data: high(Output::Ps2DataLow) };
        wake_at(self.ps2.update(now, clock_hz, host, &mut self.devices.keyboard));
        drive(Input::Ps2Clock, !host.clock && !self.ps2.pulls.clock);
        drive(Input::Ps2Data, !host.data && !self.ps2.pulls.data);

        let (selected, clock, mosi) =
            (!high(Output::FlashCsN), high(Output::FlashSck), high(Output::FlashMosi));
        drive(
            Input::FlashMiso,
            self.spi.update(now, selected, clock, mosi, &mut self.devices.flash),
        );
        (self.bench.forced(inputs), due)
    }

    fn run_batch(&mut self, inputs: u32, watched: u32, clocks: u64) {
        let before = self.gateware.outputs();
        let samples = self.monitor.is_some().then_some(&mut self.samples);
        self.now += u64::from(self.gateware.run_wide(inputs, watched, clocks as u32, samples));
        if let Some(monitor) = &mut self.monitor {
            monitor.phosphor =
                Some(Phosphor::of(self.gateware.flip_flop(Probe::Video as usize) as u16));
            monitor.watch_wide(&self.samples);
            self.samples.clear();
        }
        let rising = self.gateware.outputs() & !before;
        self.devices.bells += u64::from(rising & Output::Bell.mask() != 0);
        self.devices.lost += u64::from(rising & Output::Lost.mask() != 0);
        self.bench.after_batch(&mut self.gateware, before, self.now);
    }

    fn wires_are_quiet(&self) -> bool {
        let high = |pin: Output| self.gateware.outputs() & pin.mask() != 0;
        let keyboard = &self.devices.keyboard;
        let in_command =
            keyboard.is_plugged() && (high(Output::Ps2ClockLow) || high(Output::Ps2DataLow));
        self.senders.iter().all(Sender::is_idle)
            && self.listeners.iter().all(Listener::is_idle)
            && self.devices.peers.iter().all(|peer| peer.sendable() == 0)
            && self.ps2.is_idle()
            && !self.usb.as_ref().is_some_and(|usb| usb.is_busy(keyboard))
            && !(keyboard.is_busy() || in_command)
    }

    /// Runs a line at a time until the monitor has seen something.
    fn run_until<T>(
        &mut self,
        mut seen: impl FnMut(&mut Monitor) -> Option<T>,
    ) -> Result<T, Error> {
        for _ in 0..4 * Raster::VGA.lines_per_frame() {
            if let Some(found) = self.monitor.as_mut().and_then(&mut seen) {
                return Ok(found);
            }
            self.run(
                u64::from(self.raster().dots_per_line()) * u64::from(self.clock_hz)
                    / u64::from(self.dot_clock_hz),
                false,
            );
        }
        Err(Error::NoPicture)
    }
}

impl Machine for Rtl {
    fn devices(&self) -> &Devices {
        &self.devices
    }

    fn devices_mut(&mut self) -> &mut Devices {
        &mut self.devices
    }

    fn usb(&mut self) -> Option<&mut Socket> {
        self.usb.as_mut()
    }

    fn now(&self) -> u64 {
        self.now
    }

    fn run(&mut self, clocks: u64, until_quiet: bool) {
        let end = self.now + clocks;
        while self.now < end {
            let (inputs, due) = self.update_wires();
            let watches_waiting = until_quiet && self.wires_are_quiet();
            if watches_waiting && self.waiting() != Waiting::Working {
                break;
            }
            let watched = if watches_waiting { !0 } else { !Output::Waiting.mask() };
            let clocks = (due.min(end) - self.now)
                .clamp(1, self.bench.longest_batch().unwrap_or(LONGEST_BATCH));
            match self.answer_usb_write() {
                Some(answer) => self.run_batch(inputs | answer, watched, 1),
                None => self.run_batch(inputs, watched, clocks),
            }
        }
        if let Some(usb) = &mut self.usb {
            usb.catch_up(self.now, &mut self.devices.keyboard);
        }
    }

    fn waiting(&self) -> Waiting {
        let pins = (self.gateware.outputs() & Output::Waiting.mask()) >> Output::Waiting as u32;
        if self.wires_are_quiet() { waiting_from(pins) } else { Waiting::Working }
    }

    fn unread(&self) -> usize {
        self.probe(Probe::RingLevel) as usize
    }

    fn host_format(&self) -> LineFormat {
        let [rate, frame] = RECEIVERS[0].map(|probe| self.probe(probe) as u16);
        LineFormat::of_registers(rate, frame, self.clock_hz)
    }

    fn display(&self) -> Display {
        let register = |probe| self.probe(probe) as u16;
        Display {
            cells: self
                .memory(Memory::Display)
                .as_chunks()
                .0
                .iter()
                .map(|&cell| u16::from_ne_bytes(cell))
                .collect(),
            video: register(Probe::Video),
            cursor: register(Probe::Cursor),
            window: register(Probe::Window),
            line_25: register(Probe::Line25),
            smooth: register(Probe::Smooth),
            frames: register(Probe::Frames) as u8,
        }
    }

    fn scene(&self) -> Scene {
        let plane = self.extra_memory(ExtraMemory::Ink).as_chunks().0;
        let is_shown = self.extra_probe(ExtraProbe::InkRegister) as u16 & ink::KEEP == 0;
        let ink = |address: usize| {
            let word = u16::from_ne_bytes(plane[address % plane.len()]);
            if is_shown && ink::CELLS.contains(&address) { ink::unpacked(word) } else { 0 }
        };
        let display = self.display();
        Scene {
            ink: (0..display.cells.len()).map(ink).collect(),
            colour: self.extra_probe(ExtraProbe::ColourMode) as u16,
            soft_glyphs: Scene::soft_glyphs_in(self.extra_memory(ExtraMemory::Characters)),
            ..Scene::plain(display, self.video)
        }
    }

    fn next_frame(&mut self) -> Result<(Frame, Scene), Error> {
        let borrowed = self.monitor.is_none();
        if borrowed {
            self.attach_monitor();
        }
        self.run_until(|monitor| (!monitor.is_in_picture()).then(|| drop(monitor.take_frame())))?;
        self.run_until(|monitor| monitor.is_in_picture().then_some(()))?;
        let scene = self.scene();
        let frame = self.run_until(Monitor::take_frame)?;
        if borrowed {
            self.monitor = None;
        }
        Ok((frame, scene))
    }
}
