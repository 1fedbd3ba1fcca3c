//! The PS/2 keyboard port, both ways.
//!
//! Clock and data are open-collector, and the keyboard always makes the clock. A frame is a low
//! start bit, eight data bits with the lowest first, odd parity and a high stop bit, each valid
//! at a falling edge. To send, the host holds the clock low, pulls data low and lets the clock
//! go; it then changes data at each falling edge, and the keyboard acknowledges on the eleventh.

use rust_hdl::prelude::*;

use crate::constants::*;
use crate::synchroniser::Synchroniser;

/// The host's end of a PS/2 cable. It holds one received byte.
#[derive(LogicBlock, Default)]
pub struct Ps2Port {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// Drops the byte that is held, and lets both lines go.
    pub reset: Signal<In, Bit>,
    /// High for one clock every half millisecond.
    pub tick: Signal<In, Bit>,

    /// Starts sending `byte`, unless `sending`. A frame on its way in is cut off.
    pub send: Signal<In, Bit>,
    /// The byte for the keyboard, valid with `send`.
    pub byte: Signal<In, Bits<8>>,
    /// High from `send` until the keyboard acknowledges, or has been silent for 16 ms.
    pub sending: Signal<Out, Bit>,
    /// The keyboard's byte, as in [`dotclock_map::register::received`], until `take`.
    pub received: Signal<Out, Bits<16>>,
    /// High while a byte is held. The keyboard is kept from sending meanwhile.
    pub full: Signal<Out, Bit>,
    /// High for one clock to drop the byte that is held.
    pub take: Signal<In, Bit>,

    /// The level of the clock line. It may change at any time.
    pub clock_in: Signal<In, Bit>,
    /// The level of the data line. It may change at any time.
    pub data_in: Signal<In, Bit>,
    /// High to pull the clock line low.
    pub clock_low: Signal<Out, Bit>,
    /// High to pull the data line low.
    pub data_low: Signal<Out, Bit>,

    clock_line: Synchroniser,
    data_line: Synchroniser,
    /// The clock line, once it has kept a level for 16 clocks: its edges are slow and noisy.
    steady_clock: DFF<Bit>,
    unsteady_for: DFF<Bits<4>>,
    state: DFF<State>,
    edges: DFF<Bits<4>>,
    /// Ticks since the last edge.
    silence: DFF<Bits<5>>,
    frame: DFF<Bits<9>>,
    held: DFF<Bits<10>>,
    holding: DFF<Bit>,
    pulling_clock: DFF<Bit>,
    pulling_data: DFF<Bit>,
    falling: Signal<Local, Bit>,
}

#[derive(Copy, Clone, Debug, PartialEq, LogicState)]
enum State {
    Listening,
    Requesting,
    Sending,
}

impl Logic for Ps2Port {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self,
            clock,
            steady_clock,
            unsteady_for,
            state,
            edges,
            silence,
            frame,
            held,
            holding
        );
        dff_setup!(self, clock, pulling_clock, pulling_data);
        clock!(self, clock, clock_line, data_line);
        self.clock_line.outside.next = self.clock_in.val();
        self.data_line.outside.next = self.data_in.val();
        self.clock_low.next = self.pulling_clock.q.val();
        self.data_low.next = self.pulling_data.q.val();
        self.sending.next = self.state.q.val() != State::Listening;
        self.full.next = self.holding.q.val();
        self.received.next = bit_cast::<16, 10>(self.held.q.val());
        if !self.holding.q.val() {
            self.received.next = bit_cast::<16, 10>(self.held.q.val()) | EMPTY;
        }
        if self.take.val() {
            self.holding.d.next = false;
        }

        self.unsteady_for.d.next = 0.into();
        self.falling.next = false;
        if self.clock_line.inside.val() != self.steady_clock.q.val() {
            self.unsteady_for.d.next = self.unsteady_for.q.val() + 1;
            if self.unsteady_for.q.val().all() {
                self.steady_clock.d.next = self.clock_line.inside.val();
                self.falling.next = self.steady_clock.q.val() && !self.pulling_clock.q.val();
            }
        }

        // An unread byte holds the keyboard off from the frame's last edge on, as a PC does. Any
        // later could cut the next frame, and the keyboard would start its whole scan code again.
        if self.state.q.val() == State::Listening {
            self.pulling_clock.d.next = self.holding.q.val();
        }
        if self.tick.val() {
            self.silence.d.next = self.silence.q.val() + 1;
            match self.state.q.val() {
                State::Listening => {
                    // Half a frame is forgotten after 2 ms.
                    if self.silence.q.val() == 3 {
                        self.edges.d.next = 0.into();
                    }
                }
                State::Requesting => {
                    self.pulling_data.d.next = self.silence.q.val() != 0;
                    if self.pulling_data.q.val() {
                        self.pulling_clock.d.next = false;
                        self.silence.d.next = 0.into();
                        self.state.d.next = State::Sending;
                    }
                }
                State::Sending => {
                    if self.silence.q.val().all() {
                        self.pulling_data.d.next = false;
                        self.edges.d.next = 0.into();
                        self.state.d.next = State::Listening;
                    }
                }
            }
        }

        if self.falling.val() {
            self.silence.d.next = 0.into();
            self.edges.d.next = self.edges.q.val() + 1;
            if self.edges.q.val() == 10 {
                self.edges.d.next = 0.into();
                self.state.d.next = State::Listening;
            }
            if self.sending.val() {
                self.pulling_data.d.next = !self.frame.q.val().get_bit(0);
                self.frame.d.next = self.frame.q.val() >> 1 | 0x100;
            } else if self.edges.q.val() == 10 {
                self.holding.d.next = true;
                self.held.d.next = bit_cast::<10, 8>(self.frame.q.val().get_bits::<8>(0));
                if self.data_line.inside.val() && !self.frame.q.val().xor() {
                    self.held.d.next =
                        bit_cast::<10, 8>(self.frame.q.val().get_bits::<8>(0)) | PARITY_ERROR;
                } else if !self.data_line.inside.val() {
                    self.held.d.next =
                        bit_cast::<10, 8>(self.frame.q.val().get_bits::<8>(0)) | FRAMING_ERROR;
                }
            } else if self.edges.q.val() == 0 && self.data_line.inside.val() {
                self.edges.d.next = 0.into();
            } else {
                self.frame.d.next = bit_cast::<9, 1>(self.data_line.inside.val().into()) << 8
                    | self.frame.q.val() >> 1;
            }
        }

        if self.send.val() && !self.sending.val() {
            self.state.d.next = State::Requesting;
            self.pulling_clock.d.next = true;
            self.silence.d.next = 0.into();
            self.edges.d.next = 0.into();
            self.frame.d.next = bit_cast::<9, 1>((!self.byte.val().xor()).into()) << 8
                | bit_cast::<9, 8>(self.byte.val());
        }
        if self.reset.val() {
            self.state.d.next = State::Listening;
            self.holding.d.next = false;
            self.pulling_clock.d.next = false;
            self.pulling_data.d.next = false;
        }
    }
}
