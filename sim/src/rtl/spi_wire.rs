//! The flash chip's pins: SPI mode 0.

use crate::devices::FlashChip;

/// Turns the levels on the flash chip's pins into its bytes, and back.
#[derive(Default)]
pub struct SpiWire {
    selected: bool,
    clock: bool,
    bits: u32,
    incoming: u8,
    outgoing: u8,
}

impl SpiWire {
    /// Sees the terminal's three pins, and returns the chip's one.
    pub fn update(
        &mut self,
        now: u64,
        selected: bool,
        clock: bool,
        mosi: bool,
        chip: &mut FlashChip,
    ) -> bool {
        if selected != self.selected {
            match (selected, self.bits) {
                (true, _) => {}
                (false, 0) => chip.release(now),
                (false, _) => chip.cancel(),
            }
            (self.bits, self.outgoing) = (0, 0xff);
        } else if selected && clock && !self.clock {
            self.incoming = self.incoming << 1 | u8::from(mosi);
            self.bits += 1;
        } else if selected && !clock && self.clock {
            self.outgoing <<= 1;
            if self.bits == 8 {
                chip.input(self.incoming, now);
                (self.bits, self.outgoing) = (0, chip.output(now));
            }
        }
        (self.selected, self.clock) = (selected, clock);
        chip.stuck_at.unwrap_or(!selected || self.outgoing & 0x80 != 0)
    }
}
