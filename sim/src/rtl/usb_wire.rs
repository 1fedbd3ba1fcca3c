//! The pins that join the terminal to its USB host.

use dotclock_signals::{ExtraInput, ExtraOutput, ExtraProbe};

use super::Rtl;

impl Rtl {
    /// If the CPU writes to the host on its next clock: the inputs that the host then drives.
    pub(super) fn answer_usb_write(&mut self) -> Option<u32> {
        if self.gateware.outputs() & ExtraOutput::UsbWrite.mask() == 0 {
            return None;
        }
        // `usb_register` and `usb_data` are wired straight to these. The address counts halfwords.
        let register = self.extra_probe(ExtraProbe::BusAddress) >> 1;
        let data = self.extra_probe(ExtraProbe::BusData);
        let keyboard = &mut self.devices.keyboard;
        let answer = self.usb.as_mut()?.write(self.now, register as u8, data as u16, keyboard);
        Some(u32::from(answer) << ExtraInput::UsbAnswer.number())
    }
}
