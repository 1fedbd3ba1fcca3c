//! ANSI mode: the manual's appendix C.

use dotclock_map::cell;

use super::transmit::Part;
use super::{Shared, VT52, Z29, reported_row, set_baud, set_mode};
use crate::ascii::{DEL, ESC};
use crate::machine::Machine;
use crate::screen::{Extent, Protection};
use crate::shared::adm3a::address;
use crate::shared::ansi;
use crate::shared::ecma48::{Event, Parser};
use crate::{Hardware, settings};

const IDENTITY: &[u8] = b"\x1b[?1;2c";
/// The attributes by their numbers in SGR and in the choice of protection.
pub const ATTRIBUTES: [u16; 8] =
    [0, 0, cell::HALF, 0, cell::UNDERLINE, cell::BLINK, 0, cell::REVERSE];
pub const ALL_ATTRIBUTES: u16 = cell::HALF | cell::UNDERLINE | cell::BLINK | cell::REVERSE;

/// The common bytes are handled with no registers to save.
#[inline(always)]
pub fn receive<H: Hardware>(
    shared: &mut Shared,
    machine: &mut Machine<H>,
    byte: u8,
    parser: &mut Parser,
) {
    match byte {
        b' '..DEL if parser.is_idle() => shared.characters.put(machine, byte),
        ..ESC if parser.is_idle() => shared.control(machine, byte),
        _ if parser.take_common(byte) => {}
        _ => parse(shared, machine, byte, parser),
    }
}

#[inline(never)]
fn parse<H: Hardware>(
    shared: &mut Shared,
    machine: &mut Machine<H>,
    byte: u8,
    parser: &mut Parser,
) {
    match parser.advance(byte) {
        Event::Nothing | Event::Text => {}
        Event::Control => shared.control(machine, byte),
        Event::Escape => escape(shared, machine, byte, parser),
        Event::Sequence => sequence(shared, machine, byte, parser),
    }
}

#[inline(never)]
fn escape<H: Hardware>(
    shared: &mut Shared,
    machine: &mut Machine<H>,
    byte: u8,
    parser: &mut Parser,
) {
    let screen = &mut machine.screen;
    match (parser.intermediate, byte) {
        (0, b'7') => (shared.saved_cursor, shared.saved_pen) = (screen.cursor(), screen.pen),
        (0, b'8') => {
            screen.pen = shared.saved_pen;
            shared.restore_cursor(machine);
        }
        (0, b'Z') => machine.send(IDENTITY),
        (b'#', b'7') => shared.transmitter.start(machine, Part::PageToPrinter),
        (set @ (b'(' | b')'), _) => shared.characters.designate(set == b')', byte),
        // What the keys send: the arrows move the cursor, and the rest do nothing.
        (0, b'O') => parser.continue_escape(byte),
        (b'O', b'A'..=b'D') => ansi::step(machine, byte, 1),
        (0, _) => ansi::escape(machine, byte),
        _ => {}
    }
}

#[inline(never)]
fn sequence<H: Hardware>(shared: &mut Shared, machine: &mut Machine<H>, byte: u8, parser: &Parser) {
    let (first, count, screen) = (parser.parameter(0), parser.count(0), &mut machine.screen);
    match byte {
        _ if parser.intermediate != 0 => {}
        b'h' | b'l' => {
            for &mode in parser.parameters() {
                set_ansi_mode(shared, machine, parser.marker, mode, byte == b'h');
            }
        }
        _ if parser.marker != 0 => {}

        b'H' | b'f' => address(machine, count - 1, parser.count(1) - 1),
        b's' => shared.saved_cursor = screen.cursor(),
        b'u' => shared.restore_cursor(machine),

        b'J' if first < 3 => shared.erase(machine, Extent::OF_PAGE[first]),
        b'K' if first < 3 => shared.erase(machine, Extent::OF_LINE[first]),

        b'm' => parser.renditions().for_each(|rendition| match rendition {
            0 => screen.pen = 0,
            1..8 => screen.pen |= ATTRIBUTES[rendition as usize],
            10 | 11 => shared.characters.set_graphics(rendition == 10),
            _ => {}
        }),
        b'}' => parser.parameters().iter().for_each(|&choice| protect(shared, machine, choice)),
        b'r' => set_region(machine, count - 1, parser.parameter(1).wrapping_sub(1)),
        b'v' => {
            machine.modes.blink_frames = if parser.is_bare() { 32 } else { first.min(255) as u8 }
        }
        b'{' => machine.clock.set(first, parser.parameter(1), parser.parameter(2)),
        b'w' => set_baud(machine, first),
        b'z' => machine.reset(),

        b'c' if first == 0 => machine.send(IDENTITY),
        b'n' if first == 6 => {
            let place = [reported_row(machine) as u8 + 1, machine.screen.column() as u8 + 1];
            ansi::report(machine, &place, b'R');
        }
        b'p' if first < 4 => {
            let part = [Part::Page, Part::Line, Part::Character, Part::Line25][first];
            shared.transmitter.start(machine, part);
        }
        _ => ansi::sequence(machine, byte, parser),
    }
}

fn set_region<H: Hardware>(machine: &mut Machine<H>, top: usize, bottom: usize) {
    if machine.screen.set_region(top, bottom) {
        machine.screen.go_to(0, 0);
    }
}

fn set_ansi_mode<H: Hardware>(
    shared: &mut Shared,
    machine: &mut Machine<H>,
    marker: u8,
    mode: u16,
    on: bool,
) {
    match (marker, mode) {
        (0, 1) => shared.transmitter.sends_protected = on,
        (0, 2) => machine.modes.keyboard_locked = on,
        (0, 4) => machine.screen.insert = on,
        (0, 6) => shared.erase_all = on,
        (0, 20) => machine.switch(settings::AUTO_CR, on),
        (b'>', _) => set_mode(machine, mode as usize, on),
        (b'?', 2) => {
            let terminal = if on { Z29 } else { VT52 };
            machine.set(settings::TERMINAL, terminal.number());
        }
        (b'?', 7) => machine.switch(settings::WRAP, on),
        _ => {}
    }
}

/// The attributes add up until a 0. With 254, cells that have none are protected instead.
fn protect<H: Hardware>(shared: &mut Shared, machine: &mut Machine<H>, choice: u16) {
    machine.screen.protection = match choice {
        0 | 254 => {
            shared.protecting = 0;
            if choice == 0 { Protection::NONE } else { Protection::without(ALL_ATTRIBUTES) }
        }
        2 | 4 | 5 | 7 => {
            shared.protecting |= ATTRIBUTES[choice as usize];
            Protection::with(shared.protecting)
        }
        _ => return,
    };
}
