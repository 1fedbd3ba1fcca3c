//! Where a glyph's line lies in the character memory. See [`dotclock_map::font`].

use dotclock_map::font::UPPER_STRIDE;
use rust_hdl::prelude::*;

use crate::constants::*;

const _: () = assert!(UPPER_STRIDE == (1 << 8) + (1 << 5) + (1 << 4));

/// For the first 512 glyphs the address is only wiring, as on the original: the line is its upper
/// part, so that the six unused line numbers take no memory.
#[derive(LogicBlock, Default)]
pub struct GlyphAddress {
    /// The picture's clock.
    pub clock: Signal<In, Clock>,
    /// High on the first dot of each character.
    pub first_dot: Signal<In, Bit>,
    /// The low nine bits of the glyph's number.
    pub glyph: Signal<In, Bits<9>>,
    /// The tenth.
    pub upper: Signal<In, Bit>,
    /// Its line, from 0 to 9. It and `second_scan` take two characters to act, and change in the
    /// retrace.
    pub line: Signal<In, Bits<4>>,
    /// The line's second scan in a tall font is wanted. Line 0 and soft glyphs have none.
    pub second_scan: Signal<In, Bit>,
    /// It follows `glyph` at once.
    pub address: Signal<Out, Bits<14>>,
    steady_line: DFF<Bits<4>>,
    is_second: DFF<Bit>,
    /// Where the line of upper glyph 0 would be.
    upper_line: DFF<Bits<13>>,
    in_half: Signal<Local, Bits<13>>,
    has_second: Signal<Local, Bit>,
}

impl Logic for GlyphAddress {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, steady_line, is_second, upper_line);
        if self.first_dot.val() {
            self.steady_line.d.next = self.line.val();
            self.is_second.d.next = self.second_scan.val() && self.line.val() != 0;
            self.upper_line.d.next = (bit_cast::<13, 4>(self.steady_line.q.val()) << 8)
                + (bit_cast::<13, 4>(self.steady_line.q.val()) << 5)
                + (bit_cast::<13, 4>(self.steady_line.q.val()) << 4)
                + FONT_UPPER_ORIGIN;
        }
        if self.upper.val() {
            self.in_half.next = self.upper_line.q.val() + bit_cast::<13, 9>(self.glyph.val());
        } else {
            self.in_half.next = bit_cast::<13, 4>(self.steady_line.q.val()) << 9
                | bit_cast::<13, 9>(self.glyph.val());
        }
        self.has_second.next =
            self.is_second.q.val() && !(self.upper.val() && self.glyph.val() < SOFT_END);
        self.address.next = bit_cast::<14, 13>(self.in_half.val())
            | bit_cast::<14, 1>(self.has_second.val().into()) << FONT_SECOND_SCANS.to_bits::<4>();
    }
}
