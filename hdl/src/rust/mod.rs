//! Writes a rust-hdl design as safe Rust, from the syntax tree that [`crate::verilog`] takes.
//!
//! The design is flattened into one graph. Each clock becomes a method that computes a wire only
//! in the branch that needs it, and leaves out the flip-flops that are at rest while nothing can
//! change them. What the rest of the design needs of those is kept in fields.
//!
//! A design that it cannot write is a bug in the gateware, so it panics.

mod expression;
mod graph;
mod memory;
mod netlist;
mod rest;
mod schedule;
mod text;

use std::collections::BTreeSet;

use rust_hdl::prelude::Block;

use crate::tree::Module;
use graph::Id;
use netlist::{Netlist, Target, Update};
use rest::Division;
use schedule::{Body, Job};

/// The methods of the `Circuit` that is written, besides `new`. A path is made of the fields that
/// lead to a signal, joined by dots.
#[derive(Default)]
#[non_exhaustive]
pub struct Interface<'a> {
    /// Pins, each with a method of its name that makes a rising edge.
    pub clocks: &'a [&'a str],
    /// The pins that `set_inputs(u32)` sets, side by side from bit 0 up.
    /// Any other pin stays low.
    pub inputs: &'a [&'a str],
    /// Methods that give a `u32`: the name of each, and its pins with their lowest bits.
    pub outputs: &'a [(&'a str, &'a [(&'a str, usize)])],
    /// The paths of the flip-flops that `probe(usize) -> u32` reads.
    pub probes: &'a [&'a str],
    /// The paths of the arrays that `memory(usize)` and `memory_mut(usize)` give as bytes.
    pub memories: &'a [&'a str],
    /// The paths of blocks and flip-flops that seldom change. They bear only on the speed.
    pub resting: &'a [&'a str],
    /// Exceptions within those. The longer path counts.
    pub busy: &'a [&'a str],
}

/// The Rust of `design`: a struct called `Circuit`, with its methods.
pub fn write(design: impl Block, interface: &Interface) -> String {
    let top = Module::of(crate::TOP, design);
    let mut netlist = Netlist::of(&top);
    let clocks: Vec<Id> = interface.clocks.iter().map(|name| netlist.pin(name)).collect();
    if let Some(stray) = netlist.updates.iter().find(|update| !clocks.contains(&update.clock)) {
        let path = match stray.target {
            Target::State(state) => &netlist.states[state].path,
            _ => "a memory",
        };
        panic!("the clock of {path} is none of the pins {:?}", interface.clocks);
    }
    let outputs = interface.outputs.iter().flat_map(|(_, pins)| *pins).map(|(pin, _)| pin);
    outputs.chain(interface.inputs).for_each(|pin| _ = netlist.pin(pin));

    let busy_states = busy_states(&netlist, interface);
    let mut division = Division::new(busy_states.clone());
    let mut edges = Vec::new();
    for &clock in &clocks {
        let (mut resting, mut busy) = (Vec::new(), Vec::new());
        for &Update { target, value, .. } in netlist.updates.iter().filter(|it| it.clock == clock) {
            match target {
                Target::State(state) if !busy_states[state] => {
                    resting.push((Target::WatchedState(state), value));
                }
                _ => busy.push((target, value)),
            }
        }
        let alarm = division.alarm(&mut netlist.graph, resting.iter().map(|&(_, value)| value));
        edges.push(Edge { alarm, resting, busy });
    }
    let words: Vec<Id> =
        interface.outputs.iter().map(|(_, pins)| word(&mut netlist, &mut division, pins)).collect();

    let busy_nodes = division.busy_nodes(&netlist.graph);
    let is_kept = |id: Id| !busy_nodes[id];
    let mut writer =
        Writer { netlist: &netlist, is_kept: &is_kept, kept: BTreeSet::new(), text: String::new() };
    for (number, (name, edge)) in interface.clocks.iter().zip(&edges).enumerate() {
        writer.edge(name, number, edge);
    }
    for ((name, _), word) in interface.outputs.iter().zip(words) {
        writer.output(name, word);
    }
    writer.finish(interface)
}

