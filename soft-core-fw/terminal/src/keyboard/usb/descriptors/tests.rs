//! Fuzzes the parser, against one that sees all the bytes at once.

extern crate std;

use std::vec::Vec;

use super::*;

const MOUSE_THEN_KEYBOARD: [u8; 66] = [
    9, 2, 66, 0, 2, 1, 0, 0xa0, 50, // the configuration
    9, 4, 0, 0, 1, 3, 1, 2, 0, 9, 0x21, 0x11, 1, 0, 1, 0x22, 52, 0, 7, 5, 0x81, 3, 8, 0,
    2, // a mouse
    9, 4, 1, 0, 2, 3, 1, 1, 0, 9, 0x21, 0x11, 1, 0, 1, 0x22, 0x2c, 1, // a keyboard
    7, 5, 0x02, 3, 8, 0, 1, 7, 5, 0x83, 3, 8, 0, 10, // its endpoints, out and in
];

/// The number, report length, endpoint and interval of each interface.
type Summary = Vec<(u8, u16, u8, u8)>;

fn parse(bytes: &[u8]) -> Summary {
    let mut descriptors = Descriptors::NONE;
    bytes.iter().for_each(|&byte| descriptors.take(byte));
    let summary = |it: &Interface| (it.number, it.report_bytes, it.endpoint, it.interval);
    descriptors.interfaces().iter().map(summary).collect()
}

fn parse_whole(mut bytes: &[u8]) -> Summary {
    let mut interfaces: Vec<Vec<&[u8]>> = Vec::new();
    while let Some(&length @ 2..) = bytes.first()
        && let Some((descriptor, rest)) = bytes.split_at_checked(length.into())
    {
        if descriptor[1] == 4 {
            interfaces.push(Vec::new());
        }
        interfaces.last_mut().into_iter().for_each(|last| last.push(descriptor));
        bytes = rest;
    }
    let mut found = Summary::new();
    for own in interfaces {
        let &[_, _, number, 0, _, 3, subclass, protocol, _, ..] = own[0] else { continue };
        let is_keyboard = (subclass, protocol) == (1, 1);
        let hid = own.iter().rfind(|it| it.len() >= 9 && it[1] == 0x21);
        let is_input = |it: &&&[u8]| it.len() >= 7 && it[1] == 5 && it[2] >= 0x80 && it[3] % 4 == 3;
        let mut inputs = own.iter().filter(is_input).filter(|_| is_keyboard);
        let input = inputs.clone().find(|it| it[2] % 16 != 0).or(inputs.next_back());
        let (endpoint, interval) = input.map_or((0, 0), |it| (it[2] % 16, it[6]));
        if found.len() < if is_keyboard { 6 } else { 4 } {
            let report_bytes = hid.map_or(0, |it| u16::from_le_bytes([it[7], it[8]]));
            found.push((number, report_bytes, endpoint, interval));
        }
    }
    found
}

#[test]
fn finds_the_keyboard_behind_a_mouse_and_an_endpoint_that_goes_out() {
    assert_eq!(parse(&MOUSE_THEN_KEYBOARD), [(0, 52, 0, 0), (1, 300, 3, 10)]);
}

#[test]
fn agrees_on_any_damaged_configuration() {
    let (mut random, mut with_keyboard) = (fastrand::Rng::with_seed(13), 0);
    for _ in 0..100_000 {
        let mut bytes = MOUSE_THEN_KEYBOARD.repeat(random.usize(1..6));
        for _ in 0..random.usize(..8) {
            let at = random.usize(..bytes.len());
            match random.u8(..5) {
                0 => bytes[at] = random.u8(..),
                1 | 2 => bytes[at] = random.u8(..10),
                3 => bytes.insert(at, random.u8(..)),
                _ => bytes.truncate(at + 1),
            }
        }
        let found = parse(&bytes);
        assert_eq!(found, parse_whole(&bytes), "{bytes:?}");
        with_keyboard += usize::from(found.iter().any(|it| it.2 != 0));
    }
    assert!((20_000..90_000).contains(&with_keyboard), "{with_keyboard} had a keyboard");
}
