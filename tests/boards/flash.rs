//! `dotclock flash`, with a script in place of openFPGALoader. No test touches a device.

use std::process::Command;

use dotclock_boards::BOARDS;
use dotclock_test_support::succeed;
use serde_json::json;

use crate::flow::with_tools;
use crate::support::Folder;

const FLASH: &str = "flash --board icebreaker --from out";

pub fn with_a_build() -> Folder {
    let folder = with_tools([20.0; 4]);
    folder.mocked("build --board icebreaker --out out").succeeds();
    folder.calls();
    folder
}

#[test]
fn the_real_loader_knows_every_option_board_and_cable() {
    let ask = |option| {
        String::from_utf8(succeed(Command::new("openFPGALoader").arg(option)).stdout).unwrap()
    };
    let help = ask("--help");
    for option in ["--write-flash", "--verify", "--external-flash", "--offset"] {
        assert!(help.contains(&format!(" {option} ")), "{option}");
    }
    for board in BOARDS {
        let [option, name] = board.loader_arguments else {
            panic!("{} has further arguments", board.name)
        };
        assert!(help.contains(&format!(" {option} arg")));
        let known = ask(if *option == "--board" { "--list-boards" } else { "--list-cables" });
        assert!(known.lines().any(|line| line.split(' ').next() == Some(name)), "{name}");
    }
}

#[test]
fn it_builds_and_writes_in_one_call_that_erases_no_more_than_it_must() {
    let folder = with_tools([20.0; 4]);
    folder.mock("openFPGALoader", "echo Writing: 100%");
    assert!(folder.mocked("flash --board icebreaker").succeeds().err.contains("Writing: 100%"));
    let image = folder.path("cache/flash/icebreaker/dotclock.bin");
    assert_eq!(
        folder.calls()[3..],
        [format!(
            "openFPGALoader --board ice40_generic --write-flash --verify {}",
            image.display()
        )]
    );
    let settings =
        folder.json("cache/flash/icebreaker/report.json")["settings_address"].as_u64().unwrap();
    assert!(image.metadata().unwrap().len().next_multiple_of(0x1_0000) <= settings);
}

/// A ULX3S build, whose firmware lies apart from its bitstream.
pub fn with_an_ecp5_build() -> Folder {
    let folder = Folder::new();
    let used = json!({"used": 1, "available": 2});
    let report = json!({
        "utilization": {"TRELLIS_COMB": used, "DP16KD": used},
        "fmax": {"dot_clock": {"achieved": 40.0}, "pixel_clock": {"achieved": 90.0}},
    });
    folder.mock("yosys", "echo netlist >netlist.v");
    folder.mock("nextpnr-ecp5", &format!("echo '{report}' >placed-report.json"));
    folder.mock("ecppack", "echo bitstream >dotclock.bit");
    folder.mock("openFPGALoader", "");
    folder.mocked("build --board ulx3s --out out").succeeds();
    folder.calls();
    folder
}

#[test]
fn firmware_apart_from_the_bitstream_is_written_first_and_below_the_settings() {
    let folder = with_an_ecp5_build();
    folder.mocked("flash --board ulx3s --from out").succeeds();
    let (report, calls) = (folder.json("out/report.json"), folder.calls());
    let start = report["program"]["address"].as_u64().unwrap();
    assert_eq!(calls.len(), 2);
    assert!(calls[0].contains(&format!("--offset {start} ")) && calls[0].ends_with("program.bin"));
    assert!(!calls[1].contains("--offset") && calls[1].ends_with("dotclock.bit"));
    let end = start + folder.read("out/program.bin").len() as u64;
    assert!(end.next_multiple_of(0x1_0000) <= report["settings_address"].as_u64().unwrap());

    folder.write("out/program.bin", "cut short");
    folder.mocked("flash --board ulx3s --from out").fails(1, "program.bin has changed");
    assert!(folder.calls().is_empty());
}

#[test]
fn a_dry_run_needs_no_loader_and_prints_what_a_shell_takes_as_it_is() {
    let folder = with_a_build();
    let name = "it's;$HOME`id`";
    std::fs::rename(folder.path("out"), folder.path(name)).unwrap();
    let line =
        folder.mocked(&format!("flash --board icebreaker --dry-run --from {name}")).succeeds().out;
    let words = succeed(Command::new("sh").args(["-c", &format!("printf '%s\\n' {line}")])).stdout;
    let path = folder.path(name).canonicalize().unwrap();
    let wanted = format!(
        "openFPGALoader\n--board\nice40_generic\n--write-flash\n--verify\n{}/dotclock.bin\n",
        path.display()
    );
    assert_eq!(String::from_utf8(words).unwrap(), wanted);
}

#[test]
fn a_missing_loader_is_found_out_before_the_build() {
    let folder = with_tools([20.0; 4]);
    folder.mocked("flash --board icebreaker").fails(1, "openFPGALoader is not on PATH. Install it");
    assert!(folder.calls().is_empty());
}

#[test]
fn the_loaders_failures_are_explained_even_when_it_exits_with_0() {
    let folder = with_a_build();
    for (script, advice) in [
        (
            "echo 'unable to open ftdi device: -3 (device not found)' >&2; exit 1",
            "no board was found",
        ),
        ("echo 'unable to open ftdi device: -4 (usb_open() failed)' >&2; exit 1", "udev rules"),
        (
            "echo \"mismatch between target's idcode and bitstream idcode\"; exit 1",
            "build with --fpga",
        ),
        ("echo 'Verification failed at 4096'", "does not hold what was written"),
        ("echo 'Wait for CDONE FAIL'", "did not take the bitstream"),
        ("echo 'Wait for CDONE Fail'", "did not take the bitstream"),
        ("echo 'Error: block protection is set'; exit 1", "--unprotect-flash"),
        (
            "echo 'Jedec ID          : ff'; echo 'Error: block protection is set'; exit 1",
            "the flash chip does not answer",
        ),
        ("echo 'Read ID failed'; exit 1", "the flash chip does not answer"),
        ("echo 'something new'; exit 3", "see its messages above"),
    ] {
        folder.mock("openFPGALoader", script);
        folder.mocked(FLASH).fails(1, advice);
    }
}

#[test]
fn a_word_in_the_files_path_is_not_taken_for_a_failure() {
    let folder = with_a_build();
    std::fs::rename(folder.path("out"), folder.path("Failsafe")).unwrap();
    folder.mock("openFPGALoader", "echo Parse \"$@\" Done");
    folder.mocked("flash --board icebreaker --from Failsafe").succeeds();
}

#[test]
fn a_build_that_is_wrong_or_damaged_never_reaches_the_loader() {
    let folder = with_a_build();
    folder.mock("openFPGALoader", "");
    folder
        .mocked("flash --board ulx3s --from out")
        .fails(1, "it is for \"icebreaker\", not for ulx3s");
    folder.mocked(&format!("{FLASH} --video native")).fails(1, "is for \"vga\", not for native");
    folder.mocked(&format!("{FLASH} --baud 300")).fails(2, "cannot be used with");
    folder.mocked("flash --board icebreaker --from nowhere").fails(1, "`dotclock build` makes one");

    let mut report = folder.json("out/report.json");
    report["settings_address"] = 0x2_f000.into();
    folder.write("out/report.json", report.to_string());
    folder.mocked(FLASH).fails(1, "would erase the saved settings");
    folder.write("out/dotclock.bin", "cut short");
    folder.mocked(FLASH).fails(1, "has changed since it was built");
    folder.write("out/report.json", "{");
    folder.mocked(FLASH).fails(1, "report.json is damaged");
    assert!(folder.calls().is_empty());
}
