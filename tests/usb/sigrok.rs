//! Someone else's reading of the two lines: sigrok's decoders, on what `sim --usb-capture` writes.

use std::process::Command;

use dotclock_sim::usb::Capture;
use dotclock_test_support::succeed;

const DECODERS: &str = "usb_signalling:dp=dp:dm=dm,usb_packet,usb_request";
/// Every kind of error that the three know, and the requests.
const ANNOTATIONS: &str = "usb_signalling=error:sym-se1,\
    usb_packet=sync-err:crc5-err:crc16-err:packet-invalid:packet-reserved,usb_request";
/// The keyboard's endpoint gives `a`, and later nothing.
const REPORTS: [&str; 2] =
    ["BULK in: [ 00 00 04 00 00 00 00 00 ] : ACK", "BULK in: [ 00 00 00 00 00 00 00 00 ] : ACK"];

/// The capture of a session in which `a` is typed.
fn capture(keyboard: &str) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut sim = Command::new(env!("CARGO_BIN_EXE_dotclock"));
    sim.args(["sim", "--keyboard", keyboard, "--keys", "a", "--json", "-", "--usb-capture"]);
    let result: serde_json::Value =
        serde_json::from_slice(&succeed(sim.arg(file.path())).stdout).unwrap();
    assert_eq!(result["sent"], serde_json::json!([b'a']));
    std::fs::read_to_string(file.path()).unwrap()
}

/// The decoders' notes of these kinds.
fn decode(vcd: &str, annotations: &str) -> Vec<String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(file.path(), vcd).unwrap();
    let mut sigrok = Command::new("sigrok-cli");
    sigrok.args(["-I", "vcd:downsample=10", "-P", DECODERS, "-A", annotations, "-i"]);
    let output = succeed(sigrok.arg(file.path()));
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    let text = String::from_utf8(output.stdout).unwrap();
    text.lines().map(|line| line.split_once(": ").unwrap().1.to_owned()).collect()
}

/// The requests, each of which must have been acknowledged. Nothing else may be there but `reports`.
fn requests(vcd: &str, reports: &[&str]) -> Vec<String> {
    let (requests, others): (Vec<_>, Vec<_>) =
        decode(vcd, ANNOTATIONS).into_iter().partition(|line| line.starts_with("SETUP"));
    assert_eq!(others, reports);
    assert!(requests.iter().all(|line| line.ends_with(": ACK")), "{requests:#?}");
    requests.iter().map(|line| line.split_once("[ ").unwrap().1[..23].to_owned()).collect()
}

/// Parts a capture as a hub does: into the full-speed packets, and the low-speed ones without their
/// preambles and with the lines exchanged. Each edge keeps its time.
fn part_by_speed(vcd: &str) -> [String; 2] {
    let words: Vec<&str> = vcd.lines().skip_while(|line| !line.starts_with('#')).collect();
    let change = |[time, dp, dm]: &[&str; 3]| {
        (time[1..].parse::<u64>().unwrap(), [dp, dm].map(|level| level.starts_with('1')))
    };
    let changes: Vec<_> = words.as_chunks().0.iter().map(change).collect();
    let [mut full, mut low] = [Capture::default(), Capture::default()];
    low.changes.push((0, [false, true]));
    // A packet ends where both lines low give way to J, which at low speed takes 1,333 ns.
    let mut start = 0;
    for end in (1..changes.len()).filter(|&at| changes[at - 1].1 == [false; 2]) {
        let packet = &changes[std::mem::replace(&mut start, end + 1)..=end];
        if (1300..1400).contains(&(changes[end].0 - changes[end - 1].0)) {
            let is_slow_k = |pair: &[(u64, [bool; 2])]| pair[0].1[1] && pair[1].0 - pair[0].0 > 600;
            let sync = packet.windows(2).position(is_slow_k).unwrap();
            low.changes.extend(packet[sync..].iter().map(|&(at, [dp, dm])| (at, [dm, dp])));
        } else {
            full.changes.extend(packet);
        }
    }
    [full, low].map(|mut part| {
        part.end = changes[changes.len() - 1].0 + 10_000;
        part.to_vcd()
    })
}

/// For a keyboard with a second interface: 59 bytes of configuration, and 65 of report descriptor.
fn enumeration(set_address: &str) -> Vec<&str> {
    vec![
        "80 06 00 01 00 00 08 00",
        set_address,
        "80 06 00 02 00 00 09 00",
        "80 06 00 02 00 00 3B 00",
        "00 09 01 00 00 00 00 00",
        "21 0A 00 00 00 00 00 00",
        "21 0B 00 00 00 00 00 00",
        "81 06 00 22 00 00 41 00",
        "21 0A 00 00 01 00 00 00",
        "81 06 00 22 01 00 41 00",
        "21 09 00 02 00 00 01 00",
    ]
}

#[test]
fn it_finds_a_whole_enumeration_and_no_error_at_either_speed() {
    for keyboard in ["usb-low", "usb-full"] {
        assert_eq!(requests(&capture(keyboard), &REPORTS), enumeration("00 05 01 00 00 00 00 00"));
    }
}

/// Its decoders take only the packet after a preamble at low speed, and so misread the keyboard's
/// answers, which have none. They are given the two speeds apart, and the host's packets as they are.
#[test]
fn and_through_a_hub() {
    let hub = [
        "80 06 00 01 00 00 08 00",
        "00 05 01 00 00 00 00 00",
        "80 06 00 02 00 00 09 00",
        "80 06 00 02 00 00 19 00",
        "00 09 01 00 00 00 00 00",
        "A0 06 00 29 00 00 08 00",
        "23 03 08 00 01 00 00 00",
        "23 03 08 00 02 00 00 00",
        "23 03 08 00 03 00 00 00",
        "23 03 08 00 04 00 00 00",
        "23 01 10 00 01 00 00 00",
        "23 03 04 00 01 00 00 00",
        "23 01 14 00 01 00 00 00",
    ];
    let vcd = capture("usb-hub");
    let [full, low] = part_by_speed(&vcd);
    let mut to_hub = requests(&full, &[]);
    // The ports' status is asked for all the time.
    to_hub.retain(|request| !request.starts_with("A3 00"));
    assert_eq!(to_hub, hub);
    assert_eq!(requests(&low, &REPORTS), enumeration("00 05 02 00 00 00 00 00"));

    let packets = decode(&vcd, "usb_packet=packet-pre:packet-setup:packet-data0");
    let is_request = |four: &&[String]| four[1].starts_with("SETUP") && four[2] == "PRE";
    let after_preambles: Vec<_> = packets
        .windows(4)
        .filter(is_request)
        .map(|four| &four[3]["DATA0 [ ".len()..][..23])
        .collect();
    assert_eq!(after_preambles, enumeration("00 05 02 00 00 00 00 00"));
}

#[test]
fn a_capture_needs_a_usb_keyboard_and_a_file() {
    for (keyboard, file, message) in
        [("ps2", "usb.vcd", "needs --keyboard"), ("usb-low", "-", "needs a file")]
    {
        let mut sim = Command::new(env!("CARGO_BIN_EXE_dotclock"));
        let output =
            sim.args(["sim", "--keyboard", keyboard, "--usb-capture", file]).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains(message));
    }
}
