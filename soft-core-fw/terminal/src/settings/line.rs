//! What the settings make of the two serial lines.

use dotclock_map::register::line;

use super::{AUX_BAUD, BAUD, DATA_BITS, PARITY, SPEEDS, STOP_BITS, Settings};

impl Settings {
    /// The host line's speed.
    pub fn baud(&self) -> u32 {
        SPEEDS[self.get(BAUD) as usize]
    }

    /// The auxiliary port's speed.
    pub fn aux_baud(&self) -> u32 {
        SPEEDS[self.get(AUX_BAUD).checked_sub(1).unwrap_or(self.get(BAUD)) as usize]
    }

    /// The frame of both ports, as the format bits of [`line`].
    pub fn frame_format(&self) -> u16 {
        const PARITIES: [u8; 5] = [
            0,
            (line::PARITY | line::PARITY_ODD) as u8,
            line::PARITY as u8,
            (line::PARITY | line::PARITY_FIXED | line::PARITY_ODD) as u8,
            (line::PARITY | line::PARITY_FIXED) as u8,
        ];
        let (data_bits, stop_bits) = (self.get(DATA_BITS), self.get(STOP_BITS));
        let seven = data_bits == 1 || data_bits == 0 && self.is_on(PARITY);
        let two = stop_bits == 2 || stop_bits == 0 && self.get(BAUD) < 2;
        PARITIES[self.get(PARITY) as usize] as u16
            | (seven as u16 * line::SEVEN_BITS)
            | (two as u16 * line::TWO_STOP_BITS)
    }
}
