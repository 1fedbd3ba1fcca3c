//! A rust-hdl design as both back ends see it: a tree of modules, each with its syntax tree.
//!
//! They ask one thing of an `update` function: once read, a signal is not assigned again.
//! A design that they cannot write is a bug in the gateware, so they panic.

mod scope;
mod steps;

use std::collections::HashMap;

use rust_hdl::prelude::*;

pub use scope::Scope;
pub use steps::{Step, steps};

/// A port, a local signal or a constant.
pub struct Wire {
    /// The field's name in Rust.
    pub name: String,
    /// Which of those it is, and a port's direction.
    pub kind: AtomKind,
    /// In bits.
    pub width: usize,
    /// A constant's value.
    pub value: u64,
}

/// One block of the design, with the blocks inside it.
pub struct Module {
    /// The path of instances from the top, joined by underscores.
    pub name: String,
    /// The name of its field in the block above.
    pub instance: String,
    /// Its logic, as a syntax tree or as text.
    pub code: Verilog,
    /// A `DFF`, which counts as a part of the module above.
    pub is_flip_flop: bool,
    /// Its signals, in the order of its fields.
    pub wires: Vec<Wire>,
    /// The blocks inside it.
    pub children: Vec<Module>,
    /// The values of the enum labels in sight.
    labels: HashMap<String, u64>,
}

impl Module {
    /// The top module of `design`, called `name`.
    pub fn of(name: &str, mut design: impl Block) -> Self {
        design.connect_all();
        let mut collector = Collector::default();
        design.accept(name, &mut collector);
        collector.open.pop().expect("a design is a module")
    }

    /// Its inputs and outputs.
    pub fn ports(&self) -> impl Iterator<Item = &Wire> {
        self.wires.iter().filter(|wire| wire.kind.is_parameter())
    }
}

/// Walks the design, and hands each module to its parent as the walk leaves it.
#[derive(Default)]
struct Collector {
    open: Vec<Module>,
}

impl Probe for Collector {
    fn visit_start_scope(&mut self, instance: &str, node: &dyn Block) {
        let name = match self.open.last() {
            Some(parent) => format!("{}_{instance}", parent.name),
            None => instance.to_owned(),
        };
        self.open.push(Module {
            name,
            instance: instance.to_owned(),
            code: node.hdl(),
            is_flip_flop: node.timing().iter().any(|timing| timing.name == "dff"),
            wires: Vec::new(),
            children: Vec::new(),
            labels: HashMap::new(),
        });
    }

    fn visit_atom(&mut self, name: &str, signal: &dyn Atom) {
        let module = self.open.last_mut().expect("a signal lies inside a module");
        if let TypeKind::Enum(labels) = signal.descriptor().kind {
            module.labels.extend(labels.iter().map(|label| label.replace("::", "$")).zip(0..));
        }
        module.wires.push(Wire {
            name: name.to_owned(),
            kind: signal.kind(),
            width: signal.bits(),
            value: scope::literal_value(&signal.verilog()),
        });
    }

    fn visit_end_scope(&mut self, _instance: &str, _node: &dyn Block) {
        if let [.., parent, module] = &mut self.open[..] {
            parent.labels.extend(module.labels.clone());
            let (module, parent) = (self.open.pop(), self.open.len() - 1);
            self.open[parent].children.extend(module);
        }
    }
}
