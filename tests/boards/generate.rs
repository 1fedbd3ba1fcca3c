//! `dotclock generate` and `dotclock boards`.

use dotclock_boards::{BOARDS, Board};
use dotclock_sim::Video;

use crate::support::{Folder, icarus};

#[test]
fn icarus_sees_the_same_frame_and_nothing_unknown_with_only_the_fixed_ports_connected() {
    icarus::check_core(Video::Native, false);
}

#[test]
fn a_core_with_fewer_families_has_a_shorter_program_and_starts_as_one_of_them() {
    let folder = Folder::new();
    let program = |options: &str| {
        folder.dotclock(&format!("generate --out .{options}")).succeeds();
        folder.text("program_even.hex")
    };
    let small = program(" --families vt102 --no-setup-pages");
    assert!(2 * small.len() < program("").len());
    assert!(small == program(" --families vt102 --no-setup-pages --terminal vt102"));
    folder.dotclock("generate --out . --families h29 --terminal vt102").fails(2, "needs vt102");
    folder.dotclock("generate --out . --families vt999").fails(2, "the families are adm12, h29");
    folder.dotclock("generate --out . --families h29 --board ulx3s").fails(2, "is for the core");
}

#[test]
fn the_list_names_every_board_and_picture() {
    let list = Folder::new().dotclock("boards").succeeds().out;
    for word in [
        "core",
        "icebreaker",
        "ulx3s",
        "tangnano20k",
        "dvi",
        "85f",
        "--external-oscillator",
        "14.784000 MHz (+0 ppm)",
    ] {
        assert!(list.contains(word), "{word} is not in\n{list}");
    }
}

fn top(options: &str) -> String {
    let folder = Folder::new();
    folder.dotclock(&format!("generate --out . --board {options}")).succeeds();
    folder.text("board.v").rsplit_once("module board (").unwrap().1.to_owned()
}

#[track_caller]
fn assert_has(text: &str, pieces: &[&str]) {
    for piece in pieces {
        assert!(text.contains(piece), "{piece} is not in\n{text}");
    }
}

#[test]
fn every_build_has_all_its_ports_a_beeper_a_button_and_leds() {
    for (board, picture) in BOARDS.iter().flat_map(|board| {
        board.pictures().into_iter().map(move |picture| (board.name, picture.name()))
    }) {
        let top = top(&format!("{board} --video {picture}"));
        assert_has(
            &top,
            &[
                ".rxd(rxd)",
                ".cts_n(cts_n)",
                "rts_n = core_rts_n",
                "wire button",
                "wire led_alive",
                ".locked(locked)",
            ],
        );
        assert!(["wire beeper", "audio_left", "i2s_data"].iter().any(|port| top.contains(port)));
        if (board, picture) != ("icebreaker", "vga") {
            assert_has(
                &top,
                &[
                    ".aux_rxd(aux_rxd)",
                    ".aux_cts_n(aux_cts_n)",
                    ".dsr_n(dsr_n)",
                    ".dcd_n(dcd_n)",
                    "dtr_n = core_dtr_n",
                ],
            );
        }
    }
}

#[test]
fn the_icebreakers_vga_build_has_its_second_port_on_usb_and_always_ready() {
    assert_has(
        &top("icebreaker"),
        &[
            "wire [3:0] red",
            ".aux_rxd(usb_rxd)",
            "usb_txd = core_aux_txd",
            ".aux_cts_n(1'b0)",
            ".dsr_n(1'b0)",
        ],
    );
}

#[test]
fn a_host_on_usb_needs_no_handshake_lines_and_frees_the_main_port() {
    assert_has(
        &top("icebreaker --host usb"),
        &[
            ".rxd(usb_rxd)",
            "usb_txd = core_txd",
            ".cts_n(1'b0)",
            ".aux_rxd(rxd)",
            " txd = core_aux_txd",
        ],
    );
    assert_has(
        &top("tangnano20k --host usb"),
        &["tmds_p", ".rxd(usb_rxd)", ".aux_rxd(aux_rxd)", " txd = {1{1'b1}}"],
    );
}

