//! Compiles and runs verilog/board_bench.v.

use dotclock_test_support::succeed;

use crate::support::Folder;

const BENCHES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/boards/verilog");
const LUNA_PYTHON: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/target/luna/bin/python");
const LUNA_KEYBOARD: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/boards/luna/keyboard.py");

/// What goes on the bench.
#[derive(Default)]
pub struct Bench {
    pub defines: Vec<String>,
    /// Of two modules with one name, the first counts.
    pub files: Vec<String>,
}

/// What the bench has printed.
pub struct Notes(pub String);

impl Bench {
    /// Adds one of the files in verilog/.
    pub fn add(&mut self, name: &str) {
        self.files.push(format!("{BENCHES}/{name}.v"));
    }

    /// Plugs in the USB keyboard that is made of LUNA's gateware.
    pub fn plug_in_luna(&mut self, folder: &Folder) {
        assert!(std::fs::exists(LUNA_PYTHON).unwrap(), "scripts/test --full installs LUNA");
        folder.write("luna.v", succeed(folder.program(LUNA_PYTHON).arg(LUNA_KEYBOARD)).stdout);
        self.files.push("luna.v".to_owned());
        self.add("usb_keyboard");
        self.defines.push("USB_KEYBOARD".to_owned());
    }

    pub fn run(&self, folder: &Folder) -> Notes {
        let mut verilator = folder.program("verilator");
        verilator.args(["--binary", "-O3", "--top-module", "bench", "--timescale", "1ps/1ps"]);
        // The cell models are not ours to lint.
        verilator.args(["--inline-mult", "-1", "-Wno-fatal", "-Wno-lint", "-Wno-style"]);
        verilator.args(["-MAKEFLAGS", "OPT_FAST=-O1", &format!("{BENCHES}/board_bench.v")]);
        succeed(verilator.args(self.defines.iter().map(|it| format!("-D{it}"))).args(&self.files));

        // Whatever the chip does not initialise starts as noise.
        let noise = ["+verilator+rand+reset+2", "+verilator+seed+29"];
        let output = folder.program(folder.path("obj_dir/Vbench")).args(noise).output().unwrap();
        let printed = String::from_utf8(output.stdout).unwrap();
        assert!(output.status.success(), "{printed}");
        Notes(printed)
    }
}

impl Notes {
    /// The figures on the lines that start with `what`.
    pub fn of(&self, what: &str) -> Vec<f64> {
        self.0.lines().filter_map(|line| line.strip_prefix(what)?.trim().parse().ok()).collect()
    }

    /// The bytes that have reached the host.
    pub fn sent(&self) -> Vec<u8> {
        self.of("sent").iter().map(|&byte| byte as u8).collect()
    }
}
