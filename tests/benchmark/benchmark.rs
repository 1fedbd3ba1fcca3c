//! Prints the figures of docs/performance.md. `scripts/benchmark` runs it.

mod latency;
mod line_rate;
mod search;
mod simulation;

use std::path::PathBuf;

use anyhow::Result;
use clap::{Parser, Subcommand};
use dotclock_image::{Family, STACK_BYTES};
use dotclock_map::memory::{DATA_BYTES, PROGRAM_BYTES};
use dotclock_sim::Personality;

/// Measures the terminal and its simulator. Without a command: all up to simulation
#[derive(Parser)]
#[command(name = "scripts/benchmark", bin_name = "scripts/benchmark")]
struct Arguments {
    #[command(subcommand)]
    part: Option<Part>,
    /// A shell command that prints the clocks a second of another simulation, to compare with
    #[arg(long, global = true, value_name = "COMMAND")]
    baseline: Option<String>,
    /// Only this type; repeatable
    #[arg(long, global = true, value_name = "TYPE", value_parser = terminal)]
    terminal: Vec<Personality>,
    /// Cargo passes it.
    #[arg(long, global = true, hide = true)]
    bench: bool,
}

#[derive(Subcommand)]
enum Part {
    /// Clocks a byte, clocks an instruction and sustained speeds
    LineRate,
    /// From the line to display RAM, and from a key to the line
    Latency,
    /// Program memory, and the deepest that the stack can get
    Memory,
    /// The speed and memory of `dotclock sim`, on both engines
    Simulation,
    /// Clocks a byte by function
    Profile {
        /// Only the loads with this in their name
        #[arg(default_value = "")]
        load: String,
    },
    /// Try every short command in every costly state, and print the worst
    Search,
    /// What the model engine is compared with.
    #[command(hide = true)]
    Vt100 { input: PathBuf },
}

fn terminal(name: &str) -> Result<Personality, &'static str> {
    Personality::find(name).ok_or("`dotclock terminals` lists the types")
}

fn print_memory() {
    println!("\n## The firmware's memory, in bytes\n");
    let statics_room = DATA_BYTES as usize - STACK_BYTES;
    println!("{:10}{:>17}{:>16}{:>14}", "Family", "program", "statics", "stack");
    for family in Family::all() {
        let (name, program, statics) =
            (family.name(), family.program_bytes(), family.static_bytes());
        let stack = family.deepest_stack().map_or(0, |(bytes, _)| bytes);
        println!(
            "{name:10}{program:8} of {PROGRAM_BYTES}{statics:8} of {statics_room}{stack:6} of {STACK_BYTES}"
        );
    }
    let deepest = Family::all().iter().filter_map(Family::deepest_stack).max();
    println!("\nThe deepest calls:\n{}", deepest.unwrap_or_default().1);
}

fn main() -> Result<()> {
    let Arguments { part, baseline, terminal, .. } = Arguments::parse();
    if let Some(folder) = std::env::var_os("BENCHMARK_FOLDER") {
        std::env::set_current_dir(folder)?;
    }
    let all: Vec<_> = Personality::all().collect();
    let types = if terminal.is_empty() { &all } else { &terminal };
    match part {
        None => {
            line_rate::print(types);
            latency::print(types)?;
            print_memory();
            simulation::print(baseline.as_deref())?;
        }
        Some(Part::LineRate) => line_rate::print(types),
        Some(Part::Latency) => latency::print(types)?,
        Some(Part::Memory) => print_memory(),
        Some(Part::Simulation) => simulation::print(baseline.as_deref())?,
        Some(Part::Profile { load }) => line_rate::print_profiles(types, &load),
        Some(Part::Search) => types.iter().for_each(|&terminal| search::print(terminal)),
        Some(Part::Vt100 { input }) => simulation::run_vt100(&input)?,
    }
    Ok(())
}
