//! The files that go into a synthesis flow or a simulator.

use std::fs;
use std::path::Path;

use dotclock_font::Font;
use dotclock_hdl::memory::image;
use dotclock_hdl::{Design, Video};
use dotclock_image::{Contents, Factory};
use dotclock_map::DOT_CLOCK_HZ;
use dotclock_map::font::SECOND_SCANS;
use dotclock_map::memory::{FLASH_PROGRAM, FLASH_SECTOR_BYTES, PROGRAM_BYTES};

use crate::top::{self, TOP};
use crate::{Error, Keyboard, NETLIST, Target, Tool};

/// Where the settings lie in the flash chip of someone who uses the bare core.
const CORE_SETTINGS_ADDRESS: u32 = 0x3f_0000;
/// The firmware image, as it goes into a board's flash chip.
pub(crate) const PROGRAM: &str = "program.bin";
const SCRIPT: &str = "build.sh";

/// What may be chosen for the vendor-neutral core.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Core {
    /// The raster.
    pub video: Video,
    /// The families of terminal types that it holds beside the factory type's.
    pub families: Vec<&'static dotclock_image::Family>,
    /// It has Setup's full pages.
    pub setup_pages: bool,
    /// What the character memory holds.
    pub font: Font,
    /// With USB, it has a USB host and its pins as well.
    pub keyboard: Keyboard,
}

impl Core {
    /// With every terminal type, and the classic font.
    pub fn new(video: Video) -> Self {
        Self {
            video,
            families: Contents::default().families,
            setup_pages: true,
            font: Font::classic(),
            keyboard: Keyboard::Ps2,
        }
    }
}

/// Files by name, all for one folder.
pub struct Sources {
    pub(crate) files: Vec<(String, Vec<u8>)>,
}

impl Sources {
    /// The vendor-neutral core, with its firmware preloaded. `defaults` is a settings record.
    pub fn core(video: Video, defaults: &[u8]) -> Result<Self, Error> {
        Self::of_core(&Core::new(video), defaults)
    }

    /// The same, with every choice made.
    pub fn of_core(core: &Core, defaults: &[u8]) -> Result<Self, Error> {
        let factory =
            Factory { clock_hz: DOT_CLOCK_HZ, settings_address: CORE_SETTINGS_ADDRESS, defaults };
        let mut contents = Contents::default();
        contents.families.clone_from(&core.families);
        contents.setup_pages = core.setup_pages;
        let program = dotclock_image::image(&factory, &contents)?;
        let mut design = Design::new(core.video);
        design.image_bytes = Some(program.len() as u32);
        Self::terminal(design, core.keyboard, &program, &core.font)
    }

    /// All that a board's bitstream is made from, and a script that makes it.
    pub fn board(target: &Target, defaults: &[u8]) -> Result<Self, Error> {
        let (family, variant) = (target.board.family, target.variant);
        let settings_address = target.board.settings_address;
        let factory = Factory { clock_hz: variant.cpu_hz(), settings_address, defaults };
        factory.check_speed().map_err(|too_fast| Error::Choice(too_fast.to_string()))?;
        let mut contents = Contents::default();
        contents.flash_address = target.board.program_address();
        let font = target.font.image();
        let halves = font.chunks(SECOND_SCANS);
        if family.boots_from_flash {
            let length = if target.font.is_tall() { font.len() } else { SECOND_SCANS };
            contents.font = font[..length].to_vec();
        }
        let program = dotclock_image::image(&factory, &contents)?;
        let mut design = Design::new(variant.picture.video());
        design.image_bytes = None;
        // The resident code and the factory type's family come first, and so are preloaded.
        let mut preloaded = program.clone();
        preloaded.resize(PROGRAM_BYTES as usize, 0);
        let mut sources = Self::terminal(design, target.keyboard, &preloaded, &target.font)?;
        if family.boots_from_flash {
            let in_flash = [image::PROGRAM_EVEN, image::PROGRAM_ODD, image::CHARACTER_ROM];
            sources.files.retain(|(name, _)| !in_flash.contains(&name.as_str()));
        }
        if let Some(characters) = own_characters(target) {
            sources.add("characters.v", characters);
            for (name, half) in ["first_scans.hex", "second_scans.hex"].into_iter().zip(halves) {
                sources
                    .add(name, half.iter().map(|dots| format!("{dots:02x}\n")).collect::<String>());
            }
        }
        sources.add(PROGRAM, program);
        sources.add("board.v", top::write(target));
        sources.add("primitives.v", family.primitives);
        if let Some(remap) = family.remap {
            sources.add("remap.v", remap);
        }
        for (name, text) in family.syntax.files(&target.constraints, &target.plan) {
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

    fn terminal(
        design: Design,
        keyboard: Keyboard,
        program: &[u8],
        font: &Font,
    ) -> Result<Self, Error> {
        let video = design.video;
        if font.is_tall() && video == Video::Native {
            return Err(Error::Choice("a tall font needs --video vga or dvi".to_owned()));
        }
        let mut sources = Self { files: Vec::new() };
        let mut verilog = dotclock_hdl::verilog_of(design);
        if keyboard == Keyboard::Usb {
            verilog = dotclock_hdl::usb::added_to(&verilog);
        }
        sources.add("dotclock.v", verilog);
        for (name, text) in dotclock_hdl::memory_images(program, &dotclock_image::boot_rom()) {
            let is_font = name == image::CHARACTER_ROM;
            sources.add(name, if is_font { dotclock_hdl::font_file(font, video) } else { text });
        }
        Ok(sources)
    }

    fn add(&mut self, name: &str, contents: impl Into<Vec<u8>>) {
        self.files.push((name.to_owned(), contents.into()));
    }
}

/// The family's own Verilog for the character memory, if this build needs it.
fn own_characters(target: &Target) -> Option<&'static str> {
    target.board.family.characters.filter(|_| target.variant.picture.video() == Video::Vga)
}

fn synthesis_script(target: &Target) -> String {
    let family = target.board.family;
    let define = if family.boots_from_flash { " -DDOTCLOCK_SPRAM" } else { "" };
    let remap = family.remap.map_or("", |_| "techmap -map remap.v\nwrite_json netlist.json\n");
    let characters =
        own_characters(target).map_or("", |_| "read_verilog -overwrite characters.v\n");
    let in_luts = |module| format!("setattr -set ram_style \"distributed\" {module}/m:*\n");
    let lut_ram: String = family.lut_ram.iter().map(in_luts).collect();
    format!(
        "read_verilog{define} dotclock.v primitives.v board.v\n{characters}{lut_ram}{} -top {TOP} -json netlist.json\n{remap}splitnets\nopt_clean -purge\nwrite_verilog -noattr {NETLIST}\n",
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
    } else {
        let address = target.board.program_address();
        script += &format!(
            "# For the other terminal types, also write {PROGRAM} to the flash chip at {address:#x}.\n"
        );
    }
    script
}
