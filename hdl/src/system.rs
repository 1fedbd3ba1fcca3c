//! The top module: the pins, and the wiring between the parts.

use rust_hdl::prelude::*;

use crate::Design;
use crate::colour::InkPlane;
use crate::constants::*;
use crate::fill_move::FillMove;
use crate::io::{Ps2Port, Serial, Spi, Supervisor, Timers};
use crate::memory::DisplayMemory;
use crate::processor::Processor;
use crate::video::{Display, Video};

/// The whole terminal. docs/core.md describes the pins for those who use the Verilog. Every input
/// but the clocks and `flash_miso` may change at any time.
#[derive(LogicBlock)]
pub struct System {
    /// 14.784 MHz. It runs the CPU, the ports and the native picture.
    pub dot_clock: Signal<In, Clock>,
    /// 25.175 MHz, in any phase. Only the VGA build uses it.
    pub pixel_clock: Signal<In, Clock>,
    /// Active high.
    pub reset: Signal<In, Bit>,
    /// Tied high where program memory is not preloaded: the boot ROM then fills it from flash.
    pub boot_from_flash: Signal<In, Bit>,
    /// While high, the Setup key does nothing.
    pub setup_lock: Signal<In, Bit>,
    /// If high as the firmware starts, it erases the saved settings.
    pub factory_defaults: Signal<In, Bit>,

    /// Serial data from the host, idle high.
    pub rxd: Signal<In, Bit>,
    /// Serial data to the host, idle high.
    pub txd: Signal<Out, Bit>,
    /// Low while the host is ready for data.
    pub cts_n: Signal<In, Bit>,
    /// Low while the terminal is ready for data.
    pub rts_n: Signal<Out, Bit>,
    /// Data set ready, active low.
    pub dsr_n: Signal<In, Bit>,
    /// Data carrier detect, active low.
    pub dcd_n: Signal<In, Bit>,
    /// Data terminal ready, active low.
    pub dtr_n: Signal<Out, Bit>,
    /// Serial data from the auxiliary port, idle high.
    pub aux_rxd: Signal<In, Bit>,
    /// Serial data to the auxiliary port, idle high.
    pub aux_txd: Signal<Out, Bit>,
    /// Low while the printer is ready for data.
    pub aux_cts_n: Signal<In, Bit>,
    /// The auxiliary port's request to send, active low.
    pub aux_rts_n: Signal<Out, Bit>,

    /// The level of the keyboard's clock line.
    pub ps2_clock_in: Signal<In, Bit>,
    /// The level of the keyboard's data line.
    pub ps2_data_in: Signal<In, Bit>,
    /// High to pull the keyboard's clock line low.
    pub ps2_clock_low: Signal<Out, Bit>,
    /// High to pull the keyboard's data line low.
    pub ps2_data_low: Signal<Out, Bit>,
    /// A 1 kHz square wave, low when silent.
    pub beeper: Signal<Out, Bit>,

    /// Low while the flash chip is selected.
    pub flash_cs_n: Signal<Out, Bit>,
    /// SPI mode 0, at half of `dot_clock`.
    pub flash_sck: Signal<Out, Bit>,
    /// Data to the flash chip. It changes as `flash_sck` falls.
    pub flash_mosi: Signal<Out, Bit>,
    /// Data from the flash chip, read as `flash_sck` falls.
    pub flash_miso: Signal<In, Bit>,

    /// The dot. It changes on the picture's clock, together with the next four.
    pub video: Signal<Out, Bit>,
    /// The dot has half intensity.
    pub half: Signal<Out, Bit>,
    /// Horizontal sync, in the raster's polarity.
    pub hsync: Signal<Out, Bit>,
    /// Vertical sync, in the raster's polarity.
    pub vsync: Signal<Out, Bit>,
    /// High within what a monitor shows: DVI's data enable.
    pub active: Signal<Out, Bit>,
    /// On `dot_clock`: 0 green, 1 amber, 2 white.
    pub phosphor: Signal<Out, Bits<2>>,
    /// The red of the dot's colour. It changes with `video`, and is 0 outside the picture.
    pub red: Signal<Out, Bits<8>>,
    /// Its green.
    pub green: Signal<Out, Bits<8>>,
    /// Its blue.
    pub blue: Signal<Out, Bits<8>>,

