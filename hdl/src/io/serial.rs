//! The two serial ports: their registers, UARTs and modem lines, and the switch that swaps their
//! connectors (U404 and U402 on the original, which had one UART for both).

use rust_hdl::prelude::*;

use super::receiver::Receiver;
use super::ring::Ring;
use super::transmitter::Transmitter;
use crate::constants::*;
use crate::synchroniser::Synchroniser;

/// The host port with its receive ring, and the auxiliary port. Their input pins may change at any
/// time.
#[derive(LogicBlock, Default)]
pub struct Serial {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// Empties the ring and clears the registers, which leaves both ports without a speed.
    pub reset: Signal<In, Bit>,

    /// The number of the register that the CPU addresses.
    pub register: Signal<In, Bits<5>>,
    /// High for one clock as the CPU reads `register`.
    pub register_read: Signal<In, Bit>,
    /// High for one clock as the CPU writes `data` to `register`.
    pub register_write: Signal<In, Bit>,
    /// What the CPU writes, valid with `register_write`.
    pub data: Signal<In, Bits<16>>,
    /// High for the clock that the ring needs to follow a new `PeekOffset`. The CPU must wait.
    pub ring_busy: Signal<Out, Bit>,
    /// The value of the `Receive` and `Peek` registers.
    pub receive: Signal<Out, Bits<16>>,
    /// The value of the `ReceiveLevel` register.
    pub receive_level: Signal<Out, Bits<11>>,
    /// The value of the `Lost` register.
    pub lost_count: Signal<Out, Bits<8>>,
    /// The value of the `AuxReceive` register.
    pub aux_receive: Signal<Out, Bits<16>>,
    /// The ports' bits of the `Status` register. The others are 0.
    pub status: Signal<Out, Bits<16>>,
    /// Neither port is sending, and no byte from the auxiliary port is unread.
    pub quiet: Signal<Out, Bit>,
    /// High for one clock when a byte finds the ring full.
    pub lost: Signal<Out, Bit>,

    /// Data from the main connector, idle high.
    pub rxd: Signal<In, Bit>,
    /// Data to the main connector, idle high.
    pub txd: Signal<Out, Bit>,
    /// The main connector's clear to send, active low.
    pub cts_n: Signal<In, Bit>,
    /// The main connector's request to send, active low.
    pub rts_n: Signal<Out, Bit>,
    /// Data set ready, active low.
    pub dsr_n: Signal<In, Bit>,
    /// Data carrier detect, active low.
    pub dcd_n: Signal<In, Bit>,
    /// Data terminal ready, active low.
    pub dtr_n: Signal<Out, Bit>,
    /// Data from the auxiliary connector, idle high.
    pub aux_rxd: Signal<In, Bit>,
    /// Data to the auxiliary connector, idle high.
    pub aux_txd: Signal<Out, Bit>,
    /// The auxiliary connector's clear to send, active low.
    pub aux_cts_n: Signal<In, Bit>,
    /// The auxiliary connector's request to send, active low.
    pub aux_rts_n: Signal<Out, Bit>,

    rxd_in: Synchroniser,
    cts_in: Synchroniser,
    dsr_in: Synchroniser,
    dcd_in: Synchroniser,
    aux_rxd_in: Synchroniser,
    aux_cts_in: Synchroniser,
    host_in: Receiver,
    host_out: Transmitter,
    ring: Ring,
    aux_in: Receiver,
    aux_out: Transmitter,

    baud: DFF<Bits<16>>,
    line: DFF<Bits<11>>,
    aux_baud: DFF<Bits<16>>,
    aux_line: DFF<Bits<6>>,
    offset: DFF<Bits<10>>,
    offset_changed: DFF<Bit>,
    losses: DFF<Bits<8>>,
    aux_byte: DFF<Bits<11>>,
    aux_full: DFF<Bit>,
    host_txd: Signal<Local, Bit>,
    host_rts: Signal<Local, Bit>,
    host_cts_n: Signal<Local, Bit>,
    printer_cts_n: Signal<Local, Bit>,
}

