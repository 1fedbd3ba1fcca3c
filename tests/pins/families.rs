//! One family of terminal types in program memory at a time: in the bare core, and from flash.

use dotclock_image::{Contents, Factory, Family};
use dotclock_map::image::directory;
use dotclock_map::memory::{FLASH_PROGRAM, PROGRAM_BYTES};
use dotclock_sim::{Error, Input, Memory, Options, Personality, Simulator, Waiting, set_by_name};

use crate::bench::{Bench, booting, noise, options, program};

/// Home, and an `x` in the third row and fourth column, in a way that no other family takes so.
const ADDRESSING: [(&str, &[u8]); 8] = [
    ("z29", b"\x1bY\"#x"),
    ("hz1500", b"~\x11\x03\x02x"),
    ("regent25", b"\x0b\x02\x10\x03x"),
    ("adm12", b"\x1b-0\"#x"),
    ("vt102", b"\x1b[3d\x1b[4Gx"),
    ("kaypro", b"\x1b=\"#\x1bB6\x1e\x1bC6x"),
    ("tvi950", b"\x1e\x16\x16\x0c\x0c\x0cx"),
    ("vt220", b"\x1b[?45h\x1b[4H\x1b[77Dx"),
];

#[track_caller]
fn assert_runs_as(terminal: &mut Simulator, name: &str) {
    let (_, addressing) = ADDRESSING.iter().find(|(each, _)| *each == name).unwrap();
    terminal.send(addressing).unwrap();
    let cursor = terminal.screen().cursor;
    assert_eq!((cursor.row, cursor.column), (2, 4), "it is no {name}");
    terminal.send(b"\r\n\n\n").unwrap();
}

/// The keys that step Setup's MODE from one type to another, and leave Setup open.
fn steps(from: &str, to: &str) -> String {
    let number = |name| usize::from(Personality::find(name).unwrap().number());
    let count = Personality::all().len();
    format!("<Setup>c{}", "2".repeat((number(to) + count - number(from)) % count))
}

fn change(terminal: &mut Simulator, from: &str, to: &str) {
    terminal.type_keys(&(steps(from, to) + "<Setup>")).unwrap();
}

fn with_factory_type(name: &str) -> Options {
    let mut options = Options::default();
    set_by_name(&mut options.factory, "terminal", name).unwrap();
    options
}

/// A board whose bitstream has filled its 60 KiB of program memory, with `image` in its flash chip.
fn preloaded_board(options: &Options, image: &[u8]) -> Simulator {
    let mut terminal = Simulator::power_on(options).unwrap();
    for bank in [Memory::ProgramEven, Memory::ProgramOdd] {
        terminal.pins().memory_mut(bank)[PROGRAM_BYTES as usize / 2..].fill(0);
    }
    terminal.flash().overwrite(FLASH_PROGRAM as usize, image);
    // Once the boot ROM is through, this pin only takes the mapper away, which a board lacks.
    terminal.step(100);
    terminal.pins().force(Input::BootFromFlash, Some(true));
    terminal.settle().unwrap();
    terminal
}

/// Where a type's family starts in `image`.
fn offset_of(name: &str, image: &[u8]) -> usize {
    let index = Personality::find(name).unwrap().family_index();
    let word = &image[directory::FAMILIES + index * directory::ENTRY_BYTES..][..4];
    u32::from_le_bytes(word.try_into().unwrap()) as usize
}

fn go_through_all_families(terminal: &mut Simulator) {
    let family = |name| Personality::find(name).unwrap().family_index();
    for each in Personality::all() {
        assert!(ADDRESSING.iter().any(|(name, _)| family(name) == each.family_index()), "{each:?}");
    }
    let mut running = "z29";
    for (name, _) in ADDRESSING.iter().cycle().skip(1).take(ADDRESSING.len()) {
        change(terminal, running, name);
        assert_runs_as(terminal, name);
        running = name;
    }
    assert_eq!(terminal.news(), "");
}

#[test]
fn the_core_changes_among_all_families_without_a_flash_chip() {
    let mut options = Options::default();
    options.flash_chip = false;
    go_through_all_families(&mut Simulator::start(&options).unwrap());
}

#[test]
fn a_board_changes_among_all_families_from_its_flash_chip() {
    let options = Options::default();
    go_through_all_families(&mut preloaded_board(&options, &program(&options)));
}

#[test]
fn each_change_takes_under_a_fifth_of_a_second_and_loses_no_byte() {
    for handshake in ["software", "hardware"] {
        let mut options = options(&format!("baud=921600 handshake={handshake}"));
        options.board.clock_hz = 12_000_000;
        let mut terminal = Simulator::start(&booting(options.clone(), &program(&options))).unwrap();
        terminal.host().overrun = 256;
        terminal.type_keys("<Setup>c").unwrap();
        let (text, step) = (noise(1500).replace('~', "-"), terminal.scan_codes("2").unwrap());
        for number in 1..=Personality::all().len() {
            // The flood begins with the first load.
            let start = terminal.cycles();
            terminal.keyboard().queue(&step);
            if number == 4 {
                terminal.host().queue(text.as_bytes());
            }
            let blocked = if number >= 4 { Err(Error::Blocked(Waiting::Setup)) } else { Ok(()) };
            assert_eq!(terminal.settle(), blocked);
            assert!(
                terminal.cycles() - start < u64::from(terminal.clock_hz()) / 5,
                "type {number}"
            );
        }
        terminal.type_keys("<Setup>").unwrap();
        assert_eq!((terminal.lost(), terminal.text()), (0, text));
    }
}

