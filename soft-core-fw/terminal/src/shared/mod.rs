//! The parsers, commands and settings that more than one family has.
//!
//! Families never import each other. The linker gives each its own copy of what it uses from here.

pub mod adm3a;
pub mod ansi;
pub mod ecma48;
pub mod form;
pub mod key_programs;
pub mod national;
pub mod ports;
pub mod regent;
pub mod settings;
pub mod vt;
