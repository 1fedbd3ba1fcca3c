//! Stepping through a setting's choices, and naming them.

use dotclock_map::register::baud;

use crate::Hardware;
use crate::catalogue::MenuItem;
use crate::machine::Machine;
use crate::settings::{BAUD, SPEEDS};

/// Goes to the next choice or the one before, and round at either end.
pub fn step<H: Hardware>(machine: &mut Machine<H>, item: &MenuItem, forward: bool) {
    let mut last = item.limit;
    let clock_hz = machine.hardware().clock_hz();
    while item.setting == BAUD && !baud::is_possible(SPEEDS[last as usize], clock_hz) {
        last -= 1;
    }
    let next = match machine.settings.get(item.setting) {
        value if forward && value < last => value + 1,
        _ if forward => 0,
        value => value.checked_sub(1).unwrap_or(last),
    };
    machine.set(item.setting, next);
}

/// One of `choices`, which bars divide.
pub fn name(choices: &[u8], value: u8) -> &[u8] {
    choices.split(|&byte| byte == b'|').nth(value as usize).unwrap_or_default()
}

/// A text without the NULs that pad it.
pub fn unpadded(text: &[u8]) -> &[u8] {
    text.split(|&byte| byte == 0).next().unwrap_or_default()
}
