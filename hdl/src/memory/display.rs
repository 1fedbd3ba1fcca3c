//! Display RAM, and the arbiter for its one port.

use dotclock_map::memory::DISPLAY_CELLS;
use rust_hdl::prelude::*;

use super::SinglePortRam;

/// Display RAM (U417 for characters, U444 and U445 for attributes) and who may use it.
///
/// The row DMA comes first, then the fill/move engine, then the CPU. No one starves: the DMA takes
/// at most 163 clocks a row, and the engine only works on while the CPU is there to start it.
#[derive(LogicBlock)]
pub struct DisplayMemory {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// The cell that was read on the clock before, by whoever had the port.
    pub read_data: Signal<Out, Bits<16>>,

    /// The row DMA reads on this clock. It is always granted.
    pub dma_read: Signal<In, Bit>,
    /// The cell that the row DMA reads.
    pub dma_address: Signal<In, Bits<13>>,

    /// The fill/move engine wants the port.
    pub engine_busy: Signal<In, Bit>,
    /// The engine's access is a write.
    pub engine_write: Signal<In, Bit>,
    /// The cell that the engine reads or writes.
    pub engine_address: Signal<In, Bits<13>>,
    /// What the engine writes.
    pub engine_data: Signal<In, Bits<16>>,
    /// The engine's access happens on this clock.
    pub engine_granted: Signal<Out, Bit>,

    /// The CPU wants to write. Without it, a granted clock is a read.
    pub cpu_write: Signal<In, Bit>,
    /// The cell that the CPU reads or writes.
    pub cpu_address: Signal<In, Bits<13>>,
    /// What the CPU writes.
    pub cpu_data: Signal<In, Bits<16>>,
    /// The CPU's access happens on this clock.
    pub cpu_granted: Signal<Out, Bit>,

    /// The cell that is read or written on this clock, for the ink plane to follow.
    pub address: Signal<Out, Bits<13>>,
    /// It is written.
    pub write: Signal<Out, Bit>,

    cells: SinglePortRam<13>,
}

impl Default for DisplayMemory {
    fn default() -> Self {
        let cells = SinglePortRam::new(DISPLAY_CELLS.into(), None);
        assemble! {
            cells: cells,
            .. clock, read_data, dma_read, dma_address, engine_busy, engine_write, engine_address,
               engine_data, engine_granted, cpu_write, cpu_address, cpu_data, cpu_granted, address,
               write
        }
    }
}

impl Logic for DisplayMemory {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, cells);
        self.read_data.next = self.cells.read_data.val();
        self.engine_granted.next = !self.dma_read.val();
        self.cpu_granted.next = !self.dma_read.val() && !self.engine_busy.val();

        if self.engine_busy.val() {
            self.address.next = self.engine_address.val();
            self.write.next = self.engine_write.val();
            self.cells.write_data.next = self.engine_data.val();
        } else {
            self.address.next = self.cpu_address.val();
            self.write.next = self.cpu_write.val();
            self.cells.write_data.next = self.cpu_data.val();
        }
        if self.dma_read.val() {
            self.address.next = self.dma_address.val();
            self.write.next = false;
        }
        self.cells.address.next = self.address.val();
        self.cells.write.next = self.write.val();
    }
}
