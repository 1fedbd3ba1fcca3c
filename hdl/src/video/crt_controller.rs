//! The raster timing of U422, the Intel 8276 CRT controller.

use rust_hdl::prelude::*;

use super::Raster;
use crate::constants::COLUMNS;

/// Counts characters and scan lines. Nothing but a reset can disturb it: rows only decide what
/// is drawn on a line, never when. All outputs change on the character clock.
#[derive(LogicBlock)]
pub struct CrtController {
    /// The picture's clock.
    pub clock: Signal<In, Clock>,
    /// Goes to the start of the vertical sync pulse.
    pub reset: Signal<In, Bit>,
    /// High for one clock in eight, on a character's last dot.
    pub character_clock: Signal<In, Bit>,
    /// Chooses the second raster, from the next frame on.
    pub fifty_hz: Signal<In, Bit>,

    /// 0 to 79 in the picture, and on through the retrace.
    pub column: Signal<Out, Bits<7>>,
    /// High during the horizontal sync pulse: HRTC on the original.
    pub hsync: Signal<Out, Bit>,
    /// High during the vertical sync pulse: VRTC on the original.
    pub vsync: Signal<Out, Bit>,
    /// Within what a monitor shows.
    pub active: Signal<Out, Bit>,
    /// Within the 25 rows.
    pub in_text: Signal<Out, Bit>,
    /// The next line is the picture's first.
    pub before_text: Signal<Out, Bit>,
    /// The next line is a further one of the 25 rows.
    pub more_text: Signal<Out, Bit>,
    /// High from two lines before the 25 rows to their end, straight from a flip-flop.
    pub wants_rows: Signal<Out, Bit>,

    hsync_start: Constant<Bits<7>>,
    active_lines: Constant<Bits<10>>,
    last_text_line: Constant<Bits<10>>,
    hsync_last_60: Constant<Bits<7>>,
    hsync_last_50: Constant<Bits<7>>,
    last_column_60: Constant<Bits<7>>,
    last_column_50: Constant<Bits<7>>,
    vsync_start_60: Constant<Bits<10>>,
    vsync_start_50: Constant<Bits<10>>,
    vsync_last_60: Constant<Bits<10>>,
    vsync_last_50: Constant<Bits<10>>,
    last_line_60: Constant<Bits<10>>,
    last_line_50: Constant<Bits<10>>,

    character: DFF<Bits<7>>,
    line: DFF<Bits<10>>,
    at_fifty: DFF<Bit>,
    fetching: DFF<Bit>,
    last_column: Signal<Local, Bits<7>>,
    last_line: Signal<Local, Bits<10>>,
}

impl CrtController {
    /// The two rasters may differ in their retrace, but not in their picture.
    pub fn new(sixty: Raster, fifty: Raster) -> Self {
        assemble! {
            hsync_start: constant(sixty.across.sync_start()),
            active_lines: constant(sixty.down.active),
            last_text_line: constant(sixty.text_lines() - 1),
            hsync_last_60: constant(sixty.across.sync_end() - 1),
            hsync_last_50: constant(fifty.across.sync_end() - 1),
            last_column_60: constant(sixty.across.total() - 1),
            last_column_50: constant(fifty.across.total() - 1),
            vsync_start_60: constant(sixty.down.sync_start()),
            vsync_start_50: constant(fifty.down.sync_start()),
            vsync_last_60: constant(sixty.down.sync_end() - 1),
            vsync_last_50: constant(fifty.down.sync_end() - 1),
            last_line_60: constant(sixty.down.total() - 1),
            last_line_50: constant(fifty.down.total() - 1),
            .. clock, reset, character_clock, fifty_hz, column, hsync, vsync, active, in_text,
               before_text, more_text, wants_rows, character, line, at_fifty, fetching, last_column,
               last_line
        }
    }
}

fn constant<const N: usize>(value: u32) -> Constant<Bits<N>> {
    Constant::new(value.to_bits())
}

impl Logic for CrtController {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, character, line, at_fifty, fetching);
        if self.at_fifty.q.val() {
            self.last_column.next = self.last_column_50.val();
            self.last_line.next = self.last_line_50.val();
            self.hsync.next = self.character.q.val() >= self.hsync_start.val()
                && self.character.q.val() <= self.hsync_last_50.val();
            self.vsync.next = self.line.q.val() >= self.vsync_start_50.val()
                && self.line.q.val() <= self.vsync_last_50.val();
        } else {
            self.last_column.next = self.last_column_60.val();
            self.last_line.next = self.last_line_60.val();
            self.hsync.next = self.character.q.val() >= self.hsync_start.val()
                && self.character.q.val() <= self.hsync_last_60.val();
            self.vsync.next = self.line.q.val() >= self.vsync_start_60.val()
                && self.line.q.val() <= self.vsync_last_60.val();
        }
        self.column.next = self.character.q.val();
        self.active.next =
            self.character.q.val() < COLUMNS && self.line.q.val() < self.active_lines.val();
        self.in_text.next =
            self.character.q.val() < COLUMNS && self.line.q.val() <= self.last_text_line.val();
        self.before_text.next = self.line.q.val() == self.last_line.val();
        self.more_text.next = self.line.q.val() < self.last_text_line.val();
        self.wants_rows.next = self.fetching.q.val();

        if self.reset.val() {
            self.character.d.next = 0.into();
            self.line.d.next = self.vsync_start_60.val();
            self.at_fifty.d.next = false;
            self.fetching.d.next = false;
        } else if self.character_clock.val() {
            self.character.d.next = self.character.q.val() + 1;
            if self.character.q.val() == self.last_column.val() {
                self.character.d.next = 0.into();
                self.line.d.next = self.line.q.val() + 1;
                if self.before_text.val() {
                    self.line.d.next = 0.into();
                    self.at_fifty.d.next = self.fifty_hz.val();
                } else if self.line.q.val() == self.last_line.val() - 2 {
                    self.fetching.d.next = true;
                } else if self.line.q.val() == self.last_text_line.val() {
                    self.fetching.d.next = false;
                }
            }
        }
    }
}
