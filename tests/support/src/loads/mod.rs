//! What hosts send, for the throughput tests and the benchmark, and what that costs the CPU.

mod ordinary;
mod worst;

use dotclock_map::DOT_CLOCK_HZ;
use dotclock_map::register::RING_BYTES;
use dotclock_sim::keys::Key;
use dotclock_sim::{Error, Options, Personality, Simulator, set_by_name};

pub use ordinary::{ordinary, plain_text};
pub use worst::{State, states, waiting, worst};

/// The speed at which ordinary loads need no handshake.
pub const ORDINARY_BAUD: u32 = 921_600;
/// The same for the worst streams.
pub const WORST_BAUD: u32 = 115_200;

/// The time of a byte of ten bits, in dot clocks.
pub fn byte_clocks(baud: u32) -> f64 {
    f64::from(DOT_CLOCK_HZ) * 10.0 / f64::from(baud)
}

/// A stream, and the state of the terminal that takes it.
#[derive(Clone)]
pub struct Load {
    /// The type that takes it.
    pub terminal: Personality,
    /// What reports call it.
    pub name: String,
    /// Its settings that are not the defaults.
    pub settings: &'static [(&'static str, &'static str)],
    /// Sent first, and not measured.
    pub prelude: Vec<u8>,
    /// Sent over and over.
    pub unit: Vec<u8>,
}

impl Load {
    /// A terminal that has taken the prelude.
    #[track_caller]
    pub fn start(&self, mut options: Options, baud: u32, handshake: &str) -> Simulator {
        let settings = [
            ("terminal", self.terminal.name()),
            ("baud", &baud.to_string()),
            ("handshake", handshake),
        ];
        // The line stays as it is even if the host restores the defaults.
        for (key, value) in &settings[1..] {
            set_by_name(&mut options.factory, key, value).unwrap();
        }
        let options = settings
            .iter()
            .chain(self.settings)
            .try_fold(options, |all, (key, to)| all.set(key, to));
        let mut terminal = Simulator::start(&options.unwrap()).unwrap();
        for piece in self.prelude.chunks(usize::from(RING_BYTES) / 4) {
            terminal.send(piece).unwrap();
        }
        terminal
    }

    /// Whole units, to at least `length` bytes.
    pub fn stream(&self, length: usize) -> Vec<u8> {
        self.unit.repeat(length.div_ceil(self.unit.len()))
    }

    /// Clocks a byte over at least `length` bytes, with all that the firmware does meanwhile.
    pub fn clocks_per_byte(&self, length: usize) -> f64 {
        self.drain(Options::default(), length, 16, |_| {})
    }

    /// The same, with a look at the terminal every `stride` clocks.
    ///
    /// No Scroll lets the ring fill first, so the line's own speed does not count. The clocks are
    /// those from taking the first byte to taking the last.
    pub fn drain(
        &self,
        options: Options,
        length: usize,
        stride: u64,
        mut look: impl FnMut(&mut Simulator),
    ) -> f64 {
        let mut terminal = self.start(options, ORDINARY_BAUD, "none");
        let no_scroll = Key::named("NoScroll").unwrap();
        let (stream, mut clocks, mut bytes) = (self.stream(length), 0, 0);
        for piece in stream.chunks(usize::from(RING_BYTES) - 1) {
            terminal.type_keys("<NoScroll>").unwrap();
            assert!(matches!(terminal.send(piece), Err(Error::Blocked(_))), "{}", self.name);
            terminal.keyboard().queue(&[no_scroll.press(), no_scroll.release()].concat());
            let deadline = terminal.cycles() + 10 * u64::from(terminal.clock_hz());
            let (mut start, mut unread) = (terminal.cycles(), piece.len());
            while unread > 0 {
                assert!(terminal.cycles() < deadline, "{} stops the terminal", self.name);
                terminal.step(stride);
                unread = terminal.unread();
                if unread == piece.len() {
                    start = terminal.cycles();
                } else {
                    look(&mut terminal);
                }
            }
            (clocks, bytes) = (clocks + terminal.cycles() - start, bytes + piece.len() - 1);
            terminal.settle().unwrap();
        }
        assert_eq!(terminal.lost(), 0);
        clocks as f64 / bytes as f64
    }
}

/// A capability of the type's stock terminfo entry, without padding. Empty if it has none.
fn capability(terminal: Personality, name: &str) -> String {
    let mut tput = std::process::Command::new("tput");
    let output = tput.args(["-T", terminal.stock_terminfo(), name]).output().expect("tput runs");
    String::from_utf8_lossy(&output.stdout).replace('\0', "")
}

/// Bytes as the docs write them: `ESC [ J`, `^Z`.
pub fn spell(bytes: &[u8]) -> String {
    let word = |&byte: &u8| match byte {
        0x1b => "ESC".to_owned(),
        b' ' => "SP".to_owned(),
        ..0x20 | 0x7f => format!("^{}", char::from(byte ^ 0x40)),
        0x80.. => format!("{byte:02X}"),
        _ => char::from(byte).to_string(),
    };
    let words: Vec<String> = bytes.iter().take(16).map(word).collect();
    words.join(" ") + if bytes.len() > words.len() { " ..." } else { "" }
}
