//! The attribute logic: U419C and U430 decide, and U447 holds the result for one character time.

use rust_hdl::prelude::*;

use crate::constants::*;

/// Applies a cell's attributes to its dots, in this order: glyph; underline on the tenth line;
/// blink and blank hide both; the cursor inverts; reverse inverts; half intensity dims.
#[derive(LogicBlock, Default)]
pub struct Attributes {
    /// The picture's clock.
    pub clock: Signal<In, Clock>,
    /// Latches the inputs below, as the shift register takes the same cell's dots.
    pub character_clock: Signal<In, Bit>,
    /// The next cell, from the row buffer.
    pub cell: Signal<In, Bits<16>>,
    /// Which line of its glyph is drawn.
    pub glyph_line: Signal<In, Bits<4>>,
    /// The lowest four bits of the `Video` register.
    pub controls: Signal<In, Bits<4>>,
    /// The cell lies within the 25 rows. Outside them all is dark.
    pub in_text: Signal<In, Bit>,
    /// A tall font's underline is one scan thick, and this is the other.
    pub no_underline: Signal<In, Bit>,
    /// The cell's colours are shown by reversing it.
    pub contrast: Signal<In, Bit>,
    /// The cell is within the 25 rows, and the picture is on.
    pub lit: Signal<Out, Bit>,
    /// The shift register is to load the cell's glyph. As on the original, a glyph is hidden by not
    /// loading it.
    pub show_glyph: Signal<Out, Bit>,

    /// The shift register's output.
    pub glyph_dot: Signal<In, Bit>,
    /// `glyph_dot` with the latched attributes applied, on the same clock.
    pub dot: Signal<Out, Bit>,
    /// The latched cell has half intensity.
    pub half: Signal<Out, Bit>,

    underlining: DFF<Bit>,
    inverting: DFF<Bit>,
    dimming: DFF<Bit>,
    tenth_line: Signal<Local, Bit>,
    cursor: Signal<Local, Bit>,
}

impl Logic for Attributes {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, underlining, inverting, dimming);
        self.lit.next = self.in_text.val() && self.controls.val().get_bit(VIDEO_ON);
        self.tenth_line.next = self.glyph_line.val() == LAST_CELL_LINE;
        self.show_glyph.next = self.lit.val()
            && !self.cell.val().get_bit(CELL_BLANK)
            && !(self.cell.val().get_bit(CELL_BLINK)
                && self.controls.val().get_bit(VIDEO_BLINK_HIDDEN));
        self.cursor.next = self.cell.val().get_bit(CELL_CURSOR)
            && (self.tenth_line.val() || self.controls.val().get_bit(VIDEO_CURSOR_BLOCK));

        if self.character_clock.val() {
            self.underlining.d.next = self.show_glyph.val()
                && self.tenth_line.val()
                && !self.no_underline.val()
                && self.cell.val().get_bit(CELL_UNDERLINE);
            self.inverting.d.next = self.lit.val()
                && (self.cursor.val()
                    ^ self.cell.val().get_bit(CELL_REVERSE)
                    ^ self.contrast.val()
                    ^ self.controls.val().get_bit(VIDEO_REVERSE_SCREEN));
            self.dimming.d.next = self.lit.val() && self.cell.val().get_bit(CELL_HALF);
        }
        self.dot.next = (self.glyph_dot.val() || self.underlining.q.val()) ^ self.inverting.q.val();
        self.half.next = self.dimming.q.val();
    }
}
