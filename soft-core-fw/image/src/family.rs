//! Each family of terminal types as it was linked, and what it takes of the memories.

use std::fmt;

use dotclock_terminal::Personality;

use crate::RESIDENT;

macro_rules! family {
    ($name:literal, $static_bytes:literal, $deepest_stack:expr) => {
        Family {
            name: $name,
            code: include_bytes!(concat!(env!("OUT_DIR"), "/", $name, ".bin")),
            static_bytes: $static_bytes,
            deepest_stack: $deepest_stack,
        }
    };
}

pub(crate) const FAMILIES: &[Family] = include!(concat!(env!("OUT_DIR"), "/families.rs"));

/// The code of some terminal types, of which only one family's is in program memory at a time.
#[derive(PartialEq, Eq)]
pub struct Family {
    name: &'static str,
    pub(crate) code: &'static [u8],
    static_bytes: usize,
    deepest_stack: Option<(usize, &'static str)>,
}

impl Family {
    /// Every family, by name.
    pub fn all() -> &'static [Self] {
        FAMILIES
    }

    /// The one that `terminal` belongs to.
    pub fn of(terminal: Personality) -> &'static Self {
        let found = FAMILIES.iter().find(|family| family.name == terminal.family());
        found.expect("both lists are made from one table")
    }

    /// As `--families` takes it.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Its terminal types.
    pub fn types(&self) -> impl Iterator<Item = Personality> {
        Personality::all().filter(|terminal| terminal.family() == self.name)
    }

    /// What is in program memory while it runs: the resident code and its own.
    pub const fn program_bytes(&self) -> usize {
        RESIDENT.len() + self.code.len()
    }

    /// The statics in data memory while it runs.
    pub fn static_bytes(&self) -> usize {
        self.static_bytes
    }

    /// The most that the stack can hold while it runs, by its machine code, and a line for each call
    /// that leads there. There is none if the compiler wrote code that could not be followed.
    pub fn deepest_stack(&self) -> Option<(usize, &'static str)> {
        self.deepest_stack
    }

    /// The whole program while it runs, with its symbols, for a disassembler or a profiler.
    pub fn elf(&self) -> &'static [u8] {
        // Apart from `FAMILIES`, so that a program which never asks for one has none linked in.
        macro_rules! family {
            ($name:literal, $static_bytes:literal, $deepest_stack:expr) => {
                ($name, include_bytes!(concat!(env!("OUT_DIR"), "/", $name, ".elf")))
            };
        }
        const FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/families.rs"));
        FILES.iter().find(|(name, _)| *name == self.name).map_or(&[], |(_, elf)| elf)
    }
}

impl fmt::Debug for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

/// The most of program memory, and of statics, that any family takes.
pub(crate) const fn most_bytes() -> (usize, usize) {
    let (mut program, mut statics, mut rest) = (0, 0, FAMILIES);
    while let [family, others @ ..] = rest {
        if family.program_bytes() > program {
            program = family.program_bytes();
        }
        if family.static_bytes > statics {
            statics = family.static_bytes;
        }
        rest = others;
    }
    (program, statics)
}
