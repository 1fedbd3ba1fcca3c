//! Gives each dot its colour: the text's where the `video` pin is high, and else the background's.

use rust_hdl::prelude::*;

use super::{Contrast, Phosphor};
use crate::constants::*;
use crate::synchroniser::Synchroniser;

/// Latches a cell's two colours as the shift register takes its dots. Reverse and the cursor
/// invert the dot, and so exchange the two.
#[derive(LogicBlock)]
pub struct Painter {
    /// The picture's clock.
    pub clock: Signal<In, Clock>,
    /// The `Colour` register, from the CPU's clock domain.
    pub mode: Signal<In, Bits<2>>,
    /// Likewise: 0 green, 1 amber, 2 white.
    pub phosphor: Signal<In, Bits<2>>,

    /// The dot within the character time.
    pub dot_count: Signal<In, Bits<3>>,
    /// The cell from the row buffer, valid from dot 1.
    pub cell: Signal<In, Bits<16>>,
    /// Its ink, likewise.
    pub ink: Signal<In, Bits<11>>,
    /// The cell is within the 25 rows, and the picture is on.
    pub lit: Signal<In, Bit>,
    /// The cell's colours ask for reverse. Valid from dot 2.
    pub reverse: Signal<Out, Bit>,

    /// What the `video` pin will be after this clock.
    pub dot: Signal<In, Bit>,
    /// Red in the highest byte, blue in the lowest, straight from flip-flops.
    pub colour: Signal<Out, Bits<24>>,

    has_colour: Constant<Bit>,
    wants_contrast: Synchroniser,
    wants_colour: Synchroniser,
    contrast: Contrast,
    tube: Phosphor,
    text_mixer: Mixer,
    ground_mixer: Mixer,
    text: DFF<Bits<24>>,
    ground: DFF<Bits<24>>,
    pin_colour: DFF<Bits<24>>,
    foreground: Signal<Local, Bits<5>>,
    shown: Signal<Local, Bit>,
}

impl Painter {
    /// Without `has_colour`, it shows contrast in place of colours.
    pub fn new(has_colour: bool) -> Self {
        assemble! {
            has_colour: Constant::new(has_colour),
            .. clock, mode, phosphor, dot_count, cell, ink, lit, reverse, dot, colour, wants_contrast,
               wants_colour, contrast, tube, text_mixer, ground_mixer, text, ground, pin_colour,
               foreground, shown
        }
    }
}

impl Logic for Painter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, text, ground, pin_colour);
        clock!(self, clock, wants_contrast, wants_colour, contrast, tube);
        self.wants_contrast.outside.next = self.mode.val().get_bit(COLOUR_CONTRAST);
        self.wants_colour.outside.next = self.mode.val().get_bit(COLOUR_ON);
        self.shown.next = self.has_colour.val() && self.wants_colour.inside.val() && self.lit.val();
        self.foreground.next = self.ink.val().get_bits::<5>(0);
        if self.cell.val().get_bit(CELL_BOLD) {
            self.foreground.next = self.ink.val().get_bits::<5>(0) | INK_BRIGHT;
        }

        self.contrast.compare.next = self.dot_count.val() == 1;
        self.contrast.wanted.next = self.wants_contrast.inside.val()
            || self.wants_colour.inside.val() && !self.has_colour.val();
        self.contrast.foreground.next = self.foreground.val();
        self.contrast.background.next = self.ink.val().get_bits::<5>(INK_BACKGROUND);
        self.reverse.next = self.contrast.reverse.val();

        self.tube.kind.next = self.phosphor.val();
        self.tube.half.next = self.cell.val().get_bit(CELL_HALF);
        self.text_mixer.number.next = self.foreground.val().get_bits::<4>(0);
        self.ground_mixer.number.next = self.ink.val().get_bits::<4>(INK_BACKGROUND);
        if self.dot_count.val().all() {
            if !self.shown.val() || !self.ink.val().get_bit(INK_CHOSEN) {
                self.text.d.next = self.tube.colour.val();
            } else if self.cell.val().get_bit(CELL_HALF) {
                self.text.d.next = self.text_mixer.colour.val() >> 1 & 0x7f7f7f;
            } else {
                self.text.d.next = self.text_mixer.colour.val();
            }
            self.ground.d.next = 0.into();
            if self.shown.val() {
                self.ground.d.next = self.ground_mixer.colour.val();
            }
        }

        self.pin_colour.d.next = self.ground.q.val();
        if self.dot.val() {
            self.pin_colour.d.next = self.text.q.val();
        }
        self.colour.next = self.pin_colour.q.val();
    }
}

/// A PC's 16 colours: two thirds of each gun that the number names, and a third of all if bright.
#[derive(LogicBlock, Default)]
struct Mixer {
    /// From bit 0: red, green, blue, bright.
    pub number: Signal<In, Bits<4>>,
    /// Red in the highest byte, blue in the lowest.
    pub colour: Signal<Out, Bits<24>>,
    guns: Signal<Local, Bits<24>>,
}

impl Logic for Mixer {
    #[hdl_gen]
    fn update(&mut self) {
        match self.number.val().get_bits::<3>(0).index() {
            0 => self.guns.next = 0x000000.into(),
            1 => self.guns.next = 0xaa0000.into(),
            2 => self.guns.next = 0x00aa00.into(),
            3 => self.guns.next = 0xaaaa00.into(),
            4 => self.guns.next = 0x0000aa.into(),
            5 => self.guns.next = 0xaa00aa.into(),
            6 => self.guns.next = 0x00aaaa.into(),
            _ => self.guns.next = 0xaaaaaa.into(),
        }
        if self.number.val().get_bit(3) {
            self.colour.next = self.guns.val() | 0x555555;
        } else if self.number.val() == 3 {
            // Dark yellow is brown.
            self.colour.next = 0xaa5500.into();
        } else {
            self.colour.next = self.guns.val();
        }
    }
}
