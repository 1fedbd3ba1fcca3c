//! Any bytes at all as a session, and what must hold after it. The property tests and the fuzzer
//! share this, so what the fuzzer finds can be pasted into a test.

use dotclock_sim::keys::{Key, NAMES, chord_scan_codes};
use dotclock_sim::settings::{Record, Setting, Settings};
use dotclock_sim::{
    Engine, Error, Handshake, Options, Peer, SETTINGS_AREA_BYTES, Simulator, Waiting,
};

/// In a session, this byte and the next two are a key: its modifiers, and which one.
pub const KEY: u8 = 0xfe;
/// The row table's entry that line 25 shows while Setup is open.
const SETUP_ENTRY: u16 = 50;
/// So long may a step take. The simulator finds a terminal that makes no progress much sooner.
const MOST_SECONDS_A_STEP: u64 = 60;

/// A part of a session.
#[derive(Clone, Debug)]
pub enum Step {
    /// From the host.
    Bytes(Vec<u8>),
    /// From the keyboard.
    ScanCodes(Vec<u8>),
}

/// Splits a session at its keys.
pub fn steps(mut session: &[u8]) -> Vec<Step> {
    let mut steps = Vec::new();
    while !session.is_empty() {
        if let [KEY, modifiers, key, rest @ ..] = session {
            let held = [Key::SHIFT, Key::CTRL, Key::ALT, Key::ALT_GR].into_iter().enumerate();
            let held = held.filter(|(bit, _)| modifiers >> bit & 1 != 0).map(|(_, key)| key);
            let key = if *key < 0x80 {
                (*key).max(1).into()
            } else {
                NAMES[usize::from(key - 0x80) % NAMES.len()].1
            };
            steps.push(Step::ScanCodes(chord_scan_codes(
                &held.chain([Key(key)]).collect::<Vec<_>>(),
            )));
            session = rest;
        } else {
            let length = session[1..]
                .iter()
                .position(|&byte| byte == KEY)
                .map_or(session.len(), |at| at + 1);
            steps.push(Step::Bytes(session[..length].to_vec()));
            session = &session[length..];
        }
    }
    steps
}

/// How a step ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// All of it is handled.
    Done,
    /// The terminal is at rest, and waits for something that the step did not give.
    Blocked(Waiting),
    /// It still takes or sends bytes: the line is very slow, or it was told to send for ever.
    Unfinished,
}

/// Takes a step. However that ends, the terminal must not be stuck, nor its cursor off the screen.
#[track_caller]
pub fn take(terminal: &mut Simulator, step: &Step) -> Outcome {
    match step {
        Step::Bytes(bytes) => terminal.host().queue(bytes),
        Step::ScanCodes(codes) => terminal.keyboard().queue(codes),
    }
    let outcome = match terminal.advance(MOST_SECONDS_A_STEP * u64::from(terminal.clock_hz())) {
        Ok(true) => Outcome::Done,
        Err(Error::Blocked(waiting)) => Outcome::Blocked(waiting),
        Ok(false) | Err(Error::TooManyReplies(_)) => Outcome::Unfinished,
        Err(error) => panic!("{error}"),
    };
    assert_cursor_is_on_screen(terminal);
    outcome
}

#[track_caller]
fn assert_cursor_is_on_screen(terminal: &Simulator) {
    let display = terminal.display();
    let ([entry, column], [top, left]) =
        (display.cursor.to_be_bytes(), display.window.to_be_bytes());
    let in_window = (top..top + 24).contains(&entry) && (left..left + 80).contains(&column);
    // Setup and the status line may cover a line 25 that has the cursor.
    // The Kaypro's is the row after its page.
    let follows_page = (entry, top) == (24, 0);
    let on_line_25 = (entry >= 48 || follows_page) && column < 80;
    // Setup's patterns have rows of their own, which cover the page and its cursor.
    // So are the blank ones under the words for a picture that the host has turned off.
    let is_explained =
        || display.line_25 == SETUP_ENTRY || terminal.screen().rows[24].contains("SCREEN OFF");
    let behind_pattern = top > 48 && entry < 48 && is_explained();
    assert!(
        in_window || on_line_25 || behind_pattern,
        "the cursor is at {entry},{column} and the window at {top},{left}"
    );
}

