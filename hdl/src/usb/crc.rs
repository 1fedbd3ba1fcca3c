//! USB's two checksums (USB 2.0, 8.3.5), a bit at a time.

use rust_hdl::prelude::*;

/// The remainder is kept with its highest power in bit 0, which is the order on the wire. So
/// five bits and sixteen can share the register: only the polynomial and the start differ.
#[derive(LogicBlock, Default)]
pub struct Crc {
    /// The bit clock.
    pub clock: Signal<In, Clock>,
    /// High for a token's five bits, low for a data packet's sixteen.
    pub short: Signal<In, Bit>,
    /// Starts anew.
    pub clear: Signal<In, Bit>,
    /// Takes `value` in.
    pub step: Signal<In, Bit>,
    /// The next bit. Given the remainder's own bit 0, the register only shifts.
    pub value: Signal<In, Bit>,
    /// Its complement is what a packet carries.
    pub remainder: Signal<Out, Bits<16>>,

    stages: DFF<Bits<16>>,
}

impl Logic for Crc {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, stages);
        self.remainder.next = self.stages.q.val();
        if self.clear.val() {
            self.stages.d.next = 0xffff.into();
            if self.short.val() {
                self.stages.d.next = 0x1f.into();
            }
        } else if self.step.val() {
            if self.value.val() == self.stages.q.val().get_bit(0) {
                self.stages.d.next = self.stages.q.val() >> 1;
            } else if self.short.val() {
                self.stages.d.next = self.stages.q.val() >> 1 ^ 0x14;
            } else {
                self.stages.d.next = self.stages.q.val() >> 1 ^ 0xa001;
            }
        }
    }
}
