//! One Verilog module: its ports, declarations and instances.

use rust_hdl::prelude::*;

use super::expression::{identifier, signal};
use super::statement;
use crate::tree::{Module, Scope, Wire, steps};

/// The module's text, after that of the modules inside it.
pub fn with_children(module: &Module) -> String {
    let children = module.children.iter().filter(|child| !child.is_flip_flop);
    let children: String = children.map(with_children).collect();
    let ports: Vec<String> = module.ports().map(|port| declare_port(module, port)).collect();
    let body = match &module.code {
        Verilog::Combinatorial(block) => logic(module, block),
        Verilog::Custom(text) => format!("{}\n", text.trim_end()),
        Verilog::Wrapper(wrapper) => format!("{}\n", wrapper.code.trim_end()),
        Verilog::Empty | Verilog::Blackbox(_) => panic!("{} has no logic", module.name),
    };
    format!("{children}module {} (\n{}\n);\n{body}endmodule\n\n", module.name, ports.join(",\n"))
}

fn declare_port(module: &Module, port: &Wire) -> String {
    let name = format!("{}{}", range(port.width), identifier(&port.name));
    match (port.kind, &module.code) {
        (AtomKind::InputParameter, _) => format!("  input wire {name}"),
        (AtomKind::InOutParameter, _) => format!("  inout wire {name}"),
        (_, Verilog::Custom(_)) => format!("  output reg {name}"),
        _ => format!("  output wire {name}"),
    }
}

fn logic(module: &Module, block: &ast::VerilogBlock) -> String {
    let scope = Scope::of(module);
    let mut text = String::new();
    let mut driven = Vec::new();
    for wire in &module.wires {
        let (name, range) = (identifier(&wire.name), range(wire.width));
        match wire.kind {
            AtomKind::Constant => {
                text += &format!("  localparam {range}{name} = {}'d{};\n", wire.width, wire.value);
            }
            AtomKind::LocalSignal => text += &format!("  wire {range}{name};\n"),
            _ => {}
        }
        if matches!(wire.kind, AtomKind::LocalSignal | AtomKind::OutputParameter) {
            driven.push(wire.name.clone());
        }
    }
    for child in &module.children {
        let instance = identifier(&child.instance);
        if child.is_flip_flop {
            let width = child.wires[0].width;
            text += &format!("  reg {}{instance} = {width}'d0;\n", range(width));
            continue;
        }
        let mut connections = Vec::new();
        for port in child.ports() {
            let path = format!("{}${}", child.instance, port.name);
            let name = signal(&scope, &path);
            text += &format!("  wire {}{name};\n", range(port.width));
            connections.push(format!("    .{}({name})", identifier(&port.name)));
            if port.kind == AtomKind::InputParameter {
                driven.push(path);
            }
        }
        text += &format!("  {} {instance} (\n{}\n  );\n", child.name, connections.join(",\n"));
    }
    let steps = steps(&scope, block);
    for wire in &driven {
        text += &statement::continuous(&scope, &steps, wire);
    }
    text + &statement::clocked(&scope, &steps)
}

fn range(width: usize) -> String {
    if width == 1 { String::new() } else { format!("[{}:0] ", width - 1) }
}
