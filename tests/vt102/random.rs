//! Random well-formed sequences, against the outside emulator.
//!
//! Where the two differ on purpose, the generator steps round the difference. The docs list them.

use dotclock_sim::{Engine, Options, Simulator, Video};
use fastrand::Rng;

use crate::outside::{assert_same, assert_same_colours, emulator};
use crate::{coloured, escaped};

struct Generator {
    random: Rng,
    outside: vt100::Parser,
    region: (u16, u16),
    origin: bool,
}

impl Generator {
    fn new(seed: u64) -> Self {
        Self { random: Rng::with_seed(seed), outside: emulator(), region: (0, 23), origin: false }
    }

    /// The next piece of input, which the outside emulator has then had.
    fn next(&mut self) -> String {
        let piece = escaped(&self.piece());
        self.outside.process(piece.as_bytes());
        piece
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    fn number(&mut self) -> String {
        match self.random.u8(..10) {
            0 => String::new(),
            1 => self.pick(&["0", "23", "24", "25", "79", "80", "81", "999", "007"]).into(),
            2..5 => self.random.u8(1..80).to_string(),
            _ => self.random.u8(1..8).to_string(),
        }
    }

    fn text(&mut self) -> String {
        let length = self.pick(&[1, 3, 10, 79, 80, 130]);
        let letters: Vec<char> = "abcdefgh XYZ~{}[;0é£─┼█→€Жλő\u{5d0}".chars().collect();
        (0..length).map(|_| self.pick(&letters)).collect()
    }

    fn piece(&mut self) -> String {
        let (row, column) = self.outside.screen().cursor_position();
        let (top, bottom) = self.region;
        let inside = (top..=bottom).contains(&row);
        let (count, second) = (self.number(), self.number());
        // The colours of the blanks that a scroll brings can be compared only on this background.
        let plain = self.pick(&["␛[49m", "␛[49m", ""]);
        match self.random.u8(..20) {
            0..5 => self.text(),
            5 => self.rendition(),
            6 => self
                .pick(&["␛]0;é\x07", "␛P1$r␛\\", "␛[?2004h", "␛[?25l", "␛[?25h", "␛[>1u"])
                .into(),
            7 => format!("␛[{count};{second}{}", self.pick(&['H', 'f'])),
            8 => format!("␛[{count}{}", self.pick(&['G', '`', 'C'])),
            9 => self.pick(&["\r", "\r\n", "\x07", "\0"]).into(),
            10 => self.structure(),
            // The rest differ while a wrap is pending.
            _ if column == 80 => self.text(),
            11 => self.pick(&["\n", "\x0b", "\x0c", "\x08", "\t"]).into(),
            12 if inside || row > 0 => "␛M".into(),
            13 if inside => format!("␛[{count}{}", self.pick(&['A', 'B', 'E', 'F'])),
            14 => format!("{plain}␛[{count}{}", self.pick(&['D', '@', 'P', 'X', 'S', 'T'])),
            15 => format!("{plain}␛[{count}{}\r", self.pick(&['L', 'M'])),
            16 => format!("␛[{}{}", self.pick(&["", "0", "1", "2"]), self.pick(&['K', 'K', 'J'])),
            17 if !self.origin => format!("␛[{count}d"),
            18 => format!("{}␛[{count}b", self.text()),
            _ => format!("␛7␛[{count};{second}H{}{}␛8", self.rendition(), self.text()),
        }
    }

    fn rendition(&mut self) -> String {
        let mut one = || {
            let ([index, red, green, blue], plane) =
                (self.random.u32(..).to_le_bytes(), self.pick(&[3, 4]));
            match self.random.u8(..12) {
                0..3 => format!("{}{}", plane + self.pick(&[0, 6]), index % 8),
                3 => format!("{plane}9"),
                4 => format!("{plane}8;5;{index}"),
                5 => format!("{plane}8:5:{index}"),
                6 => format!("{plane}8;2;{red};{green};{blue}"),
                _ => self.pick(&["", "0", "22;1", "22;2", "4", "7", "22", "24", "27"]).into(),
            }
        };
        format!("␛[{};{}m", one(), one())
    }

    /// Regions, origin mode and the alternate screen.
    fn structure(&mut self) -> String {
        let plain = "␛[r␛[?6l";
        match self.random.u8(..6) {
            0..3 => {
                let top = self.random.u16(..23);
                self.region = (top, self.random.u16(top + 1..24));
                format!("␛[{};{}r␛[H", top + 1, self.region.1 + 1)
            }
            3 => {
                self.origin = self.random.bool();
                format!("␛[?6{}", if self.origin { 'h' } else { 'l' })
            }
            _ => {
                (self.region, self.origin) = ((0, 23), false);
                let is_alternate = self.outside.screen().alternate_screen();
                format!("{plain}{}␛[H", if is_alternate { "␛[?1049l␛[m" } else { "␛[?1049h" })
            }
        }
    }
}

#[test]
fn random_sequences_match_the_outside_emulator_on_the_gateware() {
    for seed in 0..if cfg!(feature = "full") { 20 } else { 3 } {
        let (mut generator, mut terminal) = (Generator::new(seed), coloured());
        let mut counts = Vec::new();
        for _ in 0..50 {
            let input: String = (0..8).map(|_| generator.next()).collect();
            let what = format!("{input:?} of seed {seed}");
            let screen = terminal.send(&input).screen();
            assert_same(&screen, generator.outside.screen(), &what);
            counts.push(assert_same_colours(&screen, generator.outside.screen(), &what));
        }
        let (coloured, left_out): (Vec<usize>, Vec<usize>) = counts.into_iter().unzip();
        let [coloured, left_out] = [coloured, left_out].map(|each| each.iter().sum::<usize>());
        assert!(coloured > 5000 && left_out < 50 * 1920 / 2, "{coloured} and {left_out} cells");
        terminal.frame();
    }
}

#[test]
fn random_sequences_match_the_outside_emulator_at_every_step() {
    let options = Options::default().engine(Engine::Model).set("terminal", "vt102").unwrap();
    for seed in 100..if cfg!(feature = "full") { 200 } else { 115 } {
        let has_colour = seed % 2 == 0;
        let options = options.clone().set("colour", if has_colour { "on" } else { "off" }).unwrap();
        let options = options.video(Video::Vga);
        let (mut generator, mut terminal) =
            (Generator::new(seed), Simulator::start(&options).unwrap());
        for _ in 0..300 {
            let input = generator.next();
            terminal.send(input.as_bytes()).unwrap();
            let what = format!("{input:?} of seed {seed}");
            assert_same(&terminal.screen(), generator.outside.screen(), &what);
            if has_colour {
                assert_same_colours(&terminal.screen(), generator.outside.screen(), &what);
            }
        }
    }
}
