//! How much of the firmware's stack is really used.

use dotclock_image::STACK_BYTES;
use dotclock_sim::{Memory, Simulator};

const PAINT: u8 = 0xa5;

/// The bytes of stack that have been written since power-up, when data memory was [`paint`]ed.
pub fn used(terminal: &mut Simulator) -> usize {
    let stack = &terminal.rtl().unwrap().memory(Memory::Data)[..STACK_BYTES];
    STACK_BYTES - stack.iter().take_while(|&&byte| byte == PAINT).count()
}

/// Marks the stack of a terminal that has only just been switched on.
pub fn paint(terminal: &mut Simulator) {
    terminal.rtl().unwrap().memory_mut(Memory::Data)[..STACK_BYTES].fill(PAINT);
}
