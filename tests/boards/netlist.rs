//! Builds for a board, and runs the netlist that was placed on verilog/board_bench.v.

use dotclock_boards::{Board, NETLIST, Tool, ToolChoice, Tools};
use dotclock_sim::Video;
use dotclock_test_support::succeed;
use serde_json::Value;

use crate::bench::{Bench, Notes};
use crate::support::{Folder, assert_timing, monitor, scene, tmds};

/// How long the panel holds the reset after the last PLL has locked, less a millisecond.
const SETTLE_PICOSECONDS: f64 = 7e9;

/// Where the bench's host is plugged in.
#[derive(Clone, Copy, PartialEq)]
pub enum Connector {
    Main,
    Second,
    Usb,
}

pub struct Build {
    pub folder: Folder,
    pub report: Value,
    board: &'static Board,
    video: &'static str,
    external_oscillator: bool,
    has_usb_host: bool,
}

impl Build {
    /// It must meet timing, and be what `flash` will write. VGA and DVI get the tall font.
    pub fn new(board: &str, video: &'static str, options: &str) -> Self {
        let folder = Folder::new();
        let font = if video == "native" { "classic" } else { "tall" };
        folder
            .dotclock(&format!(
                "build --board {board} --video {video} --font {font} --out .{options}"
            ))
            .succeeds();
        let report = folder.json("report.json");
        assert_timing(&report);
        let command =
            folder.dotclock(&format!("flash --board {board} --from . --dry-run")).succeeds().out;
        assert!(command.trim_end().ends_with(report["bitstream"].as_str().unwrap()));
        Self {
            has_usb_host: report["keyboard"] == "usb",
            folder,
            report,
            board: Board::find(board).unwrap(),
            video,
            external_oscillator: options.contains("--external-oscillator"),
        }
    }

    /// The board must start on the settings in its flash chip, beep, change its type in Setup, send
    /// a typed key, answer the host, and draw what `sim` draws.
    pub fn simulate(&self, host: Connector) {
        // One step on from the ADM 12 is the VT102, which the scene is for. Both must come from
        // flash: had the first not loaded, the step would start from the factory type.
        let port = if host == Connector::Second { "auxiliary" } else { "normal" };
        self.write_flash(&[("terminal", "adm12"), ("colour", "on"), ("port", port)]);
        self.folder.write("input.bin", scene::COLOURED);
        let mut bench = self.bench(host);
        bench.defines.extend(self.has_usb_host.then(|| "PS2_ADAPTER".to_owned()));
        let notes = bench.run(&self.folder);
        assert_eq!(notes.sent(), [b"a", scene::COLOURED_REPLY].concat());
        assert!(notes.of("tones")[0] > 10.0, "no power-up beep");
        assert!(
            notes
                .of("locked")
                .iter()
                .all(|locked| notes.of("woken")[0] > locked + SETTLE_PICOSECONDS),
            "{}",
            notes.0
        );
        self.check_clocks(&notes);
        self.check_picture(&self.folder.text("picture.hex"));
    }

    /// The board must enumerate LUNA's keyboard, and send its key.
    pub fn take_a_key_over_usb(&self) {
        self.write_flash(&[]);
        let mut bench = self.bench(Connector::Main);
        bench.plug_in_luna(&self.folder);
        let notes = bench.run(&self.folder);
        assert_eq!(notes.sent(), b"a");
        self.check_clocks(&notes);
    }

    fn check_clocks(&self, notes: &Notes) {
        for clock in self.report["clocks"].as_array().unwrap() {
            let name = clock["name"].as_str().unwrap();
            let (measured, reported) = (notes.of(name)[0], clock["actual_mhz"].as_f64().unwrap());
            // The meter counts 2,000 periods, and a divided clock's edge may be half of one late.
            let tolerance = if name.starts_with("usb") { 0.5 / 2000.0 } else { 2e-6 };
            assert!((measured / reported - 1.0).abs() < tolerance, "{name} runs at {measured} MHz");
        }
    }

