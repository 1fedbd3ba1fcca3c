//! Foreground fields: moving between them, filling them in, and sending them.
//!
//! A field is a run of foreground cells in reading order, so it may span rows.

use dotclock_map::{COLUMNS, cell};

use super::Hazeltine;
use super::settings::END_OF_MESSAGE;
use crate::Hardware;
use crate::ascii::{CR, EOT, ETX, NUL};
use crate::machine::{Machine, Port, Readout, Step};
use crate::screen::{
    AtBottom, Direction, Extent, PAGE_ROWS, Position, Protection, SPACE, Screen, Test,
};

/// By the values of `end-of-message`.
const MESSAGE_ENDS: [u8; 4] = [CR, ETX, EOT, NUL];

const LAST_ROW: usize = PAGE_ROWS - 1;

/// Moves the cursor and says so, if there is a place to go to.
pub fn go<H: Hardware>(screen: &mut Screen<H>, place: Option<Position>) -> bool {
    place.inspect(|&place| screen.go(place)).is_some()
}

pub fn go_to_next_field<H: Hardware>(screen: &mut Screen<H>) -> bool {
    let field = screen.next_field(LAST_ROW);
    go(screen, field)
}

/// Leaves background for the next field. True if the cursor ends in foreground.
fn leave_background<H: Hardware>(screen: &mut Screen<H>) -> bool {
    !screen.is_protected(screen.cursor()) || go_to_next_field(screen)
}

/// Without a field, the cursor goes home.
pub fn go_to_first_field<H: Hardware>(screen: &mut Screen<H>) {
    screen.go_to(0, 0);
    leave_background(screen);
}

/// Moves to the start of the cursor's field, and gives its last cell. From background it moves to
/// the next field, and gives nothing.
fn select_field<H: Hardware>(screen: &mut Screen<H>) -> Option<Position> {
    let (cursor, background) = (screen.cursor(), screen.protection.protected());
    let beyond = screen.find(cursor, Direction::Forward, LAST_ROW, background);
    if beyond == Some(cursor) {
        go_to_next_field(screen);
        return None;
    }
    let before = screen.find(cursor, Direction::Backward, 0, background);
    go(screen, before.map_or(Some(Position::HOME), |before| screen.after(before)));
    beyond.map_or(Some(screen.end()), |beyond| screen.before(beyond))
}

pub fn clear_field<H: Hardware>(screen: &mut Screen<H>) {
    let Some(last) = select_field(screen) else { return };
    let mut from = screen.cursor();
    while from.row <= last.row {
        let end = if from.row == last.row { last.column } else { COLUMNS - 1 };
        screen.fill_row(from.row, from.column, end, screen.fill, Protection::NONE);
        from = Position::new(from.row + 1, 0);
    }
}

/// Writes a typed cell into the form. Background is passed over, never overwritten.
///
/// The cursor stays on the last cell of a field, or of a row that is sent `by_line`, so that it can
/// still be sent or cleared. The move is then owed, which the screen keeps as a pending wrap.
pub fn enter<H: Hardware>(machine: &mut Machine<H>, cell: u16, by_line: bool) {
    let screen = &mut machine.screen;
    if !go_to_free_cell(screen) {
        return machine.bell();
    }
    let at = screen.cursor();
    screen.set_cell(at, cell);
    match screen.after(at) {
        _ if at.column == COLUMNS - 1 && !screen.wrap => {}
        Some(next) if (next.row == at.row || !by_line) && !screen.is_protected(next) => {
            screen.go(next)
        }
        _ => screen.wrap_pending = true,
    }
}

/// Moves to the cell that the next key fills and says so, if there is one.
fn go_to_free_cell<H: Hardware>(screen: &mut Screen<H>) -> bool {
    if !screen.wrap_pending {
        leave_background(screen)
    } else if let Some(next) = screen.after(screen.cursor()) {
        let free = screen.find(next, Direction::Forward, LAST_ROW, screen.protection.unprotected());
        go(screen, free)
    } else if screen.at_bottom == AtBottom::Scroll {
        screen.new_line();
        screen.scroll_if_owed();
        true
    } else {
        false
    }
}

