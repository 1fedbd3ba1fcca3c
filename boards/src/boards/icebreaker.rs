use dotclock_map::DOT_CLOCK_HZ;

use crate::families::ICE40;
use crate::{Board, Chip, Oscillator, Picture, Step, Variant};

const OSCILLATOR: Oscillator = Oscillator::Own(12_000_000);

/// The iCEBreaker.
pub static BOARD: Board = Board {
    name: "icebreaker",
    title: "iCEBreaker",
    family: &ICE40,
    chips: &[Chip {
        name: "up5k",
        place_arguments: &["--up5k", "--package", "sg48"],
        pack_arguments: &[],
    }],
    constraints: include_str!("../../../constraints/icebreaker.pcf"),
    variants: &[
        // The one PLL makes the pixel clock, so the CPU has to do with half of that.
        Variant {
            picture: Picture::Vga,
            oscillator: OSCILLATOR,
            steps: &[Step::Pll {
                from: "oscillator",
                divide: 1,
                multiply: 67,
                outputs: &[("pixel_clock", 32), ("dot_clock", 64)],
            }],
        },
        // The PLL's own dividers come no nearer than 1,928 ppm. A seventh of 103.5 MHz is 116.
        Variant {
            picture: Picture::Native,
            oscillator: OSCILLATOR,
            steps: &[
                Step::Pll {
                    from: "oscillator",
                    divide: 1,
                    multiply: 69,
                    outputs: &[("fast_clock", 8)],
                },
                Step::Counter { from: "fast_clock", divisor: 7, to: "dot_clock" },
            ],
        },
        Variant {
            picture: Picture::Native,
            oscillator: Oscillator::External(DOT_CLOCK_HZ),
            steps: &[Step::Buffer { from: "oscillator", to: "dot_clock" }],
        },
    ],
    settings_address: 0x10_0000,
    loader_arguments: &["--board", "ice40_generic"],
};
