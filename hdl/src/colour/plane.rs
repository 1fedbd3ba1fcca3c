//! The memory of each cell's colours. See [`dotclock_map::ink`].

use dotclock_map::ink;
use rust_hdl::prelude::*;

use super::packing::Packing;
use crate::constants::*;
use crate::memory::DualPortRam;

const _: () = assert!(ink::CELLS.start == 4 && ink::CELLS.end == 4096 + 4);

/// Follows every access to display RAM, so colour costs no clock. A store takes the `Ink` register
/// with it, and a move the ink of the cell that it moves.
#[derive(LogicBlock, Default)]
pub struct InkPlane {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// Display RAM's address, from whoever has the port.
    pub address: Signal<In, Bits<13>>,
    /// Display RAM is written on this clock.
    pub write: Signal<In, Bit>,
    /// The ink of the cell that was read on the clock before.
    pub read_data: Signal<Out, Bits<11>>,

    /// The fill/move engine is at work.
    pub engine_busy: Signal<In, Bit>,
    /// Its job is a move.
    pub engine_moves: Signal<In, Bit>,
    /// The CPU reads a cell on this clock.
    pub cpu_reads: Signal<In, Bit>,

    /// The number of the register that the CPU addresses.
    pub register: Signal<In, Bits<5>>,
    /// High for one clock as the CPU writes `data` to that register of the first bank.
    pub register_write: Signal<In, Bit>,
    /// The same for the second bank.
    pub extension_write: Signal<In, Bit>,
    /// What the CPU writes.
    pub data: Signal<In, Bits<16>>,
    /// What a read of the `Ink` register gives.
    pub last_read: Signal<Out, Bits<11>>,

    pen: DFF<Bits<12>>,
    /// The ink that the CPU last read, or that a fill is using.
    held: DFF<Bits<11>>,
    cpu_has_read: DFF<Bit>,
    was_in_plane: DFF<Bit>,
    in_plane: Signal<Local, Bit>,
    packing: Packing,
    plane: DualPortRam<12, 10>,
}

impl Logic for InkPlane {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, pen, held, cpu_has_read, was_in_plane);
        // The pages end just past cell 4,096. Those cells take the places of the first four.
        self.in_plane.next = !self.pen.q.val().get_bit(INK_KEEP)
            && self.address.val().get_bit(12) != self.address.val().get_bits::<10>(2).any();
        self.was_in_plane.d.next = self.in_plane.val();
        self.plane.read_clock.next = self.clock.val();
        self.plane.read.next = !self.write.val();
        self.plane.read_address.next = self.address.val().get_bits::<12>(0);
        self.packing.word.next = self.plane.read_data.val();
        self.read_data.next = 0.into();
        if self.was_in_plane.q.val() {
            self.read_data.next = self.packing.unpacked.val();
        }

        self.plane.write_clock.next = self.clock.val();
        self.plane.write.next = self.write.val() && self.in_plane.val();
        self.plane.write_address.next = self.address.val().get_bits::<12>(0);
        if !self.engine_busy.val() {
            self.packing.ink.next = self.pen.q.val().get_bits::<11>(0);
        } else if self.engine_moves.val() {
            self.packing.ink.next = self.read_data.val();
        } else {
            self.packing.ink.next = self.held.q.val();
        }
        self.plane.write_data.next = self.packing.to_plane.val();

        self.cpu_has_read.d.next = self.cpu_reads.val();
        if self.cpu_has_read.q.val() {
            self.held.d.next = self.read_data.val();
        } else if self.register_write.val()
            && self.register.val().index() == BLIT
            && !self.data.val().get_bit(BLIT_LAST_INK)
        {
            self.held.d.next = self.pen.q.val().get_bits::<11>(0);
        }
        self.last_read.next = self.held.q.val();
        if self.extension_write.val() && self.register.val().index() == INK {
            self.pen.d.next = self.data.val().get_bits::<12>(0);
        }
    }
}
