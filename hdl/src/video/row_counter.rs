//! The line counter of U422 (its LC0 to LC3 outputs), and its choice of row buffer.

use rust_hdl::prelude::*;

use crate::constants::*;

/// Steps through a row's scan lines, and swaps buffers after the last. All of that happens in the
/// horizontal retrace. A row's header says which of its lines to show: fewer than ten at the
/// edges of a smooth scroll.
#[derive(LogicBlock)]
pub struct RowCounter {
    /// The picture's clock.
    pub clock: Signal<In, Clock>,
    /// High for one clock in eight, on a character's last dot.
    pub character_clock: Signal<In, Bit>,
    /// The CRT controller's count of characters: 0 to 79, and on through the retrace.
    pub column: Signal<In, Bits<7>>,
    /// The next line is the picture's first.
    pub before_text: Signal<In, Bit>,
    /// The next line is a further one of the 25 rows.
    pub more_text: Signal<In, Bit>,
    /// The font has dots of its own for each line's second scan.
    pub tall: Signal<In, Bit>,

    /// The buffer on show in the highest bit, and below it the cell for `column`.
    pub buffer_address: Signal<Out, Bits<8>>,
    /// What the row buffer holds there, valid by `character_clock`.
    pub buffer_data: Signal<In, Bits<16>>,
    /// Changes when a buffer comes free: BRDY on the original.
    pub buffer_freed: Signal<Out, Bit>,

    /// The line of the glyph to draw.
    pub glyph_line: Signal<Out, Bits<4>>,
    /// Which of its two scans, in a tall font.
    pub second_scan: Signal<Out, Bit>,
    /// The row's characters are twice as wide, as they also are at double height.
    pub double_width: Signal<Out, Bit>,
    /// The lowest four bits of the `Video` register, as they were when the row was fetched.
    pub controls: Signal<Out, Bits<4>>,

    doubles_lines: Constant<Bit>,
    buffer: DFF<Bit>,
    freed: DFF<Bit>,
    needs_header: DFF<Bit>,
    line: DFF<Bits<4>>,
    repeated: DFF<Bit>,
    last_line: DFF<Bits<4>>,
    size: DFF<Bits<2>>,
    row_controls: DFF<Bits<4>>,
    top_line: Signal<Local, Bits<4>>,
    cell: Signal<Local, Bits<7>>,
}

impl RowCounter {
    /// With `doubles_lines`, every line of a cell but its first is drawn twice.
    pub fn new(doubles_lines: bool) -> Self {
        assemble! {
            doubles_lines: Constant::new(doubles_lines),
            .. clock, character_clock, column, before_text, more_text, buffer_address, buffer_data,
               buffer_freed, glyph_line, double_width, controls, buffer, freed, needs_header, line,
               repeated, last_line, size, row_controls, cell, tall, second_scan, top_line
        }
    }
}

impl Logic for RowCounter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self,
            clock,
            buffer,
            freed,
            needs_header,
            line,
            repeated,
            last_line,
            size,
            row_controls
        );
        self.buffer_freed.next = self.freed.q.val();
        self.controls.next = self.row_controls.q.val();
        self.double_width.next = self.size.q.val() != 0;
        self.cell.next = self.column.val();
        if self.double_width.val() && self.column.val() < COLUMNS {
            self.cell.next = self.column.val() >> 1;
        }
        self.buffer_address.next =
            bit_cast::<8, 1>(self.buffer.q.val().into()) << 7 | bit_cast::<8, 7>(self.cell.val());
        // Line 0 has only one scan, so the pairs of scans in a tall font's upper half straddle lines.
        self.top_line.next = self.line.q.val() + (self.tall.val() && self.repeated.q.val());
        if self.size.q.val() == DOUBLE_TOP {
            self.glyph_line.next = self.top_line.val() >> 1;
            self.second_scan.next = self.top_line.val().get_bit(0);
        } else if self.size.q.val() == DOUBLE_BOTTOM {
            self.glyph_line.next = (self.line.q.val() >> 1) + 5;
            self.second_scan.next = self.line.q.val().get_bit(0);
        } else {
            self.glyph_line.next = self.line.q.val();
            self.second_scan.next = self.repeated.q.val();
        }

        if self.character_clock.val() {
            if self.column.val() == STEP_COLUMN && (self.before_text.val() || self.more_text.val())
            {
                self.repeated.d.next = false;
                // 19 scan lines hold a row, so one line of the ten is not doubled. That is line 0, the
                // gap between rows, so that all strokes keep the same thickness.
                if !self.before_text.val()
                    && self.doubles_lines.val()
                    && self.line.q.val() != 0
                    && !self.repeated.q.val()
                {
                    self.repeated.d.next = true;
                } else if !self.before_text.val() && self.line.q.val() != self.last_line.q.val() {
                    self.line.d.next = self.line.q.val() + 1;
                } else {
                    self.buffer.d.next = !self.buffer.q.val() && !self.before_text.val();
                    self.freed.d.next = !self.freed.q.val();
                    self.needs_header.d.next = true;
                }
            }
            if self.column.val() == HEADER_COLUMN && self.needs_header.q.val() {
                self.needs_header.d.next = false;
                self.line.d.next = self.buffer_data.val().get_bits::<4>(HEADER_FIRST_LINE);
                self.last_line.d.next = self.buffer_data.val().get_bits::<4>(HEADER_LAST_LINE);
                self.size.d.next = self.buffer_data.val().get_bits::<2>(HEADER_SIZE);
                self.row_controls.d.next = self.buffer_data.val().get_bits::<4>(HEADER_VIDEO);
            }
        }
    }
}
