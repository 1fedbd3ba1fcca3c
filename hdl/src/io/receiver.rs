//! The receiving half of a UART.
//!
//! A frame is a low start bit, seven or eight data bits with the lowest first, perhaps a parity
//! bit, and a high stop bit. As in the original's 8031, two of three samples round the middle of
//! a bit must agree, and a start bit that does not last is no start bit.
//!
//! A bit of eight clocks or fewer has room for only one sample. That is taken as its first quarter
//! ends, since seeing the start bit and the quarter's end each come up to a clock late.

use rust_hdl::prelude::*;

use super::bit_timer::BitTimer;
use crate::constants::*;

/// Turns frames on a line into bytes.
#[derive(LogicBlock, Default)]
pub struct Receiver {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// Abandons a frame. The line must then be high before a start bit counts.
    pub reset: Signal<In, Bit>,
    /// The speed, as [`dotclock_map::register::baud`] encodes it. Read as a frame starts.
    pub baud: Signal<In, Bits<16>>,
    /// The lowest five bits of the `Line` register. Read as a frame starts.
    pub format: Signal<In, Bits<5>>,
    /// The serial data, idle high and already synchronised.
    pub line: Signal<In, Bit>,
    /// High for one clock, just after the middle of the stop bit.
    pub done: Signal<Out, Bit>,
    /// With `done`: the byte and its flags, as in [`dotclock_map::register::received`].
    pub received: Signal<Out, Bits<11>>,

    timer: BitTimer,
    busy: DFF<Bit>,
    finished: DFF<Bit>,
    /// The line has been high since the last stop bit was due, so a low is a start.
    armed: DFF<Bit>,
    frame_format: DFF<Bits<5>>,
    /// 0 is the start bit, 1 to 8 are data, 9 is parity and 10 the stop bit.
    position: DFF<Bits<4>>,
    first_sample: DFF<Bit>,
    tied: DFF<Bit>,
    data: DFF<Bits<8>>,
    odd_ones: DFF<Bit>,
    any_ones: DFF<Bit>,
    /// The bit is known, and equals `line`: this is the only sample, or the second and it agrees
    /// with the first, or the third and it breaks their tie.
    decided: Signal<Local, Bit>,
    flags: Signal<Local, Bits<11>>,
    character: Signal<Local, Bits<8>>,
}

impl Logic for Receiver {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, busy, finished, armed, frame_format, position, first_sample, tied);
        dff_setup!(self, clock, data, odd_ones, any_ones);
        clock!(self, clock, timer);
        self.timer.run.next = self.busy.q.val();
        self.timer.baud.next = self.baud.val();
        if self.timer.fast.val() {
            self.decided.next = self.timer.quarter_tick.val() && self.timer.quarter.val() == 0;
        } else {
            self.decided.next = self.timer.tick.val()
                && (self.timer.eighth.val() == 3 && self.line.val() == self.first_sample.q.val()
                    || self.timer.eighth.val() == 4 && self.tied.q.val());
        }

        self.finished.d.next = false;
        if !self.busy.q.val() {
            self.busy.d.next = self.armed.q.val() && !self.line.val();
            self.armed.d.next = self.armed.q.val() || self.line.val();
            self.frame_format.d.next = self.format.val();
            self.position.d.next = 0.into();
            self.odd_ones.d.next = false;
            self.any_ones.d.next = false;
        } else {
            if self.timer.tick.val() {
                if self.timer.eighth.val() == 2 {
                    self.first_sample.d.next = self.line.val();
                }
                self.tied.d.next = !self.decided.val();
            }
            if self.decided.val() {
                self.position.d.next = self.position.q.val() + 1;
                if self.position.q.val() == 0 {
                    self.busy.d.next = !self.line.val();
                } else if self.position.q.val() == 10 {
                    // Not waiting for the end of the stop bit lets a fast host's next frame in.
                    self.busy.d.next = false;
                    self.finished.d.next = true;
                    self.armed.d.next = self.line.val();
                } else {
                    self.odd_ones.d.next = self.odd_ones.q.val() ^ self.line.val();
                    self.any_ones.d.next = self.any_ones.q.val() || self.line.val();
                    if self.position.q.val() != 9 {
                        self.data.d.next =
                            bit_cast::<8, 1>(self.line.val().into()) << 7 | self.data.q.val() >> 1;
                    }
                    if self.position.q.val() == 8
                        || self.position.q.val() == 7
                            && self.frame_format.q.val().get_bit(LINE_SEVEN_BITS)
                    {
                        self.position.d.next =
                            bits::<4>(9) + !self.frame_format.q.val().get_bit(LINE_PARITY);
                    }
                }
            }
        }
        if self.reset.val() {
            self.busy.d.next = false;
            self.armed.d.next = false;
        }

        self.flags.next = 0.into();
        if !self.armed.q.val() && !self.any_ones.q.val() {
            self.flags.next = bits::<11>(FRAMING_ERROR) | BREAK;
        } else if !self.armed.q.val() {
            self.flags.next = FRAMING_ERROR.into();
        } else if self.frame_format.q.val().get_bit(LINE_PARITY)
            && !self.frame_format.q.val().get_bit(LINE_PARITY_FIXED)
            && self.odd_ones.q.val() != self.frame_format.q.val().get_bit(LINE_PARITY_ODD)
        {
            self.flags.next = PARITY_ERROR.into();
        }
        self.done.next = self.finished.q.val();
        self.character.next = self.data.q.val();
        if self.frame_format.q.val().get_bit(LINE_SEVEN_BITS) {
            self.character.next = self.data.q.val() >> 1;
        }
        self.received.next = self.flags.val() | bit_cast::<11, 8>(self.character.val());
    }
}
