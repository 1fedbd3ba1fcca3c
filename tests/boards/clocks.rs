//! The boards' clock plans, against the chips' limits and the accuracy that is promised.

use dotclock_boards::{BOARDS, Board, Choices, Keyboard, Oscillator, Picture, Step, Target};
use dotclock_hdl::board::{ClockCounter, FractionalDivider};

use crate::support::icarus;

#[test]
fn every_pll_is_within_its_chips_limits() {
    for (board, variant) in
        BOARDS.iter().flat_map(|board| board.variants.iter().map(move |variant| (board, variant)))
    {
        for step in variant.steps {
            let name = format!("{} {}", board.name, variant.picture);
            match *step {
                Step::Pll { from, divide, multiply, .. } => {
                    let compared = variant.hz(from).unwrap() / 1e6 / f64::from(divide);
                    assert!(board.family.compared_mhz.contains(&compared), "{name}: {compared}");
                    assert!(
                        board.family.vco_mhz.contains(&(compared * f64::from(multiply))),
                        "{name}"
                    );
                }
                Step::Counter { divisor, .. } => {
                    assert!(ClockCounter::DIVISORS.contains(&divisor), "{name}")
                }
                Step::Fifth { .. } | Step::Buffer { .. } => {}
            }
        }
    }
}

#[test]
fn dot_clocks_are_as_near_as_promised() {
    for (name, hertz) in [
        ("icebreaker", &[12_562_500, 14_785_714, 14_784_000][..]),
        ("ulx3s", &[14_784_314, 14_784_314, 14_784_078]),
        ("tangnano20k", &[14_784_000, 14_784_000]),
    ] {
        let variants = Board::find(name).unwrap().variants;
        assert_eq!(variants.iter().map(|variant| variant.cpu_hz()).collect::<Vec<_>>(), hertz);
    }
}

#[test]
fn no_setting_of_the_icebreakers_pll_comes_nearer() {
    // The VCO is a multiple of 12 MHz from 533 to 1,066, and only a quarter of it can leave the PLL.
    let all = (45..=88).flat_map(|multiple| {
        (4..=128).step_by(4).map(move |divisor| 12e6 * f64::from(multiple) / f64::from(divisor))
    });
    let nearest =
        all.filter(|hz| *hz > 14e6).map(|hz| (hz - 14_784_000.0).abs()).fold(f64::MAX, f64::min);
    let ours = Board::find("icebreaker").unwrap().variants[1].hz("dot_clock").unwrap();
    assert!((ours - 14_784_000.0).abs() < nearest + 1.0);
}

#[test]
fn pixel_clocks_are_within_vesas_half_percent_and_dvi_has_five_times_that() {
    for variant in BOARDS
        .iter()
        .flat_map(|board| board.variants)
        .filter(|variant| variant.picture != Picture::Native)
    {
        let pixel = variant.hz("pixel_clock").unwrap();
        assert!((pixel / 25_175_000.0 - 1.0).abs() < 0.005);
        if variant.picture == Picture::Dvi {
            assert!((variant.hz("bit_clock").unwrap() - 5.0 * pixel).abs() < 0.001);
        }
    }
}

#[test]
fn the_counter_rises_once_in_each_period() {
    for divisor in ClockCounter::DIVISORS {
        let divided = &icarus::block(ClockCounter::new(divisor), "repeat (50) tick;")["divided"];
        let rises: Vec<_> = (1..50).filter(|&at| divided[at] > divided[at - 1]).collect();
        assert!(
            rises.len() > 4 && rises.windows(2).all(|pair| pair[1] - pair[0] == divisor as usize)
        );
    }
}

#[test]
fn a_usb_host_gets_clocks_within_50_ppm_and_changes_no_other() {
    for board in BOARDS {
        for variant in board.variants {
            let external_oscillator = matches!(variant.oscillator, Oscillator::External(_));
            let choices = Choices {
                picture: Some(variant.picture),
                external_oscillator,
                ..Choices::default()
            };
            let clocks = Target::with_keyboard(board, &choices, Keyboard::Usb).unwrap().clocks();
            let hz = |name| clocks.iter().find(|it| it.name == name).map(|it| it.actual_hz.round());
            for name in ["dot_clock", "pixel_clock", "bit_clock"] {
                assert_eq!(hz(name), variant.hz(name).map(f64::round), "{} {name}", board.name);
            }
            for (name, wanted) in [("usb_clock", 12e6), ("usb_sample_clock", 48e6)] {
                assert!((hz(name).unwrap() / wanted - 1.0).abs() < 50e-6, "{} {name}", board.name);
            }
        }
    }
}

#[test]
fn a_fractional_dividers_edges_stay_within_one_fast_period_of_their_places() {
    for ratio in [0.25, 48.0 / 100.5, 12.0 / 325.0] {
        let divided =
            &icarus::block(FractionalDivider::new(ratio), "repeat (3000) tick;")["divided"];
        // Its carries take twenty clocks to fill.
        let rises = (20..3000).filter(|&at| divided[at] > divided[at - 1]);
        let lateness: Vec<f64> =
            rises.zip(0..).map(|(at, count)| at as f64 - f64::from(count) / ratio).collect();
        let [least, most] =
            [f64::min, f64::max].map(|pick| lateness.iter().copied().reduce(pick).unwrap());
        assert!(lateness.len() > 100 && most - least < 1.05, "{ratio}: {least} to {most}");
    }
}
