//! The real firmware on the gateware, tried at the level of its pins, faults and all.
//! docs/verification.md gives the result that each fault must have.

mod bench;
mod families;
mod flash;
mod handshake;
mod keyboard;
mod latency;
mod line_faults;
mod restarts;
mod speeds;
mod ways_out;
