//! The ECMA-48 commands that mean the same in the H-29's ANSI mode and on a VT102.
//!
//! A type matches its own commands first, and passes on the rest. What is not known does nothing.

use dotclock_map::Register;

use crate::machine::Machine;
use crate::shared::ecma48::Parser;
use crate::{Hardware, settings};

/// Obeys an escape sequence that has no intermediate byte.
pub fn escape<H: Hardware>(machine: &mut Machine<H>, byte: u8) {
    match byte {
        b'D' => machine.screen.line_feed(),
        b'M' => machine.screen.reverse_line_feed(),
        b'H' => machine.set_tab(true),
        b'c' => machine.reset(),
        b'=' | b'>' => machine.switch(settings::KEYPAD_ALTERNATE, byte == b'='),
        _ => {}
    }
}

/// Obeys a control sequence that has no private marker and no intermediate byte.
pub fn sequence<H: Hardware>(machine: &mut Machine<H>, byte: u8, parser: &Parser) {
    let (first, count, screen) = (parser.parameter(0), parser.count(0), &mut machine.screen);
    match byte {
        b'A'..=b'D' => step(machine, byte, count),
        b'Z' => machine.back_tab(count),
        b'g' if first == 0 => machine.set_tab(false),
        b'g' if first == 3 => machine.settings.clear_tabs(),
        b'L' => screen.insert_rows(count),
        b'M' => screen.delete_rows(count),
        b'@' => screen.insert_cells(count),
        b'P' => screen.delete_cells(count),
        _ => {}
    }
}

/// Gives up a control string whose sender has fallen silent, as a host does that reboots. It would
/// swallow all later text. A type calls this from its `work`, with each of its parsers.
#[inline(always)]
pub fn watch_string<H: Hardware>(machine: &mut Machine<H>, parser: &mut Parser) {
    // Under No Scroll, the rest of the string may have been in the ring for a long time.
    if parser.is_in_string() && machine.read(Register::ReceiveLevel) == 0 {
        parser.wait_for_string(machine.clock.now);
    }
}

/// Moves up, down, right or left, for a `direction` from `A` to `D`.
pub fn step<H: Hardware>(machine: &mut Machine<H>, direction: u8, count: usize) {
    match direction {
        b'A' => machine.screen.up(count),
        b'B' => machine.screen.down(count),
        b'C' => machine.screen.right(count),
        _ => machine.screen.left(count),
    }
}

/// Sends a control sequence with these parameters.
pub fn report<H: Hardware>(machine: &mut Machine<H>, parameters: &[u8], last: u8) {
    machine.send(b"\x1b[");
    send_parameters(machine, parameters, last);
}

/// Sends all of it that follows CSI.
pub fn send_parameters<H: Hardware>(machine: &mut Machine<H>, parameters: &[u8], last: u8) {
    let mut before: &[u8] = b"";
    for &parameter in parameters {
        machine.send(before);
        machine.send_number(parameter as usize);
        before = b";";
    }
    machine.send(&[last]);
}