    /// A [`dotclock_map::register::Waiting`]: why the terminal has nothing to do, or 0.
    pub waiting: Signal<Out, Bits<3>>,
    /// High for one clock at a bell.
    pub bell: Signal<Out, Bit>,
    /// High for one clock when a received byte is dropped.
    pub lost: Signal<Out, Bit>,
    /// Stays high once a row has missed its deadline.
    pub row_late: Signal<Out, Bit>,

    /// High for one clock: the CPU writes to a register of the [USB host](crate::usb).
    pub usb_write: Signal<Out, Bit>,
    /// Which of its four.
    pub usb_register: Signal<Out, Bits<2>>,
    /// What is written.
    pub usb_data: Signal<Out, Bits<16>>,
    /// What the host answers, on the same clock. Zero if there is none.
    pub usb_answer: Signal<In, Bits<16>>,

    own_pixel_clock: Constant<Bit>,
    supervisor: Supervisor,
    processor: Processor,
    memory: DisplayMemory,
    engine: FillMove,
    ink: InkPlane,
    display: Display,
    serial: Serial,
    keyboard: Ps2Port,
    spi: Spi,
    timers: Timers,
    usb_answered: DFF<Bits<16>>,
    flash_selected: DFF<Bit>,
    reason: DFF<Bits<3>>,
    status: Signal<Local, Bits<16>>,
}

impl System {
    /// The terminal with this picture.
    pub fn new(design: Design) -> Self {
        let mode = design.video;
        assemble! {
            own_pixel_clock: Constant::new(mode != Video::Native),
            processor: Processor::new(design.image_bytes),
            display: Display::new(mode),
            .. dot_clock, pixel_clock, reset, boot_from_flash, setup_lock, factory_defaults, rxd,
               txd, cts_n, rts_n, dsr_n, dcd_n, dtr_n, aux_rxd, aux_txd, aux_cts_n, aux_rts_n,
               ps2_clock_in, ps2_data_in, ps2_clock_low, ps2_data_low, beeper, flash_cs_n,
               flash_sck, flash_mosi, flash_miso, video, half, hsync, vsync, active, phosphor,
               red, green, blue, ink,
               waiting, bell, lost, row_late, supervisor, memory, engine, serial,
               keyboard, spi, timers, flash_selected, reason, status,
               usb_write, usb_register, usb_data, usb_answer, usb_answered
        }
    }
}

