//! The bus's millisecond.

use rust_hdl::prelude::*;

use crate::constants::*;

/// Counts frames, and says when there is still room in one.
#[derive(LogicBlock, Default)]
pub struct FrameTimer {
    /// The bit clock.
    pub clock: Signal<In, Clock>,
    /// High for one clock as a frame starts.
    pub starts: Signal<Out, Bit>,
    /// The frame's number.
    pub number: Signal<Out, Bits<11>>,
    /// A transaction that begins now will be over before the frame is.
    pub has_room: Signal<Out, Bit>,

    clocks: DFF<Bits<14>>,
    count: DFF<Bits<11>>,
}

impl Logic for FrameTimer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, clocks, count);
        self.number.next = self.count.q.val();
        // That leaves 147 microseconds. The longest transaction, at low speed, takes 130.
        self.has_room.next = self.clocks.q.val() < 10240;
        self.starts.next = self.clocks.q.val() == USB_LAST_FRAME_CLOCK;
        self.clocks.d.next = self.clocks.q.val() + 1;
        if self.starts.val() {
            self.clocks.d.next = 0.into();
            self.count.d.next = self.count.q.val() + 1;
        }
    }
}
