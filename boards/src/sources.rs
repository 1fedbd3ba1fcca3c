//! The files that go into a synthesis flow or a simulator.

use std::fs;
use std::path::Path;

use dotclock_hdl::memory::image;
use dotclock_hdl::{Design, Video};
use dotclock_image::Factory;
use dotclock_map::DOT_CLOCK_HZ;
use dotclock_map::memory::{FLASH_PROGRAM, FLASH_SECTOR_BYTES};

use crate::top::{self, TOP};
use crate::{Error, NETLIST, Target, Tool};

/// Where the settings lie in the flash chip of someone who uses the bare core.
const CORE_SETTINGS_ADDRESS: u32 = 0x3f_0000;
/// The program, on a board that fetches it from flash.
pub(crate) const PROGRAM: &str = "program.bin";
const SCRIPT: &str = "build.sh";

/// Files by name, all for one folder.
pub struct Sources {
    pub(crate) files: Vec<(String, Vec<u8>)>,
}

impl Sources {
    /// The vendor-neutral core, with its firmware preloaded. `defaults` is a settings record.
    pub fn core(video: Video, defaults: &[u8]) -> Result<Self, Error> {
        let factory =
            Factory { clock_hz: DOT_CLOCK_HZ, settings_address: CORE_SETTINGS_ADDRESS, defaults };
        Ok(Self::terminal(video, &dotclock_image::program(&factory)?))
    }

    /// All that a board's bitstream is made from, and a script that makes it.
    pub fn board(target: &Target, defaults: &[u8]) -> Result<Self, Error> {
        let (family, variant) = (target.board.family, target.variant);
        let settings_address = target.board.settings_address;
        let program = dotclock_image::program(&Factory {
            clock_hz: variant.cpu_hz(),
            settings_address,
            defaults,
        })?;
        let mut sources = Self::terminal(variant.picture.video(), &program);
        if family.boots_from_flash {
            sources
                .files
                .retain(|(name, _)| name != image::PROGRAM_EVEN && name != image::PROGRAM_ODD);
            sources.add(PROGRAM, program);
        }
        sources.add("board.v", top::write(target));
        sources.add("primitives.v", family.primitives);
        if let Some(remap) = family.remap {
            sources.add("remap.v", remap);
        }
        for (name, text) in family.syntax.files(&target.constraints, &variant.clocks()) {
            sources.add(&name, text);
        }
        sources.add("synthesis.ys", synthesis_script(target));
        sources.add(SCRIPT, shell_script(target));
        Ok(sources)
    }

    /// The files' names.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.files.iter().map(|(name, _)| name.as_str())
    }

    /// Writes them all, and makes `folder` if it is missing.
    pub fn write(&self, folder: &Path) -> Result<(), Error> {
        fs::create_dir_all(folder).map_err(Error::file("make the folder", folder))?;
        self.files.iter().try_for_each(|(name, bytes)| {
            let path = folder.join(name);
            fs::write(&path, bytes).map_err(Error::file("write", &path))
        })
    }

    pub(crate) fn get(&self, name: &str) -> Option<&[u8]> {
        self.files.iter().find(|(each, _)| each == name).map(|(_, bytes)| bytes.as_slice())
    }

    fn terminal(video: Video, program: &[u8]) -> Self {
        let mut design = Design::new(video);
        design.image_bytes = None;
        let mut sources = Self { files: Vec::new() };
        sources.add("dotclock.v", dotclock_hdl::verilog_of(design));
        for (name, text) in dotclock_hdl::memory_images(program, &dotclock_image::boot_rom()) {
            sources.add(name, text);
        }
        sources
    }

    fn add(&mut self, name: &str, contents: impl Into<Vec<u8>>) {
        self.files.push((name.to_owned(), contents.into()));
    }
}

fn synthesis_script(target: &Target) -> String {
    let family = target.board.family;
    let define = if family.boots_from_flash { " -DDOTCLOCK_SPRAM" } else { "" };
    let remap = family.remap.map_or("", |_| "techmap -map remap.v\nwrite_json netlist.json\n");
    format!(
        "read_verilog{define} dotclock.v primitives.v board.v\n{} -top {TOP} -json netlist.json\n{remap}splitnets\nopt_clean -purge\nwrite_verilog -noattr {NETLIST}\n",
        family.synthesis
    )
}

fn shell_script(target: &Target) -> String {
    let family = target.board.family;
    let mut script = "#!/bin/sh\n# Makes the bitstream from the files in this folder, with Yosys and nextpnr on PATH.\nset -e\ncd \"$(dirname \"$0\")\"\n".to_owned();
    for tool in Tool::ALL {
        let seed = if tool == Tool::Placer { " --seed \"${SEED:-1}\"" } else { "" };
        script +=
            &format!("{} {}{seed}\n", tool.native_name(family), tool.arguments(target).join(" "));
    }
    if family.boots_from_flash {
        let (bitstream, sectors) = (family.bitstream, FLASH_PROGRAM / FLASH_SECTOR_BYTES);
        script +=
            &format!("# The boot ROM fetches the program from {FLASH_PROGRAM:#x} in flash.\n");
        script +=
            &format!("dd if={PROGRAM} of={bitstream} bs={FLASH_SECTOR_BYTES} seek={sectors}\n");
    }
    script
}
