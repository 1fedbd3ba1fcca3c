//! What must hold for any input at all, on every terminal type.

use dotclock_sim::{Engine, Error, Options, Personality, Simulator, Waiting};
use dotclock_test_support::Pair;
use dotclock_test_support::chaos::{self, KEY, Outcome, Step};
use fastrand::Rng;

const SCALE: u64 = if cfg!(feature = "full") { 10 } else { 1 };

fn number(random: &mut Rng) -> u32 {
    let most = random.choice([1, 3, 8, 26, 100, 70_000]).unwrap();
    random.u32(..=most)
}

/// Noise that is rich in what some terminal takes for a command.
fn noise(random: &mut Rng, length: usize, with_keys: bool) -> Vec<u8> {
    let mut bytes = Vec::new();
    while bytes.len() < length {
        match random.u8(..20) {
            0..=3 => bytes.extend([0x1b, random.u8(..0x80)]),
            4 => bytes.extend([b'~', random.u8(..0x40)]),
            5..=7 => {
                let private = random.choice(["", "", "", "?", ">"]).unwrap();
                let numbers: Vec<String> =
                    (0..random.u8(..3)).map(|_| number(random).to_string()).collect();
                bytes.extend(
                    format!("\x1b[{private}{}{}", numbers.join(";"), random.char('@'..='~'))
                        .bytes(),
                );
            }
            8..=10 => bytes.push(random.u8(..0x20)),
            11 => bytes.push(random.u8(..KEY)),
            12 => bytes.extend(random.char('\u{a0}'..='\u{3100}').to_string().bytes()),
            13 if with_keys => bytes.extend([
                KEY,
                random.choice([0, 0, 0, 1, 1, 2, 3, 4, 8]).unwrap(),
                random.u8(..),
            ]),
            _ => bytes.extend((0..random.u8(..6)).map(|_| random.u8(b' '..=b'~'))),
        }
    }
    bytes
}

fn options(terminal: Personality) -> Options {
    // XON and XOFF act as they arrive, not as they are parsed, so with them the timing would show.
    let settings = [
        ("terminal", terminal.name()),
        ("baud", "921600"),
        ("handshake", "hardware"),
        ("status-line", "off"),
    ];
    settings
        .iter()
        .fold(Options::default(), |options, (key, value)| options.set(key, value).unwrap())
}

fn model(terminal: Personality) -> Simulator {
    Simulator::start(&options(terminal).engine(Engine::Model)).unwrap()
}

/// Each terminal type with each seed. A failure prints which it was.
fn cases(seeds: u64) -> impl Iterator<Item = (Personality, Rng)> {
    Personality::all().flat_map(move |terminal| {
        (0..seeds * SCALE).map(move |seed| {
            println!("{terminal:?}, seed {seed}");
            (terminal, Rng::with_seed(seed << 8 | u64::from(terminal.number())))
        })
    })
}

/// Counts the cases that a test could not take to their end.
#[derive(Default)]
struct Tally {
    cases: u32,
    left_out: u32,
}

impl Tally {
    /// Counts a case, and passes on whether it is taken.
    fn count(&mut self, is_taken: bool) -> bool {
        self.cases += 1;
        self.left_out += u32::from(!is_taken);
        is_taken
    }

    #[track_caller]
    fn assert_at_most(&self, percent: u32, what: &str) {
        println!("{} of {} {what}", self.left_out, self.cases);
        assert!(self.cases > 0 && 100 * self.left_out <= percent * self.cases, "too many {what}");
    }
}

#[test]
fn no_bytes_or_keys_panic_lose_the_cursor_or_outlast_the_reset_key() {
    let mut tally = Tally::default();
    for (terminal, mut random) in cases(100) {
        let choices = [random.u8(..), random.u8(..6), random.u8(..)];
        let session = [&choices[..], &noise(&mut random, 600, true)].concat();
        for outcome in chaos::session(terminal.name(), &session) {
            tally.count(outcome != Outcome::Unfinished);
        }
    }
    tally.assert_at_most(1, "steps were unfinished when the next began");
}

