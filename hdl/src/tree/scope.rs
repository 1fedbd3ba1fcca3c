//! What the names in a module's logic stand for, and how wide Rust's types made each expression.

use std::collections::HashMap;

use rust_hdl::prelude::ast::{VerilogExpression as Expression, VerilogOp, VerilogOpUnary};
use rust_hdl::prelude::*;

use super::Module;
use crate::constants;

/// The names that one module's logic can use. A child's port is `child$port`.
pub struct Scope<'a> {
    /// Whose names they are.
    pub module: &'a Module,
    widths: HashMap<String, usize>,
}

impl<'a> Scope<'a> {
    /// The module's own signals, its children's ports and its flip-flops' outputs.
    pub fn of(module: &'a Module) -> Self {
        let mut widths: HashMap<_, _> =
            module.wires.iter().map(|wire| (wire.name.clone(), wire.width)).collect();
        for child in &module.children {
            let ports = child.ports().filter(|port| !child.is_flip_flop || port.name == "q");
            widths.extend(
                ports.map(|port| (format!("{}${}", child.instance, port.name), port.width)),
            );
        }
        Self { module, widths }
    }

    /// Stops the build at something that cannot be written.
    pub fn refuse(&self, why: std::fmt::Arguments) -> ! {
        panic!("{}: {why}", self.module.name)
    }

    /// The width of a signal.
    pub fn signal_width(&self, path: &str) -> usize {
        *self.widths.get(path).unwrap_or_else(|| self.refuse(format_args!("what is {path}?")))
    }

    /// The flip-flop whose `port` this is, if any.
    pub fn flip_flop<'p>(&self, path: &'p str, port: &str) -> Option<&'p str> {
        let name = path.strip_suffix(port)?.strip_suffix('$')?;
        let mut children = self.module.children.iter();
        children.any(|child| child.is_flip_flop && child.instance == name).then_some(name)
    }

    /// The value of a number, an enum label or a name from [`crate::constants`].
    pub fn named_value(&self, name: &str) -> Option<u64> {
        let label = self.module.labels.get(name).copied();
        match name.strip_prefix("0b") {
            Some(digits) => u64::from_str_radix(&digits.replace('_', ""), 2).ok(),
            None => name.parse().ok().or(label).or(constants::find(name)),
        }
    }

    /// The value of an expression that is no more than one of those.
    pub fn value(&self, expression: &Expression) -> Option<u64> {
        match expression {
            Expression::Literal(literal) => Some(literal_value(literal)),
            Expression::Signal(name) => self.named_value(name),
            Expression::Paren(inner) => self.value(inner),
            _ => None,
        }
    }

    /// The same, where it must fit into `width` bits.
    pub fn value_within(&self, expression: &Expression, width: usize) -> Option<u64> {
        let value = self.value(expression)?;
        if value >> width != 0 {
            self.refuse(format_args!("{value} is over {width} bits"));
        }
        Some(value)
    }

    /// Zero for a constant, which takes the width of what it stands beside.
    pub fn width(&self, expression: &Expression) -> usize {
        use VerilogOp::*;
        match expression {
            _ if self.value(expression).is_some() => 0,
            Expression::Signal(path) => self.signal_width(path),
            Expression::Cast(_, width) | Expression::Slice(_, width, _) => *width,
            Expression::Paren(inner) | Expression::Unary(VerilogOpUnary::Not, inner) => {
                self.width(inner)
            }
            Expression::Binary(left, Shl | Shr, _) => self.width(left),
            Expression::Binary(left, Add | Sub | BitAnd | BitOr | BitXor, right) => {
                self.width(left).max(self.width(right))
            }
            _ => 1,
        }
    }
}

/// The number that a literal stands for.
pub fn literal_value(literal: &VerilogLiteral) -> u64 {
    let text = format!("{literal:x}");
    let digits = text.split_once("'h").map_or("", |(_, digits)| digits);
    u64::from_str_radix(digits, 16).unwrap_or_else(|_| panic!("{text} is not a plain number"))
}
