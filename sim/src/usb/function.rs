//! What every device does alike: its address, its transactions, and the standard requests
//! (USB 2.0, 8.5 and 9.4). It is as strict as the fussiest real device.

use super::device::Context;
use super::line::MILLISECOND;
use super::packet::{Packet, TokenKind};

const RESET_RECOVERY: u64 = 10 * MILLISECOND;
const ADDRESS_RECOVERY: u64 = 2 * MILLISECOND;

/// The eight bytes that open a control transfer.
pub type Request = [u8; 8];

/// What a device says of itself.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Descriptors {
    /// The device descriptor.
    pub device: Vec<u8>,
    /// The configuration's, with all that follow it.
    pub configuration: Vec<u8>,
}

impl Descriptors {
    const CONFIGURATION_VALUE: u8 = 1;

    /// `interfaces` has the descriptors of each. The IDs are those that pid.codes keeps for tests.
    pub(super) fn new(class: u8, packet_bytes: u8, interfaces: &[Vec<u8>]) -> Self {
        let [low, high] = (9 + interfaces.concat().len() as u16).to_le_bytes();
        let count = interfaces.len() as u8;
        let head = [9, 2, low, high, count, Self::CONFIGURATION_VALUE, 0, 0xa0, 50];
        Self {
            device: vec![
                18,
                1,
                0x10,
                1,
                class,
                0,
                0,
                packet_bytes,
                9,
                0x12,
                1,
                0,
                0,
                1,
                0,
                0,
                0,
                1,
            ],
            configuration: [&head[..], &interfaces.concat()].concat(),
        }
    }
}

/// What one kind of device adds.
pub(super) trait Class {
    /// The reply to a request that came with `data`, or `None` to stall.
    fn request(&mut self, request: Request, data: &[u8], context: &mut Context) -> Option<Vec<u8>>;
    /// What an interrupt endpoint has to send, until it is `delivered`.
    fn poll(&mut self, endpoint: u8, context: &mut Context) -> Option<Vec<u8>>;
    fn delivered(&mut self) {}
}

enum Transfer {
    /// None, or one that is refused.
    Stalled,
    /// What is left of the reply, and whether its next packet is odd.
    Replying(Vec<u8>, bool),
    AwaitingData(Request),
    AwaitingStatus(Request),
}

pub(super) struct Function {
    pub descriptors: Descriptors,
    pub requests: Vec<Request>,
    packet_bytes: usize,
    /// None until the first reset.
    address: Option<u8>,
    configured: bool,
    deaf_until: u64,
    transfer: Transfer,
    /// The token of the transaction that is under way, if it is ours.
    token: Option<(TokenKind, u8)>,
    /// A bit for each endpoint whose next packet is odd.
    odd_endpoints: u16,
}

impl Function {
    pub fn new(descriptors: Descriptors) -> Self {
        Self {
            packet_bytes: descriptors.device[7].into(),
            descriptors,
            requests: Vec::new(),
            address: None,
            configured: false,
            deaf_until: 0,
            transfer: Transfer::Stalled,
            token: None,
            odd_endpoints: 0,
        }
    }

    pub fn reset(&mut self, now: u64) {
        (self.address, self.configured, self.deaf_until) = (Some(0), false, now + RESET_RECOVERY);
        (self.transfer, self.token) = (Transfer::Stalled, None);
    }

    pub fn hear(
        &mut self,
        packet: &Packet,
        class: &mut impl Class,
        context: &mut Context,
    ) -> Option<Packet> {
        match (self.token.take(), packet) {
            (_, &Packet::Token { kind, address, endpoint }) if Some(address) == self.address => {
                if context.now < self.deaf_until {
                    context.complain("a token within the recovery time");
                    return None;
                }
                if endpoint != 0 && !self.configured {
                    context.complain("a poll of a device that is not configured");
                    return None;
                }
                self.token = Some((kind, endpoint));
                (kind == TokenKind::In).then(|| self.send(endpoint, class, context))
            }
            (Some((TokenKind::Setup, 0)), Packet::Data { odd: false, bytes }) => {
                self.begin(bytes[..].try_into().ok()?, class, context);
                Some(Packet::Ack)
            }
            (Some((TokenKind::Out, 0)), Packet::Data { odd: true, bytes }) => {
                Some(self.receive(bytes, class, context))
            }
            (Some((TokenKind::In, endpoint)), Packet::Ack) => {
                self.acknowledged(endpoint, class, context);
                None
            }
            (Some(_), Packet::Data { .. } | Packet::Ack | Packet::Nak | Packet::Stall) => {
                context.complain(&format!("{packet:?} out of turn"));
                None
            }
            _ => None,
        }
    }

