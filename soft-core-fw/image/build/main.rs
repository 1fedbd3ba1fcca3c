//! Compiles ../riscv, links it, and cuts out the boot ROM, the resident code, each family and
//! Setup's pages.

mod link;
mod stack;
mod toolchain;

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use dotclock_map::image::{KEEPING_BYTES, MOST_BYTES, directory};
use dotclock_map::memory::PROGRAM_BYTES;
use object::read::archive::ArchiveFile;
use object::{Object, ObjectSection, ObjectSymbol};

use link::{ENTRY_PREFIX, Linker};
use toolchain::{TARGET, Toolchain};

fn main() -> Result<()> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let manifest = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?);
    let firmware = manifest.parent().context("the image crate has left soft-core-fw")?;
    for source in ["map", "terminal/src", "terminal/Cargo.toml", "riscv"] {
        println!("cargo::rerun-if-changed=../{source}");
    }

    let toolchain = Toolchain::find()?;
    let library = compile(&toolchain, firmware, &out.join("target"))?;
    let linker = Linker::new(&toolchain, &library, &out)?;
    let (mut list, mut programs) = (String::new(), Vec::new());
    for name in family_names(&fs::read(&library)?)? {
        let program = Program::of(&linker.link(&name, &format!("{ENTRY_PREFIX}{name}"))?)?;
        fs::write(out.join(format!("{name}.bin")), &program.family)?;
        let Program { static_bytes, deepest_stack, .. } = &program;
        let deepest = deepest_stack.as_ref().map(|(bytes, calls)| (bytes, calls.join("\n")));
        writeln!(list, "family!({name:?}, {static_bytes}, {deepest:?}),")?;
        programs.push(program);
    }

    let mut pages = Program::of(&linker.link("setup_pages", "setup_pages")?)?;
    fs::write(out.join("setup_pages.bin"), &pages.family)?;
    pages.family.extend([0; KEEPING_BYTES as usize]);
    let bytes = pages.resident.len() + pages.family.len();
    ensure!(bytes <= PROGRAM_BYTES as usize, "Setup's pages take {bytes} bytes of program memory");
    programs.push(pages);

    let first = programs.first().context("the firmware has no family of terminal types")?;
    ensure!(
        programs.iter().all(|program| program.resident == first.resident),
        "the resident code differs from one family's link to another's"
    );
    let bytes = programs.iter().fold(first.resident.len(), |sum, one| sum + one.family.len());
    ensure!(
        programs.len() <= directory::MOST_FAMILIES + 1 && bytes <= MOST_BYTES as usize,
        "{} parts and {bytes} bytes are more than an image can hold",
        programs.len()
    );
    fs::write(out.join("resident.bin"), &first.resident)?;
    fs::write(out.join("boot_rom.bin"), &first.boot_rom)?;
    fs::write(out.join("stack_bytes.rs"), first.stack_bytes.to_string())?;
    Ok(fs::write(out.join("families.rs"), format!("&[{list}]"))?)
}

/// Gives the path of the static library.
fn compile(toolchain: &Toolchain, firmware: &Path, target_dir: &Path) -> Result<PathBuf> {
    let mut cargo = toolchain.cargo("build", firmware);
    cargo.current_dir(firmware.join("riscv")).arg("--target-dir").arg(target_dir);
    let output = cargo.output().context("cannot start cargo for the firmware")?;
    let said = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "the firmware did not compile for RISC-V:\n{said}");
    Ok(target_dir.join(TARGET).join("release/libdotclock_riscv.a"))
}

fn family_names(library: &[u8]) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for symbol in ArchiveFile::parse(library)?.symbols()?.into_iter().flatten() {
        let name = String::from_utf8_lossy(symbol?.name());
        names.extend(name.strip_prefix(ENTRY_PREFIX).map(String::from));
    }
    names.sort();
    Ok(names)
}

/// The parts of one link.
struct Program {
    boot_rom: Vec<u8>,
    resident: Vec<u8>,
    family: Vec<u8>,
    static_bytes: u64,
    stack_bytes: u64,
    deepest_stack: Option<(u32, Vec<String>)>,
}

impl Program {
    fn of(elf: &[u8]) -> Result<Self> {
        let file = object::File::parse(elf)?;
        let section =
            |name: &str| file.section_by_name(name).with_context(|| format!("no section {name}"));
        let symbol = |name: &str| {
            let found = file.symbol_by_name(name).with_context(|| format!("no symbol {name}"));
            found.map(|symbol| symbol.address())
        };
        let mut memory = Vec::new();
        for name in [".text", ".rodata", ".family_rodata", ".family_text"] {
            memory.resize(section(name)?.address() as usize, 0);
            memory.extend(section(name)?.data()?);
        }
        let family = memory.split_off(section(".family_rodata")?.address() as usize);
        let stack_bytes = section(".stack")?.size();
        // Another compiler may write code that the analysis cannot follow, which is no fault.
        let unknown = |cause: &_| println!("cargo::warning=the stack's depth is unknown: {cause}");
        let deepest_stack = stack::bound(&file).inspect_err(unknown).ok();
        if let Some((bytes, calls)) = &deepest_stack {
            ensure!(
                u64::from(*bytes) <= stack_bytes,
                "the stack may take {bytes} bytes: {calls:#?}"
            );
        }
        Ok(Self {
            boot_rom: section(".boot_rom")?.data()?.to_vec(),
            resident: memory,
            family,
            static_bytes: symbol("statics_end")? - symbol("bss_start")?,
            stack_bytes,
            deepest_stack,
        })
    }
}
