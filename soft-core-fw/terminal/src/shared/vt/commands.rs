//! The escape and control sequences of ANSI mode.

use dotclock_map::register::{line, status};
use dotclock_map::{cell, row};

use super::{Additions, Shared, colour, tab};
use crate::Hardware;
use crate::ascii::LF;
use crate::machine::{Machine, Source};
use crate::screen::{Extent, Position, Protection, SPACE, Screen};
use crate::settings::{self, handshake, parity};
use crate::shared::ansi;
use crate::shared::ecma48::Parser;

const IDENTITY: &[u8] = b"\x1b[?6c";
/// The attributes by their numbers in SGR. Twenty more turns one off.
static ATTRIBUTES: [u16; 9] = {
    use cell::*;
    [0, BOLD, HALF, 0, UNDERLINE, BLINK, BLINK, REVERSE, BLANK]
};
/// DEC's codes for the values of the `baud` setting, up to 38,400.
static SPEED_CODES: [u8; 12] = [8, 16, 32, 48, 56, 64, 72, 88, 104, 112, 120, 128];

#[inline(never)]
pub fn escape<H: Hardware>(
    shared: &mut Shared,
    machine: &mut Machine<H>,
    byte: u8,
    parser: &mut Parser,
) {
    let screen = &mut machine.screen;
    match (parser.intermediate, byte) {
        (set @ (b'(' | b')'), _) => shared.characters.designate(set == b')', byte),
        (0, b'E') => screen.new_line(),
        (0, b'7') => shared.save_cursor(screen),
        (0, b'8') => shared.restore_cursor(screen),
        (0, b'Z') => machine.send(IDENTITY),
        // The echo of a key: the arrows move the cursor, and the rest do nothing.
        (0, b'O') if machine.source == Source::Local => parser.continue_escape(byte),
        (b'O', b'A'..=b'D') => ansi::step(machine, byte, 1),
        (0, b'N' | b'O') => shared.characters.single_shift(2 + byte - b'N'),
        (0, _) => ansi::escape(machine, byte),

        (b'#', b'3') => screen.set_row_size(row::DOUBLE_TOP),
        (b'#', b'4') => screen.set_row_size(row::DOUBLE_BOTTOM),
        (b'#', b'5') => screen.set_row_size(0),
        (b'#', b'6') => screen.set_row_size(row::DOUBLE_WIDTH),
        (b'#', b'8') => screen.with_ink(0, |screen| start_afresh(screen, b'E' as u16)),
        _ => {}
    }
    shared.last_glyph = 0;
}

/// Fills the page, ends the region and homes.
pub fn start_afresh<H: Hardware>(screen: &mut Screen<H>, cell: u16) {
    screen.erase_with(Extent::Page, cell, Protection::NONE);
    screen.reset_region();
    screen.go_to(0, 0);
}

/// SGR and CUP, which make up most of what programs send, are taken first.
pub fn sequence<H: Hardware>(
    shared: &mut Shared,
    machine: &mut Machine<H>,
    byte: u8,
    parser: &Parser,
    own: &mut impl Additions,
) {
    let screen = &mut machine.screen;
    match (parser.marker | parser.intermediate, byte) {
        (0, b'm') => {
            select_rendition(screen, parser);
            if shared.coloured {
                screen.set_ink(colour::select(screen.ink(), parser));
            }
        }
        (0, b'H' | b'f') => shared.address(screen, parser.count(0) - 1, parser.count(1) - 1),
        _ if own.sequence(shared, machine, byte, parser) => {}
        _ => other_sequence(shared, machine, byte, parser),
    }
    shared.last_glyph = 0;
}

fn select_rendition<H: Hardware>(screen: &mut Screen<H>, parser: &Parser) {
    let mut pen = screen.pen;
    for rendition in parser.renditions() {
        match rendition as usize {
            0 => pen &= cell::PROTECT,
            number @ 1..9 => pen |= ATTRIBUTES[number],
            21 => pen |= cell::UNDERLINE,
            22 => pen &= !(cell::BOLD | cell::HALF),
            number @ (24 | 25 | 27 | 28) => pen &= !ATTRIBUTES[number - 20],
            _ => {}
        }
    }
    screen.pen = pen;
}

#[inline(never)]
fn other_sequence<H: Hardware>(
    shared: &mut Shared,
    machine: &mut Machine<H>,
    byte: u8,
    parser: &Parser,
) {
    match (parser.marker, parser.intermediate, byte) {
        (marker @ (0 | b'?'), 0, b'h' | b'l') => {
            for &mode in parser.parameters() {
                shared.set_mode(machine, marker != 0, mode, byte == b'h');
            }
        }
        // A VT102 protects no cell, so a selective erase is a plain one.
        (0, 0, _) | (b'?', 0, b'J' | b'K') => standard_sequence(shared, machine, byte, parser),
        _ => private_sequence(shared, machine, byte, parser),
    }
}

