//! The character sets and the soft font.

use std::fs;
use std::process::Command;

use dotclock_sim::Dot;
use dotclock_test_support::Pair;

use super::{LATIN_1, send, sent, vt220};

/// The characters that iconv gives these bytes in `charset`, with `⸮` for each that it lacks.
fn iconv(charset: &str, bytes: impl Iterator<Item = u8>) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, bytes.flat_map(|byte| [byte, b'\n']).collect::<Vec<_>>()).unwrap();
    let mut iconv = Command::new("iconv");
    let output =
        iconv.args(["-c", "-f", charset, "-t", "UTF-8"]).arg(file.path()).output().unwrap();
    String::from_utf8(output.stdout)
        .unwrap()
        .lines()
        .map(|line| line.chars().next().unwrap_or('⸮'))
        .collect()
}

#[test]
fn vt220_shifts_among_four_sets() {
    let mut terminal = vt220(&[LATIN_1]);
    for (input, shown) in [
        ("×␛Nq␛OWq", "×ñ×q"),
        ("␛*0␛+A␛Nqq␛O##\u{8e}qq\u{8f}££", "─q£#─q£#"),
        ("␛*0␛+A␛nq#␛oq#\x0fq#", "─#q£q#"),
        ("␛)0␛+A␛~ñ£␛|ñ£␛}ñ£", "─#q£ñ£"),
        ("␛(0␛(%5␛(Kq␛(Bq", "─q"),
        ("␛*0␛n␛7\x0f␛*B␛8qñ", "──"),
    ] {
        assert_eq!(send(&mut terminal, &format!("␛c{input}")).row(0), shown, "{input}");
    }
}

#[test]
fn vt220_supplemental_set_is_that_of_iconv() {
    let wanted = iconv("DEC-MCS", 0xa1..=0xfe);
    let mut terminal = vt220(&[]);
    assert_eq!(
        send(&mut terminal, "␛(<").send(Vec::from_iter(b'!'..=b'~')).rows().concat(),
        wanted
    );
    let mut terminal = vt220(&[LATIN_1, ("supplemental", "dec"), ("keyboard", "fr")]);
    assert_eq!(terminal.send(Vec::from_iter(0xa1..=0xfe)).rows().concat(), wanted);
    assert_eq!(terminal.keys("é¤").sent(), [0xe9, 0xa8]);
}

#[test]
fn vt220_has_eleven_national_sets() {
    const VARYING: &str = r"#@[\]^_`{|}~";
    let mut terminal = vt220(&[]);
    let mut shown = |name: &str| send(&mut terminal, &format!("␛c␛[?42h␛({name}{VARYING}")).row(0);
    // The manual's table, which is xterm's. Three of its sets are also standards that iconv has.
    let page = fs::read_to_string("docs/terminals/vt220.md").unwrap().replace(r"\|", "¦");
    let table = page.split("| Set | Name | Characters |\n").nth(1).unwrap().lines().skip(1);
    let rows: Vec<&str> = table.take_while(|row| row.starts_with('|')).collect();
    assert_eq!(rows.len(), 12);
    for row in rows {
        let cells: Vec<&str> = row.split('|').map(str::trim).collect();
        for name in cells[2].split(", ") {
            assert_eq!(shown(name.trim_matches('`')), cells[3].trim_matches('`').replace('¦', "|"));
        }
    }
    for (name, standard) in [("K", "ISO646-DE"), ("Q", "ISO646-CA"), ("Y", "ISO646-IT")] {
        assert_eq!(shown(name), iconv(standard, VARYING.bytes()));
    }
    assert_eq!(send(&mut terminal, "␛c␛(K[␛(A#").row(0), "[£");
}

#[test]
fn vt220_national_mode_follows_the_keyboard() {
    for (keyboard, number, key, code) in
        [("us", 1, "#", "#"), ("uk", 2, "£", "#"), ("de", 7, "ä", "{"), ("fr", 14, "é", "{")]
    {
        let mut terminal = vt220(&[LATIN_1, ("keyboard", keyboard)]);
        assert_eq!(
            sent(send(&mut terminal, "␛[?26n␛[?42h").keys(key)),
            format!("␛[?27;{number}n{code}")
        );
        send(&mut terminal, &format!("{code}á␛[?42l{code}á"));
        assert_eq!(terminal.row(0), format!("{key}a{code}á"));
        assert_eq!(sent(terminal.keys(key)), key);
    }
}

/// The ten lines of a cell in the first row, with bit 7 leftmost.
fn pictures<const COUNT: usize>(terminal: &mut Pair) -> [[u8; 10]; COUNT] {
    let frame = terminal.frame();
    let bits =
        |dots: &[Dot]| dots.iter().fold(0, |bits, &dot| bits << 1 | u8::from(dot != Dot::Dark));
    std::array::from_fn(|column| {
        std::array::from_fn(|line| bits(&frame.line(line)[8 * column..][..8]))
    })
}

/// A picture as DECDLD has it.
pub fn sixels(picture: [u8; 10]) -> String {
    let band = |lines: &[u8]| -> String {
        let sixel = |column: u8| {
            lines.iter().rev().fold(0_u8, |bits, &line| bits << 1 | line >> (7 - column) & 1)
        };
        (0..8).map(|column| char::from(b'?' + sixel(column))).collect()
    };
    format!("{}/{}", band(&picture[..6]), band(&picture[6..]))
}

fn without_cursor() -> Pair {
    let mut terminal = vt220(&[LATIN_1, ("status-line", "off")]);
    send(&mut terminal, "␛[?25l");
    terminal
}

#[test]
fn vt220_soft_font_is_shown_dot_for_dot() {
    let mut random = fastrand::Rng::with_seed(1);
    let font: [[u8; 10]; 94] = std::array::from_fn(|_| std::array::from_fn(|_| random.u8(..)));
    let mut terminal = without_cursor();
    send(&mut terminal, &format!("␛P1;1;1{{ @{}␛\\␛) @\x0e", font.map(sixels).join(";\r\n")));
    assert_eq!(pictures::<79>(terminal.send(Vec::from_iter(b'!'..=b'o'))), font[..79]);
    assert_eq!(
        pictures::<15>(send(&mut terminal, "\r␛~").send(Vec::from_iter(0xf0..=0xfe))),
        font[79..]
    );
    assert!(terminal.row(0).starts_with("\u{e050}\u{e051}"));
}

#[test]
fn vt220_soft_font_is_erased_as_asked() {
    let (bar, corner) = ([0x80; 10], [0xc0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
    let mut terminal = without_cursor();
    send(&mut terminal, "␛P0;1;0;4{P~/N;@@␛\\␛(P!\"#");
    let [first, second, undefined] = pictures(&mut terminal);
    assert_eq!([first, second], [bar, corner]);
    assert_ne!(undefined, [0; 10]);
    for (command, wanted) in [
        ("0;3;1{P~/N", [bar, corner, bar]),
        ("0;1;0;9{P@@", [bar, corner, bar]),
        ("0;2;0{P~/N;", [undefined, bar, undefined]),
        ("0;1;1{Q@@", [corner, undefined, undefined]),
    ] {
        assert_eq!(
            pictures(send(&mut terminal, &format!("\u{90}{command}\u{9c}"))),
            wanted,
            "{command}"
        );
    }
}
