//! The fill/move engine, descended from the original's clear-line DMA.

use rust_hdl::prelude::*;

use crate::constants::*;

/// Fills or copies a run of cells while the CPU goes on. See [`dotclock_map::register::blit`].
#[derive(LogicBlock, Default)]
pub struct FillMove {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,

    /// The number of the register that the CPU addresses.
    pub register: Signal<In, Bits<5>>,
    /// High for one clock as the CPU writes `data` to `register`. The CPU must not write one of
    /// this engine's registers while `busy`.
    pub register_write: Signal<In, Bit>,
    /// What the CPU writes, valid with `register_write`.
    pub data: Signal<In, Bits<16>>,
    /// High from the clock after a job is started until its last cell is written.
    pub busy: Signal<Out, Bit>,
    /// The job is a move, and no fill.
    pub moving: Signal<Out, Bit>,

    /// While `busy`: the cell of display RAM to read or write.
    pub address: Signal<Out, Bits<13>>,
    /// While `busy`: this access is a write.
    pub write: Signal<Out, Bit>,
    /// The cell to write, valid with `write`.
    pub write_data: Signal<Out, Bits<16>>,
    /// Display RAM makes the access on this clock. Otherwise the engine asks again.
    pub granted: Signal<In, Bit>,
    /// The cell that was read on the clock before.
    pub read_data: Signal<In, Bits<16>>,

    from: DFF<Bits<13>>,
    to: DFF<Bits<13>>,
    fill: DFF<Bits<16>>,
    spare_attributes: DFF<Bits<7>>,
    spare_others: DFF<Bit>,
    job: DFF<Bits<2>>,
    left: DFF<Bits<8>>,
    /// `read_data` is the cell that this step needs.
    has_read: DFF<Bit>,
    ready: Signal<Local, Bit>,
    step: Signal<Local, Bits<13>>,
}

impl Logic for FillMove {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self,
            clock,
            from,
            to,
            fill,
            spare_attributes,
            spare_others,
            job,
            left,
            has_read
        );
        self.busy.next = self.left.q.val() != 0;
        self.moving.next = self.job.q.val().get_bit(1);
        self.ready.next = self.has_read.q.val() || self.job.q.val() == JOB_FILL;

        self.address.next = self.to.q.val();
        self.write.next = self.ready.val();
        self.write_data.next = self.fill.q.val();
        if self.moving.val() {
            self.write_data.next = self.read_data.val();
            if !self.has_read.q.val() {
                self.address.next = self.from.q.val();
            }
        } else if self.job.q.val() == JOB_FILL_SPARING {
            self.write.next = self.has_read.q.val()
                && (self.read_data.val().get_bits::<7>(CELL_ATTRIBUTES_SHIFT)
                    & self.spare_attributes.q.val())
                .any()
                    == self.spare_others.q.val();
        }

        self.step.next = 1.into();
        if self.job.q.val() == JOB_MOVE_FALLING {
            self.step.next = 0x1fff.into();
        }
        if self.busy.val() {
            // If the row DMA cuts in between a read and its write, the read is made again.
            self.has_read.d.next = self.granted.val() && !self.ready.val();
            if self.granted.val() && self.ready.val() {
                self.from.d.next = self.from.q.val() + self.step.val();
                self.to.d.next = self.to.q.val() + self.step.val();
                self.left.d.next = self.left.q.val() - 1;
            }
        } else if self.register_write.val() {
            match self.register.val().index() {
                BLIT_FROM => self.from.d.next = self.data.val().get_bits::<13>(0),
                BLIT_TO => self.to.d.next = self.data.val().get_bits::<13>(0),
                BLIT_CELL => self.fill.d.next = self.data.val(),
                BLIT_SPARE => {
                    self.spare_attributes.d.next =
                        self.data.val().get_bits::<7>(CELL_ATTRIBUTES_SHIFT);
                    self.spare_others.d.next = self.data.val().get_bit(BLIT_SPARE_OTHERS);
                }
                BLIT => {
                    self.job.d.next = self.data.val().get_bits::<2>(BLIT_JOB);
                    self.left.d.next = self.data.val().get_bits::<8>(0);
                }
                _ => {}
            }
        }
    }
}
