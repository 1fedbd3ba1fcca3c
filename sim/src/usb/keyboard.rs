//! A USB keyboard (HID 1.11), with any other HID interfaces beside its own.

use std::collections::VecDeque;

use super::device::{Context, Device};
use super::function::{Class, Descriptors, Function, Request};
use super::line::Speed;
use super::packet::Packet;

const FIRST_MODIFIER: u8 = 0xe0;
const TOO_MANY_KEYS: u8 = 1;
const REPORT_ID: u8 = 1;

/// Report 1: eight modifiers, a spare byte, five LEDs and six keys. Every interface gives it.
#[rustfmt::skip]
const REPORT_DESCRIPTOR: [u8; 65] = [
    0x05, 1, 0x09, 6, 0xa1, 1, 0x85, REPORT_ID,
    0x05, 7, 0x19, 0xe0, 0x29, 0xe7, 0x15, 0, 0x25, 1, 0x75, 1, 0x95, 8, 0x81, 2,
    0x95, 1, 0x75, 8, 0x81, 1,
    0x95, 5, 0x75, 1, 0x05, 8, 0x19, 1, 0x29, 5, 0x91, 2, 0x95, 1, 0x75, 3, 0x91, 1,
    0x95, 6, 0x75, 8, 0x15, 0, 0x25, 0x65, 0x05, 7, 0x19, 0, 0x29, 0x65, 0x81, 0, 0xc0,
];

/// An interface of the HID class.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Interface {
    /// 1 for a boot keyboard, 2 for a boot mouse, 0 for anything else.
    pub protocol: u8,
    /// The number of its IN endpoint.
    pub endpoint: u8,
    /// The length of that endpoint's packets. A report is padded to it.
    pub packet_bytes: u8,
    /// How often it wants to be polled.
    pub interval_ms: u8,
    /// The length of a second endpoint's packets, which go out. Zero if it has none.
    pub out_bytes: u8,
}

impl Interface {
    /// With no endpoint that goes out.
    pub const fn new(protocol: u8, endpoint: u8, packet_bytes: u8, interval_ms: u8) -> Self {
        Self { protocol, endpoint, packet_bytes, interval_ms, out_bytes: 0 }
    }

    fn descriptors(&self, number: u8) -> Vec<u8> {
        let endpoint = |address, bytes| [7, 5, address, 3, bytes, 0, self.interval_ms];
        let (has_out, boots) = (self.out_bytes > 0, self.protocol > 0);
        let mut bytes =
            vec![9, 4, number, 0, 1 + u8::from(has_out), 3, boots.into(), self.protocol, 0];
        bytes.extend([9, 0x21, 0x11, 1, 0, 1, 0x22, REPORT_DESCRIPTOR.len() as u8, 0]);
        bytes.extend(endpoint(self.endpoint, self.out_bytes).into_iter().filter(|_| has_out));
        bytes.extend(endpoint(0x80 | self.endpoint, self.packet_bytes));
        bytes
    }
}

/// It types what is queued at [`crate::Simulator::keyboard`], one key's move to a report. Unlike a
/// real one, it keeps the keys that are typed while it is not polled.
pub struct Keyboard {
    function: Function,
    hid: Hid,
    speed: Speed,
}

#[derive(Default)]
struct Hid {
    interfaces: Vec<Interface>,
    /// The interface that has the keys.
    typing: Option<usize>,
    /// Until it is asked for the boot protocol, a report starts with its ID.
    boots: bool,
    leds: Option<u8>,
    down: Vec<u8>,
    reports: VecDeque<Vec<u8>>,
    /// The last poll found nothing to send, so the host has dealt with all before it.
    drained: bool,
}

impl Keyboard {
    /// A plain one: polled every 10 ms at low speed, and every millisecond at full speed.
    pub fn new(speed: Speed) -> Self {
        let (packet_bytes, interval) = if speed == Speed::Low { (8, 10) } else { (64, 1) };
        let interfaces = [Interface::new(1, 1, 8, interval), Interface::new(0, 2, 8, interval)];
        Self::with_interfaces(speed, packet_bytes, &interfaces)
    }

