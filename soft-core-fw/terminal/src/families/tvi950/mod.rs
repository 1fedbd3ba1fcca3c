//! The TeleVideo 950, which also takes the 925's codes. `docs/terminals/tvi950.md` lists what it does.

mod cells;
mod commands;
mod keys;
mod legends;
mod line_25;
mod ports;
mod rows;
mod sending;
pub mod settings;

use dotclock_map::cell::{HALF, PROTECT};

use commands::Parser;
use keys::Keys;
use line_25::LineReadout;
use ports::Printing;
use rows::Rows;
use sending::Sending;

use crate::Hardware;
use crate::ascii::{CR, DEL, ESC, LF};
use crate::keyboard::KeyPress;
use crate::machine::{Emulation, Family, Machine, Source, Step, TypeSpec, condition};
use crate::screen::{AtBottom, Layout, Line, Protection, Screen};
use crate::settings::{CURSOR, Personality, cursor};
use crate::shared::form;
use crate::shared::settings::{BLOCK_MODE, EDIT_KEYS};

pub(crate) const FAMILY: Family = Family {
    types: &[TypeSpec {
        aliases: &["tvi925"],
        defaults: &[(CURSOR, cursor::BLINKING), (EDIT_KEYS, 0)],
        setup: &[&[BLOCK_MODE, EDIT_KEYS], settings::IN_SETUP],
        keys: legends::KEYS,
        ..TypeSpec::new(Personality(10), "tvi950", "TVI950", "TeleVideo 950 and 925")
    }],
    settings: settings::SPECS,
    is_one_program: false,
};

/// The attribute bits of write-protected text.
const WRITE_PROTECTED: u16 = PROTECT | HALF;

/// Its state.
#[derive(Default)]
#[repr(C)]
pub struct Tvi950 {
    /// One for each [`Source`].
    parsers: [Parser; 2],
    /// A mode is on that must see each byte before or after the parser does.
    inspects_each_byte: bool,
    /// No mode is on that makes text, CR or LF more than they are on any terminal.
    plain: bool,
    protect: bool,
    insert: bool,
    page_edit: bool,
    graphics: bool,
    monitor: bool,
    /// Keys act on the screen, and the host's bytes are dropped.
    local: bool,
    ignores_attributes: bool,
    printing: Printing,
    rows: Rows,
    line_readout: LineReadout,
    sending: Sending,
    keys: Keys,
}

impl<H: Hardware> Emulation<H> for Tvi950 {
    fn start(&mut self, machine: &mut Machine<H>) {
        self.sending.separators = sending::FIRST_SEPARATORS;
        machine.screen.clear_line(line_25::USER_LINE);
    }

    fn configure(&mut self, machine: &mut Machine<H>) {
        self.ignores_attributes = machine.settings.is_on(settings::ATTRIBUTE_CODES);
        self.obey_modes(machine);
    }

    fn receive(&mut self, machine: &mut Machine<H>, byte: u8) {
        if self.inspects_each_byte {
            self.inspect(machine, byte)
        } else {
            self.parse(machine, byte)
        }
    }

    fn framing_error(&mut self, machine: &mut Machine<H>) {
        self.write_cell(machine, dotclock_map::glyph::REPLACEMENT);
        machine.screen.follow_cursor(false);
    }

    fn monitor(&mut self, machine: &mut Machine<H>, byte: u8) {
        machine.show_code(byte);
        machine.screen.follow_cursor(false);
    }

    fn key(&mut self, machine: &mut Machine<H>, press: KeyPress) {
        self.press(machine, press);
    }

    fn format(&mut self, machine: &mut Machine<H>, step: Step) {
        self.sending.format(machine, step);
    }

    fn resume(&mut self, machine: &mut Machine<H>) {
        if self.line_readout.go_on(machine) || self.keys.go_on(machine) {
            machine.resume_later();
        }
    }

    fn stops(&self) -> u32 {
        condition::when(self.printing.transparent, condition::PRINT_ONLY)
            | condition::when(self.local, condition::OFF_LINE)
    }

    fn release(&mut self, machine: &mut Machine<H>) {
        (self.printing.transparent, self.local, self.parsers) = Default::default();
        self.obey_modes(machine);
    }

    fn status(&self, machine: &Machine<H>) -> Option<(u32, u32)> {
        Some((self.status_flags(machine), line_25::place(machine)))
    }

    fn draw_status(&self, machine: &mut Machine<H>) {
        line_25::draw_place(machine, Line::Status);
    }

    fn finish_status(&self, machine: &mut Machine<H>, last: bool) {
        line_25::draw_half(self.status_flags(machine), last, machine, Line::Status);
    }
}

