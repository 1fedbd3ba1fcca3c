use crate::clocks::{Stage, usb_dividers};
use crate::families::ECP5;
use crate::{Board, Chip, Oscillator, Picture, Step, Variant};

const OSCILLATOR: Oscillator = Oscillator::Own(25_000_000);

/// From 13 MHz, a VCO of 754 MHz divides down to the dot clock and to both of DVI's clocks.
const TO_13_MHZ: Step =
    Step::Pll { from: "oscillator", divide: 1, multiply: 26, outputs: &[("between_plls", 50)] };

/// The ULX3S.
pub static BOARD: Board = Board {
    name: "ulx3s",
    title: "ULX3S",
    family: &ECP5,
    chips: &[
        Chip {
            name: "12f",
            place_arguments: &["--12k", "--package", "CABGA381"],
            pack_arguments: &[],
        },
        Chip {
            name: "25f",
            place_arguments: &["--25k", "--package", "CABGA381"],
            pack_arguments: &[],
        },
        Chip {
            name: "45f",
            place_arguments: &["--45k", "--package", "CABGA381"],
            pack_arguments: &[],
        },
        Chip {
            name: "85f",
            place_arguments: &["--85k", "--package", "CABGA381"],
            pack_arguments: &[],
        },
    ],
    constraints: include_str!("../../../constraints/ulx3s.lpf"),
    variants: &[
        Variant {
            picture: Picture::Vga,
            oscillator: OSCILLATOR,
            steps: &[
                TO_13_MHZ,
                Step::Pll {
                    from: "between_plls",
                    divide: 1,
                    multiply: 58,
                    outputs: &[("dot_clock", 51), ("pixel_clock", 30)],
                },
            ],
        },
        Variant {
            picture: Picture::Dvi,
            oscillator: OSCILLATOR,
            steps: &[
                TO_13_MHZ,
                Step::Pll {
                    from: "between_plls",
                    divide: 1,
                    multiply: 58,
                    outputs: &[("dot_clock", 51), ("pixel_clock", 30), ("bit_clock", 6)],
                },
            ],
        },
        Variant {
            picture: Picture::Native,
            oscillator: OSCILLATOR,
            steps: &[
                Step::Pll {
                    from: "oscillator",
                    divide: 2,
                    multiply: 33,
                    outputs: &[("between_plls", 37)],
                },
                Step::Pll {
                    from: "between_plls",
                    divide: 1,
                    multiply: 61,
                    outputs: &[("dot_clock", 46)],
                },
            ],
        },
    ],
    // One batch of boards has only 4 MB.
    settings_address: 0x3f_0000,
    loader_arguments: &["--board", "ulx3s"],
};

/// Neither PLL can be set for USB too. One of them gives half of its VCO as well, to be divided.
pub(super) fn usb_stages(variant: &Variant) -> Vec<Stage> {
    let plls = match variant.picture {
        Picture::Native => [
            &variant.steps[0],
            &Step::Pll {
                from: "between_plls",
                divide: 1,
                multiply: 61,
                outputs: &[("dot_clock", 46), ("fast_clock", 2)],
            },
        ],
        Picture::Vga | Picture::Dvi => [
            &Step::Pll {
                from: "oscillator",
                divide: 1,
                multiply: 26,
                outputs: &[("between_plls", 50), ("fast_clock", 2)],
            },
            &variant.steps[1],
        ],
    };
    [plls.map(Stage::Step), usb_dividers("fast_clock")].concat()
}
