//! Expressions, with each literal as wide as Rust's types made it.

use std::collections::HashMap;

use rust_hdl::prelude::ast::{VerilogExpression as Expression, VerilogOp, VerilogOpUnary};
use rust_hdl::prelude::*;

use crate::constants;

/// The names that one module's logic can use.
pub struct Scope<'a> {
    /// The module's name, for messages.
    pub module: &'a str,
    labels: &'a HashMap<String, u64>,
    /// From rust-hdl's path to the Verilog name and the width.
    signals: HashMap<String, (String, usize)>,
}

impl<'a> Scope<'a> {
    /// A scope with these enum labels, and no signals yet.
    pub fn new(module: &'a str, labels: &'a HashMap<String, u64>) -> Self {
        Self { module, labels, signals: HashMap::new() }
    }

    /// Makes `path` known, and returns its name in Verilog.
    pub fn declare(&mut self, path: &str, name: &str, width: usize) -> String {
        self.signals.insert(path.to_owned(), (identifier(name), width));
        identifier(name)
    }

    /// The Verilog name and the width of a signal that has been declared.
    pub fn signal(&self, path: &str) -> (&str, usize) {
        let found = self.signals.get(path);
        let (name, width) = found.unwrap_or_else(|| panic!("{}: what is {path}?", self.module));
        (name, *width)
    }

    /// The value of a number, an enum label or a name from [`crate::constants`].
    pub fn named_value(&self, name: &str) -> Option<u64> {
        match name.strip_prefix("0b") {
            Some(digits) => u64::from_str_radix(&digits.replace('_', ""), 2).ok(),
            None => name.parse().ok().or(self.labels.get(name).copied()).or(constants::find(name)),
        }
    }

    fn value(&self, expression: &Expression) -> Option<u64> {
        match expression {
            Expression::Literal(literal) => Some(literal_value(literal)),
            Expression::Signal(name) => self.named_value(name),
            Expression::Paren(inner) => self.value(inner),
            _ => None,
        }
    }

    /// Zero for a constant, which takes the width of what it stands beside.
    pub fn width(&self, expression: &Expression) -> usize {
        use VerilogOp::*;
        match expression {
            _ if self.value(expression).is_some() => 0,
            Expression::Signal(path) => self.signal(path).1,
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

    /// `expression` as Verilog of exactly `width` bits.
    pub fn write(&self, expression: &Expression, width: usize) -> String {
        if let Some(value) = self.value(expression) {
            assert!(value >> width == 0, "{}: {value} is over {width} bits", self.module);
            return format!("{width}'d{value}");
        }
        match self.width(expression) {
            own if own == 0 || own == width => self.write_exact(expression, width),
            own if own < width => {
                format!("{{{}'d0, {}}}", width - own, self.write_exact(expression, own))
            }
            _ => format!("{}[{}:0]", self.name(expression), width - 1),
        }
    }

    fn write_exact(&self, expression: &Expression, width: usize) -> String {
        match expression {
            Expression::Signal(path) => self.signal(path).0.to_owned(),
            Expression::Paren(inner) | Expression::Cast(inner, _) => self.write(inner, width),
            Expression::Index(signal, bit) => {
                format!("{}[{}]", self.name(signal), self.offset(bit))
            }
            Expression::Slice(signal, _, offset) => {
                format!("{}[{} +: {width}]", self.name(signal), self.offset(offset))
            }
            Expression::Unary(operator, inner) => {
                let symbol = match operator {
                    VerilogOpUnary::Not => return format!("(~{})", self.write(inner, width)),
                    VerilogOpUnary::Neg => return format!("(-{})", self.write(inner, width)),
                    VerilogOpUnary::All => '&',
                    VerilogOpUnary::Any => '|',
                    VerilogOpUnary::Xor => '^',
                };
                format!("({symbol}{})", self.write(inner, self.width(inner)))
            }
            Expression::Binary(left, operator, right) => self.binary(left, operator, right, width),
            _ => panic!("{}: cannot write {expression:?}", self.module),
        }
    }

    fn binary(
        &self,
        left: &Expression,
        operator: &VerilogOp,
        right: &Expression,
        width: usize,
    ) -> String {
        use VerilogOp::*;
        let compared = self.width(left).max(self.width(right));
        let (symbol, width) = match operator {
            Shl => return format!("({} << {})", self.write(left, width), self.offset(right)),
            Shr => return format!("({} >> {})", self.write(left, width), self.offset(right)),
            Add => ("+", width),
            Sub => ("-", width),
            Mul => ("*", width),
            BitAnd => ("&", width),
            BitOr => ("|", width),
            BitXor => ("^", width),
            LogicalAnd => ("&&", 1),
            LogicalOr => ("||", 1),
            Eq => ("==", compared),
            Ne => ("!=", compared),
            Lt => ("<", compared),
            Le => ("<=", compared),
            Gt => (">", compared),
            Ge => (">=", compared),
        };
        format!("({} {symbol} {})", self.write(left, width), self.write(right, width))
    }

    /// A bit number or a shift count.
    fn offset(&self, expression: &Expression) -> String {
        match self.value(expression) {
            Some(value) => value.to_string(),
            None => self.write(expression, self.width(expression)),
        }
    }

    /// Verilog can pick bits only from a name.
    fn name(&self, expression: &Expression) -> &str {
        match expression {
            Expression::Signal(path) => self.signal(path).0,
            _ => panic!("{}: give {expression:?} a signal before taking its bits", self.module),
        }
    }
}

/// The number that a literal stands for.
pub fn literal_value(literal: &VerilogLiteral) -> u64 {
    let text = format!("{literal:x}");
    let digits = text.split_once("'h").map_or("", |(_, digits)| digits);
    u64::from_str_radix(digits, 16).unwrap_or_else(|_| panic!("{text} is not a plain number"))
}

/// A Verilog name for one of rust-hdl's paths, clear of the reserved words.
pub fn identifier(path: &str) -> String {
    const RESERVED: [&str; 5] = ["break", "byte", "cell", "function", "inside"];
    if RESERVED.contains(&path) { format!("{path}_") } else { path.replace('$', "_") }
}
