//! A flash chip that is dead, blank, damaged, slow, protected or still busy.

use dotclock_map::image::directory;
use dotclock_map::memory::BOOT_ROM;
use dotclock_sim::settings::{self, Record, Settings};
use dotclock_sim::{Input, Options, Output, Probe, Simulator, Waiting};

use crate::bench::{Bench, booting, options, program};

#[test]
fn a_dead_chip_leaves_the_factory_defaults_and_a_save_says_that_it_failed() {
    for (level, news) in [(true, ""), (false, "NVRAM Checksum")] {
        let mut terminal = Simulator::power_on(&options("terminal=adm3a")).unwrap();
        terminal.flash().stuck_at = Some(level);
        terminal.settle().unwrap();
        assert_eq!(terminal.news(), news, "stuck at {level}");
        terminal.assert_works();
        terminal.type_keys("<Setup><Shift-Setup>").unwrap();
        assert_eq!(terminal.news(), "NOT SAVED", "stuck at {level}");
        terminal.assert_works();
    }
}

/// Runs until the boot ROM has read the whole program and begun again.
#[track_caller]
fn assert_refused(terminal: &mut Simulator) {
    // It selects the chip three times in an attempt: to wake it, for its status, and to read.
    let mut selections = 0;
    terminal.pins().edges(Output::FlashCsN);
    for _ in 0..200 {
        terminal.step_ms(1);
        let pins = terminal.pins();
        assert!(2 * pins.probe(Probe::DecodePc) >= BOOT_ROM, "the program was started");
        assert_eq!(pins.probe(Probe::RestartedByTrap) + pins.probe(Probe::RestartedByWatchdog), 0);
        assert!(pins.output(Output::Txd) && pins.output(Output::RtsN) && pins.output(Output::DtrN));
        selections += pins.edges(Output::FlashCsN).iter().filter(|(_, high)| !high).count();
        if selections > 3 {
            return;
        }
    }
    panic!("the boot ROM does not try again");
}

#[test]
fn the_boot_rom_refuses_a_blank_chip_and_a_program_with_one_wrong_bit() {
    let word = program(&Options::default())[directory::RESIDENT_BYTES..][..4].try_into().unwrap();
    let size = u32::from_le_bytes(word) as usize;
    let flipped = |byte: usize| {
        let mut program = program(&Options::default());
        program[byte] ^= 0x80;
        program
    };
    // Zeros have the right sum.
    for program in [
        vec![0xff; size],
        vec![0; size],
        flipped(0),
        flipped(directory::RESIDENT_BYTES + 3),
        flipped(size - 1),
    ] {
        assert_refused(&mut Simulator::power_on(&booting(Options::default(), &program)).unwrap());
    }
}

#[test]
fn the_boot_rom_tries_until_a_dead_chip_answers() {
    let options = booting(Options::default(), &program(&Options::default()));
    let mut terminal = Simulator::power_on(&options).unwrap();
    terminal.flash().stuck_at = Some(true);
    assert_refused(&mut terminal);
    terminal.flash().stuck_at = None;
    terminal.settle().unwrap();
    assert_eq!(terminal.news(), "");
    terminal.assert_works();
}

fn saved(terminal: &Simulator) -> Settings {
    Settings::resolve(&[], Record::newest(&terminal.settings_area()).as_ref())
}

/// A terminal with `auto-lf` saved, that has just been told to save `auto-cr` too.
fn saving(options: &Options) -> Simulator {
    let mut terminal = Simulator::start(options).unwrap();
    terminal.type_keys("<Setup>f1").unwrap();
    let save = terminal.scan_codes("<Shift-Setup>").unwrap();
    terminal.keyboard().queue(&save);
    terminal
}

