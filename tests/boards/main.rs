//! The boards: their gateware, `generate`, `build` and `flash`. The long tests are in full.rs.

mod archive;
mod clocks;
mod docs;
mod dvi;
mod flash;
mod flow;
mod generate;
mod icebreaker;
mod panel;
mod support;