    fn check_picture(&self, recording: &str) {
        let video = if self.video == "native" { Video::Native } else { Video::Vga };
        let frame = scene::coloured_frame(video);
        let (samples, picture) = match self.video {
            "native" => (monitor::logic_samples(recording), monitor::logic_colours(&frame)),
            "vga" => (monitor::samples(recording, 12), monitor::rgb_colours(&frame, 4)),
            _ => {
                // The first word may have been caught half way.
                let words: Vec<_> = monitor::words(recording)
                    .into_iter()
                    .skip(1)
                    .skip_while(|&word| !tmds::is_control(word))
                    .collect();
                let pixels = tmds::decode(&words);
                assert_eq!(
                    pixels[..800 * 525].iter().filter(|(_, active)| *active).count(),
                    640 * 480
                );
                (
                    pixels.into_iter().map(|(sample, _)| sample).collect(),
                    monitor::rgb_colours(&frame, 8),
                )
            }
        };
        monitor::assert_shows(&samples, video, &picture);
    }

    /// The firmware that `flash` writes, where the terminal reads it, and some saved settings.
    fn write_flash(&self, settings: &[(&str, &str)]) {
        let hex =
            |bytes: Vec<u8>| bytes.iter().map(|byte| format!("{byte:02x}\n")).collect::<String>();
        let (file, start) = match &self.report["program"] {
            Value::Null => (self.board.family.bitstream, 0),
            apart => (apart["file"].as_str().unwrap(), apart["address"].as_u64().unwrap()),
        };
        let address = self.report["settings_address"].as_u64().unwrap();
        let (image, area) = (hex(self.folder.read(file)), hex(scene::settings_area(settings)));
        self.folder.write("flash.hex", format!("@{start:x}\n{image}@{address:x}\n{area}"));
    }

    fn bench(&self, host: Connector) -> Bench {
        let (family, models): (_, &[&str]) = match self.board.name {
            "icebreaker" => ("ice40", &[]),
            "ulx3s" => ("ecp5", &["common_sim.vh", "ccu2c_sim.vh", "cells_ff.vh", "cells_io.vh"]),
            _ => ("gowin", &[]),
        };
        let copies: String = models
            .iter()
            .chain(&["cells_sim.v"])
            .map(|file| format!("write_file {file} +/{family}/{file}; "))
            .collect();
        let tools = Tools::get(self.board.family, ToolChoice::Any, &|_| {}).unwrap();
        succeed(self.folder.program(tools.path(Tool::Yosys)).args(["-p", &copies]));
        self.folder.write("lists.vh", lists());

        let clocks = self.report["clocks"]
            .as_array()
            .unwrap()
            .iter()
            .map(|clock| clock["name"].as_str().unwrap());
        let meters: String =
            clocks.map(|name| format!("meter #(\"{name}\") {name}_meter (dut.{name}); ")).collect();
        let oscillator = if self.external_oscillator {
            14_784_000
        } else {
            self.board.variants[0].oscillator.hz()
        };
        let prefix = ["", "aux_", "usb_"][host as usize];
        let defines = vec![
            format!("OSCILLATOR_HZ={oscillator}"),
            format!("HOST_RXD={prefix}rxd"),
            format!("HOST_TXD={prefix}txd"),
            format!("METERS={meters}"),
            self.video.to_uppercase(),
            "NO_ICE40_DEFAULT_ASSIGNMENTS".to_owned(),
        ];
        let mut bench = Bench { defines, files: Vec::new() };
        bench.add("stand_ins");
        bench.add(family);
        bench.files.extend([NETLIST, "cells_sim.v"].map(str::to_owned));
        bench
    }
}

/// Macros for the block RAMs' long lists of ports and parameters, each from the highest down.
fn lists() -> String {
    let define = |name: &str, count: usize, item: &dyn Fn(usize) -> String| {
        format!("`define {name} {}\n", (0..count).rev().map(item).collect::<Vec<_>>().join(", "))
    };
    let mut text = String::new();
    for (port, width) in
        [("ADA", 14), ("ADB", 14), ("DIA", 18), ("DIB", 18), ("DOA", 18), ("DOB", 18)]
    {
        text += &define(port, width, &|bit| format!("{port}{bit}"));
    }
    for name in ["INITVAL", "INIT_RAM"] {
        text += &define(name, 64, &|row| format!("{name}_{row:02X}"));
        text += &define(&format!("{name}_PARAMETERS"), 64, &|row| format!("{name}_{row:02X} = 0"));
    }
    text
}
