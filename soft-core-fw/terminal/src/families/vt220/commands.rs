//! The sequences that a VT220 obeys before the VT102's code has its turn.

use dotclock_map::cell::PROTECT;

use super::{Own, reports};
use crate::Hardware;
use crate::machine::Machine;
use crate::screen::{Extent, Protection};
use crate::settings::{HOLD_SCREEN, SMOOTH_SCROLL};
use crate::shared::ecma48::Parser;
use crate::shared::vt::characters::Set;
use crate::shared::vt::{Additions, Shared};

// DEC's and xterm's private modes.
const ANSI: u16 = 2;
pub const NATIONAL: u16 = 42;
pub const REVERSE_WRAP: u16 = 45;
pub const BRACKETED_PASTE: u16 = 2004;

impl Additions for Own {
    #[inline(never)]
    fn escape<H: Hardware>(
        &mut self,
        shared: &mut Shared,
        machine: &mut Machine<H>,
        byte: u8,
        parser: &Parser,
    ) -> bool {
        let Machine { screen, settings, .. } = machine;
        match (parser.intermediate, byte) {
            (0, b'Z') => reports::identify(shared, machine),
            (0, b'M') if settings.is_on(SMOOTH_SCROLL) && !settings.is_on(HOLD_SCREEN) => {
                screen.reverse_line_feed_smoothly();
            }
            (0, _) if self.is_vt100 => return false,
            (0, b'\\') => self.end_string(machine),
            (0, b'n' | b'o') => shared.characters.lock_left(2 + byte - b'n'),
            (0, b'|'..=b'~') => shared.characters.lock_right(1 + b'~' - byte),
            // `O` marks the echo of a key.
            (0 | b'O', _) => return false,
            (b' ', b'F' | b'G') => {
                self.wants_c1 = byte == b'G' && !self.is_vt100;
                self.obey_modes(shared, machine);
            }
            _ => return self.designate(shared, parser.intermediates() << 8 | byte as u32),
        }
        true
    }

    #[inline(always)]
    fn sequence<H: Hardware>(
        &mut self,
        shared: &mut Shared,
        machine: &mut Machine<H>,
        byte: u8,
        parser: &Parser,
    ) -> bool {
        let is_standard = parser.marker | parser.intermediate == 0;
        if is_standard && byte < b'c' && !shared.reverse_wrap {
            return false;
        }
        self.rare_sequence(shared, machine, byte, parser)
    }

    fn string<H: Hardware>(&mut self, machine: &mut Machine<H>, byte: u8, is_first: bool) {
        self.take_string_byte(machine, byte, is_first);
    }
}

impl Own {
    #[inline(never)]
    fn rare_sequence<H: Hardware>(
        &mut self,
        shared: &mut Shared,
        machine: &mut Machine<H>,
        byte: u8,
        parser: &Parser,
    ) -> bool {
        let (first, screen) = (parser.parameter(0), &mut machine.screen);
        match (parser.marker, parser.intermediate, byte) {
            (0, 0, b'D') => shared.step_back(screen, parser.count(0)),
            (b'?', 0, b'h' | b'l') => {
                for &mode in parser.parameters() {
                    self.set_mode(shared, machine, mode, byte == b'h');
                }
            }
            (b'?', 0, b'J' | b'K') if first < 3 => {
                shared.clear_cut_characters(screen, first & 1);
                let extent = if byte == b'J' { &Extent::OF_PAGE } else { &Extent::OF_LINE }[first];
                screen.erase_with(extent, screen.fill, Protection::with(PROTECT));
            }
            (0, b'"', b'q') if first < 3 && !self.is_vt100 => {
                screen.pen = screen.pen & !PROTECT | if first == 1 { PROTECT } else { 0 };
            }
            (0, b'"', b'p') if (61..=65).contains(&first) => {
                (self.is_vt100, self.wants_c1) =
                    (first == 61, first > 61 && parser.parameter(1) != 1);
                self.soft_reset(shared, machine);
            }
            (0, b'!', b'p') => self.soft_reset(shared, machine),
            _ => return self.report(shared, machine, byte, parser),
        }
        true
    }

    fn soft_reset<H: Hardware>(&mut self, shared: &mut Shared, machine: &mut Machine<H>) {
        (self.national, shared.reverse_wrap) = (false, false);
        self.obey_modes(shared, machine);
        shared.soft_reset(machine);
    }

    fn set_mode<H: Hardware>(
        &mut self,
        shared: &mut Shared,
        machine: &mut Machine<H>,
        mode: u16,
        on: bool,
    ) {
        match mode {
            REVERSE_WRAP => shared.reverse_wrap = on,
            BRACKETED_PASTE => self.brackets_pastes = on,
            NATIONAL => {
                self.national = on;
                self.obey_modes(shared, machine);
            }
            // VT52 mode's way back leads to the VT100's level.
            ANSI if !on => {
                (self.is_vt100, self.wants_c1) = (true, false);
                self.obey_modes(shared, machine);
                shared.set_vt52(true);
            }
            _ => shared.set_mode(machine, true, mode, on),
        }
    }

    /// Obeys SCS and says so, if that is what these bytes after ESC are. The last is the lowest.
    fn designate(&self, shared: &mut Shared, bytes: u32) -> bool {
        let shift = if bytes >> 24 != 0 {
            24
        } else if bytes >> 16 != 0 {
            16
        } else {
            8
        };
        let (slot, name) =
            (((bytes >> shift) as u8).wrapping_sub(b'('), bytes & ((1 << shift) - 1));
        if slot >= if self.is_vt100 { 2 } else { 4 } {
            return false;
        }
        if name == self.font.name {
            shared.characters.place(slot, Set::Soft);
        } else if let Some(&(_, set)) = NAMES.iter().find(|&&(each, _)| each as u32 == name)
            && (self.national || set as u8 <= Set::British as u8)
        {
            shared.characters.place(slot, set);
        }
        true
    }
}

/// The final bytes that name the sets in SCS.
#[rustfmt::skip]
static NAMES: [(u8, Set); 19] = [
    (b'B', Set::Ascii), (b'0', Set::Graphics), (b'1', Set::Ascii), (b'2', Set::Graphics),
    (b'<', Set::Supplemental), (b'A', Set::British),
    (b'4', Set::Dutch), (b'C', Set::Finnish), (b'5', Set::Finnish), (b'R', Set::French),
    (b'Q', Set::Canadian), (b'K', Set::German), (b'Y', Set::Italian), (b'E', Set::Norwegian),
    (b'6', Set::Norwegian), (b'Z', Set::Spanish), (b'H', Set::Swedish), (b'7', Set::Swedish),
    (b'=', Set::Swiss),
];
