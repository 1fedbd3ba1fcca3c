//! Carries the firmware's writes to the character memory, which runs on the picture's clock.

use rust_hdl::prelude::*;

use crate::constants::*;
use crate::synchroniser::Synchroniser;

/// The `GlyphAddress` and `GlyphDots` registers. They stand still while a toggle crosses to the
/// picture's clock and its echo comes back.
#[derive(LogicBlock, Default)]
pub struct GlyphWriter {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// The number of the register that the CPU addresses.
    pub register: Signal<In, Bits<5>>,
    /// High for one clock as the CPU writes `data` there, in the second bank. Never while `busy`.
    pub extension_write: Signal<In, Bit>,
    /// What the CPU writes.
    pub data: Signal<In, Bits<16>>,
    /// High from a write of `GlyphDots` until it has been made: at most 8 clocks.
    pub busy: Signal<Out, Bit>,

    /// The picture's clock, which the ports below are on.
    pub picture_clock: Signal<In, Clock>,
    /// High until `written`.
    pub wants_write: Signal<Out, Bit>,
    /// Valid with `wants_write`.
    pub address: Signal<Out, Bits<14>>,
    /// Likewise.
    pub dots: Signal<Out, Bits<8>>,
    /// The memory takes the byte on this clock.
    pub written: Signal<In, Bit>,

    place: DFF<Bits<14>>,
    pattern: DFF<Bits<8>>,
    request: DFF<Bit>,
    far_side: Echo,
    echoed: Synchroniser,
}

impl Logic for GlyphWriter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, place, pattern, request);
        self.echoed.clock.next = self.clock.val();
        self.echoed.outside.next = self.far_side.echo.val();
        self.busy.next = self.request.q.val() != self.echoed.inside.val();
        if self.extension_write.val() {
            match self.register.val().index() {
                GLYPH_ADDRESS => self.place.d.next = self.data.val().get_bits::<14>(0),
                GLYPH_DOTS => {
                    self.pattern.d.next = self.data.val().get_bits::<8>(0);
                    self.request.d.next = !self.request.q.val();
                }
                _ => {}
            }
        }

        self.far_side.clock.next = self.picture_clock.val();
        self.far_side.request.next = self.request.q.val();
        self.far_side.done.next = self.written.val();
        self.wants_write.next = self.far_side.pending.val();
        self.address.next = self.place.q.val();
        self.dots.next = self.pattern.q.val();
    }
}

/// The half of the handshake that runs on the picture's clock.
#[derive(LogicBlock, Default)]
struct Echo {
    /// The picture's clock.
    pub clock: Signal<In, Clock>,
    /// Toggles for each write, in the CPU's clock domain.
    pub request: Signal<In, Bit>,
    /// High from soon after that until `done`.
    pub pending: Signal<Out, Bit>,
    /// High for one clock.
    pub done: Signal<In, Bit>,
    /// Follows `request` once it is done, straight from a flip-flop.
    pub echo: Signal<Out, Bit>,
    requested: Synchroniser,
    answered: DFF<Bit>,
}

impl Logic for Echo {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, answered);
        clock!(self, clock, requested);
        self.requested.outside.next = self.request.val();
        self.pending.next = self.requested.inside.val() != self.answered.q.val();
        self.echo.next = self.answered.q.val();
        if self.done.val() {
            self.answered.d.next = self.requested.inside.val();
        }
    }
}
