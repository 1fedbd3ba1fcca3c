//! Reads a board's constraint file, which is the only list of its pins.
//!
//! It is in the format of the family's tools, with two habits on top. A comment line such as
//! `builds: vga dvi` says which builds take the lines below it, and the comment after a pin says
//! where on the board that pin is.

use crate::Clock;
use crate::clocks::Plan;

/// What a `builds:` line may name. Any one word of the line suffices, and `+` joins tags that must all hold.
const TAGS: [&str; 8] = [
    "all",
    "native",
    "vga",
    "dvi",
    "own-oscillator",
    "external-oscillator",
    "ps2-keyboard",
    "usb-keyboard",
];

/// The formats of the three families' constraint files.
#[derive(Clone, Copy)]
pub enum Syntax {
    Pcf,
    Lpf,
    Cst,
}

/// One line that gives a port its pin.
#[derive(Clone, Debug)]
pub struct Pin {
    /// With its index, if it has one.
    pub name: String,
    /// The pin of the FPGA's package.
    pub site: String,
    /// Where that is on the board, from the line's comment.
    pub place: String,
}

/// The lines from one `builds:` line to the next.
#[derive(Debug)]
pub struct Section {
    /// The tags of the builds that use these lines.
    pub builds: Vec<String>,
    /// The pins that they give.
    pub pins: Vec<Pin>,
    /// The lines themselves.
    pub text: String,
}

impl Pin {
    /// The port's name, and the index if there is one.
    pub fn port(&self) -> (&str, Option<usize>) {
        let indexed = self.name.strip_suffix(']').and_then(|rest| rest.split_once('['));
        let parsed = indexed.and_then(|(port, index)| Some((port, Some(index.parse().ok()?))));
        parsed.unwrap_or((&self.name, None))
    }
}

impl Syntax {
    /// The ending of such a file's name.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Pcf => "pcf",
            Self::Lpf => "lpf",
            Self::Cst => "cst",
        }
    }

    /// The constraint files of one build, as names and contents.
    pub fn files(self, pins: &str, plan: &Plan) -> Vec<(String, String)> {
        let rate = |clock: &Clock| {
            let (name, mhz) = (clock.name, plan.peak_hz(clock) / 1e6);
            match self {
                Self::Pcf => format!("set_frequency {name} {mhz:.6}\n"),
                Self::Lpf => format!("FREQUENCY NET \"{name}\" {mhz:.6} MHZ;\n"),
                Self::Cst => format!(
                    "create_clock -name {name} -period {:.4} [get_nets {{{name}}}]\n",
                    1e3 / mhz
                ),
            }
        };
        let rates: String =
            plan.clocks().iter().filter(|clock| clock.drives_logic).map(rate).collect();
        let name = format!("board.{}", self.extension());
        match self {
            Self::Pcf | Self::Lpf => vec![(name, format!("{pins}\n{rates}"))],
            Self::Cst => vec![(name, pins.to_owned()), ("board.sdc".to_owned(), rates)],
        }
    }

    /// Splits a board's constraint file into its sections.
    pub fn parse(self, text: &str) -> Result<Vec<Section>, String> {
        let marker = if matches!(self, Self::Cst) { "//" } else { "#" };
        let mut sections = Vec::new();
        let mut section = Section::new("all")?;
        for (line, number) in text.lines().zip(1..) {
            let on_this_line = |problem| format!("line {number}: {problem}");
            let (statement, comment) = line.split_once(marker).unwrap_or((line, ""));
            let comment = comment.trim();
            if let (Some(builds), "") = (comment.strip_prefix("builds:"), statement.trim()) {
                let next = Section::new(builds).map_err(on_this_line)?;
                sections.push(std::mem::replace(&mut section, next));
            } else if let Some((name, site)) = self.location(statement).map_err(on_this_line)? {
                section.pins.push(Pin { name, site, place: comment.to_owned() });
            }
            section.text.extend([line, "\n"]);
        }
        sections.push(section);
        Ok(sections)
    }

    /// The port and the pin, if `statement` joins the two.
    fn location(self, statement: &str) -> Result<Option<(String, String)>, String> {
        let words = statement.split(|c: char| c.is_whitespace() || c == '"' || c == ';');
        let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
        match (self, words.as_slice()) {
            (Self::Pcf, ["set_io", .., name, site])
            | (Self::Lpf, ["LOCATE", "COMP", name, "SITE", site, ..])
            | (Self::Cst, ["IO_LOC", name, site, ..]) => {
                Ok(Some((name.to_string(), site.to_string())))
            }
            (_, ["set_io" | "LOCATE" | "IO_LOC", ..]) => {
                Err(format!("{:?} does not give one port one pin", statement.trim()))
            }
            _ => Ok(None),
        }
    }
}

impl Section {
    fn new(builds: &str) -> Result<Self, String> {
        let builds: Vec<_> = builds.split_whitespace().map(str::to_owned).collect();
        if let Some(unknown) =
            builds.iter().flat_map(|word| word.split('+')).find(|tag| !TAGS.contains(tag))
        {
            return Err(format!("{unknown:?} is no kind of build: choose {}", TAGS.join(", ")));
        }
        Ok(Self { builds, pins: Vec::new(), text: String::new() })
    }

    /// Whether a build with these tags uses this section.
    pub fn is_for(&self, tags: &[&str]) -> bool {
        self.builds
            .iter()
            .any(|word| word.split('+').all(|tag| tag == "all" || tags.contains(&tag)))
    }
}
