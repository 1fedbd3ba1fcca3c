//! The streams that cost most. `scripts/benchmark search` looks for worse ones.

use crate::types::*;
use dotclock_sim::Personality;

use super::{Load, capability, spell};

/// A state in which some commands cost more, and the bytes that bring it about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    /// As it is after power-up.
    Fresh,
    /// Every cell is written, and the cursor is at home.
    Full,
    /// The cursor is on the last row.
    Bottom,
    /// The cursor is on the last row of a scrolling region.
    Region,
    /// Insert mode is on.
    Inserting,
    /// No tab stop is set.
    NoTabs,
    /// Every column has a tab stop.
    AllTabs,
    /// A wide character has been written, and insert mode is on.
    Unicode,
    /// The page has 48 rows.
    LongPage,
    /// The page has 158 columns.
    WidePage,
    /// Every row has fields, and protection is on.
    Form,
    /// Every cell is written and protected.
    Protected,
    /// The same on the long page.
    LongProtected,
    /// The long page is cleared to protected spaces.
    LongCleared,
    /// Only the ends of the page are protected, so a search goes along its first and last rows.
    Ends,
    /// Insert and delete reach to the end of the page.
    PageEdit,
    /// The same, with insert mode on.
    PageInsert,
    /// Page edit on the long page, all of it one unprotected field.
    LongField,
    /// Every other row is locked, and the cursor is on the last.
    Locked,
}

use State::*;

/// The states that a type has.
pub fn states(terminal: Personality) -> &'static [State] {
    match terminal {
        Z29 | VT52 => &[Fresh, Full, Bottom, Inserting, NoTabs],
        Z29_ANSI => &[Fresh, Full, Region, Inserting, NoTabs, AllTabs, Form],
        ADM_3A | REGENT_25 => &[Fresh, Full, Bottom],
        HZ_1500 | ESPRIT => &[Fresh, Full, Bottom, Form, Protected, Ends],
        ADM_12 => &[
            Fresh,
            Full,
            Inserting,
            NoTabs,
            LongPage,
            WidePage,
            Form,
            Protected,
            LongProtected,
            LongCleared,
            Ends,
            PageEdit,
            PageInsert,
            LongField,
        ],
        VT102 | VT220 => &[Fresh, Full, Region, Inserting, NoTabs, AllTabs, Unicode],
        TVI_950 => {
            &[Fresh, Full, Inserting, NoTabs, LongPage, Form, Protected, Ends, PageEdit, Locked]
        }
        _ => &[Fresh, Full, Bottom],
    }
}

impl State {
    /// The bytes that bring a terminal of this type into this state.
    pub fn prelude(self, terminal: Personality) -> Vec<u8> {
        let page = |row: &str| [row; 24].join("\r\n");
        let rows = page(&"x".repeat(79));
        let form = |on: &str, off: &str| page(&format!("{on}Name{off}............").repeat(4));
        let text = match (self, terminal) {
            (Fresh, _) => String::new(),
            (Bottom, _) => "\n".repeat(24),
            (Region, _) => "\x1b[2;23r\x1b[23H".into(),
            (Full, Z29 | VT52) => rows + "\x1bH",
            (Full, Z29_ANSI | VT102 | VT220) => rows + "\x1b[H",
            (Full, ADM_3A | ADM_12) => rows + "\x1e",
            (Full, REGENT_25) => rows + "\x1bY  ",
            (Full, HZ_1500) => format!("~\x1f{rows}~\x12"),
            (Full, ESPRIT) => format!("\x1b\x1f{rows}\x1b\x12"),
            (Full, _) => rows + &capability(terminal, "home"),
            (Inserting, Z29 | VT52) => "x\r\x1b@".into(),
            (Inserting, ADM_12 | TVI_950) => "x\r\x1bq".into(),
            (Inserting, _) => "x\r\x1b[4h".into(),
            (NoTabs, Z29 | VT52) => "\x1b.3".into(),
            (NoTabs, ADM_12) => "\x1b{0502\x1b0".into(),
            (NoTabs, TVI_950) => "\x1b3".into(),
            (NoTabs, _) => "\x1b[3g".into(),
            (AllTabs, _) => "\x1bH ".repeat(79),
            (Unicode, _) => "漢\r\x1b[4h".into(),
            (LongPage, TVI_950) => "\x1b\\2".into(),
            (LongPage, _) => "\x1bv".into(),
            (WidePage, _) => "\x1b{0502\x1bqx\r".into(),
            (Form, Z29_ANSI) => form("\x1b[7m", "\x1b[m") + "\x1b[7}\x1b[H",
            (Form, HZ_1500) => form("~\x19", "~\x1f") + "~\x12",
            (Form, ESPRIT) => form("\x1b\x19", "\x1b\x1f") + "\x1b\x12",
            (Form, _) => form("\x1b)", "\x1b(") + "\x1b&",
            (Protected, HZ_1500) => format!("~\x12~\x17{rows}~\x12"),
            (Protected, ESPRIT) => format!("\x1b\x12\x1b\x17{rows}\x1b\x12"),
            (Protected, _) => format!("\x1b,\x1b){rows}\x1b&"),
            (LongProtected, _) => format!("\x1bv\x1b,\x1b){rows}\r\n{rows}\x1b&"),
            (LongCleared, _) => "\x1bv\x1b,\x1b&".into(),
            (Ends, HZ_1500) => format!("~\x1f{rows}~\x17~\x12~\x19x"),
            (Ends, ESPRIT) => format!("\x1b\x1f{rows}\x1b\x17\x1b\x12\x1b\x19x"),
            (Ends, _) => format!("{rows}\x1b)\x08x\x1ex\x1b(\x1b&"),
            (LongField, _) => format!("\x1bv{rows}\r\n{rows}\x1b&\x1bN"),
            (Locked, _) => "\x1b!1\n\n".repeat(12),
            (PageEdit, _) => rows + "\x1e\x1bN",
            (PageInsert, _) => rows + "\x1e\x1bN\x1bq",
        };
        text.into_bytes()
    }

