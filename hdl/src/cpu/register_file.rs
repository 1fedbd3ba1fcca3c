//! The registers x0 to x31.

use rust_hdl::prelude::*;

use crate::memory::DualPortRam;

/// The 32 registers, twice over, since a block RAM has one read port. x0 is never written.
#[derive(LogicBlock, Default)]
pub struct RegisterFile {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// The register to read into `first`.
    pub first_source: Signal<In, Bits<5>>,
    /// The register to read into `second`.
    pub second_source: Signal<In, Bits<5>>,
    /// The value of `first_source`, one clock later. It includes a write made on that clock.
    pub first: Signal<Out, Bits<32>>,
    /// The value of `second_source`, likewise.
    pub second: Signal<Out, Bits<32>>,

    /// Writes `result` to `target` on this clock.
    pub write: Signal<In, Bit>,
    /// The register to write.
    pub target: Signal<In, Bits<5>>,
    /// The value to write.
    pub result: Signal<In, Bits<32>>,

    first_copy: DualPortRam<5, 32>,
    second_copy: DualPortRam<5, 32>,
    /// A block RAM cannot read what it is writing, so that value goes round it.
    written: DFF<Bits<32>>,
    first_was_written: DFF<Bit>,
    second_was_written: DFF<Bit>,
    writing: Signal<Local, Bit>,
}

impl Logic for RegisterFile {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, written, first_was_written, second_was_written);
        self.writing.next = self.write.val() && self.target.val() != 0;
        self.written.d.next = self.result.val();
        self.first_was_written.d.next =
            self.writing.val() && self.target.val() == self.first_source.val();
        self.second_was_written.d.next =
            self.writing.val() && self.target.val() == self.second_source.val();

        self.first_copy.write_clock.next = self.clock.val();
        self.first_copy.write.next = self.writing.val();
        self.first_copy.write_address.next = self.target.val();
        self.first_copy.write_data.next = self.result.val();
        self.first_copy.read_clock.next = self.clock.val();
        self.first_copy.read.next = true;
        self.first_copy.read_address.next = self.first_source.val();
        self.first.next = self.first_copy.read_data.val();
        if self.first_was_written.q.val() {
            self.first.next = self.written.q.val();
        }

        self.second_copy.write_clock.next = self.clock.val();
        self.second_copy.write.next = self.writing.val();
        self.second_copy.write_address.next = self.target.val();
        self.second_copy.write_data.next = self.result.val();
        self.second_copy.read_clock.next = self.clock.val();
        self.second_copy.read.next = true;
        self.second_copy.read_address.next = self.second_source.val();
        self.second.next = self.second_copy.read_data.val();
        if self.second_was_written.q.val() {
            self.second.next = self.written.q.val();
        }
    }
}
