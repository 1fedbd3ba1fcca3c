//! `--font`, `dotclock font`, and the colours in the JSON.

use crate::Folder;

const CONSOLE_FONT: &str = "/usr/share/consolefonts/Uni2-VGA16.psf.gz";

/// The eight dots of each scan line of a PNG's first cell.
fn first_cell(png: &[u8], lines: u32) -> Vec<u8> {
    let picture = image::load_from_memory(png).unwrap().to_rgb8();
    let is_lit = |x, y| u8::from(picture.get_pixel(x, y).0 != [0; 3]);
    (0..lines).map(|y| (0..8).fold(0, |dots, x| dots << 1 | is_lit(x, y))).collect()
}

#[test]
fn the_json_has_each_cells_colours() {
    let run = Folder::new().run("sim --terminal vt102 --set color=on --json - -", "\x1b[7;91;44ma");
    let result: serde_json::Value = serde_json::from_str(&run.ok().out).unwrap();
    for (key, first) in [("foreground", 9), ("background", 4)] {
        let mut wanted = vec![vec![-1; 80]; 25];
        wanted[0][0] = first;
        assert_eq!(result[key], serde_json::json!(wanted));
    }
}

#[test]
fn the_dump_of_a_rom_gives_its_very_letters_on_the_native_raster_and_in_the_core() {
    let folder = Folder::new();
    let rom: Vec<u8> = (0..2048_u32).map(|at| (at * 7 + at / 16) as u8).collect();
    folder.write("rom.bin", &rom);
    let letter = &rom[16 * usize::from(b'R')..][..10];
    folder.run("sim --font rom.bin --font-layout h19 --png out.png -", "R").ok();
    assert_eq!(first_cell(&folder.read("out.png"), 10), letter);

    folder.run("generate --font rom.bin --font-layout h19 --out core", "").ok();
    let text = String::from_utf8(folder.read("core/character_rom.hex")).unwrap();
    let lines = text.lines().skip(b'R'.into()).step_by(512).take(10);
    assert_eq!(lines.map(|line| u8::from_str_radix(line, 16).unwrap()).collect::<Vec<_>>(), letter);
}

#[test]
fn a_console_font_is_centred_in_the_tall_cell() {
    let folder = Folder::new();
    folder.run(&format!("sim --video vga --font {CONSOLE_FONT} --png out.png -"), "H").ok();
    let mut wanted = vec![0; 19];
    wanted[3..13].fill(0xc6);
    wanted[7] = 0xfe;
    assert_eq!(first_cell(&folder.read("out.png"), 19), wanted);
}

#[test]
fn each_font_has_a_specimen_sheet_of_its_own() {
    let folder = Folder::new();
    let [classic, tall, console] = ["classic", "TALL", CONSOLE_FONT].map(|font| {
        folder.run(&format!("font --font {font}"), "").ok();
        image::load_from_memory(&folder.read("font.png")).unwrap().to_rgb8()
    });
    assert_eq!(tall.dimensions(), (640, 480));
    assert!(classic != tall && tall != console);
}

#[test]
fn a_font_that_cannot_be_used_is_refused_with_the_reason() {
    let folder = Folder::new();
    folder.write("notes.txt", "no font");
    for (arguments, status, reason) in [
        ("sim --font tall -", 2, "--video vga"),
        ("generate --out x --font tall", 2, "--video vga"),
        ("build --board ulx3s --video native --out x --font tall", 2, "--video vga"),
        ("flash --board ulx3s --from x --font tall", 2, "--font"),
        ("font --font tall --font-layout h19", 2, "describes a file"),
        ("font --font notes.txt --font-layout 8by8", 2, "not understood"),
        ("demo --font notes.txt", 1, "not a font"),
        ("font --font missing", 1, "classic, tall or a file"),
        (&format!("sim --font {CONSOLE_FONT} -"), 1, "16 scan lines"),
        ("font --font /usr/share/consolefonts/Uni2-Terminus32x16.psf.gz", 1, "16x32"),
    ] {
        let run = folder.run(arguments, "");
        assert!(run.status == status && run.err.contains(reason), "{arguments}: {}", run.err);
    }
}
