//! Devices at the limits of what the specification allows their signals (USB 2.0, 7.1.11 to 7.1.18).

use dotclock_sim::usb::Speed::{Full, Low};
use dotclock_sim::usb::{Hub, Interface, Keyboard, Signalling, Speed};
use dotclock_sim::{Engine, Simulator};

use crate::bench::{Bench, Meddled, empty, with};

/// The sample clock as the core's user may make it, and as the boards with the least and the most
/// even one do.
const FAST_CLOCKS_HZ: [Option<u32>; 3] = [None, Some(100_500_000), Some(340_000_000)];

fn counting(speed: Speed) -> Meddled {
    let packet_bytes = if speed == Low { 8 } else { 64 };
    let interfaces = [Interface::new(1, 1, packet_bytes, 1)];
    Meddled::new(Keyboard::with_interfaces(speed, packet_bytes, &interfaces), |it| Some(it.answer))
}

/// Each corner of clock, skew and turnaround, with jitter throughout.
fn corners(speed: Speed) -> Vec<Signalling> {
    let (clock_ppm, skew_ns, jitter_ns) =
        if speed == Low { (15_000.0, 210.0, 75.0) } else { (2_500.0, 14.0, 9.0) };
    let corner = |bits: u8| {
        let sign = |bit: u8| if bits >> bit & 1 == 0 { -1.0 } else { 1.0 };
        let mut signalling = Signalling::default();
        (signalling.clock_ppm, signalling.skew_ns) = (sign(0) * clock_ppm, sign(1) * skew_ns);
        (signalling.jitter_ns, signalling.dribbles) = (jitter_ns, sign(3) > 0.0);
        // A device may take 7.5 bit times, and hubs and cables bring that to 16.
        signalling.turnaround_bits = 9.0 + 7.0 * sign(2);
        signalling
    };
    (0..16).map(corner).collect()
}

/// Every packet must be taken at the first try, since a retry would hide a fault.
fn assert_takes_all(
    terminal: &mut Simulator,
    speed: Speed,
    find: fn(&mut Simulator) -> &mut Meddled,
) {
    terminal.settle().unwrap();
    for fast_clock_hz in FAST_CLOCKS_HZ {
        for signalling in corners(speed) {
            let socket = terminal.socket();
            (socket.signalling, socket.fast_clock_hz) = (signalling, fast_clock_hz);
            // 0xFF gives the longest runs without an edge, and is no key.
            for mut report in [vec![0, 0xff, 4], vec![0, 0x7e, 0xff]] {
                report.resize(if speed == Low { 8 } else { 64 }, 0xff);
                find(terminal).keyboard.send_report(&report);
            }
            assert_eq!(terminal.sent(), "a", "{signalling:?}");
            assert_eq!(find(terminal).unacknowledged, 0, "{signalling:?} {fast_clock_hz:?}");
            assert_eq!(terminal.socket().complaints(), [""; 0], "{signalling:?}");
        }
    }
}

#[test]
fn at_either_speed() {
    for speed in [Low, Full] {
        let mut terminal = with(counting(speed));
        assert_takes_all(&mut terminal, speed, |terminal| terminal.socket().device().unwrap());
    }
}

#[test]
fn a_whole_enumeration_through_a_hub_whose_clock_is_off() {
    for signalling in [0, 15].map(|corner| corners(Full)[corner]) {
        let mut terminal = empty(Engine::Model);
        terminal.socket().signalling = signalling;
        terminal.socket().plug_in(Hub::default().with(1, counting(Low)));
        terminal.assert_types();
        let keyboard: &mut Meddled = terminal.socket().device::<Hub>().unwrap().device(1).unwrap();
        assert_eq!((keyboard.resets, keyboard.unacknowledged), (1, 0));
    }
}

#[test]
fn a_clock_far_out_of_tolerance_gives_no_wrong_key() {
    let mut terminal = with(counting(Full));
    terminal.settle().unwrap();
    terminal.socket().signalling.clock_ppm = -150_000.0;
    let device: &mut Meddled = terminal.socket().device().unwrap();
    device.keyboard.send_report(&[0, 0xff, 4, 0xff, 0xff, 0xff, 0xff, 0xff]);
    terminal.step_ms(5);
    assert_eq!(terminal.host().received(), b"");
    assert!(terminal.socket().device::<Meddled>().unwrap().unacknowledged > 0);
}
