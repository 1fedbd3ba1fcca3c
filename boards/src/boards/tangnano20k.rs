use crate::clocks::{Stage, usb_dividers};
use crate::families::GOWIN;
use crate::{Board, Chip, Oscillator, Picture, Step, Variant};

const OSCILLATOR: Oscillator = Oscillator::Own(27_000_000);

/// The Tang Nano 20K.
pub static BOARD: Board = Board {
    name: "tangnano20k",
    title: "Tang Nano 20K",
    family: &GOWIN,
    chips: &[Chip {
        name: "gw2ar-18",
        place_arguments: &["--device", "GW2AR-LV18QN88C8/I7", "--vopt", "family=GW2A-18C"],
        pack_arguments: &["--device", "GW2A-18C"],
    }],
    constraints: include_str!("../../../constraints/tangnano20k.cst"),
    variants: &[
        // 27 MHz to 126, which is DVI's, and on through 221.76 and 73.92 to exactly 14.784.
        Variant {
            picture: Picture::Dvi,
            oscillator: OSCILLATOR,
            steps: &[
                Step::Pll {
                    from: "oscillator",
                    divide: 3,
                    multiply: 112,
                    outputs: &[("bit_clock", 8)],
                },
                Step::Pll {
                    from: "bit_clock",
                    divide: 25,
                    multiply: 176,
                    outputs: &[("fifteen_dots", 4), ("five_dots", 12)],
                },
                Step::Fifth { from: "bit_clock", to: "pixel_clock" },
                Step::Fifth { from: "five_dots", to: "dot_clock" },
            ],
        },
        // 27 MHz to 237.6, and on through 147.84 to exactly 14.784.
        Variant {
            picture: Picture::Native,
            oscillator: OSCILLATOR,
            steps: &[
                Step::Pll {
                    from: "oscillator",
                    divide: 5,
                    multiply: 176,
                    outputs: &[("between_plls", 4)],
                },
                Step::Pll {
                    from: "between_plls",
                    divide: 45,
                    multiply: 112,
                    outputs: &[("ten_dots", 4), ("dot_clock", 40)],
                },
            ],
        },
    ],
    settings_address: 0x3f_0000,
    // The board's name means only this cable, and openFPGALoader 0.10 does not know the name.
    loader_arguments: &["--cable", "ft2232"],
};

/// Neither PLL can be set for USB too, so the fastest clock that they make anyway is divided.
pub(super) fn usb_stages(variant: &Variant) -> Vec<Stage> {
    let fastest = if variant.picture == Picture::Native { "between_plls" } else { "fifteen_dots" };
    variant.steps.iter().map(Stage::Step).chain(usb_dividers(fastest)).collect()
}
