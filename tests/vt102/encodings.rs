//! Other alphabets, and bytes that are not UTF-8. iconv says what each byte means.

use std::fs;
use std::process::Command;

use dotclock_test_support::{Pair, succeed};

use crate::{check, vt102};

const TEXTS: [&str; 8] = [
    "Съешь же ещё этих мягких французских булок, да выпей чаю № 5",
    "Жебракують філософи при ґанку церкви в Гадячі, ще й шатро їхнє знаємо",
    "Ξεσκεπάζω την ψυχοφθόρα βδελυγμία. Ή ώρα, ο ήλιος, το νησί, πού, ΐ ΰ ϊ ϋ ς",
    "Zażółć gęślą jaźń",
    "Příliš žluťoučký kůň úpěl ďábelské ódy",
    "Árvíztűrő tükörfúrógép",
    "Înjurând pițigăiat, şi ţara și",
    "Pijamalı hasta yağız şoföre çabucak güvendi İ",
];

fn with(encoding: &str) -> Pair {
    Pair::with("vt102", &[("host-encoding", encoding), ("keyboard", "de")])
}

fn decoded(bytes: &[u8], encoding: &str) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, bytes).unwrap();
    let iconv =
        succeed(Command::new("iconv").args(["-f", encoding, "-t", "UTF-8"]).arg(file.path()));
    String::from_utf8(iconv.stdout).unwrap()
}

#[test]
fn eight_languages_show_and_print_in_both_cases_all_at_once() {
    let capitals = TEXTS.map(|text| text.replace(['ΐ', 'ΰ'], "").to_uppercase());
    let rows: Vec<&str> = TEXTS.into_iter().chain(capitals.iter().map(String::as_str)).collect();
    let mut terminal = vt102();
    assert_eq!(terminal.send(rows.join("\r\n")).rows(), rows);
    let printed = String::from_utf8(terminal.send("\x1b[i").printed()).unwrap();
    assert_eq!(printed.trim_end(), rows.join("\r\n"));
}

#[test]
fn new_letters_are_edited_like_any_other() {
    let long = "ж".repeat(80);
    check(&[
        ("Жук\rX", "Xук", (0, 1)),
        ("abc\r␛[4hЖ", "Жabc", (0, 1)),
        ("Жук\r␛[P␛[2@", "  ук", (0, 0)),
        ("Ж␛[2ba", "ЖЖЖa", (0, 4)),
        ("Жabc␛[2b", "Жabccc", (0, 6)),
        (&format!("{long}Юa"), &format!("{long}|Юa"), (1, 2)),
        // The letter that wraps waits for the smooth scroll.
        (&format!("␛[1;2r␛[?4h\n{long}Юa"), &format!("{long}|Юa"), (1, 2)),
    ]);
}

#[test]
fn each_upper_half_is_shown_and_printed_whole() {
    for (encoding, first) in [("cp437", 0x80), ("latin1", 0xa0)] {
        let bytes: Vec<u8> = (first..=0xff).collect();
        let mut terminal = with(encoding);
        assert_eq!(terminal.send(&bytes).rows().concat(), decoded(&bytes, encoding));
        let printed = terminal.send("\x1b[i").printed();
        assert_eq!(printed.trim_ascii_end(), [&bytes[..80], &bytes[80..]].join(&b"\r\n"[..]));
    }
}

#[test]
fn latin_1_ignores_its_upper_controls_and_ascii_drops_bit_7() {
    assert_eq!(with("latin1").send(b"a\x80\x9bb\xe9").rows(), ["abé"]);
    let even_parity = |byte: u8| byte | (byte.count_ones() as u8 & 1) << 7;
    let input = b"login: \r\n\x1b[5CPassword".map(even_parity);
    assert_eq!(with("ascii").send(input).rows(), ["login:", "     Password"]);
}

#[test]
fn keys_and_prints_are_in_the_hosts_encoding_where_it_has_the_character() {
    for (encoding, typed, printed) in [
        ("utf-8", "ä§€a".as_bytes(), "─£".as_bytes()),
        ("latin1", b"\xe4\xa7a", b"?\xa3"),
        ("cp437", b"\x84a", b"\xc4\x9c"),
        ("ascii", b"a", b"??"),
    ] {
        let mut terminal = with(encoding);
        assert_eq!(terminal.keys("ä§€a").sent(), typed, "{encoding}");
        assert_eq!(
            terminal.send("\x1b(0q}\x1b[i").printed().trim_ascii_end(),
            printed,
            "{encoding}"
        );
    }
}

#[test]
fn a_key_is_echoed_in_the_hosts_encoding_too() {
    let settings = [("host-encoding", "cp437"), ("keyboard", "de"), ("duplex", "half")];
    assert_eq!(Pair::with("vt102", &settings).keys("äß").rows(), ["äß"]);
}
