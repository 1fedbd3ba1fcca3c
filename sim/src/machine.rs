use dotclock_map::register::Waiting;

use crate::devices::Devices;
use crate::usb::Socket;
use crate::{Display, Error, Frame, LineFormat, Scene};

/// What the two engines have in common.
pub trait Machine {
    fn devices(&self) -> &Devices;
    fn devices_mut(&mut self) -> &mut Devices;
    fn usb(&mut self) -> Option<&mut Socket>;
    /// The CPU's clocks since power-up.
    fn now(&self) -> u64;
    /// Runs for `clocks` or, if `until_quiet`, until it is [`Self::waiting`].
    fn run(&mut self, clocks: u64, until_quiet: bool);
    /// `Working` too while anything is on its way to or from the terminal.
    fn waiting(&self) -> Waiting;
    /// How many received bytes the firmware has not taken.
    fn unread(&self) -> usize;
    /// What the host port is set to.
    fn host_format(&self) -> LineFormat;
    fn display(&self) -> Display;
    /// The same, with its colours and soft glyphs.
    fn scene(&self) -> Scene;
    /// Runs to the end of the next picture that has not begun. Gives the display as it began.
    fn next_frame(&mut self) -> Result<(Frame, Scene), Error>;
}

/// The meaning of the `Waiting` register's value.
pub fn waiting_from(value: u32) -> Waiting {
    use Waiting::*;
    let reasons = [Idle, HoldScreen, Setup, Host, Printer, Operator];
    reasons.into_iter().find(|&reason| reason as u32 == value).unwrap_or(Working)
}