#[test]
fn the_constraints_have_only_this_builds_pins_and_its_true_clocks() {
    let folder = Folder::new();
    folder
        .dotclock("generate --out . --board icebreaker --video native --external-oscillator")
        .succeeds();
    let constraints = folder.text("board.pcf");
    assert_has(
        &constraints,
        &["set_io oscillator 44", "set_io video 4", "set_frequency dot_clock 14.784000"],
    );
    assert!(!constraints.contains("red[0]") && !constraints.contains("oscillator 35"));
}

#[test]
fn unwired_dsr_and_dcd_are_pulled_to_asserted_where_the_chip_can() {
    for (board, file, pull) in
        [("ulx3s", "board.lpf", "PULLMODE=DOWN"), ("tangnano20k", "board.cst", "PULL_MODE=DOWN")]
    {
        let folder = Folder::new();
        folder.dotclock(&format!("generate --out . --board {board}")).succeeds();
        let constraints = folder.text(file);
        for port in ["dsr_n", "dcd_n"] {
            assert_has(&constraints, &[&format!("\"{port}\" IO_TYPE=LVCMOS33 {pull};")]);
        }
    }
}

#[test]
fn wrong_choices_are_wrong_usage_and_write_nothing() {
    let folder = Folder::new();
    for (options, message) in [
        ("generate --board arty", "choose icebreaker, ulx3s, tangnano20k"),
        ("generate --board icebreaker --video dvi", "choose --video vga or native"),
        ("generate --board ulx3s --fpga 99f", "choose --fpga 12f, 25f, 45f, 85f"),
        (
            "generate --board icebreaker --video vga --external-oscillator",
            "goes with --video native",
        ),
        ("generate --board ulx3s --external-oscillator", "no build with an external oscillator"),
        ("generate --host usb", "need a real --board"),
        ("generate --baud 12", "baud takes"),
        ("build --board core", "only Verilog"),
    ] {
        folder.mocked(&format!("{options} --out out")).fails(2, message);
    }
    assert!(!folder.path("out").exists());
}

#[test]
fn a_handshake_that_the_usb_bridge_lacks_draws_a_warning() {
    for (options, warns) in [
        ("--host usb --set handshake=hardware", true),
        ("--host usb --set handshake=dtr", true),
        ("--host usb", false),
        ("--set handshake=hardware", false),
    ] {
        let run = Folder::new().mocked(&format!("generate --board ulx3s --out . {options}"));
        assert_eq!((run.status, run.err.contains("no handshake lines")), (0, warns), "{options}");
    }
}

#[test]
fn a_file_in_the_folders_place_is_named() {
    let folder = Folder::new();
    folder.write("taken", "");
    folder.dotclock("generate --out taken").fails(1, "cannot make the folder taken");
}

fn with_edited_pins(folder: &Folder, old: &str, new: &str) -> crate::support::Run {
    let pins = Board::find("icebreaker").unwrap().constraints;
    assert!(pins.contains(old));
    folder.write("mine.pcf", pins.replace(old, new));
    folder.mocked("generate --board icebreaker --video native --constraints mine.pcf --out out")
}

#[test]
fn a_pin_can_be_moved_and_inverted_in_a_copy_of_the_constraints() {
    let folder = Folder::new();
    with_edited_pins(&folder, "set_io half 2", "set_io half_n 18").succeeds();
    assert_has(&folder.text("out/board.v"), &["assign half_n = ~core_half"]);
    assert_has(&folder.text("out/board.pcf"), &["half_n 18"]);
}

#[test]
fn mistakes_in_the_constraints_are_named() {
    let folder = Folder::new();
    for (old, new, message) in [
        ("set_io txd 19", "", "mine.pcf: txd is unconstrained"),
        ("set_io txd 19", "set_io txd 21", "rxd and txd are both on pin 21"),
        ("set_io txd 19", "set_io txd 19\nset_io txd 18", "txd has 2 pins and takes 1"),
        ("set_io txd 19", "set_io txd", "does not give one port one pin"),
        ("set_io beeper", "set_io bleeper)", "no port \"bleeper)\""),
        ("set_io beeper", "set_io red[0]", "a native build has no port \"red[0]\""),
        ("held_high[1]", "held_high[99999999999]", "held_high[1] is unconstrained"),
        ("builds: vga", "builds: cga", "\"cga\" is no kind of build"),
    ] {
        with_edited_pins(&folder, old, new).fails(1, message);
    }
}

