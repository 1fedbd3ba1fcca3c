//! What must be known of a board, apart from its pins.

use std::fmt;

use dotclock_hdl::Video;
use dotclock_map::image;
use dotclock_map::memory::FLASH_PROGRAM;

use crate::{BOARDS, Error, Family, Oscillator, Step};

/// A board's description. `docs/boards/adding.md` walks through writing one.
pub struct Board {
    /// As `--board` takes it.
    pub name: &'static str,
    /// As its maker has it.
    pub title: &'static str,
    /// The make of its FPGA.
    pub family: &'static Family,
    /// The FPGAs that it is sold with. The first is the default.
    pub chips: &'static [Chip],
    /// The text of its constraint file.
    pub constraints: &'static str,
    /// What can be built for it. The first is the default.
    pub variants: &'static [Variant],
    /// Where the settings lie in its flash chip: beyond the last 64 KiB block of any bitstream.
    pub settings_address: u32,
    /// How openFPGALoader is told to reach it.
    pub loader_arguments: &'static [&'static str],
}

/// One FPGA of a family.
pub struct Chip {
    /// As `--fpga` takes it.
    pub name: &'static str,
    /// How nextpnr is told of it.
    pub place_arguments: &'static [&'static str],
    /// How the packer is told of it.
    pub pack_arguments: &'static [&'static str],
}

/// One kind of picture on a board, and how its clocks are made.
pub struct Variant {
    /// What comes out.
    pub picture: Picture,
    /// What goes in. The steps know it as `oscillator`.
    pub oscillator: Oscillator,
    /// They make `dot_clock`, for VGA and DVI `pixel_clock`, and for DVI `bit_clock`.
    pub steps: &'static [Step],
}

/// What the monitor is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Picture {
    /// The H-29's own raster, at logic levels.
    Native,
    /// 640x480, with four bits to a colour.
    Vga,
    /// 640x480 on four TMDS lanes.
    Dvi,
}

impl Picture {
    /// The raster that the terminal draws for it.
    pub fn video(self) -> Video {
        match self {
            Self::Native => Video::Native,
            Self::Vga | Self::Dvi => Video::Vga,
        }
    }

    /// As `--video` takes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Native => "native",
            Self::Vga => "vga",
            Self::Dvi => "dvi",
        }
    }
}

impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl Board {
    /// The board of this name.
    pub fn find(name: &str) -> Result<&'static Self, Error> {
        BOARDS.iter().copied().find(|board| board.name.eq_ignore_ascii_case(name)).ok_or_else(
            || {
                let names: Vec<_> = BOARDS.iter().map(|board| board.name).collect();
                Error::Choice(format!("there is no board {name:?}: choose {}", names.join(", ")))
            },
        )
    }

    /// Where the firmware image lies in its flash chip: behind the bitstream for the boot ROM, or
    /// else in the 64 KiB blocks just below the settings.
    pub fn program_address(&self) -> u32 {
        if self.family.boots_from_flash {
            FLASH_PROGRAM
        } else {
            self.settings_address.saturating_sub(image::MOST_BYTES)
        }
    }

    /// The pictures that it can give, the default first.
    pub fn pictures(&self) -> Vec<Picture> {
        let mut pictures: Vec<_> = self.variants.iter().map(|variant| variant.picture).collect();
        pictures.dedup();
        pictures
    }
}
