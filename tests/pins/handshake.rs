//! Holding the host back, and what happens when it cannot be.

use dotclock_map::register::{RING_BYTES, RING_STOP_LEVEL, TICK_HZ, WATCHDOG_TICKS};
use dotclock_sim::keys::{self, Layout};
use dotclock_sim::{Error, Output, Personality, Simulator, Waiting};

use crate::bench::{Bench, IDENTIFY, IDENTITY, noise, start};

/// More than the ring holds, and less than the screen.
const FLOOD: usize = 1800;

/// `hold` makes the terminal wait, and `release`, after 25 ms, lets it go on.
#[track_caller]
fn flood(settings: &str, hold: fn(&mut Simulator), release: fn(&mut Simulator)) {
    for handshake in ["software", "hardware", "dtr"] {
        let mut terminal = start(&format!("baud=921600 handshake={handshake} {settings}"));
        let text = noise(FLOOD);
        terminal.host().overrun = 256;
        hold(&mut terminal);
        terminal.host().queue(text.as_bytes());
        terminal.step_ms(25);
        assert!(terminal.host().stops > 0, "{handshake}: the host was never stopped");
        release(&mut terminal);
        terminal.settle().unwrap();
        assert_eq!(terminal.text(), text, "{handshake}");
        assert_eq!((terminal.lost(), terminal.news().as_str()), (0, ""), "{handshake}");
        assert!(!terminal.host().is_stopped(), "{handshake}: the host was not let go");
    }
}

fn no_scroll(terminal: &mut Simulator) {
    terminal.type_keys("<NoScroll>").unwrap();
}

fn setup(terminal: &mut Simulator) {
    terminal.type_keys("<Setup>").unwrap();
}

#[test]
fn a_late_host_loses_nothing_to_no_scroll() {
    flood("", no_scroll, no_scroll);
}

#[test]
fn a_late_host_loses_nothing_to_setup() {
    flood("", setup, setup);
}

#[test]
fn a_late_host_loses_nothing_to_a_save() {
    let save = |terminal: &mut Simulator| {
        setup(terminal);
        terminal.keyboard().queue(&keys::scan_codes("<Shift-Setup>", Layout::Us).unwrap());
    };
    flood("", save, |terminal| assert!(terminal.flash().writes > 0));
}

#[test]
fn a_late_host_loses_nothing_to_smooth_scroll() {
    flood("smooth-scroll=on", |terminal| terminal.host().queue(b"\x1bY7 \n\n\x1bH"), |_| {});
}

#[test]
fn a_late_host_loses_nothing_to_a_long_reply() {
    let page_arrives = |terminal: &mut Simulator| {
        terminal.settle().unwrap();
        assert!(terminal.host().received().len() >= 24 * 80);
    };
    flood("", |terminal| terminal.host().queue(b"\x1b#"), page_arrives);
}

#[test]
fn a_late_host_loses_nothing_to_a_printer_that_is_not_ready() {
    let print = |terminal: &mut Simulator| {
        terminal.printer().ready = false;
        terminal.host().queue(format!("{}\x1b`\x1bE", noise(400)).as_bytes());
    };
    flood("", print, |terminal| terminal.printer().ready = true);
}

#[test]
fn cts_held_for_ever_stops_the_line_and_nothing_else() {
    let mut terminal = start("baud=921600 handshake=hardware");
    terminal.host().ready = false;
    terminal.host().overrun = 256;
    terminal.pins().edges(Output::Txd);
    let blocked = Err(Error::Blocked(Waiting::Host));
    assert_eq!(terminal.send(&[IDENTIFY, b"shown"].concat()), blocked);
    assert_eq!(terminal.text(), "shown");

    // Once the replies fill their queue, the host is held back in turn.
    assert_eq!(terminal.send(&IDENTIFY.repeat(999)), blocked);
    terminal.step_ms(100 + u64::from(WATCHDOG_TICKS) * 1000 / u64::from(TICK_HZ));
    assert!(terminal.host().is_stopped());
    assert_eq!(terminal.pins().edges(Output::Txd), []);
    assert_eq!(terminal.news(), "WAITING FOR CTS");

    terminal.host().ready = true;
    terminal.settle().unwrap();
    assert_eq!(terminal.host().received(), IDENTITY.repeat(1000));
}

#[test]
fn with_no_handshake_an_overrun_keeps_the_oldest_bytes_and_counts_the_rest() {
    let mut terminal = start("baud=921600 handshake=none status-line=off");
    let (text, kept) = (noise(FLOOD), usize::from(RING_BYTES));
    no_scroll(&mut terminal);
    terminal.host().queue(text.as_bytes());
    terminal.step_ms(25);
    no_scroll(&mut terminal);
    // This one carries the overrun flag, and is good all the same.
    terminal.send(b"+").unwrap();
    assert_eq!(terminal.text(), format!("{}+", &text[..kept]));
    assert_eq!(terminal.lost(), (FLOOD - kept) as u64);
    assert_eq!(terminal.news(), format!("LOST {}", FLOOD - kept));
}

/// What Linux may have queued for a USB adapter that does not stop by itself.
const ADAPTER_QUEUE: usize = 4096;

/// The bytes that are lost to No Scroll, if the host sends `overrun` more after it hears XOFF.
fn lost_to_no_scroll(overrun: usize) -> usize {
    let mut terminal = start("baud=921600");
    terminal.host().overrun = overrun;
    no_scroll(&mut terminal);
    terminal.host().queue(noise(2 * ADAPTER_QUEUE).as_bytes());
    terminal.step_ms(60);
    assert!(terminal.host().is_stopped());
    terminal.lost() as usize
}

#[test]
fn a_host_that_empties_a_4_kib_queue_after_xoff_overruns_a_terminal_that_waits() {
    let room = usize::from(RING_BYTES - RING_STOP_LEVEL);
    // The XOFF takes a few bytes' time to be sent and heard.
    assert_eq!(lost_to_no_scroll(room - 8), 0);
    let lost = lost_to_no_scroll(ADAPTER_QUEUE);
    assert!((ADAPTER_QUEUE - room..=ADAPTER_QUEUE - room + 8).contains(&lost), "{lost}");
}

#[test]
fn the_same_host_loses_nothing_of_scrolling_text_since_it_is_never_stopped() {
    for personality in Personality::all() {
        // An Esprit would otherwise copy the text to its printer, and wait for that.
        let mut terminal =
            start(&format!("baud=921600 aux-copy=off terminal={}", personality.name()));
        terminal.host().overrun = ADAPTER_QUEUE;
        terminal.send("A line of a listing, as cat sends it.\r\n".repeat(160).as_bytes()).unwrap();
        assert_eq!((terminal.host().stops, terminal.lost()), (0, 0), "{personality:?}");
    }
}
