//! What real devices have done to other hosts, and what a lying one could do.

use dotclock_sim::Engine;
use dotclock_sim::usb::Speed::{Full, Low};
use dotclock_sim::usb::{Hub, Interface, Keyboard, Packet};

use crate::bench::{Bench, FAULT, Meddled, NO_KEYBOARD, empty, with};

const SET_IDLE: &[u8] = &[0x21, 0x0a];
const SET_PROTOCOL: &[u8] = &[0x21, 0x0b];
const SET_REPORT: &[u8] = &[0x21, 0x09];
const GET_REPORT_DESCRIPTOR: &[u8] = &[0x81, 6];
const OPTIONAL: &[&[u8]] = &[SET_IDLE, SET_PROTOCOL, GET_REPORT_DESCRIPTOR, SET_REPORT];

#[test]
fn optional_requests_may_be_stalled_or_met_with_silence() {
    for answer in [Some(Packet::Stall), None] {
        let mut terminal = with(Meddled::answering(Full, OPTIONAL, answer));
        terminal.assert_types();
        assert_eq!(terminal.typed("<CapsLock>a"), "A");
        assert_eq!(terminal.socket().device::<Meddled>().unwrap().resets, 1);
    }
}

#[test]
fn a_request_that_is_put_off_for_ever_times_out_after_half_a_second() {
    let mut terminal = with(Meddled::answering(Full, &[SET_PROTOCOL], Some(Packet::Nak)));
    terminal.assert_types();
    let milliseconds = terminal.cycles() * 1000 / u64::from(terminal.clock_hz());
    assert!((660..760).contains(&milliseconds), "the keys came after {milliseconds} ms");
}

#[test]
fn every_first_answer_may_be_garbled() {
    let mut count = 0;
    let mut terminal = with(Meddled::new(Keyboard::new(Low), move |exchange| {
        count += 1;
        let mut bytes = exchange.answer.to_bytes();
        let at = count / 2 % bytes.len();
        bytes[at] ^= (count % 2) as u8 * 0x10;
        Some(Packet::Raw(bytes))
    }));
    terminal.assert_types();
    assert_eq!(terminal.socket().device::<Meddled>().unwrap().resets, 1);
}

#[test]
fn a_packet_that_comes_twice_counts_once() {
    let mut device = Meddled::new(Keyboard::new(Low), |exchange| Some(exchange.answer));
    device.misses_acks = true;
    with(device).assert_types();
}

#[test]
fn a_keyboard_may_stay_mute_until_all_its_interfaces_are_set_up() {
    let interfaces =
        [Interface::new(0, 1, 8, 1), Interface::new(1, 2, 8, 1), Interface::new(2, 3, 8, 1)];
    with(Meddled::new(Keyboard::with_interfaces(Full, 64, &interfaces), |exchange| {
        let asked = |start| exchange.requests.iter().filter(|it| it.starts_with(start)).count();
        let is_awake = asked(SET_IDLE) == 3 && asked(GET_REPORT_DESCRIPTOR) == 3;
        Some(if exchange.endpoint == 0 || is_awake { exchange.answer } else { Packet::Nak })
    }))
    .assert_types();
}

#[test]
fn a_keyboard_without_the_boot_protocol_gets_a_word() {
    let mut terminal = empty(Engine::Model);
    terminal.socket().plug_in(Keyboard::with_interfaces(Full, 64, &[Interface::new(0, 1, 8, 1)]));
    terminal.await_news(NO_KEYBOARD);
}

#[test]
fn a_mute_device_is_reset_three_times_and_the_next_one_starts_afresh() {
    let mute = || Meddled::new(Keyboard::new(Low).typing_on(None), |_| None);
    let mut terminal = with(mute());
    terminal.await_news(FAULT);
    terminal.send(b"text goes on").unwrap();
    assert_eq!(terminal.screen().rows[0].trim_end(), "text goes on");
    assert_eq!(terminal.socket().device::<Meddled>().unwrap().resets, 3);

    // It needs a second reset, which a count that was not cleared would deny it.
    let mut silences = 3;
    terminal.swap_for(Meddled::new(Keyboard::new(Low), move |exchange| {
        silences -= 1;
        (silences < 0).then_some(exchange.answer)
    }));
    terminal.assert_types();
    assert_eq!(terminal.socket().device::<Meddled>().unwrap().resets, 2);
}

