//! Loading, saving and wiping the settings, which the original kept in an NVRAM and we in flash.
//!
//! A save erases the sector that does not hold the newest record and writes the next record there,
//! so a power cut or a reset leaves the old one or the new one. It takes a step at each poll.

use dotclock_map::memory::FLASH_SECTOR_BYTES;

use crate::Hardware;
use crate::flash::{Flash, PAGE_BYTES, Status};
use crate::machine::{FLASH_PATIENCE, Machine, notice};
use crate::settings::Settings;
use crate::settings::record::{Area, Found};

const SECTOR: usize = FLASH_SECTOR_BYTES as usize;
/// What is programmed at a time. It must not cross from one page of the chip into the next.
const PIECE_BYTES: usize = PAGE_BYTES / 4;

impl<H: Hardware> Area for Flash<'_, H> {
    fn read(&mut self, offset: usize, buffer: &mut [u8]) {
        Flash::read(self, address(self, offset), buffer);
    }
}

fn address<H: Hardware>(flash: &Flash<H>, offset: usize) -> u32 {
    flash.0.settings_address() + offset as u32
}

/// What is to be done when the chip is next ready.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    Nothing,
    WipeFirst,
    WipeSecond,
    CheckWipe,
    Erase,
    /// The next piece, unless the record has become whole.
    Program,
}

/// A save or a wipe that is under way.
pub struct Nvram {
    /// The offset of the sector that a save writes.
    sector: usize,
    /// How much of the record has been written.
    written: usize,
    /// The time of the last command.
    since: u16,
    step: Step,
}

impl Nvram {
    pub const IDLE: Self = Self { sector: 0, written: 0, since: 0, step: Step::Nothing };

    /// Adds what is saved to `settings`. False if it is damaged, or the chip stays busy.
    #[inline(never)]
    pub fn load<H: Hardware>(machine: &mut Machine<H>, settings: &mut Settings) -> bool {
        // Until the settings are known, the ports cannot be served.
        if !machine.wait_for_flash(Machine::pass_time) {
            return false;
        }
        let flash = &mut machine.flash();
        let found = Found::in_area(flash);
        found.load(flash, settings);
        found != Found::Damaged
    }

    pub fn start_saving(&mut self, now: u16) {
        (self.step, self.since, self.written) = (Step::Erase, now, 0);
    }

    pub fn start_wiping(&mut self, now: u16) {
        (self.step, self.since) = (Step::WipeFirst, now);
    }

    pub fn is_busy(&self) -> bool {
        self.step != Step::Nothing
    }

    pub fn is_saving(&self) -> bool {
        matches!(self.step, Step::Erase | Step::Program)
    }

    /// Takes the next step, if the chip is ready for it. A failure goes on the status line.
    pub fn work<H: Hardware>(&mut self, machine: &mut Machine<H>, settings: &Settings) {
        let status = machine.flash().status();
        if status.is_busy() && machine.clock.since(self.since) < FLASH_PATIENCE {
            return;
        }
        self.since = machine.clock.now;
        let is_ready = !status.is_busy() && !status.is_absent();
        match if is_ready { self.take_step(&mut machine.flash(), settings) } else { None } {
            Some(next) => self.step = next,
            None => self.give_up(machine, status),
        }
    }

    /// Gives the step that follows, or none if the chip has not done what it was told.
    fn take_step<H: Hardware>(
        &mut self,
        flash: &mut Flash<H>,
        settings: &Settings,
    ) -> Option<Step> {
        let (sector, next) = match self.step {
            Step::WipeFirst => (0, Step::WipeSecond),
            Step::WipeSecond => (SECTOR, Step::CheckWipe),
            Step::Erase => (Found::in_area(flash).free_sector(), Step::Program),
            Step::Program => return self.program(flash, settings),
            Step::CheckWipe | Step::Nothing => {
                return (Found::in_area(flash) == Found::Blank).then_some(Step::Nothing);
            }
        };
        self.sector = sector;
        flash.erase(address(flash, sector));
        Some(next)
    }

    /// There is no room for a whole record, so it is made anew for each piece, and the rest dropped.
    #[inline(never)]
    fn program<H: Hardware>(&mut self, flash: &mut Flash<H>, settings: &Settings) -> Option<Step> {
        let found = Found::in_area(flash);
        if found.record().is_some_and(|newest| newest.start == self.sector) {
            return Some(Step::Nothing);
        }
        let (mut piece, mut length) = ([0; PIECE_BYTES], 0_usize);
        found.write_successor(flash, settings, &mut |bytes| {
            for &byte in bytes {
                if let Some(place) = piece.get_mut(length.wrapping_sub(self.written)) {
                    *place = byte;
                }
                length += 1;
            }
        });
        let left = length.checked_sub(self.written).filter(|&left| left > 0)?;
        flash.program(address(flash, self.sector + self.written), &piece[..left.min(PIECE_BYTES)]);
        self.written += PIECE_BYTES;
        Some(Step::Program)
    }

    fn give_up<H: Hardware>(&mut self, machine: &mut Machine<H>, status: Status) {
        machine.report(if self.is_saving() { notice::NOT_SAVED } else { notice::NOT_ERASED });
        if status.is_protected() {
            machine.report(notice::FLASH_PROTECTED);
        }
        self.step = Step::Nothing;
    }
}
