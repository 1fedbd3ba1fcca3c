//! A bound on the firmware's stack, from the calls and frames in its machine code.

use std::collections::{BTreeSet, HashMap};

use anyhow::{Context, Result, bail, ensure};
use object::{File, Object, ObjectSection, ObjectSymbol, SymbolKind};

const RA: u32 = 1;
const SP: u32 = 2;
/// The link register of code that the compiler has outlined.
const T0: u32 = 5;
/// The link register of the boot ROM's one routine, which takes no stack.
const T1: u32 = 6;

struct Function<'a> {
    name: String,
    address: u32,
    code: &'a [u8],
}

/// All functions in program memory, by address.
fn functions<'a>(elf: &File<'a>) -> Vec<Function<'a>> {
    let function = |symbol: object::Symbol<'a, '_>| {
        let section = elf.section_by_index(symbol.section_index()?).ok()?;
        Some(Function {
            name: format!("{:#}", rustc_demangle::demangle(symbol.name().ok()?)),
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

/// What an instruction means for the stack.
enum Effect {
    Grows(u32),
    /// A jump by this many bytes, which leaves a return address or not.
    Jumps {
        by: i32,
        links: bool,
    },
    JumpsByRegister {
        links: bool,
    },
    /// It moves the stack pointer in a way that is not understood.
    Unknown,
    None,
}

/// Gathers an immediate. `places` says where each bit from `first` up goes; the last is the sign.
fn gather(word: u32, first: u32, places: &[u32]) -> i32 {
    let bits = (first..).zip(places).map(|(from, to)| (word >> from & 1) << to).sum::<u32>();
    let unused = 31 - places[places.len() - 1];
    (bits << unused) as i32 >> unused
}

fn adds_to_sp(bytes: i32) -> Effect {
    if bytes < 0 { Effect::Grows(bytes.unsigned_abs()) } else { Effect::None }
}

fn by_register(link: u32, target: u32) -> Effect {
    let returns = link == 0 && matches!(target, RA | T0);
    if returns || link == T1 { Effect::None } else { Effect::JumpsByRegister { links: link != 0 } }
}

fn decode(word: u32) -> Effect {
    let (rd, rs1, function) = (word >> 7 & 31, word >> 15 & 31, word >> 12 & 7);
    match word & 0x7f {
        0x13 if (rd, rs1, function) == (SP, SP, 0) => adds_to_sp(word as i32 >> 20),
        0x6f => {
            let places = [12, 13, 14, 15, 16, 17, 18, 19, 11, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 20];
            Effect::Jumps { by: gather(word, 12, &places), links: rd != 0 }
        }
        0x67 => by_register(rd, rs1),
        0x23 | 0x63 => Effect::None,
        _ if rd == SP => Effect::Unknown,
        _ => Effect::None,
    }
}

fn decode_compressed(half: u32) -> Effect {
    let (rd, rs2) = (half >> 7 & 31, half >> 2 & 31);
    // The six bits of the short immediates, side by side.
    let short = rs2 | (half >> 12 & 1) << 5;
    match (half & 3, half >> 13) {
        (1, 0) if rd == SP => adds_to_sp(gather(short, 0, &[0, 1, 2, 3, 4, 5])),
        (1, 3) if rd == SP => adds_to_sp(gather(short, 0, &[5, 7, 8, 6, 4, 9])),
        (1, kind @ (1 | 5)) => {
            let by = gather(half, 2, &[5, 1, 2, 3, 7, 6, 10, 8, 9, 4, 11]);
            Effect::Jumps { by, links: kind == 1 }
        }
        (2, 4) if rs2 == 0 && rd != 0 => by_register(half >> 12 & 1, rd),
        (2, 4) if rd == SP => Effect::Unknown,
        _ => Effect::None,
    }
}

#[derive(Default)]
struct Node {
    frame: u32,
    calls: BTreeSet<usize>,
    /// The frame is gone by the time of these.
    tail_calls: BTreeSet<usize>,
    calls_by_register: bool,
}

fn node(function: &Function, all: &[Function], constants: &[u32]) -> Result<Node> {
    let inside = function.address..function.address + function.code.len() as u32;
    let has_jump_table = constants.iter().any(|at| inside.contains(at) && *at != inside.start);
    let (mut node, mut code) = (Node::default(), function.code);
    while let [low, high, ref rest @ ..] = *code {
        let address = inside.end - code.len() as u32;
        let effect;
        (effect, code) = match code.split_first_chunk() {
            Some((&word, rest)) if low & 3 == 3 => (decode(u32::from_le_bytes(word)), rest),
            _ => (decode_compressed(u16::from_le_bytes([low, high]).into()), rest),
        };
        match effect {
            Effect::Grows(bytes) => node.frame += bytes,
            Effect::Jumps { by, links } => {
                let target = address.wrapping_add_signed(by);
                if links || !inside.contains(&target) {
                    let callee = all.binary_search_by_key(&target, |each| each.address);
                    let callee =
                        callee.ok().with_context(|| format!("no function at {target:x}"))?;
                    if links { &mut node.calls } else { &mut node.tail_calls }.insert(callee);
                }
            }
            Effect::JumpsByRegister { links } => node.calls_by_register |= links || !has_jump_table,
            Effect::Unknown => bail!("{} moves the stack in an unknown way", function.name),
            Effect::None => {}
        }
    }
    Ok(node)
}

/// Bytes of stack, and the functions that take them, the innermost first.
type Path = (u32, Vec<usize>);

struct Graph<'a> {
    functions: Vec<Function<'a>>,
    nodes: Vec<Node>,
    /// What a call by register may reach.
    methods: BTreeSet<usize>,
    known: HashMap<usize, Path>,
}

impl Graph<'_> {
    fn deepest(&mut self, at: usize, callers: &mut Vec<usize>) -> Result<Path> {
        if let Some(path) = self.known.get(&at) {
            return Ok(path.clone());
        }
        let names: Vec<_> = callers.iter().map(|&each| &self.functions[each].name).collect();
        ensure!(!callers.contains(&at), "{} recurses: {names:#?}", self.functions[at].name);
        let Node { frame, ref calls, ref tail_calls, calls_by_register } = self.nodes[at];
        let methods = self.methods.iter().filter(|_| calls_by_register);
        let mut callees: Vec<_> = calls.iter().chain(methods).map(|&each| (frame, each)).collect();
        callees.extend(tail_calls.iter().map(|&each| (0, each)));

        callers.push(at);
        let mut deepest = (frame, Vec::new());
        for (kept, callee) in callees {
            let (bytes, path) = self.deepest(callee, callers)?;
            deepest = deepest.max((kept + bytes, path));
        }
        deepest.1.extend(callers.pop());
        self.known.insert(at, deepest.clone());
        Ok(deepest)
    }
}

/// The most bytes that the stack can hold, and the calls that lead there.
///
/// A call by register is taken to reach every function that a vtable names or nothing calls.
/// Recursion has no bound, and is an error.
pub fn bound(elf: &File) -> Result<(u32, Vec<String>)> {
    let functions = functions(elf);
    let mut constants = Vec::new();
    for section in [".rodata", ".family_rodata"].iter().filter_map(|it| elf.section_by_name(it)) {
        constants
            .extend(section.data()?.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)));
    }
    let nodes = functions.iter().map(|one| node(one, &functions, &constants));
    let nodes = nodes.collect::<Result<Vec<Node>>>()?;
    let main = functions.iter().position(|each| each.name == "dotclock_riscv::main");
    let main = main.context("there is no main function")?;

    let is_called = |at: &usize| {
        *at == main || nodes.iter().any(|it| it.calls.contains(at) || it.tail_calls.contains(at))
    };
    let mut methods: BTreeSet<usize> = (0..nodes.len()).filter(|at| !is_called(at)).collect();
    let function_at = |word: &u32| functions.binary_search_by_key(word, |each| each.address).ok();
    for start in 0..constants.len() {
        // A vtable starts with a destructor, a size and an alignment. Nothing here has the first.
        if let [0, _, 1 | 2 | 4, rest @ ..] = &constants[start..] {
            methods.extend(rest.iter().map_while(function_at));
        }
    }
    let mut graph = Graph { functions, nodes, methods, known: HashMap::new() };
    let (bytes, path) = graph.deepest(main, &mut Vec::new())?;
    let name = |&at: &usize| format!("{:4} {}", graph.nodes[at].frame, graph.functions[at].name);
    Ok((bytes, path.iter().rev().map(name).collect()))
}
