//! Short ways to plug things in, and a keyboard whose answers can be tampered with.

use dotclock_sim::usb::{
    Context, Device, Keyboard, Packet, Plugged, Request, Socket, Speed, TokenKind,
};
use dotclock_sim::{Backend, Engine, Options, Simulator};

pub const ALL_PLUGGED: [Plugged; 3] = [Plugged::LowSpeed, Plugged::FullSpeed, Plugged::BehindHub];
pub const NO_KEYBOARD: &str = "USB: NO KEYBOARD";
pub const FAULT: &str = "USB FAULT";

/// The two back ends give the same pins, so most quick tests take the faster one.
pub const BACKEND: Backend =
    if cfg!(feature = "full") { Backend::Verilator } else { Backend::Rust };

/// A `z29` at 921,600 baud, with a USB host.
pub fn options(plugged: Plugged) -> Options {
    Options::default().backend(BACKEND).usb(plugged).set("baud", "921600").unwrap()
}

pub fn start(plugged: Plugged) -> Simulator {
    Simulator::start(&options(plugged)).unwrap()
}

/// With nothing in its socket. The model engine is for tests that wait for seconds: it runs the
/// same firmware on the same USB host, without the CPU and the picture.
pub fn empty(engine: Engine) -> Simulator {
    let mut options = options(Plugged::LowSpeed).engine(engine);
    options.keyboard = false;
    Simulator::start(&options).unwrap()
}

/// The gateware, with `device` just plugged in.
pub fn with(device: impl Device) -> Simulator {
    let mut terminal = empty(Engine::Rtl);
    terminal.socket().plug_in(device);
    terminal
}

pub trait Bench {
    fn socket(&mut self) -> &mut Socket;
    /// The keyboard in the socket.
    fn plugged(&mut self) -> &mut Keyboard;
    /// Pulls out what is there, and ten microseconds later plugs `device` in.
    fn swap_for(&mut self, device: impl Device);
    /// What has gone to the host since the last call, once all is quiet.
    fn sent(&mut self) -> String;
    fn typed(&mut self, script: &str) -> String;
    /// The status line after its clock.
    fn news(&self) -> String;
    /// Waits up to five seconds for these words on line 25.
    fn await_news(&mut self, words: &str);
    /// Keys come, line 25 is clear, and no rule of USB has been broken.
    fn assert_types(&mut self);
}

impl Bench for Simulator {
    fn socket(&mut self) -> &mut Socket {
        self.usb().unwrap()
    }

    fn plugged(&mut self) -> &mut Keyboard {
        self.socket().device().unwrap()
    }

    fn swap_for(&mut self, device: impl Device) {
        self.socket().unplug();
        self.step(150);
        self.socket().plug_in(device);
    }

    #[track_caller]
    fn sent(&mut self) -> String {
        self.settle().unwrap();
        String::from_utf8(self.host().take_received()).unwrap()
    }

    #[track_caller]
    fn typed(&mut self, script: &str) -> String {
        self.type_keys(script).unwrap();
        self.sent()
    }

    fn news(&self) -> String {
        self.screen().rows[24]["00:00:00".len()..].trim().to_owned()
    }

    #[track_caller]
    fn await_news(&mut self, words: &str) {
        let came = (0..500).any(|_| {
            self.step_ms(10);
            self.news() == words
        });
        assert!(came, "line 25 says {:?} and not {words:?}", self.news());
    }

    #[track_caller]
    fn assert_types(&mut self) {
        assert_eq!(self.typed("aB"), "aB");
        assert_eq!(self.news(), "");
        assert_eq!(self.socket().complaints(), [""; 0]);
    }
}

/// What a keyboard was about to answer.
pub struct Exchange<'a> {
    /// The requests so far. The last is the one under way.
    pub requests: &'a [Request],
    pub endpoint: u8,
    pub answer: Packet,
}

impl Exchange<'_> {
    /// Whether it belongs to a request that starts with these bytes.
    pub fn is_for(&self, start: &[u8]) -> bool {
        self.endpoint == 0 && self.requests.last().is_some_and(|last| last.starts_with(start))
    }
}

type Meddle = Box<dyn FnMut(Exchange) -> Option<Packet>>;

/// A keyboard whose answers pass through a function, but for its ACK of a request.
pub struct Meddled {
    pub keyboard: Keyboard,
    pub resets: usize,
    /// How many of its data packets the host has not acknowledged.
    pub unacknowledged: usize,
    /// It misses every other ACK in a data stage or a poll, and so sends each packet twice.
    pub misses_acks: bool,
    has_missed: bool,
    token: (TokenKind, u8),
    meddle: Meddle,
}

impl Meddled {
    pub fn new(
        keyboard: Keyboard,
        meddle: impl FnMut(Exchange) -> Option<Packet> + 'static,
    ) -> Self {
        let meddle = Box::new(meddle);
        Self {
            keyboard,
            resets: 0,
            unacknowledged: 0,
            misses_acks: false,
            has_missed: false,
            token: (TokenKind::In, 0),
            meddle,
        }
    }

    /// It gives `answer` to the requests that start with any of these.
    pub fn answering(speed: Speed, starts: &'static [&[u8]], answer: Option<Packet>) -> Self {
        Self::new(Keyboard::new(speed), move |exchange| {
            let is_meant = starts.iter().any(|start| exchange.is_for(start));
            if is_meant { answer.clone() } else { Some(exchange.answer) }
        })
    }

    fn sends_data(&self) -> bool {
        self.token.1 != 0 || self.keyboard.requests().last().is_some_and(|last| last[0] >= 0x80)
    }
}

impl Device for Meddled {
    fn speed(&self) -> Speed {
        self.keyboard.speed()
    }

    fn reset(&mut self, context: &mut Context) {
        self.resets += 1;
        self.keyboard.reset(context);
    }

    fn hear(&mut self, packet: &Packet, context: &mut Context) -> Option<Packet> {
        match *packet {
            Packet::Token { kind, endpoint, .. } => self.token = (kind, endpoint),
            Packet::Ack if self.misses_acks && self.sends_data() && !self.has_missed => {
                self.has_missed = true;
                return None;
            }
            Packet::Ack => {
                (self.unacknowledged, self.has_missed) =
                    (self.unacknowledged.saturating_sub(1), false)
            }
            _ => {}
        }
        let answer = self.keyboard.hear(packet, context)?;
        if self.token.0 == TokenKind::Setup {
            return Some(answer);
        }
        let (requests, endpoint) = (self.keyboard.requests(), self.token.1);
        let answer = (self.meddle)(Exchange { requests, endpoint, answer });
        self.unacknowledged += usize::from(matches!(answer, Some(Packet::Data { .. })));
        answer
    }

    fn is_busy(&self, keys_wait: bool) -> bool {
        self.keyboard.is_busy(keys_wait)
    }
}
