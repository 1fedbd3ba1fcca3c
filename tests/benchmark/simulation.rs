//! The speed of the `dotclock` command itself, from start to exit.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use dotclock_test_support::loads::plain_text;
use tempfile::NamedTempFile;

/// Each figure is from the quickest of this many runs, but for the longest.
const ROUNDS: usize = 3;
/// At 115,200 baud, this takes half a second of the terminal's time.
const RTL_BYTES: usize = 5760;
/// Each engine and raster, with the share of the baseline's speed that it is meant to reach.
const GATEWARE: [(&str, &str, &str); 4] = [
    ("rtl", "native", "0.8"),
    ("rtl", "vga", "0.5"),
    ("rtl-rust", "native", "1.0"),
    ("rtl-rust", "vga", "none"),
];
const MODEL_BYTES: usize = 10_000_000;

/// What GNU time says of a process.
struct Run {
    wall: f64,
    cpu: f64,
    peak_megabytes: f64,
    output: String,
}

fn run(command: &[&OsStr]) -> Result<Run> {
    let (report, start) = (NamedTempFile::new()?, Instant::now());
    let mut time = Command::new("time");
    time.args(["-f", "%U %S %M", "-o"]).arg(report.path()).args(command);
    let output = time.output().context("cannot run GNU time, which scripts/benchmark installs")?;
    let wall = start.elapsed().as_secs_f64();
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed: {errors}");
    let report = fs::read_to_string(report.path())?;
    let figures = report.split_whitespace().map(str::parse).collect::<Result<Vec<f64>, _>>()?;
    let [user, system, kilobytes] = figures[..] else { anyhow::bail!("time said {report:?}") };
    let output = String::from_utf8_lossy(&output.stdout).into_owned();
    Ok(Run { wall, cpu: user + system, peak_megabytes: kilobytes / 1024.0, output })
}

fn quickest(command: &[&OsStr], rounds: usize) -> Result<Run> {
    let runs = (0..rounds).map(|_| run(command)).collect::<Result<Vec<_>>>()?;
    runs.into_iter().min_by(|a, b| a.cpu.total_cmp(&b.cpu)).context("no runs")
}

fn text_file(length: usize) -> Result<NamedTempFile> {
    let file = NamedTempFile::new()?;
    fs::write(&file, &plain_text(length)[..length])?;
    Ok(file)
}

fn sim(options: &str, length: usize) -> Result<Run> {
    let input = text_file(length)?;
    let words = [env!("CARGO_BIN_EXE_dotclock"), "sim", "--json", "-"].into_iter();
    let mut command: Vec<&OsStr> = words.chain(options.split(' ')).map(OsStr::new).collect();
    command.push(input.path().as_os_str());
    quickest(&command, if length == 10 * RTL_BYTES { 1 } else { ROUNDS })
}

/// Prints a row, with `amount` as millions a second, and gives the rate by CPU time.
fn row(name: &str, run: &Run, amount: f64, unit: &str) -> f64 {
    let Run { wall, cpu, peak_megabytes, .. } = run;
    let [by_wall, by_cpu] = [wall, cpu].map(|seconds| amount / seconds / 1e6);
    println!("{name:38}{wall:7.2}{cpu:7.2}{peak_megabytes:9.1}{by_wall:9.2}{by_cpu:9.2} {unit}");
    by_cpu
}

fn rtl_row(name: &str, options: &str, length: usize) -> Result<f64> {
    let run = sim(options, length)?;
    let result: serde_json::Value = serde_json::from_str(&run.output)?;
    let clocks = result["cycles"].as_f64().context("the result has no cycles")?;
    Ok(row(&format!("{name}, {length} bytes"), &run, clocks, "M clocks/s"))
}

pub fn print(baseline: Option<&str>) -> Result<()> {
    println!("\n## Simulation, with {}\n", dotclock_verilated::VERILATOR_VERSION);
    println!("{:38} wall s  CPU s  peak MB  by wall   by CPU", "Run");
    rtl_row("rtl", "--engine rtl", 12)?;
    let mut rates = Vec::new();
    for (engine, video, target) in GATEWARE {
        let (name, options) =
            (format!("{engine}, {video}"), format!("--engine {engine} --video {video}"));
        rates.push((rtl_row(&name, &options, RTL_BYTES)?, name, target));
    }
    rtl_row("rtl", "--engine rtl", 10 * RTL_BYTES)?;
    if let Some(command) = baseline {
        // The quickest run leaves out one in which the command builds itself.
        let run = quickest(&["sh", "-c", command].map(OsStr::new), ROUNDS)?;
        let rate: f64 = (run.output.trim().parse())
            .with_context(|| format!("the baseline printed {:?}, not a number", run.output))?;
        let theirs = row("baseline", &run, rate * run.wall, "M clocks/s");
        for (ours, name, target) in rates {
            println!("{name} / baseline, by CPU time: {:.2} (target {target})", ours / theirs);
        }
    }

    let sizes = [("z29", MODEL_BYTES), ("z29", 10 * MODEL_BYTES), ("vt102", 10 * MODEL_BYTES)];
    for (terminal, length) in sizes {
        let run = sim(&format!("--engine model --terminal {terminal}"), length)?;
        row(&format!("model, {terminal}, {length} bytes"), &run, length as f64, "MB/s");
    }
    let (length, this) = (10 * MODEL_BYTES, std::env::current_exe()?);
    let input = text_file(length)?;
    let run = quickest(&[this.as_os_str(), "vt100".as_ref(), input.path().as_os_str()], ROUNDS)?;
    row(&format!("vt100 crate, {length} bytes"), &run, length as f64, "MB/s");
    Ok(())
}

/// Does with the vt100 crate what `dotclock sim` does.
pub fn run_vt100(input: &Path) -> Result<()> {
    let mut terminal = vt100::Parser::new(24.try_into()?, 80.try_into()?, 0);
    io::copy(&mut File::open(input)?, &mut terminal)?;
    println!("{}", terminal.screen().contents());
    Ok(())
}
