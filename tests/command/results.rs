use dotclock_test_support::ncurses;
use serde_json::json;

use crate::{Folder, run};

#[test]
fn the_demo_writes_its_picture_and_prints_the_measured_timing() {
    let folder = Folder::new();
    let out = folder.run("demo", "").ok().out;
    assert!(
        ["14.784 MHz", "16,800 Hz", "60.000 Hz"].iter().all(|figure| out.contains(figure)),
        "{out}"
    );
    assert!(folder.read("demo.png").starts_with(b"\x89PNG"));
}

#[test]
fn timing_as_json() {
    let expected = json!({"dot_clock_hz": 14784000, "dots_per_line": 896, "lines_per_frame": 330, "line_hz": 16500.0, "frame_hz": 50.0, "ok": true});
    assert_eq!(run("timing --refresh 50 --json -", "").json(), expected);
}

#[test]
fn timing_exits_1_when_it_is_off_by_one() {
    let result = run("timing --expect-lines 281 --json -", "")
        .fails(1, "lines a frame: 280, and should be 281");
    assert!(result.out.contains(r#""ok":false"#));
}

#[test]
fn the_json_result_has_every_field_on_both_engines() {
    for engine in ["rtl", "model"] {
        let result = run(
            &format!("sim - --engine {engine} --keys x<Enter> --json -"),
            "a\x1bpb\x1bFa\x07\x07\x1bZ",
        )
        .json();
        assert_eq!(result["rows"][0], format!("{:80}", "ab─"));
        assert_eq!(result["rows"].as_array().unwrap().len(), 25);
        assert_eq!(result["attributes"][0].as_array().unwrap()[..4], [0, 1, 1, 0]);
        assert_eq!(result["cursor"], json!({"row": 0, "column": 3}));
        assert_eq!(result["sent"], json!(b"\x1b/Kx\r"));
        assert_eq!(
            [&result["aux"], &result["bells"], &result["lost"]],
            [&json!([]), &json!(2), &json!(0)]
        );
    }
}

#[test]
fn cycles_grow_by_the_time_that_the_bytes_take_on_the_line() {
    let cycles = |bytes: usize| {
        run("sim --baud 9600 --json -", vec![b'x'; bytes]).json()["cycles"].as_i64().unwrap()
    };
    let byte = 10 * 14_784_000 / 9600;
    assert!((cycles(150) - cycles(50) - 100 * byte).abs() < byte);
}

#[test]
fn real_ncurses_under_h19_leaves_the_screen_that_it_believes_it_drew() {
    let drawing = ncurses::draw("h19", None, 3, 120);
    let uses = |command: &[u8]| drawing.bytes.windows(2).any(|pair| pair == command);
    // Scroll down, delete and insert. The stock entry does not know the line commands.
    assert!([b"\x1bI", b"\x1bN", b"\x1b@"].iter().all(|command| uses(*command)));
    let result = run("sim --json -", &drawing.bytes).json();
    assert_eq!(result["rows"].as_array().unwrap()[..24], drawing.rows);
    assert_eq!(result["cursor"], json!({"row": drawing.cursor.0, "column": drawing.cursor.1}));
}

#[test]
fn keys_are_typed_when_the_terminal_stops_taking_input() {
    let input = format!("\x1b[{}end", "line\r\n".repeat(30));
    let blocked = run("sim --baud 921600", &input).fails(1, "hold screen");
    assert!(blocked.out.starts_with("line\n") && !blocked.out.contains("end"));
    assert!(run("sim --baud 921600 --keys <Shift-NoScroll>", &input).ok().out.contains("end"));
}

#[test]
fn lost_bytes_are_counted_and_warned_of() {
    let input = format!("\x1b[{}", "\n".repeat(2000));
    let result =
        run("sim --baud 921600 --set handshake=none --json -", input).fails(1, "bytes were lost");
    assert!(!result.out.contains(r#""lost":0"#));
}

#[test]
fn saved_settings_hold_unless_an_option_overrides_them() {
    let folder = Folder::new();
    let long_line = "x".repeat(81);
    let wraps = |options: &str| {
        folder.run(&format!("sim --flash f --json -{options}"), &long_line).json()["cursor"]["row"]
            == 1
    };
    assert!(wraps(""));
    assert_eq!(folder.read("f"), [0xff; 8192]);
    folder.run("sim --flash f --keys <Setup>d3<Shift-Setup>", "").ok();
    assert_eq!(
        [wraps(""), wraps(" --set wrap=on"), wraps(" --terminal z29a"), wraps("")],
        [false, true, false, false]
    );
}

#[test]
fn the_list_of_terminals_as_json_gives_what_each_takes_of_program_memory() {
    let list: serde_json::Value =
        serde_json::from_str(&run("terminals --json -", "").ok().out).unwrap();
    let bytes = |name: &str| {
        let found = list.as_array().unwrap().iter().find(|each| each["name"] == name).unwrap();
        assert_eq!(found["program_room"], 60 * 1024);
        found["program_bytes"].as_u64().unwrap()
    };
    assert_eq!(bytes("z29"), bytes("vt52"));
    assert!(bytes("regent25") < bytes("adm12") && bytes("adm12") < 60 * 1024);
}

#[test]
fn ansi_input_on_another_type_draws_a_hint_and_line_25_says_why_it_has_stopped() {
    let input = format!("\x1b[32mok\r\n{}", "more\r\n".repeat(40));
    let held = run("sim -", &input);
    assert!(held.status == 1 && held.out.lines().last().unwrap().contains("HOLD SCREEN"));
    assert!(held.err.contains("--terminal vt102"), "{}", held.err);
    let hints = |options: &str, input: &str| {
        run(&format!("sim --engine model {options} -"), input).err.contains("--terminal vt102")
    };
    assert!(hints("--terminal adm12", "\x1b[H\x1b[2J") && hints("--text", "\x1b[1mbold\n"));
    assert!(!hints("--terminal z29a", &input) && !hints("--terminal vt102", &input));
    assert!(!hints("--terminal z29", "\x1b[Hello") && !hints("--terminal z29", "\x1b<\x1b[7m"));
}

#[test]
fn names_and_values_are_taken_in_any_letter_case() {
    let input = format!("\x1b[7m{}\x05", "x".repeat(81));
    let result =
        |options: &str| run(&format!("sim --engine model --json - {options} -"), &input).ok().out;
    let plain = result("--terminal vt102 --set wrap=off --set answerback=A^M --set xon=0x1a");
    assert_eq!(
        result("--terminal VT102 --set Wrap=OFF --set ANSWERBACK=A^m --set XON=0X1A"),
        plain
    );
    assert_ne!(result("--terminal vt102 --set Wrap=ON"), plain);
    run("sim --terminal H19 --engine Model --video VGA -", "").ok();
}

#[test]
fn the_lists_name_everything() {
    let terminals = run("terminals", "").ok().out;
    for name in
        ["z29", "h19", "z29a", "vt52", "adm3a", "hz1500", "esprit", "regent25", "adm12", "vt102"]
    {
        assert!(terminals.contains(name));
    }
    let settings = run("settings", "").ok().out;
    assert!(settings.contains("handshake=none|software|hardware"));
    assert!(settings.contains("\"esc\" for esprit\n    In the Setup of: hz1500, esprit\n"));
    assert!(run("completions bash", "").ok().out.contains("--terminal"));
    assert!(run("man", "").ok().out.contains(".TH dotclock"));
}

#[test]
fn doctor_gives_versions_and_says_what_is_missing() {
    assert!(run("doctor", "").ok().out.contains("verilator: Verilator 5."));
    let bare = Folder::new().command("doctor").env("PATH", "").output().unwrap();
    assert!(crate::Run::from(bare).ok().out.contains("openFPGALoader: not found"));
}
