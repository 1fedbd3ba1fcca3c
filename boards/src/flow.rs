//! Runs the tools, from the sources to a bitstream and its report.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use dotclock_map::memory::FLASH_PROGRAM;

use crate::cache::{Entry, sha256};
use crate::report::{ProgramFile, ReportFile};
use crate::sources::PROGRAM;
use crate::tools::PLACER_REPORT;
use crate::{ClockReport, Error, Report, Sources, Target, Tool, ToolChoice, Tools};

/// The synthesized design as Verilog, beside the bitstream.
pub const NETLIST: &str = "netlist.v";
/// The placer is run anew until every clock has this much to spare, or the seeds run out.
const WANTED_SPARE: f64 = 0.1;
const SEEDS: u32 = 4;
const LOGS: [&str; 3] = ["synthesis.log", "place-and-route.log", "pack.log"];

/// What a build is about to do.
#[derive(Clone, Copy, Debug)]
pub enum Progress<'a> {
    /// Install the pinned tools into this folder.
    Installing(&'a Path),
    /// Ask the tools for their versions. YoWASP compiles itself on its first run.
    Preparing,
    /// Run Yosys.
    Synthesizing,
    /// Run nextpnr, for the first time or again.
    Placing {
        /// From 1.
        seed: u32,
    },
    /// Run the packer.
    Packing,
    /// None of those three, since an earlier build had the same gateware.
    Reusing,
}

/// Writes the bitstream, its report, the netlist and the tools' logs to `out`.
pub fn build(
    target: &Target,
    sources: &Sources,
    choice: ToolChoice,
    out: &Path,
    progress: &dyn Fn(Progress),
) -> Result<Report, Error> {
    fs::create_dir_all(out).map_err(Error::file("make the folder", out))?;
    let tools = Tools::get(target.board.family, choice, progress)?;
    progress(Progress::Preparing);
    let versions = tools.versions()?;

    // A program that lies in flash is no part of the gateware, so a new one needs no new placing.
    let gateware = sources.files.iter().filter(|(name, _)| name != PROGRAM);
    let inputs = gateware.flat_map(|(name, bytes)| [name.as_bytes(), bytes]);
    let entry = Entry::open(
        "builds",
        inputs
            .chain(versions.iter().map(String::as_bytes))
            // The packer has no version to ask for. The pinned one's path changes with the pins.
            .chain([tools.path(Tool::Packer).as_os_str().as_encoded_bytes()])
            .chain([env!("CARGO_PKG_VERSION").as_bytes()]),
    )?;
    let flow = Flow { target, tools, versions, folder: &entry.folder, progress };
    let (mut report, mut image) = match flow.earlier_result() {
        Some(result) => {
            progress(Progress::Reusing);
            result
        }
        None => {
            entry.evict_old_neighbours();
            flow.run_all(sources)?
        }
    };

    let (program, mut apart) = (sources.get(PROGRAM).unwrap_or_default(), None);
    if target.board.family.boots_from_flash {
        if image.len() > FLASH_PROGRAM as usize {
            return Err(flow.failure(
                Tool::Packer,
                "the bitstream reaches into the program's place in flash".to_owned(),
            ));
        }
        image.resize(FLASH_PROGRAM as usize, 0);
        image.extend(program);
    } else {
        write(out, PROGRAM, program)?;
        let address = target.board.program_address();
        apart = Some(ProgramFile { file: PROGRAM.to_owned(), address, sha256: sha256(program) });
    }
    report.bitstream_sha256 = sha256(&image);
    for name in LOGS.into_iter().chain([NETLIST]) {
        write(out, name, &read(&entry.folder, name)?)?;
    }
    write(out, &report.bitstream, &image)?;
    write_report(out, target, &report, apart)?;
    Ok(report)
}

struct Flow<'a> {
    target: &'a Target,
    tools: Tools,
    versions: Vec<String>,
    folder: &'a Path,
    progress: &'a dyn Fn(Progress),
}

