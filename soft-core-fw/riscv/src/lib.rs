//! The thin layer between the RISC-V CPU and the terminal library.

#![no_std]
#![warn(missing_docs)]

mod boot_rom;
mod gateware;
mod memory;
mod start;
mod window;

use dotclock_terminal::Terminal;
use gateware::Gateware;
use window::Window;

extern "C" fn main() -> ! {
    static mut TERMINAL: Terminal<Gateware, Window> = Terminal::with_store(Gateware, Window::EMPTY);
    let terminal = &raw mut TERMINAL;
    // SAFETY: there are no interrupts, and each start sets up the static anew before it gets here.
    let terminal = unsafe { &mut *terminal };
    terminal.start();
    loop {
        terminal.poll();
    }
}

/// The trap restarts the CPU, and the status line says so.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    // SAFETY: the instruction only traps.
    unsafe { core::arch::asm!("unimp", options(noreturn)) }
}
