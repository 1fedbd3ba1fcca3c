//! Bank switching, which lets the bare core hold every family of terminal types at once.

use rust_hdl::prelude::*;

use crate::constants::{MAPPING_OFFSET, PAGE_HALFWORD_BITS};

/// Moves the upper part of the CPU's program addresses, the window, further up a long memory.
#[derive(LogicBlock, Default)]
pub struct Mapper {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// While it is low, no address is moved.
    pub enabled: Signal<In, Bit>,
    /// High for one clock: takes `data` as [`dotclock_map::Extension::Mapping`].
    pub write: Signal<In, Bit>,
    /// The register's new value.
    pub data: Signal<In, Bits<16>>,
    /// The CPU's address, in halfwords.
    pub address: Signal<In, Bits<15>>,
    /// The memory's, on the same clock.
    pub mapped: Signal<Out, Bits<17>>,

    first_page: DFF<Bits<7>>,
    offset: DFF<Bits<9>>,
}

impl Logic for Mapper {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, first_page, offset);
        if !self.enabled.val() {
            self.offset.d.next = 0.into();
        } else if self.write.val() {
            self.first_page.d.next = self.data.val().get_bits::<7>(0);
            self.offset.d.next = self.data.val().get_bits::<9>(MAPPING_OFFSET);
        }
        self.mapped.next = bit_cast::<17, 15>(self.address.val());
        if self.address.val().get_bits::<7>(8) >= self.first_page.q.val() {
            self.mapped.next = bit_cast::<17, 15>(self.address.val())
                + (bit_cast::<17, 9>(self.offset.q.val()) << PAGE_HALFWORD_BITS);
        }
    }
}
