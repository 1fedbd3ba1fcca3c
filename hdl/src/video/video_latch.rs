//! U433, the latch that makes dot, intensity and syncs change on the same edge.

use rust_hdl::prelude::*;

/// The syncs come from the CRT controller, a character ahead of the dots. They wait that long
/// here first, as they do in U447, and then all take one more dot clock to the pins.
#[derive(LogicBlock, Default)]
pub struct VideoLatch {
    /// The picture's clock.
    pub clock: Signal<In, Clock>,
    /// High for one clock in eight, on a character's last dot.
    pub character_clock: Signal<In, Bit>,
    /// High during the horizontal sync pulse, a character ahead of `dot`.
    pub early_hsync: Signal<In, Bit>,
    /// High during the vertical sync pulse, a character ahead of `dot`.
    pub early_vsync: Signal<In, Bit>,
    /// High within what a monitor shows, a character ahead of `dot`.
    pub early_active: Signal<In, Bit>,
    /// Makes the horizontal pulse low.
    pub invert_hsync: Signal<In, Bit>,
    /// Makes the vertical pulse low.
    pub invert_vsync: Signal<In, Bit>,
    /// The dot, from the attribute logic.
    pub dot: Signal<In, Bit>,
    /// That dot has half intensity.
    pub dim: Signal<In, Bit>,

    /// `dot`, one clock later.
    pub video: Signal<Out, Bit>,
    /// `dim`, one clock later.
    pub half: Signal<Out, Bit>,
    /// Horizontal sync, in step with `video`.
    pub hsync: Signal<Out, Bit>,
    /// Vertical sync, in step with `video`.
    pub vsync: Signal<Out, Bit>,
    /// `early_active`, in step with `video`.
    pub active: Signal<Out, Bit>,

    cell_hsync: DFF<Bit>,
    cell_vsync: DFF<Bit>,
    cell_active: DFF<Bit>,
    pin_video: DFF<Bit>,
    pin_half: DFF<Bit>,
    pin_hsync: DFF<Bit>,
    pin_vsync: DFF<Bit>,
    pin_active: DFF<Bit>,
}

impl Logic for VideoLatch {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, cell_hsync, cell_vsync, cell_active);
        dff_setup!(self, clock, pin_video, pin_half, pin_hsync, pin_vsync, pin_active);
        if self.character_clock.val() {
            self.cell_hsync.d.next = self.early_hsync.val();
            self.cell_vsync.d.next = self.early_vsync.val();
            self.cell_active.d.next = self.early_active.val();
        }
        self.pin_video.d.next = self.dot.val();
        self.pin_half.d.next = self.dim.val();
        self.pin_hsync.d.next = self.cell_hsync.q.val() ^ self.invert_hsync.val();
        self.pin_vsync.d.next = self.cell_vsync.q.val() ^ self.invert_vsync.val();
        self.pin_active.d.next = self.cell_active.q.val();
        self.video.next = self.pin_video.q.val();
        self.half.next = self.pin_half.q.val();
        self.hsync.next = self.pin_hsync.q.val();
        self.vsync.next = self.pin_vsync.q.val();
        self.active.next = self.pin_active.q.val();
    }
}
