use crate::run;

fn screen(options: &str, file: impl AsRef<[u8]>) -> String {
    run(&format!("sim --text --engine model --set status-line=off {options}"), file)
        .ok()
        .out
        .trim_end()
        .to_owned()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn text_goes_in_the_hosts_encoding_as_far_as_that_has_it() {
    for (encoding, shown) in
        [("cp437", "café ─ (c)"), ("latin1", "café - ©"), ("ascii", "cafe - (c)")]
    {
        let options = format!("--terminal vt102 --set host-encoding={encoding}");
        assert_eq!(screen(&options, "café ─ ©"), shown);
    }
}

#[test]
fn every_way_of_saving_a_text_gives_one_screen() {
    let files = [
        "café\n“5 €”\n".into(),
        "\u{feff}café\r\n“5 €”\r\n".into(),
        "cafe\u{301}\r“5 €”\r\x1a".into(),
        b"caf\xe9\r\n\x935 \x80\x94".to_vec(),
        utf16("\u{feff}café\r\n“5 €”", u16::to_le_bytes),
        utf16("\u{feff}café\n“5 €”", u16::to_be_bytes),
        utf16("café\r\n“5 €”", u16::to_le_bytes),
    ];
    for file in files {
        assert_eq!(screen("--terminal vt102", &file), "café\n“5 €”", "{file:x?}");
        assert_eq!(screen("--terminal adm3a", &file), "cafe\n\"5 EUR\"", "{file:x?}");
    }
}

#[test]
fn a_character_or_a_line_end_may_straddle_two_reads() {
    for padding in 65_531..65_537 {
        let file = format!("{}é\r\nend", "\0".repeat(padding).replace('\0', "\r"));
        assert!(screen("--terminal vt102", file).ends_with("\né\nend"), "{padding}");
    }
}

#[test]
fn a_guess_or_a_change_is_said() {
    let err = run("sim --text --engine model", b"caf\xe9").ok().err;
    assert!(err.contains("Windows-1252") && err.contains("can show"), "{err}");
    assert_eq!(screen("--terminal vt102 --encoding macintosh", b"caf\x8e"), "café");
    run("sim --text", b"\xff\xfe\0\0a\0\0\0").fails(1, "UTF-32");
}

#[test]
fn a_tilde_in_a_text_is_no_hazeltine_command() {
    assert_eq!(screen("--terminal hz1500", "~/notes"), "-/notes");
}

#[test]
fn bare_line_feeds_draw_a_hint_and_a_capture_does_not() {
    assert!(run("sim --engine model", "one\ntwo\n").ok().err.contains("--text"));
    assert_eq!(run("sim --engine model", "one\r\ntwo\x1bH\n").ok().err, "");
}