#[inline(always)]
fn standard_sequence<H: Hardware>(
    shared: &mut Shared,
    machine: &mut Machine<H>,
    byte: u8,
    parser: &Parser,
) {
    let (first, count, screen) = (parser.parameter(0), parser.count(0), &mut machine.screen);
    let Position { row, column } = screen.cursor();
    match byte {
        b'G' | b'`' => screen.go_to_column(count - 1),
        b'd' => shared.address(screen, count - 1, column),
        b'a' => ansi::step(machine, b'C', count),
        b'e' => ansi::step(machine, b'B', count),
        b'E' | b'F' => {
            screen.carriage_return();
            ansi::step(machine, if byte == b'E' { b'B' } else { b'A' }, count);
        }
        b'I' => tab(machine, count),
        b's' => shared.save_cursor(screen),
        b'u' => shared.restore_cursor(screen),

        b'J' | b'K' if first < 3 => {
            shared.clear_cut_characters(screen, first & 1);
            screen.erase(if byte == b'J' { &Extent::OF_PAGE } else { &Extent::OF_LINE }[first]);
        }
        b'X' => {
            shared.clear_cut_characters(screen, count);
            screen.fill_row(row, column, column + count - 1, SPACE, Protection::NONE);
            screen.wrap_pending = false;
        }
        b'@' | b'P' => {
            shared.clear_cut_characters(screen, if byte == b'P' { count } else { 0 });
            ansi::sequence(machine, byte, parser);
        }
        b'S' => screen.scroll_up(screen.top(), count),
        // With more parameters, it is xterm's mouse tracking.
        b'T' if parser.parameters().len() == 1 => screen.scroll_down(screen.top(), count),
        b'b' => shared.repeat(screen, count),

        b'r' => {
            if screen.set_region(count - 1, parser.parameter(1).wrapping_sub(1)) {
                shared.address(screen, 0, 0);
            }
        }
        b'y' if first == 2 => machine.reset(),

        b'c' if first == 0 => machine.send(IDENTITY),
        b'n' if first == 5 => shared.reply(machine, b"0n"),
        b'n' if first == 6 => {
            let row = row.saturating_sub(if shared.origin { screen.top() } else { 0 });
            shared.reply(machine, &[]);
            ansi::send_parameters(machine, &[row as u8 + 1, column as u8 + 1], b'R');
        }
        b'x' if first < 2 => report_parameters(shared, machine, first as u8),
        b'i' if first == 0 => shared.printer.print_screen(machine),
        b'i' if first == 5 => shared.printer.controller = true,
        _ => ansi::sequence(machine, byte, parser),
    }
}

#[inline(always)]
fn private_sequence<H: Hardware>(
    shared: &mut Shared,
    machine: &mut Machine<H>,
    byte: u8,
    parser: &Parser,
) {
    match (parser.marker, parser.intermediate, byte, parser.parameter(0)) {
        (b'?', 0, b'i', 1) => shared.printer.print_row(machine, machine.screen.row(), LF),
        (b'?', 0, b'i', choice @ (4 | 5)) => shared.printer.auto = choice == 5,
        (b'?', 0, b'n', 15) => {
            let ready = machine.status() & status::AUX_CTS != 0
                || machine.settings.get(settings::AUX_HANDSHAKE) & handshake::HARDWARE == 0;
            shared.reply(machine, if ready { b"?10n" } else { b"?11n" });
        }
        (0, b' ', b'q', style) => shared.set_cursor_style(machine, style),
        (0, b'!', b'p', _) => shared.soft_reset(machine),
        _ => {}
    }
}

/// DECREPTPARM. It ends with the clock multiplier and the switches of an option that we lack.
fn report_parameters<H: Hardware>(shared: &Shared, machine: &mut Machine<H>, request: u8) {
    let parity = match machine.settings.get(settings::PARITY) {
        parity::NONE => 1,
        parity::SPACE => 2,
        parity::MARK => 3,
        parity::ODD => 4,
        _ => 5,
    };
    let bits = 1 + (machine.settings.frame_format() & line::SEVEN_BITS != 0) as u8;
    let baud = machine.settings.get(settings::BAUD) as usize;
    let speed = SPEED_CODES[baud.min(SPEED_CODES.len() - 1)];
    shared.reply(machine, &[]);
    ansi::send_parameters(machine, &[2 + request, parity, bits, speed, speed, 1, 0], b'x');
}
