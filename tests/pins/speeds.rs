//! Speeds and formats, against a host that keeps to its own.

use dotclock_map::register::line::{PARITY, PARITY_FIXED, PARITY_ODD, SEVEN_BITS, TWO_STOP_BITS};
use dotclock_sim::settings::{BAUD_RATES, SPEEDS};
use dotclock_sim::{Error, LineFormat, Output, Simulator};

use crate::bench::{Bench, CLOCKS_HZ, IDENTIFY, IDENTITY, noise, options, start, start_at};

#[test]
fn every_speed_is_within_one_percent_at_every_clock() {
    for clock_hz in CLOCKS_HZ {
        let mut worst = (0.0, 0);
        for baud in BAUD_RATES {
            let mut terminal = start_at(clock_hz, &format!("baud={baud} stop-bits=1"));
            terminal.host().format = Some(LineFormat { baud: baud.into(), frame: 0 });
            terminal.pins().edges(Output::Txd);
            terminal.host().queue(b"j");
            // Its bits alternate, so ten edges span nine bit times.
            terminal.type_keys("U").unwrap();

            let edges = terminal.pins().edges(Output::Txd);
            assert_eq!(edges.len(), 10, "{baud} baud at {clock_hz} Hz");
            let measured = 9.0 * f64::from(clock_hz) / (edges[9].0 - edges[0].0) as f64;
            let error = (measured / f64::from(baud) - 1.0).abs();
            assert!(error < 0.01, "{measured} for {baud} baud at {clock_hz} Hz");
            assert_eq!(terminal.host().received(), b"U");
            assert_eq!(terminal.text(), "j", "{baud} baud at {clock_hz} Hz");
            worst = if error > worst.0 { (error, baud) } else { worst };
        }
        println!("at {clock_hz} Hz: {:.2}% off at {} baud", 100.0 * worst.0, worst.1);
    }
}

#[test]
fn every_format_goes_both_ways() {
    const BAUD: u32 = 9600;
    // The parity bit for an even number of ones, and for an odd number.
    let parities: [(&str, u16, &[bool]); 5] = [
        ("none", 0, &[]),
        ("even", PARITY, &[false, true]),
        ("odd", PARITY | PARITY_ODD, &[true, false]),
        ("mark", PARITY | PARITY_FIXED | PARITY_ODD, &[true, true]),
        ("space", PARITY | PARITY_FIXED, &[false, false]),
    ];
    for (parity, parity_frame, parity_bits) in parities {
        for (data_bits, stop_bits, frame) in [
            (8, 1, 0),
            (8, 2, TWO_STOP_BITS),
            (7, 1, SEVEN_BITS),
            (7, 2, SEVEN_BITS | TWO_STOP_BITS),
        ] {
            // A vt102 shows a parity error, which a z29 would let pass.
            let settings = format!(
                "terminal=vt102 baud={BAUD} data-bits={data_bits} parity={parity} stop-bits={stop_bits}"
            );
            let mut terminal = start(&settings);
            let frame = frame | parity_frame;
            terminal.host().format = Some(LineFormat { baud: BAUD.into(), frame });
            terminal.pins().edges(Output::Txd);
            terminal.send(b"ac~!\x1b[5n").unwrap();
            assert_eq!(terminal.text(), "ac~!", "{settings}");
            assert_eq!(terminal.host().bad_frames, 0, "{settings}");

            // The reply goes back to back, so a stop bit too few or too many shifts all after it.
            let mut wanted = Vec::new();
            for byte in *b"\x1b[0n" {
                wanted.push(false);
                wanted.extend((0..data_bits).map(|bit| byte >> bit & 1 != 0));
                wanted.extend(parity_bits.get(byte.count_ones() as usize % 2));
                wanted.extend(vec![true; stop_bits]);
            }
            let bit_clocks = f64::from(terminal.clock_hz()) / f64::from(BAUD);
            let mut sent = Vec::new();
            for pair in terminal.pins().edges(Output::Txd).windows(2) {
                let bits = ((pair[1].0 - pair[0].0) as f64 / bit_clocks).round();
                sent.extend(vec![pair[0].1; bits as usize]);
            }
            let last_low = wanted.iter().rposition(|&level| !level).unwrap();
            assert_eq!(sent, wanted[..=last_low], "{settings}");
        }
    }
}

