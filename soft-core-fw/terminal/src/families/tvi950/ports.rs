//! The ports' speeds and handshake, and passing the host's bytes on to the printer.

use super::commands::Parser;
use crate::Hardware;
use crate::ascii::{DC2, DC4, ESC};
use crate::machine::Machine;
use crate::settings::{AUX_BAUD, BAUD, DATA_BITS, HANDSHAKE, PARITY, SPEEDS, STOP_BITS, XOFF, XON};
use crate::settings::{handshake, parity};

/// By the codes from `0` to `?`, which are those of the original's speed switches.
const CODED_SPEEDS: [u32; 16] =
    [9600, 50, 75, 110, 135, 150, 300, 600, 1200, 1800, 2400, 3600, 4800, 7200, 9600, 19200];

/// The value of `baud` for each of them that it has.
static BAUD_VALUES: [Option<u8>; 16] = {
    let (mut values, mut code) = ([None; _], 0);
    while code < values.len() {
        let mut value = 0;
        while value < SPEEDS.len() {
            if SPEEDS[value] == CODED_SPEEDS[code] {
                values[code] = Some(value as u8);
            }
            value += 1;
        }
        code += 1;
    }
    values
};

/// What becomes of the host's bytes.
#[derive(Default)]
pub struct Printing {
    /// They are shown and printed.
    pub copying: bool,
    /// They are only printed.
    pub transparent: bool,
}

impl Printing {
    /// Takes a byte in transparent print. An ESC is held back until it is clear that no `a` follows.
    pub fn print_only<H: Hardware>(
        &mut self,
        machine: &mut Machine<H>,
        host: &mut Parser,
        byte: u8,
    ) {
        if is_flow_control(machine, byte) {
            return machine.flow_control(byte);
        }
        let now = if byte == ESC { ESC } else { Parser::TEXT };
        if core::mem::replace(&mut host.command, now) == ESC {
            if byte == b'a' {
                return self.transparent = false;
            }
            machine.print(&[ESC]);
        }
        if byte != ESC {
            machine.print(&[byte]);
        }
    }
}

/// Prints a byte that `host` is about to take, unless it controls the printing or the flow.
pub fn copy<H: Hardware>(machine: &mut Machine<H>, host: &Parser, byte: u8) {
    match (host.command, byte) {
        (Parser::TEXT, ESC | DC2 | DC4) | (ESC, b'@' | b'A' | b'`' | b'a') => {}
        (Parser::TEXT | ESC, _) if is_flow_control(machine, byte) => {}
        (ESC, _) => machine.print(&[ESC, byte]),
        _ => machine.print(&[byte]),
    }
}

fn is_flow_control<H: Hardware>(machine: &Machine<H>, byte: u8) -> bool {
    machine.uses_xon() && [XON, XOFF].iter().any(|&code| machine.settings.get(code) == byte)
}

/// Chooses between the original's two handshakes. Any other is the operator's, and stays.
pub fn use_xon<H: Hardware>(machine: &mut Machine<H>, on: bool) {
    if let handshake::SOFTWARE | handshake::DTR = machine.settings.get(HANDSHAKE) {
        machine.set(HANDSHAKE, if on { handshake::SOFTWARE } else { handshake::DTR });
    }
}

/// Obeys ESC { and ESC }, if all four arguments are good. The printer has the host's frame.
pub fn set_format<H: Hardware>(machine: &mut Machine<H>, for_host: bool, arguments: [u8; 4]) {
    let [speed, stop_bits, parity, short] = arguments.map(|digit| digit.wrapping_sub(b'0'));
    let parity = match parity {
        0 => parity::NONE,
        1 => parity::ODD,
        3 => parity::EVEN,
        5 => parity::MARK,
        7 => parity::SPACE,
        _ => return,
    };
    let (Some(&Some(baud)), 0 | 1) = (BAUD_VALUES.get(speed as usize), stop_bits | short) else {
        return;
    };
    // The first choice of `aux-baud`, `stop-bits` and `data-bits` leaves the matter open.
    if for_host {
        machine.set(BAUD, baud);
        machine.set(STOP_BITS, 1 + stop_bits);
        machine.set(PARITY, parity);
        machine.set(DATA_BITS, 2 - short);
    } else {
        machine.set(AUX_BAUD, 1 + baud);
    }
}