#[test]
fn a_hosts_reset_returns_to_the_saved_family_and_loses_no_byte() {
    let options = options("baud=921600 terminal=hz1500");
    let mut terminal = preloaded_board(&options, &program(&options));
    change(&mut terminal, "hz1500", "vt102");
    terminal.host().overrun = 256;
    let text = noise(1500).replace('~', "-");
    terminal.send(format!("\x1bc{text}").as_bytes()).unwrap();
    assert_eq!((terminal.lost(), terminal.text()), (0, text));
    assert_runs_as(&mut terminal, "hz1500");
}

#[test]
fn a_board_with_a_blank_flash_chip_starts_as_its_factory_type_and_stays_so() {
    for (name, _) in &ADDRESSING[1..] {
        let mut terminal = preloaded_board(&with_factory_type(name), &[]);
        assert_runs_as(&mut terminal, name);
        assert!(!terminal.screen().rows[24].contains("NOT"));
        change(&mut terminal, name, "z29");
        assert_eq!(terminal.news(), "TYPE NOT LOADED");
        assert_runs_as(&mut terminal, name);
    }
}

#[test]
fn a_family_that_is_damaged_or_from_another_release_is_never_run() {
    let options = options("terminal=vt102");
    let good = program(&options);
    let start = offset_of("vt102", &good);
    let (mut one_bit, mut exchanged, mut moved) = (good.clone(), good.clone(), good.clone());
    one_bit[start + 5000] ^= 1;
    // The same words in another order have the same plain sum.
    exchanged[start + 5000..][..8].rotate_left(4);
    moved.splice(start..start, [0; 512]);
    for image in [one_bit, exchanged, moved] {
        let mut terminal = preloaded_board(&options, &image);
        assert_eq!(terminal.news(), "TYPE NOT LOADED");
        terminal.assert_works();
        // The choice is still saved, for when the image is mended.
        terminal.flash().overwrite(FLASH_PROGRAM as usize, &good);
        terminal.type_keys("<Reset>").unwrap();
        assert_eq!(terminal.news(), "");
        assert_runs_as(&mut terminal, "vt102");
    }
}

#[test]
fn with_no_whole_family_it_is_a_plain_teletype_whose_setup_works() {
    let mut image = program(&Options::default());
    let start = offset_of("z29", &image);
    image[start] ^= 1;
    let mut terminal = Simulator::start(&booting(Options::default(), &image)).unwrap();
    assert_eq!(terminal.news(), "TYPE NOT LOADED");
    terminal.send(b"one\r\ntwo").unwrap();
    terminal.type_keys("k").unwrap();
    assert_eq!(terminal.screen().rows[1].trim_end(), "two");
    assert_eq!(terminal.host().take_received(), b"k");
    change(&mut terminal, "z29", "vt102");
    assert_runs_as(&mut terminal, "vt102");
}

#[test]
fn a_chip_that_dies_during_a_load_leaves_a_usable_terminal() {
    let options = Options::default();
    for milliseconds in (4..64).step_by(8) {
        let mut terminal = preloaded_board(&options, &program(&options));
        terminal.type_keys(&steps("z29", "regent25")).unwrap();
        let step = terminal.scan_codes("2").unwrap();
        terminal.keyboard().queue(&step);
        terminal.step_ms(milliseconds);
        terminal.flash().stuck_at = Some(true);
        terminal.type_keys("<Setup>").unwrap();
        terminal.send(b"usable").unwrap();
        assert_eq!(terminal.text(), "usable");
        assert!(!terminal.screen().rows[24].contains("RESTART"), "after {milliseconds} ms");
    }
}

#[test]
fn a_core_without_a_family_says_so() {
    let mut options = with_factory_type("vt102");
    options.flash_chip = false;
    let mut contents = Contents::default();
    contents.families = vec![Family::of(Personality::find("regent25").unwrap())];
    let (clock_hz, settings_address) = (options.board.clock_hz, options.board.settings_address);
    let factory = Factory { clock_hz, settings_address, defaults: options.factory.as_bytes() };
    let image = dotclock_image::image(&factory, &contents).unwrap();
    assert!(image.len() + 30_000 < program(&options).len());

    let mut terminal = Simulator::power_on(&options).unwrap();
    terminal.pins().load_program(&image);
    terminal.settle().unwrap();
    change(&mut terminal, "vt102", "z29");
    assert_eq!(terminal.news(), "TYPE NOT LOADED");
    assert_runs_as(&mut terminal, "vt102");
    change(&mut terminal, "vt102", "regent25");
    assert_runs_as(&mut terminal, "regent25");
}

#[test]
fn a_board_loads_setups_pages_from_flash_and_gives_back_the_screen_and_the_type() {
    let options = options("terminal=adm12");
    let mut terminal = Simulator::start(&booting(options.clone(), &program(&options))).unwrap();
    let text = noise(1900);
    terminal.send(text.as_bytes()).unwrap();
    terminal.type_keys("<Setup>?").unwrap();
    assert!(terminal.text().contains("handshake"));
    terminal.type_keys("<Esc>").unwrap();
    assert_eq!(terminal.text(), text);
    assert_runs_as(&mut terminal, "adm12");
}

#[test]
fn a_board_with_a_blank_flash_chip_says_that_it_has_no_pages_and_keeps_its_menus() {
    let mut terminal = preloaded_board(&Options::default(), &[]);
    terminal.type_keys("<Setup>?").unwrap();
    assert!(terminal.screen().rows[24].starts_with("No help pages"));
    terminal.type_keys(" f2<Esc>").unwrap();
    terminal.send(b"\r").unwrap();
    assert_eq!(terminal.screen().cursor.row, 1);
}
