use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::Args;
use dotclock_sim::{Options, Raster, Simulator, Timing, Video};
use serde_json::json;

use crate::arguments::VideoArg;
use crate::files;

/// Count edges at the gateware's pins over several frames, and fail on any deviation
#[derive(Args)]
#[command(
    after_help = "Examples:\n  dotclock timing --refresh 50\n  dotclock timing --video vga --json -"
)]
pub struct Arguments {
    /// The picture to measure
    #[arg(long, value_enum, default_value_t)]
    video: VideoArg,
    /// Frames a second of the native picture
    #[arg(long, value_parser = ["50", "60"], default_value = "60")]
    refresh: String,
    /// Demand this many dots a line, in place of the raster's own figure
    #[arg(long, value_name = "N")]
    expect_dots: Option<u64>,
    /// Demand this many lines a frame, likewise
    #[arg(long, value_name = "N")]
    expect_lines: Option<u64>,
    /// Write the result as JSON; with - it replaces the printed one
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
}

const FRAMES: u64 = 4;

/// Measures the raster, and prints the figures.
pub fn run(arguments: Arguments) -> Result<()> {
    let video = Video::from(arguments.video);
    let options = Options::default().video(video).set("refresh", &arguments.refresh)?;
    let timing = measure(&mut Simulator::start(&options)?)?;
    let mut deviations = timing.deviations(video.raster(arguments.refresh == "50"));
    deviations.extend(
        arguments
            .expect_dots
            .and_then(|wanted| timing.dots_per_line.deviation("dots a line", wanted)),
    );
    deviations.extend(
        arguments
            .expect_lines
            .and_then(|wanted| timing.lines_per_frame.deviation("lines a frame", wanted)),
    );

    if let Some(path) = &arguments.json {
        let result = json!({
            "dot_clock_hz": timing.dot_clock_hz,
            "dots_per_line": timing.dots_per_line.most,
            "lines_per_frame": timing.lines_per_frame.most,
            "line_hz": timing.line_hz(),
            "frame_hz": timing.frame_hz(),
            "ok": deviations.is_empty(),
        });
        files::write_json(path, &result)?;
    }
    if !arguments.json.as_deref().is_some_and(files::is_dash) {
        files::print(table(&timing))?;
    }
    judge(&deviations)
}

/// Measures a running terminal, prints the result, and fails if it is not `raster`.
pub fn check(simulator: &mut Simulator, raster: Raster) -> Result<()> {
    let timing = measure(simulator)?;
    files::print(table(&timing))?;
    judge(&timing.deviations(raster))
}

fn measure(simulator: &mut Simulator) -> Result<Timing> {
    simulator.measure_timing(FRAMES).context("only the rtl engine has pins to measure")
}

fn judge(deviations: &[String]) -> Result<()> {
    ensure!(deviations.is_empty(), "the raster is wrong: {}", deviations.join("; "));
    Ok(())
}

fn table(timing: &Timing) -> String {
    let line_hz = format!("{:.0}", timing.line_hz());
    let (thousands, units) = line_hz.split_at(line_hz.len().saturating_sub(3));
    format!(
        "Measured at the simulated pins over {} frames:\n  dot clock   {:.3} MHz\n  line rate   {thousands},{units} Hz    {} dots a line\n  frame rate  {:.3} Hz    {} lines a frame\n",
        timing.lines_per_frame.times,
        f64::from(timing.dot_clock_hz) / 1e6,
        timing.dots_per_line.most,
        timing.frame_hz(),
        timing.lines_per_frame.most,
    )
}
