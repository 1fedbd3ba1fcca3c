//! UTF-8, glyphs and widths.

use std::fs;
use std::process::Command;

use dotclock_map::{glyph, upper};
use dotclock_terminal::terminals::vt102::width;
use dotclock_test_support::succeed;

use crate::{check, vt102};

/// glibc's answer for every code point: -1 for those that it does not know.
fn wcwidths() -> Vec<i8> {
    let folder = tempfile::tempdir().unwrap();
    let (source, program) = (folder.path().join("widths.c"), folder.path().join("widths"));
    fs::write(&source, include_str!("widths.c")).unwrap();
    succeed(Command::new("cc").arg(source).arg("-o").arg(&program));
    succeed(&mut Command::new(program)).stdout.into_iter().map(u8::cast_signed).collect()
}

#[test]
fn widths_are_those_of_wcwidth() {
    let known: Vec<_> = (0..).zip(wcwidths()).skip(0xa0).filter(|&(_, cells)| cells >= 0).collect();
    assert!(known.len() > 250_000);
    let wrong = known.iter().filter(|&&(code, cells)| width(code) != cells as usize);
    let wrong: Vec<u32> = wrong.map(|&(code, _)| code).collect();
    // These two have Unicode 14, as the tables do. Each other version differs a little.
    let version = succeed(Command::new("getconf").arg("GNU_LIBC_VERSION")).stdout;
    let is_same = matches!(version.trim_ascii(), b"glibc 2.35" | b"glibc 2.36");
    assert!(wrong.len() <= if is_same { 0 } else { known.len() / 200 }, "{wrong:x?}");
}

#[test]
fn every_glyph_is_reached_by_its_own_character() {
    // The control pictures at the start of the ROM are for monitor modes.
    let characters =
        &[&glyph::CHARACTERS[usize::from(glyph::ALTERNATE)..], &upper::CHARACTERS].concat();
    let mut terminal = vt102();
    let screen = terminal.send(String::from_iter(characters)).screen();
    assert!(screen.rows.concat().starts_with(&String::from_iter(characters)), "{screen}");
}

#[test]
fn the_cursor_moves_by_each_characters_width() {
    let mut random = fastrand::Rng::with_seed(5);
    let mut terminal = vt102();
    for range in [0xa0..0x3100, 0x2000..0x2800, 0x3100..0xd800, 0xe000..0x2_0100] {
        for _ in 0..20 {
            let codes: Vec<u32> = (0..39).map(|_| random.u32(range.clone())).collect();
            let text: String = codes.iter().map(|&code| char::from_u32(code).unwrap()).collect();
            let cells = codes.iter().map(|&code| width(code)).sum();
            assert_eq!(terminal.send(format!("\r{text}")).cursor(), (0, cells), "{codes:x?}");
        }
    }
}

#[test]
fn a_character_without_a_glyph_gets_the_nearest_or_the_replacement() {
    check(&[
        ("┏━┳┓┃┣╋┫┗┻┛┄╎╸╿", "┌─┬┐│├┼┤└┴┘─│╴│", (0, 15)),
        ("✔►⇒―a\u{202f}b", "✓▶→—a b", (0, 7)),
        ("\u{5d0}a漢b😀c", "�a� b� c", (0, 8)),
        ("e\u{301}\u{200d}\u{fe0f}\u{9b}1m", "e1m", (0, 3)),
    ]);
}

#[test]
fn a_wide_character_never_straddles_two_rows() {
    check(&[
        ("␛[79G漢", &format!("{:>79}", "�"), (0, 79)),
        ("␛[79G漢a", &format!("{:>79}|a", "�"), (1, 1)),
        ("␛[80G漢a", "|� a", (1, 3)),
        ("␛#6␛[40G漢a", "|� a", (1, 3)),
        ("␛[?7l␛[80G漢", &format!("{:>79}", "�"), (0, 79)),
    ]);
}

#[test]
fn an_edit_that_cuts_a_wide_character_blanks_it() {
    check(&[
        ("漢b␛[2Gx", " xb", (0, 2)),
        ("漢b␛[2GЖ", " Жb", (0, 2)),
        ("a漢字b␛[3G漢", "a �  b", (0, 4)),
        ("漢b\rx", "x b", (0, 1)),
        ("漢b\r\u{5d0}x", "�xb", (0, 2)),
        ("漢字b␛[2G漢", " �  b", (0, 3)),
        ("漢b␛[2G␛[K", "", (0, 1)),
        ("漢b␛[2G␛[X", "  b", (0, 1)),
        ("漢b␛[2G␛[P", " b", (0, 1)),
        ("漢b␛[2G␛[@", "   b", (0, 1)),
        ("漢b\r␛[4h字", "� � b", (0, 2)),
    ]);
}

#[test]
fn flow_control_and_padding_may_come_inside_a_character() {
    assert_eq!(vt102().send(b"\xe2\x13\x82\x11\0\xac").row(0), "€");
}

#[test]
fn bad_utf8_is_replaced_as_rusts_own_decoder_does() {
    // The edges of every range in the standard's table of well-formed sequences.
    let bytes = b"a\x80\x8f\x90\x9f\xa0\xbf\xc0\xc1\xc3\xdf\xe0\xe1\xed\xef\xf0\xf1\xf4\xf5\xff";
    let mut random = fastrand::Rng::with_seed(8);
    let mut terminal = vt102();
    for _ in 0..150 {
        let mut input: Vec<u8> = (0..70).map(|_| *random.choice(bytes).unwrap()).collect();
        input.push(b'.');
        let mut shown = |text: &[u8]| terminal.send([b"\r\x1b[K", text].concat()).row(0);
        assert_eq!(shown(&input), shown(String::from_utf8_lossy(&input).as_bytes()), "{input:x?}");
    }
}