#[test]
fn a_constraint_file_may_be_saved_in_any_usual_way_but_must_end() {
    let folder = Folder::new();
    let generate = |file: &str| {
        folder.dotclock(&format!("generate --board icebreaker --constraints {file} --out ."))
    };
    // With no comment at its start, a byte-order mark would hide the first pin.
    let plain = include_str!("../../constraints/icebreaker.pcf");
    let plain = &plain[plain.find("set_io").unwrap()..];
    let pins = |saved: Vec<u8>| {
        folder.write("mine.pcf", saved);
        generate("mine.pcf").succeeds();
        folder.text("board.pcf")
    };
    let (wanted, marked) =
        (pins(plain.into()), format!("\u{feff}{}", plain.replace('\n', " \r\n")));
    assert_eq!(pins(marked.encode_utf16().flat_map(u16::to_le_bytes).collect()), wanted);
    assert_eq!(pins(marked.into()), wanted);
    generate("/dev/zero").fails(1, "over the limit of 1 MiB");
}

#[test]
fn the_verilog_avoids_what_the_vendors_synthesizers_refuse() {
    let folder = Folder::new();
    folder.dotclock("generate --board ulx3s --out .").succeeds();
    // Gowin's gives up on a loop after 2,000 turns, and Quartus after 5,000.
    let verilog = folder.text("dotclock.v");
    let turns = |header: &str| {
        let bound = |part: &str| part.rsplit(' ').next().unwrap().parse::<u32>().unwrap();
        let parts: Vec<_> = header.splitn(3, ';').collect();
        bound(parts[1]) - bound(parts[0])
    };
    assert!(verilog.split("for (").skip(1).map(turns).max().unwrap() < 2000);
    // Diamond needs a net there.
    assert!(folder.text("primitives.v").contains(".USRMCLKTS(released)"));
    assert!(folder.text("board.v").contains(".released(reset)"));
}

#[test]
fn a_usb_keyboard_takes_the_ps2_keyboards_pins_and_their_pull_ups_go() {
    let folder = Folder::new();
    folder.dotclock("generate --board ulx3s --out ps2").succeeds();
    assert!(!folder.text("ps2/dotclock.v").contains("usb_dp_in"));
    folder.dotclock("generate --board ulx3s --keyboard usb --out usb").succeeds();
    let pins = folder.text("usb/board.lpf");
    assert_has(&pins, &["\"keyboard_dp\" SITE \"D15\"", "\"held_low[0]\" SITE \"B12\""]);
    assert!(!pins.contains("ps2_clock") && !pins.contains("held_high[2]"));
    assert_has(&folder.text("usb/board.v"), &["assign held_low = 0"]);
    // The shortest period of its sample clock is six of 325 MHz.
    assert_has(&pins, &["\"usb_sample_clock\" 54.166667 MHZ"]);
}

#[test]
fn pins_that_do_not_suit_a_usb_keyboard_are_named() {
    let folder = Folder::new();
    let pins = Board::find("icebreaker").unwrap().constraints;
    for (old, new, message) in [
        ("builds: ps2-keyboard", "builds: all", "ps2_data is only for --keyboard ps2"),
        ("set_io keyboard_dm 26", "", "keyboard_dm is unconstrained"),
        ("set_io usb_oscillator 35", "", "usb_oscillator is unconstrained"),
    ] {
        folder.write("mine.pcf", pins.replace(old, new));
        let options = "--video native --external-oscillator --keyboard usb --constraints mine.pcf";
        folder
            .dotclock(&format!("generate --board icebreaker {options} --out out"))
            .fails(1, message);
    }
}