#[test]
fn a_host_three_percent_fast_or_slow_is_understood_in_the_longest_frame() {
    for clock_hz in CLOCKS_HZ {
        for (baud, length) in [(921_600, 800), (460_800, 200), (115_200, 80), (9600, 8)] {
            let mut terminal = start_at(clock_hz, &format!("baud={baud} data-bits=8 parity=odd"));
            for factor in [0.97, 1.03] {
                let format =
                    LineFormat { baud: f64::from(baud) * factor, frame: PARITY | PARITY_ODD };
                let text = noise(length);
                terminal.host().format = Some(format);
                terminal.send(&[b"\x1bE", text.as_bytes(), IDENTIFY].concat()).unwrap();
                assert_eq!(terminal.text(), text, "{format:?} at {clock_hz} Hz");
                assert_eq!(
                    terminal.host().take_received(),
                    IDENTITY,
                    "{format:?} at {clock_hz} Hz"
                );
                assert_eq!(terminal.host().bad_frames, 0, "{format:?} at {clock_hz} Hz");
            }
        }
    }
}

/// The speeds above 921,600 baud, with each clock that has more than four cycles to a bit.
fn fast_speeds() -> impl Iterator<Item = (u32, u32)> {
    let pairs =
        CLOCKS_HZ.into_iter().flat_map(|clock_hz| SPEEDS.iter().map(move |&baud| (clock_hz, baud)));
    pairs.filter(|&(clock_hz, baud)| baud > 921_600 && 4 * baud < clock_hz)
}

#[test]
fn at_the_fast_speeds_each_edge_is_within_a_clock_of_its_time() {
    assert_eq!(fast_speeds().count(), 11);
    for (clock_hz, baud) in fast_speeds() {
        let mut terminal = start_at(clock_hz, &format!("baud={baud}"));
        terminal.pins().edges(Output::Txd);
        terminal.type_keys("U").unwrap();
        let edges = terminal.pins().edges(Output::Txd);
        assert_eq!((edges.len(), terminal.host().received()), (10, &b"U"[..]));
        for (bit, (at, _)) in edges.iter().enumerate() {
            let due = bit as f64 * f64::from(clock_hz) / f64::from(baud);
            let late = (at - edges[0].0) as f64 - due;
            assert!(
                (-0.01..1.01).contains(&late),
                "{late} clocks at {baud} baud and {clock_hz} Hz"
            );
        }
    }
}

/// With `--nocapture` it prints the table in docs/setup.md.
#[test]
fn at_the_fast_speeds_the_host_may_be_two_percent_off() {
    let text = noise(240);
    for (clock_hz, baud) in fast_speeds() {
        let mut terminal = start_at(clock_hz, &format!("baud={baud}"));
        let mut most = |direction: f64| {
            let understood = |&tenths: &u32| {
                let factor = 1.0 + direction * f64::from(tenths) / 1000.0;
                terminal.host().format = Some(LineFormat { baud: baud.into(), frame: 0 });
                terminal.send(b"\x18\x18\x18\x1bz").unwrap();
                terminal.host().format =
                    Some(LineFormat { baud: f64::from(baud) * factor, frame: 0 });
                terminal.send(text.as_bytes()).is_ok() && terminal.text() == text
            };
            (0..60).step_by(2).take_while(understood).last().unwrap()
        };
        let (fast, slow) = (most(1.0), most(-1.0));
        println!("{baud} baud at {clock_hz} Hz: {slow} to {fast} parts in a thousand");
        assert!(slow.min(fast) >= 20, "-{slow} to +{fast} at {baud} baud and {clock_hz} Hz");
    }
}

#[test]
fn a_speed_that_the_clock_cannot_take_is_refused_and_setup_does_not_offer_it() {
    let mut too_fast = options("baud=3000000");
    too_fast.board.clock_hz = 12_000_000;
    let Err(Error::Setting(reason)) = Simulator::start(&too_fast) else { panic!("it started") };
    assert!(reason.contains("four clocks to a bit") && reason.contains("12000000 Hz"), "{reason}");

    for (clock_hz, next) in [(12_000_000, "BAUD 75 "), (12_562_500, "BAUD 3000000 ")] {
        let mut terminal = start_at(clock_hz, "baud=2000000");
        terminal.type_keys("<Setup>b1").unwrap();
        assert!(terminal.screen().rows[24].contains(next), "{}", terminal.screen());
    }
}
