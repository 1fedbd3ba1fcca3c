//! Short ways to start a terminal, work its pins and read its screen.

use dotclock_image::Factory;
use dotclock_map::memory::FLASH_PROGRAM;
use dotclock_map::{COLUMNS, DOT_CLOCK_HZ};
use dotclock_sim::{Input, Options, Rtl, Simulator};

/// The original's crystal, the iCEBreaker's with VGA, and a plain 12 MHz oscillator.
pub const CLOCKS_HZ: [u32; 3] = [DOT_CLOCK_HZ, 12_562_500, 12_000_000];
/// A `z29` answers the one with the other.
pub const IDENTIFY: &[u8] = b"\x1bZ";
pub const IDENTITY: &[u8] = b"\x1b/K";

/// From words of the form `key=value`. The terminal is otherwise a `z29` at 115,200 baud.
pub fn options(settings: &str) -> Options {
    let pairs = settings.split_whitespace().map(|word| word.split_once('=').unwrap());
    pairs.fold(Options::default(), |options, (key, value)| options.set(key, value).unwrap())
}

pub fn start(settings: &str) -> Simulator {
    start_at(DOT_CLOCK_HZ, settings)
}

pub fn start_at(clock_hz: u32, settings: &str) -> Simulator {
    let mut options = options(settings);
    options.board.clock_hz = clock_hz;
    Simulator::start(&options).unwrap()
}

/// All of program memory, as it is built for these options.
pub fn program(options: &Options) -> Vec<u8> {
    let (clock_hz, settings_address) = (options.board.clock_hz, options.board.settings_address);
    let defaults = options.factory.as_bytes();
    dotclock_image::program(&Factory { clock_hz, settings_address, defaults }).unwrap()
}

/// A board whose boot ROM finds `program` in flash.
pub fn booting(mut options: Options, program: &[u8]) -> Options {
    options.board.boot_flash = Some([&[0xff; FLASH_PROGRAM as usize], program].concat());
    options
}

/// Printable characters in no order, so that a lost, doubled or damaged one shows.
pub fn noise(length: usize) -> String {
    let mut random = fastrand::Rng::with_seed(length as u64);
    (0..length).map(|_| random.char('!'..='~')).collect()
}

pub trait Bench {
    fn pins(&mut self) -> &mut Rtl;
    /// Holds `pin` at each level for so many clocks, and then lets it go.
    fn drive(&mut self, pin: Input, levels: impl IntoIterator<Item = (bool, u64)>);
    /// The 24 rows as one line, without the spaces at its end.
    fn text(&self) -> String;
    /// The status line after its clock.
    fn news(&self) -> String;
    /// Clears the screen, and checks that text, a reply and a key all get through.
    fn assert_works(&mut self);
}

impl Bench for Simulator {
    fn pins(&mut self) -> &mut Rtl {
        self.rtl().unwrap()
    }

    fn drive(&mut self, pin: Input, levels: impl IntoIterator<Item = (bool, u64)>) {
        for (level, clocks) in levels {
            self.pins().force(pin, Some(level));
            self.step(clocks);
        }
        self.pins().force(pin, None);
    }

    fn text(&self) -> String {
        self.screen().rows[..24].concat().trim_end().to_owned()
    }

    fn news(&self) -> String {
        let is_clock = |each: char| each.is_ascii_digit() || each == ':';
        self.screen().rows[24].trim_start_matches(is_clock).trim().to_owned()
    }

    #[track_caller]
    fn assert_works(&mut self) {
        let text = noise(2 * COLUMNS);
        self.host().take_received();
        self.send(&[b"\x1bE", text.as_bytes(), IDENTIFY].concat()).unwrap();
        self.type_keys("k").unwrap();
        assert_eq!(self.text(), text);
        assert_eq!(self.host().take_received(), [IDENTITY, b"k"].concat());
    }
}