impl Flow<'_> {
    /// The report is written last, so a build that was cut short has none.
    fn earlier_result(&self) -> Option<(Report, Vec<u8>)> {
        let report: Report = serde_json::from_slice(&read(self.folder, Report::FILE).ok()?).ok()?;
        let bitstream = read(self.folder, self.target.board.family.bitstream).ok()?;
        let is_whole = LOGS.iter().chain(&[NETLIST]).all(|name| self.folder.join(name).exists());
        (is_whole && sha256(&bitstream) == report.bitstream_sha256).then_some((report, bitstream))
    }

    fn run_all(&self, sources: &Sources) -> Result<(Report, Vec<u8>), Error> {
        sources.write(self.folder)?;
        (self.progress)(Progress::Synthesizing);
        self.run(Tool::Yosys, &[])?;
        let mut report = self.place_well()?;
        (self.progress)(Progress::Packing);
        self.run(Tool::Packer, &[])?;
        let bitstream = read(self.folder, &report.bitstream)?;
        report.bitstream_sha256 = sha256(&bitstream);
        write_report(self.folder, self.target, &report, None)?;
        for large in ["netlist.json", "placed.json", "placed.asc", "placed.config"] {
            fs::remove_file(self.folder.join(large)).ok();
        }
        Ok((report, bitstream))
    }

    /// Leaves the first placement with enough to spare or, failing that, the best.
    fn place_well(&self) -> Result<Report, Error> {
        let spare = |report: &Report| report.tightest_clock().map_or(0.0, ClockReport::spare);
        let mut best = self.place(1)?;
        let mut seed = 1;
        while spare(&best) < WANTED_SPARE && seed < SEEDS {
            seed += 1;
            let report = self.place(seed)?;
            if spare(&report) >= spare(&best) {
                best = report;
            }
        }
        if best.seed != seed {
            best = self.place(best.seed)?;
        }
        match best.tightest_clock() {
            Some(clock) if clock.spare() < 0.0 => Err(Error::Timing {
                clock: clock.name.clone(),
                actual_mhz: clock.actual_mhz,
                max_mhz: clock.max_mhz,
                log: self.log(Tool::Placer),
            }),
            _ => Ok(best),
        }
    }

    fn place(&self, seed: u32) -> Result<Report, Error> {
        (self.progress)(Progress::Placing { seed });
        fs::remove_file(self.folder.join(PLACER_REPORT)).ok();
        self.run(Tool::Placer, &["--timing-allow-fail", "--seed", &seed.to_string()])?;
        Report::new(self.target, &read(self.folder, PLACER_REPORT)?, &self.versions, seed)
            .map_err(|cause| self.failure(Tool::Placer, cause))
    }

    fn run(&self, tool: Tool, more_arguments: &[&str]) -> Result<(), Error> {
        let (program, log) = (self.tools.path(tool), self.log(tool));
        let outputs = File::create(&log).and_then(|file| Ok((file.try_clone()?, file)));
        let (stdout, stderr) = outputs.map_err(Error::file("write", &log))?;
        let status = Command::new(program)
            .args(tool.arguments(self.target))
            .args(more_arguments)
            .current_dir(self.folder)
            // Gowin's packer is Python, whose order of a set otherwise changes from run to run.
            .env("PYTHONHASHSEED", "0")
            .stdin(Stdio::null())
            .stdout(stdout)
            .stderr(stderr)
            .status()
            .map_err(Error::file("run", program))?;
        if status.success() {
            return Ok(());
        }
        let text = String::from_utf8_lossy(&fs::read(&log).unwrap_or_default()).into_owned();
        let said = text.lines().find(|line| line.contains("ERROR")).or(text.lines().next_back());
        Err(self
            .failure(tool, said.map_or_else(|| status.to_string(), |line| line.trim().to_owned())))
    }

    fn log(&self, tool: Tool) -> PathBuf {
        self.folder.join(LOGS[tool as usize])
    }

    fn failure(&self, tool: Tool, cause: String) -> Error {
        Error::Tool {
            tool: self.tools.path(tool).display().to_string(),
            cause,
            log: self.log(tool),
        }
    }
}

fn read(folder: &Path, name: &str) -> Result<Vec<u8>, Error> {
    let path = folder.join(name);
    fs::read(&path).map_err(Error::file("read", &path))
}

fn write(folder: &Path, name: &str, bytes: &[u8]) -> Result<(), Error> {
    let path = folder.join(name);
    fs::write(&path, bytes).map_err(Error::file("write", &path))
}

fn write_report(
    folder: &Path,
    target: &Target,
    report: &Report,
    program: Option<ProgramFile>,
) -> Result<(), Error> {
    let file =
        ReportFile { report: report.clone(), keyboard: target.keyboard.name().to_owned(), program };
    let json = serde_json::to_string_pretty(&file).expect("a report is plain data");
    write(folder, Report::FILE, (json + "\n").as_bytes())
}
