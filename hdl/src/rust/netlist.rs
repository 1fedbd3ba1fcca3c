//! Flattens the tree of modules: all that is left is state, and what each clock makes of it.

use std::collections::HashMap;
use std::rc::Rc;

use rust_hdl::prelude::ast::VerilogExpression as Expression;
use rust_hdl::prelude::{AtomKind, Verilog};

use super::graph::{Graph, Id, Op};
use crate::tree::{Module, Scope, Step, steps};

/// A flip-flop, a memory's output or an input pin.
pub struct State {
    /// The fields that lead to it, joined by dots.
    pub path: String,
    /// Its node.
    pub id: Id,
    /// Whether it takes its value from a memory.
    pub is_memory_output: bool,
}

/// An array of words.
pub struct Memory {
    /// The fields that lead to it, joined by dots.
    pub path: String,
    /// Of a word, in bits.
    pub width: usize,
    /// How many there are.
    pub words: usize,
}

/// Where a value goes.
#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    /// Into this state.
    State(usize),
    /// The same, and a change is noted in the variable `changed`.
    WatchedState(usize),
    /// Into the variable of this node, which has been declared.
    Variable(Id),
    /// Into the field that keeps this node.
    Kept(Id),
    /// It chooses a write to this memory, or none.
    Memory(usize),
}

/// What the rising edge of a clock does to one thing.
#[derive(Clone, Copy)]
pub struct Update {
    /// The clock's node.
    pub clock: Id,
    /// A state or a memory.
    pub target: Target,
    /// From the state before the edge.
    pub value: Id,
}

/// A module, in its place in the tree.
pub struct Instance<'a> {
    /// The fields that lead to it, each followed by a dot.
    pub prefix: String,
    /// Its names.
    pub scope: Scope<'a>,
    steps: Vec<Step<'a>>,
    parent: Option<Rc<Instance<'a>>>,
}

/// The whole design.
#[derive(Default)]
pub struct Netlist<'a> {
    /// Its logic.
    pub graph: Graph,
    /// By the numbers in [`Op::State`].
    pub states: Vec<State>,
    /// By the numbers in [`Op::Read`] and [`Op::Write`].
    pub memories: Vec<Memory>,
    /// For all clocks.
    pub updates: Vec<Update>,
    instances: Vec<Rc<Instance<'a>>>,
    /// By path. `None` while one is being worked out.
    wires: HashMap<String, Option<Id>>,
}

impl<'a> Netlist<'a> {
    /// The design under `top`.
    pub fn of(top: &'a Module) -> Self {
        let mut netlist = Self::default();
        netlist.place(top, None);
        for instance in netlist.instances.clone() {
            let module = instance.scope.module;
            match &module.code {
                Verilog::Combinatorial(_) => {
                    for child in module.children.iter().filter(|child| child.is_flip_flop) {
                        netlist.add_flip_flop(&instance, &child.instance);
                    }
                }
                Verilog::Custom(text) => netlist.add_memory(&instance, text),
                _ => instance.scope.refuse(format_args!("only logic and memories can be Rust")),
            }
        }
        netlist
    }

    /// A port of the top module.
    pub fn pin(&mut self, name: &str) -> Id {
        self.signal(&self.instances[0].clone(), name)
    }

    /// The number of the state at `path`, if there is one.
    pub fn find_state(&self, path: &str) -> Option<usize> {
        self.states.iter().position(|state| state.path == path)
    }

    /// The number of the state at `path`, which is added if it is new.
    pub fn state(&mut self, path: String, width: usize) -> usize {
        self.find_state(&path).unwrap_or_else(|| {
            let id = self.graph.add(Op::State(self.states.len()), Vec::new(), width);
            self.states.push(State { path, id, is_memory_output: false });
            self.states.len() - 1
        })
    }

    fn place(&mut self, module: &'a Module, parent: Option<Rc<Instance<'a>>>) {
        let scope = Scope::of(module);
        let steps = match &module.code {
            Verilog::Combinatorial(block) => steps(&scope, block),
            _ => Vec::new(),
        };
        let prefix = parent.as_ref().map(|above| format!("{}{}.", above.prefix, module.instance));
        let instance =
            Rc::new(Instance { prefix: prefix.unwrap_or_default(), scope, steps, parent });
        self.instances.push(instance.clone());
        for child in module.children.iter().filter(|child| !child.is_flip_flop) {
            self.place(child, Some(instance.clone()));
        }
    }

