//! The simulated terminal as WebAssembly. The page in `site/` runs it in a worker.
//!
//! It imports nothing, and exports two functions. The worker writes a request where `room` says,
//! and reads the reply where `answer` says. Either is the lengths of its two parts, as
//! little-endian `u32`s, then some JSON, and then some bytes.

#![deny(unsafe_code)]
#![warn(missing_docs)]

mod choices;
mod request;
mod terminal;
#[cfg(test)]
mod tests;

use std::cell::RefCell;

use terminal::Terminal;

thread_local! {
    static MESSAGE: RefCell<Vec<u8>> = RefCell::default();
    static TERMINAL: RefCell<Option<Terminal>> = RefCell::default();
}

/// Makes room for a request of this length.
#[allow(unsafe_code)]
#[unsafe(no_mangle)]
extern "C" fn room(length: usize) -> *mut u8 {
    MESSAGE.with_borrow_mut(|message| {
        *message = vec![0; length];
        message.as_mut_ptr()
    })
}

/// Replaces the request with its reply.
#[allow(unsafe_code)]
#[unsafe(no_mangle)]
extern "C" fn answer() -> *const u8 {
    MESSAGE.with_borrow_mut(|message| {
        *message = TERMINAL.with_borrow_mut(|terminal| request::answer(terminal, message));
        message.as_ptr()
    })
}
