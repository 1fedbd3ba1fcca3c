//! Finds a Rust toolchain that can compile for RISC-V.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail};

pub const TARGET: &str = "riscv32i-unknown-none-elf";

pub struct Toolchain {
    cargo: OsString,
    rustc: OsString,
    /// It has no compiled `core` for the target, only the source.
    builds_core: bool,
    linker: Option<PathBuf>,
}

impl Toolchain {
    /// The toolchain of this build if it has the target or the library's source, else the system's.
    pub fn find() -> Result<Self> {
        let variable = |name: &str, plain: &str| env::var_os(name).unwrap_or_else(|| plain.into());
        let own = (variable("CARGO", "cargo"), variable("RUSTC", "rustc"));
        let candidates = [own, ("/usr/bin/cargo".into(), "/usr/bin/rustc".into())];
        let host = env::var("HOST").unwrap_or_default();
        // Debian's compiler comes without a linker, so it may have to borrow one.
        let linker = (candidates.iter().map(|(_, rustc)| rustc).chain([&"rustc".into()]))
            .filter_map(rustlib)
            .map(|rustlib| rustlib.join(&host).join("bin/rust-lld"))
            .chain([PathBuf::from("/usr/bin/ld.lld")])
            .find(|path| path.exists());
        for (builds_core, needed) in [(false, TARGET), (true, "src/rust/library/core")] {
            for (cargo, rustc) in &candidates {
                if rustlib(rustc).is_some_and(|rustlib| rustlib.join(needed).exists()) {
                    return Ok(Self {
                        cargo: cargo.clone(),
                        rustc: rustc.clone(),
                        builds_core,
                        linker,
                    });
                }
            }
        }
        bail!(
            "no Rust toolchain here can compile the firmware for RISC-V. Run `rustup target add \
             {TARGET}`, or on Debian install rustc-web, cargo-web and rust-web-src"
        )
    }

    /// `cargo SUBCOMMAND` for the target, free of the settings of the build that runs it.
    pub fn cargo(&self, subcommand: &str, source_root: &Path) -> Command {
        let mut command = Command::new(&self.cargo);
        for (name, _) in env::vars_os() {
            let text = name.to_string_lossy();
            let inherited =
                ["CARGO_PROFILE_", "CARGO_BUILD_", "CARGO_INCREMENTAL", "RUSTC_", "CLIPPY_"];
            if inherited.iter().any(|prefix| text.starts_with(prefix)) {
                command.env_remove(name);
            }
        }
        let flags = [
            "-Ctarget-feature=+c,+relax".to_owned(),
            // The image must not depend on where it was built.
            format!("--remap-path-prefix={}=", source_root.display()),
        ];
        command.args([subcommand, "--release", "--locked", "--target", TARGET]);
        command.env("RUSTC", &self.rustc).env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"));
        if self.builds_core {
            command.env("RUSTC_BOOTSTRAP", "1").arg("-Zbuild-std=core");
        }
        command
    }

    /// LLVM's linker, for ELF.
    pub fn linker(&self) -> Result<Command> {
        let missing = "the firmware needs LLVM's linker, which this Rust lacks: install lld";
        let mut command = Command::new(self.linker.as_ref().context(missing)?);
        // Given only an archive, LLD 14 cannot tell the machine by itself.
        command.args(["-flavor", "gnu", "-m", "elf32lriscv"]);
        Ok(command)
    }
}

fn rustlib(rustc: &OsString) -> Option<PathBuf> {
    let output = Command::new(rustc).args(["--print", "sysroot"]).output().ok()?;
    Some(Path::new(String::from_utf8(output.stdout).ok()?.trim()).join("lib/rustlib"))
}
