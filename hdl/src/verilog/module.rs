//! One Verilog module: its ports, declarations and instances.

use std::collections::HashMap;

use rust_hdl::prelude::*;

use super::expression::{Scope, identifier};
use super::statement;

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
    /// A `DFF`, which becomes a `reg` of the module above.
    pub is_flip_flop: bool,
    /// Its signals, in the order of its fields.
    pub wires: Vec<Wire>,
    /// The blocks inside it.
    pub children: Vec<Module>,
    /// The values of the enum labels in sight.
    pub labels: HashMap<String, u64>,
}

impl Module {
    /// The module's text, without that of its children.
    pub fn write(&self) -> String {
        let ports: Vec<String> = self.ports().map(|port| self.declare_port(port)).collect();
        let body = match &self.code {
            Verilog::Combinatorial(block) => self.write_logic(block),
            Verilog::Custom(text) => format!("{}\n", text.trim_end()),
            Verilog::Wrapper(wrapper) => format!("{}\n", wrapper.code.trim_end()),
            Verilog::Empty | Verilog::Blackbox(_) => panic!("{} has no logic", self.name),
        };
        format!("module {} (\n{}\n);\n{body}endmodule\n\n", self.name, ports.join(",\n"))
    }

    fn ports(&self) -> impl Iterator<Item = &Wire> {
        self.wires.iter().filter(|wire| wire.kind.is_parameter())
    }

    fn declare_port(&self, port: &Wire) -> String {
        let name = format!("{}{}", range(port.width), identifier(&port.name));
        match (port.kind, &self.code) {
            (AtomKind::InputParameter, _) => format!("  input wire {name}"),
            (AtomKind::InOutParameter, _) => format!("  inout wire {name}"),
            (_, Verilog::Custom(_)) => format!("  output reg {name}"),
            _ => format!("  output wire {name}"),
        }
    }

    fn write_logic(&self, block: &ast::VerilogBlock) -> String {
        let mut scope = Scope::new(&self.name, &self.labels);
        let mut text = String::new();
        let (mut driven, mut flip_flops) = (Vec::new(), Vec::new());
        for wire in &self.wires {
            let name = scope.declare(&wire.name, &wire.name, wire.width);
            let range = range(wire.width);
            match wire.kind {
                AtomKind::Constant => {
                    text +=
                        &format!("  localparam {range}{name} = {}'d{};\n", wire.width, wire.value);
                }
                AtomKind::LocalSignal => text += &format!("  wire {range}{name};\n"),
                _ => {}
            }
            if matches!(wire.kind, AtomKind::LocalSignal | AtomKind::OutputParameter) {
                driven.push(wire.name.clone());
            }
        }
        for child in &self.children {
            let instance = &child.instance;
            if child.is_flip_flop {
                let width = child.wires[0].width;
                let name = scope.declare(&format!("{instance}$q"), instance, width);
                text += &format!("  reg {}{name} = {width}'d0;\n", range(width));
                flip_flops.push(instance.as_str());
                continue;
            }
            let mut connections = Vec::new();
            for port in child.ports() {
                let path = format!("{instance}${}", port.name);
                let name = scope.declare(&path, &path, port.width);
                text += &format!("  wire {}{name};\n", range(port.width));
                connections.push(format!("    .{}({name})", identifier(&port.name)));
                if port.kind == AtomKind::InputParameter {
                    driven.push(path);
                }
            }
            let (module, connections) = (&child.name, connections.join(",\n"));
            text += &format!("  {module} {} (\n{connections}\n  );\n", identifier(instance));
        }
        for wire in &driven {
            text += &statement::continuous(&scope, block, wire);
        }
        text + &statement::clocked(&scope, block, &flip_flops)
    }
}

fn range(width: usize) -> String {
    if width == 1 { String::new() } else { format!("[{}:0] ", width - 1) }
}
