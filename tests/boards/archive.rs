//! A build packed by `scripts/package-bitstream`, and written from that archive.

use dotclock_test_support::succeed;

use crate::flash::{with_a_build, with_an_ecp5_build};
use crate::support::Folder;

/// The archive's name in the folder, without its ending.
fn pack(folder: &Folder, board: &str) -> String {
    let mut script =
        folder.program(concat!(env!("CARGO_MANIFEST_DIR"), "/scripts/package-bitstream"));
    let path = format!("{}:{}", folder.path("mocks").display(), std::env::var("PATH").unwrap());
    script.env("DOTCLOCK", env!("CARGO_BIN_EXE_dotclock")).env("PATH", path);
    script.env("DOTCLOCK_CACHE", folder.path("cache")).env("CALLS", folder.path("calls"));
    let printed = String::from_utf8(succeed(script.args([".", "--board", board])).stdout).unwrap();
    folder.calls();
    printed.rsplit('/').next().unwrap().strip_suffix(".tar.gz\n").unwrap().to_owned()
}

fn shell(folder: &Folder, line: &str) {
    succeed(folder.program("sh").args(["-ec", line]));
}

#[test]
fn an_archive_has_its_report_checksums_and_wiring_and_writes_what_the_build_would() {
    for (folder, board, build, files) in [
        (with_a_build(), "icebreaker", "up5k-vga-rs232", &["dotclock.bin"][..]),
        (with_an_ecp5_build(), "ulx3s", "12f-vga-rs232", &["program.bin", "dotclock.bit"]),
    ] {
        let name = pack(&folder, board);
        assert_eq!(name, format!("dotclock-{}-{board}-{build}", env!("CARGO_PKG_VERSION")));
        folder.mock("openFPGALoader", "");
        folder.mocked(&format!("flash --board {board} --from {name}.tar.gz")).succeeds();
        let calls = folder.calls();
        assert_eq!(calls.len(), files.len());

        shell(&folder, &format!("tar -xf {name}.tar.gz; cd {name}; sha256sum --check SHA256SUMS"));
        let text = |file: &str| folder.text(&format!("{name}/{file}"));
        assert!(text(&format!("{board}.md")).contains("`ps2_clock`"));
        assert_eq!(text("report.json"), folder.text("out/report.json"));
        for (call, file) in calls.iter().zip(files) {
            let (options, path) = call.rsplit_once(' ').unwrap();
            assert!(folder.read(path) == folder.read(&format!("out/{file}")), "{call}");
            assert!(text("README.md").contains(&format!("{options} {file}")), "{call}");
            assert!(text("SHA256SUMS").contains(file));
        }
    }
}

#[test]
fn an_archive_that_a_browser_has_decompressed_is_as_good() {
    let folder = with_a_build();
    shell(&folder, "tar -cf a.tar out");
    folder.mocked("flash --board icebreaker --from a.tar --dry-run").succeeds();
}

#[test]
fn a_wrong_or_damaged_archive_is_named_and_never_reaches_the_loader() {
    let folder = with_an_ecp5_build();
    for (making, problem) in [
        ("tar -cz out | head -c 9000 >a", "neither a folder nor a whole .tar.gz archive"),
        ("cp out/program.bin a", "neither a folder nor a whole .tar.gz archive"),
        (": >a", "it has no report.json"),
        ("tar -czf a --exclude program.bin out", "it has no program.bin"),
        ("cp -r out two; tar -czf a out two", "it has more than one"),
        ("echo >>two/dotclock.bit; tar -czf a two", "dotclock.bit has changed"),
        ("head -c 40M /dev/zero | gzip -1 >a", "over the limit of 32 MiB"),
        ("ln -sf /dev/zero a", "over the limit of 32 MiB"),
    ] {
        shell(&folder, making);
        let run = folder.mocked("flash --board ulx3s --from a").fails(1, problem);
        assert!(run.err.contains("a is not a build to write"), "{}", run.err);
    }
    shell(&folder, "tar -czf b out");
    folder.mocked("flash --board icebreaker --from b").fails(1, "it is for \"ulx3s\"");
    assert!(folder.calls().is_empty());
}
