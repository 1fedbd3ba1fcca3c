//! The Lear Siegler ADM 12. `docs/terminals/adm12.md` lists what it does.

mod attributes;
mod commands;
mod cursor;
mod edit;
mod keys;
mod legends;
mod output;
mod programmed;
mod set_up;
pub mod settings;
mod status;

use dotclock_map::register::Waiting;

use crate::Hardware;
use crate::ascii::{CR, DEL, ESC, LF};
use crate::keyboard::{KeyPress, Repeat};
use crate::machine::condition::{self, when};
use crate::machine::{Emulation, Family, MILLISECOND, Machine, Source, Step, TypeSpec};
use crate::screen::{AtBottom, Layout, Protection};
use crate::settings::{self as common, Personality};
use crate::shared::form::{self, HiddenPage};
use crate::shared::settings::NATIONAL_SET;
use commands::Parser;
use output::{AuxMode, Transfer, Turn};
use programmed::Player;

const ADM_12: Personality = Personality(7);

pub(crate) const FAMILY: Family = Family {
    types: &[TypeSpec {
        defaults: &[(common::CURSOR, 0)],
        setup: &{
            let [pages, block, modes, keys, characters] = settings::ROWS;
            [&[common::ANSWERBACK, NATIONAL_SET], pages, block, modes, keys, characters]
        },
        keys: legends::KEYS,
        ..TypeSpec::new(ADM_12, "adm12", "ADM12", "Lear Siegler ADM 12")
    }],
    settings: settings::SPECS,
    is_one_program: false,
};

/// Its state.
#[derive(Default)]
#[repr(C)]
pub struct Adm12 {
    /// By [`Source`].
    parsers: [Parser; 2],
    /// A mode is on that must see each byte before or after the parser does.
    inspects_each_byte: bool,
    /// No mode is on that makes text more than writing with the pen.
    plain: bool,
    /// Nor one that gives CR or LF more to do.
    plain_lines: bool,
    protect: bool,
    write_protect: bool,
    insert: bool,
    page_edit: bool,
    graphics: bool,
    program_mode: bool,
    aux: AuxMode,
    /// The bits of the last non-embedded ESC G.
    attribute: u8,
    /// Keys go to the screen until the sequence that Shift-Esc began is complete.
    local_escape: bool,
    parity_error: bool,
    clear_to_send: bool,
    /// The character that ESC m has yet to write, and how often.
    repeated: u8,
    repeats: u8,
    player: Player,
    hidden_page: HiddenPage,
    transfer: Transfer,
    turn: Turn,
}

impl<H: Hardware> Emulation<H> for Adm12 {
    fn start(&mut self, machine: &mut Machine<H>) {
        machine.modes.break_ticks = 600 * MILLISECOND;
    }

    fn configure(&mut self, machine: &mut Machine<H>) {
        let Machine { screen, settings, modes, .. } = machine;
        let layout = match settings.get(settings::PAGES) {
            0 => Layout::TwoPages,
            1 => Layout::Long,
            _ => Layout::Wide,
        };
        screen.fill = form::fill_cell(settings.get(settings::FILL_1));
        if layout != screen.layout() {
            screen.set_layout(layout);
            self.hidden_page = HiddenPage::default();
        }
        screen.set_right_margin(settings.get(settings::RIGHT_MARGIN) as usize - 1);
        modes.block = settings.is_on(settings::BLOCK_MODE);
        modes.printer_busy_high = settings.is_on(settings::PRINTER_BUSY);
        self.obey_modes(machine);
        follow_cursor(machine);
    }

    fn receive(&mut self, machine: &mut Machine<H>, byte: u8) {
        if self.inspects_each_byte {
            self.inspect(machine, byte)
        } else {
            self.parse(machine, byte)
        }
    }

    fn parity_error(&mut self, machine: &mut Machine<H>, byte: u8) {
        self.parity_error = true;
        self.inspect(machine, byte);
    }

    fn framing_error(&mut self, machine: &mut Machine<H>) {
        self.write_cell(machine, dotclock_map::glyph::REPLACEMENT);
        follow_cursor(machine);
    }

    fn monitor(&mut self, machine: &mut Machine<H>, byte: u8) {
        self.local_escape = false;
        machine.show_code(byte);
        follow_cursor(machine);
    }

    fn key_repeat(&self) -> Repeat {
        Repeat::steady_after(1000)
    }

