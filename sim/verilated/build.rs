//! Generates the Verilog, has Verilator turn it into C++, and compiles that with the shim.

use std::collections::BTreeSet;
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use dotclock_hdl::{TOP, Video};
use dotclock_signals::{INPUTS, MEMORIES, OUTPUTS, PROBES, output_bit, sample};

const MISSING: &str =
    "Verilator 5.006 or later is needed to build the simulator: install the package `verilator`";

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=src/shim.cpp");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let runtime = verilator::find_verilator_root().context(MISSING)?.join("include");
    fs::write(out.join("signals.h"), signal_lists())?;
    fs::write(out.join("signals.vlt"), visibility())?;

    let mut build = cc::Build::new();
    // Higher levels make the model slower: see docs/performance.md.
    build.cpp(true).std("c++17").opt_level(1).debug(false).warnings(false);
    build.include(&out).include(&runtime).include(runtime.join("vltstd"));
    build
        .file("src/shim.cpp")
        .file(runtime.join("verilated.cpp"))
        .file(runtime.join("verilated_threads.cpp"));
    for (video, class) in [(Video::Native, "Native"), (Video::Vga, "Vga")] {
        build.file(verilate(video, class, &out)?);
    }
    if let Some(function) = only_edge_function(&out.join("Native"))? {
        build.define("NATIVE_EDGE", function.as_str());
    }
    Ok(build.try_compile("dotclock_verilated")?)
}

/// Returns one C++ file that holds the whole model.
fn verilate(video: Video, class: &str, out: &Path) -> Result<PathBuf> {
    let folder = out.join(class);
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    let source = out.join(format!("{class}.v"));
    fs::write(&source, dotclock_hdl::verilog(video))?;
    let status = Command::new("verilator")
        .args(["--cc", "--no-timing", "--x-assign", "fast", "--x-initial", "fast"])
        .args(["-O3", "-fno-dfg", "-fno-table", "--gate-stmts", "1000"])
        .args(["-DDOTCLOCK_NO_IMAGES", "--top-module", TOP, "--prefix", class, "--Mdir"])
        .args([&folder, &out.join("signals.vlt"), &source])
        .status()
        .context(MISSING)?;
    ensure!(status.success(), "Verilator refused the gateware: see above");

    let mut includes = Vec::new();
    for entry in fs::read_dir(&folder)? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        if name.ends_with(".cpp") && !name.contains("Dpi") {
            includes.push(format!("#include \"{class}/{name}\"\n"));
        }
    }
    includes.sort();
    let whole = out.join(format!("{class}.cpp"));
    fs::write(&whole, includes.concat())?;
    Ok(whole)
}

/// The function that does all of a clock's work, if Verilator has made just one and nothing that
/// follows the inputs without a clock. That depends on its version and on the gateware.
fn only_edge_function(model: &Path) -> Result<Option<String>> {
    let mut functions = BTreeSet::new();
    for entry in fs::read_dir(model)? {
        let code = fs::read_to_string(entry?.path())?;
        let names = code.split(|character: char| !character.is_alphanumeric() && character != '_');
        let does_work = |name: &&str| {
            ["_sequent__", "_comb__"].iter().any(|kind| name.contains(kind))
                && !name.contains("___stl_")
        };
        functions.extend(names.filter(does_work).map(String::from));
    }
    let only =
        functions.pop_first().filter(|name| functions.is_empty() && name.contains("___nba_"));
    Ok(only.filter(|_| verilator::verilator_version() == Some((5, 6))))
}

/// A macro for each list, which calls `X` with each signal's number or bit and its name in C++.
fn signal_lists() -> String {
    fn list<T: Display>(name: &str, items: impl Iterator<Item = (usize, T)>) -> String {
        let calls: String = items.map(|(number, item)| format!(" X({number}, {item})")).collect();
        format!("#define {name}(X){calls}\n")
    }
    let inside = |path: &&str| format!("rootp->{TOP}__DOT__{}", path.replace('.', "__DOT__"));
    [
        list("INPUTS", INPUTS.iter().enumerate()),
        list("OUTPUTS", (0..).map(output_bit).zip(OUTPUTS)),
        list("PICTURE", sample::PINS.iter().map(|&(pin, bit)| (bit, pin))),
        list("MEMORIES", MEMORIES.iter().map(inside).enumerate()),
        list("PROBES", PROBES.iter().map(inside).enumerate()),
    ]
    .concat()
}

fn visibility() -> String {
    let line = |path: &&str| {
        let (module, name) = path.rsplit_once('.').unwrap_or_default();
        format!("public_flat_rd -module \"{TOP}_{}\" -var \"{name}\"\n", module.replace('.', "_"))
    };
    "`verilator_config\n".to_owned() + &MEMORIES.iter().chain(PROBES).map(line).collect::<String>()
}
