use std::fs::{self, File};
use std::io::Write;
use std::process::Command;

use dotclock_test_support::succeed;

use crate::{Folder, Run, run};

#[test]
fn wrong_usage_exits_2_and_suggests_the_way_out() {
    run("sim --set warp=on", "").fails(2, r#"did you mean "wrap""#);
    run("sim --set wrap=maybe", "").fails(2, "off|on");
    run("sim --set wrap", "").fails(2, "KEY=VALUE");
    run("sim --terminal vt100", "").fails(2, r#"did you mean "vt102""#);
    run("sim --baud 9601", "").fails(2, "9600");
    run("sim --keys <Entr>", "").fails(2, r#"did you mean "Enter""#);
    run("sim --keys a<b", "").fails(2, "<lt>");
    run("sim --keys ☃", "").fails(2, "no key");
    run("timming", "").fails(2, "timing");
    for command in [
        "generate --out out",
        "build --board icebreaker --out out",
        "flash --board icebreaker",
        "trace --out out",
        "run",
    ] {
        run(&format!("{command} --baud 7"), "").fails(2, "baud takes");
        run(&format!("{command} --set flavour=red"), "").fails(2, "no setting");
    }
}

#[test]
fn a_file_that_cannot_be_read_is_named() {
    run("sim missing.bin", "").fails(1, "cannot read missing.bin");
    run("sim .", "").fails(1, "cannot read .");
    run("sim --flash .", "").fails(1, "cannot read .");
    run("trace --out out missing.bin", "").fails(1, "missing.bin");
}

#[test]
fn a_file_that_cannot_be_written_is_named() {
    for option in ["--png", "--json", "--flash", "--frames"] {
        run(&format!("sim --engine model {option} no/such.png"), "")
            .fails(1, "cannot write no/such.png");
    }
    for command in ["generate", "trace", "man", "build --board icebreaker"] {
        run(&format!("{command} --out /dev/null/out"), "").fails(1, "/dev/null/out");
    }
}

#[test]
fn a_full_disk_is_named() {
    for command in
        ["sim --engine model --png", "sim --engine model --json", "demo --png", "timing --json"]
    {
        run(&format!("{command} /dev/full"), "").fails(1, "No space left");
    }
}

#[test]
fn standard_output_may_be_closed_or_full() {
    for command in [
        "sim --engine model /dev/null",
        "settings",
        "terminals",
        "boards",
        "terminfo",
        "doctor",
        "man",
        "completions zsh",
    ] {
        let folder = Folder::new();
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        Run::from(folder.command(command).stdout(writer).output().unwrap())
            .fails(1, "standard output");
        let full = File::options().write(true).open("/dev/full").unwrap();
        Run::from(folder.command(command).stdout(full).output().unwrap()).fails(1, "No space left");
    }
}

#[test]
fn ctrl_c_ends_a_run_with_a_message_and_leaves_the_saved_settings() {
    let folder = Folder::new();
    folder.run("sim --engine model --flash f --keys <Setup>d3<Shift-Setup>", "").ok();
    let saved = folder.read("f");
    let mut child = folder.command("sim --flash f").spawn().unwrap();
    // More than a pipe holds, so the command is at work when this returns.
    let mut input = child.stdin.take().unwrap();
    input.write_all(&[b'x'; 100_000]).unwrap();
    succeed(Command::new("kill").args(["-INT", &child.id().to_string()]));
    Run::from(child.wait_with_output().unwrap()).fails(1, "interrupted");
    assert_eq!(folder.read("f"), saved);
}

#[test]
fn a_save_that_finds_no_room_leaves_the_old_flash_file() {
    let folder = Folder::new();
    folder.run("sim --engine model --flash f", "").ok();
    let script = r#"trap '' XFSZ; ulimit -f 1; exec "$0" sim --engine model --flash f --keys '<Setup>d3<Shift-Setup>' /dev/null"#;
    let output = Command::new("sh")
        .args(["-c", script, env!("CARGO_BIN_EXE_dotclock")])
        .current_dir(folder.path(""))
        .output();
    Run::from(output.unwrap()).fails(1, "cannot write f");
    assert_eq!(folder.read("f"), [0xff; 8192]);
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 1);
}

#[test]
fn a_ruined_flash_file_gives_the_factory_defaults() {
    let folder = Folder::new();
    for ruin in [&b"not a flash image"[..], &[0; 8192], &[0x5a; 20_000]] {
        fs::write(folder.path("f"), ruin).unwrap();
        assert!(folder.run("sim --flash f", "alive").ok().out.starts_with("alive\n"));
        assert_eq!(folder.read("f"), ruin);
    }
}

#[test]
fn a_save_keeps_a_copy_of_a_file_that_is_no_flash_image() {
    let folder = Folder::new();
    fs::write(folder.path("f"), "notes").unwrap();
    fs::write(folder.path("f.old"), "older").unwrap();
    for _ in 0..2 {
        folder.run("sim --engine model --flash f --keys <Setup>d3<Shift-Setup>", "").ok();
    }
    assert_eq!((folder.read("f.old"), folder.read("f.old.old")), ("older".into(), "notes".into()));
    assert_eq!((folder.read("f").len(), folder.path("f.old.old.old").exists()), (8192, false));
}

#[test]
fn a_picture_and_json_cannot_share_standard_output() {
    run("sim --png - --json -", "").fails(2, "only one of --png and --json");
}

#[test]
fn replies_that_a_hostile_input_multiplies_are_capped() {
    run("sim --engine model", "\x1b#".repeat(10_000)).fails(1, "which is the limit");
}

#[test]
fn an_xoff_that_is_never_lifted_is_named() {
    run("sim", "\x13\x1bZ").fails(1, "XOFF");
}
