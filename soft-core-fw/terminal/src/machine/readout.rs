//! The readout: how every transmit and print goes through the cells of the screen.
//!
//! It goes on as the port takes bytes, and input and keys wait for its end. The terminal type
//! turns each [`Step`] into bytes with [`Machine::emit`].

use dotclock_map::cell;

use super::Machine;
use crate::Hardware;
use crate::ascii::{CR, LF};
use crate::screen::{Position, is_blank};

/// Where a readout's bytes go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Port {
    /// The serial line.
    Host,
    /// The auxiliary port.
    Printer,
}

/// What to send. Rows end at the right margin.
#[derive(Clone, Copy, Debug)]
pub struct Readout {
    /// The first cell.
    pub from: Position,
    /// The last cell. If it lies before `from`, the readout has no cells.
    pub to: Position,
    /// Where the bytes go.
    pub port: Port,
    /// Leaves out the spaces and nulls at the end of each row.
    pub trim: bool,
}

/// What a readout comes to next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// The next cell. It is the last that the screen has read.
    Cell(u16),
    /// Another row follows.
    EndOfRow,
    /// There is no more.
    End,
}

/// A readout under way.
pub struct Sender {
    /// Its `from` is the next cell.
    readout: Readout,
    /// The column after the row's last cell, once it has been found.
    row_end: usize,
    row_measured: bool,
    active: bool,
}

impl Sender {
    pub(super) const fn new() -> Self {
        let readout =
            Readout { from: Position::HOME, to: Position::HOME, port: Port::Host, trim: false };
        Self { readout, row_end: 0, row_measured: false, active: false }
    }

    /// Whether a readout is under way.
    pub fn is_active(&self) -> bool {
        self.active
    }

    /// Where its bytes go.
    pub fn port(&self) -> Port {
        self.readout.port
    }

    /// Gives up, with no [`Step::End`].
    pub fn stop(&mut self) {
        self.active = false;
    }
}

impl<H: Hardware> Machine<H> {
    /// Starts a readout and says so, unless it is for the host and not [`Self::is_trusted`].
    pub fn start_readout(&mut self, readout: Readout) -> bool {
        let allowed = readout.port == Port::Printer || self.is_trusted();
        if allowed {
            self.sender = Sender { readout, row_end: 0, row_measured: false, active: true };
            self.interrupted = true;
        }
        allowed
    }

    /// Queues bytes for the readout's port.
    pub fn emit(&mut self, bytes: &[u8]) {
        match self.sender.readout.port {
            Port::Host => self.send(bytes),
            Port::Printer => self.print(bytes),
        }
    }

    /// The format of plain text: ASCII, a space for any other glyph, and CR LF after each row.
    pub fn emit_plain(&mut self, step: Step) {
        match step {
            Step::Cell(cell) => match cell & cell::GLYPH {
                glyph @ 0x20..0x7f => self.emit(&[glyph as u8]),
                _ => self.emit(b" "),
            },
            Step::EndOfRow | Step::End => self.emit(&[CR, LF]),
        }
    }

    pub(crate) fn next_step(&mut self) -> Step {
        let Readout { from, to, .. } = self.sender.readout;
        if from.row <= to.row {
            if !self.sender.row_measured {
                (self.sender.row_end, self.sender.row_measured) = (self.measure_row(), true);
            }
            if from.column < self.sender.row_end {
                self.sender.readout.from.column += 1;
                return Step::Cell(self.screen.cell(from));
            }
            if from.row < to.row {
                self.sender.readout.from = Position::new(from.row + 1, 0);
                self.sender.row_measured = false;
                return Step::EndOfRow;
            }
        }
        self.sender.active = false;
        Step::End
    }

    fn measure_row(&mut self) -> usize {
        let Readout { from, to, trim, .. } = self.sender.readout;
        let margin = self.screen.right_margin();
        let mut end = 1 + if from.row == to.row { to.column.min(margin) } else { margin };
        while trim && end > 0 && is_blank(self.screen.cell(Position::new(from.row, end - 1))) {
            end -= 1;
        }
        end
    }
}
