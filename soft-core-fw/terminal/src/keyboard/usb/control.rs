//! One request and its reply, a transaction at a time (USB 2.0, 8.5.3).

use dotclock_map::usb::token;

use super::bus::{self, Answer, TRIES};
use super::request::Request;
use super::timer::Timer;
use crate::Hardware;

/// How long a device may put off each packet (USB 2.0, 9.2.6.4).
const PATIENCE_MS: u16 = 500;
/// So few that the host's input never waits long for them.
const BYTES_A_STEP: u8 = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Idle,
    Setup,
    DataIn,
    DataOut,
    StatusIn,
    StatusOut,
}

/// Where a request goes.
#[derive(Clone, Copy)]
pub struct Pipe {
    /// The device's address, with [`token::THROUGH_HUB`] if it needs that.
    pub device: u16,
    /// A shorter packet than this ends a reply.
    pub packet_bytes: u8,
}

impl Pipe {
    /// With the packets that any device can send.
    pub const fn to(device: u16) -> Self {
        Self { device, packet_bytes: 8 }
    }
}

/// What an answer has brought about.
pub enum Progress {
    /// Some of its bytes are unread, so it must be taken again before any other transaction.
    Unread,
    Unfinished,
    Done,
    Failed,
}

pub struct Control {
    request: Request,
    pipe: Pipe,
    received: u16,
    patience: Timer,
    /// The reply's first bytes, and zeros after them.
    reply: [u8; 8],
    /// The byte that goes with a request that has one.
    data: u8,
    stage: Stage,
    odd: bool,
    errors: u8,
    /// How much of the last packet has been read.
    taken: u8,
    /// The device was not ready, and is left alone until the next tick.
    put_off: bool,
}

impl Control {
    pub const IDLE: Self = Self {
        request: Request::NONE,
        pipe: Pipe { device: 0, packet_bytes: 0 },
        received: 0,
        patience: Timer::OVER,
        reply: [0; 8],
        data: 0,
        stage: Stage::Idle,
        odd: false,
        errors: 0,
        taken: 0,
        put_off: false,
    };

    pub fn begin(&mut self, pipe: Pipe, request: Request, data: u8) {
        *self = Self { request, pipe, data, odd: true, ..Self::IDLE };
        self.go_on_to(Stage::Setup);
    }

    pub fn abandon(&mut self) {
        self.stage = Stage::Idle;
    }

    pub fn is_idle(&self) -> bool {
        self.stage == Stage::Idle
    }

    pub fn reply(&self) -> &[u8; 8] {
        &self.reply
    }

    pub fn pass_time(&mut self, ticks: u16) {
        self.patience.pass(ticks);
        self.put_off = false;
    }

    /// Starts its next transaction, if it has one now.
    pub fn start(&mut self, hardware: &mut impl Hardware) -> bool {
        let kind = match self.stage {
            _ if self.put_off => return false,
            Stage::Idle => return false,
            Stage::Setup => {
                bus::load(hardware, self.request.0);
                token::SETUP
            }
            Stage::DataOut => {
                bus::load(hardware, [self.data as u16; 4]);
                token::OUT_BYTE
            }
            Stage::DataIn | Stage::StatusIn => token::IN,
            Stage::StatusOut => token::OUT_EMPTY,
        };
        bus::start(hardware, self.pipe.device | kind);
        true
    }

    /// Takes the answer in that transaction, and hands each byte of the reply to `reader`.
    pub fn take(
        &mut self,
        hardware: &mut impl Hardware,
        answer: Answer,
        mut reader: impl FnMut(u8),
    ) -> Progress {
        let next = match (self.stage, answer) {
            (Stage::Setup, Answer::Ack) if self.request.is_to_host() => Stage::DataIn,
            (Stage::Setup, Answer::Ack) if self.request.length() > 0 => Stage::DataOut,
            (Stage::Setup | Stage::DataOut, Answer::Ack) => Stage::StatusIn,
            (Stage::DataIn, Answer::Data { odd, length }) if odd == self.odd => {
                while self.taken < length && self.received < self.request.length() {
                    let byte = bus::next_byte(hardware);
                    self.reply
                        .get_mut(self.received as usize)
                        .into_iter()
                        .for_each(|it| *it = byte);
                    reader(byte);
                    (self.taken, self.received) = (self.taken + 1, self.received + 1);
                    if self.taken.is_multiple_of(BYTES_A_STEP) && self.taken < length {
                        return Progress::Unread;
                    }
                }
                (self.odd, self.taken) = (!odd, 0);
                let is_last =
                    length < self.pipe.packet_bytes || self.received == self.request.length();
                if is_last { Stage::StatusOut } else { Stage::DataIn }
            }
            (Stage::StatusIn, Answer::Data { .. }) | (Stage::StatusOut, Answer::Ack) => {
                self.abandon();
                return Progress::Done;
            }
            _ => return self.try_again(answer),
        };
        self.go_on_to(next);
        Progress::Unfinished
    }

    /// Data that comes here is a packet that we have had, from a device that missed our ACK.
    fn try_again(&mut self, answer: Answer) -> Progress {
        self.put_off = true;
        self.errors = match answer {
            Answer::Nak | Answer::Data { .. } => 0,
            Answer::Stall => TRIES,
            Answer::Nothing | Answer::Ack => self.errors + 1,
        };
        if self.errors < TRIES && !self.patience.is_over() {
            return Progress::Unfinished;
        }
        self.abandon();
        Progress::Failed
    }

    fn go_on_to(&mut self, stage: Stage) {
        (self.stage, self.errors) = (stage, 0);
        self.patience.start(PATIENCE_MS);
    }
}
