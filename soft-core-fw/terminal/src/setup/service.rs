//! The H-29's service displays, in menu G: a screen of one character, the attributes, and the test.

use dotclock_map::memory::DISPLAY_CELLS;
use dotclock_map::register::Waiting;
use dotclock_map::{cell, glyph, ink};

use crate::keyboard::KeyPress;
use crate::machine::{MILLISECOND, Machine, notice, self_test};
use crate::{Hardware, settings};

const TEST_PERIOD: u16 = 1000 * MILLISECOND;

pub struct Service {
    /// The attribute bits that are turned round in every cell.
    attributes: u16,
    /// How much of display RAM this round of the test has covered, and when the round began.
    tested: u16,
    test_began: u16,
}

impl Service {
    pub const IDLE: Self = Self { attributes: 0, tested: 0, test_began: 0 };

    /// Brings the page back as it was.
    pub fn end<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        machine.screen.toggle_attributes(core::mem::take(&mut self.attributes));
        machine.screen.hide_pattern();
    }

    pub fn fill<H: Hardware>(&self, machine: &mut Machine<H>, byte: u8) {
        let set = machine.settings.get(settings::CHARACTER_SET) as u16 * glyph::ALTERNATE;
        machine.screen.show_filled(byte as u16 | set | self.attributes);
    }

    pub fn fill_with_key<H: Hardware>(&self, machine: &mut Machine<H>, press: KeyPress) {
        if let Some(byte) = press.ascii() {
            self.fill(machine, byte);
        }
    }

    /// The manual's order is that of counting in the cell's first four attribute bits.
    pub fn step_attributes<H: Hardware>(&mut self, machine: &mut Machine<H>, forward: bool) {
        let step = if forward { cell::REVERSE } else { cell::REVERSE.wrapping_neg() };
        let next = self.attributes.wrapping_add(step) & (2 * cell::HALF - 1);
        machine.screen.toggle_attributes(self.attributes ^ next);
        self.attributes = next;
    }

    pub fn start_test<H: Hardware>(&mut self, machine: &mut Machine<H>) {
        self.tested = 0;
        machine.withdraw(u16::MAX);
        machine.screen.show_glyphs(self.attributes);
    }

    /// Takes the test a step further. It beeps after each round, and gives nothing after a fault.
    pub fn test<H: Hardware>(&mut self, machine: &mut Machine<H>) -> Option<Waiting> {
        if self.tested == 0 {
            self.test_began = machine.clock.now;
            let faults = self_test::processor_faults(machine.hardware());
            machine.report(faults);
        }
        if self.tested < DISPLAY_CELLS {
            let first = self.tested;
            if !machine
                .screen
                .with_ink(ink::KEEP, |screen| self_test::cells_work(screen.bus_mut(), first))
            {
                machine.report(notice::RAM_FAULT);
            }
            self.tested += self_test::BLOCK;
            if machine.notices() & (notice::RAM_FAULT | notice::ROM_CHECKSUM) != 0 {
                return None;
            }
            if self.tested == DISPLAY_CELLS {
                machine.bell();
            }
            return Some(Waiting::Working);
        }
        if machine.clock.since(self.test_began) >= TEST_PERIOD {
            self.tested = 0;
        }
        Some(Waiting::Operator)
    }
}
