//! Video attributes, and how their codes and their cells turn into each other.

use dotclock_map::cell::{self, BLANK, BLINK, EMBEDDED_GRAPHICS, HALF, REVERSE, UNDERLINE};
use dotclock_map::glyph::ATTRIBUTE_MARK;

use super::Adm12;
use super::settings::{EMBEDDED, EMBEDDED_G1, PROTECTED_ATTRIBUTE};
use crate::Hardware;
use crate::machine::Machine;
use crate::settings::Settings;
use crate::shared::form::attribute_bits;

/// The attribute bits of write-protected text.
pub fn protected_bits(settings: &Settings) -> u16 {
    cell::PROTECT | attribute_bits(settings.get(PROTECTED_ATTRIBUTE))
}

/// The byte after ESC G that gives a cell its look, or that wrote it if it is a mark.
pub fn code_of(cell: u16) -> u8 {
    let bit = |bits: u16, value: u8| if cell & bits != 0 { value } else { 0 };
    let common = bit(BLANK, 1) | bit(BLINK, 2) | bit(REVERSE, 4);
    if is_mark(cell) {
        b"0123456789ABCDEF"[(common | bit(UNDERLINE, 1) | bit(EMBEDDED_GRAPHICS, 8)) as usize]
    } else {
        b'0' + (common | bit(UNDERLINE, 8) | bit(HALF, 16))
    }
}

/// Whether a cell is an embedded attribute.
pub fn is_mark(cell: u16) -> bool {
    cell & cell::GLYPH == ATTRIBUTE_MARK
}

impl Adm12 {
    /// Obeys ESC G.
    pub(super) fn select_attribute<H: Hardware>(&mut self, machine: &mut Machine<H>, code: u8) {
        if !machine.settings.is_on(EMBEDDED) {
            if let b'0'..=b'O' = code {
                self.attribute = code - b'0';
                self.set_pen(machine);
            }
        } else if let Some(digit) = super::set_up::hex_digit(code) {
            let mut bits = attribute_bits(digit & 7) | ((digit >> 3) as u16 * EMBEDDED_GRAPHICS);
            if bits & BLANK != 0 && machine.settings.is_on(EMBEDDED_G1) {
                bits ^= BLANK | UNDERLINE;
            }
            self.write_cell(machine, ATTRIBUTE_MARK | cell::PROTECT | bits);
        }
    }

    pub(super) fn set_pen<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        if machine.settings.is_on(EMBEDDED) {
            (self.attribute, self.graphics, self.page_edit) = (0, false, false);
        }
        let protected = if self.write_protect { protected_bits(&machine.settings) } else { 0 };
        machine.screen.pen = attribute_bits(self.attribute) | protected;
    }
}
