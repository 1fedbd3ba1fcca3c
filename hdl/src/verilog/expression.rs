//! Expressions, with each literal as wide as Rust's types made it.

use rust_hdl::prelude::ast::{VerilogExpression as Expression, VerilogOp, VerilogOpUnary};

use crate::tree::Scope;

/// `expression` as Verilog of exactly `width` bits.
pub fn write(scope: &Scope, expression: &Expression, width: usize) -> String {
    if let Some(value) = scope.value_within(expression, width) {
        return format!("{width}'d{value}");
    }
    match scope.width(expression) {
        own if own == 0 || own == width => write_exact(scope, expression, width),
        own if own < width => {
            format!("{{{}'d0, {}}}", width - own, write_exact(scope, expression, own))
        }
        _ => format!("{}[{}:0]", name(scope, expression), width - 1),
    }
}

fn write_exact(scope: &Scope, expression: &Expression, width: usize) -> String {
    match expression {
        Expression::Signal(path) => signal(scope, path),
        Expression::Paren(inner) | Expression::Cast(inner, _) => write(scope, inner, width),
        Expression::Index(whole, bit) => format!("{}[{}]", name(scope, whole), offset(scope, bit)),
        Expression::Slice(whole, _, lowest) => {
            format!("{}[{} +: {width}]", name(scope, whole), offset(scope, lowest))
        }
        Expression::Unary(operator, inner) => {
            let symbol = match operator {
                VerilogOpUnary::Not => return format!("(~{})", write(scope, inner, width)),
                VerilogOpUnary::Neg => return format!("(-{})", write(scope, inner, width)),
                VerilogOpUnary::All => '&',
                VerilogOpUnary::Any => '|',
                VerilogOpUnary::Xor => '^',
            };
            format!("({symbol}{})", write(scope, inner, scope.width(inner)))
        }
        Expression::Binary(left, operator, right) => binary(scope, left, operator, right, width),
        _ => scope.refuse(format_args!("cannot write {expression:?}")),
    }
}

fn binary(
    scope: &Scope,
    left: &Expression,
    operator: &VerilogOp,
    right: &Expression,
    width: usize,
) -> String {
    use VerilogOp::*;
    let compared = scope.width(left).max(scope.width(right));
    let (symbol, width) = match operator {
        Shl => return format!("({} << {})", write(scope, left, width), offset(scope, right)),
        Shr => return format!("({} >> {})", write(scope, left, width), offset(scope, right)),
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
    format!("({} {symbol} {})", write(scope, left, width), write(scope, right, width))
}

/// A bit number or a shift count.
fn offset(scope: &Scope, expression: &Expression) -> String {
    match scope.value(expression) {
        Some(value) => value.to_string(),
        None => write(scope, expression, scope.width(expression)),
    }
}

/// Verilog can pick bits only from a name.
fn name(scope: &Scope, expression: &Expression) -> String {
    match expression {
        Expression::Signal(path) => signal(scope, path),
        _ => scope.refuse(format_args!("give {expression:?} a signal before taking its bits")),
    }
}

/// A signal's name in Verilog. A flip-flop's output has the flip-flop's.
pub fn signal(scope: &Scope, path: &str) -> String {
    identifier(scope.flip_flop(path, "q").unwrap_or(path))
}

/// A Verilog name for one of rust-hdl's paths, clear of the reserved words.
pub fn identifier(path: &str) -> String {
    const RESERVED: [&str; 5] = ["break", "byte", "cell", "function", "inside"];
    if RESERVED.contains(&path) { format!("{path}_") } else { path.replace('$', "_") }
}