    fn begin(&mut self, request: Request, class: &mut impl Class, context: &mut Context) {
        self.requests.push(request);
        let length = usize::from(u16::from_le_bytes([request[6], request[7]]));
        let to_host = request[0] & 0x80 != 0;
        if length > 0 && !to_host {
            self.transfer = Transfer::AwaitingData(request);
            return;
        }
        let reply = match request {
            [0x80, 6, 0, 1, ..] => Some(self.descriptors.device.clone()),
            [0x80, 6, 0, 2, ..] => Some(self.descriptors.configuration.clone()),
            [0x00, 5, ..128, 0, 0, 0, 0, 0] => Some(Vec::new()),
            [0x00, 9, value, 0, 0, 0, 0, 0] if self.address != Some(0) => {
                self.configured = Some(&value) == self.descriptors.configuration.get(5);
                self.odd_endpoints = 0;
                self.configured.then(Vec::new)
            }
            _ if self.configured => class.request(request, &[], context),
            _ => None,
        };
        self.transfer = match reply {
            None => Transfer::Stalled,
            Some(_) if length == 0 => Transfer::AwaitingStatus(request),
            Some(reply) => Transfer::Replying(reply.into_iter().take(length).collect(), true),
        };
    }

    fn send(&mut self, endpoint: u8, class: &mut impl Class, context: &mut Context) -> Packet {
        match &self.transfer {
            _ if endpoint != 0 => {
                let odd = self.odd_endpoints >> endpoint & 1 != 0;
                class
                    .poll(endpoint, context)
                    .map_or(Packet::Nak, |bytes| Packet::Data { odd, bytes })
            }
            Transfer::Replying(rest, odd) => Packet::Data {
                odd: *odd,
                bytes: rest[..rest.len().min(self.packet_bytes)].to_vec(),
            },
            Transfer::AwaitingStatus(_) => Packet::Data { odd: true, bytes: Vec::new() },
            Transfer::Stalled | Transfer::AwaitingData(_) => Packet::Stall,
        }
    }

    fn receive(&mut self, bytes: &[u8], class: &mut impl Class, context: &mut Context) -> Packet {
        match self.transfer {
            Transfer::Replying(..) if bytes.is_empty() => Packet::Ack,
            Transfer::AwaitingData(request)
                if self.configured && class.request(request, bytes, context).is_some() =>
            {
                self.transfer = Transfer::AwaitingStatus(request);
                Packet::Ack
            }
            // The host has missed our ACK.
            Transfer::AwaitingStatus(_) => Packet::Ack,
            _ => Packet::Stall,
        }
    }

    fn acknowledged(&mut self, endpoint: u8, class: &mut impl Class, context: &mut Context) {
        match &mut self.transfer {
            _ if endpoint != 0 => {
                self.odd_endpoints ^= 1 << endpoint;
                class.delivered();
            }
            Transfer::Replying(rest, odd) => {
                rest.drain(..rest.len().min(self.packet_bytes));
                *odd ^= true;
            }
            // The status stage still goes to the old address.
            &mut Transfer::AwaitingStatus([0x00, 5, address, ..]) => {
                (self.address, self.deaf_until) = (Some(address), context.now + ADDRESS_RECOVERY);
                self.transfer = Transfer::Stalled;
            }
            _ => self.transfer = Transfer::Stalled,
        }
    }
}
