use dotclock_map::DOT_CLOCK_HZ;
use dotclock_map::usb::SAMPLE_CLOCK_HZ;

use crate::clocks::Stage;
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

/// The crystal is USB's 12 MHz, which the PLL can pass through in place of its second clock.
pub(super) fn usb_stages(variant: &Variant) -> Vec<Stage> {
    const SAMPLES: Stage =
        Stage::Divider { from: "fast_clock", to: "usb_sample_clock", hz: SAMPLE_CLOCK_HZ };
    match (variant.picture, variant.oscillator) {
        (_, Oscillator::External(_)) => vec![
            Stage::Step(&variant.steps[0]),
            Stage::Oscillator(OSCILLATOR.hz()),
            Stage::Step(&Step::Pll {
                from: "usb_oscillator",
                divide: 1,
                multiply: 64,
                outputs: &[("usb_sample_clock", 16), ("usb_clock", 64)],
            }),
        ],
        (Picture::Native, _) => vec![
            Stage::Step(&Step::Pll {
                from: "oscillator",
                divide: 1,
                multiply: 69,
                outputs: &[("fast_clock", 8), ("usb_clock", 69)],
            }),
            Stage::Step(&variant.steps[1]),
            SAMPLES,
        ],
        _ => vec![
            Stage::Step(&Step::Pll {
                from: "oscillator",
                divide: 1,
                multiply: 67,
                outputs: &[("fast_clock", 8), ("usb_clock", 67)],
            }),
            // Exactly a quarter.
            Stage::Divider { from: "fast_clock", to: "pixel_clock", hz: 25_125_000 },
            Stage::Step(&Step::Counter { from: "fast_clock", divisor: 8, to: "dot_clock" }),
            SAMPLES,
        ],
    }
}
