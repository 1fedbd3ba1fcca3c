//! A look inside the firmware: its functions, and where its clocks go.

use std::collections::BTreeMap;

use dotclock_image::Family;
use dotclock_sim::{Options, Personality, Probe};
use object::{Object, ObjectSection, ObjectSymbol, SymbolKind};

use crate::loads::Load;

/// What every name has, or nearly.
const NOISE: [&str; 4] = [
    "::<dotclock_riscv::gateware::Gateware>",
    "<dotclock_riscv::gateware::Gateware>",
    "dotclock_terminal::",
    "families::",
];

/// A function of the image.
pub struct Function {
    /// Demangled, without its hash.
    pub name: String,
    /// In bytes.
    pub address: u32,
    /// Its instructions.
    pub code: &'static [u8],
}

/// All functions in program memory while `terminal` runs, by address.
pub fn functions(terminal: Personality) -> Vec<Function> {
    let elf = object::File::parse(Family::of(terminal).elf()).unwrap();
    let function = |symbol: object::Symbol<'static, '_>| {
        let section = elf.section_by_index(symbol.section_index()?).ok()?;
        let name = format!("{:#}", rustc_demangle::demangle(symbol.name().ok()?));
        Some(Function {
            name: NOISE.iter().fold(name, |name, noise| name.replace(noise, "")),
            address: symbol.address() as u32,
            code: section.data_range(symbol.address(), symbol.size()).ok()??,
        })
    };
    let symbols = elf.symbols().filter(|each| each.kind() == SymbolKind::Text && each.size() > 0);
    let mut functions: Vec<Function> = symbols.filter_map(function).collect();
    functions.sort_by_key(|function| function.address);
    functions.dedup_by_key(|function| function.address);
    functions
}

/// Every clock of a load, by the program counter.
pub struct Profile {
    terminal: Personality,
    /// The mean over the load.
    pub clocks_per_byte: f64,
    /// Clocks for each address. Those spent waiting for a load count for the next instruction.
    pub clocks: BTreeMap<u32, u64>,
    /// How many were executed.
    pub instructions: u64,
}

impl Profile {
    /// Over at least `length` bytes of `load`.
    pub fn of(load: &Load, length: usize) -> Self {
        const BUBBLE: u32 = 0;
        let (mut clocks, mut instructions, mut last) = (BTreeMap::new(), 0, 0);
        let clocks_per_byte = load.drain(Options::default(), length, 1, |terminal| {
            let rtl = terminal.rtl().unwrap();
            let address = 2 * rtl.probe(Probe::ExecutePc);
            // An instruction stays in the execute stage for as long as it is held up.
            if rtl.probe(Probe::ExecuteKind) != BUBBLE && address != last {
                (instructions, last) = (instructions + 1, address);
            }
            *clocks.entry(last).or_default() += 1;
        });
        Self { terminal: load.terminal, clocks_per_byte, clocks, instructions }
    }

    /// With all waiting for display RAM and for the fill/move engine.
    pub fn clocks_per_instruction(&self) -> f64 {
        self.clocks.values().sum::<u64>() as f64 / self.instructions as f64
    }

    /// Clocks a byte in each function, the most first.
    pub fn by_function(&self) -> Vec<(f64, String)> {
        let scale = self.clocks_per_byte / self.clocks.values().sum::<u64>() as f64;
        let share = |Function { name, address, code }| {
            let inside = self.clocks.range(address..address + code.len() as u32);
            (inside.map(|(_, clocks)| clocks).sum::<u64>() as f64 * scale, name)
        };
        let mut shares: Vec<_> = functions(self.terminal).into_iter().map(share).collect();
        shares.retain(|(clocks, _)| *clocks > 0.0);
        shares.sort_by(|a, b| b.0.total_cmp(&a.0));
        shares
    }
}
