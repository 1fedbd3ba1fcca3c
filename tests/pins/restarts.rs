//! The reset pin, and the restart of a CPU that has hung or trapped.

use dotclock_map::memory::PROGRAM_BYTES;
use dotclock_map::register::line::{PARITY, SEVEN_BITS};
use dotclock_sim::{Input, LineFormat, Options, Probe, Raster, Simulator};

use crate::bench::{Bench, CLOCKS_HZ, booting, noise, options, program, start};

/// `c.j 0`, and an illegal instruction.
const JUMP_TO_ITSELF: u16 = 0xa001;
const ILLEGAL: u16 = 0;

fn reset(terminal: &mut Simulator) {
    terminal.drive(Input::Reset, [(true, 1)]);
}

fn reset_in_mid_run(options: &Options) {
    let mut terminal = Simulator::start(options).unwrap();
    terminal.host().format = Some(LineFormat { baud: 115_200.0, frame: SEVEN_BITS | PARITY });
    // It is receiving, scrolling and sending.
    terminal.host().queue(format!("{}\x1b#{}", "line\r\n".repeat(30), noise(20)).as_bytes());
    while terminal.host().queued() > 0 {
        terminal.step(100);
    }
    reset(&mut terminal);
    terminal.step_ms(100);
    let text = noise(200);
    terminal.send(text.as_bytes()).unwrap();
    let clock_hz = terminal.clock_hz();
    assert_eq!((terminal.text(), terminal.news().as_str()), (text, ""), "at {clock_hz} Hz");
    terminal.assert_works();
}

#[test]
fn data_is_taken_a_tenth_of_a_second_after_a_reset_in_mid_run_even_if_it_boots_from_flash() {
    for clock_hz in CLOCKS_HZ {
        let mut options = options("handshake=none parity=even");
        options.board.clock_hz = clock_hz;
        reset_in_mid_run(&options);
        let program = program(&options);
        reset_in_mid_run(&booting(options, &program));
    }
}

#[test]
fn a_reset_forgets_the_ring_and_its_losses() {
    let mut terminal = start("baud=921600 handshake=none");
    terminal.type_keys("<NoScroll>").unwrap();
    terminal.host().queue(noise(1100).as_bytes());
    terminal.step_ms(15);
    assert!(terminal.news().starts_with("LOST 76"));
    reset(&mut terminal);
    terminal.settle().unwrap();
    assert_eq!((terminal.text().as_str(), terminal.news().as_str()), ("", ""));
}

#[test]
fn a_reset_lets_go_of_a_host_that_had_xoff() {
    let mut terminal = start("baud=921600");
    terminal.type_keys("<NoScroll>").unwrap();
    terminal.host().queue(noise(1500).as_bytes());
    terminal.step_ms(10);
    assert!(terminal.host().is_stopped());
    reset(&mut terminal);
    terminal.step_ms(100);
    assert!(!terminal.host().is_stopped());
}

fn fill_program_memory(terminal: &mut Simulator, instruction: u16) {
    terminal.pins().load_program(&instruction.to_le_bytes().repeat(PROGRAM_BYTES as usize / 2));
}

fn mend_program_memory(terminal: &mut Simulator) {
    let program = program(terminal.options());
    terminal.pins().load_program(&program);
}

#[test]
fn the_watchdog_restarts_a_hung_cpu_while_the_ring_and_the_raster_go_on() {
    let mut terminal = start("handshake=hardware");
    let text = noise(1500);
    terminal.pins().attach_monitor();
    fill_program_memory(&mut terminal, JUMP_TO_ITSELF);
    terminal.host().queue(text.as_bytes());
    // 1,024 ticks of half a millisecond.
    terminal.step_ms(511);
    assert_eq!(terminal.pins().probe(Probe::RestartedByWatchdog), 0);
    terminal.step_ms(2);
    mend_program_memory(&mut terminal);
    terminal.settle().unwrap();

    assert_eq!((terminal.text(), terminal.news().as_str()), (text, "WATCHDOG RESTART"));
    let monitor = terminal.pins().detach_monitor().unwrap();
    assert_eq!(monitor.timing().deviations(Raster::NATIVE_60), [""; 0]);
    terminal.assert_works();
}

#[test]
fn a_trap_restarts_the_cpu_and_a_host_that_had_xoff_gets_its_xon() {
    let mut terminal = start("baud=921600");
    let text = noise(1500);
    terminal.type_keys("<NoScroll>").unwrap();
    terminal.host().queue(text.as_bytes());
    terminal.step_ms(10);
    assert!(terminal.host().is_stopped());

    fill_program_memory(&mut terminal, ILLEGAL);
    terminal.step(1000);
    mend_program_memory(&mut terminal);
    terminal.settle().unwrap();
    assert_eq!((terminal.text(), terminal.news().as_str()), (text, "TRAP RESTART"));

    reset(&mut terminal);
    terminal.settle().unwrap();
    assert_eq!(terminal.news(), "");
}