impl Logic for Serial {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self,
            clock,
            baud,
            line,
            aux_baud,
            aux_line,
            offset,
            offset_changed,
            losses,
            aux_byte,
            aux_full
        );
        clock!(self, clock, rxd_in, cts_in, dsr_in, dcd_in, aux_rxd_in, aux_cts_in);
        clock!(self, clock, host_in, host_out, ring, aux_in, aux_out);

        // The registers.
        self.offset_changed.d.next = false;
        self.host_out.send.next = false;
        self.aux_out.send.next = false;
        if self.register_write.val() {
            match self.register.val().index() {
                TRANSMIT => self.host_out.send.next = true,
                AUX_TRANSMIT => self.aux_out.send.next = true,
                BAUD => self.baud.d.next = self.data.val(),
                LINE => self.line.d.next = self.data.val().get_bits::<11>(0),
                AUX_BAUD => self.aux_baud.d.next = self.data.val(),
                AUX_LINE => self.aux_line.d.next = self.data.val().get_bits::<6>(0),
                PEEK_OFFSET => {
                    self.offset.d.next = self.data.val().get_bits::<10>(0);
                    self.offset_changed.d.next = true;
                }
                _ => {}
            }
        }
        if self.reset.val() {
            self.baud.d.next = 0.into();
            self.line.d.next = 0.into();
            self.aux_baud.d.next = 0.into();
            self.aux_line.d.next = 0.into();
            self.offset.d.next = 0.into();
        }

        // The host port. A receiver without a speed would never finish a frame, so it takes none.
        self.host_in.reset.next = self.baud.q.val() == 0;
        self.host_in.baud.next = self.baud.q.val();
        self.host_in.format.next = self.line.q.val().get_bits::<5>(0);
        self.host_out.reset.next = self.reset.val();
        self.host_out.baud.next = self.baud.q.val();
        self.host_out.format.next = self.line.q.val().get_bits::<5>(0);
        self.host_out.byte.next = self.data.val().get_bits::<8>(0);
        self.ring.reset.next = self.reset.val();
        self.ring.push.next = self.host_in.done.val();
        self.ring.entry.next = self.host_in.received.val();
        self.ring.pop.next = self.register_read.val() && self.register.val().index() == RECEIVE;
        self.ring.offset.next = self.offset.q.val();
        self.ring_busy.next = self.offset_changed.q.val();
        self.receive.next = self.ring.oldest.val();
        self.receive_level.next = self.ring.level.val();
        self.lost.next = self.ring.lost.val();
        self.lost_count.next = self.losses.q.val();
        if self.reset.val() {
            self.losses.d.next = 0.into();
        } else if self.ring.lost.val() {
            self.losses.d.next = self.losses.q.val() + 1;
        }

        // The auxiliary port.
        self.aux_in.reset.next = self.aux_baud.q.val() == 0;
        self.aux_in.baud.next = self.aux_baud.q.val();
        self.aux_in.format.next = self.aux_line.q.val().get_bits::<5>(0);
        self.aux_out.reset.next = self.reset.val();
        self.aux_out.baud.next = self.aux_baud.q.val();
        self.aux_out.format.next = self.aux_line.q.val().get_bits::<5>(0);
        self.aux_out.byte.next = self.data.val().get_bits::<8>(0);
        if self.aux_in.done.val() {
            self.aux_byte.d.next = self.aux_in.received.val();
            self.aux_full.d.next = true;
        } else if self.reset.val()
            || self.register_read.val() && self.register.val().index() == AUX_RECEIVE
        {
            self.aux_full.d.next = false;
        }
        self.aux_receive.next = bit_cast::<16, 11>(self.aux_byte.q.val());
        if !self.aux_full.q.val() {
            self.aux_receive.next = bit_cast::<16, 11>(self.aux_byte.q.val()) | EMPTY;
        }

        // The connectors.
        self.rxd_in.outside.next = self.rxd.val();
        self.cts_in.outside.next = self.cts_n.val();
        self.dsr_in.outside.next = self.dsr_n.val();
        self.dcd_in.outside.next = self.dcd_n.val();
        self.aux_rxd_in.outside.next = self.aux_rxd.val();
        self.aux_cts_in.outside.next = self.aux_cts_n.val();
        self.host_txd.next = self.host_out.line.val() && !self.line.q.val().get_bit(LINE_BREAK);
        self.host_rts.next = self.line.q.val().get_bit(LINE_RTS)
            && !(self.line.q.val().get_bit(LINE_RTS_HANDSHAKE) && self.ring.high.val());
        self.dtr_n.next = !self.line.q.val().get_bit(LINE_DTR)
            || self.line.q.val().get_bit(LINE_DTR_HANDSHAKE) && self.ring.high.val();
        if self.line.q.val().get_bit(LINE_SWAP_PORTS) {
            self.host_in.line.next = self.aux_rxd_in.inside.val();
            self.aux_in.line.next = self.rxd_in.inside.val();
            self.host_cts_n.next = self.aux_cts_in.inside.val();
            self.printer_cts_n.next = self.cts_in.inside.val();
            self.txd.next = self.aux_out.line.val();
            self.aux_txd.next = self.host_txd.val();
            self.rts_n.next = !self.aux_line.q.val().get_bit(LINE_RTS);
            self.aux_rts_n.next = !self.host_rts.val();
        } else {
            self.host_in.line.next = self.rxd_in.inside.val();
            self.aux_in.line.next = self.aux_rxd_in.inside.val();
            self.host_cts_n.next = self.cts_in.inside.val();
            self.printer_cts_n.next = self.aux_cts_in.inside.val();
            self.txd.next = self.host_txd.val();
            self.aux_txd.next = self.aux_out.line.val();
            self.rts_n.next = !self.host_rts.val();
            self.aux_rts_n.next = !self.aux_line.q.val().get_bit(LINE_RTS);
        }

        self.quiet.next =
            !self.host_out.busy.val() && !self.aux_out.busy.val() && !self.aux_full.q.val();
        self.status.next = bit_cast::<16, 1>(self.host_out.busy.val().into())
            << STATUS_TRANSMITTING
            | bit_cast::<16, 1>(self.aux_out.busy.val().into()) << STATUS_AUX_TRANSMITTING
            | bit_cast::<16, 1>(self.ring.high.val().into()) << STATUS_RING_HIGH
            | bit_cast::<16, 1>((!self.host_cts_n.val()).into()) << STATUS_CTS
            | bit_cast::<16, 1>((!self.dsr_in.inside.val()).into()) << STATUS_DSR
            | bit_cast::<16, 1>((!self.dcd_in.inside.val()).into()) << STATUS_DCD
            | bit_cast::<16, 1>((!self.printer_cts_n.val()).into()) << STATUS_AUX_CTS
            | bit_cast::<16, 1>(self.aux_full.q.val().into()) << STATUS_AUX_BYTE;
    }
}