    /// `packet_bytes` is for endpoint 0. The keys come from the first keyboard, if there is one.
    pub fn with_interfaces(speed: Speed, packet_bytes: u8, interfaces: &[Interface]) -> Self {
        let each: Vec<_> = (0..).zip(interfaces).map(|(at, each)| each.descriptors(at)).collect();
        let typing = interfaces.iter().position(|interface| interface.protocol == 1);
        Self {
            function: Function::new(Descriptors::new(0, packet_bytes, &each)),
            hid: Hid { interfaces: interfaces.to_vec(), typing, ..Hid::default() },
            speed,
        }
    }

    /// Has the keys come from this interface, or with `None` from none.
    pub fn typing_on(mut self, interface: Option<usize>) -> Self {
        self.hid.typing = interface;
        self
    }

    /// What it says of itself, which need not be true.
    pub fn descriptors(&mut self) -> &mut Descriptors {
        &mut self.function.descriptors
    }

    /// Every request that it has been sent.
    pub fn requests(&self) -> &[Request] {
        &self.function.requests
    }

    /// Bit 0 is Num Lock, 1 Caps Lock and 2 Scroll Lock. None until the host has set them.
    pub fn leds(&self) -> Option<u8> {
        self.hid.leds
    }

    /// Queues a packet to be sent just as it is.
    pub fn send_report(&mut self, report: &[u8]) {
        self.hid.reports.push_back(report.to_vec());
        self.hid.drained = false;
    }
}

impl Device for Keyboard {
    fn speed(&self) -> Speed {
        self.speed
    }

    fn reset(&mut self, context: &mut Context) {
        self.function.reset(context.now);
        (self.hid.boots, self.hid.leds, self.hid.drained) = (false, None, false);
    }

    fn hear(&mut self, packet: &Packet, context: &mut Context) -> Option<Packet> {
        self.function.hear(packet, &mut self.hid, context)
    }

    fn is_busy(&self, keys_wait: bool) -> bool {
        self.hid.typing.is_some() && (keys_wait || !self.hid.drained || self.hid.leds.is_none())
    }
}

impl Hid {
    fn report(&self, packet_bytes: u8) -> Vec<u8> {
        let (modifiers, mut keys): (Vec<u8>, Vec<u8>) =
            self.down.iter().partition(|&&usage| usage >= FIRST_MODIFIER);
        if keys.len() > 6 {
            keys = vec![TOO_MANY_KEYS; 6];
        }
        let mut report = if self.boots { Vec::new() } else { vec![REPORT_ID] };
        report.extend([modifiers.iter().map(|usage| 1 << (usage - FIRST_MODIFIER)).sum(), 0]);
        report.extend(keys);
        report.resize(packet_bytes.into(), 0);
        report
    }
}

impl Class for Hid {
    fn request(&mut self, request: Request, data: &[u8], _: &mut Context) -> Option<Vec<u8>> {
        let number = usize::from(request[4]);
        let (protocol, types) =
            (self.interfaces.get(number)?.protocol, self.typing == Some(number));
        match (request, data) {
            ([0x81, 6, 0, 0x22, ..], _) => return Some(REPORT_DESCRIPTOR.to_vec()),
            ([0x21, 0x0a, ..], _) => {}
            ([0x21, 0x0b, wanted @ (0 | 1), ..], _) if protocol > 0 => {
                self.boots = if types { wanted == 0 } else { self.boots };
            }
            ([0x21, 9, 0, 2, ..], &[leds]) if protocol == 1 => {
                self.leds = if types { Some(leds) } else { self.leds };
            }
            _ => return None,
        }
        Some(Vec::new())
    }

    fn poll(&mut self, endpoint: u8, context: &mut Context) -> Option<Vec<u8>> {
        let interface = *self.interfaces.get(self.typing?).filter(|it| it.endpoint == endpoint)?;
        if self.reports.is_empty()
            && let Some((usage, down)) = context.next_key()
        {
            self.down.retain(|&each| each != usage);
            self.down.extend(down.then_some(usage));
            self.reports.push_back(self.report(interface.packet_bytes));
        }
        self.drained = self.reports.is_empty();
        self.reports.front().cloned()
    }

    fn delivered(&mut self) {
        self.reports.pop_front();
    }
}
