//! The boards' long tests: every build, and its netlist on a simulated bench.

mod bench;
mod netlist;
mod support;

use std::os::unix::fs::symlink;

use dotclock_boards::{Board, Tool, ToolChoice, Tools};
use dotclock_sim::Video;
use dotclock_test_support::succeed;

use bench::Bench;
use netlist::{Build, Connector};
use support::{Folder, icarus};

#[test]
fn icebreaker_vga() {
    Build::new("icebreaker", "vga", "").simulate(Connector::Main);
}

#[test]
fn icebreaker_native() {
    Build::new("icebreaker", "native", "");
}

#[test]
fn icebreaker_external_oscillator_and_host_on_usb() {
    Build::new("icebreaker", "native", " --external-oscillator --host usb")
        .simulate(Connector::Usb);
}

#[test]
fn ulx3s_vga() {
    Build::new("ulx3s", "vga", "");
}

#[test]
fn ulx3s_dvi() {
    Build::new("ulx3s", "dvi", "").simulate(Connector::Main);
}

#[test]
fn ulx3s_native() {
    Build::new("ulx3s", "native", "");
}

#[test]
fn tangnano20k_dvi() {
    Build::new("tangnano20k", "dvi", "").simulate(Connector::Second);
}

#[test]
fn tangnano20k_native() {
    Build::new("tangnano20k", "native", "");
}

#[test]
fn usb_keyboard_on_the_core() {
    let folder = Folder::new();
    folder.dotclock("generate --keyboard usb --baud 921600 --out .").succeeds();
    folder.write("flash.hex", "");
    let defines = ["OSCILLATOR_HZ=14784000", "HOST_RXD=rxd", "HOST_TXD=txd", "METERS="];
    let mut bench =
        Bench { defines: defines.map(str::to_owned).into(), files: vec!["dotclock.v".to_owned()] };
    bench.add("usb_core");
    bench.plug_in_luna(&folder);
    assert_eq!(bench.run(&folder).sent(), b"a");
}

#[test]
fn usb_keyboard_on_the_icebreaker() {
    // Its pixel clock is made in another way, so the picture is checked too, with PS/2 on an adapter.
    Build::new("icebreaker", "vga", " --keyboard usb").simulate(Connector::Main);
    Build::new("icebreaker", "native", " --keyboard usb").take_a_key_over_usb();
    Build::new("icebreaker", "native", " --keyboard usb --external-oscillator");
}

#[test]
fn usb_keyboard_on_the_ulx3s() {
    Build::new("ulx3s", "vga", " --keyboard usb").take_a_key_over_usb();
}

#[test]
fn usb_keyboard_on_the_tangnano20k() {
    Build::new("tangnano20k", "native", " --keyboard usb").take_a_key_over_usb();
}

#[test]
fn the_other_builds_with_a_usb_host_meet_timing() {
    for (board, video) in [("ulx3s", "dvi"), ("ulx3s", "native"), ("tangnano20k", "dvi")] {
        Build::new(board, video, " --keyboard usb");
    }
}

#[test]
fn the_generated_script_makes_the_very_same_bitstream_again() {
    let build = Build::new("icebreaker", "vga", "");
    let folder = Folder::new();
    folder.dotclock("generate --board icebreaker --font tall --out own").succeeds();
    let tools =
        Tools::get(Board::find("icebreaker").unwrap().family, ToolChoice::Any, &|_| {}).unwrap();
    for (tool, name) in
        [(Tool::Yosys, "yosys"), (Tool::Placer, "nextpnr-ice40"), (Tool::Packer, "icepack")]
    {
        symlink(tools.path(tool), folder.path(name)).unwrap();
    }
    let path = format!("{}:{}", folder.path("").display(), std::env::var("PATH").unwrap());
    succeed(
        folder
            .program("sh")
            .arg("own/build.sh")
            .env("PATH", path)
            .env("SEED", build.report["seed"].to_string()),
    );
    assert!(folder.read("own/dotclock.bin") == build.folder.read("dotclock.bin"));
}

#[test]
fn icarus_sees_the_same_vga_frame_and_nothing_unknown_with_every_port_connected() {
    icarus::check_core(Video::Vga, true);
}
