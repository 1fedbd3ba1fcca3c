//! How long an idle terminal takes to answer, at the best and the worst moment of its main loop.

use anyhow::{Context, Result, ensure};
use dotclock_map::{cell, row};
use dotclock_sim::keys::Key;
use dotclock_sim::{Input, Memory, Output, Personality, Simulator};
use dotclock_test_support::loads::{ORDINARY_BAUD, State};

/// Each try comes a little later after a change of DSR, which has the status line drawn anew.
/// That is the longest thing that an idle terminal does.
const TRIES: u64 = 48;
const LATER_CLOCKS: u64 = 97;

pub fn print(types: &[Personality]) -> Result<()> {
    println!("\n## Latency, in microseconds\n");
    println!("{:9}  stop bit to display RAM  scan code to start bit", "Type");
    for &terminal in types {
        let idle = State::Fresh.load(terminal, b"");
        let mut simulator = idle.start(Default::default(), ORDINARY_BAUD, "none");
        let received = range(&mut simulator, receive)?;
        println!("{:9}{received:>25}{:>24}", terminal.name(), range(&mut simulator, press)?);
    }
    Ok(())
}

fn range(
    terminal: &mut Simulator,
    measure: fn(&mut Simulator, u64) -> Result<u64>,
) -> Result<String> {
    let clocks = (0..TRIES).map(|round| measure(terminal, round)).collect::<Result<Vec<_>>>()?;
    let time = |clocks: Option<&u64>| {
        clocks.map_or(0.0, |&clocks| clocks as f64 * 1e6 / f64::from(terminal.clock_hz()))
    };
    Ok(format!("{:.1} to {:.1}", time(clocks.iter().min()), time(clocks.iter().max())))
}

fn change_dsr(terminal: &mut Simulator, round: u64) -> Result<()> {
    terminal.rtl().context("no gateware")?.force(Input::DsrN, Some(round.is_multiple_of(2)));
    Ok(())
}

/// Steps until `done`, and gives the clocks that took.
fn clocks_until(terminal: &mut Simulator, done: impl Fn(&mut Simulator) -> bool) -> Result<u64> {
    let start = terminal.cycles();
    while !done(terminal) {
        ensure!(terminal.cycles() - start < u64::from(terminal.clock_hz()), "no answer");
        terminal.step(2);
    }
    Ok(terminal.cycles() - start)
}

/// From the middle of the stop bit, at which the byte enters the ring.
fn receive(terminal: &mut Simulator, round: u64) -> Result<u64> {
    let marks = |terminal: &mut Simulator| {
        let memory = terminal.rtl().map_or(&[][..], |rtl| rtl.memory(Memory::Display));
        let cells = memory.as_chunks().0[row::TABLE_ENTRIES.into()..].iter();
        cells.filter(|&&each| u16::from_ne_bytes(each) & cell::GLYPH == b'%' as u16).count()
    };
    terminal.send(b"\r \r")?;
    terminal.step(4000);
    let before = marks(terminal);
    change_dsr(terminal, round)?;
    terminal.step(round * LATER_CLOCKS);
    terminal.host().queue(b"%");
    clocks_until(terminal, |terminal| terminal.unread() > 0)?;
    clocks_until(terminal, |terminal| marks(terminal) > before)
}

/// From the end of the key's PS/2 frame.
fn press(terminal: &mut Simulator, round: u64) -> Result<u64> {
    let key = Key::named("Enter").context("no such key")?;
    let frame_clocks = {
        terminal.keyboard().queue(&key.press());
        clocks_until(terminal, |terminal| terminal.keyboard().queued() == 0)?
    };
    terminal.keyboard().queue(&key.release());
    terminal.settle()?;
    terminal.step(4000);

    terminal.keyboard().queue(&key.press());
    terminal.step(frame_clocks.saturating_sub((round + 1) * LATER_CLOCKS));
    change_dsr(terminal, round)?;
    clocks_until(terminal, |terminal| terminal.keyboard().queued() == 0)?;
    let sending = |terminal: &mut Simulator| terminal.rtl().is_some_and(|r| !r.output(Output::Txd));
    let clocks = clocks_until(terminal, sending)?;
    terminal.keyboard().queue(&key.release());
    terminal.settle()?;
    Ok(clocks)
}
