//! Each key capability against what the key really sends.

use dotclock_sim::Personality;
use dotclock_test_support::types::*;

use crate::entry::Database;

/// The names of keys with Shift. As user_caps(5) has it, a digit after one means another modifier.
#[rustfmt::skip]
const MODIFIED: [(&str, &str); 12] = [
    ("kLFT", "Left"), ("kRIT", "Right"), ("kUP", "Up"), ("kDN", "Down"), ("kri", "Up"), ("kind", "Down"),
    ("kHOM", "Home"), ("kEND", "End"), ("kIC", "Insert"), ("kDC", "Delete"), ("kPRV", "PageUp"),
    ("kNXT", "PageDown"),
];

/// Where the key lies on a PC keyboard.
fn key_of(capability: &str, terminal: Personality) -> String {
    if let Some(number) = capability.strip_prefix("kf") {
        return match (number.parse::<u8>().unwrap(), terminal) {
            (number @ 13.., ADM_12 | VT220) => format!("<Ctrl-F{}>", number - 12),
            (number, _) => format!("<F{number}>"),
        };
    }
    if let Some((stem, key)) = MODIFIED.iter().find(|(stem, _)| capability.starts_with(stem)) {
        return match &capability[stem.len()..] {
            "" => format!("<Shift-{key}>"),
            "3" => format!("<Alt-{key}>"),
            "5" => format!("<Ctrl-{key}>"),
            _ => panic!("no modifier is known for {capability}"),
        };
    }
    let name = match (capability, terminal) {
        ("kbs", _) => "Backspace",
        ("kcub1", _) => "Left",
        ("kcud1", _) => "Down",
        ("kcuf1", _) => "Right",
        ("kcuu1", _) => "Up",
        ("khome", _) => "Home",
        ("kend", _) => "End",
        ("kpp", _) => "PageUp",
        ("knp", _) => "PageDown",
        ("kcbt", _) => "Shift-Tab",
        ("khlp", _) => "Help",
        ("kil1", TVI_950) => "Shift-Insert",
        ("kdl1", TVI_950) => "Shift-Delete",
        ("kdch1", TVI_950) => "Delete",
        ("kel", TVI_950) => "End",
        ("ked", TVI_950) => "Shift-End",
        ("kclr", TVI_950) => "Ctrl-Home",
        ("kich1", _) | ("kil1", ESPRIT) => "Insert",
        ("kil1", _) => "PageUp",
        ("kdl1", _) => "PageDown",
        ("kdch1", VT102 | VT220) => "Delete",
        ("kdch1", _) => "F11",
        ("kclr", ADM_3A | HZ_1500) | ("kel", REGENT_25) => "Erase",
        ("kclr", REGENT_25) | ("kel", _) => "Ctrl-Erase",
        ("kclr", ESPRIT) => "Ctrl-Home",
        ("kclr", _) => "Shift-Erase",
        ("ked", HZ_1500 | ESPRIT) => "Ctrl-Shift-Erase",
        ("ked", _) => "Erase",
        _ => panic!("no key is known for {capability}"),
    };
    format!("<{name}>")
}

#[test]
fn every_key_sends_what_its_capability_says() {
    for entry in Database::compile().entries() {
        let mut terminal = entry.terminal();
        if entry.has("smkx") {
            terminal.send(entry.expand("{smkx}"));
        }
        let keys: Vec<_> = entry.strings().filter(|name| name.starts_with('k')).collect();
        assert!(keys.len() >= 5, "{} lacks even the cursor keys", entry.name);
        for capability in keys {
            let sent = terminal.keys(&key_of(capability, entry.kind)).sent();
            assert_eq!(
                sent,
                entry.expand(&format!("{{{capability}}}")),
                "{} {capability}",
                entry.name
            );
        }
        if entry.has("rmkx") {
            assert_eq!(terminal.send(entry.expand("{rmkx}")).keys("<Up>").sent(), b"\x1b[A");
        }
    }
}

#[test]
fn a_paste_is_bracketed_as_the_entry_says() {
    let database = Database::compile();
    let entry = database.entries().find(|entry| entry.kind == VT220).unwrap();
    let mut terminal = entry.terminal();
    for (mode, sent) in [("{BE}", "{PS}x{PE}"), ("{BD}", "x")] {
        terminal.send(entry.expand(mode)).keys("<Ctrl-Shift-NumLock>x<Ctrl-NumLock>");
        assert_eq!(terminal.sent(), entry.expand(sent));
    }
}