impl Tvi950 {
    #[inline(always)]
    fn parse<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8) {
        match (self.parser(machine).command, byte) {
            (Parser::TEXT, b' '..DEL) if self.plain => machine.text(byte),
            (Parser::TEXT, b' '..DEL) if self.insert => self.insert_text(machine, byte),
            (Parser::TEXT, b' '..DEL) => self.write(machine, byte),
            (Parser::TEXT, ESC) => self.parser(machine).command = ESC,
            (Parser::TEXT, CR) if self.plain => machine.carriage_return(),
            (Parser::TEXT, LF) if self.plain => machine.line_feed(),
            (Parser::TEXT, _) => self.control(machine, byte),
            _ => self.continue_sequence(machine, byte),
        }
    }

    #[inline(always)]
    fn parser<H>(&mut self, machine: &Machine<H>) -> &mut Parser {
        &mut self.parsers[machine.source as usize]
    }

    /// Handles a byte in any mode at all.
    #[inline(never)]
    fn inspect<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8) {
        let from_host = machine.source == Source::Host;
        let parser = &mut self.parsers[Source::Host as usize];
        if from_host && self.local {
            return machine.flow_control(byte);
        } else if from_host && self.printing.transparent {
            self.printing.print_only(machine, parser, byte);
            return self.obey_modes(machine);
        } else if from_host && self.printing.copying {
            ports::copy(machine, parser, byte);
        }
        if self.monitor {
            self.show_in_monitor_mode(machine, byte);
        } else {
            self.parse(machine, byte);
        }
        machine.screen.follow_cursor(false);
    }

    fn show_in_monitor_mode<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8) {
        self.write_cell(machine, byte as u16);
        let now = if byte == ESC { ESC } else { Parser::TEXT };
        let follows_escape = core::mem::replace(&mut self.parser(machine).command, now) == ESC;
        if follows_escape && matches!(byte, b'X' | b'u') {
            self.monitor = false;
            self.obey_modes(machine);
        }
    }

    /// Brings the screen, and the flags that choose a quick path for a byte, into line with the modes.
    fn obey_modes<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        let Machine { screen, modes, settings, .. } = machine;
        modes.block = self.local | settings.is_on(BLOCK_MODE);
        let edits_itself = self.protect | self.page_edit;
        let feeds_itself = self.protect | self.rows.are_irregular();
        modes.slow_commands = edits_itself;
        screen.insert = self.insert & !edits_itself;
        screen.protection = if self.protect { Protection::with(PROTECT) } else { Protection::NONE };
        screen.at_bottom = if feeds_itself { AtBottom::Stay } else { AtBottom::Scroll };
        let sees_all =
            self.local | self.monitor | self.printing.copying | self.printing.transparent;
        self.inspects_each_byte = sees_all | (screen.layout() == Layout::Long);
        self.plain = !(sees_all | feeds_itself | self.graphics | (self.insert & edits_itself));
    }

    /// Writes any code as a character, in any mode.
    #[inline(never)]
    fn write<H: Hardware>(&mut self, machine: &mut Machine<H>, code: u8) {
        let cell = cells::glyph_of(code, self.graphics) | machine.screen.pen;
        self.write_cell(machine, cell);
    }

    /// Whether the host's edits of a whole page may be made together: the printer must see each byte.
    fn merges_edits<H>(&self, machine: &Machine<H>) -> bool {
        self.page_edit && machine.source == Source::Host && !self.printing.copying
    }

    #[inline(never)]
    fn insert_text<H: Hardware>(&mut self, machine: &mut Machine<H>, code: u8) {
        if !self.merges_edits(machine) {
            return self.write(machine, code);
        }
        form::insert_text(machine, code, |machine, code| {
            let cell = cells::glyph_of(code, self.graphics) | machine.screen.pen;
            self.overwrite(&mut machine.screen, cell);
        });
    }

    fn write_cell<H: Hardware>(&mut self, machine: &mut Machine<H>, cell: u16) {
        let screen = &mut machine.screen;
        form::skip_forward(screen);
        if self.insert && !screen.insert {
            form::insert_character(screen, self.page_edit);
        }
        self.overwrite(screen, cell);
    }

    #[inline(always)]
    fn overwrite<H: Hardware>(&mut self, screen: &mut Screen<H>, cell: u16) {
        if self.protect {
            form::put_in_field(screen, cell);
        } else if self.rows.are_irregular()
            && screen.wrap
            && screen.column() == screen.right_margin()
        {
            screen.set_cell(screen.cursor(), cell);
            screen.carriage_return();
            self.rows.line_feed(screen, true);
        } else {
            screen.put_cell(cell);
        }
    }
}
