//! The colours, and DVI from pixels to serial lanes and back.

use dotclock_hdl::board::Palette;
use dotclock_hdl::dvi::{Dvi, Encoder};
use dotclock_sim::{Dot, Phosphor, Video};

use crate::support::monitor::{self, Sample};
use crate::support::{icarus, scene, tmds};

type Pixel = (Sample, bool);

/// Enough blanking for the gearbox to align in, with each state of the syncs.
fn blanking() -> impl Iterator<Item = Pixel> {
    (0..16).map(|at| (Sample { hsync: at & 2 != 0, vsync: at & 4 != 0, colour: 0 }, false))
}

/// Lines of these colours, between blanking.
fn lines(colours: &[u32], width: usize) -> Vec<Pixel> {
    let shown = |&colour: &u32| (Sample { hsync: true, vsync: true, colour }, true);
    colours.chunks(width).flat_map(|line| line.iter().map(shown).chain(blanking())).collect()
}

/// Sends `pixels`, and returns what a receiver makes of the lanes. A bit clock takes 10 units of
/// time, and the pixel clock rises at `phase(pixel)`, from 1 to 24.
fn round_trip(pixels: &[Pixel], phase: impl Fn(usize) -> usize) -> Vec<Pixel> {
    let lead_in = || blanking().map(|_| (Sample { hsync: false, vsync: false, colour: 0 }, false));
    let mut stimulus = format!(
        "fork repeat ({}) begin #5 bit_clock = 1; #5 bit_clock = 0; sample; end\nbegin\n",
        5 * (pixels.len() + 32)
    );
    for (at, (Sample { hsync, vsync, colour }, active)) in
        lead_in().chain(pixels.iter().copied()).chain(lead_in()).enumerate()
    {
        let [reset, hsync, vsync, active] = [at < 6, hsync, vsync, active].map(u8::from);
        stimulus += &format!(
            "reset = {reset}; hsync = {hsync}; vsync = {vsync}; active = {active}; colour = {colour};"
        );
        stimulus +=
            &format!("#{} pixel_clock = 1; #25 pixel_clock = 0; #{};\n", phase(at), 25 - phase(at));
    }
    let lanes = &icarus::block(Dvi::default(), &(stimulus + "end join"))["lanes"][50..];

    let symbol = |pairs: &[u32], lane: u32| {
        pairs.iter().rfold(0, |bits, all| bits << 2 | all >> (2 * lane) & 3)
    };
    let first = lanes.windows(5).position(|pairs| symbol(pairs, 3) == 0b00_0001_1111).unwrap();
    let word = |pairs: &[u32]| {
        assert_eq!(symbol(pairs, 3), 0b00_0001_1111, "the clock lane has slipped");
        symbol(pairs, 0) | symbol(pairs, 1) << 10 | symbol(pairs, 2) << 20
    };
    let words: Vec<_> = lanes[first..].chunks_exact(5).map(word).collect();
    tmds::decode(&words).into_iter().skip_while(|(_, active)| !active).take(pixels.len()).collect()
}

/// Within the picture, DVI carries no syncs.
#[track_caller]
fn assert_same(received: &[Pixel], sent: &[Pixel]) {
    let meaning = |&(sample, active): &Pixel| if active { Ok(sample.colour) } else { Err(sample) };
    assert_eq!(received.len(), sent.len());
    for (at, (received, sent)) in received.iter().zip(sent).enumerate() {
        assert_eq!(meaning(received), meaning(sent), "pixel {at}");
    }
}

#[test]
fn the_lanes_decode_to_a_row_of_the_frame_and_stay_balanced() {
    let colours = monitor::rgb_colours(&scene::coloured_frame(Video::Vga), 8);
    let pixels = lines(&colours[..19 * 640], 640);
    assert_same(&round_trip(&pixels, |_| 8), &pixels);
}

#[test]
fn every_level_comes_back_in_runs_and_at_random() {
    let mut random = fastrand::Rng::with_seed(29);
    let runs = (0..256).flat_map(|level| [level * 0x01_0101; 12]);
    let colours: Vec<u32> = runs.chain((0..4000).map(|_| random.u32(..1 << 24))).collect();
    let pixels = lines(&colours, 1000);
    assert_same(&round_trip(&pixels, |_| 8), &pixels);
}

#[test]
fn the_gearbox_takes_any_phase_and_a_clock_that_wavers_across_an_edge() {
    let colours: Vec<u32> = (0..40).map(|at| at * 0x05_0301).collect();
    let pixels = lines(&colours, 20);
    for phase in [2, 9, 14, 23] {
        assert_same(&round_trip(&pixels, |_| phase), &pixels);
    }
    // The bit clock rises at 15.
    assert_same(&round_trip(&pixels, |at| 14 + at % 3 / 2 * 2), &pixels);
}

#[test]
fn black_and_white_get_the_symbols_that_the_standard_gives_them() {
    let stimulus = "tick; active = 1; tick; tick; active = 0; tick; active = 1; level = 255; tick; tick; tick;";
    let symbols = &icarus::block(Encoder::default(), stimulus)["symbol"];
    assert_eq!(
        symbols[2..],
        [0b01_0000_0000, 0b11_1111_1111, 0b11_0101_0100, 0b10_0000_0000, 0b00_1111_1111]
    );
}

#[test]
fn the_phosphors_have_the_colours_of_the_simulators_pictures() {
    let (mut stimulus, mut wanted) = (String::new(), Vec::new());
    for (number, phosphor) in
        [Phosphor::Green, Phosphor::Amber, Phosphor::White].into_iter().enumerate()
    {
        for (video, half, dot) in
            [(0, 0, Dot::Dark), (0, 1, Dot::Dark), (1, 0, Dot::Full), (1, 1, Dot::Half)]
        {
            stimulus +=
                &format!("phosphor = {number}; video = {video}; half = {half}; repeat (3) tick;");
            wanted.push(
                phosphor
                    .colour(dot)
                    .into_iter()
                    .fold(0, |colour, level| colour << 8 | u32::from(level)),
            );
        }
    }
    let colours = &icarus::block(Palette::default(), &stimulus)["colour"];
    assert_eq!(colours.chunks(3).map(|three| three[2]).collect::<Vec<_>>(), wanted);
}
