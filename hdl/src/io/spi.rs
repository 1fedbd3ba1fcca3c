//! The controller for the flash chip, which stands in for the original's NVRAM (U413).
//!
//! SPI mode 0 at half the CPU's clock: the highest bit goes first, and both sides change their
//! data as the clock falls. The chip's bit is read at that moment too, just before it changes,
//! which leaves it a whole period for the way there and back.

use rust_hdl::prelude::*;

/// Exchanges one byte at a time. The chip select is not its business.
#[derive(LogicBlock, Default)]
pub struct Spi {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// Starts an exchange of `byte`. Never while `busy`.
    pub start: Signal<In, Bit>,
    /// The byte for the chip, valid with `start`.
    pub byte: Signal<In, Bits<8>>,
    /// High for the 16 clocks that an exchange takes.
    pub busy: Signal<Out, Bit>,
    /// The chip's byte, from the end of `busy` until the next `start`.
    pub received: Signal<Out, Bits<8>>,

    /// The serial clock, low when idle.
    pub sck: Signal<Out, Bit>,
    /// Data to the chip. It changes as `sck` falls.
    pub mosi: Signal<Out, Bit>,
    /// Data from the chip, read as `sck` falls.
    pub miso: Signal<In, Bit>,

    exchanging: DFF<Bit>,
    half_periods: DFF<Bits<4>>,
    stages: DFF<Bits<8>>,
}

impl Logic for Spi {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, exchanging, half_periods, stages);
        self.busy.next = self.exchanging.q.val();
        self.received.next = self.stages.q.val();
        self.sck.next = self.half_periods.q.val().get_bit(0);
        self.mosi.next = self.stages.q.val().get_bit(7);
        if self.exchanging.q.val() {
            self.half_periods.d.next = self.half_periods.q.val() + 1;
            self.exchanging.d.next = !self.half_periods.q.val().all();
            if self.half_periods.q.val().get_bit(0) {
                self.stages.d.next =
                    self.stages.q.val() << 1 | bit_cast::<8, 1>(self.miso.val().into());
            }
        } else if self.start.val() {
            self.exchanging.d.next = true;
            self.stages.d.next = self.byte.val();
        }
    }
}
