//! `dotclock doctor`: the outside tools.

use std::fmt::Write;
use std::process::{Command, Stdio};

use anyhow::Result;

use crate::files;

struct Tool {
    program: &'static str,
    version_flag: &'static str,
    needed_for: &'static str,
    how_to_get: &'static str,
}

const FETCHED: &str = "`dotclock build` installs a pinned YoWASP build when it is not on PATH";

#[rustfmt::skip]
const TOOLS: [Tool; 11] = [
    Tool { program: "yosys", version_flag: "-V", needed_for: "build", how_to_get: FETCHED },
    Tool { program: "nextpnr-ice40", version_flag: "--version", needed_for: "build for the iCEBreaker", how_to_get: FETCHED },
    Tool { program: "nextpnr-ecp5", version_flag: "--version", needed_for: "build for the ULX3S", how_to_get: FETCHED },
    Tool { program: "nextpnr-himbaechel", version_flag: "--version", needed_for: "build for the Tang Nano 20K", how_to_get: FETCHED },
    Tool { program: "python3", version_flag: "--version", needed_for: "installing those YoWASP builds", how_to_get: "apt install python3-venv" },
    Tool { program: "openFPGALoader", version_flag: "--Version", needed_for: "flash", how_to_get: "apt install openfpgaloader" },
    Tool { program: "tic", version_flag: "-V", needed_for: "run on a pty, and terminfo", how_to_get: "apt install ncurses-bin" },
    Tool { program: "gtkwave", version_flag: "--version", needed_for: "viewing a trace's waveform", how_to_get: "apt install gtkwave" },
    Tool { program: "iverilog", version_flag: "-V", needed_for: "simulating the output of generate", how_to_get: "apt install iverilog" },
    Tool { program: "verilator", version_flag: "--version", needed_for: "building dotclock from source", how_to_get: "apt install verilator" },
    Tool { program: "cargo", version_flag: "--version", needed_for: "building dotclock from source", how_to_get: "https://rustup.rs, then `rustup target add riscv32i-unknown-none-elf`" },
];

/// Lists the outside tools.
pub fn run() -> Result<()> {
    let mut text = String::from("demo, sim, timing, trace and generate need no outside tool.\n");
    for tool in &TOOLS {
        let version = version(tool).unwrap_or_else(|| "not found".into());
        writeln!(
            text,
            "\n{}: {version}\n  for: {}\n  get: {}",
            tool.program, tool.needed_for, tool.how_to_get
        )?;
    }
    files::print(text)
}

fn version(tool: &Tool) -> Option<String> {
    let output =
        Command::new(tool.program).arg(tool.version_flag).stdin(Stdio::null()).output().ok()?;
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat())
        .replace(|c: char| c.is_control() && c != '\n', "");
    // Without a display, gtkwave gives a complaint and its usage instead.
    let first = text.lines().find(|line| !line.trim().is_empty());
    let has_number = |line: &&str| line.contains(|c: char| c.is_ascii_digit());
    Some(first.filter(has_number).unwrap_or("found").to_owned())
}