    /// `unit` over and over, in this state.
    pub fn load(self, terminal: Personality, unit: &[u8]) -> Load {
        let name = format!("{} ({self:?})", spell(unit));
        Load { terminal, settings: &[], name, prelude: self.prelude(terminal), unit: unit.to_vec() }
    }
}

fn loads(terminal: Personality, streams: &[(State, &str)]) -> Vec<Load> {
    let load = |(state, unit): &(State, &str)| {
        let mut load = state.load(terminal, unit.as_bytes());
        // The first time may cost what the later ones do not.
        load.prelude.extend(&load.unit);
        load
    };
    streams.iter().map(load).collect()
}

/// The streams that need no handshake at [`super::WORST_BAUD`].
pub fn worst(terminal: Personality) -> Vec<Load> {
    let streams: &[_] = match terminal {
        // VT52 mode has the same parser.
        VT52 => &[(Fresh, "\x1bE"), (Fresh, "\x1bz"), (Inserting, "x\r")],
        Z29 => &[
            (Fresh, "\x1bE"),
            (Fresh, "\x1bEx"),
            (Fresh, "\x1bz"),
            (Fresh, "\x1bL"),
            (Fresh, "\x1bI"),
            (Bottom, "x\n"),
            (Inserting, "x"),
            (NoTabs, "\t"),
            (Fresh, "\x1b<\x1b[?2h"),
        ],
        Z29_ANSI => &[
            (Fresh, "\x1b[J"),
            (Fresh, "\x1bc"),
            (Fresh, "\x1b[24L"),
            (Region, "\n"),
            (Inserting, "x"),
            (NoTabs, "\t"),
        ],
        ADM_3A => &[(Fresh, "\x1a"), (Fresh, "\x1ax"), (Bottom, "x\n")],
        HZ_1500 => &[
            (Fresh, "~\x1c"),
            (Fresh, "~\x1d"),
            (Fresh, "~\x1a"),
            (Fresh, "\t"),
            (Full, "\t"),
            (Full, "x\t\r"),
            (Ends, "\t"),
        ],
        ESPRIT => &[
            (Fresh, "\x1b\x1d"),
            (Fresh, "\x1b\x1a"),
            (Fresh, "\t"),
            (Full, "\t"),
            (Ends, "\t"),
            (Fresh, "\x1b\x16"),
            (Fresh, "\x1b\x1d\x1b8"),
        ],
        REGENT_25 => &[(Fresh, "\x0c"), (Fresh, "\x0cx"), (Bottom, "x\n")],
        ADM_12 => &[
            (Fresh, "\x1a"),
            (LongPage, "\x1a"),
            (LongPage, "\x1bE"),
            (LongPage, "\x1b,"),
            (Fresh, "\x1b{1450"),
            (WidePage, "x\r"),
            (NoTabs, "\t\x1bI"),
            (Inserting, "\x1bmx\x7f"),
            (Fresh, "\x1bv\x1bw"),
            (Fresh, "\x1bK"),
            (Fresh, "\x05"),
            (Fresh, "\x1bo!"),
            (Form, "abcde\r"),
            (Protected, "\x08"),
            (LongProtected, "\x08"),
            (LongProtected, "\x1e"),
            (LongCleared, "\x08"),
            (Fresh, "\x1boS"),
            (PageEdit, "\x1bQ"),
            (PageEdit, "\x1bW"),
            (PageInsert, "x"),
            (LongField, "\x1bQ"),
        ],
        VT102 => &[
            (Fresh, "\x1b[J"),
            (Fresh, "\x1bc"),
            (Fresh, "\x1b#8"),
            (Fresh, "\x05"),
            (Fresh, "\x1b[24L"),
            (Region, "\n"),
            (Unicode, "x\r"),
            (NoTabs, "\t\r"),
            (AllTabs, "\r\x1b[80I"),
            (Inserting, "\x1b[Hx\x1b[9999b"),
            (Fresh, "\x1b[Hx\x1b[65535b"),
            (Unicode, "\u{1f300}\u{2764}\r"),
            (Fresh, "\x1b[?1049h\x1b[?1049l"),
        ],
        KAYPRO => &[
            (Fresh, "\x1a"),
            (Fresh, "\x1ax"),
            (Full, "\x17"),
            (Fresh, "\x1bE"),
            (Bottom, "x\n"),
            (Fresh, "\x1bL  ~~"),
            (Fresh, "\x1bD  ~~\x17"),
        ],
        TVI_950 => &[
            (Fresh, "\x1a"),
            (LongPage, "\x1a"),
            (LongPage, "\x1bE"),
            (LongPage, "\x1b,"),
            (Fresh, "\x1bj"),
            (Fresh, "\x1bK"),
            (Fresh, "\x1b\\2\x1b\\1"),
            (Inserting, "x\r"),
            (NoTabs, "\t\x1bI"),
            (Form, "abcde\r"),
            (Protected, "\x08"),
            (Ends, "\t"),
            (PageEdit, "\x1bQ"),
            (Locked, "\n"),
            (Fresh, "\x1b|11key\x19\x1b|21\x19"),
        ],
        VT220 => {
            let own = [
                (Fresh, "\x1b[62\"p"),
                (Full, "\x1b[?J"),
                (Fresh, "\x1b[?45h\x1b[24H\x1b[9999D"),
                (Fresh, "\x1bP0;1|17/41\x1b\\"),
                (Fresh, "\x1bP{@~;~;~;~\x1b\\"),
            ];
            let as_vt220 = |load| Load { terminal, ..load };
            return worst(VT102).into_iter().map(as_vt220).chain(loads(terminal, &own)).collect();
        }
        // Until a search has been made: what is slow on most types.
        _ => &[
            (Fresh, &capability(terminal, "clear")),
            (Fresh, &capability(terminal, "il1")),
            (Bottom, "x\n"),
        ],
    };
    loads(terminal, streams)
}

/// Commands that go through a whole page cell by cell, and hold the host back meanwhile.
pub fn waiting(terminal: Personality) -> Vec<Load> {
    let streams: &[_] = match terminal {
        Z29_ANSI => &[(Form, "\x1b[J")],
        HZ_1500 => &[(Form, "~\x1d")],
        ESPRIT => &[(Form, "\x1b\x1d"), (Protected, "\x1b\x1d")],
        TVI_950 => &[(Form, "\x1a"), (Protected, "\x1a"), (PageEdit, "\x1bQ\x1bW")],
        // The longest line, across a clear screen.
        KAYPRO => return vec![Fresh.load(terminal, b"\x1a\x1bL \xbf\x83 ")],
        ADM_12 => &[
            (Form, "\x1a"),
            (LongProtected, "\x1a"),
            (Form, "\x1bmx\x7f"),
            (PageEdit, "\x1bQ\x1bW"),
            (LongField, "\x1bQ\x1bW"),
        ],
        _ => &[],
    };
    loads(terminal, streams)
}
