//! Links the firmware: once without any family, and then once with each, and with Setup's pages.
//!
//! The first link shows which sections the resident code reaches. The others put just those first,
//! so the resident code comes out the same each time, and after it all else that one family's entry
//! reaches. Nothing has to be marked in the source, and no family can pay for another.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use dotclock_map::image::PAGE_BYTES;
use dotclock_map::memory::{BOOT_ROM, BOOT_ROM_BYTES, DATA, DATA_BYTES, PROGRAM_BYTES};

use crate::toolchain::Toolchain;

/// A family's entry has this in its symbol, before the family's name.
pub const ENTRY_PREFIX: &str = "family_";

/// The script's names for the resident sections, and what the sections' own names start with.
const KINDS: [(&str, &[&str]); 3] = [
    ("$RESIDENT_TEXT", &[".text"]),
    ("$RESIDENT_RODATA", &[".rodata", ".srodata"]),
    ("$RESIDENT_BSS", &[".bss", ".sbss"]),
];

pub struct Linker<'a> {
    toolchain: &'a Toolchain,
    library: &'a Path,
    out: &'a Path,
    resident: Vec<String>,
}

impl<'a> Linker<'a> {
    /// Makes the first link. All files go into `out`.
    pub fn new(toolchain: &'a Toolchain, library: &'a Path, out: &'a Path) -> Result<Self> {
        let mut linker = Self { toolchain, library, out, resident: Vec::new() };
        linker.run("resident", &["-Map=resident.map"])?;
        // The map has a line for each section that was kept, which ends in `file:(section)`.
        let map = fs::read_to_string(out.join("resident.map"))?;
        let sections = map.lines().filter_map(|line| line.rsplit_once(":(")?.1.strip_suffix(')'));
        linker.resident = sections.map(String::from).collect();
        Ok(linker)
    }

    /// Writes `NAME.elf`, the whole program with what `entry` reaches in its window, and gives its
    /// bytes.
    pub fn link(&self, name: &str, entry: &str) -> Result<Vec<u8>> {
        self.run(name, &[&format!("--undefined={entry}")])
    }

    fn run(&self, name: &str, arguments: &[&str]) -> Result<Vec<u8>> {
        let (script, elf) = (format!("{name}.ld"), format!("{name}.elf"));
        fs::write(self.out.join(&script), self.script())?;
        let mut linker = self.toolchain.linker()?;
        // -O0 keeps it from merging equal constants, of which each link would keep others. The boot
        // ROM and data memory share their addresses on purpose.
        linker.args(["--gc-sections", "-O0", "--no-check-sections", "-T", &script, "-o", &elf]);
        let output = linker.args(arguments).arg(self.library).current_dir(self.out).output();
        let output = output.context("cannot start the linker for the firmware")?;
        let said = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "the firmware did not link, with {name}:\n{said}");
        Ok(fs::read(self.out.join(elf))?)
    }

    fn script(&self) -> String {
        let sizes = [
            ("$PROGRAM_BYTES", PROGRAM_BYTES),
            ("$DATA_START", DATA),
            ("$DATA_BYTES", DATA_BYTES),
            ("$BOOT_ROM_START", BOOT_ROM),
            ("$BOOT_ROM_BYTES", BOOT_ROM_BYTES),
            ("$PAGE_BYTES", PAGE_BYTES),
        ];
        let lists = KINDS.map(|(name, prefixes)| {
            let is_of_kind = |section: &&String| prefixes.iter().any(|at| section.starts_with(at));
            let sections = self.resident.iter().filter(is_of_kind);
            // A list may not be empty.
            (name, sections.fold(".nothing".to_owned(), |list, one| format!("{list}\n\"{one}\"")))
        });
        let fillings = sizes.map(|(name, size)| (name, size.to_string())).into_iter().chain(lists);
        let template = include_str!("sections.ld").to_owned();
        fillings.fold(template, |script, (name, text)| script.replace(name, &text))
    }
}