/// Makes the move that [`enter`] has left owed, if there is one.
pub fn move_on<H: Hardware>(screen: &mut Screen<H>) {
    if core::mem::take(&mut screen.wrap_pending) {
        go(screen, screen.after(screen.cursor()));
    }
}

/// Writes a glyph of the host's, which may go anywhere. Where nothing scrolls, the last cell is the end.
pub fn overwrite<H: Hardware>(screen: &mut Screen<H>, glyph: u16) {
    move_on(screen);
    if screen.at_bottom == AtBottom::Stay && screen.cursor() == screen.end() {
        screen.set_cell(screen.end(), glyph | screen.pen);
    } else {
        screen.put(glyph);
    }
}

/// Writes `cell` everywhere, and homes.
pub fn fill_page<H: Hardware>(screen: &mut Screen<H>, cell: u16) {
    screen.go_to(0, 0);
    screen.erase_with(Extent::Page, cell, Protection::NONE);
}

/// Gives the foreground on the screen other attributes, as the switches did at once.
pub fn repaint<H: Hardware>(screen: &mut Screen<H>, attributes: u16) {
    let any_text = Test::glyph(SPACE).negated();
    for row in 0..PAGE_ROWS {
        // An empty row is quick to do, and at power-up the host may be sending already.
        if screen.find(Position::new(row, 0), Direction::Forward, row, any_text).is_none() {
            screen.fill_row(row, 0, COLUMNS - 1, SPACE | attributes, screen.protection);
            continue;
        }
        for column in 0..COLUMNS {
            let at = Position::new(row, column);
            let cell = screen.cell(at);
            if cell & cell::PROTECT == 0 {
                screen.set_cell(at, cell & cell::GLYPH | attributes);
            }
        }
    }
}

/// The code that a cell is sent as.
pub fn code_of(cell: u16) -> u8 {
    match cell & cell::GLYPH {
        glyph @ ..0x80 => glyph as u8,
        _ => b'?',
    }
}

/// Starts to send a part of the page, and says so. The cursor may move on at once.
fn start_sending<H: Hardware>(machine: &mut Machine<H>, from: Position, to: Position) -> bool {
    machine.start_readout(Readout { from, to, port: Port::Host, trim: false })
}

impl Hazeltine {
    pub(super) fn transmit_page<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        if start_sending(machine, Position::HOME, machine.screen.end()) {
            go_to_first_field(&mut machine.screen);
        }
    }

    pub(super) fn transmit_field<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        if machine.is_trusted()
            && let Some(last) = select_field(&mut machine.screen)
        {
            start_sending(machine, machine.screen.cursor(), last);
        }
    }

    /// The new line may scroll, so it waits for the end of the readout.
    pub(super) fn transmit_line<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        let row = machine.screen.row();
        self.new_line_owed =
            start_sending(machine, Position::new(row, 0), Position::new(row, COLUMNS - 1));
    }

    pub(super) fn transmit<H: Hardware>(&mut self, machine: &mut Machine<H>, step: Step) {
        match step {
            Step::Cell(cell) if cell & cell::PROTECT == 0 => {
                machine.send(&[code_of(cell)]);
                self.ports.take_turn(machine, false);
            }
            Step::Cell(_) | Step::EndOfRow => {}
            Step::End => {
                self.send_message(machine, &[]);
                if core::mem::take(&mut self.new_line_owed) {
                    machine.screen.new_line();
                }
            }
        }
    }

    /// Sends `text`, the end-of-message code and NUL, which ends our turn.
    pub(super) fn send_message<H: Hardware>(&mut self, machine: &mut Machine<H>, text: &[u8]) {
        machine.send(text);
        machine.send(&[MESSAGE_ENDS[machine.settings.get(END_OF_MESSAGE) as usize % 4], NUL]);
        self.ports.take_turn(machine, true);
    }
}
