//! Generates the Verilog, has Verilator turn it into C++, and compiles that with the shim.
//!
//! The variable `VERILATOR` names another Verilator than the one on `PATH`.

use std::collections::BTreeSet;
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use dotclock_hdl::{TOP, Video};
use dotclock_signals::{CLOCKS, INPUTS, MEMORIES, OUTPUTS, PROBES, output_bit, sample, usb};

const MISSING: &str =
    "Verilator 5.006 or later is needed to build the simulator: install the package `verilator`";

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=src/shim.cpp");
    println!("cargo::rerun-if-changed=src/edge.h");
    println!("cargo::rerun-if-changed=src/usb.h");
    println!("cargo::rerun-if-env-changed=VERILATOR");
    println!("cargo::rustc-env=VERILATOR_VERSION={}", ask(&["--version"])?);
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let runtime = Path::new(&ask(&["--getenv", "VERILATOR_ROOT"])?).join("include");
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
    let native = verilate(&dotclock_hdl::verilog(Video::Native), TOP, "Native", &out)?;
    let vga = verilate(&dotclock_hdl::verilog(Video::Vga), TOP, "Vga", &out)?;
    let host = verilate(&dotclock_hdl::usb::verilog(), dotclock_hdl::usb::TOP, "Usb", &out)?;
    if has_plain_edges(&native, &CLOCKS[..1]) && has_plain_edges(&vga, CLOCKS) {
        build.define("CALLS_EDGES", None);
        // Some versions number its three clocks in another order.
        if has_plain_edges(&host, usb::CLOCKS) {
            build.define("CALLS_USB_EDGES", None);
        }
    } else {
        println!("cargo::warning=this Verilator schedules in an unknown way: `rtl` will be slower");
    }
    Ok(build.try_compile("dotclock_verilated")?)
}

fn verilator() -> Command {
    Command::new(env::var_os("VERILATOR").unwrap_or("verilator".into()))
}

/// The line that Verilator prints for these arguments.
fn ask(arguments: &[&str]) -> Result<String> {
    let mut command = verilator();
    let output = command.args(arguments).output();
    let output = output.with_context(|| format!("cannot run {command:?}")).context(MISSING)?;
    ensure!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?.trim().to_owned())
}

/// Writes one C++ file that includes the whole model, and returns the model's code.
fn verilate(verilog: &str, top: &str, class: &str, out: &Path) -> Result<String> {
    let folder = out.join(class);
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    let source = out.join(format!("{class}.v"));
    fs::write(&source, verilog)?;
    let status = verilator()
        .args(["--cc", "--no-timing", "--x-assign", "fast", "--x-initial", "fast"])
        .args(["-O3", "-fno-dfg", "-fno-table", "--gate-stmts", "1000"])
        .args(["-DDOTCLOCK_NO_IMAGES", "--top-module", top, "--prefix", class, "--Mdir"])
        .args([&folder, &out.join("signals.vlt"), &source])
        .status()?;
    ensure!(status.success(), "Verilator refused the gateware: see above");

    let (mut includes, mut code) = (Vec::new(), String::new());
    for entry in fs::read_dir(&folder)? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        if name.ends_with(".cpp") && !name.contains("Dpi") {
            includes.push(format!("#include \"{class}/{name}\"\n"));
            code += &fs::read_to_string(folder.join(name))?;
        }
    }
    includes.sort();
    // A later Verilator's headers refuse a second model in one file, which only matters if they
    // are precompiled.
    includes.push("#undef VL_PCH_INCLUDED\n".to_owned());
    fs::write(out.join(format!("{class}.cpp")), includes.concat())?;
    Ok(code)
}

/// Whether a model is triggered by the rising edges of these clocks, in this order, and then does
/// all of its work in the region of the non-blocking assignments. Its debugging messages tell.
fn has_plain_edges(code: &str, clocks: &[&str]) -> bool {
    let messages = code.split("trigger index ").skip(1).filter_map(|rest| rest.split_once("\\n"));
    let edges: BTreeSet<&str> =
        messages.map(|(message, _)| message).filter(|message| message.contains("edge ")).collect();
    let wanted = (0..).zip(clocks).map(|(at, clock)| format!("{at} is active: @(posedge {clock})"));
    wanted.eq(edges)
        && code.contains("___024root___eval_nba(")
        && !["_act_sequent", "_act_comb", "[hybrid]"].iter().any(|other| code.contains(other))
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
        list("USB_INPUTS", usb::INPUTS.iter().rev().map(|&(pin, bit)| (bit, pin))),
        list("USB_OUTPUTS", usb::OUTPUTS.iter().map(|&(pin, bit)| (bit, pin))),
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