/// Whether each state is busy. An input rests.
fn busy_states(netlist: &Netlist, interface: &Interface) -> Vec<bool> {
    let is_under = |path: &str, block: &str| {
        path.strip_prefix(block).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    };
    for block in interface.resting.iter().chain(interface.busy) {
        let is_known = netlist.states.iter().any(|state| is_under(&state.path, block));
        assert!(is_known, "{block} is said to rest or to be busy, but has no flip-flop");
    }
    let is_busy = |(number, state): (usize, &netlist::State)| {
        let nearest = |blocks: &[&str]| {
            blocks.iter().filter(|block| is_under(&state.path, block)).map(|it| it.len()).max()
        };
        let is_clocked =
            netlist.updates.iter().any(|update| update.target == Target::State(number));
        state.is_memory_output
            || is_clocked && nearest(interface.resting) <= nearest(interface.busy)
    };
    netlist.states.iter().enumerate().map(is_busy).collect()
}

/// Pins side by side. Those at rest come first, so that they make one node that can be kept.
fn word(netlist: &mut Netlist, division: &mut Division, pins: &[(&str, usize)]) -> Id {
    let mut parts = Vec::new();
    for &(pin, bit) in pins {
        let pin = netlist.pin(pin);
        parts.push(netlist.graph.with_number(pin, "<<", bit as u64));
    }
    let graph = &mut netlist.graph;
    parts.sort_by_key(|&part| division.busy_nodes(graph)[part]);
    parts.into_iter().fold(graph.number(0), |word, part| graph.binary(word, "|", part))
}

/// What one clock does.
struct Edge {
    alarm: Id,
    resting: Vec<Job>,
    busy: Vec<Job>,
}

struct Writer<'a> {
    netlist: &'a Netlist<'a>,
    is_kept: &'a dyn Fn(Id) -> bool,
    kept: BTreeSet<Id>,
    /// The methods so far.
    text: String,
}

impl Writer<'_> {
    /// The resting flip-flops go first, while the busy ones are as they were. Those then see the
    /// resting ones only in the kept fields, which are renewed last.
    fn edge(&mut self, name: &str, number: usize, edge: &Edge) {
        let mut body = Body::new(self.netlist, self.is_kept);
        let alarm = body.compute(edge.alarm, &edge.busy);
        body.line(&format!("let alarm = {alarm} != 0;"));
        body.line(&format!(
            "let changed = (alarm | self.stirred[{number}]) && self.wake_{name}(alarm);"
        ));
        body.work(&edge.busy);
        body.line("if changed { self.renew(); }");
        self.method("always", &format!("pub fn {name}(&mut self)"), body);

        let mut body = Body::new(self.netlist, &|_| false);
        body.line("let mut changed = 0u64;");
        body.work(&edge.resting);
        body.line("// Only a clock without an alarm shows that they have come to rest.");
        body.line(&format!("self.stirred[{number}] &= alarm;"));
        body.line("self.wakings += 1;");
        body.line("changed != 0");
        self.method("never", &format!("fn wake_{name}(&mut self, alarm: bool) -> bool"), body);
    }

    fn output(&mut self, name: &str, word: Id) {
        let mut body = Body::new(self.netlist, self.is_kept);
        let word = body.compute(word, &[]);
        body.line(&format!("{word} as u32"));
        self.method("always", &format!("pub fn {name}(&self) -> u32"), body);
    }

    fn method(&mut self, inline: &str, head: &str, mut body: Body) {
        self.kept.append(&mut body.kept);
        self.text += &format!("    #[inline({inline})]\n    {head} {{\n{}    }}\n\n", body.text);
    }

    fn finish(mut self, interface: &Interface) -> String {
        let (netlist, clocks) = (self.netlist, interface.clocks.len());
        let mut body = Body::new(netlist, &|_| false);
        body.work(&self.kept.iter().map(|&id| (Target::Kept(id), id)).collect::<Vec<_>>());
        body.line(&format!("self.stirred = [true; {clocks}];"));
        self.method("never", "fn renew(&mut self)", body);
        text::circuit(netlist, interface, &self.kept, &self.text)
    }
}
