//! Installed away from the checkout, each way, the program works in an empty folder.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use dotclock_test_support::succeed;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Without the settings of the cargo that runs this test.
fn plain(program: &str) -> Command {
    let mut command = Command::new(program);
    for (name, _) in
        std::env::vars().filter(|(name, _)| name.starts_with("CARGO_") && name != "CARGO_HOME")
    {
        command.env_remove(name);
    }
    command
}

fn works(program: &Path) {
    let folder = tempfile::tempdir().unwrap();
    let run = |arguments: &str| {
        let mut command = Command::new(program);
        command.env("XDG_CONFIG_HOME", folder.path()).current_dir(&folder);
        let output = succeed(command.args(arguments.split(' ')));
        String::from_utf8(output.stdout).unwrap()
    };
    fs::write(folder.path().join("input"), "installed").unwrap();
    assert!(run("demo").contains("60.000 Hz"));
    assert!(run("sim input").starts_with("installed\n"));
    fs::write(folder.path().join("steps"), "keys \"typed<Enter>\"\nwait \"TYPED\" 60s\n").unwrap();
    assert!(run("sim --terminal vt102 --script steps -- tr a-z A-Z").starts_with("typed\nTYPED\n"));
    run("generate --out core");
    run("build --board icebreaker --out board");
    for made in ["demo.png", "core/dotclock.v", "board/report.json"] {
        assert!(folder.path().join(made).is_file(), "{made}");
    }
}

#[test]
fn from_the_deb_and_from_the_archive() {
    let folder = tempfile::tempdir().unwrap();
    let output = succeed(plain(&format!("{ROOT}/scripts/package")).arg(folder.path()));
    let files: Vec<PathBuf> =
        String::from_utf8(output.stdout).unwrap().lines().map(PathBuf::from).collect();
    let (deb, archive) = (folder.path().join("deb"), folder.path().join("archive"));

    succeed(Command::new("dpkg-deb").arg("--extract").args([&files[0], &deb]));
    assert!(deb.join("usr/share/man/man1/dotclock-sim.1.gz").is_file());
    works(&deb.join("usr/bin/dotclock"));

    fs::create_dir(&archive).unwrap();
    succeed(
        Command::new("tar")
            .args(["--strip-components=1", "-xf"])
            .arg(&files[1])
            .current_dir(&archive),
    );
    let program = archive.join("bin/dotclock");
    works(&program);

    let mut package = plain(&format!("{ROOT}/scripts/package-bitstream"));
    package.env("DOTCLOCK", &program).arg(folder.path()).args(["--board", "icebreaker"]);
    let bitstream = String::from_utf8(succeed(&mut package).stdout).unwrap();
    let flash = ["flash", "--board", "icebreaker", "--dry-run", "--from", bitstream.trim_end()];
    assert!(succeed(Command::new(program).args(flash)).stdout.ends_with(b"/dotclock.bin\n"));
}

#[test]
fn by_cargo_install_from_git() {
    let folder = tempfile::tempdir().unwrap();
    let mut install = plain("cargo");
    install
        .args(["install", "--locked", "--git", &format!("file://{ROOT}"), "--root"])
        .arg(folder.path());
    succeed(install.current_dir(&folder));
    works(&folder.path().join("bin/dotclock"));
}
