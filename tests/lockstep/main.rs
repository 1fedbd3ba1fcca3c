//! The Rust back end against Verilator, and on designs of its own.

mod constructs;
mod devices;
mod faults;
mod pins;
mod stimulus;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use dotclock_test_support::succeed;

/// Compiles `source` as a program in `folder`.
fn compile(folder: &Path, source: &str) -> PathBuf {
    let (file, program) = (folder.join("main.rs"), folder.join("main"));
    fs::write(&file, format!("#![allow(warnings)]\n{source}")).unwrap();
    succeed(Command::new("rustc").args(["--edition", "2024", "-o"]).arg(&program).arg(file));
    program
}
