//! Program memory and the boot ROM.

use dotclock_map::memory::{BOOT_ROM_BYTES, PROGRAM_BYTES};
use rust_hdl::prelude::*;

use super::mapper::Mapper;
use super::{Rom, SinglePortRam, image};
use crate::constants::BOOT_ROM;

/// The program, and above it the boot ROM (the original's U407 and the ROM inside U409).
///
/// Even and odd halfwords lie in banks of their own, so the 32 bits at any halfword come in one
/// clock. That is all the alignment that compressed instructions need. The boot ROM has none.
#[derive(LogicBlock)]
pub struct ProgramMemory {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// In halfwords. It must be even for a write.
    pub address: Signal<In, Bits<15>>,
    /// High for one clock: stores `write_data`.
    pub write: Signal<In, Bit>,
    /// A whole word.
    pub write_data: Signal<In, Bits<32>>,
    /// On the clock after one without a write.
    pub read_data: Signal<Out, Bits<32>>,

    /// The memory holds a whole image, so the window may be moved.
    pub preloaded: Signal<In, Bit>,
    /// High for one clock: takes `mapping` as [`dotclock_map::Extension::Mapping`].
    pub mapping_write: Signal<In, Bit>,
    /// That register's new value.
    pub mapping: Signal<In, Bits<16>>,

    has_mapper: Constant<Bit>,
    mapper: Mapper,
    even: SinglePortRam<16>,
    odd: SinglePortRam<16>,
    boot: Rom<7, 32>,
    from_odd: DFF<Bit>,
    from_boot: DFF<Bit>,
    place: Signal<Local, Bits<17>>,
}

impl ProgramMemory {
    /// With `image_bytes` it holds an image of that length. Without, it holds one family at a time.
    pub(crate) fn new(image_bytes: Option<u32>) -> Self {
        let words = image_bytes.unwrap_or(PROGRAM_BYTES) as usize / 4;
        assemble! {
            has_mapper: Constant::new(image_bytes.is_some()),
            even: SinglePortRam::new(words, Some(image::PROGRAM_EVEN)),
            odd: SinglePortRam::new(words, Some(image::PROGRAM_ODD)),
            boot: Rom::new(BOOT_ROM_BYTES as usize / 4, image::BOOT_ROM),
            .. clock, address, write, write_data, read_data, preloaded, mapping_write, mapping,
               mapper, from_odd, from_boot, place
        }
    }
}

impl Default for ProgramMemory {
    fn default() -> Self {
        Self::new(None)
    }
}

impl Logic for ProgramMemory {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, from_odd, from_boot);
        clock!(self, clock, mapper, even, odd, boot);
        self.from_odd.d.next = self.address.val().get_bit(0);
        self.from_boot.d.next = (self.address.val() & BOOT_ROM) == BOOT_ROM;

        self.mapper.enabled.next = self.preloaded.val();
        self.mapper.write.next = self.mapping_write.val();
        self.mapper.data.next = self.mapping.val();
        self.mapper.address.next = self.address.val();
        self.place.next = bit_cast::<17, 15>(self.address.val());
        if self.has_mapper.val() {
            self.place.next = self.mapper.mapped.val();
        }

        self.even.address.next = self.place.val().get_bits::<16>(1) + self.address.val().get_bit(0);
        self.even.write.next = self.write.val();
        self.even.write_data.next = self.write_data.val().get_bits::<16>(0);
        self.odd.address.next = self.place.val().get_bits::<16>(1);
        self.odd.write.next = self.write.val();
        self.odd.write_data.next = self.write_data.val().get_bits::<16>(16);
        self.boot.read.next = true;
        self.boot.address.next = self.address.val().get_bits::<7>(1);

        if self.from_boot.q.val() {
            self.read_data.next = self.boot.data.val();
        } else if self.from_odd.q.val() {
            self.read_data.next = bit_cast::<32, 16>(self.even.read_data.val()) << 16
                | bit_cast::<32, 16>(self.odd.read_data.val());
        } else {
            self.read_data.next = bit_cast::<32, 16>(self.odd.read_data.val()) << 16
                | bit_cast::<32, 16>(self.even.read_data.val());
        }
    }
}
