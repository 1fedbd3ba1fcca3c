//! The signals that are recorded, and how each is read from the gateware.
//!
//! All are flip-flops or memory outputs, or some of their bits, but for four wires that are decoded
//! from those: `dma_busy`, `character_clock`, `glyph_line` and `rom_address`.

use dotclock_map::{CELL_DOTS, CELL_LINES, cell, glyph, row};
use dotclock_sim::{Probe, Rtl};

/// How a value is best shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Radix {
    Binary,
    Decimal,
    Hex,
}

/// A stage of the pipeline.
pub struct Stage {
    /// Its name in the waveform.
    pub scope: &'static str,
    /// Its name on the page.
    pub title: &'static str,
    /// What is recorded of it.
    pub signals: &'static [Signal],
}

macro_rules! stages {
    ($($scope:literal $title:literal {
        $($signal:ident $name:literal, $width:literal, $radix:ident;)*
    })*) => {
        /// A signal that is recorded.
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum Signal { $($($signal,)*)* }

        /// In the order in which a character passes them.
        pub const STAGES: &[Stage] =
            &[$(Stage { scope: $scope, title: $title, signals: &[$(Signal::$signal),*] }),*];

        impl Signal {
            /// Every one, stage by stage.
            pub const ALL: &[Self] = &[$($(Self::$signal,)*)*];

            /// Its name in the waveform.
            pub fn name(self) -> &'static str {
                match self { $($(Self::$signal => $name,)*)* }
            }

            /// In bits.
            pub fn width(self) -> u32 {
                match self { $($(Self::$signal => $width,)*)* }
            }

            /// How its values are best shown.
            pub fn radix(self) -> Radix {
                match self { $($(Self::$signal => Radix::$radix,)*)* }
            }
        }
    };
}

stages! {
    "row_dma" "Row DMA" {
        DmaBusy "dma_busy", 1, Binary;
        DmaState "dma_state", 3, Decimal;
        DmaRow "dma_row", 5, Decimal;
        DmaBuffer "dma_buffer", 1, Binary;
        DmaAddress "dma_address", 13, Hex;
        DmaData "dma_data", 16, Hex;
        DmaColumn "dma_column", 7, Decimal;
    }
    "u428_divider" "U428 divider" {
        DotCount "dot_count", 3, Decimal;
        CharacterClock "character_clock", 1, Binary;
    }
    "u422_crtc" "U422 and U446 CRT controllers" {
        ScanLine "scan_line", 10, Decimal;
        Column "column", 7, Decimal;
        GlyphLine "glyph_line", 4, Decimal;
        BufferShown "buffer_shown", 1, Binary;
        BufferFreed "buffer_freed", 1, Binary;
        Glyph "glyph", 9, Hex;
        Attributes "attributes", 7, Binary;
    }
    "u429_rom" "U429 character ROM" {
        RomAddress "rom_address", 13, Hex;
        RomData "rom_data", 8, Hex;
    }
    "u431_shifter" "U431 shift register" {
        ShiftRegister "shift_register", 8, Hex;
        GlyphDot "glyph_dot", 1, Binary;
    }
    "u447_attributes" "U447 attribute latch" {
        Underline "underline", 1, Binary;
        Invert "invert", 1, Binary;
        Dim "dim", 1, Binary;
        EarlyHsync "early_hsync", 1, Binary;
        EarlyVsync "early_vsync", 1, Binary;
    }
    "u433_latch" "U433 video latch: the pins" {
        Video "video", 1, Binary;
        Half "half", 1, Binary;
        Hsync "hsync", 1, Binary;
        Vsync "vsync", 1, Binary;
        Active "active", 1, Binary;
    }
}

impl Signal {
    /// Its value after the last clock.
    pub fn read(self, rtl: &Rtl) -> u16 {
        let probe = |probe| rtl.probe(probe) as u16;
        match self {
            Self::DmaBusy => (probe(Probe::DmaState) != 0).into(),
            Self::DmaState => probe(Probe::DmaState),
            Self::DmaRow => probe(Probe::FetchedRow),
            Self::DmaBuffer => probe(Probe::FillingBuffer),
            Self::DmaAddress => probe(Probe::DmaSource),
            Self::DmaData => probe(Probe::DisplayData),
            Self::DmaColumn => probe(Probe::DmaPlace),
            Self::DotCount => probe(Probe::DotCount),
            Self::CharacterClock => (probe(Probe::DotCount) == CELL_DOTS as u16 - 1).into(),
            Self::ScanLine => probe(Probe::ScanLine),
            Self::Column => probe(Probe::Column),
            Self::GlyphLine => match probe(Probe::RowSize) << row::SIZE_SHIFT {
                row::DOUBLE_TOP => probe(Probe::RowLine) / 2,
                row::DOUBLE_BOTTOM => (probe(Probe::RowLine) + CELL_LINES as u16) / 2,
                _ => probe(Probe::RowLine),
            },
            Self::BufferShown => probe(Probe::ShownBuffer),
            Self::BufferFreed => probe(Probe::BufferFreed),
            Self::Glyph => probe(Probe::BufferData) & cell::GLYPH,
            Self::Attributes => probe(Probe::BufferData) >> cell::ATTRIBUTES_SHIFT,
            Self::RomAddress => {
                Self::GlyphLine.read(rtl) * glyph::COUNT as u16 + Self::Glyph.read(rtl)
            }
            Self::RomData => probe(Probe::RomData),
            Self::ShiftRegister => probe(Probe::Shifter),
            Self::GlyphDot => probe(Probe::Shifter) >> (CELL_DOTS - 1),
            Self::Underline => probe(Probe::Underlining),
            Self::Invert => probe(Probe::Inverting),
            Self::Dim => probe(Probe::Dimming),
            Self::EarlyHsync => probe(Probe::CellHsync),
            Self::EarlyVsync => probe(Probe::CellVsync),
            Self::Video => probe(Probe::PinVideo),
            Self::Half => probe(Probe::PinHalf),
            Self::Hsync => probe(Probe::PinHsync),
            Self::Vsync => probe(Probe::PinVsync),
            Self::Active => probe(Probe::PinActive),
        }
    }
}