/// After the Reset key, the terminal must answer text and a key as a new one with the same flash
/// chip does. Unless its saved settings say otherwise, that is to show the one and send the other.
#[track_caller]
pub fn assert_reset_restores(terminal: &mut Simulator) {
    terminal.host().discard_queued();
    // A typed Ctrl-S looks to the host like the terminal's XOFF.
    terminal.host().handshake = Handshake::None;
    terminal.printer().handshake = Handshake::None;
    // What was sent so far must not count against the simulator's limit.
    terminal.host().take_received();
    terminal.printer().take_received();
    terminal.type_keys("<Reset>").unwrap();

    let mut options = Options::default().engine(Engine::Model);
    options.factory = terminal.options().factory.clone();
    options.saved = Some(terminal.settings_area());
    let mut new = Simulator::start(&options).unwrap();
    let seven = new.scan_codes("7").unwrap();
    let value = |options: &Options, key| {
        options.settings().unwrap().text(Setting::find(key).unwrap()).to_string()
    };
    // The simulator's host stays on the connector that it started on.
    let has_swapped = value(&options, "port") != value(terminal.options(), "port");
    let (rows, sent) =
        answer(terminal, if has_swapped { Simulator::printer } else { Simulator::host }, &seven);
    assert_eq!((rows.clone(), sent.clone()), answer(&mut new, Simulator::host, &seven));

    let is_online = value(&options, "online") == "on";
    let is_block_mode = Setting::find("block-mode")
        .unwrap()
        .label_in(options.settings().unwrap().personality())
        .is_some()
        && value(&options, "block-mode") == "on";
    // In the normal set, in capitals, and in the H-29's alternate set.
    let is_shown = ["ready", "READY", "ʳᵉᵃᵈʸ"].iter().any(|text| rows[0].starts_with(text));
    assert_eq!(is_shown, is_online, "{:?}", rows[0]);
    assert_eq!(sent.contains(&b'7'), is_online && !is_block_mode, "{sent:?}");
}

/// The first 24 rows, and what was sent, after some text and then a key.
#[track_caller]
fn answer(
    terminal: &mut Simulator,
    host: fn(&mut Simulator) -> &mut Peer,
    key: &[u8],
) -> (Vec<String>, Vec<u8>) {
    host(terminal).handshake = Handshake::None;
    host(terminal).take_received();
    host(terminal).queue(b"ready");
    terminal.settle().unwrap();
    terminal.keyboard().queue(key);
    terminal.settle().unwrap();
    (terminal.screen().rows[..24].to_vec(), host(terminal).take_received())
}

/// Plays a session on the model engine. Its first three bytes choose one further setting.
/// Says how each of its steps ended.
pub fn session(terminal: &str, session: &[u8]) -> Vec<Outcome> {
    let [setting, choice, handshake, session @ ..] = session else { return Vec::new() };
    let handshake = ["none", "software", "hardware"][usize::from(*handshake) % 3];
    let options = [("terminal", terminal), ("baud", "921600"), ("handshake", handshake)];
    let options =
        options.iter().fold(Options::default().engine(Engine::Model), |options, (key, value)| {
            options.set(key, value).unwrap()
        });
    let setting = Setting::all().cycle().nth(usize::from(*setting)).unwrap();
    let varied =
        setting.choices().nth(usize::from(*choice)).filter(|_| setting.key() != "terminal");
    let options =
        varied.map_or(Ok(options.clone()), |value| options.set(setting.key(), value)).unwrap();

    let mut terminal = Simulator::start(&options).unwrap();
    let outcomes = steps(session).iter().map(|step| take(&mut terminal, step)).collect();
    assert_reset_restores(&mut terminal);
    outcomes
}

/// Starts a terminal on a flash chip that holds these bytes, as they are and as the fields of a
/// record with a right checksum. It must come up, and what it reads must survive a save.
pub fn saved_settings(bytes: &[u8]) {
    let mut area = bytes.to_vec();
    area.resize(SETTINGS_AREA_BYTES, 0xff);
    let mut sealed = with_header_and_checksum(&bytes[..bytes.len().min(900)]);
    sealed.resize(SETTINGS_AREA_BYTES, 0xff);
    for mut area in [area, sealed] {
        let mut options = Options::default().engine(Engine::Model);
        options.saved = Some(area.clone());
        let mut terminal = Simulator::start(&options).unwrap();
        for step in [b"text\t\r\n\x05".to_vec(), vec![KEY, 0, 0x80]]
            .iter()
            .flat_map(|session| steps(session))
        {
            take(&mut terminal, &step);
        }
        if let Some(record) = Record::newest(&area) {
            let all = |record: &Record| {
                let settings = Settings::resolve(&[], Some(record));
                Setting::all().map(|setting| settings.text(setting).to_string()).collect::<Vec<_>>()
            };
            record.store(&mut area);
            assert_eq!(all(&Record::newest(&area).unwrap()), all(&record));
        }
    }
}

/// As docs/settings.md has it.
fn with_header_and_checksum(fields: &[u8]) -> Vec<u8> {
    let record = [b"DCS\x01\x01\x00", &(fields.len() as u16).to_le_bytes()[..], fields].concat();
    [&record[..], &crc32fast::hash(&record).to_le_bytes()].concat()
}
