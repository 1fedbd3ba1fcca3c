//! The sending half of a UART. See the receiver for the frame.

use rust_hdl::prelude::*;

use super::bit_timer::BitTimer;
use crate::constants::*;

/// Turns bytes into frames on a line. It holds one byte only, so an XOFF never waits behind more
/// than that.
#[derive(LogicBlock, Default)]
pub struct Transmitter {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// Abandons a frame, and leaves the line idle.
    pub reset: Signal<In, Bit>,
    /// The speed, as [`dotclock_map::register::baud`] encodes it. Read as a frame starts.
    pub baud: Signal<In, Bits<16>>,
    /// The lowest five bits of the `Line` register. Read as a frame starts.
    pub format: Signal<In, Bits<5>>,
    /// Starts a frame, unless `busy`.
    pub send: Signal<In, Bit>,
    /// The byte for the frame, valid with `send`.
    pub byte: Signal<In, Bits<8>>,
    /// High from the clock after `send` until the last stop bit has ended.
    pub busy: Signal<Out, Bit>,
    /// The serial data, idle high.
    pub line: Signal<Out, Bit>,

    timer: BitTimer,
    sending: DFF<Bit>,
    frame_format: DFF<Bits<5>>,
    /// What goes out next: 0 to 7 are data, 8 is parity, 9 and 10 are stop bits.
    position: DFF<Bits<4>>,
    data: DFF<Bits<8>>,
    odd_ones: DFF<Bit>,
    /// The line, inverted so that it is idle at power-up.
    low: DFF<Bit>,
}

impl Logic for Transmitter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, sending, frame_format, position, data, odd_ones, low);
        clock!(self, clock, timer);
        self.timer.run.next = self.sending.q.val();
        self.timer.baud.next = self.baud.val();
        self.busy.next = self.sending.q.val();
        self.line.next = !self.low.q.val();

        if !self.sending.q.val() {
            if self.send.val() {
                self.sending.d.next = true;
                self.low.d.next = true;
                self.frame_format.d.next = self.format.val();
                self.position.d.next = 0.into();
                self.data.d.next = self.byte.val();
                self.odd_ones.d.next = false;
            }
        } else if self.timer.quarter_tick.val() && self.timer.quarter.val() == 3 {
            self.position.d.next = self.position.q.val() + 1;
            if self.position.q.val() < 8 {
                self.low.d.next = !self.data.q.val().get_bit(0);
                self.data.d.next = self.data.q.val() >> 1;
                self.odd_ones.d.next = self.odd_ones.q.val() ^ self.data.q.val().get_bit(0);
                if self.position.q.val() == 7
                    || self.position.q.val() == 6
                        && self.frame_format.q.val().get_bit(LINE_SEVEN_BITS)
                {
                    self.position.d.next =
                        bits::<4>(8) + !self.frame_format.q.val().get_bit(LINE_PARITY);
                }
            } else if self.position.q.val() == 8 {
                self.low.d.next = self.frame_format.q.val().get_bit(LINE_PARITY_ODD)
                    == (self.odd_ones.q.val()
                        && !self.frame_format.q.val().get_bit(LINE_PARITY_FIXED));
            } else {
                self.low.d.next = false;
                self.sending.d.next = self.position.q.val() == 9
                    || self.position.q.val() == 10
                        && self.frame_format.q.val().get_bit(LINE_TWO_STOP_BITS);
            }
        }
        if self.reset.val() {
            self.sending.d.next = false;
            self.low.d.next = false;
        }
    }
}