/// Resets a save at each time that the chip is selected or released, in the middle of each of those
/// commands, and in the middle of the erase.
fn reset_at_every_step(options: &Options) {
    let mut whole = saving(options);
    let start = whole.cycles();
    whole.pins().edges(Output::FlashCsN);
    whole.settle().unwrap();
    let edges = whole.pins().edges(Output::FlashCsN);
    let commands = edges.as_chunks().0.iter().map(|&[(from, _), (to, _)]| (from, to));
    // Those of one length in a row are mostly polls of the status: the ends of such a run will do.
    let commands: Vec<_> = commands.collect();
    let runs = commands.chunk_by(|a, b| (a.1 - a.0).abs_diff(b.1 - b.0) < 16);
    let mut moments: Vec<u64> = runs
        .flat_map(|run| [run[0], run[run.len() / 2], run[run.len() - 1]])
        .flat_map(|(from, to)| [(from + to) / 2, to + 1])
        .collect();
    moments.sort();
    moments.dedup();
    assert!(moments.len() > 30, "only {} steps", moments.len());

    let mut outcomes = Vec::new();
    for moment in moments {
        let mut terminal = saving(options);
        terminal.step(moment - start);
        terminal.drive(Input::Reset, [(true, 1)]);
        terminal.step(100);
        terminal.settle().unwrap();
        terminal.send(b"a\r").unwrap();
        let state = (terminal.screen().cursor.row, terminal.news());
        assert_eq!(state, (1, String::new()), "`auto-lf` after a reset at {moment}");
        outcomes.push(saved(&terminal).is_on(settings::AUTO_CR));
    }
    assert!(outcomes.is_sorted() && !outcomes[0] && outcomes[outcomes.len() - 1], "{outcomes:?}");
}

#[test]
fn a_reset_at_any_step_of_a_save_leaves_the_old_or_the_new() {
    let mut options = options("auto-lf=on");
    options.board.clock_hz = 8_000_000;
    reset_at_every_step(&options);
}

#[test]
fn the_boot_rom_waits_for_an_erase_that_a_reset_has_left_running() {
    let options = options("auto-lf=on");
    let mut terminal = saving(&booting(options.clone(), &program(&options)));
    while terminal.flash().writes == 0 {
        terminal.step(1000);
    }
    terminal.drive(Input::Reset, [(true, 1)]);
    terminal.step(100);
    terminal.pins().edges(Output::FlashCsN);
    terminal.step_ms(40);
    // Nothing but short commands: to read would take 16 clocks for each of thousands of bytes.
    let edges = terminal.pins().edges(Output::FlashCsN);
    assert!(edges.len() > 100 && edges.windows(2).all(|pair| pair[1].0 - pair[0].0 < 2000));
    terminal.settle().unwrap();
    terminal.type_keys("<Setup><Shift-Setup>").unwrap();
    assert!(saved(&terminal).is_on(settings::AUTO_LF) && terminal.news().is_empty());
}

#[test]
fn a_chip_that_takes_30_microseconds_to_wake_is_still_read() {
    let mut options = options("auto-lf=on");
    options.board.clock_hz = 32_000_000;
    let mut terminal = Simulator::power_on(&options).unwrap();
    terminal.flash().wake_microseconds = 30;
    terminal.settle().unwrap();
    terminal.send(b"a\r").unwrap();
    assert_eq!(terminal.screen().cursor.row, 1);
}

#[test]
fn block_protection_is_named_when_a_save_fails() {
    let mut terminal = Simulator::start(&options("auto-lf=on")).unwrap();
    terminal.flash().protected = true;
    let before = terminal.settings_area();
    terminal.type_keys("<Setup>f1<Shift-Setup>").unwrap();
    assert_eq!(terminal.news(), "NOT SAVED  FLASH PROTECTED");
    assert_eq!((terminal.settings_area(), terminal.waiting()), (before, Waiting::Idle));
}

#[test]
fn a_wipe_that_fails_is_reported() {
    for (protected, stuck_at, news) in [
        (true, None, "NOT ERASED  FLASH PROTECTED"),
        (false, Some(false), "NOT ERASED"),
        (false, Some(true), "NOT ERASED"),
        (false, None, ""),
    ] {
        let mut terminal = Simulator::power_on(&options("auto-lf=on")).unwrap();
        (terminal.flash().protected, terminal.flash().stuck_at) = (protected, stuck_at);
        terminal.pins().force(Input::FactoryDefaults, Some(true));
        terminal.settle().unwrap();
        assert_eq!(terminal.news(), news);
        terminal.assert_works();
    }
}