    fn stops(&self) -> u32 {
        when(self.aux == AuxMode::Transparent, condition::PRINT_ONLY)
            | when(self.player.is_looping(), condition::KEY_LOOP)
    }

    fn release(&mut self, machine: &mut Machine<H>) {
        self.player = Player::default();
        if self.aux == AuxMode::Transparent {
            self.set_aux(machine, AuxMode::Off);
        }
    }

    fn key(&mut self, machine: &mut Machine<H>, press: KeyPress) {
        self.press(machine, press);
    }

    fn format(&mut self, machine: &mut Machine<H>, step: Step) {
        self.take_step(machine, step);
    }

    fn work(&mut self, machine: &mut Machine<H>) -> Waiting {
        self.clear_to_send = machine.status() & dotclock_map::register::status::CTS != 0;
        let turning = self.turn.pass_time(machine);
        if self.player.is_looping() {
            self.pace_loop(machine);
            Waiting::Operator
        } else if turning {
            Waiting::Working
        } else {
            Waiting::Idle
        }
    }

    fn resume(&mut self, machine: &mut Machine<H>) {
        if self.repeats > 0 {
            self.write_repeats(machine);
            machine.resume_later();
        } else if !self.player.is_looping() {
            self.play(machine);
        }
        follow_cursor(machine);
    }

    fn status(&self, machine: &Machine<H>) -> Option<(u32, u32)> {
        Some((self.status_flags(machine), status::place(machine)))
    }

    fn draw_status(&self, machine: &mut Machine<H>) {
        status::draw_place(machine);
    }

    fn finish_status(&self, machine: &mut Machine<H>, last: bool) {
        status::draw_flags(self.status_flags(machine), last, machine);
    }
}

impl Adm12 {
    #[inline(always)]
    fn parse<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8) {
        let parser = self.parser(machine);
        match (parser.command, byte) {
            (Parser::TEXT, b' '..DEL) if self.plain => machine.text(byte),
            (Parser::TEXT, b' '..DEL) => self.write_text(machine, byte),
            (Parser::TEXT, ESC) => self.parser(machine).command = ESC,
            (Parser::TEXT, CR) if self.plain_lines => machine.screen.carriage_return(),
            (Parser::TEXT, LF) if self.plain_lines => machine.screen.line_feed(),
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
        let is_copied = machine.source == Source::Host && self.aux != AuxMode::Off;
        if is_copied && self.copy_to_printer(machine, byte) {
        } else if self.program_mode {
            self.show_in_program_mode(machine, byte);
        } else {
            self.parse(machine, byte);
        }
        follow_cursor(machine);
    }

    fn show_in_program_mode<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8) {
        self.write(machine, byte);
        let now = if byte == ESC { ESC } else { Parser::TEXT };
        if core::mem::replace(&mut self.parser(machine).command, now) == ESC {
            self.local_escape &= machine.source == Source::Host;
            if matches!(byte, b'X' | b'u') {
                self.program_mode = false;
                self.obey_modes(machine);
            }
        }
    }

    /// Brings the screen, and the flags that choose a quick path for a byte, into line with the modes.
    fn obey_modes<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        let Machine { screen, settings, modes, .. } = machine;
        let edits_itself = self.protect | self.page_edit;
        modes.slow_commands = edits_itself;
        screen.insert = self.insert & !edits_itself;
        (screen.protection, screen.at_bottom) = if self.protect {
            (Protection::with(dotclock_map::cell::PROTECT), AtBottom::Stay)
        } else if settings.is_on(settings::SCROLLING) {
            (Protection::NONE, AtBottom::Scroll)
        } else {
            (Protection::NONE, AtBottom::GoToTop)
        };
        let sees_all = self.program_mode | (self.aux != AuxMode::Off);
        self.inspects_each_byte = sees_all | settings.is_on(settings::PAGES);
        self.plain = !(sees_all
            | self.protect
            | self.graphics
            | (self.insert & self.page_edit)
            | settings.is_on(NATIONAL_SET));
        let extras = [common::AUTO_CR, common::AUTO_LF, settings::RETURN_ERASES];
        self.plain_lines = !(self.protect | extras.iter().any(|&extra| settings.is_on(extra)));
        machine.force_wrap(self.program_mode);
        self.set_pen(machine);
    }
}

fn follow_cursor<H: Hardware>(machine: &mut Machine<H>) {
    machine.screen.follow_cursor(machine.settings.is_on(settings::HORIZONTAL_SCROLL));
}
