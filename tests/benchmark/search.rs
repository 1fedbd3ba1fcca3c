//! Looks for the worst stream: each short command over and over, and then the costliest in pairs.

use dotclock_sim::Personality;
use dotclock_sim::{Memory, Options, Simulator};
use dotclock_test_support::loads::{self, Load, ORDINARY_BAUD, State};
use dotclock_test_support::types::*;

/// How many commands go on to be tried in pairs.
const FINALISTS: usize = 8;
/// How many streams are printed for a state.
const SHOWN: usize = 4;
const REPEATS: usize = 4;
/// A try that takes longer is waiting for something, as a smooth scroll does.
const PATIENCE_CLOCKS: u64 = 1 << 20;

fn commands(terminal: Personality) -> Vec<Vec<u8>> {
    let lead_in = if terminal == HZ_1500 { b'~' } else { 0x1b };
    let mut commands: Vec<Vec<u8>> = (0..b' ').chain([b'x']).map(|code| vec![code]).collect();
    let mut add = |start: &str, last: &mut dyn Iterator<Item = u8>| {
        commands.extend(last.map(|last| [&[lead_in], start.as_bytes(), &[last]].concat()));
    };
    add("", &mut (0..0x80));
    match terminal {
        Z29 | VT52 => ["x", "y", "."].iter().for_each(|start| add(start, &mut (b'0'..=b'9'))),
        Z29_ANSI | VT102 | VT220 => {
            for start in ["[", "[1", "[2", "[3", "[9", "[24", "[79", "[999", "[65535", "[!"] {
                add(start, &mut (b'@'..=b'~'));
            }
            for mode in ["1", "2", "3", "4", "5", "6", "7", "8", "9", "47", "1047", "1049"] {
                for marker in ["", "?", ">"] {
                    add(&format!("[{marker}{mode}"), &mut b"hl".iter().copied());
                }
            }
            add("#", &mut (b'0'..=b'9'));
            for start in ["[?", "[?1", "[?2", "[1\"", "[61\"", "[62\"", "[?42", "[?45", "(", " "] {
                add(start, &mut b"<FJKhlpq".iter().copied());
            }
        }
        ADM_12 => {
            for start in ["A", "D", "G", "L", "\\", "^", "o", "~", "mx", "=7", "-1 ", "{050"] {
                add(start, &mut b"!0129AFHS\x7f".iter().copied());
            }
        }
        TVI_950 => {
            for start in ["!", ".", "D", "G", "\\", "e", "=7", "-1 ", "{050", "f"] {
                add(start, &mut b"0124F\r".iter().copied());
            }
        }
        KAYPRO => {
            for start in ["B", "C", "=8", "* ", "  ", "L  ~", "D  ~"] {
                add(start, &mut b"04567~".iter().copied());
            }
        }
        _ => {}
    }
    commands
}

/// A terminal in a state to which it can go back, so that no try pays for the prelude.
struct Trial {
    load: Load,
    terminal: Simulator,
    memories: [Vec<u8>; 2],
}

impl Trial {
    /// Each with the first byte that is put back. The stack must stay as it is.
    const MEMORIES: [(Memory, usize); 2] =
        [(Memory::Data, dotclock_image::STACK_BYTES), (Memory::Display, 0)];

    fn new(load: Load) -> Self {
        // Without a keyboard, no try waits for its LEDs.
        let mut options = Options::default();
        options.keyboard = false;
        let mut terminal = load.start(options, ORDINARY_BAUD, "none");
        let rtl = terminal.rtl().expect("it runs on the gateware");
        let memories = Self::MEMORIES.map(|(memory, first)| rtl.memory(memory)[first..].to_vec());
        Self { load, terminal, memories }
    }

    /// How many bytes the terminal has sent or printed.
    fn output(&mut self) -> u64 {
        self.terminal.host().traffic().1 + self.terminal.printer().traffic().1
    }

    /// The clocks until the terminal is through with `bytes`, unless it waits for something.
    fn take(&mut self, bytes: &[u8]) -> Option<u64> {
        let (start, output) = (self.terminal.cycles(), self.output());
        // By the time that the second NUL leaves the host, the first is in the ring.
        self.terminal.host().queue(&[bytes, &[0, 0]].concat());
        while self.terminal.host().queued() + self.terminal.unread() > 0 {
            self.terminal.step(32);
            if self.output() != output || self.terminal.cycles() > start + PATIENCE_CLOCKS {
                return None;
            }
        }
        Some(self.terminal.cycles() - start)
    }

    /// Roughly the clocks a byte.
    fn cost(&mut self, unit: &[u8]) -> Option<u64> {
        let (format, output) = (self.terminal.host_format(), self.output());
        // The first time may cost what the later ones do not.
        let clocks = self.take(unit).and_then(|_| self.take(&unit.repeat(REPEATS)));
        let is_quiet = self.terminal.advance(1 << 14) == Ok(true);
        let clocks = clocks.filter(|_| self.output() == output);
        if is_quiet && self.terminal.host_format() == format {
            let rtl = self.terminal.rtl().expect("it runs on the gateware");
            for ((memory, first), bytes) in Self::MEMORIES.into_iter().zip(&self.memories) {
                rtl.memory_mut(memory)[first..].copy_from_slice(bytes);
            }
        } else {
            *self = Self::new(self.load.clone());
        }
        Some(clocks? / (REPEATS * unit.len()) as u64)
    }

    /// The costliest first.
    fn rank(&mut self, units: impl IntoIterator<Item = Vec<u8>>) -> Vec<Vec<u8>> {
        let cost = |unit: Vec<u8>| Some((self.cost(&unit)?, unit));
        let mut costs: Vec<_> = units.into_iter().filter_map(cost).collect();
        costs.sort_by(|a, b| b.cmp(a));
        costs.into_iter().map(|(_, unit)| unit).collect()
    }
}

fn search(terminal: Personality, state: State) -> Vec<Vec<u8>> {
    let mut trial = Trial::new(state.load(terminal, b""));
    let singles = trial.rank(commands(terminal));
    // These cost little themselves, but undo what another command has done.
    let mut parts: Vec<&[u8]> = vec![b"x", b"\r", b"\n"];
    parts.extend(singles.iter().take(FINALISTS).map(Vec::as_slice));
    let mut units: Vec<Vec<u8>> = singles.iter().take(FINALISTS).cloned().collect();
    for (at, first) in parts.iter().enumerate() {
        units.extend(parts[..at].iter().map(|second| [*first, second].concat()));
    }
    trial.rank(units)
}

pub fn print(terminal: Personality) {
    for &state in loads::states(terminal) {
        for unit in search(terminal, state).iter().take(SHOWN) {
            let load = state.load(terminal, unit);
            println!("{:9}{:45}{:8.1}", terminal.name(), load.name, load.clocks_per_byte(60));
        }
    }
}
