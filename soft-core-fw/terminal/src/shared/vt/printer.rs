//! The printer: print screen, print line, auto print and controller mode.

use dotclock_map::{COLUMNS, upper};

use super::encoding::Encoding;
use super::{CSI, glyphs};
use crate::Hardware;
use crate::ascii::{CR, FF, LF};
use crate::machine::{Machine, Port, Readout, Step};
use crate::screen::{PAGE_ROWS, Position};

pub struct Printer {
    /// Each row is printed as the cursor leaves it.
    pub auto: bool,
    /// The host's bytes go to the printer and not to the screen.
    pub controller: bool,
    /// DECPFF: a form feed follows a printed screen.
    pub form_feed: bool,
    /// DECPEX is reset.
    pub region_only: bool,
    /// How much of the sequence that ends controller mode has come, and is held back.
    matched: u8,
    /// It began with the 8-bit CSI.
    began_with_c1: bool,
    /// What follows the CR of the readout's last row, and whether a form feed follows that.
    last_feed: u8,
    ejects: bool,
}

impl Printer {
    pub const NEW: Self = Self {
        auto: false,
        controller: false,
        form_feed: false,
        region_only: false,
        matched: 0,
        began_with_c1: false,
        last_feed: 0,
        ejects: false,
    };

    pub fn print_screen<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        let screen = &machine.screen;
        let (top, bottom) =
            if self.region_only { (screen.top(), screen.bottom()) } else { (0, PAGE_ROWS - 1) };
        (self.last_feed, self.ejects) = (LF, self.form_feed);
        print_rows(machine, top, bottom);
    }

    #[inline(never)]
    pub fn print_row<H: Hardware>(&mut self, machine: &mut Machine<H>, row: usize, feed: u8) {
        (self.last_feed, self.ejects) = (feed, false);
        print_rows(machine, row, row);
    }

    /// Obeys LF, VT or FF under auto print.
    #[inline(never)]
    pub fn feed_and_print<H: Hardware>(&mut self, machine: &mut Machine<H>, feed: u8) {
        let row = machine.screen.row();
        machine.line_feed();
        self.print_row_left(machine, row, feed);
    }

    /// Prints what was `row` before a line feed, which may have scrolled it up.
    pub fn print_row_left<H: Hardware>(&mut self, machine: &mut Machine<H>, row: usize, feed: u8) {
        let scrolled = row == machine.screen.bottom() && !machine.screen.owes_scroll();
        self.print_row(machine, row - scrolled as usize, feed);
    }

    /// Takes a byte in controller mode.
    pub fn pass<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8, vt52: bool) {
        let end = self.release_unless(machine, byte, vt52);
        let mut matched = self.matched as usize;
        if end.get(matched) == Some(&byte) {
            matched += 1;
        } else {
            machine.print(&[byte]);
        }
        self.controller = matched < end.len();
        self.matched = if self.controller { matched as u8 } else { 0 };
    }

    /// The same for a byte from 0x80 up, on a terminal that has 8-bit controls.
    pub fn pass_eight_bits<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8) {
        self.release_unless(machine, byte, false);
        self.began_with_c1 = byte == CSI;
        if byte == CSI { self.matched = 1 } else { machine.print(&[byte]) }
    }

    /// Prints what is held back, unless `byte` goes on with it. Gives the sequence to look for.
    fn release_unless<H: Hardware>(
        &mut self,
        machine: &mut Machine<H>,
        byte: u8,
        vt52: bool,
    ) -> &'static [u8] {
        let usual: &[u8] = if vt52 { b"\x1bX" } else { b"\x1b[4i" };
        let end: &[u8] =
            if self.began_with_c1 && self.matched > 0 { &[CSI, b'4', b'i'] } else { usual };
        if end.get(self.matched as usize) == Some(&byte) && self.matched > 0 {
            return end;
        }
        machine.print(end.get(..self.matched as usize).unwrap_or(end));
        (self.matched, self.began_with_c1) = (0, false);
        usual
    }

    /// Text without its attributes. A character that `encoding` lacks is a question mark.
    pub fn format<H: Hardware>(&self, machine: &mut Machine<H>, step: Step, encoding: Encoding) {
        match step {
            Step::Cell(cell) => {
                let glyph = upper::glyph_of(cell, machine.screen.last_ink());
                let code = glyphs::code_of(glyph).unwrap_or(b' ' as u16);
                machine.print(encoding.encode(code, &mut [0; 3]).unwrap_or(b"?"));
            }
            Step::EndOfRow => machine.print(&[CR, LF]),
            Step::End => machine.print(&[CR, self.last_feed, FF][..2 + self.ejects as usize]),
        }
    }
}

#[inline(never)]
fn print_rows<H: Hardware>(machine: &mut Machine<H>, top: usize, bottom: usize) {
    let (from, to) = (Position::new(top, 0), Position::new(bottom, COLUMNS - 1));
    machine.start_readout(Readout { from, to, port: Port::Printer, trim: true });
}