/// The fuzzer found this way to a screen with no cursor on it.
#[test]
fn a_pattern_in_setup_hides_the_cursor_until_setup_is_left() {
    let mut pair = Pair::new("z29");
    pair.send("\r\nab");
    for (keys, row) in [("<Setup>g2", "EEEE"), ("<Enter><Setup>", "ab  ")] {
        let step = Step::ScanCodes(pair.rtl.scan_codes(keys).unwrap());
        assert_eq!(pair.both(|terminal| chaos::take(terminal, &step)), Outcome::Done);
        assert!(pair.screen().rows[1].starts_with(row));
    }
    assert_eq!(pair.cursor(), (1, 2));
}

/// The fuzzer found an ADM 12 that claimed to be at work for as long as this lasted.
#[test]
fn a_half_duplex_turn_that_xoff_holds_up_is_known_to_wait_for_the_host() {
    for terminal in Personality::all() {
        let mut pair = Pair::with(terminal.name(), &[("duplex", "half")]);
        let held = pair.send("\x13").try_keys("<Enter>");
        let key_ends_it = matches!(terminal.name(), "hz1500" | "esprit" | "regent25" | "kaypro");
        let expected = if key_ends_it { Ok(()) } else { Err(Error::Blocked(Waiting::Host)) };
        assert_eq!(held, expected, "{terminal:?}");
        assert_eq!(pair.send("\x11").sent().first(), Some(&b'\r'), "{terminal:?}");
    }
}

#[test]
fn it_does_not_matter_where_the_input_is_split() {
    let mut tally = Tally::default();
    for (terminal, mut random) in cases(40) {
        let bytes = noise(&mut random, 300, false);
        let (mut whole, mut split) = (model(terminal), model(terminal));
        let at_once = chaos::take(&mut whole, &Step::Bytes(bytes.clone()));
        let mut in_pieces = Outcome::Done;
        for piece in bytes.chunk_by(|_, _| random.u8(..4) != 0) {
            in_pieces = chaos::take(&mut split, &Step::Bytes(piece.to_vec()));
        }
        if tally.count(![at_once, in_pieces].contains(&Outcome::Unfinished)) {
            let (mut a, mut b) = (whole.screen(), split.screen());
            // Line 25 may hold the time.
            (a.rows[24], b.rows[24]) = Default::default();
            assert_eq!((at_once, a), (in_pieces, b));
            assert_eq!(whole.host().received(), split.host().received());
        }
    }
    tally.assert_at_most(1, "sessions did not end");
}

#[test]
fn gateware_and_model_end_with_the_same_screen_and_replies() {
    let mut tally = Tally::default();
    for (terminal, mut random) in cases(3) {
        // The gateware would take minutes over a session that lowers the speed or never ends.
        let is_quick = |steps: &Vec<Step>| {
            let mut trial = model(terminal);
            tally.count(steps.iter().all(|step| {
                chaos::take(&mut trial, step) != Outcome::Unfinished
                    && trial.host_format().baud > 900_000.0
                    && trial.cycles() < 3_000_000
            }))
        };
        let steps =
            (0..1000).map(|_| chaos::steps(&noise(&mut random, 400, true))).find(is_quick).unwrap();
        let mut pair = Pair::start(options(terminal));
        for step in &steps {
            println!("{step:x?}");
            assert_ne!(pair.both(|terminal| chaos::take(terminal, step)), Outcome::Unfinished);
        }
        chaos::assert_reset_restores(&mut pair.rtl);
    }
    tally.assert_at_most(30, "sessions were too long for the gateware");
}

#[test]
fn any_flash_contents_give_a_terminal_that_starts() {
    for seed in 0..300 * SCALE {
        let mut random = Rng::with_seed(seed);
        let field = |random: &mut Rng| {
            [random.u8(..170), 1, if random.bool() { random.u8(..4) } else { random.u8(..) }]
        };
        let fields: Vec<u8> = (0..random.u8(..60)).flat_map(|_| field(&mut random)).collect();
        chaos::saved_settings(&fields);
    }
}
