//! Fonts from files: made here by each format's specification, and Debian's console fonts.

use std::fs;

use dotclock_font::{FileError, Font, Layout};
use dotclock_map::{glyph, upper};

const CONSOLE_FONTS: &str = "/usr/share/consolefonts";
const A: u16 = 0x41;
/// A picture that is the same in no mirror.
const MARK: [u8; 4] = [0x80, 0xc0, 0xa0, 0x18];

fn read(bytes: &[u8], has_tall_cell: bool) -> Result<Font, FileError> {
    Font::read("own.txt", bytes, None, has_tall_cell)
}

fn dump(bytes: &[u8], layout: &str) -> Result<Font, FileError> {
    Font::read("rom.bin", bytes, Some(&layout.parse::<Layout>()?), true)
}

fn placed(picture: &[u8], above: usize, height: usize) -> Vec<u8> {
    let mut lines = [&vec![0; above], picture].concat();
    lines.resize(height, 0);
    lines
}

fn psf2(width: u32, height: u32, glyphs: &[u8], table: &[u8]) -> Vec<u8> {
    let each = width.div_ceil(8) * height;
    let count = glyphs.len() as u32 / each;
    let header = [0x864a_b572, 0, 32, u32::from(!table.is_empty()), count, each, height, width];
    [header.map(u32::to_le_bytes).as_flattened(), glyphs, table].concat()
}

fn bdf(set: &str, code: u32) -> String {
    let (registry, encoding) = set.split_once('-').unwrap();
    format!(
        "STARTFONT 2.1\r\nCOMMENT mine\nFONT mine\nSIZE 8 75 75\nFONTBOUNDINGBOX 8 8 0 -2\n\
         STARTPROPERTIES 2\nCHARSET_REGISTRY \"{registry}\"\nCHARSET_ENCODING \"{encoding}\"\n\
         ENDPROPERTIES\nCHARS 1\n\nCOMMENT again\nSTARTCHAR one\nENCODING {code}\nSWIDTH 500 0\n\
         DWIDTH 8 0\nBBX 3 2 1 -1\nBITMAP\nA0\nC0\nENDCHAR\nENDFONT\n"
    )
}

fn console_font(name: &str) -> Vec<u8> {
    fs::read(format!("{CONSOLE_FONTS}/{name}")).expect("install console-setup-linux")
}

#[test]
fn a_short_font_is_centred_and_the_built_in_one_gives_the_rest() {
    let file = psf2(8, 4, &MARK, &["AЖ".as_bytes(), b"\xfeBC\xff"].concat());
    for (others, above) in [(Font::classic(), 3), (Font::tall(), 7)] {
        let font = read(&file, others.is_tall()).unwrap();
        let expected = placed(&MARK, above, others.picture(A).len());
        assert_eq!(font.picture(A), expected);
        assert_eq!(font.picture(upper::of('Ж').unwrap()), expected);
        assert_eq!(font.picture(A + 1), others.picture(A + 1), "B is only in a sequence");
    }
}

#[test]
fn a_psf_without_a_table_is_in_a_pcs_order() {
    let glyphs: Vec<u8> = (0..=255).collect();
    for file in [[&[0x36, 0x04, 0, 1], &glyphs[..]].concat(), psf2(8, 1, &glyphs, &[])] {
        let font = read(&file, false).unwrap();
        assert_eq!([font.picture(A)[4], font.picture(glyph::of('é').unwrap())[4]], [0x41, 0x82]);
        assert_eq!(font.picture(0xc2), Font::classic().picture(0xc2), "a lowered b is no b");
    }
}

#[test]
fn a_bdf_glyph_lies_where_its_offsets_say_in_its_own_character_set() {
    for (set, code, character) in
        [("ISO10646-1", 0x20ac, '€'), ("ISO8859-1", 0xe9, 'é'), ("IBM-CP437", 0x82, 'é')]
    {
        let font = read(bdf(set, code).as_bytes(), false).unwrap();
        assert_eq!(font.picture(glyph::of(character).unwrap()), placed(&[0x50, 0x60], 6, 10));
    }
    assert_eq!(read(bdf("KOI8-R", 0xe9).as_bytes(), false), Err(FileError::NoGlyphs));
}