impl Logic for System {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, dot_clock, usb_answered, flash_selected, reason);
        self.supervisor.clock.next = self.dot_clock.val();
        self.supervisor.reset.next = self.reset.val();
        self.supervisor.boot_from_flash.next = self.boot_from_flash.val();
        self.supervisor.setup_lock.next = self.setup_lock.val();
        self.supervisor.factory_defaults.next = self.factory_defaults.val();
        self.supervisor.trap.next = self.processor.trap.val();
        self.supervisor.starved.next = self.timers.starved.val();

        self.processor.clock.next = self.dot_clock.val();
        self.processor.reset.next = self.supervisor.cpu_reset.val();
        self.processor.preloaded.next =
            self.supervisor.status.val() >> STATUS_BOOT_FROM_FLASH & 1 == 0;
        self.processor.cell_granted.next = self.memory.cpu_granted.val();
        self.processor.from_display.next = self.memory.read_data.val();

        self.memory.clock.next = self.dot_clock.val();
        self.memory.dma_read.next = self.display.read.val();
        self.memory.dma_address.next = self.display.address.val();
        self.memory.engine_busy.next = self.engine.busy.val();
        self.memory.engine_write.next = self.engine.write.val();
        self.memory.engine_address.next = self.engine.address.val();
        self.memory.engine_data.next = self.engine.write_data.val();
        self.memory.cpu_write.next = self.processor.cell_write.val();
        self.memory.cpu_address.next = self.processor.cell_address.val();
        self.memory.cpu_data.next = self.processor.data.val();

        self.engine.clock.next = self.dot_clock.val();
        self.engine.register.next = self.processor.register.val();
        self.engine.register_write.next = self.processor.register_write.val();
        self.engine.data.next = self.processor.data.val();
        self.engine.granted.next = self.memory.engine_granted.val();
        self.engine.read_data.next = self.memory.read_data.val();

        self.ink.clock.next = self.dot_clock.val();
        self.ink.address.next = self.memory.address.val();
        self.ink.write.next = self.memory.write.val();
        self.ink.engine_busy.next = self.engine.busy.val();
        self.ink.engine_moves.next = self.engine.moving.val();
        self.ink.cpu_reads.next = self.processor.cell_read.val();
        self.ink.register.next = self.processor.register.val();
        self.ink.register_write.next = self.processor.register_write.val();
        self.ink.extension_write.next = self.processor.extension_write.val();
        self.ink.data.next = self.processor.data.val();

        self.display.clock.next = self.dot_clock.val();
        self.display.picture_clock.next = self.dot_clock.val();
        if self.own_pixel_clock.val() {
            self.display.picture_clock.next = self.pixel_clock.val();
        }
        self.display.running.next = self.supervisor.running.val();
        self.display.register.next = self.processor.register.val();
        self.display.register_write.next = self.processor.register_write.val();
        self.display.extension_write.next = self.processor.extension_write.val();
        self.display.data.next = self.processor.data.val();
        self.display.read_data.next = self.memory.read_data.val();
        self.display.read_ink.next = self.ink.read_data.val();
        self.red.next = self.display.colour.val().get_bits::<8>(16);
        self.green.next = self.display.colour.val().get_bits::<8>(8);
        self.blue.next = self.display.colour.val().get_bits::<8>(0);
        self.video.next = self.display.video.val();
        self.half.next = self.display.half.val();
        self.hsync.next = self.display.hsync.val();
        self.vsync.next = self.display.vsync.val();
        self.active.next = self.display.active.val();
        self.phosphor.next = self.display.phosphor.val();
        self.row_late.next = self.display.row_late.val();

        self.serial.clock.next = self.dot_clock.val();
        self.serial.reset.next = !self.supervisor.running.val();
        self.serial.register.next = self.processor.register.val();
        self.serial.register_read.next = self.processor.register_read.val();
        self.serial.register_write.next = self.processor.register_write.val();
        self.serial.data.next = self.processor.data.val();
        self.serial.rxd.next = self.rxd.val();
        self.serial.cts_n.next = self.cts_n.val();
        self.serial.dsr_n.next = self.dsr_n.val();
        self.serial.dcd_n.next = self.dcd_n.val();
        self.serial.aux_rxd.next = self.aux_rxd.val();
        self.serial.aux_cts_n.next = self.aux_cts_n.val();
        self.txd.next = self.serial.txd.val();
        self.rts_n.next = self.serial.rts_n.val();
        self.dtr_n.next = self.serial.dtr_n.val();
        self.aux_txd.next = self.serial.aux_txd.val();
        self.aux_rts_n.next = self.serial.aux_rts_n.val();
        self.lost.next = self.serial.lost.val();

        self.timers.clock.next = self.dot_clock.val();
        self.timers.reset.next = !self.supervisor.running.val();
        self.timers.register.next = self.processor.register.val();
        self.timers.register_write.next = self.processor.register_write.val();
        self.timers.data.next = self.processor.data.val();
        self.beeper.next = self.timers.beeper.val();
        self.bell.next = self.timers.bell.val();

        self.keyboard.clock.next = self.dot_clock.val();
        self.keyboard.reset.next = !self.supervisor.running.val();
        self.keyboard.tick.next = self.timers.tick.val();
        self.keyboard.send.next = self.processor.register_write.val()
            && self.processor.register.val().index() == KEYBOARD;
        self.keyboard.take.next =
            self.processor.register_read.val() && self.processor.register.val().index() == KEYBOARD;
        self.keyboard.byte.next = self.processor.data.val().get_bits::<8>(0);
        self.keyboard.clock_in.next = self.ps2_clock_in.val();
        self.keyboard.data_in.next = self.ps2_data_in.val();
        self.ps2_clock_low.next = self.keyboard.clock_low.val();
        self.ps2_data_low.next = self.keyboard.data_low.val();

        self.spi.clock.next = self.dot_clock.val();
        self.spi.start.next =
            self.processor.register_write.val() && self.processor.register.val().index() == SPI;
        self.spi.byte.next = self.processor.data.val().get_bits::<8>(0);
        self.spi.miso.next = self.flash_miso.val();
        self.flash_cs_n.next = !self.flash_selected.q.val();
        self.flash_sck.next = self.spi.sck.val();
        self.flash_mosi.next = self.spi.mosi.val();

        self.usb_write.next = self.processor.extension_write.val()
            && self.processor.register.val().get_bits::<3>(2) == USB_REGISTERS;
        self.usb_register.next = self.processor.register.val().get_bits::<2>(0);
        self.usb_data.next = self.processor.data.val();
        // The test of the bit lets a simulator take pins that are left open for no host.
        if self.usb_write.val() && self.usb_answer.val().get_bit(USB_STATUS_PRESENT) {
            self.usb_answered.d.next = self.usb_answer.val();
        }

        // What the CPU reads, and what it must wait for.
        self.status.next = self.serial.status.val()
            | self.supervisor.status.val()
            | bit_cast::<16, 1>(self.keyboard.sending.val().into()) << STATUS_KEYBOARD_SENDING
            | bit_cast::<16, 1>(self.keyboard.full.val().into()) << STATUS_KEYBOARD_BYTE;
        match self.processor.register.val().index() {
            RECEIVE => self.processor.from_register.next = self.serial.receive.val(),
            PEEK => self.processor.from_register.next = self.serial.receive.val(),
            RECEIVE_LEVEL => {
                self.processor.from_register.next =
                    bit_cast::<16, 11>(self.serial.receive_level.val())
            }
            LOST => {
                self.processor.from_register.next = bit_cast::<16, 8>(self.serial.lost_count.val())
            }
            STATUS => self.processor.from_register.next = self.status.val(),
            AUX_RECEIVE => self.processor.from_register.next = self.serial.aux_receive.val(),
            TICKS => self.processor.from_register.next = self.timers.ticks.val(),
            FRAMES => {
                self.processor.from_register.next = bit_cast::<16, 8>(self.display.frames.val())
            }
            KEYBOARD => self.processor.from_register.next = self.keyboard.received.val(),
            _ => self.processor.from_register.next = bit_cast::<16, 8>(self.spi.received.val()),
        }
        self.processor.from_extension.next = self.usb_answered.q.val();
        if self.processor.register.val().index() >= INK {
            self.processor.from_extension.next = bit_cast::<16, 11>(self.ink.last_read.val());
        }
        self.processor.register_busy.next = self.serial.ring_busy.val()
            || self.spi.busy.val()
            || self.display.busy.val()
            || self.engine.busy.val() && self.processor.register.val().index() >= BLIT_FROM;

        if self.processor.register_write.val() {
            match self.processor.register.val().index() {
                SPI_SELECT => self.flash_selected.d.next = self.processor.data.val().get_bit(0),
                WAITING => self.reason.d.next = self.processor.data.val().get_bits::<3>(0),
                _ => {}
            }
        } else if self.processor.register_read.val()
            && self.processor.from_register.val() & EMPTY == 0
            && (self.processor.register.val().index() == RECEIVE
                || self.processor.register.val().index() == AUX_RECEIVE
                || self.processor.register.val().index() == KEYBOARD)
        {
            self.reason.d.next = 0.into();
        }
        if self.supervisor.cpu_reset.val() {
            self.flash_selected.d.next = false;
            self.reason.d.next = 0.into();
        }
        // The firmware's reason for waiting is stale once a byte has come that it has not read, and
        // premature while a byte is still being sent or a fill is under way.
        self.waiting.next = 0.into();
        if self.serial.quiet.val()
            && !self.keyboard.full.val()
            && !self.engine.busy.val()
            && (self.reason.q.val() != WAITING_IDLE || self.serial.receive_level.val() == 0)
        {
            self.waiting.next = self.reason.q.val();
        }
    }
}