#[test]
fn a_mute_device_on_a_hub_does_not_keep_address_0_from_the_next() {
    let mute = Meddled::new(Keyboard::new(Low).typing_on(None), |_| None);
    let mut terminal = empty(Engine::Model);
    terminal.socket().plug_in(Hub::default().with(1, mute));
    terminal.await_news(FAULT);
    terminal.socket().device::<Hub>().unwrap().plug_in(2, Keyboard::new(Low));
    terminal.assert_types();
}

#[test]
fn an_endpoint_that_halts_or_babbles_has_its_device_reset() {
    let babble = Packet::Data { odd: false, bytes: vec![0x04; 65] };
    for wrong in [Packet::Stall, babble] {
        let mut polls = 0;
        let mut terminal = empty(Engine::Model);
        terminal.socket().plug_in(Meddled::new(Keyboard::new(Full), move |exchange| {
            polls += usize::from(exchange.endpoint != 0);
            let is_wrong = exchange.endpoint != 0 && polls <= 3;
            Some(if is_wrong { wrong.clone() } else { exchange.answer })
        }));
        terminal.assert_types();
        assert_eq!(terminal.socket().device::<Meddled>().unwrap().resets, 2);
    }
}

#[test]
fn descriptors_that_lie_get_a_word() {
    type Lie = fn(&mut Vec<u8>, &mut Vec<u8>);
    let lies: [(Lie, &str); 6] = [
        (|device, _| device[7] = 0, FAULT),
        (|device, _| device.truncate(4), FAULT),
        (|_, configuration| configuration[1] = 0, FAULT),
        // The first interface's length, which a careless parser never gets past.
        (|_, configuration| configuration[9] = 0, FAULT),
        (|_, configuration| configuration[9] = 255, FAULT),
        (|_, configuration| configuration[2..4].fill(0), NO_KEYBOARD),
    ];
    for (lie, word) in lies {
        let mut keyboard = Keyboard::new(Full).typing_on(None);
        let descriptors = keyboard.descriptors();
        lie(&mut descriptors.device, &mut descriptors.configuration);
        let mut terminal = empty(Engine::Model);
        terminal.socket().plug_in(keyboard);
        terminal.await_news(word);
    }
}

#[test]
fn a_configuration_may_claim_more_than_it_has_or_go_on_and_on() {
    for length in [59, 4000] {
        let mut keyboard = Keyboard::new(Full);
        let configuration = &mut keyboard.descriptors().configuration;
        configuration[2..4].fill(0xff);
        configuration.resize(length, 0xff);
        let mut terminal = empty(Engine::Model);
        terminal.socket().plug_in(keyboard);
        terminal.assert_types();
    }
}

/// The parser alone is fuzzed in the firmware's own tests. This is the whole of it, on the CPU.
#[test]
fn random_answers_never_stop_the_hosts_text_or_the_next_keyboard() {
    let mut terminal = empty(Engine::Rtl);
    for seed in 0..if cfg!(feature = "full") { 40 } else { 4 } {
        let mut random = fastrand::Rng::with_seed(seed);
        let keyboard = Keyboard::new(if seed % 2 == 0 { Full } else { Low }).typing_on(None);
        terminal.swap_for(Meddled::new(keyboard, move |mut exchange| {
            if let Packet::Data { bytes, .. } = &mut exchange.answer
                && exchange.requests.len() > 3
            {
                bytes
                    .iter_mut()
                    .for_each(|byte| *byte ^= random.u8(..) * u8::from(random.u8(..) < 24));
            }
            Some(exchange.answer)
        }));
        terminal.step_ms(175);
        for _ in 0..60 {
            terminal.host().queue(&[b'x'; 80]);
            terminal.step_ms(1);
            assert!(terminal.unread() < 16, "seed {seed}");
        }
    }
    terminal.swap_for(Keyboard::new(Full));
    assert_eq!(
        (terminal.typed("ok"), terminal.news(), terminal.lost()),
        ("ok".into(), "".into(), 0)
    );
}