#[test]
fn art_of_ten_lines_is_doubled_on_vga_and_taller_art_is_not() {
    let art = |lines| format!("// Mine\n041=A 2B0=А\n{}", "#....... ......##\n".repeat(lines));
    let font = read(art(10).as_bytes(), true).unwrap();
    assert_eq!([font.picture(A), font.picture(0x2b0)], [[0x80; 10], [0x03; 10]]);
    assert_eq!(read(art(19).as_bytes(), true).unwrap().picture(A), [0x80; 19]);
    let slip = read(art(10).replacen("......##", ".....##", 1).as_bytes(), true).unwrap_err();
    assert_eq!(slip.to_string(), r#"own.txt:3: ".....##" is 7 dots wide, not 8"#);
}

#[test]
fn each_word_of_a_layout_is_obeyed() {
    let narrow = MARK.map(|dots| dots >> 1);
    for (layout, bytes, expected) in [
        ("8x4,first=65", MARK.to_vec(), MARK),
        ("8x4,bytes=8,first=64", [[0; 8].as_slice(), &MARK, &[0xff; 4]].concat(), MARK),
        ("8x4,first=64,by-line", MARK.iter().flat_map(|&dots| [0, dots]).collect(), MARK),
        ("8X4,first=65,inverted,mirrored", MARK.map(|dots| !dots.reverse_bits()).to_vec(), MARK),
        ("5x4,first=65,right", MARK.map(|dots| dots >> 3 | 0xe0).to_vec(), narrow),
        ("5x4,first=65,right,mirrored", MARK.map(u8::reverse_bits).to_vec(), narrow),
        ("5x4,first=65,mirrored", MARK.map(|dots| dots.reverse_bits() << 3).to_vec(), narrow),
    ] {
        assert_eq!(dump(&bytes, layout).unwrap().picture(A), placed(&expected, 3, 10), "{layout}");
    }
}

#[test]
fn a_heath_rom_gives_its_graphics_and_our_own_rom_comes_back_whole() {
    let rom: Vec<u8> = (0..128).flat_map(|code| [code; 16]).collect();
    let font = dump(&rom, "h19").unwrap();
    let first_line = |glyph| font.picture(glyph)[0];
    assert_eq!([A, 0x100, 0x101, 0x102, 0x120].map(first_line), [0x41, 0x7f, 0x1f, 0x00, 0x1e]);
    let own = dump(&Font::classic().image()[..5120], "8x10,by-line,order=dotclock").unwrap();
    assert!((0..512).all(|glyph| own.picture(glyph) == Font::classic().picture(glyph)));
}

#[test]
fn a_pcs_font_keeps_its_letters_and_its_lines_still_join() {
    let font = read(&console_font("Uni2-VGA16.psf.gz"), true).unwrap();
    let capital_h = [0xc6, 0xc6, 0xc6, 0xc6, 0xfe, 0xc6, 0xc6, 0xc6, 0xc6, 0xc6];
    assert_eq!(font.picture(b'H'.into()), placed(&capital_h, 3, 19));
    assert_eq!(font.picture(glyph::of('│').unwrap()), [0x18; 19]);
    assert_eq!(font.picture(glyph::of('█').unwrap()), [0xff; 19]);
}

#[test]
fn each_of_debians_console_fonts_is_read_or_is_too_large() {
    let (mut fitting, mut too_large) = (0, 0);
    for entry in fs::read_dir(CONSOLE_FONTS).expect("install console-setup-linux") {
        let name = entry.unwrap().file_name().into_string().unwrap();
        match read(&console_font(&name), true) {
            Ok(_) => fitting += 1,
            Err(FileError::TooLarge(width, height)) if width > 8 || height > 19 => too_large += 1,
            Err(error) => panic!("{name}: {error}"),
        }
    }
    assert!(fitting > 100 && too_large > 100, "{fitting} fit and {too_large} do not");
}

#[test]
fn what_cannot_be_the_font_is_told_why() {
    let vga = console_font("Lat15-VGA16.psf.gz");
    for (result, complaint) in [
        (read(b"", true), "it is not a font"),
        (read(b"# Notes\nDear diary...\n", true), "it is not a font"),
        (read(&vga, false), "16 scan lines, and the native raster's cell has 10"),
        (read(&vga[..300], true), "damaged gzip"),
        (read(&psf2(12, 24, &[0; 48], &[]), true), "its glyphs are 12x24"),
        (read(&psf2(8, 4, &MARK, &[])[..34], true), "damaged PSF file: it is cut short"),
        (read(bdf("ISO8859-1", 65).replace("C0\n", "").as_bytes(), true), "bitmap of \"one\""),
        (dump(&[0; 100], "h19"), "100 bytes are no whole number of glyphs of 16"),
        (dump(&[0; 16], "8x10,upside-down"), "\"upside-down\" is not understood"),
        (dump(&[0; 16], "8x10,bytes=8"), "10 lines do not fit into 8 bytes"),
    ] {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(complaint), "{message}");
    }
}

#[test]
fn no_damage_to_a_file_makes_a_panic() {
    let art = format!("041=A\n{}", "#.......\n".repeat(3));
    let psf1 = [&[0x36, 0x04, 2, 1][..], &[0x18; 256], b"A\0\xff\xff"].concat();
    let mut refused = 0;
    for file in [psf1, psf2(8, 4, &MARK, b"A\xff"), bdf("ISO8859-1", 65).into(), art.into()] {
        for at in 0..file.len() {
            refused += usize::from(read(&file[..at], true).is_err());
            for byte in [0, b'-', b'9', b'\n', 0xff] {
                let mut damaged = file.clone();
                damaged[at] = byte;
                refused += usize::from(read(&damaged, false).is_err());
            }
        }
    }
    assert!(refused > 1000, "{refused}");
}