    fn add_flip_flop(&mut self, at: &Instance<'a>, name: &str) {
        let width = at.scope.signal_width(&format!("{name}$q"));
        let state = self.state(format!("{}{name}", at.prefix), width);
        let kept = self.states[state].id;
        let value = self.assigned(at, &format!("{name}$d"), width, Some(kept));
        let clock = self.assigned(at, &format!("{name}$clock"), 1, None);
        self.updates.push(Update { clock, target: Target::State(state), value });
    }

    /// The value of a signal in a module's scope.
    pub fn signal(&mut self, at: &Instance<'a>, name: &str) -> Id {
        let path = format!("{}{name}", at.prefix);
        if let Some(&known) = self.wires.get(&path) {
            return known.unwrap_or_else(|| at.scope.refuse(format_args!("{name} is in a loop")));
        }
        self.wires.insert(path.clone(), None);
        let value = self.driver(at, name);
        self.wires.insert(path, Some(value));
        value
    }

    fn driver(&mut self, at: &Instance<'a>, name: &str) -> Id {
        let (module, width) = (at.scope.module, at.scope.signal_width(name));
        let find = |module: &'a Module, name| module.wires.iter().find(|wire| wire.name == name);
        let mut state = |name| {
            let state = self.state(format!("{}{name}", at.prefix), width);
            self.states[state].id
        };
        if let Some(flip_flop) = at.scope.flip_flop(name, "q") {
            return state(flip_flop);
        }
        if let Some(wire) = find(module, name) {
            return match (wire.kind, &at.parent, &module.code) {
                (AtomKind::Constant, ..) => self.graph.number(wire.value),
                (AtomKind::InputParameter, Some(parent), _) => {
                    self.signal(parent, &format!("{}${name}", module.instance))
                }
                (AtomKind::InputParameter, ..) | (_, _, Verilog::Custom(_)) => state(name),
                _ => self.assigned(at, name, width, None),
            };
        }
        let (child, port) = name.rsplit_once('$').expect("any other name is a child's port");
        let prefix = format!("{}{child}.", at.prefix);
        let child = self.instances.iter().find(|instance| instance.prefix == prefix).cloned();
        let child = child.expect("every child has been placed");
        match find(child.scope.module, port).map(|port| port.kind) {
            Some(AtomKind::OutputParameter) => self.signal(&child, port),
            _ => self.assigned(at, name, width, None),
        }
    }

    fn assigned(&mut self, at: &Instance<'a>, name: &str, width: usize, before: Option<Id>) -> Id {
        let value = self.after(at, &at.steps, (name, width), before);
        value.unwrap_or_else(|| at.scope.refuse(format_args!("{name} may go unassigned")))
    }

    /// The value that `steps` leave in a signal. A test is looked at only if it makes a
    /// difference, since it may depend on the signal itself.
    fn after(
        &mut self,
        at: &Instance<'a>,
        steps: &[Step],
        signal: (&str, usize),
        before: Option<Id>,
    ) -> Option<Id> {
        steps.iter().fold(before, |before, step| match step {
            Step::Assign(target, value) if *target == signal.0 => {
                Some(self.expression(at, value, signal.1))
            }
            Step::Assign(..) => before,
            Step::Choose(arms) => arms.iter().rfold(before, |rest, (test, steps)| {
                match (test, self.after(at, steps, signal, before)) {
                    (Some(test), value) if value != rest => {
                        let test = self.expression(at, test, 1);
                        Some(self.graph.choose(test, value?, rest?))
                    }
                    (_, value) => value,
                }
            }),
            Step::Match(subject, arms) => {
                let values = arms.iter().map(|(_, steps)| self.after(at, steps, signal, before));
                let values: Vec<Id> = values.collect::<Option<_>>()?;
                if values.iter().all(|&value| value == values[0]) {
                    return Some(values[0]);
                }
                let cases: Vec<u64> = arms.iter().filter_map(|(case, _)| *case).collect();
                let subject = self.at_own_width(at, subject);
                Some(self.graph.select(subject, &cases, &values))
            }
        })
    }

    /// An expression that nothing beside it gives a width: a subject, a count or a bit's number.
    pub fn at_own_width(&mut self, at: &Instance<'a>, expression: &Expression) -> Id {
        match at.scope.value(expression) {
            Some(value) => self.graph.number(value),
            None => self.expression(at, expression, at.scope.width(expression)),
        }
    }
}
