//! Long reads of the flash chip, during which the host is not neglected.

use dotclock_map::Register;
use dotclock_map::register::TICK_HZ;

use super::Machine;
use crate::Hardware;
use crate::flash::{Flash, PAGE_BYTES};

/// Five times the 400 ms that a W25Q128JV may take to erase a sector (tSE).
pub(crate) const FLASH_PATIENCE: u16 = 2 * TICK_HZ as u16;

impl<H: Hardware> Machine<H> {
    pub(crate) fn flash(&mut self) -> Flash<'_, H> {
        Flash(self.hardware())
    }

    /// Does `meanwhile`, which must let time pass, until the chip is not busy. False if it stays so.
    pub(crate) fn wait_for_flash<T>(&mut self, meanwhile: impl Fn(&mut Self) -> T) -> bool {
        meanwhile(self);
        let began = self.clock.now;
        while self.flash().status().is_busy() {
            self.write(Register::Watchdog, 0);
            meanwhile(self);
            if self.clock.since(began) >= FLASH_PATIENCE {
                return false;
            }
        }
        true
    }

    /// Gives `take` each word of some whole pages of the flash chip, unless that stays busy.
    /// Received bytes wait in the ring meanwhile, and the handshake goes on.
    #[inline(never)]
    pub fn read_flash(&mut self, address: u32, bytes: u32, mut take: impl FnMut(u32)) {
        #[repr(align(4))]
        struct Page([u8; PAGE_BYTES]);

        if self.wait_for_flash(Self::serve_meanwhile) {
            let page = &mut Page([0; _]);
            for start in (address..address + bytes).step_by(PAGE_BYTES) {
                self.flash().read(start, &mut page.0);
                page.0.as_chunks().0.iter().for_each(|&word| take(u32::from_le_bytes(word)));
                self.serve_meanwhile();
            }
        }
    }

    #[inline(never)]
    fn serve_meanwhile(&mut self) {
        self.pass_time();
        self.serve_host(true, false);
    }
}
