//! Decides which row the DMA fetches next. On the original that was an interrupt routine.

use rust_hdl::prelude::*;

use crate::constants::*;
use crate::synchroniser::Synchroniser;

/// Runs on the CPU's clock, one row ahead of the picture.
#[derive(LogicBlock, Default)]
pub struct RowSequencer {
    /// The CPU's clock.
    pub clock: Signal<In, Clock>,
    /// From the picture's clock domain. Its rise fetches the first row, and its fall ends the
    /// frame.
    pub wants_rows: Signal<In, Bit>,
    /// From the picture's clock domain. Each change fetches the next row.
    pub buffer_freed: Signal<In, Bit>,
    /// The `Window` register.
    pub window: Signal<In, Bits<15>>,
    /// The `Line25` register.
    pub line_25: Signal<In, Bits<7>>,
    /// The `Smooth` register.
    pub smooth: Signal<In, Bits<15>>,
    /// The value of the `Frames` register.
    pub frames: Signal<Out, Bits<8>>,

    /// High for one clock. The outputs below describe the row from the next clock on.
    pub fetch: Signal<Out, Bit>,
    /// Which of the two row buffers to fill.
    pub buffer: Signal<Out, Bit>,
    /// The row's place in the row table.
    pub entry: Signal<Out, Bits<7>>,
    /// The first column that is shown.
    pub first_column: Signal<Out, Bits<8>>,
    /// The first scan line that is shown: 0, but for the top row of a smooth scroll.
    pub first_line: Signal<Out, Bits<4>>,
    /// The last scan line that is shown: the cell's last, but for its bottom row.
    pub last_line: Signal<Out, Bits<4>>,
    /// The row is neither the frame's first nor line 25.
    pub follows: Signal<Out, Bit>,

    wanted: Synchroniser,
    freed: Synchroniser,
    was_wanted: DFF<Bit>,
    was_freed: DFF<Bit>,
    frame_count: DFF<Bits<8>>,
    filling: DFF<Bit>,
    row: DFF<Bits<5>>,
    /// The row that a smooth scroll pushes out has been fetched in this frame.
    past_leaving: DFF<Bit>,
    lines_to_go: Signal<Local, Bits<4>>,
    downwards: Signal<Local, Bit>,
    /// The row that comes in, and the one before which the leaving row is shown.
    entering_row: Signal<Local, Bits<5>>,
    after_leaving: Signal<Local, Bits<5>>,
    leaving: Signal<Local, Bit>,
    at_line_25: Signal<Local, Bit>,
}

impl Logic for RowSequencer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, was_wanted, was_freed, frame_count, filling, row, past_leaving);
        clock!(self, clock, wanted, freed);
        self.wanted.outside.next = self.wants_rows.val();
        self.freed.outside.next = self.buffer_freed.val();
        self.was_wanted.d.next = self.wanted.inside.val();
        self.was_freed.d.next = self.freed.inside.val();
        self.frames.next = self.frame_count.q.val();

        self.lines_to_go.next = self.smooth.val().get_bits::<4>(0);
        self.downwards.next = self.smooth.val().get_bit(SMOOTH_DOWN);
        self.entering_row.next = self.smooth.val().get_bits::<5>(SMOOTH_BOTTOM);
        self.after_leaving.next = self.smooth.val().get_bits::<5>(SMOOTH_TOP);
        if self.downwards.val() {
            self.entering_row.next = self.smooth.val().get_bits::<5>(SMOOTH_TOP);
            self.after_leaving.next = self.smooth.val().get_bits::<5>(SMOOTH_BOTTOM) + 1;
        }
        self.leaving.next = self.lines_to_go.val() != 0
            && self.row.q.val() == self.after_leaving.val()
            && !self.past_leaving.q.val();
        self.at_line_25.next = self.row.q.val() == LAST_SCREEN_ROW && !self.leaving.val();
        self.buffer.next = self.filling.q.val();
        self.entry.next = self.window.val().get_bits::<7>(8) + bit_cast::<7, 5>(self.row.q.val());
        self.first_column.next = self.window.val().get_bits::<8>(0);
        self.first_line.next = 0.into();
        self.last_line.next = LAST_CELL_LINE.into();
        self.follows.next = self.row.q.val() != 0 || self.past_leaving.q.val();
        if self.at_line_25.val() {
            self.follows.next = false;
            self.entry.next = self.line_25.val();
            self.first_column.next = 0.into();
        } else if self.leaving.val() {
            self.entry.next = LEAVING_ENTRY.into();
            if self.downwards.val() {
                self.last_line.next = self.lines_to_go.val() - 1;
            } else {
                self.first_line.next = bits::<4>(CELL_LINES) - self.lines_to_go.val();
            }
        } else if self.row.q.val() == self.entering_row.val() {
            if self.downwards.val() {
                self.first_line.next = self.lines_to_go.val();
            } else {
                self.last_line.next = bits::<4>(LAST_CELL_LINE) - self.lines_to_go.val();
            }
        }

        self.fetch.next = false;
        if self.wanted.inside.val() != self.was_wanted.q.val() {
            if self.wanted.inside.val() {
                self.fetch.next = true;
                self.filling.d.next = false;
                self.row.d.next = 0.into();
                self.past_leaving.d.next = false;
            } else {
                self.frame_count.d.next = self.frame_count.q.val() + 1;
            }
        } else if self.freed.inside.val() != self.was_freed.q.val() && !self.at_line_25.val() {
            self.fetch.next = true;
            self.filling.d.next = !self.filling.q.val();
            if self.leaving.val() {
                self.past_leaving.d.next = true;
            } else {
                self.row.d.next = self.row.q.val() + 1;
            }
        }
    }
}
