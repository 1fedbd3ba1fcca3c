//! `report.json`: what was built, and how well it fits.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{Clock, Target};

/// The figures of one build.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Report {
    /// As `--board` takes it.
    pub board: String,
    /// As `--video` takes it.
    pub video: String,
    /// As `--fpga` takes it.
    pub fpga: String,
    /// As `--host` takes it.
    pub host: String,
    /// The name of the file, beside the report, that goes to the start of the flash chip.
    pub bitstream: String,
    /// That file's SHA-256.
    pub bitstream_sha256: String,
    /// Where the terminal saves its settings in the flash chip.
    pub settings_address: u32,
    /// Look-up tables of four inputs.
    pub logic_cells: u64,
    /// How many of those the chip has.
    pub logic_cells_available: u64,
    /// Each kind of RAM.
    pub ram: Vec<Usage>,
    /// Each clock that drives logic.
    pub clocks: Vec<ClockReport>,
    /// The versions of Yosys and nextpnr.
    pub tools: Vec<String>,
    /// The placer's seed.
    pub seed: u32,
}

/// All of `report.json`.
#[derive(Deserialize, Serialize)]
pub(crate) struct ReportFile {
    #[serde(flatten)]
    pub report: Report,
    /// As `--keyboard` takes it. Earlier releases wrote none.
    #[serde(default)]
    pub keyboard: String,
    /// Absent where the bitstream's file has the firmware image in it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub program: Option<ProgramFile>,
}

/// The firmware image, where it goes into the flash chip apart from the bitstream.
#[derive(Deserialize, Serialize)]
pub(crate) struct ProgramFile {
    pub file: String,
    pub address: u32,
    pub sha256: String,
}

/// How many blocks of one kind are taken.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Usage {
    /// The kind, as nextpnr calls it.
    #[serde(default)]
    pub name: String,
    /// How many the design takes.
    pub used: u64,
    /// How many the chip has.
    pub available: u64,
}

/// One clock's figures.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct ClockReport {
    /// Its net in the top module.
    pub name: String,
    /// What it would ideally be.
    pub wanted_mhz: f64,
    /// What the board makes.
    pub actual_mhz: f64,
    /// What nextpnr finds that its logic can take. For an uneven clock, the mean rate at
    /// which its shortest period would reach that.
    pub max_mhz: f64,
    /// How far the actual is from the wanted.
    pub error_ppm: f64,
}

impl ClockReport {
    /// How much faster it could run: 0.1 is 10%. Below zero, timing is missed.
    pub fn spare(&self) -> f64 {
        self.max_mhz / self.actual_mhz - 1.0
    }
}

/// nextpnr's own report.
#[derive(Deserialize)]
struct Placed {
    utilization: BTreeMap<String, Usage>,
    fmax: BTreeMap<String, Speed>,
}

#[derive(Deserialize)]
struct Speed {
    achieved: f64,
}

impl Report {
    /// The report's name in a build's folder.
    pub const FILE: &str = "report.json";

    /// From nextpnr's report, and without the bitstream's checksum.
    pub(crate) fn new(
        target: &Target,
        placed: &[u8],
        tools: &[String],
        seed: u32,
    ) -> Result<Self, String> {
        let placed: Placed = serde_json::from_slice(placed)
            .map_err(|cause| format!("its report cannot be read: {cause}"))?;
        let family = target.board.family;
        let usage = |kind: &str| {
            placed.utilization.get(kind).ok_or(format!("its report does not count {kind}"))
        };
        let cells = usage(family.logic_cell)?;
        let ram = family
            .memories
            .iter()
            .map(|&(kind, name)| Ok(Usage { name: name.to_owned(), ..*usage(kind)? }));

        // nextpnr decorates the name of a net that it has put on a global network.
        let clocks: Vec<_> =
            target.clocks().into_iter().filter(|clock| clock.drives_logic).collect();
        if let Some(net) =
            placed.fmax.keys().find(|net| clocks.iter().all(|clock| !net.contains(clock.name)))
        {
            return Err(format!("the clock {net} is unconstrained"));
        }
        let timed = |clock: &Clock| {
            let speeds = placed.fmax.iter().filter(|(net, _)| net.contains(clock.name));
            let slowest = speeds.map(|(_, speed)| speed.achieved).min_by(f64::total_cmp);
            let slowest = slowest.map(|mhz| mhz * (clock.actual_hz / target.plan.peak_hz(clock)));
            Ok(ClockReport {
                name: clock.name.to_owned(),
                wanted_mhz: clock.wanted_hz.round() / 1e6,
                actual_mhz: clock.actual_hz.round() / 1e6,
                max_mhz: (slowest.ok_or(format!("it did not time {}", clock.name))? * 1e3).floor()
                    / 1e3,
                // Adding zero takes the sign off a rounded-away trifle.
                error_ppm: (clock.error_ppm() * 10.0).round() / 10.0 + 0.0,
            })
        };
        Ok(Self {
            board: target.board.name.to_owned(),
            video: target.variant.picture.name().to_owned(),
            fpga: target.chip.name.to_owned(),
            host: target.host.name().to_owned(),
            bitstream: family.bitstream.to_owned(),
            bitstream_sha256: String::new(),
            settings_address: target.board.settings_address,
            logic_cells: cells.used,
            logic_cells_available: cells.available,
            ram: ram.collect::<Result<_, String>>()?,
            clocks: clocks.iter().map(timed).collect::<Result<_, String>>()?,
            tools: tools.to_vec(),
            seed,
        })
    }

    /// The clock with the least to spare.
    pub fn tightest_clock(&self) -> Option<&ClockReport> {
        self.clocks.iter().min_by(|a, b| a.spare().total_cmp(&b.spare()))
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "{} ({}), {} video, host on {}\n",
            self.board, self.fpga, self.video, self.host
        )?;
        let cells = Usage {
            name: "logic cells".to_owned(),
            used: self.logic_cells,
            available: self.logic_cells_available,
        };
        for Usage { name, used, available } in [&cells].into_iter().chain(&self.ram) {
            writeln!(
                f,
                "{name:<12} {used:>6} of {available:<6} {:>3}%",
                (100 * used).div_ceil((*available).max(1))
            )?;
        }
        writeln!(
            f,
            "\n{:<16} {:>11} {:>11} {:>10} {:>11} {:>6}",
            "clock", "wanted MHz", "actual MHz", "error ppm", "maximum MHz", "spare"
        )?;
        for clock in &self.clocks {
            let ClockReport { name, wanted_mhz, actual_mhz, max_mhz, error_ppm } = clock;
            let spare = (100.0 * clock.spare()).floor();
            writeln!(
                f,
                "{name:<16} {wanted_mhz:>11.6} {actual_mhz:>11.6} {error_ppm:>+10.0} {max_mhz:>11.2} {spare:>5}%"
            )?;
        }
        Ok(())
    }
}
